// SPDX-License-Identifier: GPL-2.0-only
/* Pixels to dots: each pixel is read once, into a band of eight rows that goes in the frame */

#include <kunit/visibility.h>
#include <linux/bitrev.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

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

static u8 ra8808_level(bool peak, u8 r, u8 g, u8 b)
{
	/* ITU-R BT.601 weights, in 256ths */
	return peak ? max3(r, g, b) : (77 * r + 150 * g + 29 * b) >> 8;
}

static u8 ra8808_level_rgb565(bool peak, u16 pixel)
{
	u8 r = pixel >> 11, g = (pixel >> 5) & 0x3f, b = pixel & 0x1f;

	return ra8808_level(peak, r << 3 | r >> 2, g << 2 | g >> 4, b << 3 | b >> 2);
}

static void ra8808_read_row(struct ra8808_packer *packer, const struct plcd_image *image,
			    unsigned int y, unsigned int x1, unsigned int x2)
{
	const u8 *line = image->pixels + (size_t)y * image->pitch;
	bool peak = ra8808_uses_peak(packer);
	unsigned int from = image->left + x1, to = image->left + x2;
	u8 *level = packer->row + x1;
	unsigned int i;

	switch (image->format) {
	case DRM_FORMAT_XRGB8888:
	case DRM_FORMAT_ARGB8888:
		for (i = from; i < to; i++)
			*level++ = ra8808_level(peak, line[4 * i + 2], line[4 * i + 1],
						line[4 * i]);
		break;
	case DRM_FORMAT_RGB565:
		for (i = from; i < to; i++)
			*level++ = ra8808_level_rgb565(peak, get_unaligned_le16(line + 2 * i));
		break;
	case DRM_FORMAT_R8:
		memcpy(level, line + from, to - from);
		break;
	case DRM_FORMAT_R1:
		for (i = from; i < to; i++)
			*level++ = line[i / 8] & (0x80 >> (i % 8)) ? U8_MAX : 0;
		break;
	}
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

static void ra8808_diffuse_row(struct ra8808_packer *packer, unsigned int y, unsigned int width)
{
	s16 *here = packer->error[y % 2] + 1, *below = packer->error[(y + 1) % 2] + 1;
	int x;

	memset(below - 1, 0, sizeof(packer->error[0]));

	for (x = 0; x < width; x++) {
		int level = packer->tone[packer->row[x]] + here[x] / 16;
		bool bright = level >= RA8808_MID_GREY;
		int error = bright ? level - U8_MAX : level;

		packer->row[x] = bright;
		here[x + 1] += 7 * error;
		below[x - 1] += 3 * error;
		below[x] += 5 * error;
		below[x + 1] += error;
	}
}

static void ra8808_decide_row(struct ra8808_packer *packer, unsigned int y, unsigned int x1,
			      unsigned int x2)
{
	u8 threshold = ra8808_threshold(packer);
	u8 *row = packer->row;
	unsigned int x;

	switch (packer->mono) {
	case RA8808_MONO_ORDERED:
		for (x = x1; x < x2; x++)
			row[x] = packer->tone[row[x]] >= 4 * ra8808_bayer_rank(x, y) + 2;
		break;
	case RA8808_MONO_FLOYD_STEINBERG:
		ra8808_diffuse_row(packer, y, x2);
		break;
	default:
		for (x = x1; x < x2; x++)
			row[x] = row[x] >= threshold;
	}
}

static void ra8808_decide_band(struct ra8808_packer *packer, const struct plcd_image *image,
			       const struct drm_rect *band)
{
	unsigned int x1 = band->x1, x2 = band->x2;
	unsigned int x, y;

	memset(packer->band + x1, 0, x2 - x1);

	for (y = band->y1; y < band->y2; y++) {
		ra8808_read_row(packer, image, y, x1, x2);
		ra8808_decide_row(packer, y, x1, x2);
		for (x = x1; x < x2; x++)
			packer->band[x] |= packer->row[x] << y % BITS_PER_BYTE;
	}
}

/* Bit 7 of each byte says whether that byte of @levels reaches the threshold */
static __always_inline u64 ra8808_reach(u64 levels, u64 bias, bool above_mid)
{
	u64 carries = (levels & 0x7f * RA8808_LANES) + bias;

	return (above_mid ? carries & levels : carries | levels) & 0x80 * RA8808_LANES;
}

/* Two columns at a time, with each colour channel collecting its eight rows in its own byte */
static __always_inline void ra8808_peak_columns(u8 *band, const u8 *pixels, size_t pitch,
						unsigned int pairs, u64 bias, bool above_mid)
{
	for (; pairs; pairs--, pixels += sizeof(u64), band += 2) {
		u64 dots = 0;
		int y;

#pragma GCC unroll 8
		for (y = 0; y < BITS_PER_BYTE; y++)
			dots |= ra8808_reach(get_unaligned_le64(pixels + y * pitch), bias,
					     above_mid) >> (7 - y);

		dots |= dots >> 8 | dots >> 16;
		band[0] = dots;
		band[1] = dots >> 32;
	}
}

/* The default conversion, for as much of the band as it can take; that part is cut off @band */
static void ra8808_decide_band_fast(struct ra8808_packer *packer, const struct plcd_image *image,
				    struct drm_rect *band)
{
	const u8 *pixels = image->pixels + (size_t)band->y1 * image->pitch +
			   sizeof(u32) * (image->left + band->x1);
	unsigned int pairs = drm_rect_width(band) / 2;
	unsigned int threshold = ra8808_threshold(packer);
	u64 bias = (256 - threshold) % RA8808_MID_GREY * RA8808_LANES;

	if (image->format != DRM_FORMAT_XRGB8888 || packer->mono != RA8808_MONO_PEAK ||
	    drm_rect_height(band) != BITS_PER_BYTE)
		return;

	if (threshold > RA8808_MID_GREY)
		ra8808_peak_columns(packer->band + band->x1, pixels, image->pitch, pairs, bias,
				    true);
	else
		ra8808_peak_columns(packer->band + band->x1, pixels, image->pitch, pairs, bias,
				    false);

	band->x1 += 2 * pairs;
}

/* A band is a page, or lies across two */
static void ra8808_store_upright(const struct ra8808_packer *packer, struct ra8808_frame *frame,
				 const struct drm_rect *band)
{
	const struct ra8808_layout *layout = &packer->layout;
	bool from_right = layout->flip_x ^ (layout->rotation == 180);
	bool from_bottom = layout->flip_y ^ (layout->rotation == 180);
	u64 *column = &frame->columns[from_right ? layout->width - 1 - band->x1 : band->x1];
	unsigned int top = from_bottom ? layout->height - band->y2 : band->y1;
	unsigned int skip = from_bottom ? -band->y2 % 8U : band->y1 % 8U;
	u64 rows = GENMASK_ULL(top + drm_rect_height(band) - 1, top);
	u8 invert = layout->invert ? U8_MAX : 0;
	const u8 *dots, *end = packer->band + band->x2;

	for (dots = packer->band + band->x1; dots < end; dots++, column += from_right ? -1 : 1) {
		u8 byte = (from_bottom ? bitrev8(*dots) : *dots) ^ invert;

		*column = (*column & ~rows) | ((u64)(byte >> skip) << top & rows);
	}
}

/* Each row of a band is a column of the glass */
static void ra8808_store_sideways(const struct ra8808_packer *packer, struct ra8808_frame *frame,
				  const struct drm_rect *band)
{
	const struct ra8808_layout *layout = &packer->layout;
	bool from_right = layout->flip_x ^ (layout->rotation == 90);
	bool from_bottom = layout->flip_y ^ (layout->rotation == 270);
	unsigned int top = from_bottom ? layout->height - band->x2 : band->x1;
	unsigned int length = drm_rect_width(band);
	u64 rows = GENMASK_ULL(top + length - 1, top);
	unsigned int i, y;

	for (y = band->y1; y < band->y2; y++) {
		u64 *column = &frame->columns[from_right ? layout->width - 1 - y : y];
		const u8 *from = packer->band + (from_bottom ? band->x1 : band->x2 - 1);
		u64 dots = 0;

		for (i = 0; i < length; i++, from += from_bottom ? 1 : -1)
			dots = dots << 1 | (*from >> y % BITS_PER_BYTE & 1);

		*column = (*column & ~rows) | ((layout->invert ? ~dots : dots) << top & rows);
	}
}

/**
 * ra8808_pack() - convert part of a picture into dots
 * @packer: the settings
 * @frame: the frame to update
 * @image: the picture, of the size that @packer's layout implies
 * @damage: the pixels to convert, inside the picture. Floyd-Steinberg converts
 *	them all, as each dot depends on those before it.
 */
void ra8808_pack(struct ra8808_packer *packer, struct ra8808_frame *frame,
		 const struct plcd_image *image, const struct drm_rect *damage)
{
	struct drm_rect rect = *damage;
	struct drm_rect band, rest;

	if (packer->mono == RA8808_MONO_ORDERED || packer->mono == RA8808_MONO_FLOYD_STEINBERG)
		ra8808_build_tone(packer);

	if (packer->mono == RA8808_MONO_FLOYD_STEINBERG) {
		drm_rect_init(&rect, 0, 0, ra8808_picture_width(&packer->layout),
			      ra8808_picture_height(&packer->layout));
		memset(packer->error, 0, sizeof(packer->error));
	}

	for (band = rect; band.y1 < rect.y2 && band.x1 < band.x2; band.y1 = band.y2) {
		band.y2 = min(rect.y2, round_down(band.y1, BITS_PER_BYTE) + BITS_PER_BYTE);

		rest = band;
		ra8808_decide_band_fast(packer, image, &rest);
		if (rest.x1 < rest.x2)
			ra8808_decide_band(packer, image, &rest);

		if (ra8808_is_sideways(&packer->layout))
			ra8808_store_sideways(packer, frame, &band);
		else
			ra8808_store_upright(packer, frame, &band);
	}
}
EXPORT_SYMBOL_IF_KUNIT(ra8808_pack);
