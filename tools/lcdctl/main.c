// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: lists, tests and puts a console on the displays of passive-lcd */

#include <err.h>
#include <getopt.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "config.h"
#include "header.h"
#include "lcdctl.h"

#define SMALL_FONT	"/usr/share/consolefonts/spleen-5x8.psfu.gz"

static const char help[] =
	"Usage: lcdctl list [DISPLAY]     Show the displays, or why there are none\n"
	"       lcdctl pins [DISPLAY]     Show the 40-pin header and what is on it\n"
	"       lcdctl test [DISPLAY]     Draw test cards\n"
	"       lcdctl console [DISPLAY]  Move a terminal to a graphic display\n"
	"\n"
	"DISPLAY is a name from the list, a chip, or a file in /dev.\n"
	"list and pins warn of pins that are shared, off the header or harmful.\n"
	"list also says where the console is, and finds config.txt lines that merge.\n"
	"With sudo, it adds the drivers' messages.\n"
	"\n"
	"Options of console:\n"
	"  --vt N       The terminal; by default, the one in front\n"
	"  --font FILE  The font; by default, Spleen 5x8\n"
	"  --off        Move it back, and restore its font\n"
	"It changes nothing if it fails, as when a desktop or a splash has the terminal.\n"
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
		if (strcmp(request.command, "list") && strcmp(request.command, "test") &&
		    strcmp(request.command, "pins"))
			errx(STATUS_USAGE,
			     "the command must be list, test or console, or pins; see --help");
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
	       (display->tty && !strcmp(path, display->tty)) ||
	       (display->card && !strcmp(path, display->card));
}

/* Returns copies, as the whole list is still needed to say who else has a pin or the console */
static struct display *select_displays(const struct display *display, const char *name)
{
	struct display *first = NULL, **last = &first;

	for (; display; display = display->next) {
		if (name && !is_named(display, name))
			continue;

		*last = grow(NULL, 0, sizeof(**last));
		**last = *display;
		last = &(*last)->next;
		*last = NULL;
	}

	if (name && !first)
		errx(STATUS_USAGE, "there is no display '%s'; see lcdctl list", name);

	return first;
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

	printf("  devices:  %s", display->file ?: display->tty ?: "(no fb device)");
	if (display->file && display->tty)
		printf(" %s", display->tty);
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

static enum status list(const struct display *display, const struct display *displays)
{
	const struct claim *claims = find_claims(displays);
	enum status status, worst = STATUS_OK;

	for (; display; display = display->next) {
		status = display->bound ? STATUS_OK : explain_unbound(display);
		worst = MAX(worst, status);
		if (display->bound)
			describe(display);
		locate_console(display, displays);
		if (display->bound)
			print_driver_warnings(display);
		warn_of_pins(display, claims, NULL);
	}
	warn_of_merges();

	return worst;
}

static enum status pins(const struct display *display, const struct display *displays)
{
	const struct claim *claims = find_claims(displays);

	if (!header_controller())
		errx(STATUS_FAILED, "the device tree has no Raspberry Pi header");

	print_header(claims);
	for (; display; display = display->next)
		warn_of_pins(display, claims, display->name);

	return STATUS_OK;
}

static enum status test(const struct display *display)
{
	enum status status, worst = STATUS_OK;

	for (; display; display = display->next) {
		status = display->bound ? STATUS_OK : explain_unbound(display);
		worst = MAX(worst, status);
		if (!display->bound)
			continue;
		if (!display->file && !display->tty)
			errx(STATUS_FAILED, "%s has no fb device", display->name);

		show_card(display);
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

	return console_on(chosen, request->terminal, request->font ?: SMALL_FONT);
}

int main(int argc, char **argv)
{
	struct request request = parse(argc, argv);
	struct display *displays, *chosen;
	enum status status;

	if (request.off)
		return console_off(request.terminal);

	displays = find_displays();
	if (!strcmp(request.command, "pins"))
		return pins(select_displays(displays, request.display), displays);

	if (!displays) {
		status = explain_absence();
		if (!strcmp(request.command, "list"))
			locate_console(NULL, NULL);
		return status;
	}

	chosen = select_displays(displays, request.display);
	if (!strcmp(request.command, "console"))
		return move_console(chosen, &request);

	return strcmp(request.command, "list") ? test(chosen) : list(chosen, displays);
}
