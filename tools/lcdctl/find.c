// SPDX-License-Identifier: GPL-2.0-only
/* Finds the displays, from the device tree down to their files in /dev */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"
#include "tree.h"

static const struct chip chips[] = {
	{ "raio,ra8808", "RA8808", "ra8808", .kind = GRAPHIC },
	{ "hit,hd61202", "HD61202", "ra8808", .kind = GRAPHIC },
	{ "samsung,ks0108", "KS0108", "ra8808", .kind = GRAPHIC },
	{ "raio,ra8860", "RA8860", "ra8860", .kind = SEGMENTS },
	{ "rockworks,rw1063", "RW1063", "rw1063", .kind = CHARACTERS, .columns = 8 },
	{ "hit,hd44780-pcf8574", "HD44780", "hd44780-pcf8574", .kind = CHARACTERS, .columns = 16,
	  .one_bus = true },
};

static const struct chip *chip_of(const char *node)
{
	char **compatibles = read_strings(node, "compatible"), **entry;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(chips); i++)
		for (entry = compatibles; *entry; entry++)
			if (!strcmp(*entry, chips[i].compatible))
				return &chips[i];

	return NULL;
}

static char *find_file(const char *pattern, const char *folder)
{
	char *path = *matches(pattern);

	return path ? format("%s/%s", folder, basename(path)) : NULL;
}

static void find_files(struct display *display)
{
	char *size;

	if (display->chip->kind == CHARACTERS) {
		display->tty = find_file(format("%s/tty/ttyLCD*", display->device), "/dev");
		/* The modules of 1.0, loaded until the reboot after an upgrade, have no terminal */
		if (!display->tty || exists(format("%s/charlcd", display->device)))
			display->file = "/dev/lcd";
		display->width = read_cell(display->node, "display-width-chars",
					   display->chip->columns);
		display->height = read_cell(display->node, "display-height-chars", 2);
		return;
	}

	display->file = find_file(format("%s/graphics/fb*", display->device), "/dev");
	display->card = find_file(format("%s/drm/card*", display->device), "/dev/dri");

	size = *matches(format("%s/drm/card*/card*/modes", display->device));
	size = size ? read_line(size) : "";
	display->width = strtoul(size, &size, 10);
	display->height = *size ? strtoul(size + 1, NULL, 10) : 0;
}

static void find_device(struct display *display, const char *subsystem, const char *bus)
{
	char **path, *target;

	for (path = matches(format("/sys/bus/%s/devices/*", subsystem)); *path; path++) {
		target = realpath(format("%s/of_node", *path), NULL);
		if (!target || strcmp(target, display->node))
			continue;

		display->bus = bus;
		display->device = *path;
		display->name = basename(*path);
		display->driver = display->chip->module;
		if (!display->chip->one_bus)
			display->driver = format("%s-%s", display->chip->module, bus);
		display->bound = exists(format("%s/counters", *path));
		if (display->bound)
			find_files(display);
		return;
	}
}

struct display *find_displays(void)
{
	struct display *first = NULL, **last = &first, *display;
	const struct chip *chip;
	char **node;

	for (node = all_nodes(); *node; node++) {
		chip = chip_of(*node);
		if (!chip || is_disabled(*node) || has_property(*node, "raio,secondary"))
			continue;

		display = grow(NULL, 0, sizeof(*display));
		display->chip = chip;
		display->node = *node;
		display->name = display->node + strlen(TREE);
		find_device(display, "platform", "gpio");
		find_device(display, "i2c", "i2c");
		find_device(display, "spi", "spi");

		*last = display;
		last = &display->next;
	}

	return first;
}
