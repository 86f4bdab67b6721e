/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels to colour codes, in the layout of the display RAM */

#ifndef RA8860_PALETTE_H
#define RA8860_PALETTE_H

#include "../kms/plcd-image.h"

struct drm_rect;

#define RA8860_MAX_CHIPS	8
#define RA8860_MAX_COLORS	16
#define RA8860_ROWS		2
#define RA8860_COLUMNS		40
#define RA8860_SEGMENTS		(2 * RA8860_COLUMNS)
#define RA8860_MAX_WIDTH	(RA8860_MAX_CHIPS * RA8860_SEGMENTS)

/**
 * struct ra8860_palette - what the glass shows for each code
 * @colors: how many codes there are, 8 or 16
 * @rgb: for each, 0xRRGGBB
 */
struct ra8860_palette {
	u32 colors;
	u32 rgb[RA8860_MAX_COLORS];
};

/**
 * struct ra8860_frame - the contents of the display RAM
 * @rows: the chips' columns side by side; the low nibble is the even segment
 */
struct ra8860_frame {
	u8 rows[RA8860_ROWS][RA8860_MAX_CHIPS * RA8860_COLUMNS];
};

void ra8860_palette_init(struct ra8860_palette *palette, unsigned int colors, bool normally_black);
void ra8860_pack(const struct ra8860_palette *palette, struct ra8860_frame *frame,
		 const struct plcd_image *image, const struct drm_rect *damage);

#endif
