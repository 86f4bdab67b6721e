/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as people type it: UTF-8 and CR LF, pieced together from the charlcd core's calls */

#ifndef RW1063_TEXT_H
#define RW1063_TEXT_H

#include "../text/rw1063-charset.h"
#include "../text/rw1063-screen.h"
#include "charlcd.h"

/*
 * The core erases by printing spaces. So that those can be told from the user's,
 * its conversion table turns each typed space into a tab.
 */
#define RW1063_TYPED_SPACE	'\t'
#define RW1063_PADDING		' '

/**
 * struct rw1063_text - what the core's earlier calls have left unfinished
 * @bytes: The start of a UTF-8 character. Until it is complete, its bytes are shown
 *	as ROM codes, which is right if the rest never comes.
 * @count: how many of @bytes have come
 * @covered: what the cells under those ROM codes held, to restore if the rest does come
 * @drawn: how many of @covered are in use
 * @first_x: the column in which the character starts
 * @first_address: the DDRAM address of that column
 * @held: The unfinished character has reached the last column. The core drops any
 *	byte beyond that, so we keep its column there until the character is complete.
 * @owed: The core began to erase the rest of the row while @held. It thinks that the
 *	last column is still free, so that space of its is ignored.
 * @x: the cursor's column after the last call, by which a CR is recognised
 * @y: the cursor's row then
 * @kept: The length of the row's text when a CR came. The LF of a CR LF makes the core
 *	erase from column 0, and these cells are spared.
 * @padded: how many erasing spaces the core has sent since it last moved the cursor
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
