// SPDX-License-Identifier: GPL-2.0-only
/* Says where the console is */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "../lcdctl.h"
#include "terminal.h"

static bool has_fb(const struct display *display, int fb)
{
	return display && display->file && !strcmp(display->file, format("/dev/fb%d", fb));
}

/* A connector's folder is named like card1-HDMI-A-1 */
static const char *connected_outputs(int fb)
{
	char **path = matches(format("/sys/class/graphics/fb%d/device/drm/card*/card*-*", fb));
	const char *names = NULL, *name;

	for (; *path; path++) {
		name = strchr(basename(*path), '-') + 1;
		if (!strcmp(read_line(format("%s/status", *path)), "connected"))
			names = names ? format("%s and %s", names, name) : name;
	}

	return names;
}

static const char *screen_of(int fb, const struct display *asker, const struct display *display)
{
	char *driver = read_line(format("/sys/class/graphics/fb%d/name", fb));

	if (has_fb(asker, fb))
		return "this display";
	for (; display; display = display->next)
		if (has_fb(display, fb))
			return format("the %s %s", display->chip->name, display->name);

	if (starts_with(driver, "simple") || starts_with(driver, "BCM2708"))
		return "HDMI or another screen that the firmware set up";

	return connected_outputs(fb) ?: driver;
}

/* Terminals that are on a display but not in front are not drawn */
static const char *hidden_terminals(const struct display *display)
{
	const char *text = "";
	unsigned int terminal;
	char **path;

	for (path = matches("/sys/class/vc/vcs[1-9]*"); *path; path++) {
		terminal = atoi(basename(*path) + strlen("vcs"));
		if (has_fb(display, terminal_fb(terminal)))
			text = format("%s\ntty%u is on this display, and shows after chvt %u", text,
				      terminal, terminal);
	}

	return text;
}

static const char *whereabouts(const struct display *display, const struct display *displays)
{
	unsigned int front = front_terminal();
	int fb = front ? terminal_fb(front) : NO_FB;

	if (fb == NO_FB)
		return "nowhere; no fb device shows it";
	if (fb == UNKNOWN_FB)
		return "run this with sudo to see where it is";

	return format("tty%u is on fb%d, %s%s%s", front, fb, screen_of(fb, display, displays),
		      shows_graphics(front) ? "\na desktop or a boot splash is using it" : "",
		      has_fb(display, fb) ? "" : hidden_terminals(display));
}

/* Prints a field of the display's entry. The display may be NULL. */
void locate_console(const struct display *display, const struct display *displays)
{
	print_field("console", whereabouts(display, displays));
}

/* Even an idle terminal draws its cursor. No font fits a segment display. */
void warn_of_console(const struct display *display)
{
	unsigned int front = front_terminal();
	char *consoles = format(" %s ", read_line("/sys/class/tty/console/active"));

	if (display->tty && strstr(consoles, format(" %s ", basename(display->tty))))
		warnx("the kernel's console is on %s, and will draw over this", display->name);

	if (display->chip->kind != GRAPHIC || !front || shows_graphics(front) ||
	    !has_fb(display, terminal_fb(front)))
		return;

	warnx("the console (tty%u) is on %s, and will draw over this.\nTo stop that: %s", front,
	      display->name, has_been_moved(front) ? "sudo lcdctl console --off" :
	      format("echo 0 | sudo tee %s", fbcon_switch()));
}
