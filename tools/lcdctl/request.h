/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef REQUEST_H
#define REQUEST_H

#include <stdbool.h>

enum command { LIST, PINS, TEST, CONSOLE, SHOW, TEXT };

/* What was not given is NULL, 0 or false */
struct request {
	enum command command;
	const char *display;
	const char *content;	/* the file of show, or the words of text */
	const char *font;
	unsigned int terminal;
	bool invert;
	bool off;
};

struct request parse_request(int argc, char **argv);

#endif
