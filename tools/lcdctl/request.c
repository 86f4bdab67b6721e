// SPDX-License-Identifier: GPL-2.0-only
/* The command line */

#include <err.h>
#include <getopt.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"
#include "request.h"

static const char help[] =
	"Usage: lcdctl list [DISPLAY]     Show the displays, or why there are none\n"
	"       lcdctl pins [DISPLAY]     Show the 40-pin header and what is on it\n"
	"       lcdctl test [DISPLAY]     Draw test cards\n"
	"       lcdctl show FILE          Draw a PNG or JPEG; - is standard input\n"
	"       lcdctl text [--] [TEXT]   Draw UTF-8 text, or standard input\n"
	"       lcdctl console [DISPLAY]  Move a terminal to a graphic display\n"
	"       lcdctl --version\n"
	"\n"
	"DISPLAY is a name from the list, a chip, or a file in /dev.\n"
	"list and pins warn of pins that are shared, off the header or harmful.\n"
	"list also says where the console is, and finds config.txt lines that merge.\n"
	"With sudo, it adds the drivers' messages.\n"
	"\n"
	"Options of show and text:\n"
	"  --display DISPLAY  Needed if several displays suit\n"
	"  --invert           For light-on-dark glass; with text, drive the background\n"
	"  --font FILE        The PSF font of text; by default, the largest that fits\n"
	"\n"
	"Options of console:\n"
	"  --vt N       The terminal; by default, the one in front\n"
	"  --font FILE  The font; by default, Spleen 5x8\n"
	"  --off        Move it back, and restore its font and the display's mono\n"
	"It changes nothing if it fails, as when a desktop or a splash has the terminal.\n"
	"\n"
	"Exit status: 0 success, 1 failure, 2 wrong usage, 3 no overlay,\n"
	"4 module missing, 5 probe failed, 6 display lost, 7 held by a KMS client.\n";

static const struct option options[] = {
	{ "display", required_argument, NULL, 'd' },
	{ "font", required_argument, NULL, 'f' },
	{ "help", no_argument, NULL, 'h' },
	{ "invert", no_argument, NULL, 'i' },
	{ "off", no_argument, NULL, 'o' },
	{ "version", no_argument, NULL, 'V' },
	{ "vt", required_argument, NULL, 'v' },
	{ }
};

/* With the letters of the options that each takes beside --display */
static const struct {
	const char *name, *options;
} commands[] = {
	[LIST] = { "list", "" },
	[PINS] = { "pins", "" },
	[TEST] = { "test", "" },
	[CONSOLE] = { "console", "fov" },
	[SHOW] = { "show", "i" },
	[TEXT] = { "text", "fi" },
};

static unsigned int parse_terminal(const char *text)
{
	char *end;
	unsigned long number = strtoul(text, &end, 10);

	if (*end || number < 1 || number > MAX_NR_CONSOLES)
		errx(STATUS_USAGE, "--vt is '%s', must be 1 to %u", text, MAX_NR_CONSOLES);

	return number;
}

static enum command parse_command(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return i;

	errx(STATUS_USAGE,
	     "the command must be list, test or console, or pins, show or text; see --help");
}

static void check_options(enum command command, const char *given)
{
	const char *name = commands[command].name, *allowed = commands[command].options;
	const struct option *option;

	for (option = options; option->name; option++) {
		if (option->val == 'd' || !strchr(given, option->val))
			continue;
		if (!*allowed)
			errx(STATUS_USAGE, "%s takes no options but --display", name);
		if (!strchr(allowed, option->val))
			errx(STATUS_USAGE, "%s takes no --%s", name, option->name);
	}
}

static void parse_operands(struct request *request, char **word)
{
	if (request->command == SHOW) {
		if (!word[0] || word[1])
			errx(STATUS_USAGE, "show takes one file; name a display with --display");
		request->content = *word;
	} else if (request->command == TEXT) {
		request->content = *word;
		while (*word && *++word)
			request->content = format("%s %s", request->content, *word);
	} else {
		if (!request->display && *word)
			request->display = *word++;
		if (*word)
			errx(STATUS_USAGE, "'%s' is one display too many", *word);
	}
}

/* Exits with a message if the usage is wrong */
struct request parse_request(int argc, char **argv)
{
	struct request request = { };
	const char *given = "";
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) >= 0) {
		given = format("%s%c", given, option);
		if (option == 'h')
			exit(fputs(help, stdout) < 0);
		else if (option == 'V')
			exit(puts("lcdctl " VERSION) < 0);
		else if (option == 'd')
			request.display = optarg;
		else if (option == 'f')
			request.font = optarg;
		else if (option == 'i')
			request.invert = true;
		else if (option == 'o')
			request.off = true;
		else if (option == 'v')
			request.terminal = parse_terminal(optarg);
		else
			errx(STATUS_USAGE, "see lcdctl --help");
	}

	request.command = parse_command(argv[optind] ?: "");
	check_options(request.command, given);
	parse_operands(&request, argv + optind + 1);
	if (request.off && (request.font || request.display))
		errx(STATUS_USAGE, "--off takes no font or display");

	return request;
}
