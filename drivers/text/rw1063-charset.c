// SPDX-License-Identifier: GPL-2.0-only
/* Bytes to characters, and characters to cells. The rules are in tools/charset. */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/bsearch.h>
#include <linux/export.h>

#include "rw1063-charset.h"

struct rw1063_points {
	u32 first;
	u32 last;
};

/* Characters with one cell each, counting up from @cell */
struct rw1063_run {
	struct rw1063_points points;
	u16 cell;
};

/* A character with several cells, after which the rest are 0 */
struct rw1063_spelling {
	u32 point;
	u16 cells[RW1063_MAX_SPELLING];
};

/* A cell that becomes another when a certain character follows it */
struct rw1063_pair {
	u16 cell;
	u16 point;
	u16 result;
};

#include "rw1063-tables.h"

/**
 * rw1063_utf8_decode() - decode one character beyond ASCII, as its bytes arrive
 * @bytes: those so far, of which all but the last gave RW1063_UTF8_PARTIAL
 * @count: how many there are
 *
 * Return: the code point, RW1063_UTF8_PARTIAL or RW1063_UTF8_INVALID.
 */
int rw1063_utf8_decode(const u8 *bytes, unsigned int count)
{
	static const u32 shortest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	unsigned int i, length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
	u32 least = bytes[0] & GENMASK(6 - length, 0), most;

	if (bytes[0] < 0xc0 || bytes[0] >= 0xf8 || (count > 1 && bytes[count - 1] >> 6 != 2))
		return RW1063_UTF8_INVALID;

	/* The code points that these bytes can still become */
	for (i = 1; i < length; i++)
		least = least << 6 | (i < count ? bytes[i] & GENMASK(5, 0) : 0);
	most = least + BIT(6 * (length - count)) - 1;

	if (most < shortest[length] || least > 0x10ffff || (least >= 0xd800 && most <= 0xdfff))
		return RW1063_UTF8_INVALID;

	return count < length ? RW1063_UTF8_PARTIAL : least;
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_utf8_decode);

static int rw1063_compare_points(const void *key, const void *entry)
{
	const struct rw1063_points *points = entry;
	const u32 *point = key;

	return (*point > points->last) - (*point < points->first);
}

static int rw1063_compare_spelling(const void *key, const void *entry)
{
	const struct rw1063_spelling *spelling = entry;
	const u32 *point = key;

	return (*point > spelling->point) - (*point < spelling->point);
}

static int rw1063_compare_pair(const void *key, const void *entry)
{
	const struct rw1063_pair *wanted = key, *pair = entry;

	return wanted->cell - pair->cell ?: wanted->point - pair->point;
}

/* Returns how many cells a character takes, which is none if it is invisible */
unsigned int rw1063_spell(u32 point, u16 cells[RW1063_MAX_SPELLING])
{
	const struct rw1063_spelling *spelling;
	const struct rw1063_run *run;
	unsigned int count;

	run = bsearch(&point, rw1063_runs, ARRAY_SIZE(rw1063_runs), sizeof(*run),
		      rw1063_compare_points);
	if (run) {
		cells[0] = run->cell + point - run->points.first;
		return 1;
	}

	if (bsearch(&point, rw1063_invisible, ARRAY_SIZE(rw1063_invisible),
		    sizeof(*rw1063_invisible), rw1063_compare_points))
		return 0;

	spelling = bsearch(&point, rw1063_spellings, ARRAY_SIZE(rw1063_spellings),
			   sizeof(*spelling), rw1063_compare_spelling);
	if (!spelling) {
		cells[0] = '?';
		return 1;
	}

	for (count = 0; count < RW1063_MAX_SPELLING && spelling->cells[count]; count++)
		cells[count] = spelling->cells[count];

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_spell);

/* If the character that follows a cell makes one glyph with it, as an accent may, changes it */
bool rw1063_combine(u16 *cell, u32 point)
{
	const struct rw1063_pair wanted = { *cell, point }, *pair;

	if (point != wanted.point)
		return false;

	pair = bsearch(&wanted, rw1063_pairs, ARRAY_SIZE(rw1063_pairs), sizeof(*pair),
		       rw1063_compare_pair);
	if (pair)
		*cell = pair->result;

	return pair;
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_combine);

/* For a cell from RW1063_FIRST_DRAWN on */
const struct rw1063_glyph *rw1063_glyph(u16 cell)
{
	return &rw1063_font[cell - RW1063_FIRST_DRAWN];
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_glyph);
