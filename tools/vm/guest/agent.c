// SPDX-License-Identifier: GPL-2.0-only
/*
 * Serves the host's requests. A request is a header, a text and some data; an
 * answer is a status, a length and that many bytes. The first answer comes
 * unasked, and says that the guest is up.
 *
 * They travel by semihosting, which stops the whole machine until the host has
 * spoken. So guest time passes only when a request asks for it.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/types.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#define MAX_BYTES	(8 << 20)

/* Arm's semihosting operations, and the modes that open QEMU's standard input and output */
#define SYS_OPEN	0x01
#define SYS_WRITE	0x05
#define SYS_READ	0x06
#define MODE_READ	0
#define MODE_WRITE	4

struct request {
	__u32 operation;
	__u32 text_length;
	__u32 data_length;
};

static char text[1 << 16], data[MAX_BYTES];
static long from_host, to_host;

static long semihost(long operation, long first, long second, long third)
{
	const long arguments[] = { first, second, third };
	long result;

	asm volatile("mov x0, %1; mov x1, %2; hlt #0xf000; mov %0, x0"
		     : "=r" (result) : "r" (operation), "r" (arguments) : "x0", "x1", "memory");

	return result;
}

/* The name is on the stack, as QEMU cannot reach a page that has not been faulted in */
static long open_host(long mode)
{
	char name[] = ":tt";

	return semihost(SYS_OPEN, (long)name, mode, sizeof(name) - 1);
}

static void transfer(long operation, long file, const void *buffer, size_t length)
{
	while (length) {
		size_t left = semihost(operation, file, (long)buffer, length);

		if (left >= length)
			errx(1, "the host has gone");
		buffer += length - left;
		length = left;
	}
}

static void receive(void *buffer, size_t length, size_t room)
{
	if (length > room)
		errx(1, "a request of %zu bytes is too large", length);

	/* This faults the pages in */
	memset(buffer, 0, length);
	transfer(SYS_READ, from_host, buffer, length);
}

/* Return 0 or an errno */
static int write_all(int fd, const void *buffer, size_t length)
{
	while (length) {
		ssize_t done = write(fd, buffer, length);

		if (done <= 0)
			return done ? errno : EIO;
		buffer += done;
		length -= done;
	}

	return 0;
}

static void answer(__u32 status, __u32 length)
{
	const __u32 header[] = { status, length };

	transfer(SYS_WRITE, to_host, header, sizeof(header));
	transfer(SYS_WRITE, to_host, data, length);
}

/* Answers with the rest of a file, and closes it */
static void answer_with(int fd, int status)
{
	size_t length = 0;
	ssize_t got;

	while ((got = read(fd, data + length, sizeof(data) - length)) > 0)
		length += got;

	answer(got < 0 ? errno : status, length);
	close(fd);
}

/* Files and not pipes, so that a command may leave children running */
static void run_command(size_t input_length)
{
	int input = memfd_create("input", MFD_CLOEXEC);
	int output = memfd_create("output", MFD_CLOEXEC);
	int status;
	pid_t child;

	if (input < 0 || output < 0 || write_all(input, data, input_length))
		err(1, "memfd");
	lseek(input, 0, SEEK_SET);

	child = fork();
	if (child < 0)
		err(1, "fork");
	if (!child) {
		dup2(input, STDIN_FILENO);
		dup2(output, STDOUT_FILENO);
		dup2(output, STDERR_FILENO);
		execl("/bin/sh", "sh", "-c", text, NULL);
		err(127, "/bin/sh");
	}
	close(input);

	/* While this is process 1, reap orphans on the way */
	while (wait(&status) != child)
		;

	lseek(output, 0, SEEK_SET);
	answer_with(output, WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
}

/* The command becomes process 1, and a child serves the host from now on */
static void hand_over(void)
{
	pid_t child = fork();

	if (child < 0)
		err(1, "fork");
	if (child) {
		execl("/bin/sh", "sh", "-c", text, NULL);
		err(127, "/bin/sh");
	}

	/* The new init may hang up the console */
	setsid();
	answer(0, 0);
}

static void read_file(void)
{
	int fd = open(text, O_RDONLY | O_NOCTTY);

	if (fd < 0)
		answer(errno, 0);
	else
		answer_with(fd, 0);
}

static void write_file(size_t length)
{
	int fd = open(text, O_WRONLY | O_CREAT | O_TRUNC | O_NOCTTY, 0644);
	int status = fd < 0 ? errno : write_all(fd, data, length);

	if (fd >= 0)
		close(fd);
	answer(status, 0);
}

int main(void)
{
	struct request request;

	from_host = open_host(MODE_READ);
	to_host = open_host(MODE_WRITE);
	answer(0, 0);

	for (;;) {
		receive(&request, sizeof(request), sizeof(request));
		receive(text, request.text_length, sizeof(text) - 1);
		text[request.text_length] = '\0';
		receive(data, request.data_length, sizeof(data));

		switch (request.operation) {
		case 'x':
			run_command(request.data_length);
			break;
		case 'i':
			hand_over();
			break;
		case 'r':
			read_file();
			break;
		case 'w':
			write_file(request.data_length);
			break;
		case 's':
			usleep(1000 * atoi(text));
			answer(0, 0);
			break;
		case 'q':
			/* The kernel panics and resets, with no driver's shutdown to wait for */
			return 0;
		default:
			errx(1, "unknown operation %u", request.operation);
		}
	}
}
