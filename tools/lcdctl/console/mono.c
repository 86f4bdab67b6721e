// SPDX-License-Identifier: GPL-2.0-only
/* Sets mono=auto on a display while it has the console, so that coloured text is legible */

#include <err.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "../lcdctl.h"

/* This file exists if lcdctl, and not the user, has set mono=auto */
static const char *marker(const struct display *display)
{
	return format("/run/lcdctl-mono-%s", display->name);
}

static bool set_mono(const struct display *display, const char *mode)
{
	char *path = format("%s/mono", display->device);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool written = fd >= 0 && write(fd, mode, strlen(mode)) > 0;

	if (!written)
		warn("cannot write %s to %s", mode, path);
	if (fd >= 0)
		close(fd);

	return written;
}

/* The console works without it, so a failure is only a warning */
void begin_auto_mono(const struct display *display)
{
	int fd;

	if (strcmp(read_line(format("%s/mono_chosen", display->device)), "0"))
		return;

	fd = open(marker(display), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
	if (fd < 0) {
		warn("cannot write to %s", marker(display));
		return;
	}

	close(fd);
	if (!set_mono(display, "auto"))
		unlink(marker(display));
}

/* A mode that has been chosen since stays */
void end_auto_mono(const struct display *display)
{
	if (!exists(marker(display)))
		return;

	if (strcmp(read_line(format("%s/mono", display->device)), "auto") ||
	    set_mono(display, "default"))
		unlink(marker(display));
}
