// SPDX-License-Identifier: GPL-2.0-only
/* Runs a shell command, and prints the monotonic clock's nanoseconds before and after it */

#include <time.h>

#include "guest.h"

static void print_time(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	printf("%lld\n", now.tv_sec * 1000000000LL + now.tv_nsec);
}

int main(int argc, char **argv)
{
	int status;

	if (argc != 2)
		errx(2, "usage: stopwatch COMMAND");

	print_time();
	status = system(argv[1]);
	print_time();

	return !!status;
}
