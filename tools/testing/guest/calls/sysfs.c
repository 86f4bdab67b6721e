// SPDX-License-Identifier: GPL-2.0-only
/* The files in sysfs of a display, its backlight and its connector */

#include <ctype.h>

#include "job.h"

#define FILES	"{*,*,*,*,counters/*,backlight/*/{b*,actual*},drm/card*/card*/{dpms,e*,m*}}"

static const char *const words[] = {
	"", "peak", "luma", "ordered", "floyd-steinberg", "auto", "default", "off", "red", "white",
	"active-low", "active-high", "all", "N", "0-N:1/2", "Y", "-1", "0x10",
};

static const __u32 numbers[] = { 0, 0, 1, 1, 2, 4, 16, 25, 64, 65, 95, 100, 135, 255, 512 };

static int file;

static int open_file(const char *pattern)
{
	const char *path = any_match(display, pattern);

	/* These belong to the driver core */
	if (!path || strstr(path, "uevent") || strstr(path, "driver_override"))
		return -1;

	return replace_fd(&file, open(path, O_RDWR)) && replace_fd(&file, open(path, O_WRONLY)) &&
	       replace_fd(&file, open(path, O_RDONLY)) ? -1 : 0;
}

static int start(void)
{
	file = -1;

	return 0;
}

/* A file may also be kept open, while its device goes */
static int next_file(void)
{
	if (!one_in(4))
		open_file(FILES);

	return file;
}

static int show(void)
{
	return pread(next_file(), scratch, vary(4096) % SCRATCH_SIZE, vary(0));
}

static int store_text(const char *text, size_t length)
{
	return pwrite(file, text, length, vary(0));
}

/* What a file shows tells the form of what it takes */
static int store_alike(void)
{
	char old[64] = "", *next = old, *end = scratch;

	if (pread(next_file(), old, sizeof(old) - 1, 0) < 0)
		*old = '1';
	if (isalpha(*old))
		end = stpcpy(end, any_of(words));

	while (*next && !isalpha(*old)) {
		if (isdigit(*next)) {
			__u32 number = strtoul(next, &next, 10);

			end += sprintf(end, "%u", vary(one_in(4) ? number : any_of(numbers)));
		} else {
			*end++ = *next++;
		}
	}

	return store_text(scratch, end - (char *)scratch);
}

static int store_list(void)
{
	char *end = scratch;

	if (one_in(2) || open_file("blink"))
		next_file();
	do {
		__u32 first = below(16);

		end += sprintf(end, "%u-%u,", vary(first), vary(first + below(16)));
	} while (one_in(2));

	return store_text(scratch, end - (char *)scratch - 1);
}

static int store_anything(void)
{
	size_t length = one_in(4) ? below(5000) : below(4);

	next_file();
	if (one_in(2))
		any_bytes(scratch, length);
	else
		memset(scratch, between('0', '9'), length);

	return store_text(scratch, length);
}

static const struct call calls[] = {
	{ "show", 3, show },
	{ "store", 8, store_alike },
	{ "store-list", 2, store_list },
	{ "store-anything", 2, store_anything },
	{ }
};

const struct job sysfs_job = {
	.name = "sysfs",
	.needs = "counters",
	.processes = 2,
	.longest_rest_ms = 200,
	.longest_pause_us = 100000,
	.start = start,
	.calls = calls,
};
