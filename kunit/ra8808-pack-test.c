// SPDX-License-Identifier: GPL-2.0-only
/* Pixels to dots: literal bytes, and random frames against a naive reference */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "../drivers/ra8808/ra8808-pack.h"

#define MAX_PADDING	16
#define MAX_IMAGE_BYTES	((RA8808_MAX_WIDTH + 2 * MAX_PADDING) * (64 + 2 * MAX_PADDING) * 4)

struct fixture {
	struct ra8808_packer packer;
	struct ra8808_frame frame;
	struct ra8808_frame expected;
	struct rnd_state random;
	int owed[RA8808_MAX_WIDTH * 64];
	u8 pixels[MAX_IMAGE_BYTES];
};

/* An 8x2 picture with its first and last pixels and one more bright */
static const u8 xrgb8888[] = {
	0xff, 0x00, 0x00, 0x00,  0x00, 0x00, 0x00, 0xff,  0x00, 0x40, 0x00, 0x00,
	0x3f, 0x3f, 0x3f, 0x00,  [62] = 0x55, 0x00,
};

static const u8 rgb565[] = {
	0x1f, 0x00,  0x00, 0x00,  0x00, 0x02,  0xe7, 0x39,  [30] = 0x00, 0x50,
};

static const u8 r8[] = { 0xff, 0x00, 0x40, 0x3f, [15] = 0x55 };
static const u8 r1[] = { 0xa0, 0x01 };

#define SAMPLE(pixels_, format_)	{ pixels_, DRM_FORMAT_##format_, sizeof(pixels_) / 2 }

static const u8 greys[] = {
	0, 32, 64, 96, 128, 160, 192, 255,
	0, 32, 64, 96, 128, 160, 192, 255,
};

/* Blue, green, red, cyan, magenta, yellow, white, black */
static const u8 primaries[64] = {
	0xff, 0, 0, 0,  0, 0xff, 0, 0,  0, 0, 0xff, 0,  0xff, 0xff, 0, 0,
	0xff, 0, 0xff, 0,  0, 0xff, 0xff, 0,  0xff, 0xff, 0xff, 0,
};

struct literal_case {
	const char *name;
	struct plcd_image image;
	struct ra8808_layout layout;
	enum ra8808_mono mono;
	u8 threshold;
	u8 page0[8];
};

static const struct literal_case literal_cases[] = {
	{ "xrgb8888", SAMPLE(xrgb8888, XRGB8888), { 8, 2 }, .page0 = { 1, 0, 1, 0, 0, 0, 0, 2 } },
	{ "rgb565", SAMPLE(rgb565, RGB565), { 8, 2 }, .page0 = { 1, 0, 1, 0, 0, 0, 0, 2 } },
	{ "r8", SAMPLE(r8, R8), { 8, 2 }, .page0 = { 1, 0, 1, 0, 0, 0, 0, 2 } },
	{ "r1", SAMPLE(r1, R1), { 8, 2 }, .page0 = { 1, 0, 1, 0, 0, 0, 0, 2 } },
	{ "rotate 90", SAMPLE(r1, R1), { 2, 8, 90 }, .page0 = { 0x80, 0x05 } },
	{ "rotate 180", SAMPLE(r1, R1), { 8, 2, 180 }, .page0 = { 1, 0, 0, 0, 0, 2, 0, 2 } },
	{ "rotate 270", SAMPLE(r1, R1), { 2, 8, 270 }, .page0 = { 0xa0, 0x01 } },
	{ "flip x", SAMPLE(r1, R1), { 8, 2, .flip_x = true }, .page0 = { 2, 0, 0, 0, 0, 1, 0, 1 } },
	{ "flip y", SAMPLE(r1, R1), { 8, 2, .flip_y = true }, .page0 = { 2, 0, 2, 0, 0, 0, 0, 1 } },
	{ "flip x at 90", SAMPLE(r1, R1), { 2, 8, 90, .flip_x = true }, .page0 = { 0x05, 0x80 } },
	{ "invert", SAMPLE(r1, R1), { 8, 2, .invert = true }, .page0 = { 2, 3, 2, 3, 3, 3, 3, 1 } },
	{ "peak", SAMPLE(primaries, XRGB8888), { 8, 2 }, .page0 = { 1, 1, 1, 1, 1, 1, 1, 0 } },
	{ "luma", SAMPLE(primaries, XRGB8888), { 8, 2 }, RA8808_MONO_LUMA,
	  .page0 = { 0, 1, 0, 1, 0, 1, 1, 0 } },
	{ "threshold", SAMPLE(greys, R8), { 8, 2 }, RA8808_MONO_PEAK, 160,
	  .page0 = { 0, 0, 0, 0, 0, 3, 3, 3 } },
	{ "ordered", SAMPLE(greys, R8), { 8, 2 }, RA8808_MONO_ORDERED,
	  .page0 = { 0, 0, 1, 0, 1, 3, 1, 3 } },
	{ "floyd-steinberg", SAMPLE(greys, R8), { 8, 2 }, RA8808_MONO_FLOYD_STEINBERG,
	  .page0 = { 0, 0, 0, 1, 2, 1, 3, 3 } },
};

KUNIT_ARRAY_PARAM_DESC(literal, literal_cases, name);

static void pack_all(struct fixture *f, const struct plcd_image *image)
{
	const struct drm_rect all = DRM_RECT_INIT(0, 0, ra8808_picture_width(&f->packer.layout),
						  ra8808_picture_height(&f->packer.layout));

	ra8808_pack(&f->packer, &f->frame, image, &all);
}

static void gives_the_literal_bytes(struct kunit *test)
{
	const struct literal_case *c = test->param_value;
	struct fixture *f = test->priv;
	unsigned int x;

	f->packer.layout = c->layout;
	f->packer.mono = c->mono;
	f->packer.threshold = c->threshold;
	pack_all(f, &c->image);

	for (x = 0; x < ARRAY_SIZE(c->page0); x++)
		KUNIT_EXPECT_EQ_MSG(test, f->frame.columns[x], c->page0[x], "column %u", x);
}

static void row_n_is_bit_n_mod_8_of_page_n_div_8(struct kunit *test)
{
	struct fixture *f = test->priv;
	const struct plcd_image image = { f->pixels, DRM_FORMAT_R8, 256 };

	f->packer.layout = (struct ra8808_layout){ 256, 64 };
	f->pixels[9 * 256 + 70] = 0xff;
	f->pixels[63 * 256 + 255] = 0xff;
	pack_all(f, &image);

	KUNIT_EXPECT_EQ(test, ra8808_page_byte(f->frame.columns[70], 1), 0x02);
	KUNIT_EXPECT_EQ(test, ra8808_page_byte(f->frame.columns[255], 7), 0x80);
}

static unsigned int dots_for_grey(struct fixture *f, u8 grey)
{
	const struct plcd_image image = { f->pixels, DRM_FORMAT_R8, 64 };
	unsigned int x, dots = 0;

	f->packer.layout = (struct ra8808_layout){ 64, 64 };
	memset(f->pixels, grey, 64 * 64);
	pack_all(f, &image);
	for (x = 0; x < 64; x++)
		dots += hweight64(f->frame.columns[x]);

	return dots;
}

static void dithering_keeps_black_white_and_proportion(struct kunit *test)
{
	static const u8 thresholds[] = { 1, 40, 128, 200, 255 };
	struct fixture *f = test->priv;
	int mono, grey, i;

	for (mono = RA8808_MONO_ORDERED; mono <= RA8808_MONO_FLOYD_STEINBERG; mono++) {
		f->packer.mono = mono;
		f->packer.threshold = 0;
		for (grey = 0; grey < 256; grey += 15)
			KUNIT_EXPECT_LE(test, abs((int)dots_for_grey(f, grey) - grey * 4096 / 255),
					64);

		for (i = 0; i < ARRAY_SIZE(thresholds); i++) {
			f->packer.threshold = thresholds[i];
			KUNIT_EXPECT_EQ(test, dots_for_grey(f, 0), 0);
			KUNIT_EXPECT_EQ(test, dots_for_grey(f, 255), 4096);
		}

		f->packer.threshold = 40;
		KUNIT_EXPECT_LE(test, abs((int)dots_for_grey(f, 40) - 2048), 64);
	}
}

static const struct random_case {
	const char *name;
	u32 format;
	unsigned int bits;
} random_cases[] = {
	{ "XRGB8888", DRM_FORMAT_XRGB8888, 32 },
	{ "ARGB8888", DRM_FORMAT_ARGB8888, 32 },
	{ "RGB565", DRM_FORMAT_RGB565, 16 },
	{ "R8", DRM_FORMAT_R8, 8 },
	{ "R1", DRM_FORMAT_R1, 1 },
};

KUNIT_ARRAY_PARAM_DESC(random, random_cases, name);

static int reference_level(const struct plcd_image *image, enum ra8808_mono mono, int x, int y)
{
	const u8 *line = image->pixels + y * image->pitch;
	int r, g, b;

	x += image->left;
	if (image->format == DRM_FORMAT_R1)
		return (line[x / 8] >> (7 - x % 8) & 1) * 255;
	if (image->format == DRM_FORMAT_R8)
		return line[x];

	if (image->format == DRM_FORMAT_RGB565) {
		int pixel = line[2 * x] + 256 * line[2 * x + 1];

		r = pixel / 2048 * 33 / 4;
		g = pixel / 32 % 64 * 65 / 16;
		b = pixel % 32 * 33 / 4;
	} else {
		b = line[4 * x];
		g = line[4 * x + 1];
		r = line[4 * x + 2];
	}

	return mono == RA8808_MONO_PEAK ? max3(r, g, b) : (77 * r + 150 * g + 29 * b) / 256;
}

/* The matrix of side 2n is four copies of that of side n */
static int reference_bayer(int side, int x, int y)
{
	static const int corner[2][2] = { { 0, 2 }, { 3, 1 } };

	if (side == 1)
		return 0;
	side /= 2;

	return 4 * reference_bayer(side, x % side, y % side) + corner[y / side][x / side];
}

static void reference_owe(struct fixture *f, int x, int y, int sixteenths)
{
	int width = ra8808_picture_width(&f->packer.layout);

	if (x >= 0 && x < width && y < ra8808_picture_height(&f->packer.layout))
		f->owed[y * width + x] += sixteenths;
}

static bool reference_is_bright(struct fixture *f, int level, int x, int y)
{
	int knee = f->packer.threshold ?: f->packer.mono == RA8808_MONO_PEAK ? 64 : 128;
	int error;

	if (f->packer.mono == RA8808_MONO_PEAK || f->packer.mono == RA8808_MONO_LUMA)
		return level >= knee;

	if (level < knee)
		level = level * 128 / knee;
	else if (level < 255)
		level = 128 + (level - knee) * 127 / (255 - knee);

	if (f->packer.mono == RA8808_MONO_ORDERED)
		return level >= 2 + 4 * reference_bayer(8, x % 8, y % 8);

	level += f->owed[y * ra8808_picture_width(&f->packer.layout) + x] / 16;
	error = level < 128 ? level : level - 255;
	reference_owe(f, x + 1, y, 7 * error);
	reference_owe(f, x - 1, y + 1, 3 * error);
	reference_owe(f, x, y + 1, 5 * error);
	reference_owe(f, x + 1, y + 1, error);

	return level >= 128;
}

static void reference_set_dot(struct fixture *f, int x, int y, bool bright)
{
	const struct ra8808_layout *layout = &f->packer.layout;
	int width = ra8808_picture_width(layout), height = ra8808_picture_height(layout);
	int turned;

	for (turned = 0; turned < layout->rotation; turned += 90) {
		swap(x, y);
		swap(width, height);
		x = width - 1 - x;
	}
	if (layout->flip_x)
		x = width - 1 - x;
	if (layout->flip_y)
		y = height - 1 - y;

	f->expected.columns[x] &= ~BIT_ULL(y);
	f->expected.columns[x] |= (u64)(bright ^ layout->invert) << y;
}

static unsigned int below(struct fixture *f, unsigned int limit)
{
	return prandom_u32_state(&f->random) % limit;
}

static void check_random_frame(struct kunit *test, enum ra8808_mono mono, unsigned int rotation,
			       unsigned int round)
{
	const struct random_case *c = test->param_value;
	struct fixture *f = test->priv;
	struct plcd_image image = { f->pixels + below(f, 4), c->format };
	int width, height, x, y;
	struct drm_rect rect;

	f->packer.mono = mono;
	f->packer.threshold = round % 2 ? below(f, 256) : 0;
	f->packer.layout = (struct ra8808_layout){
		64 + round % 4 * 64, round / 4 % 2 ? 48 : 64, rotation,
		below(f, 2), below(f, 2), below(f, 2),
	};
	width = ra8808_picture_width(&f->packer.layout);
	height = ra8808_picture_height(&f->packer.layout);

	image.left = below(f, MAX_PADDING);
	image.pitch = DIV_ROUND_UP((image.left + width) * c->bits, 8) + below(f, MAX_PADDING);
	prandom_bytes_state(&f->random, f->pixels, image.pitch * height + 4);
	prandom_bytes_state(&f->random, &f->frame, sizeof(f->frame));
	f->expected = f->frame;

	drm_rect_init(&rect, 0, 0, width, height);
	if (round % 5) {
		rect.x1 = below(f, width);
		rect.y1 = below(f, height);
		rect.x2 = rect.x1 + 1 + below(f, width - rect.x1);
		rect.y2 = rect.y1 + 1 + below(f, height - rect.y1);
	}
	ra8808_pack(&f->packer, &f->frame, &image, &rect);

	if (mono == RA8808_MONO_FLOYD_STEINBERG)
		drm_rect_init(&rect, 0, 0, width, height);
	memset(f->owed, 0, sizeof(f->owed));
	for (y = rect.y1; y < rect.y2; y++) {
		for (x = rect.x1; x < rect.x2; x++) {
			int level = reference_level(&image, mono, x, y);

			reference_set_dot(f, x, y, reference_is_bright(f, level, x, y));
		}
	}

	KUNIT_ASSERT_MEMEQ_MSG(test, &f->frame, &f->expected, sizeof(f->frame),
			       "%s at %u, round %u, " DRM_RECT_FMT, ra8808_mono_names[mono],
			       rotation, round, DRM_RECT_ARG(&rect));
}

static void matches_the_reference(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int mono, rotation, round;

	prandom_seed_state(&f->random, 8808 + test->param_index);
	/* auto has a suite of its own */
	for (mono = 0; mono < RA8808_MONO_AUTO; mono++)
		for (rotation = 0; rotation < 360; rotation += 90)
			for (round = 0; round < 24; round++)
				check_random_frame(test, mono, rotation, round);
}

static int ra8808_pack_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct fixture), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

static struct kunit_case ra8808_pack_cases[] = {
	KUNIT_CASE_PARAM(gives_the_literal_bytes, literal_gen_params),
	KUNIT_CASE(row_n_is_bit_n_mod_8_of_page_n_div_8),
	KUNIT_CASE(dithering_keeps_black_white_and_proportion),
	KUNIT_CASE_PARAM(matches_the_reference, random_gen_params),
	{ }
};

static struct kunit_suite ra8808_pack_suite = {
	.name = "ra8808-pack",
	.init = ra8808_pack_init,
	.test_cases = ra8808_pack_cases,
};

kunit_test_suite(ra8808_pack_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the RA8808 pixel conversion");
MODULE_LICENSE("GPL");
