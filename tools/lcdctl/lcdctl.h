/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <stdbool.h>
#include <stddef.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

/* The exit statuses; with several displays, the highest counts */
enum status {
	STATUS_OK,
	STATUS_FAILED,
	STATUS_USAGE,
	STATUS_NO_OVERLAY,
	STATUS_NO_MODULE,
	STATUS_NO_PROBE,
};

enum kind { GRAPHIC, SEGMENTS, CHARACTERS };

struct chip {
	const char *compatible;
	const char *name;
	const char *module;
	enum kind kind;
};

/* An enabled node of the device tree, and what the kernel has made of it. NULL is absent. */
struct display {
	struct display *next;
	const struct chip *chip;
	char *node;
	const char *bus;
	char *device;	/* its folder in sysfs */
	char *name;
	char *driver;	/* the one that should bind, which is also its module */
	bool bound;
	char *file;	/* /dev/fbN or /dev/lcd */
	char *card;
	unsigned int width, height;
};

/* files.c. The program is short-lived, so strings are never freed. */
[[gnu::format(printf, 1, 2)]] char *format(const char *text, ...);
char *read_file(const char *path, size_t *length);
char *read_line(const char *path);
char **matches(const char *pattern);
bool exists(const char *path);
int open_or_exit(const char *path, int flags);
void write_or_exit(const char *path, const void *data, size_t length);

struct display *find_displays(void);

enum status explain_absence(void);
enum status explain_unbound(const struct display *display);

void show_card(const struct display *display);

/* Terminal 0 is the one in front */
void console_on(const struct display *display, unsigned int terminal, const char *font);
void console_off(unsigned int terminal);

#endif
