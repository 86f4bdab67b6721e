// SPDX-License-Identifier: GPL-2.0-only
/*
 * The charlcd core's calls change a screen in memory, and when they pause, the
 * display hears of the result. A clear and a reprint thus reach it as one change.
 *
 * The core follows a NULL pointer if /dev/lcd is written after unregistration,
 * and does not say when it is open. So this never unregisters, and pins the module.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/module.h>

#include "../common/compat.h"
#include "rw1063-charlcd.h"
#include "rw1063-text.h"

/* A view is taken after a pause; without one, between two screens; and failing that, anyway */
#define RW1063_PAUSE_MS		20
#define RW1063_DUE_MS		50
#define RW1063_OVERDUE_MS	200

/* The core's backlight flash lasts 4 s */
#define RW1063_FLASH_SEC	5

static void rw1063_watch(struct work_struct *work);
static DECLARE_DELAYED_WORK(rw1063_watcher, rw1063_watch);

/* Taken before the core's lock, which is taken before rw1063_lock */
static DEFINE_MUTEX(rw1063_claim_lock);
static DEFINE_MUTEX(rw1063_lock);

static struct {
	struct charlcd *core;
	struct device *owner;
	rw1063_listener_t *listener;
	bool raw;
	u8 conversion[256];

	struct rw1063_screen screen;
	struct rw1063_text text;
	struct rw1063_view view;

	/* Since the view was taken */
	bool changed;
	bool reinitialise;
	bool printed;		/* and not cleared again */
	unsigned long first_change;
	unsigned long last_change;
} terminal;

static void rw1063_publish(void)
{
	rw1063_screen_view(&terminal.screen, &terminal.view);
	if (terminal.listener)
		terminal.listener(terminal.owner, terminal.reinitialise);

	terminal.changed = false;
	terminal.reinitialise = false;
	terminal.printed = false;
}

static bool rw1063_passed(unsigned long since, unsigned int ms)
{
	return time_after_eq(jiffies, since + msecs_to_jiffies(ms));
}

static void rw1063_watch(struct work_struct *work)
{
	guard(mutex)(&rw1063_lock);

	if (!terminal.changed)
		return;

	if (rw1063_passed(terminal.last_change, RW1063_PAUSE_MS) ||
	    rw1063_passed(terminal.first_change, RW1063_OVERDUE_MS))
		rw1063_publish();
	else
		queue_delayed_work(system_dfl_wq, &rw1063_watcher, 1);
}

static void rw1063_end_change(void)
{
	terminal.last_change = jiffies;
	if (!terminal.changed) {
		terminal.changed = true;
		terminal.first_change = jiffies;
		queue_delayed_work(system_dfl_wq, &rw1063_watcher,
				   msecs_to_jiffies(RW1063_PAUSE_MS));
	}
	mutex_unlock(&rw1063_lock);
}

DEFINE_LOCK_GUARD_0(rw1063_change, mutex_lock(&rw1063_lock), rw1063_end_change())

/* A program that never pauses has finished a screen when it starts the next */
static void rw1063_begin_screen(void)
{
	if (terminal.printed && rw1063_passed(terminal.first_change, RW1063_DUE_MS))
		rw1063_publish();

	terminal.printed = false;
	terminal.text = (struct rw1063_text){ };
}

static int rw1063_print(struct charlcd *core, int byte)
{
	guard(rw1063_change)();

	terminal.printed = true;
	if (terminal.raw) {
		rw1063_screen_put(&terminal.screen, byte);
		return 0;
	}

	rw1063_text_print(&terminal.text, &terminal.screen, core, byte);

	/* The column has been moved already */
	return 1;
}

static int rw1063_gotoxy(struct charlcd *core, unsigned int x, unsigned int y)
{
	guard(rw1063_change)();

	rw1063_text_goto(&terminal.text, core);
	rw1063_screen_goto(&terminal.screen, x, y);

	return 0;
}

static int rw1063_home(struct charlcd *core)
{
	guard(rw1063_change)();

	rw1063_begin_screen();
	rw1063_screen_goto(&terminal.screen, 0, 0);

	return 0;
}

static int rw1063_clear_display(struct charlcd *core)
{
	guard(rw1063_change)();

	rw1063_begin_screen();
	rw1063_screen_clear(&terminal.screen);

	return 0;
}

static int rw1063_init_display(struct charlcd *core)
{
	charlcd_backlight(core, CHARLCD_OFF);

	guard(rw1063_change)();

	rw1063_begin_screen();
	rw1063_screen_reset(&terminal.screen);
	terminal.reinitialise = true;

	return 0;
}

static int rw1063_shift_cursor(struct charlcd *core, enum charlcd_shift_dir way)
{
	guard(rw1063_change)();

	rw1063_text_move(&terminal.text, core, way == CHARLCD_SHIFT_RIGHT);
	rw1063_screen_move(&terminal.screen, core->addr.x, way == CHARLCD_SHIFT_RIGHT);

	return 0;
}

static int rw1063_shift_display(struct charlcd *core, enum charlcd_shift_dir way)
{
	guard(rw1063_change)();

	rw1063_screen_shift(&terminal.screen, way == CHARLCD_SHIFT_RIGHT);

	return 0;
}

static int rw1063_set_mode(bool *mode, bool on)
{
	guard(rw1063_change)();

	*mode = on;

	return 0;
}

static void rw1063_backlight(struct charlcd *core, enum charlcd_onoff state)
{
	rw1063_set_mode(&terminal.screen.modes.backlight, state == CHARLCD_ON);
}

static int rw1063_display(struct charlcd *core, enum charlcd_onoff state)
{
	return rw1063_set_mode(&terminal.screen.modes.on, state == CHARLCD_ON);
}

static int rw1063_cursor(struct charlcd *core, enum charlcd_onoff state)
{
	return rw1063_set_mode(&terminal.screen.modes.cursor, state == CHARLCD_ON);
}

static int rw1063_blink(struct charlcd *core, enum charlcd_onoff state)
{
	return rw1063_set_mode(&terminal.screen.modes.blink, state == CHARLCD_ON);
}

static int rw1063_fontsize(struct charlcd *core, enum charlcd_fontsize font)
{
	return rw1063_set_mode(&terminal.screen.modes.tall, font == CHARLCD_FONTSIZE_LARGE);
}

static int rw1063_lines(struct charlcd *core, enum charlcd_lines count)
{
	return rw1063_set_mode(&terminal.screen.modes.two_lines, count == CHARLCD_LINES_2);
}

/* Gets "G", the glyph's digit and its rows as they arrive, and returns 1 once they have ended */
static int rw1063_redefine_char(struct charlcd *core, char *sequence)
{
	unsigned int glyph = sequence[1] - '0';

	if (!strchr(sequence, ';'))
		return 0;

	guard(rw1063_change)();

	if (glyph < RW1063_GLYPHS) {
		rw1063_screen_define(&terminal.screen, glyph, sequence + 2);
		rw1063_screen_goto(&terminal.screen, core->addr.x + terminal.text.held,
				   core->addr.y);
	}

	return 1;
}

static const struct charlcd_ops rw1063_charlcd_ops = {
	.backlight = rw1063_backlight,
	.print = rw1063_print,
	.gotoxy = rw1063_gotoxy,
	.home = rw1063_home,
	.clear_display = rw1063_clear_display,
	.init_display = rw1063_init_display,
	.shift_cursor = rw1063_shift_cursor,
	.shift_display = rw1063_shift_display,
	.display = rw1063_display,
	.cursor = rw1063_cursor,
	.blink = rw1063_blink,
	.fontsize = rw1063_fontsize,
	.lines = rw1063_lines,
	.redefine_char = rw1063_redefine_char,
};

/* A display of the same size carries on with the screen of the last */
static void rw1063_configure(struct charlcd *core, const struct rw1063_config *config)
{
	unsigned int byte;

	guard(mutex)(&rw1063_lock);

	for (byte = 0; byte < ARRAY_SIZE(terminal.conversion); byte++)
		terminal.conversion[byte] = byte == ' ' && !config->raw ? RW1063_TYPED_SPACE : byte;
	terminal.raw = config->raw;
	terminal.screen.geometry = config->geometry;
	terminal.text = (struct rw1063_text){ .x = core->addr.x, .y = core->addr.y };

	if (core->width != config->geometry.width || core->height != config->geometry.height) {
		core->width = config->geometry.width;
		core->height = config->geometry.height;
		terminal.screen.modes.two_lines = core->height > 1;
		rw1063_screen_clear(&terminal.screen);
		core->addr.x = 0;
		core->addr.y = 0;
	}
}

static int rw1063_register(const struct rw1063_config *config)
{
	struct charlcd *core = charlcd_alloc(0);
	int ret;

	if (!core)
		return -ENOMEM;

	core->ops = &rw1063_charlcd_ops;
	core->char_conv = terminal.conversion;
	rw1063_configure(core, config);

	ret = charlcd_register(core);
	if (ret) {
		/* Older cores leave the work that ends their start-up flash queued */
		if (IS_ENABLED(CONFIG_CHARLCD_BL_FLASH) &&
		    READ_ONCE(terminal.screen.modes.backlight))
			ssleep(RW1063_FLASH_SEC);
		cancel_delayed_work_sync(&rw1063_watcher);
		terminal.changed = false;
		charlcd_free(core);
		return ret;
	}

	__module_get(THIS_MODULE);
	terminal.core = core;

	return 0;
}

static void rw1063_release(void *unused)
{
	guard(mutex)(&rw1063_claim_lock);

	terminal.owner = NULL;
}

static int rw1063_claim(struct device *dev, const struct rw1063_config *config)
{
	int ret = 0;

	guard(mutex)(&rw1063_claim_lock);

	if (terminal.owner)
		return dev_err_probe(dev, -EBUSY,
				     "the charlcd core serves one display, and %s has it\n",
				     dev_name(terminal.owner));

	if (terminal.core)
		rw1063_configure(terminal.core, config);
	else
		ret = rw1063_register(config);
	if (ret == -EBUSY)
		return dev_err_probe(dev, ret,
				     "the charlcd core serves one display, and another driver has it\n");
	if (ret)
		return dev_err_probe(dev, ret, "cannot register /dev/lcd\n");

	terminal.owner = dev;

	return 0;
}

/* Makes /dev/lcd that of @dev until it is unbound, or logs why not */
int devm_rw1063_charlcd_claim(struct device *dev, const struct rw1063_config *config)
{
	return rw1063_claim(dev, config) ?: devm_add_action_or_reset(dev, rw1063_release, NULL);
}

/* For the owner. The old listener or the new hears of all that has been written; NULL is none. */
void rw1063_charlcd_listen(rw1063_listener_t *listener)
{
	guard(mutex)(&rw1063_lock);

	if (terminal.changed)
		rw1063_publish();

	terminal.listener = listener;
	rw1063_publish();
}

/* Counts as a write that changes nothing */
void rw1063_charlcd_repeat(void)
{
	guard(rw1063_change)();
}

void rw1063_charlcd_get_view(struct rw1063_view *view)
{
	guard(mutex)(&rw1063_lock);

	*view = terminal.view;
}
