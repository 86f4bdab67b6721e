// SPDX-License-Identifier: GPL-2.0-only
/* The boards, the queue of GPIO writes, and the wire time that the serial controllers take. */

#define pr_fmt(fmt) "lcd-sim: " fmt

#include <linux/hrtimer.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "board.h"

/* GPIO 2 and 3 have resistors on the board, for I2C1. */
#define FIXED_PULL_UPS	(BIT(2) | BIT(3))
/* The pulls with which the pins power up, and which they keep */
#define WEAK_PULL_UPS	GENMASK(8, 0)
#define WEAK_PULL_DOWNS	GENMASK(27, 9)
/* The Pi's SPI driver polls for transfers shorter than this. */
#define POLL_NS		(30 * NSEC_PER_USEC)
/* How far a panel may get ahead of real time during a long transfer */
#define LEAD_NS		NSEC_PER_MSEC
/* A longer gap between GPIO writes is not part of a frame */
#define PAUSE_NS	NSEC_PER_MSEC

static const struct sim_board boards[] = {
	{ .name = "pi4" },
	{ .name = "pi5", .rp1 = true, .posted_ns = 2000 },
};

struct sim_header sim_header;

/* The caller holds the lock. */
void sim_header_play_queue(void)
{
	for (unsigned int i = 0; i < sim_header.queued; i++) {
		const struct sim_gpio_write *write = &sim_header.queue[i];

		sim_wires_drive(&sim_header.wires, write->pin, write->level, write->time);
	}
	sim_header.queued = 0;
}

/* Takes the lock, and brings the wires and panels up to date. */
unsigned long sim_header_lock(void)
	__acquires(&sim_header.lock)
{
	unsigned long flags;

	spin_lock_irqsave(&sim_header.lock, flags);
	sim_header_play_queue();

	return flags;
}

void sim_header_unlock(unsigned long flags)
	__releases(&sim_header.lock)
{
	spin_unlock_irqrestore(&sim_header.lock, flags);
}

void sim_header_settle(void)
{
	sim_header_unlock(sim_header_lock());
}

static void settle_timeout(struct timer_list *timer)
{
	struct sim_header *header = &sim_header;
	unsigned long flags;

	spin_lock_irqsave(&header->lock, flags);
	if (header->queued && ktime_get() - header->queue[header->queued - 1].time < PAUSE_NS)
		mod_timer(timer, jiffies + 1);
	else
		sim_header_play_queue();
	spin_unlock_irqrestore(&header->lock, flags);
}

void sim_header_exit(void)
{
	timer_shutdown_sync(&sim_header.settle_timer);
	sim_header_settle();
}

int sim_header_init(const char *board)
{
	timer_setup(&sim_header.settle_timer, settle_timeout, 0);
	spin_lock_init(&sim_header.lock);
	sim_wires_init(&sim_header.wires);
	sim_header.wires.pulled_up = FIXED_PULL_UPS;
	sim_header.wires.weak_high = WEAK_PULL_UPS;
	sim_header.wires.weak_low = WEAK_PULL_DOWNS;

	for (unsigned int i = 0; i < ARRAY_SIZE(boards); i++) {
		if (!strcmp(board, boards[i].name)) {
			sim_header.board = &boards[i];
			return 0;
		}
	}

	pr_err("board= needs pi4 or pi5, not '%s'\n", board);
	return -EINVAL;
}

int sim_header_read_pins(struct device *dev, u32 *pins, unsigned int count)
{
	int ret = device_property_read_u32_array(dev, "passive-lcd,pins", pins, count);

	if (ret)
		return dev_err_probe(dev, ret, "passive-lcd,pins needs %u GPIOs\n", count);

	for (unsigned int i = 0; i < count; i++)
		if (pins[i] >= SIM_GPIOS)
			return dev_err_probe(dev, -EINVAL, "there is no GPIO %u\n", pins[i]);

	return 0;
}

/* A controller's registers queue behind posted GPIO writes, such as its chip select. */
void sim_timeline_begin(struct sim_timeline *time)
{
	time->awaited = ktime_get();
	time->now = max3(time->now, time->awaited, READ_ONCE(sim_header.last_arrival));
}

void sim_timeline_pace(struct sim_timeline *time)
{
	if (time->now - time->awaited > LEAD_NS)
		sim_timeline_end(time);
}

/* Waits for real time to come within @early_ns of the last edge. */
void sim_timeline_end_early(struct sim_timeline *time, u32 early_ns)
{
	ktime_t end = time->now - early_ns;

	while (end - ktime_get() > POLL_NS) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}
	while (ktime_get() < end)
		cpu_relax();

	time->awaited = end;
}
