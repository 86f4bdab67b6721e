// SPDX-License-Identifier: GPL-2.0-only
/* The address of each cell of each RW1063 geometry, and what the screen in memory shows */

#include <kunit/test.h>
#include <linux/module.h>

#include "../drivers/text/rw1063-screen.h"

/* @starts has the address of each row, or of each half of a split one */
struct geometry_case {
	const char *name;
	struct rw1063_geometry geometry;
	u8 starts[4];
};

static const struct geometry_case geometry_cases[] = {
	{ "8x1", { 8, 1 }, { 0x00 } },
	{ "8x2", { 8, 2 }, { 0x00, 0x40 } },
	{ "16x1", { 16, 1 }, { 0x00 } },
	{ "16x1 split", { 16, 1, true }, { 0x00, 0x40 } },
	{ "16x2", { 16, 2 }, { 0x00, 0x40 } },
	{ "20x2", { 20, 2 }, { 0x00, 0x40 } },
	{ "24x2", { 24, 2 }, { 0x00, 0x40 } },
	{ "40x2", { 40, 2 }, { 0x00, 0x40 } },
	{ "16x4", { 16, 4 }, { 0x00, 0x40, 0x10, 0x50 } },
	{ "20x4", { 20, 4 }, { 0x00, 0x40, 0x14, 0x54 } },
};

KUNIT_ARRAY_PARAM_DESC(geometry, geometry_cases, name);

struct fixture {
	struct rw1063_screen screen;
	struct rw1063_view view;
};

static struct fixture *start(struct kunit *test, struct rw1063_geometry geometry)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	f->screen.geometry = geometry;
	rw1063_screen_reset(&f->screen);

	return f;
}

static void each_cell_has_its_address(struct kunit *test)
{
	const struct geometry_case *c = test->param_value;
	unsigned int width = c->geometry.width, run = c->geometry.split ? width / 2 : width;
	struct fixture *f = start(test, c->geometry);
	unsigned int cell;

	for (cell = 0; cell < width * c->geometry.height; cell++) {
		int address = c->starts[cell / run] + cell % run;

		rw1063_screen_goto(&f->screen, cell % width, cell / width);
		rw1063_screen_view(&f->screen, &f->view);
		KUNIT_EXPECT_TRUE(test, f->view.modes.cursor);
		KUNIT_EXPECT_EQ(test, f->view.cursor_address, address);
		KUNIT_EXPECT_EQ(test,
				rw1063_cell_address(&c->geometry, f->view.modes.two_lines, cell),
				address);
		rw1063_screen_put(&f->screen, 100 + cell);
	}

	rw1063_screen_view(&f->screen, &f->view);
	for (cell = 0; cell < width * c->geometry.height; cell++)
		KUNIT_EXPECT_EQ(test, f->view.cells[cell], 100 + cell);
}

static void type(struct fixture *f, unsigned int y, const char *text)
{
	rw1063_screen_goto(&f->screen, 0, y);
	while (*text)
		rw1063_screen_put(&f->screen, *text++);
}

static void expect_cells(struct kunit *test, struct fixture *f, const char *cells)
{
	rw1063_screen_view(&f->screen, &f->view);
	KUNIT_EXPECT_MEMEQ(test, f->view.cells, cells, strlen(cells));
}

static void a_shift_crosses_the_split(struct kunit *test)
{
	struct fixture *f = start(test, (struct rw1063_geometry){ 16, 1, true });

	type(f, 0, "0123456789abcdef");
	rw1063_screen_shift(&f->screen, false);
	expect_cells(test, f, "123456789abcdef ");
	rw1063_screen_shift(&f->screen, true);
	rw1063_screen_shift(&f->screen, true);
	expect_cells(test, f, " 0123456789abcde");
	KUNIT_EXPECT_FALSE(test, f->view.modes.cursor);
}

static void one_line_mode_drives_every_other_row(struct kunit *test)
{
	struct fixture *f = start(test, (struct rw1063_geometry){ 2, 4 });

	type(f, 0, "ab");
	type(f, 1, "cd");
	type(f, 2, "ef");
	type(f, 3, "gh");
	f->screen.modes.two_lines = false;
	expect_cells(test, f, "ab  ef  ");
	KUNIT_EXPECT_EQ(test, rw1063_cell_address(&f->screen.geometry, false, 2), RW1063_NOWHERE);
}

static void glyphs_take_pairs_of_digits(struct kunit *test)
{
	static const u8 expected[] = { 0x0a, 0x1f, 0x00, 0x04, 0x05, 0x06, 0x07, 0x08, 0x11, 0x00 };
	struct fixture *f = start(test, (struct rw1063_geometry){ 8, 2 });

	rw1063_screen_define(&f->screen, 6, "0a1F00040506070809;");
	rw1063_screen_define(&f->screen, 7, "11;");
	rw1063_screen_define(&f->screen, 8, "ffff;");
	KUNIT_EXPECT_MEMEQ(test, &f->screen.cgram[6 * 8], expected, sizeof(expected));
	KUNIT_EXPECT_EQ(test, f->screen.address, 0);
}

static struct kunit_case rw1063_screen_cases[] = {
	KUNIT_CASE_PARAM(each_cell_has_its_address, geometry_gen_params),
	KUNIT_CASE(a_shift_crosses_the_split),
	KUNIT_CASE(one_line_mode_drives_every_other_row),
	KUNIT_CASE(glyphs_take_pairs_of_digits),
	{ }
};

static struct kunit_suite rw1063_screen_suite = {
	.name = "rw1063-screen",
	.test_cases = rw1063_screen_cases,
};

kunit_test_suite(rw1063_screen_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the RW1063's addressing");
MODULE_LICENSE("GPL");
