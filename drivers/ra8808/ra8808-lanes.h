/* SPDX-License-Identifier: GPL-2.0-only */
/* Arithmetic on four pixels at once, each in a 16-bit lane of a word, the first in the lowest */

#ifndef RA8808_LANES_H
#define RA8808_LANES_H

#include <linux/unaligned.h>

#include <drm/drm_fourcc.h>

#define RA8808_QUAD(value)	((value) * 0x0001000100010001ULL)
#define RA8808_PAIR(value)	((value) * 0x0000000100000001ULL)

/* Each lane is 0 to 255 */
struct ra8808_quad {
	u64 r, g, b;
};

static __always_inline u64 ra8808_bytes_to_lanes(u64 bytes)
{
	bytes = (bytes | bytes << 16) & RA8808_PAIR(0xffff);

	return (bytes | bytes << 8) & RA8808_QUAD(0xff);
}

static __always_inline u64 ra8808_lanes_to_bytes(u64 left, u64 right)
{
	left = (left | left >> 8) & RA8808_PAIR(0xffff);
	right = (right | right >> 8) & RA8808_PAIR(0xffff);

	return (u32)(left | left >> 16) | (right | right >> 16) << 32;
}

static __always_inline struct ra8808_quad ra8808_read_xrgb8888(const u8 *at)
{
	u64 even = get_unaligned_le32(at) | (u64)get_unaligned_le32(at + 8) << 32;
	u64 odd = get_unaligned_le32(at + 4) | (u64)get_unaligned_le32(at + 12) << 32;
	u64 gb = (even & RA8808_PAIR(0xffff)) | (odd << 16 & RA8808_PAIR(0xffff0000));

	return (struct ra8808_quad){
		.r = (even >> 16 & RA8808_PAIR(0xff)) | (odd & RA8808_PAIR(0xff0000)),
		.g = gb >> 8 & RA8808_QUAD(0xff),
		.b = gb & RA8808_QUAD(0xff),
	};
}

/* A channel's top bits are repeated below it, so that white stays white */
static __always_inline u64 ra8808_widen(u64 pixels, unsigned int shift, unsigned int bits)
{
	u64 channel = pixels >> shift & RA8808_QUAD((1 << bits) - 1);

	return (channel << bits | channel) >> (2 * bits - 8) & RA8808_QUAD(0xff);
}

static __always_inline struct ra8808_quad ra8808_read_rgb565(const u8 *at)
{
	u64 pixels = get_unaligned_le64(at);

	return (struct ra8808_quad){
		ra8808_widen(pixels, 11, 5), ra8808_widen(pixels, 5, 6), ra8808_widen(pixels, 0, 5),
	};
}

static __always_inline u64 ra8808_read_r1(const u8 *line, size_t x)
{
	u64 bits = (line[x / 8] << 8 | line[(x + 3) / 8]) >> (12 - x % 8) & 0xf;

	/* Four copies, each a bit further on in its lane, bring a different pixel to bit 3 */
	return (bits * 0x0008000400020001ULL >> 3 & RA8808_QUAD(1)) * 0xff;
}

/* Pixels @x to @x + 3 of a line. With a constant @format, only its own code remains. */
static __always_inline struct ra8808_quad ra8808_read_quad(u32 format, const u8 *line, size_t x)
{
	u64 grey;

	switch (format) {
	case DRM_FORMAT_R1:
		grey = ra8808_read_r1(line, x);
		break;
	case DRM_FORMAT_R8:
		grey = ra8808_bytes_to_lanes(get_unaligned_le32(line + x));
		break;
	case DRM_FORMAT_RGB565:
		return ra8808_read_rgb565(line + 2 * x);
	default:
		return ra8808_read_xrgb8888(line + 4 * x);
	}

	return (struct ra8808_quad){ grey, grey, grey };
}

/* ITU-R BT.601 weights, in 256ths */
static __always_inline u64 ra8808_luma(struct ra8808_quad quad)
{
	return (77 * quad.r + 150 * quad.g + 29 * quad.b) >> 8 & RA8808_QUAD(0xff);
}

/* Adding this to a level carries into bit 8 if the level reaches @threshold */
static inline u64 ra8808_bias(unsigned int threshold)
{
	return 256 - threshold;
}

/* Bit 8 of a lane says whether its level reaches the threshold of that lane of @bias */
static __always_inline u64 ra8808_reaches(u64 levels, u64 bias)
{
	return (levels + bias) & RA8808_QUAD(0x100);
}

/* The same for the brightest channel */
static __always_inline u64 ra8808_peak_reaches(struct ra8808_quad quad, u64 bias)
{
	return ((quad.r + bias) | (quad.g + bias) | (quad.b + bias)) & RA8808_QUAD(0x100);
}

#endif
