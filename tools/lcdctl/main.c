// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: lists, tests and puts a console on the displays of passive-lcd */

#include <err.h>
#include <getopt.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "lcdctl.h"

#define SMALL_FONT	"/usr/share/consolefonts/spleen-5x8.psfu.gz"

static const char help[] =
	"Usage: lcdctl list [DISPLAY]     Show the displays, or why there are none\n"
	"       lcdctl test [DISPLAY]     Draw test cards\n"
	"       lcdctl console [DISPLAY]  Move a terminal to a graphic display\n"
	"\n"
	"DISPLAY is a name from the list, a chip, or a file in /dev.\n"
	"\n"
	"Options of console:\n"
	"  --vt N       The terminal; by default, the one in front\n"
	"  --font FILE  The font; by default, Spleen 5x8\n"
	"  --off        Move it back, and restore its font\n"
	"\n"
	"Exit status: 0 success, 1 failure, 2 wrong usage, 3 no overlay,\n"
	"4 module missing, 5 probe failed.\n";

struct request {
	const char *command;
	const char *display;
	const char *font;
	unsigned int terminal;
	bool off;
};

static unsigned int parse_terminal(const char *text)
{
	char *end;
	unsigned long number = strtoul(text, &end, 10);

	if (*end || number < 1 || number > MAX_NR_CONSOLES)
		errx(STATUS_USAGE, "--vt is '%s', must be 1 to %u", text, MAX_NR_CONSOLES);

	return number;
}

static struct request parse(int argc, char **argv)
{
	static const struct option options[] = {
		{ "font", required_argument, NULL, 'f' },
		{ "help", no_argument, NULL, 'h' },
		{ "off", no_argument, NULL, 'o' },
		{ "vt", required_argument, NULL, 'v' },
		{ }
	};
	struct request request = { };
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) >= 0) {
		if (option == 'h')
			exit(fputs(help, stdout) < 0);
		else if (option == 'f')
			request.font = optarg;
		else if (option == 'o')
			request.off = true;
		else if (option == 'v')
			request.terminal = parse_terminal(optarg);
		else
			errx(STATUS_USAGE, "see lcdctl --help");
	}

	request.command = argv[optind] ?: "";
	if (strcmp(request.command, "console")) {
		if (strcmp(request.command, "list") && strcmp(request.command, "test"))
			errx(STATUS_USAGE, "the command must be list, test or console; see --help");
		if (request.font || request.off || request.terminal)
			errx(STATUS_USAGE, "%s takes no options", request.command);
	}

	request.display = argv[optind + 1];
	if (argc > optind + 2)
		errx(STATUS_USAGE, "'%s' is one display too many", argv[optind + 2]);
	if (request.off && (request.font || request.display))
		errx(STATUS_USAGE, "--off takes no font or display");

	return request;
}

static bool is_named(const struct display *display, const char *name)
{
	const char *path = realpath(name, NULL) ?: name;

	return !strcmp(name, display->name) || !strcasecmp(name, display->chip->name) ||
	       !strcasecmp(name, display->chip->module) ||
	       (display->file && !strcmp(path, display->file)) ||
	       (display->card && !strcmp(path, display->card));
}

static struct display *select_displays(struct display *displays, const char *name)
{
	struct display **link = &displays;

	while (name && *link) {
		if (is_named(*link, name))
			link = &(*link)->next;
		else
			*link = (*link)->next;
	}

	if (!displays)
		errx(STATUS_USAGE, "there is no display '%s'; see lcdctl list", name);

	return displays;
}

static void describe(const struct display *display)
{
	static const char * const units[] = {
		[GRAPHIC] = "dots", [SEGMENTS] = "segments", [CHARACTERS] = "characters",
	};
	static const char * const counters[] = { "frames", "bytes", "errors", "recoveries" };
	char **link;
	size_t i;

	printf("%s: %s on %s, %ux%u %s\n", display->name, display->chip->name, display->bus,
	       display->width, display->height, units[display->chip->kind]);

	printf("  devices:  %s", display->file ?: "(no fb device)");
	for (link = matches("/dev/fb-*"); *link; link++)
		if (is_named(display, *link))
			printf(" %s", *link);
	if (display->card)
		printf(" %s", display->card);

	printf("\n  settings: %s\n  counters:", display->device);
	for (i = 0; i < ARRAY_SIZE(counters); i++)
		printf("%s %s %s", i ? "," : "", counters[i],
		       read_line(format("%s/counters/%s", display->device, counters[i])));
	putchar('\n');
}

static void test(const struct display *display)
{
	if (!display->file)
		errx(STATUS_FAILED, "%s has no fb device", display->name);

	show_card(display);
}

static enum status for_each(const struct display *display, void (*action)(const struct display *))
{
	enum status status, worst = STATUS_OK;

	for (; display; display = display->next) {
		status = display->bound ? STATUS_OK : explain_unbound(display);
		worst = MAX(worst, status);
		if (display->bound)
			action(display);
	}

	return worst;
}

static enum status move_console(const struct display *display, const struct request *request)
{
	const struct display *chosen = NULL;

	for (; display; display = display->next) {
		if (display->chip->kind != GRAPHIC)
			continue;
		if (chosen)
			errx(STATUS_USAGE, "name a display: %s or %s", chosen->name, display->name);
		chosen = display;
	}

	if (!chosen)
		errx(STATUS_FAILED, "only an RA8808 or a KS0108 can show a console");
	if (!chosen->bound)
		return explain_unbound(chosen);
	if (!chosen->file)
		errx(STATUS_FAILED, "%s has no fb device", chosen->name);

	console_on(chosen, request->terminal, request->font ?: SMALL_FONT);

	return STATUS_OK;
}

int main(int argc, char **argv)
{
	struct request request = parse(argc, argv);
	struct display *displays;

	if (request.off) {
		console_off(request.terminal);
		return STATUS_OK;
	}

	displays = find_displays();
	if (!displays)
		return explain_absence();

	displays = select_displays(displays, request.display);
	if (!strcmp(request.command, "console"))
		return move_console(displays, &request);

	return for_each(displays, strcmp(request.command, "list") ? test : describe);
}
