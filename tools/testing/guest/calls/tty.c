// SPDX-License-Identifier: GPL-2.0-only
/* /dev/ttyLCDn */

#include <asm/termbits.h>
#include <linux/tty.h>
#include <poll.h>

#include "job.h"

static int tty;

static int open_tty(void)
{
	int flags = any_open_flags() | (one_in(2) ? O_NOCTTY : 0);

	return replace_fd(&tty, open_node("tty/*", "/dev", flags));
}

static int write_text(void)
{
	return write_for_terminal(tty);
}

static int set_termios(void)
{
	static const __u32 requests[] = { TCSETS2, TCSETSW2, TCSETSF2, TCSETS, TCSETSW, TCSETA };
	struct termios2 termios;

	if (ioctl(tty, TCGETS2, &termios))
		return -1;

	termios.c_oflag ^= one_in(2) ? any() : OPOST;
	termios.c_iflag ^= 1U << below(16);
	termios.c_cflag ^= 1U << below(32);
	termios.c_lflag ^= 1U << below(17);

	return try_ioctl(tty, any_of(requests), &termios);
}

static int set_size(void)
{
	struct winsize size;

	return ioctl(tty, TIOCGWINSZ, &size) ?: try_ioctl(tty, TIOCSWINSZ, &size);
}

static int set_discipline(void)
{
	int discipline = one_in(2) ? N_TTY : one_in(2) ? N_NULL : below(NR_LDISCS);

	return try_ioctl(tty, TIOCSETD, &discipline);
}

static int drain(void)
{
	return ioctl(tty, TCSBRK, vary(1));
}

static int flush(void)
{
	return ioctl(tty, TCFLSH, vary(below(TCIOFLUSH + 1)));
}

/* Output that has been stopped would keep the other calls waiting */
static int control_flow(void)
{
	int ret = ioctl(tty, TCXONC, vary(below(TCION + 1)));

	usleep(below(5000));
	ioctl(tty, TCXONC, TCOON);

	return ret;
}

/* Its echo is a write that comes from the line discipline */
static int type(void)
{
	char key = one_in(2) ? below(' ') : below(256);

	return ioctl(tty, TIOCSTI, &key);
}

static int take_input(void)
{
	struct pollfd wanted = { tty, POLLIN | POLLOUT, 0 };

	if (poll(&wanted, 1, 0) < 0)
		return -1;

	return wanted.revents & POLLIN ? read(tty, scratch, below(64)) : 0;
}

static int control_session(void)
{
	return one_in(3) ? ioctl(tty, TIOCNOTTY) : ioctl(tty, TIOCSCTTY, below(2));
}

static int hang_up(void)
{
	int ret = ioctl(tty, TIOCVHANGUP);

	if (one_in(2))
		open_tty();

	return ret;
}

static int other_ioctl(void)
{
	static const __u32 requests[] = {
		TIOCOUTQ, TIOCINQ, TIOCGETD, TIOCEXCL, TIOCNXCL, TIOCMGET, TIOCMSET, TIOCSBRK,
		TIOCCBRK, TIOCGSERIAL, TIOCSSERIAL, TIOCGICOUNT, TIOCGDEV, TIOCSSOFTCAR,
	};

	any_bytes(scratch, 128);

	return ioctl(tty, any_of(requests), scratch);
}

static const struct call calls[] = {
	{ "open", 6, open_tty },
	{ "write", 60, write_text },
	{ "termios", 6, set_termios },
	{ "size", 3, set_size },
	{ "discipline", 3, set_discipline },
	{ "drain", 6, drain },
	{ "flush", 2, flush },
	{ "flow", 2, control_flow },
	{ "type", 6, type },
	{ "read", 2, take_input },
	{ "session", 2, control_session },
	{ "hangup", 1, hang_up },
	{ "others", 3, other_ioctl },
	{ }
};

const struct job tty_job = {
	.name = "tty",
	.needs = "tty",
	.processes = 3,
	.longest_rest_ms = 300,
	.longest_pause_us = 60000,
	.start = open_tty,
	.calls = calls,
};
