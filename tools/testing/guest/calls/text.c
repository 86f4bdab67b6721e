// SPDX-License-Identifier: GPL-2.0-only
/* Text with escape sequences, which may be cut off anywhere */

#include "job.h"

static const char *const characters[] = {
	"\n", "\n", "\r", "\b", "\t", "\f", "\v", "\x0e", "\x0f", "\x18", "\x7f", "\xff\xfe",
	"\xfe\xff", "\xe2\x82", "°", "é", "€", "Ж", "…", "½", "が", "😀",
	"\u0308", "\u3099", "\uf003", "→←↑↓", "▁▂▃▄▅▆▇█",
	"ÀÇÈÑØÞßðþ",
};

static const __u32 numbers[] = { 0, 1, 1, 2, 2, 3, 4, 7, 12, 20, 25, 40, 80, 999, 1049, 65535 };

static char letter_of(const char *letters)
{
	return vary(letters[below(strlen(letters))]);
}

static char *add_letters(char *end)
{
	unsigned int count = one_in(8) ? below(100) : below(8);

	while (count--)
		*end++ = vary(between(' ', '~'));

	return stpcpy(end, any_of(characters));
}

/* What follows the L in the commands of /dev/lcd */
static char *add_command(char *end)
{
	switch (below(6)) {
	case 0:
		return end + sprintf(end, "G%u%08x%.*x;", vary(below(8)), any(), vary(8) % 64,
				     any());
	case 1:
		return end + sprintf(end, "x%uy%u;", vary(below(41)), vary(below(5)));
	case 2:
		return end + sprintf(end, "%c%u", letter_of("gxy"), vary(below(8)));
	default:
		*end = letter_of("DDdCcBb+-*fFnNlrLRkI");
		return end + 1;
	}
}

static char *add_terminal_sequence(char *end)
{
	switch (below(8)) {
	case 0:
		return end + sprintf(end, "\033%c", letter_of("78DEMcP]X^_\\"));
	case 1:
		return end + sprintf(end, "\033%c%c", letter_of("()"), letter_of("0B"));
	case 2:
		return stpcpy(add_command(stpcpy(end, "\033_L")), "\a");
	case 3:
		return end + sprintf(end, "\033[?%u%c", vary(any_of(numbers)), letter_of("hl"));
	}

	end = stpcpy(end, "\033[");
	while (!one_in(3))
		end += sprintf(end, one_in(2) ? "%u;" : "%u", vary(any_of(numbers)));
	*end = letter_of("@ABCDEFGHIJKLMPSTXZ`abdefhlmrsu");

	return end + 1;
}

static char *add_charlcd_sequence(char *end)
{
	if (one_in(8))
		return stpcpy(end, one_in(2) ? "\033[2J" : "\033[H");

	return add_command(stpcpy(end, "\033[L"));
}

static int write_text(int fd, char *(*add_sequence)(char *end))
{
	unsigned int pieces = one_in(40) ? below(400) : between(1, 10);
	char *end = scratch;
	size_t length;

	while (pieces--)
		end = one_in(2) ? add_letters(end) : add_sequence(end);
	length = end - (char *)scratch;

	/* The text runs into memory that is not there */
	if (one_in(40))
		return write(fd, memmove(scratch + SCRATCH_SIZE - length, scratch, length),
			     length + 1);

	return write(fd, scratch, one_in(8) ? below(length) : length);
}

int write_for_terminal(int fd)
{
	return write_text(fd, add_terminal_sequence);
}

int write_for_charlcd(int fd)
{
	return write_text(fd, add_charlcd_sequence);
}
