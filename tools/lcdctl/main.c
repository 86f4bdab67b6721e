// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl: lists, tests and draws on the displays of passive-lcd, and puts a console there */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "explain/config-txt.h"
#include "lcdctl.h"
#include "pins/pins.h"
#include "request.h"

#define SMALL_FONT	FONTS "/spleen-5x8.psfu.gz"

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

	if (!has_mends())
		print_field("mends", "absent, so the kernel's own limits apply.\n"
			    "The manual's page mends.rst lists them.");
}

static enum status list(const struct display *display, const struct display *displays)
{
	const struct claim *claims = find_claims(displays);
	enum status status, worst = STATUS_OK;

	for (; display; display = display->next) {
		if (display->bound)
			describe(display);
		status = display->bound ? print_state(display) : explain_unbound(display);
		worst = MAX(worst, status);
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

/* Says why, if the display has no file to draw on */
static enum status check_usable(const struct display *display)
{
	if (!display->bound)
		return explain_unbound(display);
	if (display->file || display->tty)
		return STATUS_OK;
	if (display->card && display->chip->kind == SEGMENTS && !has_mends())
		return STATUS_OK;

	warnx("%s has no fb device", display->name);

	return STATUS_FAILED;
}

static enum status test(const struct display *display)
{
	enum status status, worst = STATUS_OK;

	for (; display; display = display->next) {
		status = check_usable(display) ?: show_card(display);
		worst = MAX(worst, status);
	}

	return worst;
}

/* The one display that is graphic, or of the @other kind */
static const struct display *only_display(const struct display *display, enum kind other,
					  const char *refusal)
{
	const struct display *chosen = NULL;

	for (; display; display = display->next) {
		if (display->chip->kind != GRAPHIC && display->chip->kind != other)
			continue;
		if (chosen)
			errx(STATUS_USAGE, "name a display: %s or %s (with --display)",
			     chosen->name, display->name);
		chosen = display;
	}

	if (!chosen)
		errx(STATUS_FAILED, "%s", refusal);

	return chosen;
}

static enum status move_console(const struct display *display, const struct request *request)
{
	display = only_display(display, GRAPHIC, "only an RA8808 or a KS0108 can show a console");

	return check_usable(display) ?:
	       console_on(display, request->terminal, request->font ?: SMALL_FONT);
}

static enum status draw(const struct display *display, const struct request *request)
{
	enum status status;

	if (request->command == SHOW)
		display = only_display(display, SEGMENTS, "a character display shows no pictures");
	else
		display = only_display(display, CHARACTERS, "a segment display shows no text");

	status = check_usable(display);
	if (status)
		return status;

	if (request->command == SHOW)
		status = show_file(display, request->content, request->invert);
	else
		status = show_text(display, request->content, request->font, request->invert);
	if (!status)
		warn_of_console(display);

	return status;
}

int main(int argc, char **argv)
{
	struct request request = parse_request(argc, argv);
	struct display *displays, *chosen;
	enum status status;

	if (request.off)
		return console_off(request.terminal);

	displays = find_displays();
	if (!displays && request.command != PINS) {
		status = explain_absence();
		if (request.command == LIST)
			locate_console(NULL, NULL);
		return status;
	}

	chosen = select_displays(displays, request.display);
	switch (request.command) {
	case LIST:
		return list(chosen, displays);
	case PINS:
		return pins(chosen, displays);
	case TEST:
		return test(chosen);
	case CONSOLE:
		return move_console(chosen, &request);
	default:
		return draw(chosen, &request);
	}
}
