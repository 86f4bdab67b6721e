// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd, which has one open file at a time, though any number of processes may share that */

#include "job.h"

static int lcd;

static int open_lcd(void)
{
	int flags = one_in(8) ? any_open_flags() : O_WRONLY;

	return replace_fd(&lcd, open("/dev/lcd", flags));
}

static int reopen(void)
{
	close(lcd);
	lcd = -1;

	return open_lcd();
}

static int write_text(void)
{
	return write_for_charlcd(lcd);
}

/* It has none of these, and must say so */
static int ask_too_much(void)
{
	return read(lcd, scratch, 1) >= 0 || pwrite(lcd, scratch, 1, any()) >= 0 ||
	       ioctl(lcd, _IO('L', below(256)), scratch) >= 0 ? -1 : 0;
}

static const struct call calls[] = {
	{ "open", 1, reopen },
	{ "write", 30, write_text },
	{ "others", 1, ask_too_much },
	{ }
};

const struct job lcd_job = {
	.name = "lcd",
	.needs = "tty",
	.processes = 2,
	.longest_rest_ms = 200,
	.longest_pause_us = 60000,
	.start = open_lcd,
	.calls = calls,
};
