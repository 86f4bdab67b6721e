// SPDX-License-Identifier: GPL-2.0-only
/* Why there is no picture, and what to do about it */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "lcdctl.h"

#define LOG_RECORD_SIZE	8192

static const char * const families[] = { "ra8808-", "ks0108-", "ra8860-", "rw1063-" };

/* Returns the overlay of ours that a line of config.txt asks for, or NULL */
static char *overlay_in(char *line)
{
	static const char key[] = "dtoverlay=";
	size_t i;

	line += strspn(line, " \t");
	if (strncmp(line, key, strlen(key)))
		return NULL;

	line += strlen(key);
	for (i = 0; i < ARRAY_SIZE(families); i++)
		if (!strncmp(line, families[i], strlen(families[i])))
			return strsep(&line, ",: \t\r");

	return NULL;
}

enum status explain_absence(void)
{
	const char *boot = exists("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
	char *config = format("%s/config.txt", boot), *rest = read_file(config, NULL);
	char *overlay = NULL;

	while (rest && !overlay)
		overlay = overlay_in(strsep(&rest, "\n"));

	puts("No display: no overlay has added one to the device tree.");
	if (!overlay)
		printf("Add a line such as dtoverlay=ra8808-spi to %s, and reboot.\n", config);
	else if (!exists(format("%s/overlays/%s.dtbo", boot, overlay)))
		printf("%s asks for %s, but %s/overlays has no such file.\n"
		       "Check the name, or install passive-lcd again.\n", config, overlay, boot);
	else
		printf("%s asks for %s. Reboot; if you have, check that the line is below [all],\n"
		       "and see what `sudo vclog -m` says about it.\n", config, overlay);

	return STATUS_NO_OVERLAY;
}

/* The driver core's own closing line gives only a number, so it is the last resort */
static void print_last_message(const char *name)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[LOG_RECORD_SIZE], *mark = format("%s: ", name);
	char *found = NULL, *closing = NULL, *text;
	ssize_t got;

	if (log < 0) {
		puts("  Run this with sudo to see the kernel's message.");
		return;
	}

	/* EPIPE says that old records have been overwritten */
	while ((got = read(log, record, sizeof(record) - 1)) > 0 || (got && errno == EPIPE)) {
		record[got < 0 ? 0 : got] = '\0';
		text = strstr(record, mark);
		if (!text)
			continue;

		text += strlen(mark);
		text = format("%s", strsep(&text, "\n"));
		if (strstr(text, "probe with driver"))
			closing = text;
		else if (!strstr(text, "[drm] fb"))
			found = text;
	}
	close(log);

	printf("  %s\n", found ?: closing ?: "The kernel's log has no message about it.");
}

static enum status explain_module(const char *module)
{
	struct utsname kernel;
	char *installed;

	uname(&kernel);
	installed = read_file(format("/lib/modules/%s/modules.dep", kernel.release), NULL);

	if (installed && strstr(installed, format("%s.ko", module)))
		printf("  The module %s is not loaded. Try: sudo modprobe %s\n", module, module);
	else
		printf("  The module %s is missing for Linux %s. To build it:\n"
		       "  sudo apt install linux-headers-%s && sudo dkms autoinstall\n",
		       module, kernel.release, kernel.release);

	return STATUS_NO_MODULE;
}

enum status explain_unbound(const struct display *display)
{
	if (!display->device) {
		printf("%s: %s, not working\n", display->name, display->chip->name);
		puts("  Its bus is not running, or another device has its address. See dmesg.");
		return STATUS_NO_PROBE;
	}

	printf("%s: %s on %s, not working\n", display->name, display->chip->name, display->bus);
	if (!*matches(format("/sys/bus/*/drivers/%s", display->driver)))
		return explain_module(display->driver);

	puts("  Its probe has failed, or it has been unbound:");
	print_last_message(display->name);

	return STATUS_NO_PROBE;
}
