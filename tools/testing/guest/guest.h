/* SPDX-License-Identifier: GPL-2.0-only */
/* Calls that end a test program, with the cause, when they fail */

#ifndef GUEST_H
#define GUEST_H

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#define must_ioctl(fd, request, argument) \
	check(ioctl(fd, request, argument), #request)

static inline int check(int result, const char *what)
{
	if (result < 0)
		err(1, "%s", what);

	return result;
}

static inline int must_open(const char *path)
{
	return check(open(path, O_RDWR | O_NOCTTY), path);
}

static inline void *must_map(int fd, size_t size, off_t offset)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);

	if (memory == MAP_FAILED)
		err(1, "mmap");

	return memory;
}

static inline void must_read_input(void *buffer, size_t size)
{
	if (fread(buffer, 1, size, stdin) != size)
		errx(1, "the input is shorter than %zu bytes", size);
}

/* RRGGBB, to the 16-bit channels of a colour map */
static inline void parse_rgb(const char *text, unsigned short *red, unsigned short *green,
			     unsigned short *blue)
{
	if (sscanf(text, "%2hx%2hx%2hx", red, green, blue) != 3)
		errx(2, "%s is not RRGGBB", text);
	*red *= 0x101;
	*green *= 0x101;
	*blue *= 0x101;
}

#endif
