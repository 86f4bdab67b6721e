// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writers only change what is wanted and kick the worker, so they never wait
 * for the bus, and a slow bus skips to the newest contents.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>

#include "compat.h"
#include "plcd-worker.h"

/* The longest pause leaves time for a start-up and a frame within one second */
#define PLCD_FIRST_RETRY_MS	10U
#define PLCD_LAST_RETRY_MS	320U

#define PLCD_TRIES_AT_STOP	3

static enum plcd_refresh plcd_take_refresh(struct plcd_worker *worker)
{
	unsigned long due = xchg(&worker->refreshes, 0);

	return due ? __fls(due) : PLCD_REFRESH_NONE;
}

static int plcd_flush(struct plcd_worker *worker)
{
	enum plcd_refresh refresh = plcd_take_refresh(worker);
	s64 before = atomic64_read(&worker->counters.bytes);
	int ret = worker->funcs->flush(worker, refresh);

	if (!ret && atomic64_read(&worker->counters.bytes) != before)
		atomic64_inc(&worker->counters.frames);

	return ret;
}

static int plcd_attempt(struct plcd_worker *worker)
{
	int ret = READ_ONCE(worker->on) ? plcd_flush(worker) : worker->funcs->power_off(worker);

	if (ret) {
		if (!worker->retry_ms)
			dev_err(worker->dev, "display lost (%pe), retrying\n", ERR_PTR(ret));
		worker->retry_ms = clamp(2 * worker->retry_ms, PLCD_FIRST_RETRY_MS,
					 PLCD_LAST_RETRY_MS);
		atomic64_inc(&worker->counters.errors);
	} else if (worker->retry_ms) {
		dev_info(worker->dev, "display is back\n");
		worker->retry_ms = 0;
		atomic64_inc(&worker->counters.recoveries);
	}

	return ret;
}

static void plcd_work(struct work_struct *work)
{
	struct plcd_worker *worker = container_of(work, struct plcd_worker, work.work);

	/* This also postpones a kick that came during the attempt */
	if (plcd_attempt(worker))
		mod_delayed_work(system_dfl_wq, &worker->work, msecs_to_jiffies(worker->retry_ms));
}

static void plcd_arm_refresh(struct plcd_worker *worker)
{
	u32 refresh_ms = READ_ONCE(worker->refresh_ms);

	if (refresh_ms && READ_ONCE(worker->on))
		queue_delayed_work(system_dfl_wq, &worker->refresh_work,
				   msecs_to_jiffies(refresh_ms));
}

static void plcd_refresh_work(struct work_struct *work)
{
	struct plcd_worker *worker = container_of(work, struct plcd_worker, refresh_work.work);

	/* The period starts when the refresh ends, so a short one cannot fill the bus */
	plcd_worker_refresh(worker, PLCD_REFRESH_PERIODIC);
	flush_work(&worker->work.work);
	plcd_arm_refresh(worker);
}

/* Says that the wanted contents have changed. Any context; ignored while stopped. */
void plcd_worker_kick(struct plcd_worker *worker)
{
	queue_delayed_work(system_dfl_wq, &worker->work, 0);
}
EXPORT_SYMBOL_GPL(plcd_worker_kick);

/* Says whether the glass should show, and kicks */
void plcd_worker_switch(struct plcd_worker *worker, bool on)
{
	WRITE_ONCE(worker->on, on);
	plcd_worker_kick(worker);
	plcd_arm_refresh(worker);
}
EXPORT_SYMBOL_GPL(plcd_worker_switch);

void plcd_worker_refresh(struct plcd_worker *worker, enum plcd_refresh refresh)
{
	set_bit(refresh, &worker->refreshes);
	plcd_worker_kick(worker);
}
EXPORT_SYMBOL_GPL(plcd_worker_refresh);

void plcd_worker_set_refresh_ms(struct plcd_worker *worker, u32 refresh_ms)
{
	WRITE_ONCE(worker->refresh_ms, refresh_ms);
	cancel_delayed_work_sync(&worker->refresh_work);
	plcd_arm_refresh(worker);
}

/* For probe and resume */
void plcd_worker_start(struct plcd_worker *worker)
{
	if (!worker->stopped)
		return;

	worker->stopped = false;
	enable_delayed_work(&worker->work);
	enable_delayed_work(&worker->refresh_work);
	plcd_worker_switch(worker, READ_ONCE(worker->on));
}
EXPORT_SYMBOL_GPL(plcd_worker_start);

static void plcd_disable_works(struct plcd_worker *worker)
{
	worker->stopped = true;
	disable_delayed_work_sync(&worker->refresh_work);
	disable_delayed_work_sync(&worker->work);
}

/* For suspend, shutdown and unbind: finishes what is wanted, and then stays off the bus */
void plcd_worker_stop(struct plcd_worker *worker)
{
	unsigned int tries = PLCD_TRIES_AT_STOP;

	if (worker->stopped)
		return;

	plcd_disable_works(worker);
	while (plcd_attempt(worker) && --tries)
		fsleep(PLCD_FIRST_RETRY_MS * USEC_PER_MSEC);
}
EXPORT_SYMBOL_GPL(plcd_worker_stop);

/**
 * plcd_worker_init() - prepare a worker, stopped and with the glass wanted off
 * @worker: zeroed; it becomes the driver data of @dev
 * @dev: the device
 * @funcs: the chip driver's part
 * @refresh_ms: period of the refresh, or 0
 */
void plcd_worker_init(struct plcd_worker *worker, struct device *dev,
		      const struct plcd_worker_funcs *funcs, u32 refresh_ms)
{
	worker->dev = dev;
	worker->funcs = funcs;
	worker->refresh_ms = refresh_ms;
	INIT_DELAYED_WORK(&worker->work, plcd_work);
	INIT_DELAYED_WORK(&worker->refresh_work, plcd_refresh_work);
	plcd_disable_works(worker);
	dev_set_drvdata(dev, worker);
}
EXPORT_SYMBOL_GPL(plcd_worker_init);

MODULE_DESCRIPTION("Shared parts of the drivers for small passive LCDs");
MODULE_LICENSE("GPL");
