/* SPDX-License-Identifier: GPL-2.0-only */
/* UTF-8 to the codes of character ROM 0A */

#ifndef RW1063_CHARSET_H
#define RW1063_CHARSET_H

#include <linux/types.h>

#define RW1063_UTF8_MAX		4

/* From rw1063_utf8_decode() */
#define RW1063_UTF8_PARTIAL	(-1)
#define RW1063_UTF8_INVALID	(-2)

/* From rw1063_rom_code() */
#define RW1063_NO_CELL		(-1)

int rw1063_utf8_decode(const u8 *bytes, unsigned int count);
int rw1063_rom_code(u32 point);
u8 rw1063_add_accent(u8 code, u32 point);

#endif
