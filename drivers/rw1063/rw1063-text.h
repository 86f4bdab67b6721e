/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as people type it: UTF-8 and CR LF, pieced together from the charlcd core's calls */

#ifndef RW1063_TEXT_H
#define RW1063_TEXT_H

#include "charlcd-core.h"
#include "rw1063-charset.h"
#include "rw1063-screen.h"

/*
 * The core erases by printing spaces. So that those can be told from the user's,
 * its conversion table turns each typed space into a tab.
 */
#define RW1063_TYPED_SPACE	'\t'
#define RW1063_PADDING		' '

/**
 * struct rw1063_text - what is needed to make sense of the core's next call
 * @bytes: An unfinished UTF-8 character. Its bytes are on the screen as ROM codes,
 *	which is what they are if the rest never comes.
 * @count: length of @bytes
 * @covered: the cells that those bytes replaced, to put back if the character is completed
 * @drawn: length of @covered
 * @first_x: the column of the first byte
 * @first_address: its address
 * @held: The bytes have reached the last column. The core drops all text beyond it,
 *	so its column is held back by one until the character is complete.
 * @owed: the core began to erase while @held, so its first space is one too many
 * @x: the cursor's column after the last call
 * @y: its row
 * @kept: after a CR, the length of the text that an LF must not erase
 * @padded: cells that the core has erased since it last moved the cursor
 */
struct rw1063_text {
	u8 bytes[RW1063_UTF8_MAX];
	unsigned int count;
	u16 covered[RW1063_UTF8_MAX];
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
