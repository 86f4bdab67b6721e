// SPDX-License-Identifier: GPL-2.0-only
/* What mono=auto promises, on seeded pictures */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "../drivers/ra8808/ra8808-pack.h"

#define WIDTH	128
#define HEIGHT	64
#define TOTAL	(WIDTH * HEIGHT)

#define BLUE	0x0000aa
#define WHITE	0xffffff

static const u32 vga[16] = {
	0x000000, 0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0xaa00aa, 0x00aaaa, 0xaaaaaa,
	0x555555, 0xff5555, 0x55ff55, 0xffff55, 0x5555ff, 0xff55ff, 0x55ffff, 0xffffff,
};

struct fixture {
	struct ra8808_packer packer;
	struct ra8808_packer peak;
	struct ra8808_frame frame;
	struct ra8808_frame other;
	struct rnd_state random;
	__le32 pixels[TOTAL];
};

static unsigned int below(struct fixture *f, unsigned int limit)
{
	return prandom_u32_state(&f->random) % limit;
}

static void fill(struct fixture *f, int left, int top, int width, int height, u32 colour)
{
	int x, y;

	for (y = top; y < top + height; y++)
		for (x = left; x < left + width; x++)
			f->pixels[y * WIDTH + x] = cpu_to_le32(colour);
}

static void draw_cell(struct fixture *f, int left, int top, int width, int height, u32 ink,
		      u32 paper)
{
	int i;

	fill(f, left, top, width, height, paper);
	for (i = 0; i < width * height / 3; i++)
		fill(f, left + below(f, width), top + below(f, height), 1, 1, ink);
}

static void pack(struct fixture *f, struct ra8808_packer *packer, struct ra8808_frame *frame)
{
	unsigned int width = ra8808_picture_width(&packer->layout);
	const struct plcd_image image = { (u8 *)f->pixels, DRM_FORMAT_XRGB8888, 4 * width };

	ra8808_pack(packer, frame, &image,
		    &DRM_RECT_INIT(0, 0, width, ra8808_picture_height(&packer->layout)));
}

/* Returns how many dots have changed */
static unsigned int show(struct fixture *f)
{
	unsigned int x, changed = 0;

	f->other = f->frame;
	pack(f, &f->packer, &f->frame);
	for (x = 0; x < WIDTH; x++)
		changed += hweight64(f->frame.columns[x] ^ f->other.columns[x]);

	return changed;
}

static bool dot(struct fixture *f, int x, int y)
{
	return f->frame.columns[x] >> y & 1;
}

static bool is_as_peak(struct fixture *f)
{
	show(f);
	f->peak.layout = f->packer.layout;
	pack(f, &f->peak, &f->other);

	return !memcmp(&f->frame, &f->other, sizeof(f->frame));
}

/* In the area, two pixels have the same dot just if they have the same colour */
static bool is_legible(struct fixture *f, int left, int top, int width, int height)
{
	__le32 corner = f->pixels[top * WIDTH + left];
	bool lit = dot(f, left, top);
	int x, y;

	for (y = top; y < top + height; y++)
		for (x = left; x < left + width; x++)
			if (dot(f, x, y) != (f->pixels[y * WIDTH + x] == corner ? lit : !lit))
				return false;

	return true;
}

static void black_and_white_is_as_peak(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int round, at;

	for (round = 0; round <= 16; round++) {
		f->packer.layout = (struct ra8808_layout){
			WIDTH, HEIGHT, round % 4 * 90, below(f, 2), below(f, 2), below(f, 2),
		};
		for (at = 0; at < TOTAL; at++)
			f->pixels[at] = cpu_to_le32(below(f, 16) < round ? WHITE : 0);
		KUNIT_ASSERT_TRUE_MSG(test, is_as_peak(f), "round %u", round);
	}
}

static void colours_on_black_are_as_peak(struct kunit *test)
{
	struct fixture *f = test->priv;
	int round, x, y, edge;

	for (round = 0; round < 8; round++) {
		/* Characters that touch their neighbours */
		fill(f, 0, 0, WIDTH, HEIGHT, 0);
		for (y = 0; y < HEIGHT; y += 8)
			for (x = 0; x + 6 <= WIDTH; x += 6)
				draw_cell(f, x, y, 6, 8, vga[below(f, 16)], 0);
		KUNIT_ASSERT_TRUE_MSG(test, is_as_peak(f), "text, round %d", round);

		/* Shapes of any colour, whose edges are smoothed */
		fill(f, 0, 0, WIDTH, HEIGHT, 0);
		for (y = 0; y + 21 <= HEIGHT; y += 21) {
			for (x = 0; x + 21 <= WIDTH; x += 21) {
				u32 colour = round % 2 ? WHITE : below(f, WHITE);

				for (edge = 1; edge <= 3; edge++)
					fill(f, x + edge, y + edge, 20 - 2 * edge, 20 - 2 * edge,
					     (colour >> 2 & 0x3f3f3f) * (edge == 3 ? 4 : edge + 1));
			}
		}
		KUNIT_ASSERT_TRUE_MSG(test, is_as_peak(f), "shapes, round %d", round);
	}
}

static void every_cell_of_a_motley_console_is_legible(struct kunit *test)
{
	static const u8 fonts[][2] = {
		{ 4, 6 }, { 5, 8 }, { 6, 8 }, { 6, 10 }, { 6, 11 }, { 6, 12 }, { 7, 14 }, { 8, 8 },
		{ 8, 13 }, { 8, 14 }, { 8, 16 },
	};
	struct fixture *f = test->priv;
	int round, x, y;

	for (round = 0; round < 4 * ARRAY_SIZE(fonts); round++) {
		int width = fonts[round / 4][0], height = fonts[round / 4][1];

		fill(f, 0, 0, WIDTH, HEIGHT, 0);
		for (y = 0; y + height <= HEIGHT; y += height)
			for (x = 0; x + width <= WIDTH; x += width)
				draw_cell(f, x, y, width, height, vga[below(f, 16)],
					  vga[below(f, 16)]);
		show(f);

		for (y = 0; y + height <= HEIGHT; y += height)
			for (x = 0; x + width <= WIDTH; x += width)
				KUNIT_ASSERT_TRUE_MSG(test, is_legible(f, x, y, width, height),
						      "%dx%d at %d,%d", width, height, x, y);
	}
}

/* Cells of 6x8 fit this picture too, and would draw a stripe where the bar ends */
static void the_end_of_a_bar_is_no_character(struct kunit *test)
{
	struct fixture *f = test->priv;
	int x;

	fill(f, 10, 8, 70, 8, BLUE);
	for (x = 25; x < 65; x += 5)
		draw_cell(f, x, 8, 5, 8, WHITE, BLUE);
	show(f);

	for (x = 0; x + 5 <= WIDTH; x += 5)
		KUNIT_EXPECT_TRUE_MSG(test, is_legible(f, x, 8, 5, 8), "at %d", x);
}

/* Cells of 6x8 fit this one too, but end before the character does */
static void the_last_column_of_a_wide_font_is_whole(struct kunit *test)
{
	struct fixture *f = test->priv;

	fill(f, 0, 0, WIDTH, HEIGHT, BLUE);
	show(f);
	draw_cell(f, WIDTH - 8, 8, 8, 8, WHITE, BLUE);
	show(f);

	KUNIT_EXPECT_TRUE(test, is_legible(f, 0, 0, WIDTH, HEIGHT));
}

static void typing_on_a_coloured_screen_never_flips_it(struct kunit *test)
{
	struct fixture *f = test->priv;
	int cell, x, y;

	fill(f, 0, 0, WIDTH, HEIGHT, BLUE);
	show(f);

	/* Fills the screen, then blanks it to black cell by cell */
	for (cell = 0; cell < 2 * 21 * 8; cell++) {
		x = cell % 21 * 6;
		y = cell / 21 % 8 * 8;
		if (cell < 21 * 8)
			draw_cell(f, x, y, 6, 8, WHITE, BLUE);
		else
			fill(f, x, y, 6, 8, 0);

		KUNIT_ASSERT_LE_MSG(test, show(f), TOTAL / 4 + 5 * 6 * 8, "cell %d", cell);
		KUNIT_ASSERT_TRUE_MSG(test, is_legible(f, x, y, 6, 8), "cell %d", cell);
	}
	KUNIT_EXPECT_TRUE(test, is_as_peak(f));
}

static void a_small_label_shows_without_flipping_its_background(struct kunit *test)
{
	struct fixture *f = test->priv;

	fill(f, 0, 0, WIDTH, HEIGHT, 0x2196f3);
	show(f);

	/* With a third colour, so that it is not taken for a console */
	fill(f, 40, 20, 12, 12, 0x40a4f4);
	fill(f, 41, 21, 10, 10, WHITE);
	KUNIT_EXPECT_EQ(test, show(f), 100);
	KUNIT_EXPECT_EQ(test, show(f), 0);

	fill(f, 40, 20, 12, 12, 0x2196f3);
	KUNIT_EXPECT_EQ(test, show(f), 100);
}

/* Three bands, whose two borders have nearly the same contrast */
static void a_blinking_mark_does_not_toggle_a_tie(struct kunit *test)
{
	struct fixture *f = test->priv;
	int blink;

	fill(f, 0, 0, WIDTH, HEIGHT, 0x505050);
	fill(f, 60, 0, 3, HEIGHT, 0xa0a0a0);
	fill(f, 63, 0, 65, HEIGHT, 0xf0f0f0);
	fill(f, 61, 0, 1, 1, 0xa1a1a1);
	show(f);

	for (blink = 0; blink < 4; blink++) {
		fill(f, 20, 20, 2, 2, blink % 2 ? 0x505050 : 0xa0a0a0);
		fill(f, 100, 20, 2, 2, blink % 2 ? 0xa0a0a0 : 0xf0f0f0);
		KUNIT_EXPECT_LE(test, show(f), 8);
	}
}

static int ra8808_pack_auto_init(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;

	f->packer.layout = (struct ra8808_layout){ WIDTH, HEIGHT };
	f->packer.mono = RA8808_MONO_AUTO;
	prandom_seed_state(&f->random, 8808);
	test->priv = f;

	return 0;
}

static struct kunit_case ra8808_pack_auto_cases[] = {
	KUNIT_CASE(black_and_white_is_as_peak),
	KUNIT_CASE(colours_on_black_are_as_peak),
	KUNIT_CASE(every_cell_of_a_motley_console_is_legible),
	KUNIT_CASE(the_end_of_a_bar_is_no_character),
	KUNIT_CASE(the_last_column_of_a_wide_font_is_whole),
	KUNIT_CASE(typing_on_a_coloured_screen_never_flips_it),
	KUNIT_CASE(a_small_label_shows_without_flipping_its_background),
	KUNIT_CASE(a_blinking_mark_does_not_toggle_a_tie),
	{ }
};

static struct kunit_suite ra8808_pack_auto_suite = {
	.name = "ra8808-pack-auto",
	.init = ra8808_pack_auto_init,
	.test_cases = ra8808_pack_auto_cases,
};

kunit_test_suite(ra8808_pack_auto_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the RA8808's mono=auto");
MODULE_LICENSE("GPL");
