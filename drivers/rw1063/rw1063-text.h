/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as people type it: UTF-8 and CR LF, pieced together from the charlcd core's calls */

#ifndef RW1063_TEXT_H
#define RW1063_TEXT_H

#include "charlcd-core.h"
#include "rw1063-charset.h"
#include "rw1063-screen.h"

/* The core is to pass typed spaces as tabs, so that a space is one with which it pads a row */
#define RW1063_TYPED_SPACE	'\t'
#define RW1063_PADDING		' '

/**
 * struct rw1063_text - what the last calls have left open
 * @bytes: the start of a UTF-8 character, shown as ROM codes in case it ends here
 * @count: length of @bytes
 * @covered: what the cells under them held
 * @drawn: length of @covered
 * @first_x: the column of the first
 * @first_address: its address
 * @held: they have filled the row, but the core is not told, or it would drop the rest
 * @owed: the core began to pad while @held, from a column that is one short
 * @x: the cursor's column after the last call
 * @y: its row
 * @kept: the cursor went back to the row's start from this column, and nothing was typed since
 * @padded: cells that the core has padded since it last moved the cursor
 */
struct rw1063_text {
	u8 bytes[RW1063_UTF8_MAX];
	unsigned int count;
	u8 covered[RW1063_UTF8_MAX];
	unsigned int drawn;
	unsigned long first_x;
	u8 first_address;
	bool held;
	bool owed;
	unsigned long x;
	unsigned long y;
	unsigned long kept;
	unsigned int padded;
};

void rw1063_text_print(struct rw1063_text *text, struct rw1063_screen *screen,
		       struct charlcd *core, u8 byte);
void rw1063_text_goto(struct rw1063_text *text, struct charlcd *core);
void rw1063_text_move(struct rw1063_text *text, struct charlcd *core, bool right);

#endif
