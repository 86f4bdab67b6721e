// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl show: from a file to the glass */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"

#define PNG_FIRST_BYTE	0x89
#define JPEG_FIRST_BYTE	0xff

/* The first byte picks the format, as ungetc() can return only one to a pipe */
static struct picture load(const char *path, struct scaler *scaler)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "re") : stdin;
	int first = file ? ungetc(getc(file), file) : EOF;

	scaler->name = file == stdin ? "standard input" : path;
	if (!file || ferror(file))
		err(STATUS_FAILED, "cannot read %s", scaler->name);

	if (first == PNG_FIRST_BYTE)
		read_png(file, scaler);
	else if (first == JPEG_FIRST_BYTE)
		read_jpeg(file, scaler);
	else if (first == EOF)
		errx(STATUS_FAILED, "%s is empty", scaler->name);
	else
		errx(STATUS_FAILED, "%s is not a PNG or JPEG picture", scaler->name);

	return scaler_result(scaler);
}

static struct picture centre(const struct picture *part, const struct display *display,
			     unsigned int paper)
{
	struct picture whole = new_picture(display->width, display->height);
	unsigned int left = (whole.width - part->width) / 2, y;
	unsigned int top = (whole.height - part->height) / 2;

	fill(&whole, 0, 0, whole.width, whole.height, paper);
	for (y = 0; y < part->height; y++)
		memcpy(&whole.pixels[(top + y) * whole.width + left],
		       &part->pixels[y * part->width], part->width * sizeof(*part->pixels));

	return whole;
}

static struct picture for_dots(const struct display *display, const char *path, bool invert)
{
	struct scaler scaler = {
		.width = display->width, .height = display->height, .paper = invert ? BLACK : WHITE,
	};
	bool driver_inverts = atoi(read_line(format("%s/invert", display->device)));
	struct palette palette = palette_of(display);
	struct picture picture = load(path, &scaler);

	make_grey(&picture);
	dither(&picture, &palette);
	picture = centre(&picture, display, scaler.paper);

	/* A bright pixel drives its dot, and on the usual glass that makes it dark */
	if (invert == driver_inverts)
		invert_picture(&picture);

	return picture;
}

/* Segments have no shape to keep, so the picture covers them all */
static struct picture for_segments(const struct display *display, const char *path, bool invert)
{
	struct palette palette = palette_of(display);
	struct scaler scaler = {
		.width = display->width, .height = display->height, .stretch = true,
		.paper = palette.colours[0] ^ (invert ? WHITE : 0),
	};
	struct picture picture = load(path, &scaler);

	if (invert)
		invert_picture(&picture);
	dither(&picture, &palette);

	return picture;
}

enum status show_file(const struct display *display, const char *path, bool invert)
{
	struct picture picture;

	if (display->chip->kind == GRAPHIC)
		picture = for_dots(display, path, invert);
	else
		picture = for_segments(display, path, invert);

	return put_picture(display, &picture);
}
