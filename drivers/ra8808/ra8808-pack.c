// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pixels to dots. Every mode ends in one path, which compares pixels with their
 * thresholds a word at a time, in tiles of 8x8. The modes that need to see the
 * whole picture first make a grey one for it.
 */

#include <kunit/visibility.h>
#include <linux/bitrev.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>
#include <linux/wordpart.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "ra8808-lanes.h"
#include "ra8808-pack.h"

#define RA8808_MID_GREY		128
/* Below 0x55, the console's dark grey, even once RGB565 has rounded it down */
#define RA8808_PEAK_THRESHOLD	64

const char * const ra8808_mono_names[RA8808_MONO_COUNT + 1] = {
	[RA8808_MONO_PEAK] = "peak",
	[RA8808_MONO_LUMA] = "luma",
	[RA8808_MONO_ORDERED] = "ordered",
	[RA8808_MONO_FLOYD_STEINBERG] = "floyd-steinberg",
	[RA8808_MONO_AUTO] = "auto",
	[RA8808_MONO_COUNT] = "default",
};
EXPORT_SYMBOL_IF_KUNIT(ra8808_mono_names);

static bool ra8808_uses_peak(const struct ra8808_packer *packer)
{
	return packer->mono == RA8808_MONO_PEAK || packer->mono == RA8808_MONO_AUTO;
}

u8 ra8808_threshold(const struct ra8808_packer *packer)
{
	if (packer->threshold)
		return packer->threshold;

	return ra8808_uses_peak(packer) ? RA8808_PEAK_THRESHOLD : RA8808_MID_GREY;
}

/* Two straight lines that keep black and white, so that neither gets speckled */
static void ra8808_build_tone(struct ra8808_packer *packer)
{
	unsigned int knee = ra8808_threshold(packer);
	unsigned int i;

	for (i = 0; i < knee; i++)
		packer->tone[i] = i * RA8808_MID_GREY / knee;
	for (; i < U8_MAX; i++)
		packer->tone[i] = RA8808_MID_GREY +
				  (i - knee) * (U8_MAX - RA8808_MID_GREY) / (U8_MAX - knee);
	packer->tone[U8_MAX] = U8_MAX;
}

/* A pixel's rank, 0 to 63, in the 8x8 Bayer matrix */
static unsigned int ra8808_bayer_rank(unsigned int x, unsigned int y)
{
	static const u8 spread[8] = { 0, 16, 4, 20, 1, 17, 5, 21 };

	return spread[(x ^ y) % 8] << 1 | spread[y % 8];
}

static void ra8808_set_threshold(struct ra8808_packer *packer, u8 threshold)
{
	memset64(packer->bias, RA8808_QUAD(ra8808_bias(threshold)), ARRAY_SIZE(packer->bias));
}

/* Each pixel of a tile gets the least level whose tone reaches its rank */
static void ra8808_set_bayer_thresholds(struct ra8808_packer *packer)
{
	unsigned int rank, level = 0, x, y;
	u8 least[64];

	for (rank = 0; rank < ARRAY_SIZE(least); rank++) {
		while (packer->tone[level] < 4 * rank + 2)
			level++;
		least[rank] = level;
	}

	memset(packer->bias, 0, sizeof(packer->bias));
	for (y = 0; y < 8; y++)
		for (x = 0; x < 8; x++)
			packer->bias[2 * y + x / 4] |= ra8808_bias(least[ra8808_bayer_rank(x, y)])
						       << 16 * (x % 4);
}

/* Calls the inline function_as() with the format as a constant, so that no loop has to test it */
#define ra8808_by_format(function, format, ...) ({					\
	switch (format) {								\
	case DRM_FORMAT_R1:								\
		function##_as(DRM_FORMAT_R1, __VA_ARGS__);				\
		break;									\
	case DRM_FORMAT_R8:								\
		function##_as(DRM_FORMAT_R8, __VA_ARGS__);				\
		break;									\
	case DRM_FORMAT_RGB565:								\
		function##_as(DRM_FORMAT_RGB565, __VA_ARGS__);				\
		break;									\
	default:									\
		function##_as(DRM_FORMAT_XRGB8888, __VA_ARGS__);			\
	}										\
})

/* The luma. With @black it is 0 where peak sees black, and is squeezed into 1 to 255 elsewhere. */
static __always_inline u64 ra8808_grey(struct ra8808_quad quad, bool black, u64 bias)
{
	u64 bright = ra8808_peak_reaches(quad, bias);

	if (!black)
		return ra8808_luma(quad);

	return (77 * quad.r + 149 * quad.g + 29 * quad.b + bright) >> 8 & (bright - (bright >> 8));
}

static __always_inline void ra8808_read_greys_as(u32 format, bool black,
						 struct ra8808_greys *greys,
						 const struct plcd_image *image, u64 bias)
{
	size_t x, y, end = image->left + greys->width;
	u8 *to = greys->levels;

	for (y = 0; y < greys->height; y++) {
		const u8 *line = image->pixels + y * image->pitch;

		for (x = image->left; x < end; x += 8, to += 8) {
			u64 left = ra8808_grey(ra8808_read_quad(format, line, x), black, bias);
			u64 right = ra8808_grey(ra8808_read_quad(format, line, x + 4), black, bias);

			put_unaligned_le64(ra8808_lanes_to_bytes(left, right), to);
		}
	}
}

static void ra8808_read_greys(struct ra8808_packer *packer, const struct plcd_image *image)
{
	u64 bias = RA8808_QUAD(ra8808_bias(ra8808_threshold(packer)));

	packer->greys.width = ra8808_picture_width(&packer->layout);
	packer->greys.height = ra8808_picture_height(&packer->layout);

	if (packer->mono == RA8808_MONO_AUTO)
		ra8808_by_format(ra8808_read_greys, image->format, true, &packer->greys, image,
				 bias);
	else
		ra8808_by_format(ra8808_read_greys, image->format, false, &packer->greys, image,
				 bias);
}

/* Leaves a row black and white. The errors are in sixteenths; @owed has a margin on the left. */
static void ra8808_diffuse_row(u8 *row, size_t width, const u8 *tone, int *owed)
{
	int below = 0, last = 0;
	const u8 *end = row + width;
	int x;

	for (; row < end; row += 8, owed += 8) {
#pragma GCC unroll 8
		for (x = 0; x < 8; x++) {
			int level = tone[row[x]] + (owed[x + 1] + 7 * last) / 16;
			int shown = level >= RA8808_MID_GREY ? U8_MAX : 0;
			int error = level - shown;

			row[x] = shown;
			owed[x] = below + 3 * error;
			below = last + 5 * error;
			last = error;
		}
	}
	*owed = below;
}

static void ra8808_diffuse(struct ra8808_packer *packer)
{
	struct ra8808_greys *greys = &packer->greys;
	unsigned int y;

	memset(packer->owed, 0, sizeof(packer->owed));
	for (y = 0; y < greys->height; y++)
		ra8808_diffuse_row(greys->levels + y * greys->width, greys->width, packer->tone,
				   packer->owed);
}

/* Exchanges the bits of @mask with those @distance above them */
static u64 ra8808_swap_bits(u64 word, u64 mask, unsigned int distance)
{
	u64 differ = (word ^ word >> distance) & mask;

	return word ^ differ ^ differ << distance;
}

/* Byte n of @tile is column @x + n of the picture, with row @y in bit 0 */
static void ra8808_put_tile(struct ra8808_packer *packer, size_t x, size_t y, u64 tile)
{
	u8 *to;
	int i;

	if (ra8808_is_sideways(&packer->layout)) {
		tile = ra8808_swap_bits(tile, 0x00aa00aa00aa00aaULL, 7);
		tile = ra8808_swap_bits(tile, 0x0000cccc0000ccccULL, 14);
		tile = ra8808_swap_bits(tile, 0x00000000f0f0f0f0ULL, 28);
		swap(x, y);
	}

	to = packer->dots + x * RA8808_PAGES + y / 8;
#pragma GCC unroll 8
	for (i = 0; i < 8; i++)
		to[i * RA8808_PAGES] = tile >> 8 * i;
}

static __always_inline u64 ra8808_are_bright(u32 format, bool peak, const u8 *line, size_t x,
					     u64 bias)
{
	struct ra8808_quad quad = ra8808_read_quad(format, line, x);

	return peak ? ra8808_peak_reaches(quad, bias) : ra8808_reaches(ra8808_luma(quad), bias);
}

/* The first @rows of a tile. The last goes in first, and each pushes the others up by a bit. */
static __always_inline u64 ra8808_decide_tile(u32 format, bool peak, const u64 *biases,
					      const u8 *line, size_t pitch, size_t x, size_t rows)
{
	const u64 *bias = biases + 2 * rows;
	u64 left = 0, right = 0;

	for (line += rows * pitch; bias != biases;) {
		line -= pitch;
		bias -= 2;
		left = 2 * left + ra8808_are_bright(format, peak, line, x, bias[0]);
		right = 2 * right + ra8808_are_bright(format, peak, line, x + 4, bias[1]);
	}

	return ra8808_lanes_to_bytes(left >> 8, right >> 8);
}

static __always_inline void ra8808_decide_as(u32 format, bool peak, struct ra8808_packer *packer,
					     const struct plcd_image *image,
					     const struct drm_rect *rect)
{
	size_t x, y;

	for (y = round_down(rect->y1, 8); y < rect->y2; y += 8) {
		const u8 *line = image->pixels + y * image->pitch;
		size_t rows = min_t(size_t, rect->y2 - y, 8);

		for (x = round_down(rect->x1, 8); x < rect->x2; x += 8)
			ra8808_put_tile(packer, x, y,
					ra8808_decide_tile(format, peak, packer->bias, line,
							   image->pitch, image->left + x, rows));
	}
}

/* Fills in the tiles of @packer's dots that @rect touches */
static void ra8808_decide(struct ra8808_packer *packer, const struct plcd_image *image,
			  const struct drm_rect *rect)
{
	if (ra8808_uses_peak(packer))
		ra8808_by_format(ra8808_decide, image->format, true, packer, image, rect);
	else
		ra8808_by_format(ra8808_decide, image->format, false, packer, image, rect);
}

/* Copies @rect of the dots to the frame, the right way round */
static void ra8808_store(const struct ra8808_packer *packer, struct ra8808_frame *frame,
			 struct drm_rect rect, bool invert)
{
	const struct ra8808_layout layout = packer->layout;
	bool from_right = layout.flip_x ^ (layout.rotation == 90 || layout.rotation == 180);
	bool from_bottom = layout.flip_y ^ (layout.rotation >= 180);
	u64 rows, flip = invert ? U64_MAX : 0;
	int x;

	if (ra8808_is_sideways(&layout)) {
		swap(rect.x1, rect.y1);
		swap(rect.x2, rect.y2);
	}

	if (from_bottom)
		rows = GENMASK_ULL(layout.height - 1 - rect.y1, layout.height - rect.y2);
	else
		rows = GENMASK_ULL(rect.y2 - 1, rect.y1);

	for (x = rect.x1; x < rect.x2; x++) {
		u64 *column = &frame->columns[from_right ? layout.width - 1 - x : x];
		u64 dots = get_unaligned_le64(packer->dots + x * RA8808_PAGES) ^ flip;

		if (from_bottom)
			dots = ((u64)bitrev32(lower_32_bits(dots)) << 32 |
				bitrev32(upper_32_bits(dots))) >> (64 - layout.height);

		*column = (*column & ~rows) | (dots & rows);
	}
}

/**
 * ra8808_pack() - convert part of a picture into dots
 * @packer: the settings
 * @frame: the frame to update
 * @image: the picture, of the size that @packer's layout implies. Its width is
 *	a multiple of 8.
 * @damage: the pixels to convert, inside the picture. Floyd-Steinberg and auto
 *	convert them all, as each dot depends on other pixels.
 */
void ra8808_pack(struct ra8808_packer *packer, struct ra8808_frame *frame,
		 const struct plcd_image *image, const struct drm_rect *damage)
{
	const struct plcd_image greys = {
		.pixels = packer->greys.levels,
		.format = DRM_FORMAT_R8,
		.pitch = ra8808_picture_width(&packer->layout),
	};
	struct ra8808_split split = { ra8808_threshold(packer) };
	struct drm_rect rect = *damage;

	if (packer->mono == RA8808_MONO_ORDERED || packer->mono == RA8808_MONO_FLOYD_STEINBERG)
		ra8808_build_tone(packer);

	if (packer->mono == RA8808_MONO_FLOYD_STEINBERG || packer->mono == RA8808_MONO_AUTO) {
		ra8808_read_greys(packer, image);
		drm_rect_init(&rect, 0, 0, packer->greys.width, packer->greys.height);
		image = &greys;
	}

	if (packer->mono == RA8808_MONO_FLOYD_STEINBERG)
		ra8808_diffuse(packer);

	/* Coming back to auto is a fresh start */
	if (packer->mono == RA8808_MONO_AUTO)
		split = ra8808_auto_split(&packer->automatic, &packer->greys);
	else
		packer->automatic.split.cut = 0;

	if (packer->mono == RA8808_MONO_ORDERED)
		ra8808_set_bayer_thresholds(packer);
	else
		ra8808_set_threshold(packer, split.cut);

	if (!drm_rect_visible(&rect))
		return;

	ra8808_decide(packer, image, &rect);
	ra8808_store(packer, frame, rect, packer->layout.invert ^ split.negative);
}
EXPORT_SYMBOL_IF_KUNIT(ra8808_pack);
