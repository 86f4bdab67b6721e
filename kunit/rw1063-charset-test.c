// SPDX-License-Identifier: GPL-2.0-only
/* UTF-8 to the RW1063's character ROM */

#include <kunit/test.h>

#include "../drivers/common/compat.h"
#include "../drivers/rw1063/rw1063-charset.h"

struct character {
	const char *text;
	int code;
};

static const struct character characters[] = {
	{ "°", 0xdf }, { "µ", 0xe4 }, { "μ", 0xe4 }, { "Ω", 0xf4 }, { "\xe2\x84\xa6", 0xf4 },
	{ "ä", 0xe1 }, { "ö", 0xef }, { "ü", 0xf5 }, { "ñ", 0xee }, { "÷", 0xfd },
	{ "π", 0xf7 }, { "¥", 0x5c }, { "→", 0x7e }, { "←", 0x7f },
	{ "｡", 0xa1 }, { "ｱ", 0xb1 }, { "ﾟ", 0xdf },
	{ "À", 'A' }, { "Ü", 'U' }, { "é", 'e' }, { "ç", 'c' }, { "ø", 'o' }, { "ÿ", 'y' },
	{ "Ł", 'L' }, { "ž", 'z' }, { "ș", 's' }, { "ệ", 'e' }, { "ỹ", 'y' },
	{ "×", '?' }, { "æ", '?' }, { "€", '?' }, { "↑", '?' }, { "Ж", '?' }, { "ア", '?' },
	{ "😀", '?' }, { "\xef\xbb\xbf", RW1063_NO_CELL }, { "\xcc\x81", RW1063_NO_CELL },
};

static void characters_take_their_codes(struct kunit *test)
{
	const struct character *c;

	for (c = characters; c < characters + ARRAY_SIZE(characters); c++)
		KUNIT_EXPECT_EQ_MSG(test,
				    rw1063_rom_code(rw1063_utf8_decode(c->text, strlen(c->text))),
				    c->code, "for %s", c->text);
}

static unsigned int encode(u32 point, u8 *bytes)
{
	unsigned int i, length = point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;

	for (i = length - 1; i; i--, point /= 64)
		bytes[i] = 0x80 + point % 64;
	bytes[0] = (0xf00 >> length) + point;

	return length;
}

static void every_plane_decodes_byte_by_byte(struct kunit *test)
{
	unsigned int count, length;
	u8 bytes[RW1063_UTF8_MAX];
	u32 point;

	for (point = 0x80; point <= 0x10ffff; point += point < 0x1000 ? 1 : 63) {
		if (point >= 0xd800 && point <= 0xdfff)
			continue;

		length = encode(point, bytes);
		for (count = 1; count < length; count++)
			KUNIT_ASSERT_EQ(test, rw1063_utf8_decode(bytes, count),
					RW1063_UTF8_PARTIAL);
		KUNIT_ASSERT_EQ(test, rw1063_utf8_decode(bytes, length), point);
	}
}

/* Each is wrong at its last byte */
static void other_bytes_are_not_characters(struct kunit *test)
{
	static const char * const texts[] = {
		"A", "\x80", "\xbf", "\xc0", "\xc1", "\xf5", "\xff", "\xdfK", "\xdf\xdf",
		"\xe0\x9f", "\xed\xa0", "\xf0\x8f", "\xf4\x90", "\xe4\xb1Z", "\xf0\x9f\x98\xf0",
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(texts); i++)
		KUNIT_EXPECT_EQ_MSG(test, rw1063_utf8_decode(texts[i], strlen(texts[i])),
				    RW1063_UTF8_INVALID, "for text %u", i);
}

static struct kunit_case rw1063_charset_cases[] = {
	KUNIT_CASE(characters_take_their_codes),
	KUNIT_CASE(every_plane_decodes_byte_by_byte),
	KUNIT_CASE(other_bytes_are_not_characters),
	{ }
};

static struct kunit_suite rw1063_charset_suite = {
	.name = "rw1063-charset",
	.test_cases = rw1063_charset_cases,
};

kunit_test_suite(rw1063_charset_suite);

PLCD_IMPORT_KUNIT_NS();
MODULE_DESCRIPTION("KUnit tests for the RW1063 charset");
MODULE_LICENSE("GPL");
