// SPDX-License-Identifier: GPL-2.0-only
/* Why the kernel has made no device of a display's node */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lcdctl.h"
#include "../tree.h"

/* The SPI core logs its refusal under the name that the device would have had */
static bool has_mode_refused(const struct display *display, const char *bus)
{
	const struct message *message;
	char **host;

	for (host = matches("/sys/class/spi_master/*"); *host; host++) {
		if (strcmp(realpath(format("%s/of_node", *host), NULL) ?: "", bus))
			continue;

		message = read_log(format("%s.%u", basename(*host),
					  read_cell(display->node, "reg", 0)));
		for (; message && message->text; message++)
			if (starts_with(message->text, "setup: unsupported mode bits"))
				return true;
	}

	return false;
}

static bool lacks_mode_3(const struct display *display, const char *bus)
{
	return has_property(display->node, "spi-cpha") &&
	       (is_compatible(bus, "brcm,bcm2835-aux-spi") || has_mode_refused(display, bus));
}

/* Returns a sentence that names the Pi's own line for the display's bus */
const char *how_to_enable(const struct display *display)
{
	char *bus = short_name(parent_of(display->node)), *line;
	bool pi5 = is_compatible(TREE, "brcm,bcm2712");

	if (!strcmp(bus, "spi0"))
		line = "dtparam=spi=on";
	else if (!strcmp(bus, "i2c1"))
		line = "dtparam=i2c_arm=on";
	else if (!strcmp(bus, "i2c0"))
		line = "dtparam=i2c_vc=on";
	else if (strlen(bus) == strlen("spiN") && starts_with(bus, "spi"))
		line = format("dtoverlay=%s-%ucs%s", bus, read_cell(display->node, "reg", 0) + 1,
			      pi5 && strcmp(bus, "spi1") ? "-pi5" : "");
	else if (strlen(bus) == strlen("i2cN") && starts_with(bus, "i2c"))
		line = format("dtoverlay=%s%s", bus, pi5 ? "-pi5" : "");
	else
		return "Add the overlay that provides it to config.txt, and reboot.";

	return format("Put %s above the display's line in config.txt, and reboot.", line);
}

void explain_bus(const struct display *display)
{
	char *bus = parent_of(display->node);

	if (lacks_mode_3(display, bus))
		printf("  %s cannot do SPI mode 3, which the chip needs. On a Pi 0 to 4, SPI1 and\n"
		       "  SPI2 cannot. Use SPI0, SPI3 to SPI6 of a Pi 4, or spi-gpio on any pins.\n",
		       short_name(bus));
	else if (disabled_ancestor(bus))
		printf("  Its bus is not running: %s is not enabled.\n  %s\n"
		       "  Remove any later line that switches it off.\n",
		       short_name(bus), how_to_enable(display));
	else
		puts("  Its bus is not running, or another device has its address. See dmesg.");
}
