// SPDX-License-Identifier: GPL-2.0-only
/* Plays what another machine did to its pins onto the wires, at the times that it gives. */

#define pr_fmt(fmt) "lcd-sim: " fmt

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/uaccess.h>

#include "../board/board.h"
#include "replay.h"

/* Not a level to drive: the host saw the pin low, as when a byte is acknowledged */
#define EXPECT_LOW	(SIM_FLOAT + 1)

struct step {
	s64 time;
	u32 pin;
	u32 action;
};

static int play(const struct step *step)
{
	struct sim_wires *wires = &sim_header.wires;

	guard(sim_header)();

	if (step->time < wires->last_change) {
		pr_err("replay: a step at %lld ns follows an edge at %lld ns\n", step->time,
		       wires->last_change);
		return -EINVAL;
	}

	if (step->action != EXPECT_LOW) {
		sim_wires_drive(wires, step->pin, step->action, step->time);
	} else if (sim_wires_sample(wires, step->pin, step->time)) {
		pr_err("replay: nothing holds GPIO %u low at %lld ns\n", step->pin, step->time);
		return -ENXIO;
	}

	return 0;
}

/* The panels' files show the present, which must not be earlier than an edge. */
static int await_time(s64 time)
{
	while (ktime_get() < time)
		if (msleep_interruptible(1))
			return -EINTR;

	return 0;
}

static ssize_t replay_write(struct file *file, const char __user *buffer, size_t size, loff_t *pos)
{
	struct step step = { };
	int ret;

	if (size % sizeof(step)) {
		pr_err("replay needs whole steps of %zu bytes\n", sizeof(step));
		return -EINVAL;
	}

	for (size_t done = 0; done < size; done += sizeof(step)) {
		if (copy_from_user(&step, buffer + done, sizeof(step)))
			return -EFAULT;

		if (step.pin >= SIM_GPIOS || step.action > EXPECT_LOW) {
			pr_err("replay: pin %u and action %u must be below %u and %u\n", step.pin,
			       step.action, SIM_GPIOS, EXPECT_LOW + 1);
			return -EINVAL;
		}

		ret = play(&step);
		if (ret)
			return ret;

		cond_resched();
	}

	return await_time(step.time) ?: size;
}

static const struct file_operations replay_fops = {
	.owner = THIS_MODULE,
	.write = replay_write,
};

void sim_replay_file_create(struct dentry *dir)
{
	debugfs_create_file("replay", 0200, dir, NULL, &replay_fops);
}
