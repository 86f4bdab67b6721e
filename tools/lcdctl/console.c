// SPDX-License-Identifier: GPL-2.0-only
/* Moves a virtual terminal to a display, and back */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lcdctl.h"

#define SAVED		"/run/lcdctl-tty"
#define NO_FB		(-1)

/* The most that KD_FONT_OP_GET gives */
#define MAX_GLYPHS	512
#define MAX_FONT_SIDE	32
#define MAX_PAIRS	8192

/* How the terminal was. It is in /run, and so never outlives a boot. */
struct saved {
	int fb;
	struct console_font_op font;
	unsigned char glyphs[MAX_GLYPHS * MAX_FONT_SIDE * MAX_FONT_SIDE / 8];
	unsigned short pair_count;
	struct unipair pairs[MAX_PAIRS];
};

static unsigned int front_terminal(void)
{
	char *name = read_line("/sys/class/tty/tty0/active");

	if (!*name)
		errx(STATUS_FAILED, "this kernel has no virtual terminals");

	return atoi(name + strlen("tty"));
}

/* Returns the file that binds and unbinds fbcon, or NULL unless it is bound */
static char *fbcon_switch(void)
{
	char **driver;

	for (driver = matches("/sys/class/vtconsole/*"); *driver; driver++)
		if (strstr(read_line(format("%s/name", *driver)), "frame buffer") &&
		    atoi(read_line(format("%s/bind", *driver))))
			return format("%s/bind", *driver);

	return NULL;
}

/* Returns where the terminal was */
static int move_terminal(unsigned int terminal, int number)
{
	struct fb_con2fbmap old = { .console = terminal }, new = { terminal, number };
	int fb = open_or_exit(format("/dev/fb%d", number), O_RDWR);
	bool shown = fbcon_switch();

	if (ioctl(fb, FBIOGET_CON2FBMAP, &old) || ioctl(fb, FBIOPUT_CON2FBMAP, &new))
		err(STATUS_FAILED, "cannot move tty%u to fb%d", terminal, number);
	close(fb);

	return shown ? (int)old.framebuffer : NO_FB;
}

static void save_terminal(const char *path, int tty, int fb)
{
	static struct saved saved;
	struct unimapdesc map = { MAX_PAIRS, saved.pairs };

	saved.fb = fb;
	saved.font = (struct console_font_op){
		KD_FONT_OP_GET, 0, MAX_FONT_SIDE, MAX_FONT_SIDE, MAX_GLYPHS, saved.glyphs,
	};
	if (ioctl(tty, KDFONTOP, &saved.font) || ioctl(tty, GIO_UNIMAP, &map))
		err(STATUS_FAILED, "cannot save the terminal's font");

	saved.pair_count = map.entry_ct;
	write_or_exit(path, &saved, sizeof(saved));
}

static void restore_font(int tty, struct saved *saved)
{
	struct unimapdesc map = { saved->pair_count, saved->pairs };
	struct unimapinit defaults = { };

	saved->font.op = KD_FONT_OP_SET;
	saved->font.data = saved->glyphs;
	if (ioctl(tty, KDFONTOP, &saved->font) || ioctl(tty, PIO_UNIMAPCLR, &defaults) ||
	    ioctl(tty, PIO_UNIMAP, &map))
		err(STATUS_FAILED, "cannot restore the terminal's font");
}

static bool load_font(char *tty, const char *font)
{
	char *const command[] = { "setfont", "-C", tty, (char *)font, NULL };
	int status = -1;
	pid_t child;

	errno = posix_spawnp(&child, *command, NULL, NULL, command, environ);
	if (errno)
		warn("cannot run setfont, which the kbd package has");
	else if (waitpid(child, &status, 0) < 0 || status)
		warnx("setfont has refused %s", font);

	return !status;
}

void console_on(const struct display *display, unsigned int terminal, const char *font)
{
	char *name, *saved;
	int tty, old;

	if (access(font, R_OK))
		err(STATUS_FAILED, "cannot read %s (install fonts-spleen, or give --font)", font);
	if (access("/run", W_OK))
		err(STATUS_FAILED, "cannot write to /run (try sudo)");

	terminal = terminal ?: front_terminal();
	name = format("/dev/tty%u", terminal);
	saved = format(SAVED "%u", terminal);
	tty = open_or_exit(name, O_RDWR);

	/* The dummy console has no font, so the move comes first */
	old = move_terminal(terminal, atoi(display->file + strlen("/dev/fb")));
	if (!exists(saved))
		save_terminal(saved, tty, old);
	if (!load_font(name, font)) {
		console_off(terminal);
		exit(STATUS_FAILED);
	}

	/* fbcon draws only the terminal in front */
	if (ioctl(tty, VT_ACTIVATE, terminal))
		err(STATUS_FAILED, "cannot bring %s to the front", name);
	close(tty);
}

static void move_back(const char *path, unsigned int terminal)
{
	int tty = open_or_exit(format("/dev/tty%u", terminal), O_RDWR);
	size_t length = 0;
	struct saved *saved = (struct saved *)read_file(path, &length);
	char *bind = fbcon_switch();

	if (!saved)
		err(STATUS_FAILED, "cannot read %s (try sudo)", path);
	if (length != sizeof(*saved))
		errx(STATUS_FAILED, "%s is damaged; remove it", path);

	/* The old font may not fit this display */
	if (bind && saved->fb != NO_FB)
		move_terminal(terminal, saved->fb);
	if (bind)
		restore_font(tty, saved);
	if (bind && saved->fb == NO_FB)
		write_or_exit(bind, "0", 1);

	if (unlink(path))
		err(STATUS_FAILED, "cannot remove %s", path);
	close(tty);
}

/* Terminal 0 is all that have been moved */
void console_off(unsigned int terminal)
{
	char **path = matches(terminal ? format(SAVED "%u", terminal) : SAVED "*");

	if (!*path)
		warnx("no terminal needs moving back");

	for (; *path; path++)
		move_back(*path, atoi(*path + strlen(SAVED)));
}
