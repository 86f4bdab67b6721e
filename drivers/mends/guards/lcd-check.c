// SPDX-License-Identifier: GPL-2.0-only
/*
 * compat/charlcd.h is our copy of a private header, and a later kernel may lay its
 * structures out differently. So the core first starts up on operations that only
 * note which of them it calls. While the caller holds the minor number of /dev/lcd,
 * the core can get no further than that.
 */

#include <linux/errno.h>
#include <linux/stddef.h>
#include <linux/string.h>

#include "../../text/rw1063-screen.h"
#include "charlcd.h"
#include "lcd-check.h"

#define RW1063_OPERATION(name)	offsetof(struct charlcd_ops, name)

/* The core's private part comes after these, and is zero for at least this many words */
#define RW1063_SPARE_WORDS	2

/* The caller serialises the checks */
static struct {
	size_t first[3];
	size_t last;
	unsigned int count;
	int answer;
} rw1063_calls;

static int rw1063_note_call(size_t operation)
{
	if (rw1063_calls.count < ARRAY_SIZE(rw1063_calls.first))
		rw1063_calls.first[rw1063_calls.count++] = operation;
	rw1063_calls.last = operation;

	return rw1063_calls.answer;
}

#define RW1063_NOTING(name, ...)							\
	static int rw1063_note_##name(struct charlcd *core, ##__VA_ARGS__)		\
	{										\
		return rw1063_note_call(RW1063_OPERATION(name));			\
	}

RW1063_NOTING(print, int byte)
RW1063_NOTING(gotoxy, unsigned int x, unsigned int y)
RW1063_NOTING(home)
RW1063_NOTING(clear_display)
RW1063_NOTING(init_display)
RW1063_NOTING(shift_cursor, enum charlcd_shift_dir way)
RW1063_NOTING(shift_display, enum charlcd_shift_dir way)
RW1063_NOTING(display, enum charlcd_onoff state)
RW1063_NOTING(cursor, enum charlcd_onoff state)
RW1063_NOTING(blink, enum charlcd_onoff state)
RW1063_NOTING(fontsize, enum charlcd_fontsize font)
RW1063_NOTING(lines, enum charlcd_lines count)
RW1063_NOTING(redefine_char, char *sequence)

static void rw1063_note_backlight(struct charlcd *core, enum charlcd_onoff state)
{
	rw1063_note_call(RW1063_OPERATION(backlight));
}

/* charlcd_alloc() sets drvdata, if anything, so that shows where the structure ends */
static bool rw1063_ends_in_place(const struct charlcd *core)
{
	return !memchr_inv(core, 0, offsetof(struct charlcd, drvdata)) &&
	       !memchr_inv(core + 1, 0, RW1063_SPARE_WORDS * sizeof(long));
}

/* Each operation returns @answer */
static int rw1063_rehearse(struct charlcd *core, int answer)
{
	memset(&rw1063_calls, 0, sizeof(rw1063_calls));
	rw1063_calls.answer = answer;

	return charlcd_register(core);
}

static bool rw1063_core_fits(struct charlcd *core)
{
	/* A later core may look for further operations */
	struct charlcd_ops ops[2] = { {
		rw1063_note_backlight, rw1063_note_print, rw1063_note_gotoxy, rw1063_note_home,
		rw1063_note_clear_display, rw1063_note_init_display, rw1063_note_shift_cursor,
		rw1063_note_shift_display, rw1063_note_display, rw1063_note_cursor,
		rw1063_note_blink, rw1063_note_fontsize, rw1063_note_lines,
		rw1063_note_redefine_char,
	} };

	if (!rw1063_ends_in_place(core))
		return false;

	core->ops = ops;
	core->width = RW1063_LINE_LENGTH;
	core->height = 2;

	/* An error stops it at its first call */
	if (rw1063_rehearse(core, -ECANCELED) != -ECANCELED ||
	    rw1063_calls.last != RW1063_OPERATION(init_display))
		return false;

	/*
	 * With no error it hides the cursor, greets and goes home. It gets no
	 * backlight, as its flash would run on after this trial core is freed.
	 */
	ops->backlight = NULL;

	return rw1063_rehearse(core, 0) == -EBUSY &&
	       rw1063_calls.first[1] == RW1063_OPERATION(cursor) &&
	       rw1063_calls.first[2] == RW1063_OPERATION(blink) &&
	       rw1063_calls.last == RW1063_OPERATION(home);
}

/* Returns 0 if the core is as compat/charlcd.h says, -EPROTO if it is not, or -ENOMEM */
int plcd_check_charlcd(void)
{
	struct charlcd *core = charlcd_alloc(0);
	bool fits;

	if (!core)
		return -ENOMEM;

	fits = rw1063_core_fits(core);
	charlcd_free(core);

	return fits ? 0 : -EPROTO;
}
