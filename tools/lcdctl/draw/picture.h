/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdio.h>

#include "../lcdctl.h"

#define BLACK		0x000000
#define WHITE		0xffffff
#define MAX_COLOURS	16

/* Pixels are 0xRRGGBB, row by row */
struct picture {
	unsigned int width, height;
	unsigned int *pixels;
};

/* The colours that a display can show, by their codes */
struct palette {
	unsigned int count;
	unsigned int colours[MAX_COLOURS];
};

/* Averages a file's pixels into a picture as they arrive, so that no file is ever held whole */
struct scaler {
	const char *name;		/* of the file */
	unsigned int width, height;	/* of the display, until scaler_begin() fits the picture */
	bool stretch;
	unsigned int paper;		/* what shows through transparent pixels */

	unsigned int source_width, source_height;	/* once upright */
	bool transpose, flip_x, flip_y;
	unsigned long long (*sums)[3];
};

/* picture.c */
struct picture new_picture(unsigned int width, unsigned int height);
void fill(struct picture *picture, unsigned int left, unsigned int top, unsigned int width,
	  unsigned int height, unsigned int rgb);
void invert_picture(struct picture *picture);

/* Channel 0 is red */
static inline int channel_of(unsigned int rgb, unsigned int channel)
{
	return rgb >> (16 - 8 * channel) & 0xff;
}

/* palette.c */
struct palette palette_of(const struct display *display);
unsigned int nearest_to_levels(const struct palette *palette, const int levels[3]);
unsigned int nearest_code(const struct palette *palette, unsigned int rgb);

/* dither.c */
void make_grey(struct picture *picture);
void dither(struct picture *picture, const struct palette *palette);

/* scale.c. Orientations are Exif's, with 1 for upright. */
void check_dimensions(const char *name, unsigned int width, unsigned int height);
void scaler_begin(struct scaler *scaler, unsigned int width, unsigned int height,
		  unsigned int orientation);
void scaler_add(struct scaler *scaler, unsigned int x, unsigned int y, const unsigned char *rgba);
struct picture scaler_result(const struct scaler *scaler);

/* formats/. These exit with a message if the file is bad. */
void read_png(FILE *file, struct scaler *scaler);
void read_jpeg(FILE *file, struct scaler *scaler);

/* output.c */
enum status put_picture(const struct display *display, const struct picture *picture);

#endif
