// SPDX-License-Identifier: GPL-2.0-only
/* Why there is no picture, and what to do about it */

#include <stdio.h>
#include <string.h>
#include <syslog.h>

#include "../lcdctl.h"
#include "config-txt.h"

enum status explain_absence(void)
{
	const struct overlay *overlay = read_config(), *other;
	const char *boot = boot_folder();

	for (other = overlay; other; other = other->next)
		if (other->applies > overlay->applies)
			overlay = other;

	puts("No display: no overlay has added one to the device tree.");
	if (!overlay)
		printf("Add a line such as dtoverlay=ra8808-spi to %s/config.txt, and reboot.\n",
		       boot);
	else if (!exists(format("%s/overlays/%s.dtbo", boot, overlay->name)))
		printf("%s asks for %s, but %s/overlays has no such file.\n"
		       "Check the name, or install passive-lcd again.\n",
		       overlay->file, overlay->name, boot);
	else
		printf("%s asks for %s. Reboot; if you have, check that the line is below [all],\n"
		       "and see what `sudo vclog -m` says about it.\n",
		       overlay->file, overlay->name);

	if (overlay && overlay->applies == NO)
		printf("A filter above line %u keeps it from this Pi.\n", overlay->line);
	if (config_fault())
		puts(config_fault());

	return STATUS_NO_OVERLAY;
}

/* A probe that waits, as for a GPIO that does not exist, logs nothing. Returns why, or NULL. */
static const char *deferral(const char *name)
{
	char *rest = read_file("/sys/kernel/debug/devices_deferred", NULL), *line;

	while ((line = strsep(&rest, "\n")))
		if (!strcmp(strsep(&line, "\t"), name) && line && *line)
			return line;

	return NULL;
}

/* The driver core's own closing line gives only a number, so it is the last resort */
static void print_last_message(const char *name)
{
	const struct message *message = read_log(name);
	const char *found = NULL, *closing = NULL;

	if (!message) {
		puts("  Run this with sudo to see the kernel's message.");
		return;
	}

	for (; message->text; message++) {
		if (strstr(message->text, "probe with driver"))
			closing = message->text;
		else if (!strstr(message->text, "[drm] fb"))
			found = message->text;
	}

	found = deferral(name) ?: found;
	printf("  %s\n", found ?: closing ?: "The kernel's log has no message about it.");
}

/* A driver's answer to a bad write starts with the name of the sysfs file */
static bool is_about_a_write(const struct display *display, const char *text)
{
	int length = strcspn(text, ": ");

	return length && exists(format("%s/%.*s", display->device, length, text));
}

/* Each once, as a probe may have run many times */
void print_driver_warnings(const struct display *display)
{
	const struct message *all = read_log(display->name), *message, *same;

	for (message = all; message && message->text; message++) {
		same = all;
		while (strcmp(same->text, message->text))
			same++;

		if (same == message && message->level == LOG_WARNING &&
		    !is_about_a_write(display, message->text) &&
		    !strstr(message->text, "probe with driver"))
			print_field("warning", message->text);
	}
}

enum status explain_unbound(const struct display *display)
{
	if (!display->device) {
		printf("%s: %s, not working\n", display->name, display->chip->name);
		explain_bus(display);
		return STATUS_NO_PROBE;
	}

	printf("%s: %s on %s, not working\n", display->name, display->chip->name, display->bus);
	if (!*matches(format("/sys/bus/*/drivers/%s", display->driver)))
		return explain_module(display->driver);

	puts("  Its probe has failed, or it has been unbound:");
	print_last_message(display->name);

	return STATUS_NO_PROBE;
}
