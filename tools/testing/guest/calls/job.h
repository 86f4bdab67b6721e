/* SPDX-License-Identifier: GPL-2.0-only */
/* A job is a kind of program: the file that it opens, and the calls that it makes */

#ifndef JOB_H
#define JOB_H

#include <errno.h>
#include <stdatomic.h>
#include <stdint.h>

#include "chance.h"

#define MAX_CALLS	48
#define SCRATCH_SIZE	(128 << 10)
#define FENCE_TICK_US	10000
/* The jobs mostly keep to the first few virtual terminals, so that they meet on them */
#define CONSOLES	4

/* For an ioctl whose argument points to one object */
#define try_ioctl(fd, request, argument) ({		\
	typeof(argument) _fields = (argument);		\
							\
	vary_fields(_fields, sizeof(*_fields));		\
	ioctl(fd, request, _fields);			\
})

struct call {
	const char *name;
	unsigned int weight;
	/* Returns a negative number if the kernel has refused */
	int (*make)(void);
};

struct job {
	const char *name;
	/* A pattern, below the display's folder, that matches if the job suits it */
	const char *needs;
	unsigned int processes;
	/* Before each process starts, and between its calls */
	unsigned int longest_rest_ms;
	unsigned int longest_pause_us;
	/* It gets no company, and is not killed */
	bool spared;
	/* Optional. Returns a negative number if it cannot work now. */
	int (*start)(void);
	/* Up to an entry with no name */
	const struct call *calls;
};

struct tally {
	atomic_uint made;
	atomic_uint served;
};

extern const struct job kms_job, fb_job, vt_job, tty_job, lcd_job, sysfs_job, power_job;

/* This process's display, as /sys/bus/BUS/drivers/DRIVER/DEVICE */
extern const char *display;
/* For what the kernel writes through a pointer, which may have slipped */
extern void *scratch;

/* job.c */
void prepare_jobs(void);
void *shared_memory(size_t size);
const char *any_match(const char *folder, const char *pattern);
int open_node(const char *pattern, const char *folder, int flags);
int any_open_flags(void);
int replace_fd(int *fd, int new);
int write_file(const char *path, const char *text);
int scribble(void *memory, size_t size);

/* process.c */
void live(const struct job *job, struct tally *tallies);

/* fences.c */
void open_timeline(void);
void tick_timeline(void);
void begin_signalled_fences(void);
void end_signalled_fences(void);
int create_fence(void);

/* text.c; each returns as write() does */
int write_for_terminal(int fd);
int write_for_charlcd(int fd);

#endif
