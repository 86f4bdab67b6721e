// SPDX-License-Identifier: GPL-2.0-only
/* Scales up or down: each pixel of the result is the mean of the area that it covers */

#include <err.h>
#include <sys/param.h>

#include "picture.h"

/* Enough for a phone's photograph. A side times a display's side fits in 32 bits. */
#define MAX_SIDE	32768
#define MAX_MEGAPIXELS	128

void check_dimensions(const char *name, unsigned int width, unsigned int height)
{
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_MEGAPIXELS * 1000000)
		errx(STATUS_FAILED,
		     "%s is too large: %ux%u pixels, where the most is %u a side and %u million",
		     name, width, height, MAX_SIDE, MAX_MEGAPIXELS);
}

static unsigned int in_proportion(unsigned int side, unsigned int to, unsigned int from)
{
	return MAX((side * to + from / 2) / from, 1);
}

void scaler_begin(struct scaler *scaler, unsigned int width, unsigned int height,
		  unsigned int orientation)
{
	scaler->transpose = orientation >= 5;
	scaler->flip_x = orientation % 4 == 2 || orientation % 4 == 3;
	scaler->flip_y = orientation % 4 == 3 || orientation % 4 == 0;
	scaler->source_width = scaler->transpose ? height : width;
	scaler->source_height = scaler->transpose ? width : height;

	width = scaler->source_width;
	height = scaler->source_height;
	if (!scaler->stretch && width * scaler->height > height * scaler->width)
		scaler->height = in_proportion(height, scaler->width, width);
	else if (!scaler->stretch)
		scaler->width = in_proportion(width, scaler->height, height);

	scaler->sums = zeros(scaler->width * scaler->height, sizeof(*scaler->sums));
}

/* How much of the span from @start lies in the cell of that @index */
static unsigned int overlap(unsigned int start, unsigned int span, unsigned int index,
			    unsigned int cell)
{
	return MIN(start + span, (index + 1) * cell) - MAX(start, index * cell);
}

/* A row is source_width * width units long, so pixels of both sizes are whole units */
void scaler_add(struct scaler *scaler, unsigned int x, unsigned int y, const unsigned char *rgba)
{
	unsigned int wide = scaler->source_width, high = scaler->source_height;
	unsigned int left = scaler->transpose ? y : x, top = scaler->transpose ? x : y;
	unsigned int channel, levels[3];

	left = (scaler->flip_x ? wide - 1 - left : left) * scaler->width;
	top = (scaler->flip_y ? high - 1 - top : top) * scaler->height;
	for (channel = 0; channel < 3; channel++)
		levels[channel] = rgba[channel] * rgba[3] +
				  channel_of(scaler->paper, channel) * (255 - rgba[3]);

	for (y = top / high; y * high < top + scaler->height; y++) {
		for (x = left / wide; x * wide < left + scaler->width; x++) {
			unsigned long long area = overlap(left, scaler->width, x, wide) *
						  overlap(top, scaler->height, y, high);

			for (channel = 0; channel < 3; channel++)
				scaler->sums[y * scaler->width + x][channel] +=
					area * levels[channel];
		}
	}
}

struct picture scaler_result(const struct scaler *scaler)
{
	unsigned long long whole = 255ULL * scaler->source_width * scaler->source_height;
	struct picture picture = new_picture(scaler->width, scaler->height);
	unsigned int i, channel;

	for (i = 0; i < picture.width * picture.height; i++)
		for (channel = 0; channel < 3; channel++)
			picture.pixels[i] = picture.pixels[i] << 8 |
					    (scaler->sums[i][channel] + whole / 2) / whole;

	return picture;
}
