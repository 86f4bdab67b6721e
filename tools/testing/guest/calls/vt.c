// SPDX-License-Identifier: GPL-2.0-only
/* The virtual terminals, through which fbcon draws on a display */

#include <linux/kd.h>
#include <linux/tiocl.h>
#include <linux/vt.h>

#include "job.h"

static int vt;

static int open_vt(void)
{
	char path[16];

	/* tty0 is the one in front */
	sprintf(path, "/dev/tty%u", one_in(2) ? 0 : between(1, CONSOLES));

	return replace_fd(&vt, open(path, O_RDWR | O_NOCTTY | O_NONBLOCK));
}

static int write_text(void)
{
	return write_for_terminal(vt);
}

static int set_font(void)
{
	struct console_font_op font = {
		.op = one_in(4) ? KD_FONT_OP_SET_TALL : KD_FONT_OP_SET,
		.width = one_in(2) ? between(4, 8) : between(1, 32),
		.height = one_in(2) ? between(6, 16) : between(1, 64),
		.charcount = one_in(4) ? 512 : 256,
		.data = scratch,
	};

	any_bytes(scratch, 2048);

	return try_ioctl(vt, KDFONTOP, &font);
}

static int name_font(void)
{
	static const char *const names[] = { "6x8", "6x8", "VGA8x8", "VGA8x16", "TER16x32", "" };
	struct console_font_op font = {
		.op = KD_FONT_OP_SET_DEFAULT,
		.data = one_in(6) ? NULL : scratch,
	};

	sprintf(scratch, "%s", any_of(names));

	return try_ioctl(vt, KDFONTOP, &font);
}

static int get_font(void)
{
	struct console_font_op font = { KD_FONT_OP_GET, 0, 32, 32, 512, scratch };

	return try_ioctl(vt, KDFONTOP, &font);
}

static int activate(void)
{
	return ioctl(vt, VT_ACTIVATE, vary(between(1, CONSOLES)));
}

static int disallocate(void)
{
	return ioctl(vt, VT_DISALLOCATE, vary(between(0, CONSOLES)));
}

static int resize(void)
{
	/* The terminal's own memory grows with these, whatever display it is on */
	struct vt_sizes size = { vary(between(1, 9)) % 256, vary(between(1, 22)) % 256, 0 };

	return ioctl(vt, VT_RESIZE, &size);
}

static int set_mode(void)
{
	return ioctl(vt, KDSETMODE, vary(one_in(4) ? KD_GRAPHICS : KD_TEXT));
}

static int set_colours(void)
{
	any_bytes(scratch, 3 * 16);

	return ioctl(vt, PIO_CMAP, scratch);
}

static int blank(void)
{
	char command = one_in(3) ? TIOCL_BLANKSCREEN : TIOCL_UNBLANKSCREEN;

	return ioctl(vt, TIOCLINUX, &command);
}

static int rotate(void)
{
	char turns[] = { one_in(2) ? '0' : between('0', '4'), '\0' };

	/*
	 * A turned console may keep a size that no longer fits, and fbcon then draws outside
	 * the framebuffer. Ours are guarded against that, but on HDMI's the kernel oopses.
	 */
	if (any_match("/sys/class/drm", "card*-HDMI-*"))
		return -1;

	return write_file(any_match("/sys/class/graphics/fbcon", "rotate*"), turns);
}

static int bind_console(void)
{
	return write_file(any_match("/sys/class/vtconsole", "vtcon1/bind"), one_in(4) ? "0" : "1");
}

static const struct call calls[] = {
	{ "open", 4, open_vt },
	{ "write", 16, write_text },
	{ "set-font", 4, set_font },
	{ "name-font", 4, name_font },
	{ "get-font", 2, get_font },
	{ "activate", 4, activate },
	{ "disallocate", 2, disallocate },
	{ "resize", 3, resize },
	{ "mode", 2, set_mode },
	{ "colours", 2, set_colours },
	{ "blank", 2, blank },
	{ "rotate", 2, rotate },
	{ "bind", 2, bind_console },
	{ }
};

const struct job vt_job = {
	.name = "vt",
	.needs = "graphics/fb*",
	.processes = 1,
	.longest_rest_ms = 200,
	.longest_pause_us = 60000,
	.start = open_vt,
	.calls = calls,
};
