/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels to dots, in the layout of the display RAM */

#ifndef RA8808_PACK_H
#define RA8808_PACK_H

#include <linux/types.h>

#include "../kms/plcd-image.h"
#include "ra8808-auto.h"
#include "ra8808-frame.h"

struct drm_rect;

enum ra8808_mono {
	RA8808_MONO_PEAK,
	RA8808_MONO_LUMA,
	RA8808_MONO_ORDERED,
	RA8808_MONO_FLOYD_STEINBERG,
	RA8808_MONO_AUTO,
	RA8808_MONO_COUNT,
};

/* After the modes comes the word with which sysfs takes back a choice */
extern const char * const ra8808_mono_names[RA8808_MONO_COUNT + 1];

/**
 * struct ra8808_layout - how the picture lies on the glass
 * @width: columns of the glass
 * @height: rows of the glass
 * @rotation: degrees by which the picture is turned clockwise on the glass
 * @flip_x: the glass's columns are reversed, whatever the rotation
 * @flip_y: the glass's rows are reversed, whatever the rotation
 * @invert: dark pixels are the driven dots
 */
struct ra8808_layout {
	u32 width;
	u32 height;
	u32 rotation;
	bool flip_x;
	bool flip_y;
	bool invert;
};

/**
 * struct ra8808_packer - the settings of a conversion, and its working space
 * @layout: how the picture lies on the glass
 * @mono: the way to monochrome
 * @threshold: the level at which half of the pixels, or all without dithering,
 *	count as bright; 0 for the default of @mono
 * @tone: for dithering, maps levels so that @threshold becomes mid grey
 * @bias: the thresholds of a tile, as two words of lanes for each row
 * @dots: for each column of the glass, its pages, before any reversal
 * @owed: sixteenths of a level that Floyd-Steinberg owes to the next row
 * @greys: the picture, for the modes that need all of it
 * @automatic: the state of auto
 */
struct ra8808_packer {
	struct ra8808_layout layout;
	enum ra8808_mono mono;
	u8 threshold;
	u8 tone[256];
	u64 bias[2 * 8];
	u8 dots[RA8808_MAX_WIDTH * RA8808_PAGES];
	int owed[RA8808_MAX_WIDTH + 1];
	struct ra8808_greys greys;
	struct ra8808_auto automatic;
};

static inline bool ra8808_is_sideways(const struct ra8808_layout *layout)
{
	return layout->rotation == 90 || layout->rotation == 270;
}

static inline unsigned int ra8808_picture_width(const struct ra8808_layout *layout)
{
	return ra8808_is_sideways(layout) ? layout->height : layout->width;
}

static inline unsigned int ra8808_picture_height(const struct ra8808_layout *layout)
{
	return ra8808_is_sideways(layout) ? layout->width : layout->height;
}

u8 ra8808_threshold(const struct ra8808_packer *packer);
void ra8808_pack(struct ra8808_packer *packer, struct ra8808_frame *frame,
		 const struct plcd_image *image, const struct drm_rect *damage);

#endif
