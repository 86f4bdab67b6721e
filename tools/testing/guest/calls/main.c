// SPDX-License-Identifier: GPL-2.0-only
/* Keeps processes at every job that suits each display, and then sees that all of them end */

#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>

#include "job.h"

#define MAX_SEATS	64
/* Longer than DRM's own time-outs, whose warnings say more */
#define PATIENCE_S	45

static const char usage[] =
	"usage: calls SEED SECONDS /sys/bus/BUS/drivers/DRIVER/DEVICE...\n"
	"Makes random calls, and prints for each kind how many were made and how many served.";

static const struct job *const jobs[] = {
	&kms_job, &fb_job, &vt_job, &tty_job, &lcd_job, &sysfs_job, &power_job,
};

static struct tally (*tallies)[MAX_CALLS];

/* When the process in a seat ends, another takes its place */
static struct seat {
	const char *display;
	unsigned int job;
	__u64 seed;
	pid_t process;
} seats[MAX_SEATS];
static unsigned int seat_count;

static void add_seats(const char *path)
{
	unsigned int job, i;

	for (job = 0; job < ARRAY_SIZE(jobs); job++) {
		if (!any_match(path, jobs[job]->needs))
			continue;

		for (i = 0; i < jobs[job]->processes; i++) {
			if (seat_count == MAX_SEATS)
				errx(2, "too many displays");
			seats[seat_count++] = (struct seat){ path, job, any(), 0 };
		}
	}
}

static void fill_seats(void)
{
	struct seat *seat;

	for (seat = seats; seat < seats + seat_count; seat++) {
		if (seat->process)
			continue;

		seat->seed++;
		seat->process = check(fork(), "fork");
		if (!seat->process) {
			display = seat->display;
			seed_chance(seat->seed);
			live(jobs[seat->job], tallies[seat->job]);
			_exit(0);
		}
	}
}

/* Returns whether any process is left */
static bool reap(void)
{
	unsigned int i;
	pid_t process;
	int status;

	while ((process = waitpid(-1, &status, WNOHANG)) > 0) {
		if (status && status != SIGKILL)
			errx(1, "a process has ended with status %#x", status);

		for (i = 0; i < seat_count; i++)
			if (seats[i].process == process)
				seats[i].process = 0;
	}

	return !process;
}

static double seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec + now.tv_nsec / 1e9;
}

static void print_tallies(void)
{
	unsigned int job, i;

	for (job = 0; job < ARRAY_SIZE(jobs); job++)
		for (i = 0; jobs[job]->calls[i].name; i++)
			printf("%s %s %u %u\n", jobs[job]->name, jobs[job]->calls[i].name,
			       tallies[job][i].made, tallies[job][i].served);
}

int main(int argc, char **argv)
{
	double end;
	int i;

	if (argc < 4)
		errx(2, usage);

	seed_chance(atoi(argv[1]));
	end = seconds() + atoi(argv[2]);
	for (i = 3; i < argc; i++)
		add_seats(argv[i]);

	tallies = shared_memory(ARRAY_SIZE(jobs) * sizeof(*tallies));
	check(prctl(PR_SET_CHILD_SUBREAPER, 1), "prctl");
	prepare_jobs();
	open_timeline();

	do {
		if (seconds() < end)
			fill_seats();
		else if (seconds() > end + PATIENCE_S)
			errx(1, "some processes are stuck");
		usleep(FENCE_TICK_US);
		tick_timeline();
	} while (reap() || seconds() < end);

	print_tallies();

	return 0;
}
