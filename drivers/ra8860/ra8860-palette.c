// SPDX-License-Identifier: GPL-2.0-only
/* Pixels to colour codes, in the layout of the display RAM */

#include <kunit/visibility.h>
#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "ra8860-palette.h"

#define RA8860_RED	GENMASK(23, 16)
#define RA8860_GREEN	GENMASK(15, 8)
#define RA8860_BLUE	GENMASK(7, 0)

/* Table 7-7 only names its colours, so the mixed ones here are what the names suggest */
static const u32 ra8860_sixteen_colors[RA8860_MAX_COLORS] = {
	0xffffff,	/* white */
	0xffff00,	/* yellow */
	0xff00ff,	/* pink */
	0xff0000,	/* red */
	0xc71585,	/* purplish red */
	0x90ee90,	/* light green */
	0xffa500,	/* orange */
	0x800080,	/* purple */
	0x800000,	/* maroon */
	0x00ffff,	/* aqua */
	0x32cd32,	/* lime green */
	0x008080,	/* teal */
	0x00ff00,	/* green */
	0x0000ff,	/* blue */
	0x000080,	/* navy blue */
	0x000000,	/* black */
};

/* With 8 colours, each bit of a code drives the segment during one LED's field */
void ra8860_palette_init(struct ra8860_palette *palette, unsigned int colors, bool normally_black)
{
	unsigned int code;

	palette->colors = colors;
	memcpy(palette->rgb, ra8860_sixteen_colors, sizeof(palette->rgb));
	if (colors == RA8860_MAX_COLORS)
		return;

	for (code = 0; code < colors; code++) {
		unsigned int open = normally_black ? code : ~code;

		palette->rgb[code] = (open & BIT(2) ? RA8860_RED : 0) |
				     (open & BIT(1) ? RA8860_GREEN : 0) |
				     (open & BIT(0) ? RA8860_BLUE : 0);
	}
}
EXPORT_SYMBOL_IF_KUNIT(ra8860_palette_init);

static unsigned int ra8860_distance(u32 one, u32 other)
{
	unsigned int shift, sum = 0;

	for (shift = 0; shift < 24; shift += BITS_PER_BYTE) {
		int difference = (u8)(one >> shift) - (u8)(other >> shift);

		sum += difference * difference;
	}

	return sum;
}

static u8 ra8860_nearest(const struct ra8860_palette *palette, u32 rgb)
{
	unsigned int code, best = 0, least = UINT_MAX;

	for (code = 0; code < palette->colors; code++) {
		unsigned int distance = ra8860_distance(rgb, palette->rgb[code]);

		if (distance < least) {
			least = distance;
			best = code;
		}
	}

	return best;
}

static u32 ra8860_widen_565(u16 pixel)
{
	return FIELD_PREP(RA8860_RED, FIELD_GET(GENMASK(15, 11), pixel) * 255 / 31) |
	       FIELD_PREP(RA8860_GREEN, FIELD_GET(GENMASK(10, 5), pixel) * 255 / 63) |
	       FIELD_PREP(RA8860_BLUE, FIELD_GET(GENMASK(4, 0), pixel) * 255 / 31);
}

/* An index that has its own code's colour is that code, even if another looks the same */
static u8 ra8860_look_up(const struct ra8860_palette *palette, const u32 *colors, u8 index)
{
	u8 code = index % palette->colors;

	if (!colors || colors[index] == palette->rgb[code])
		return code;

	return ra8860_nearest(palette, colors[index]);
}

static u8 ra8860_code(const struct ra8860_palette *palette, const struct plcd_image *image,
		      const u8 *row, unsigned int x)
{
	switch (image->format) {
	case DRM_FORMAT_XRGB8888:
	case DRM_FORMAT_ARGB8888:
		return ra8860_nearest(palette, get_unaligned_le32(row + 4 * x));
	case DRM_FORMAT_RGB565:
		return ra8860_nearest(palette, ra8860_widen_565(get_unaligned_le16(row + 2 * x)));
	case DRM_FORMAT_C4:
		/* Unlike the chip, DRM has the first pixel in the high nibble */
		return ra8860_look_up(palette, image->colors, row[x / 2] >> (x % 2 ? 0 : 4) & 0x0f);
	default:
		return ra8860_look_up(palette, image->colors, row[x]);
	}
}

/**
 * ra8860_pack() - convert part of an image
 * @palette: the colours of the glass
 * @frame: changes only within @damage
 * @image: XRGB8888, ARGB8888, RGB565, C4 or C8
 * @damage: the part, which must lie on the glass
 */
void ra8860_pack(const struct ra8860_palette *palette, struct ra8860_frame *frame,
		 const struct plcd_image *image, const struct drm_rect *damage)
{
	unsigned int x, y;

	for (y = damage->y1; y < damage->y2; y++) {
		const u8 *row = image->pixels + y * image->pitch;

		for (x = damage->x1; x < damage->x2; x++) {
			u8 code = ra8860_code(palette, image, row, image->left + x);
			u8 *byte = &frame->rows[y][x / 2];

			*byte = x % 2 ? code << 4 | (*byte & 0x0f) : (*byte & 0xf0) | code;
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(ra8860_pack);
