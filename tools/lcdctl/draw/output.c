// SPDX-License-Identifier: GPL-2.0-only
/* Writes to a display and waits for the glass. A failure is reported, and does not exit. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <termios.h>
#include <unistd.h>

#include "../kms.h"
#include "picture.h"

/* /dev/lcd cannot be waited for, but its driver sends within 200 ms */
#define CHARLCD_DELAY_US	300000

static enum status failed_to(const char *verb, const char *path)
{
	warn("cannot %s %s%s", verb, path, errno == EACCES ? " (try sudo)" : "");

	return STATUS_FAILED;
}

static unsigned int in_field(unsigned int level, const struct fb_bitfield *field)
{
	return level >> (8 - field->length) << field->offset;
}

static unsigned int encode(unsigned int rgb, const struct fb_var_screeninfo *var,
			   const struct palette *palette)
{
	if (var->bits_per_pixel == 8)
		return nearest_code(palette, rgb);

	return in_field(channel_of(rgb, 0), &var->red) | in_field(channel_of(rgb, 1), &var->green) |
	       in_field(channel_of(rgb, 2), &var->blue);
}

/* One write makes one frame. It goes where the display has been panned to. */
static bool write_pixels(int fb, const struct picture *picture, const struct palette *palette)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	unsigned int x, y, pixel, size;
	unsigned char *bytes;
	ssize_t length;

	if (ioctl(fb, FBIOGET_VSCREENINFO, &var) || ioctl(fb, FBIOGET_FSCREENINFO, &fix))
		return false;

	size = var.bits_per_pixel / 8;
	length = picture->height * fix.line_length;
	bytes = zeros(length, 1);
	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width && (x + 1) * size <= fix.line_length; x++) {
			pixel = encode(picture->pixels[y * picture->width + x], &var, palette);
			pixel = htole32(pixel);
			memcpy(bytes + y * fix.line_length + x * size, &pixel, size);
		}
	}

	errno = ENOSPC;

	return pwrite(fb, bytes, length, var.yoffset * fix.line_length) == length;
}

/* The stock emulation's fsync() does not wait for the glass. A pan commits what was written. */
static bool wait_for_pixels(const struct display *display, int fb)
{
	struct fb_var_screeninfo var;

	if (has_mends())
		return !fsync(fb);

	return !ioctl(fb, FBIOGET_VSCREENINFO, &var) && !ioctl(fb, FBIOPAN_DISPLAY, &var) &&
	       kms_wait(display->card);
}

static enum status lost_or_failed_to(const struct display *display, const char *verb,
				     const char *path)
{
	return errno == EIO ? complain(display, STATUS_LOST) : failed_to(verb, path);
}

static enum status put_on_fb(const struct display *display, const struct picture *picture)
{
	struct palette palette = palette_of(display);
	int fb = open(display->file, O_RDWR | O_CLOEXEC);
	enum status status = STATUS_OK;

	if (fb < 0)
		return failed_to("open", display->file);

	/* Unblanking makes fbcon draw, so it comes first */
	if (ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK) || !write_pixels(fb, picture, &palette))
		status = failed_to("write to", display->file);
	else if (!wait_for_pixels(display, fb))
		status = lost_or_failed_to(display, "wait for", display->file);
	close(fb);

	return status;
}

enum status put_picture(const struct display *display, const struct picture *picture)
{
	if (is_held(display))
		return complain(display, STATUS_HELD);
	if (display->file)
		return put_on_fb(display, picture);
	if (kms_show(display->card, picture->pixels, picture->width, picture->height))
		return STATUS_OK;

	return lost_or_failed_to(display, "draw on", display->card);
}

static enum status wait_for_characters(const struct display *display)
{
	int tty = display->tty ? open(display->tty, O_WRONLY | O_NOCTTY | O_CLOEXEC) : -1;

	if (tty < 0 || tcdrain(tty))
		usleep(CHARLCD_DELAY_US);
	if (tty >= 0)
		close(tty);

	return is_lost(display) ? complain(display, STATUS_LOST) : STATUS_OK;
}

/* Replaces the screen through @path, which is /dev/lcd or the terminal. NULL ends the rows. */
enum status put_rows(const struct display *display, const char *path, char **rows, bool backlight)
{
	bool terminal = path == display->tty;
	char *text = terminal ? "\f\033_LD\a" : "\f\033[LD";
	enum status status = STATUS_OK;
	unsigned int y;
	int fd;

	if (backlight)
		text = format("%s%s", text, terminal ? "\033_L+\a" : "\033[L+");
	for (y = 0; rows[y]; y++) {
		if (terminal)
			text = format("%s\033[%u;1H%s", text, y + 1, rows[y]);
		else
			text = format("%s\033[Lx0y%u;%s", text, y, rows[y]);
	}

	fd = open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
	if (fd < 0)
		return failed_to("open", path);

	if (write(fd, text, strlen(text)) != (ssize_t)strlen(text))
		status = failed_to("write to", path);
	close(fd);

	return status ?: wait_for_characters(display);
}
