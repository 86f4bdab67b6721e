// SPDX-License-Identifier: GPL-2.0-only
/* What the jobs share */

#include <glob.h>
#include <limits.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/prctl.h>

#include "job.h"

/* No slip in either half of this address leads to other memory of ours */
#define SCRATCH_ADDRESS	0x1234560000

const char *display;
void *scratch;

static sigjmp_buf after_store;

static void skip_store(int number)
{
	siglongjmp(after_store, number);
}

void prepare_jobs(void)
{
	scratch = mmap((void *)SCRATCH_ADDRESS, SCRATCH_SIZE, PROT_READ | PROT_WRITE,
		       MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
	if (scratch == MAP_FAILED)
		err(1, "mmap");

	signal(SIGBUS, skip_store);
}

void *shared_memory(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (memory == MAP_FAILED)
		err(1, "mmap");

	return memory;
}

/* Returns a path that lasts until the next call, or NULL */
const char *any_match(const char *folder, const char *pattern)
{
	static char path[PATH_MAX];
	glob_t found;

	snprintf(path, sizeof(path), "%s/%s", folder, pattern);
	if (glob(path, GLOB_BRACE, NULL, &found))
		return NULL;

	snprintf(path, sizeof(path), "%s", found.gl_pathv[below(found.gl_pathc)]);
	globfree(&found);

	return path;
}

/* A node's number changes when its display is bound again, so sysfs is asked each time */
int open_node(const char *pattern, const char *folder, int flags)
{
	const char *device = any_match(display, pattern);
	char path[PATH_MAX];
	int fd;

	if (!device)
		return -1;

	snprintf(path, sizeof(path), "%s/%s", folder, basename(device));

	/* The drivers know the boot splash by its name */
	if (one_in(12))
		prctl(PR_SET_NAME, "plymouthd");
	fd = open(path, flags);
	prctl(PR_SET_NAME, "calls");

	return fd;
}

int any_open_flags(void)
{
	return (one_in(16) ? below(O_ACCMODE + 1) : O_RDWR) | (one_in(4) ? O_NONBLOCK : 0);
}

int replace_fd(int *fd, int new)
{
	if (new < 0)
		return new;

	if (*fd > STDERR_FILENO)
		close(*fd);
	*fd = new;

	return 0;
}

int write_file(const char *path, const char *text)
{
	int ret, fd = path ? open(path, O_WRONLY) : -1;

	if (fd < 0)
		return fd;

	ret = write(fd, text, strlen(text));
	close(fd);

	return ret;
}

/* Draws on a part of a mapping, which may have been taken away with its device */
int scribble(void *memory, size_t size)
{
	size_t first, length;

	if (!size || sigsetjmp(after_store, 1))
		return -1;

	first = one_in(2) ? 0 : below(size);
	length = between(1, size - first);
	if (length < 1024)
		any_bytes(memory + first, length);
	else
		memset(memory + first, below(256), length);

	return 0;
}
