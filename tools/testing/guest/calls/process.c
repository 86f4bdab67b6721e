// SPDX-License-Identifier: GPL-2.0-only
/* The short life of a process that does a job, among signals */

#include <sched.h>
#include <signal.h>
#include <sys/sysinfo.h>
#include <time.h>

#include "job.h"

#define LONGEST_LIFE_US	900000

static const int from_terminals[] = { SIGHUP, SIGINT, SIGQUIT, SIGTSTP, SIGTTIN, SIGTTOU };

static sig_atomic_t ending;

static void note_signal(int number)
{
	if (number == SIGTERM)
		ending = true;
}

static struct timespec from_us(unsigned int us)
{
	return (struct timespec){ us / 1000000, us % 1000000 * 1000 };
}

static void send_later(int number, unsigned int us, unsigned int again_us)
{
	struct sigevent event = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = number };
	struct itimerspec when = { from_us(again_us), from_us(us) };
	timer_t timer;

	check(timer_create(CLOCK_MONOTONIC, &event, &timer), "timer_create");
	check(timer_settime(timer, 0, &when, NULL), "timer_settime");
}

/* SIGALRM interrupts calls, and so ends those that would wait for ever. SIGUSR1 restarts them. */
static void arrange_signals(const struct job *job)
{
	struct sigaction action = { .sa_handler = note_signal };
	unsigned int period = one_in(4) ? between(300, 8000) : between(40000, 150000);

	sigaction(SIGALRM, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	action.sa_flags = SA_RESTART;
	sigaction(SIGUSR1, &action, NULL);

	send_later(SIGALRM, period, period);
	if (one_in(4))
		send_later(SIGUSR1, 1, between(500, 8000));
	send_later(job->spared || one_in(2) ? SIGTERM : SIGKILL, between(1, LONGEST_LIFE_US), 0);
}

static void choose_cpu(void)
{
	cpu_set_t cpus;

	CPU_ZERO(&cpus);
	CPU_SET(below(get_nprocs_conf()), &cpus);
	sched_setaffinity(0, sizeof(cpus), &cpus);
}

/* Children share the open file, and all that belongs to it */
static void find_company(void)
{
	while (one_in(4)) {
		__u32 seed = any();

		if (!check(fork(), "fork")) {
			seed_chance(seed);
			return;
		}
	}
}

static unsigned int choose_call(const struct call *calls)
{
	unsigned int i, total = 0;
	int left;

	for (i = 0; calls[i].name; i++)
		total += calls[i].weight;

	left = below(total);
	for (i = 0; (left -= calls[i].weight) >= 0; i++)
		;

	return i;
}

static void pause_for(unsigned int us)
{
	struct timespec left = from_us(us);

	while (nanosleep(&left, &left))
		;
}

void live(const struct job *job, struct tally *tallies)
{
	unsigned int i;

	setsid();
	for (i = 0; i < ARRAY_SIZE(from_terminals); i++)
		signal(from_terminals[i], SIG_IGN);

	pause_for(below(job->longest_rest_ms * 1000));
	if (job->start && job->start() < 0)
		return;

	if (!job->spared)
		find_company();
	if (one_in(2))
		choose_cpu();
	arrange_signals(job);

	while (!ending) {
		i = choose_call(job->calls);
		choose_care();
		tallies[i].made++;
		if (job->calls[i].make() >= 0)
			tallies[i].served++;
		if (job->spared || one_in(3))
			pause_for(below(job->longest_pause_us));
	}
}
