// SPDX-License-Identifier: GPL-2.0-only
/* Reads the lines of config.txt that ask for our overlays */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "../lcdctl.h"
#include "config-txt.h"

#define BLANKS		" \t\r"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* The files being read, innermost first, so that one that includes itself is read once */
struct source {
	const struct source *includer;
	const char *path;
	unsigned int line;
};

static struct overlay *first, **last = &first;
static struct overlay *open_overlay;	/* the one of ours that a dtparam line would continue */
static bool maybe_closed;
static struct filters filters = { YES, YES };
static const char *fault;

const char *boot_folder(void)
{
	return exists("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
}

/* hd44780-lcd and hd44780-i2c-lcd are the Pi's own */
static bool is_ours(const char *name)
{
	return starts_with(name, "ra8808-") || starts_with(name, "ks0108-") ||
	       starts_with(name, "ra8860-") || starts_with(name, "rw1063-") ||
	       starts_with(name, "hd44780-pcf");
}

/* Returns what follows "key=", or NULL */
static char *value_of(char *line, const char *key)
{
	return starts_with(line, key) && line[strlen(key)] == '=' ? line + strlen(key) + 1 : NULL;
}

/* What the firmware makes of a blank inside a value, as before a comment, is not documented */
static enum verdict judge(const char *value)
{
	return MIN(MIN(filters.model, filters.others), strpbrk(value, BLANKS) ? MAYBE : YES);
}

static void note_overlay(const struct source *source, char *value, bool cut)
{
	enum verdict applies = judge(value), filtered = judge("");
	char *name = strsep(&value, ",:" BLANKS);
	struct overlay *overlay = NULL;

	if (is_ours(name)) {
		overlay = grow(NULL, 0, sizeof(*overlay));
		*overlay = (struct overlay){
			NULL, source->path, source->line, name, format(",%s", value ?: ""),
			applies, cut
		};
		*last = overlay;
		last = &overlay->next;
	}

	if (filtered == YES)
		open_overlay = overlay;
	if (filtered != NO)
		maybe_closed = filtered == MAYBE;
}

static void note_parameters(const char *value, bool cut)
{
	if (!open_overlay || judge(value) == NO)
		return;

	open_overlay->parameters = format("%s,%s", open_overlay->parameters, value);
	open_overlay->applies = MIN(open_overlay->applies, maybe_closed ? MAYBE : judge(value));
	open_overlay->cut |= cut;
}

static void read_source(const struct source *includer, const char *name);

static void note_line(const struct source *source, char *line)
{
	size_t length = strlen(line);
	char *value;
	bool cut;

	while (length && strchr(BLANKS, line[length - 1]))
		length--;
	cut = length > MAX_CONFIG_LINE;
	line[MIN(length, MAX_CONFIG_LINE)] = '\0';
	line += strspn(line, BLANKS);

	if (*line == '[') {
		line++;
		note_filter(&filters, strsep(&line, "]"));
		return;
	}

	if (starts_with(line, "include ") || starts_with(line, "include\t")) {
		line += strlen("include");
		if (judge("") != NO)
			read_source(source, line + strspn(line, BLANKS));
		return;
	}

	value = value_of(line, "dtoverlay") ?: value_of(line, "device_tree_overlay");
	if (value)
		note_overlay(source, value, cut);

	value = value_of(line, "dtparam") ?: value_of(line, "device_tree_param");
	if (value)
		note_parameters(value, cut);
}

/* Returns why the firmware may not see in the text what an editor shows, or NULL */
static const char *encoding_fault(const char *text, size_t length)
{
	const char *cr = strchr(text, '\r');

	if (strlen(text) != length)
		return "is UTF-16, or has NUL bytes";
	if (starts_with(text, BYTE_ORDER_MARK) && !strchr("#\r\n", text[strlen(BYTE_ORDER_MARK)]))
		return "has a byte-order mark, which may hide its first line";
	if (cr && cr[1] && !strchr(text, '\n'))
		return "has lines that end in CR alone";

	return NULL;
}

static void read_source(const struct source *includer, const char *name)
{
	char *path = realpath(format("%s/%s", boot_folder(), name), NULL);
	struct source source = { includer, path, 0 };
	const char *cause;
	size_t length;
	char *rest;

	if (!source.path || exists(format("%s/.", source.path)))
		return;
	for (; includer; includer = includer->includer)
		if (!strcmp(includer->path, source.path))
			return;

	rest = read_file(source.path, &length);
	if (!rest) {
		fault = format("%s cannot be read; try sudo.", source.path);
		return;
	}

	cause = encoding_fault(rest, length);
	if (cause)
		fault = format("%s %s.\nSave it as plain ASCII text.", source.path, cause);

	while (rest) {
		source.line++;
		note_line(&source, strsep(&rest, "\n"));
	}
}

/* Returns the lines for our overlays. It keeps state, so call it only once. */
const struct overlay *read_config(void)
{
	read_source(NULL, "config.txt");

	return first;
}

/* Returns what kept read_config() from reading all, or NULL */
const char *config_fault(void)
{
	return fault;
}
