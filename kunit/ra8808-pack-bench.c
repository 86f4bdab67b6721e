// SPDX-License-Identifier: GPL-2.0-only
/* Times the RA8808's conversions, and the way that the other monochrome drivers take */

#include <kunit/test.h>
#include <linux/iosys-map.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/unaligned.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "../drivers/ra8808/ra8808-pack.h"

#define WIDTH	128
#define HEIGHT	64
#define ROUNDS	5

struct fixture {
	struct ra8808_packer packer;
	struct ra8808_frame frame;
	struct plcd_image image;
	struct drm_format_conv_state conversion;
	u8 rows[WIDTH * HEIGHT / 8];
	u8 pages[WIDTH * HEIGHT / 8];
	u8 pixels[4 * RA8808_MAX_WIDTH * HEIGHT];
};

static void convert_as_ours(struct fixture *f)
{
	const struct ra8808_layout *layout = &f->packer.layout;

	ra8808_pack(&f->packer, &f->frame, &f->image,
		    &DRM_RECT_INIT(0, 0, ra8808_picture_width(layout),
				   ra8808_picture_height(layout)));
}

/* The helper makes rows of bits, and the driver then moves each bit into its page */
static void convert_with_helpers(struct fixture *f)
{
	const struct drm_framebuffer fb = {
		.format = drm_format_info(DRM_FORMAT_XRGB8888),
		.pitches = { 4 * WIDTH },
	};
	struct iosys_map to = IOSYS_MAP_INIT_VADDR(f->rows), from = IOSYS_MAP_INIT_VADDR(f->pixels);
	unsigned int pitch = WIDTH / 8, at, bit;

	drm_fb_xrgb8888_to_mono(&to, &pitch, &from, &fb, &DRM_RECT_INIT(0, 0, WIDTH, HEIGHT),
				&f->conversion);

	for (at = 0; at < sizeof(f->pages); at++) {
		const u8 *top = &f->rows[at / WIDTH * 8 * pitch + at % WIDTH / 8];
		u8 byte = 0;

		for (bit = 0; bit < 8; bit++)
			byte |= (top[bit * pitch] >> at % 8 & 1) << bit;
		f->pages[at] = byte;
	}
}

/* The least of a few rounds, as an interrupt can only add to one */
static u64 time_ns(struct fixture *f, void (*convert)(struct fixture *f))
{
	u64 least = U64_MAX;
	unsigned int round;

	for (round = 0; round < ROUNDS; round++) {
		u64 start = ktime_get_ns();

		convert(f);
		least = min(least, ktime_get_ns() - start);
	}

	return least;
}

static const struct format {
	const char *name;
	u32 fourcc;
} formats[] = {
	{ "XRGB8888", DRM_FORMAT_XRGB8888 },
	{ "ARGB8888", DRM_FORMAT_ARGB8888 },
	{ "RGB565", DRM_FORMAT_RGB565 },
	{ "R8", DRM_FORMAT_R8 },
	{ "R1", DRM_FORMAT_R1 },
};

/* Only auto's time depends on the picture, and these take it down each of its ways */
enum scene { NOISE, BLACK_AND_WHITE, TEXT_ON_COLOURS, SMOOTH_ON_BLACK, CORNER, BLOT, SCENES };

static u8 scene_grey(enum scene scene, unsigned int x, unsigned int y, u32 random)
{
	static const u8 stroke[] = { 0, 0, 80, 255, 255, 80, 0 };

	switch (scene) {
	case BLACK_AND_WHITE:
		return random % 2 * 255;
	case TEXT_ON_COLOURS:
		/* In a 5x8 font, with too many pairs for one cut */
		return 72 + (x / 5 + y / 8) % 10 * 16 + random % 2 * 16;
	case SMOOTH_ON_BLACK:
		return stroke[(x + y) % ARRAY_SIZE(stroke)];
	case CORNER:
		/* Nothing rules out text until the end */
		return x > 48 && y > 48 ? random : 0;
	case BLOT:
		/* The only border is near black, so the search for another goes everywhere */
		return x > 48 && y > 48 ? stroke[(x + y) % ARRAY_SIZE(stroke)] : 255 - x % 2 * 8;
	default:
		return random;
	}
}

static void draw(struct fixture *f, enum scene which, u32 fourcc)
{
	unsigned int width = ra8808_picture_width(&f->packer.layout), at;
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	f->image = (struct plcd_image){ f->pixels, fourcc, 4 * width };
	for (at = 0; at < WIDTH * HEIGHT; at++) {
		unsigned int x = at % width, y = at / width;
		u8 grey = scene_grey(which, x, y, prandom_u32_state(&random));
		u8 *line = f->pixels + y * f->image.pitch;

		if (fourcc == DRM_FORMAT_R1)
			line[x / 8] = line[x / 8] << 1 | grey >> 7;
		else if (fourcc == DRM_FORMAT_R8)
			line[x] = grey;
		else if (fourcc == DRM_FORMAT_RGB565)
			put_unaligned_le16((grey >> 3) * 0x0801 | grey >> 2 << 5, line + 2 * x);
		else
			memset(line + 4 * x, grey, 4);
	}
}

/* Each picture follows a different one, as auto has more to do then */
static void convert_afresh(struct fixture *f)
{
	if (f->packer.mono == RA8808_MONO_AUTO)
		memset(f->packer.automatic.last, 1, WIDTH * HEIGHT);
	convert_as_ours(f);
}

static u64 slowest_ns(struct fixture *f, const struct format *format, enum ra8808_mono mono,
		      unsigned int rotation)
{
	unsigned int scene;
	u64 most = 0;

	f->packer.layout = (struct ra8808_layout){ WIDTH, HEIGHT, rotation };
	f->packer.mono = mono;
	for (scene = 0; scene < SCENES; scene++) {
		draw(f, scene, format->fourcc);
		most = max(most, time_ns(f, convert_afresh));
	}

	return most;
}

static void time_conversions(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);
	struct rnd_state random;
	unsigned int i, mono;

	KUNIT_ASSERT_NOT_NULL(test, f);
	prandom_seed_state(&random, 1);
	for (i = 0; i < sizeof(f->pixels); i += 4)
		memset(&f->pixels[i], prandom_u32_state(&random) % 2 * 0xff, 4);

	f->packer.layout = (struct ra8808_layout){ WIDTH, HEIGHT };
	f->image = (struct plcd_image){ f->pixels, DRM_FORMAT_XRGB8888, 4 * WIDTH };
	kunit_info(test, "helpers: %llu ns\n", time_ns(f, convert_with_helpers));
	drm_format_conv_state_release(&f->conversion);

	/* Both have done the same job */
	convert_as_ours(f);
	for (i = 0; i < sizeof(f->pages); i++)
		KUNIT_ASSERT_EQ(test, f->pages[i],
				ra8808_page_byte(f->frame.columns[i % WIDTH], i / WIDTH));

	for (i = 0; i < ARRAY_SIZE(formats); i++)
		for (mono = 0; mono < RA8808_MONO_COUNT; mono++)
			kunit_info(test, "%s %s: %llu ns, turned %llu ns\n", formats[i].name,
				   ra8808_mono_names[mono], slowest_ns(f, &formats[i], mono, 0),
				   slowest_ns(f, &formats[i], mono, 270));

	f->image = (struct plcd_image){ f->pixels, DRM_FORMAT_XRGB8888, 4 * WIDTH };
	f->packer.mono = RA8808_MONO_PEAK;
	f->packer.layout = (struct ra8808_layout){ 2 * WIDTH, HEIGHT };
	f->image.pitch *= 2;
	kunit_info(test, "256 columns: %llu ns\n", time_ns(f, convert_as_ours));
}

static struct kunit_case ra8808_pack_bench_cases[] = {
	KUNIT_CASE(time_conversions),
	{ }
};

static struct kunit_suite ra8808_pack_bench_suite = {
	.name = "ra8808-pack-bench",
	.test_cases = ra8808_pack_bench_cases,
};

kunit_test_suite(ra8808_pack_bench_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Benchmark of the RA8808's conversions");
MODULE_LICENSE("GPL");
