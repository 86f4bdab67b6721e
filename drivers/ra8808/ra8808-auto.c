// SPDX-License-Identifier: GPL-2.0-only
/*
 * mono=auto. A level is 0 where peak sees black, and the luma elsewhere, so a
 * cut at 1 gives peak's dots. If colours are drawn on other colours, the cut
 * goes where it shows the most contrast. No one cut suits every pair on a
 * console, so text that it hides is then redrawn cell by cell.
 */

#include <linux/array_size.h>
#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>
#include <linux/wordpart.h>

#include "ra8808-auto.h"

#define RA8808_PEAK_CUT		1
/* So few places with a hidden border are no reason to leave peak; a small letter has more */
#define RA8808_STRAY_BORDER	4

/* Fonts of the kernel and of console-setup, the likeliest first; wider ones are two of these */
static const struct ra8808_font {
	u8 width, height;
} ra8808_fonts[] = {
	{ 6, 8 }, { 5, 8 }, { 8, 16 }, { 8, 8 }, { 6, 10 }, { 6, 11 }, { 6, 12 }, { 8, 13 },
	{ 7, 14 }, { 8, 14 }, { 4, 6 },
};

struct ra8808_text {
	struct ra8808_font font;
	unsigned int cells;
};

struct ra8808_place {
	size_t x, y;
};

/* 1 in each byte that is not 0 */
static u64 ra8808_nonzero(u64 bytes)
{
	return (((bytes & 0x7f * RA8808_LANES) + 0x7f * RA8808_LANES) | bytes) >> 7 & RA8808_LANES;
}

static unsigned int ra8808_sum_bytes(u64 bytes)
{
	return bytes * RA8808_LANES >> 56;
}

/* Returns how many pixels differ from the last picture's */
static unsigned int ra8808_remember(struct ra8808_auto *state, const struct ra8808_greys *greys)
{
	size_t at, total = greys->width * greys->height;
	unsigned int changed = 0;

	for (at = 0; at < total; at += sizeof(u64)) {
		u64 now = get_unaligned_le64(greys->levels + at);
		u64 before = get_unaligned_le64(state->last + at);

		if (now != before) {
			changed += ra8808_sum_bytes(ra8808_nonzero(now ^ before));
			put_unaligned_le64(now, state->last + at);
		}
	}

	return changed;
}

/* Past an edge of the picture, a pixel is its own neighbour */
static void ra8808_sum_row(u64 *sums, const struct ra8808_greys *greys, unsigned int y)
{
	size_t width = greys->width, x;
	const u8 *row = greys->levels + y * width;
	const u8 *up = y ? row - width : row, *down = y + 1 < greys->height ? row + width : row;
	u64 left = row[0], here = left, right = 0;
	int i;

	for (x = 0; x < width; x += 8, row += 8, up += 8, down += 8) {
#pragma GCC unroll 8
		for (i = 0; i < 8; i++) {
			right = i == 7 && x + 8 == width ? here : row[i + 1];
			sums[here] += BIT_ULL(32) + left + right + up[i] + down[i];
			left = here;
			here = right;
		}
	}
}

/*
 * Add up, over the pixels below a cut, how much brighter each neighbour is. The
 * steps between two such pixels cancel, which leaves those across the cut. So
 * one pass prices every cut. Returns the best, or the lowest of equals.
 */
static u8 ra8808_best_cut(struct ra8808_auto *state, const struct ra8808_greys *greys)
{
	unsigned int y, level, best = RA8808_PEAK_CUT;

	memset(state->sums, 0, sizeof(state->sums));
	for (y = 0; y < greys->height; y++)
		ra8808_sum_row(state->sums, greys, y);

	for (level = 0; level < U8_MAX; level++) {
		u32 pixels = upper_32_bits(state->sums[level]);
		u32 steps = lower_32_bits(state->sums[level]) - 4 * level * pixels;

		state->below[level + 1] = state->below[level] + pixels;
		state->contrast[level + 1] = state->contrast[level] + steps;
		if (state->contrast[level + 1] > state->contrast[best])
			best = level + 1;
	}

	return best;
}

/*
 * Fails if the cell has three levels. With @strict, it also fails if one upright
 * edge is all that it holds, as that is likelier to be where another font's
 * cells meet than to be a character.
 */
static __always_inline bool ra8808_read_cell(struct ra8808_cell *cell, const u8 *at, size_t pitch,
					     struct ra8808_font font, bool strict)
{
	u64 inside = U64_MAX >> (64 - 8 * font.width), first = at[0] * RA8808_LANES;
	u64 row, marks, step, others = 0;
	const u8 *end = at + font.height * pitch;

	*cell = (struct ra8808_cell){ at[0], at[0] };
	while (!(row = (get_unaligned_le64(at) ^ first) & inside)) {
		at += pitch;
		if (at == end)
			return true;
	}

	step = (u8)(row >> (__ffs64(row) & ~7));
	do {
		row = (get_unaligned_le64(at) ^ first) & inside;
		marks = ra8808_nonzero(row);
		if (row != marks * step)
			return false;
		others += marks;
		at += pitch;
	} while (at != end);

	/* The same marks in every row, and they run on to the right edge */
	if (others == marks * font.height && !(marks << 8 & inside & ~marks) && strict)
		return false;

	if (2 * ra8808_sum_bytes(others) > font.width * font.height)
		cell->paper ^= step;
	else
		cell->ink ^= step;

	return true;
}

/*
 * Returns the number of cells, or 0 if the picture is not text in this font.
 * What rules out one font mostly rules out the next, so the search goes round
 * from @trouble, and leaves there the place at which it failed.
 */
static noinline unsigned int ra8808_read_cells(struct ra8808_auto *state,
					       const struct ra8808_greys *greys,
					       struct ra8808_font font, bool strict,
					       struct ra8808_place *trouble)
{
	size_t pitch = greys->width, columns = pitch / font.width;
	size_t rows = greys->height / font.height, i, j, row, column;

	if (!rows)
		return 0;

	column = trouble->x / font.width % columns;
	for (i = 0; i < rows; i++) {
		row = (trouble->y / font.height + i) % rows;

		for (j = 0; j < columns; j++, column = column + 1 < columns ? column + 1 : 0) {
			struct ra8808_place place = { column * font.width, row * font.height };
			const u8 *at = greys->levels + place.y * pitch + place.x;

			if (!ra8808_read_cell(&state->cells[row * columns + column], at, pitch,
					      font, strict)) {
				*trouble = place;
				return 0;
			}
		}
	}

	return rows * columns;
}

/* A console draws nothing to the right of its last whole cell */
static bool ra8808_margin_is_plain(const struct ra8808_greys *greys, struct ra8808_font font)
{
	size_t pitch = greys->width, total = pitch * greys->height, at;
	u64 margin = ~(U64_MAX >> 8 * (pitch % font.width));
	u64 plain = greys->levels[pitch - 1] * RA8808_LANES;

	for (at = pitch - 8; margin && at < total; at += pitch)
		if ((get_unaligned_le64(greys->levels + at) ^ plain) & margin)
			return false;

	return true;
}

/*
 * A bold character can cover most of its cell, and so can parts of two if the
 * font has been mistaken. So of two levels, the one that is more often paper
 * is taken for it everywhere.
 */
static void ra8808_agree_on_paper(struct ra8808_auto *state, unsigned int count)
{
	struct ra8808_cell *cell, *end = state->cells + count;
	s16 *votes = state->votes;

	memset(votes, 0, sizeof(state->votes));
	for (cell = state->cells; cell < end; cell++) {
		votes[cell->paper]++;
		votes[cell->ink] -= cell->ink != cell->paper;
	}

	for (cell = state->cells; cell < end; cell++)
		if (votes[cell->ink] > votes[cell->paper] ||
		    (votes[cell->ink] == votes[cell->paper] && cell->ink < cell->paper))
			swap(cell->paper, cell->ink);
}

/*
 * A console has at most two colours in each cell; other pictures get 0 cells.
 * A sparse one fits several fonts, so the first round is strict.
 */
static struct ra8808_text ra8808_find_text(struct ra8808_auto *state,
					   const struct ra8808_greys *greys)
{
	struct ra8808_place trouble = { };
	struct ra8808_text text = { };
	int strict, i;

	for (strict = 1; strict >= 0; strict--) {
		for (i = 0; i < ARRAY_SIZE(ra8808_fonts); i++) {
			text.font = ra8808_fonts[i];
			if (strict && !ra8808_margin_is_plain(greys, text.font))
				continue;

			text.cells = ra8808_read_cells(state, greys, text.font, strict, &trouble);
			if (text.cells)
				return text;
		}
	}

	return text;
}

static bool ra8808_text_is_on_colour(const struct ra8808_cell *cell, unsigned int count)
{
	for (; count; count--, cell++)
		if (cell->paper && cell->ink && cell->paper != cell->ink)
			return true;

	return false;
}

/* Bit 7 of each byte compares a level with @cut. Halving both makes room for that carry. */
static u32 ra8808_four_reach(const u8 *levels, u8 cut)
{
	u32 halves = get_unaligned_le32(levels) >> 1 & 0x7f7f7f7f;

	return (halves + (0x80 - (cut + 1) / 2) * 0x01010101U) & 0x80808080;
}

/*
 * Borders near black do not count: they are the smoothed edges of what peak
 * shows already. So this slides a window of 8x6 pixels down the picture, and
 * looks at the middle of those that hold no black.
 */
static bool ra8808_cut_shows_more(const struct ra8808_greys *greys, u8 cut)
{
	size_t pitch = greys->width, total = pitch * greys->height, x, at;
	unsigned int found = 0;

	for (x = 0; x + 8 <= pitch; x += 4) {
		unsigned int clear_rows = 0;

		for (at = x; at < total; at += pitch) {
			const u8 *row = greys->levels + at;

			clear_rows++;
			if (ra8808_nonzero(get_unaligned_le64(row)) != RA8808_LANES)
				clear_rows = 0;
			if (clear_rows < 6)
				continue;

			/* Diagonal steps, which cross upright and level borders alike */
			if (ra8808_four_reach(row - 3 * pitch + 2, cut) !=
			    ra8808_four_reach(row - 2 * pitch + 3, cut) &&
			    ++found > RA8808_STRAY_BORDER)
				return true;
		}
	}

	return false;
}

static bool ra8808_is_bright(u8 level, u8 cut)
{
	return level >= cut;
}

/* The pixels whose dots would change if the split were simply @cut */
static unsigned int ra8808_count_flips(const struct ra8808_auto *state, u8 cut, unsigned int total,
				       struct ra8808_text text)
{
	unsigned int area = text.font.width * text.font.height, flips, i;
	struct ra8808_split old = state->split;

	/* Outside the cells, at most those between the cuts */
	flips = abs_diff(state->below[cut], state->below[old.cut]);
	flips = min(flips, total - text.cells * area);

	/* Ink is kept opposite to its paper, so a cell flips as a whole */
	for (i = 0; i < text.cells; i++)
		if (ra8808_is_bright(state->cells[i].paper, cut) !=
		    ra8808_is_bright(state->cells[i].paper, old.cut))
			flips += area;

	return old.negative ? total - flips : flips;
}

/* Takes up @cut as far as it can without a small change turning the picture over */
static void ra8808_move_split(struct ra8808_auto *state, u8 cut, unsigned int changed,
			      unsigned int total, struct ra8808_text text)
{
	struct ra8808_split *split = &state->split;
	unsigned int flips;

	/* Otherwise a blinking cursor could toggle between two cuts that are about as good */
	if (changed < total / 16 && cut != RA8808_PEAK_CUT &&
	    state->contrast[split->cut] >= state->contrast[cut] - state->contrast[cut] / 8)
		cut = split->cut;

	/* Text can do without the new cut, as its cells are redrawn; other pictures cannot */
	flips = ra8808_count_flips(state, cut, total, text);
	if (flips <= total / 4 + 4 * changed)
		*split = (struct ra8808_split){ cut };
	else if (!text.cells)
		*split = (struct ra8808_split){ cut, flips > total / 2 };
}

/* Moves the ink to the other side of the cut wherever it is on the same side as its paper */
static void ra8808_redraw_cells(const struct ra8808_auto *state, struct ra8808_greys *greys,
				struct ra8808_font font)
{
	u64 inside = RA8808_LANES >> (64 - 8 * font.width);
	size_t pitch = greys->width, width = font.width, height = font.height, x, y, i;
	const struct ra8808_cell *cell = state->cells;
	u8 cut = state->split.cut;

	for (y = 0; y + height <= greys->height; y += height) {
		for (x = 0; x + width <= pitch; x += width, cell++) {
			u64 paper = cell->paper * RA8808_LANES;
			u8 *at = greys->levels + y * pitch + x;
			u8 step = cell->ink ^ (cell->ink < cut ? U8_MAX : 0);

			if (cell->ink == cell->paper ||
			    ra8808_is_bright(cell->ink, cut) != ra8808_is_bright(cell->paper, cut))
				continue;

			for (i = 0; i < height; i++, at += pitch) {
				u64 row = get_unaligned_le64(at);
				u64 marks = ra8808_nonzero(row ^ paper) & inside;

				put_unaligned_le64(row ^ marks * step, at);
			}
		}
	}
}

/**
 * ra8808_auto_split() - choose which levels of a picture are bright
 * @state: zeroed at first, and kept from one picture to the next
 * @greys: the picture, in which text that the split would hide gets other levels
 *
 * Return: the split.
 */
struct ra8808_split ra8808_auto_split(struct ra8808_auto *state, struct ra8808_greys *greys)
{
	unsigned int changed = ra8808_remember(state, greys);
	struct ra8808_text text = ra8808_find_text(state, greys);
	u8 cut = ra8808_best_cut(state, greys);

	ra8808_agree_on_paper(state, text.cells);

	if (text.cells && !ra8808_text_is_on_colour(state->cells, text.cells))
		cut = RA8808_PEAK_CUT;
	if (!text.cells && cut != RA8808_PEAK_CUT && !ra8808_cut_shows_more(greys, cut))
		cut = RA8808_PEAK_CUT;

	if (state->split.cut)
		ra8808_move_split(state, cut, changed, greys->width * greys->height, text);
	else
		state->split = (struct ra8808_split){ cut };

	if (text.cells)
		ra8808_redraw_cells(state, greys, text.font);

	return state->split;
}
