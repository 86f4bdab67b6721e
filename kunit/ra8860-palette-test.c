// SPDX-License-Identifier: GPL-2.0-only
/* The RA8860's palettes and nibbles, against literal bytes and a per-pixel reference */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "../drivers/ra8860/ra8860-palette.h"

#define PIXELS	6

struct literal_case {
	const char *name;
	unsigned int colors;
	bool normally_black;
	u32 format;
	u8 pixels[4 * PIXELS];
	u8 expected[PIXELS / 2];
};

/* White, black, red, green, blue and yellow */
#define NAMED_8888 {								\
	0xff, 0xff, 0xff, 0x00, 0x00, 0x00, 0x00, 0xff, 0x00, 0x00, 0xff, 0x00,	\
	0x00, 0xff, 0x00, 0x00, 0xff, 0x00, 0x00, 0x00, 0x00, 0xff, 0xff, 0x00,	\
}

#define NAMED_565 { 0xff, 0xff, 0x00, 0x00, 0x00, 0xf8, 0xe0, 0x07, 0x1f, 0x00, 0xe0, 0xff }

static const struct literal_case literal_cases[] = {
	{ "table 7-7", 16, false, DRM_FORMAT_XRGB8888, NAMED_8888, { 0xf0, 0xc3, 0x1d } },
	{ "table 7-5", 8, false, DRM_FORMAT_XRGB8888, NAMED_8888, { 0x70, 0x53, 0x16 } },
	{ "table 7-6", 8, true, DRM_FORMAT_XRGB8888, NAMED_8888, { 0x07, 0x24, 0x61 } },
	{ "table 7-7, RGB565", 16, false, DRM_FORMAT_RGB565, NAMED_565, { 0xf0, 0xc3, 0x1d } },
	{ "table 7-6, RGB565", 8, true, DRM_FORMAT_RGB565, NAMED_565, { 0x07, 0x24, 0x61 } },
	{ "C8", 16, false, DRM_FORMAT_C8, { 1, 2, 9, 15, 16, 0xfe }, { 0x21, 0xf9, 0xe0 } },
	{ "C8, 8 colours", 8, false, DRM_FORMAT_C8, { 1, 2, 9, 15, 16, 0xfe },
	  { 0x21, 0x71, 0x60 } },
	{ "C4", 16, false, DRM_FORMAT_C4, { 0x12, 0x9f, 0x0e }, { 0x21, 0xf9, 0xe0 } },
	{
		"near colours", 16, false, DRM_FORMAT_XRGB8888,
		{
			0x10, 0x10, 0x70, 0x00, 0x90, 0x00, 0x10, 0x00, 0x10, 0x90, 0xf0, 0x00,
			0x20, 0x20, 0x20, 0x00, 0xe0, 0xe0, 0xe0, 0x00, 0xf0, 0xf0, 0x20, 0x00,
		},
		{ 0xe8, 0xf6, 0x90 },
	},
};

KUNIT_ARRAY_PARAM_DESC(literal, literal_cases, name);

static void literal_bytes(struct kunit *test)
{
	struct ra8860_frame *frame = kunit_kzalloc(test, sizeof(*frame), GFP_KERNEL);
	const struct literal_case *c = test->param_value;
	const struct plcd_image image = { .pixels = c->pixels, .format = c->format };
	struct ra8860_palette palette;

	KUNIT_ASSERT_NOT_NULL(test, frame);
	ra8860_palette_init(&palette, c->colors, c->normally_black);
	ra8860_pack(&palette, frame, &image, &DRM_RECT_INIT(0, 0, PIXELS, 1));
	KUNIT_EXPECT_MEMEQ(test, frame->rows[0], c->expected, sizeof(c->expected));
}

static u8 nibble(const struct ra8860_frame *frame, unsigned int x, unsigned int y)
{
	return x & 1 ? frame->rows[y][x / 2] / 16 : frame->rows[y][x / 2] % 16;
}

static void each_colour_is_its_own_nearest(struct kunit *test)
{
	struct ra8860_frame *frame = kunit_kzalloc(test, sizeof(*frame), GFP_KERNEL);
	__le32 pixels[RA8860_MAX_COLORS];
	const struct plcd_image image = { .pixels = (u8 *)pixels, .format = DRM_FORMAT_XRGB8888 };
	struct ra8860_palette palette;
	unsigned int kind, code;

	KUNIT_ASSERT_NOT_NULL(test, frame);
	for (kind = 0; kind < 3; kind++) {
		ra8860_palette_init(&palette, kind ? 8 : 16, kind == 2);
		for (code = 0; code < palette.colors; code++)
			pixels[code] = cpu_to_le32(palette.rgb[code]);

		ra8860_pack(&palette, frame, &image, &DRM_RECT_INIT(0, 0, palette.colors, 1));
		for (code = 0; code < palette.colors; code++)
			KUNIT_EXPECT_EQ(test, nibble(frame, code, 0), code);
	}
}

static u8 reference(const struct ra8860_palette *palette, const struct plcd_image *image,
		    unsigned int x, unsigned int y)
{
	const u8 *row = image->pixels + y * image->pitch;
	int red, green, blue, code, best = 0, least = INT_MAX;

	x += image->left;
	if (image->format == DRM_FORMAT_C8)
		return row[x] & (palette->colors - 1);
	if (image->format == DRM_FORMAT_C4)
		return (x & 1 ? row[x / 2] : row[x / 2] / 16) & (palette->colors - 1);

	if (image->format == DRM_FORMAT_RGB565) {
		red = row[2 * x + 1] / 8 * 255 / 31;
		green = (row[2 * x + 1] % 8 * 8 + row[2 * x] / 32) * 255 / 63;
		blue = row[2 * x] % 32 * 255 / 31;
	} else {
		red = row[4 * x + 2];
		green = row[4 * x + 1];
		blue = row[4 * x];
	}

	for (code = palette->colors - 1; code >= 0; code--) {
		int rgb = palette->rgb[code];
		int r = red - (rgb >> 16), g = green - (rgb >> 8 & 255), b = blue - (rgb & 255);

		if (r * r + g * g + b * b <= least) {
			least = r * r + g * g + b * b;
			best = code;
		}
	}

	return best;
}

#define BUFFER_SIZE	(2 * 4 * (RA8860_MAX_WIDTH + 16))

static void random_rectangles_change_only_themselves(struct kunit *test)
{
	static const u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_C8, DRM_FORMAT_C4,
	};
	struct ra8860_frame *frames = kunit_kcalloc(test, 2, sizeof(*frames), GFP_KERNEL);
	u8 *buffer = kunit_kmalloc(test, BUFFER_SIZE, GFP_KERNEL);
	struct ra8860_palette palette;
	unsigned int round, x, y;
	struct rnd_state random;

	KUNIT_ASSERT_TRUE(test, frames && buffer);
	prandom_seed_state(&random, 8860);

	for (round = 0; round < 64; round++) {
		const struct plcd_image image = {
			.pixels = buffer + prandom_u32_state(&random) % 4,
			.format = formats[round % ARRAY_SIZE(formats)],
			.pitch = BUFFER_SIZE / 2 - 4 - prandom_u32_state(&random) % 8,
			.left = prandom_u32_state(&random) % 8,
		};
		struct drm_rect damage = {
			.x1 = prandom_u32_state(&random) % RA8860_MAX_WIDTH,
			.y1 = round / 4 % 2,
			.y2 = 1 + (round / 4 % 4 > 0),
		};

		damage.x2 = damage.x1 + 1 +
			    prandom_u32_state(&random) % (RA8860_MAX_WIDTH - damage.x1);
		palette.colors = round / 16 % 2 ? 8 : 16;
		for (x = 0; x < palette.colors; x++)
			palette.rgb[x] = prandom_u32_state(&random) >> 8;
		prandom_bytes_state(&random, buffer, BUFFER_SIZE);
		prandom_bytes_state(&random, &frames[0], sizeof(frames[0]));
		frames[1] = frames[0];

		ra8860_pack(&palette, &frames[1], &image, &damage);

		for (y = 0; y < RA8860_ROWS; y++)
			for (x = 0; x < RA8860_MAX_WIDTH; x++) {
				bool inside = x >= damage.x1 && x < damage.x2 &&
					      y >= damage.y1 && y < damage.y2;

				KUNIT_ASSERT_EQ_MSG(test, nibble(&frames[1], x, y),
						    inside ? reference(&palette, &image, x, y) :
							     nibble(&frames[0], x, y),
						    "round %u at %u,%u", round, x, y);
			}
	}
}

static struct kunit_case ra8860_palette_cases[] = {
	KUNIT_CASE_PARAM(literal_bytes, literal_gen_params),
	KUNIT_CASE(each_colour_is_its_own_nearest),
	KUNIT_CASE(random_rectangles_change_only_themselves),
	{ }
};

static struct kunit_suite ra8860_palette_suite = {
	.name = "ra8860-palette",
	.test_cases = ra8860_palette_cases,
};

kunit_test_suite(ra8860_palette_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the RA8860 palette");
MODULE_LICENSE("GPL");
