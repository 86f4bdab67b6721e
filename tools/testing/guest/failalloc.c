// SPDX-License-Identifier: GPL-2.0-only
/* Writes a word to a file with the Nth allocation failing, and prints 0 if there was an Nth */

#include "guest.h"

int main(int argc, char **argv)
{
	char left[16] = "";
	int control, file;
	ssize_t written;

	if (argc != 4)
		errx(2, "usage: failalloc N FILE WORD");

	control = must_open("/proc/self/fail-nth");
	file = check(open(argv[2], O_WRONLY), argv[2]);

	check(write(control, argv[1], strlen(argv[1])), "fail-nth");
	written = write(file, argv[3], strlen(argv[3]));
	check(pread(control, left, sizeof(left) - 1, 0), "fail-nth");
	check(write(control, "0", 1), "fail-nth");
	fputs(left, stdout);

	return written < 0;
}
