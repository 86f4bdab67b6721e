/* SPDX-License-Identifier: GPL-2.0-only */
/* A screen in memory that programs share, and the moments at which the display gets to see it */

#ifndef RW1063_STAGE_H
#define RW1063_STAGE_H

#include <linux/cleanup.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "rw1063-screen.h"

struct device;

/* What has led to a view, besides changes of the screen */
#define RW1063_WRITTEN		BIT(0)
#define RW1063_REINITIALISED	BIT(1)

typedef void rw1063_listener_t(struct device *dev, unsigned int events);

/**
 * struct rw1063_stage - a screen, which open files may keep alive after its display has gone
 * @ref: counts the display and each front end
 * @lock: protects the members below, and the state of the front ends
 * @screen: what programs have written
 * @greeting: @screen still has the charlcd core's boot message
 * @view: the screen as it last was at rest
 * @listener: hears of each new view, unless NULL
 * @dev: its argument
 * @changed: @screen is newer than @view
 * @events: for the listener's next call
 * @first_change: when @changed was set
 * @last_change: when @screen last changed
 * @watcher: looks for a pause in the changes
 * @flashing: the backlight is lit, whatever @screen says
 * @flash_end: ends that
 */
struct rw1063_stage {
	struct kref ref;
	struct mutex lock;	/* see above */
	struct rw1063_screen screen;
	bool greeting;
	struct rw1063_view view;
	rw1063_listener_t *listener;
	struct device *dev;
	bool changed;
	unsigned int events;
	unsigned long first_change;
	unsigned long last_change;
	struct delayed_work watcher;
	bool flashing;
	struct delayed_work flash_end;
};

struct rw1063_stage *rw1063_stage_create(const struct rw1063_geometry *geometry,
					 enum rw1063_charset charset);
struct rw1063_stage *rw1063_stage_get(struct rw1063_stage *stage);
void rw1063_stage_put(struct rw1063_stage *stage);

/* For front ends, which change the screen under this guard */
void rw1063_stage_end_change(struct rw1063_stage *stage);
DEFINE_GUARD(rw1063_change, struct rw1063_stage *, mutex_lock(&_T->lock),
	     rw1063_stage_end_change(_T))
void rw1063_stage_begin_screen(struct rw1063_stage *stage);
void rw1063_stage_end_greeting(struct rw1063_stage *stage);

/* These take the lock themselves */
void rw1063_stage_note_write(struct rw1063_stage *stage);
void rw1063_stage_flush(struct rw1063_stage *stage);
void rw1063_stage_listen(struct rw1063_stage *stage, rw1063_listener_t *listener,
			 struct device *dev);
void rw1063_stage_get_view(struct rw1063_stage *stage, struct rw1063_view *view);

#endif
