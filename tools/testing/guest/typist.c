// SPDX-License-Identifier: GPL-2.0-only
/* typist TTY LINE: types a line, as the guest has no keyboard */

#include <err.h>
#include <fcntl.h>
#include <sys/ioctl.h>

int main(int argc, char **argv)
{
	int tty = argc == 3 ? open(argv[1], O_RDWR | O_NOCTTY) : -1;
	const char *key;

	if (tty < 0)
		errx(1, "usage: typist TTY LINE");

	for (key = argv[2]; *key; key++)
		if (ioctl(tty, TIOCSTI, key))
			err(1, "typing");

	return ioctl(tty, TIOCSTI, "\r");
}
