// SPDX-License-Identifier: GPL-2.0-only
/* UTF-8 to the codes of character ROM 0A */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "rw1063-charset.h"

#define RW1063_BYTE_ORDER_MARK	0xfeff
#define RW1063_FIRST_ACCENT	0x0300
#define RW1063_ACCENTS		0x70
#define RW1063_TILDE		0x0303
#define RW1063_DIAERESIS	0x0308

#define RW1063_FIRST_KATAKANA	0xff61
#define RW1063_KATAKANA		63
#define RW1063_ROM_KATAKANA	0xa1

/* A letter with @accent can also be typed as @base and then that combining mark */
static const struct {
	u16 point;
	u8 code;
	char base;
	u16 accent;
} rw1063_symbols[] = {
	{ 0x00a5, 0x5c },	/* yen */
	{ 0x00b0, 0xdf },	/* degree */
	{ 0x00b5, 0xe4 },	/* micro */
	{ 0x00e4, 0xe1, 'a', RW1063_DIAERESIS },
	{ 0x00f1, 0xee, 'n', RW1063_TILDE },
	{ 0x00f6, 0xef, 'o', RW1063_DIAERESIS },
	{ 0x00f7, 0xfd },	/* division */
	{ 0x00fc, 0xf5, 'u', RW1063_DIAERESIS },
	{ 0x03a9, 0xf4 },	/* capital omega */
	{ 0x03bc, 0xe4 },	/* mu */
	{ 0x03c0, 0xf7 },	/* pi */
	{ 0x2126, 0xf4 },	/* ohm */
	{ 0x2190, 0x7f },	/* left arrow */
	{ 0x2192, 0x7e },	/* right arrow */
};

/* For each code point that Unicode names "Latin letter X with ...", the X */
#define RW1063_ROW		64
#define RW1063_FIRST_LATIN	0x00c0
static const char rw1063_latin[][RW1063_ROW + 1] = {
	"AAAAAA?CEEEEIIII?NOOOOO?OUUUUY??aaaaaa?ceeeeiiii?nooooo?ouuuuy?y",
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi??JjKk?LlLlLlL",
	"lLlNnNnNn???OoOoOo??RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZz?",
	"bBBb???Cc?DDd????FfG???IKkl??NnOOo??Pp?????tTtTUu?VYyZz?????????",
	"?????????????AaIiOoUuUuUuUuUu?AaAa??GgGgKkOoOo??j???Gg??NnAa??Oo",
	"AaAaEeEeIiIiOoOoRrRrUuUuSsTt??HhNd??ZzAaEeOoOoOoOoYylntj??ACcLTs",
	"z??B??EeJj?qRrYy",
};

#define RW1063_FIRST_ADDITIONAL	0x1e00
static const char rw1063_latin_additional[][RW1063_ROW + 1] = {
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm",
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv",
	"WwWwWwWwWwXxXxYyZzZzZzhtwya?????AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe",
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy????Yy",
};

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

/* Returns the nearest that the ROM has to a code point beyond ASCII, or RW1063_NO_CELL */
int rw1063_rom_code(u32 point)
{
	u32 additional = (point - RW1063_FIRST_ADDITIONAL) / RW1063_ROW;
	u32 latin = (point - RW1063_FIRST_LATIN) / RW1063_ROW;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rw1063_symbols); i++)
		if (rw1063_symbols[i].point == point)
			return rw1063_symbols[i].code;

	if (in_range32(point, RW1063_FIRST_KATAKANA, RW1063_KATAKANA))
		return point - RW1063_FIRST_KATAKANA + RW1063_ROM_KATAKANA;
	if (latin < ARRAY_SIZE(rw1063_latin))
		return rw1063_latin[latin][point % RW1063_ROW] ?: '?';
	if (additional < ARRAY_SIZE(rw1063_latin_additional))
		return rw1063_latin_additional[additional][point % RW1063_ROW];
	if (in_range32(point, RW1063_FIRST_ACCENT, RW1063_ACCENTS) ||
	    point == RW1063_BYTE_ORDER_MARK)
		return RW1063_NO_CELL;

	return '?';
}
EXPORT_SYMBOL_IF_KUNIT(rw1063_rom_code);

/* Returns what a cell becomes when a code point with no cell of its own follows it */
u8 rw1063_add_accent(u8 code, u32 point)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rw1063_symbols); i++)
		if (rw1063_symbols[i].accent == point && rw1063_symbols[i].base == code)
			return rw1063_symbols[i].code;

	return code;
}
