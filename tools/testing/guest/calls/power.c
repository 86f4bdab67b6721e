// SPDX-License-Identifier: GPL-2.0-only
/* Takes the display away from under the other jobs */

#include <limits.h>

#include "job.h"

static int tell_driver(const char *file)
{
	const char *device = basename(display);
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%.*s%s", (int)(device - display), display, file);

	return write_file(path, device);
}

static int rebind(void)
{
	int tries = 0, ret = tell_driver("unbind");

	usleep(below(100000));

	/* A signal may end a probe, and so may a suspend */
	while (tell_driver("bind") < 0) {
		if (++tries == 20)
			err(1, "binding %s", display);
		usleep(100000);
	}

	return ret;
}

static int suspend(void)
{
	int ret;

	write_file("/sys/power/pm_test", "devices");
	begin_signalled_fences();
	ret = write_file("/sys/power/state", "freeze");
	end_signalled_fences();

	return ret;
}

static const struct call calls[] = {
	{ "rebind", 1, rebind },
	{ "suspend", 1, suspend },
	{ }
};

const struct job power_job = {
	.name = "power",
	.needs = "driver",
	.processes = 1,
	.longest_rest_ms = 1000,
	.longest_pause_us = 1500000,
	.spared = true,
	.calls = calls,
};
