// SPDX-License-Identifier: GPL-2.0-only
/* The colours of a display's glass, worked out from the device tree as the driver does */

#include <limits.h>

#include "../tree.h"
#include "picture.h"

static const struct palette mono = { 2, { BLACK, WHITE } };

static const struct palette sixteen = { 16, {
	0xffffff, 0xffff00, 0xff00ff, 0xff0000, 0xc71585, 0x90ee90, 0xffa500, 0x800080,
	0x800000, 0x00ffff, 0x32cd32, 0x008080, 0x00ff00, 0x0000ff, 0x000080, 0x000000,
} };

static const struct palette eight = { 8, {
	0xffffff, 0xffff00, 0xff00ff, 0xff0000, 0x00ffff, 0x00ff00, 0x0000ff, 0x000000,
} };

struct palette palette_of(const struct display *display)
{
	bool normally_black = has_property(display->node, "raio,normally-black");
	struct palette palette = sixteen;
	unsigned int *entries;
	size_t i, count;

	if (display->chip->kind == GRAPHIC)
		return mono;

	if (normally_black || read_cell(display->node, "raio,colors", 16) == 8)
		palette = eight;
	for (i = 0; normally_black && i < palette.count; i++)
		palette.colours[i] ^= WHITE;

	/* Each entry is four bytes: a code, red, green and blue */
	entries = read_cells(display->node, "raio,palette", &count);
	for (i = 0; i < count; i++)
		palette.colours[(entries[i] >> 24) % palette.count] = entries[i] & WHITE;

	return palette;
}

/* The levels of red, green and blue may lie outside 0 to 255 */
unsigned int nearest_to_levels(const struct palette *palette, const int levels[3])
{
	unsigned int code, channel, best = 0, least = UINT_MAX;

	for (code = 0; code < palette->count; code++) {
		unsigned int distance = 0;

		for (channel = 0; channel < 3; channel++) {
			int difference = levels[channel] -
					 channel_of(palette->colours[code], channel);

			distance += difference * difference;
		}

		if (distance < least) {
			least = distance;
			best = code;
		}
	}

	return best;
}

unsigned int nearest_code(const struct palette *palette, unsigned int rgb)
{
	const int levels[] = { channel_of(rgb, 0), channel_of(rgb, 1), channel_of(rgb, 2) };

	return nearest_to_levels(palette, levels);
}
