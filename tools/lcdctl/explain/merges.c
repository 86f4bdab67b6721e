// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds lines of config.txt that give their nodes the same path. The firmware merges
 * those without a word, and the tree keeps no trace, so this follows the overlays' naming.
 */

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lcdctl.h"
#include "config-txt.h"

/* Where a line puts its display */
struct place {
	const char *kind;	/* gpio, i2c or spi */
	const char *controller;
	const char *gpio_bus;	/* the node of spi-gpio or i2c-gpio, whether used or not */
	bool on_gpio_bus;
	const char *node;
	bool two_chips;		/* on SPI */
	const char *second;	/* the node of the second */
};

static bool like(const char *text, const char *pattern)
{
	return !fnmatch(pattern, text, FNM_EXTMATCH);
}

/* Setting reg renames only a node that has an address */
static const char *at_address(const char *node, const char *number)
{
	const char *at = strchr(node, '@');

	return at ? format("%.*s@%lx", (int)(at - node), node, strtoul(number, NULL, 0)) : node;
}

static void note_spi(struct place *place, const char *name, const char *value)
{
	if (like(name, "spi[0-9]-[0-9]")) {
		place->controller = format("%.4s", name);
		place->node = at_address(place->node, strchr(name, '-') + 1);
		place->second = like(name, "*-0") ? "lcd@1" : "lcd@0";
	}
	if (!strcmp(name, "cascade"))
		place->two_chips = !like(value, "@(0|n|no|off|false)");
	if (like(name, "@(spi-gpio|pin_sck|pin_sda|pin_sdo|pin_cs[1-8])"))
		place->on_gpio_bus = true;
	if (!strcmp(name, "pin_sck"))
		place->gpio_bus = at_address(place->gpio_bus, value);
}

static void note_i2c(struct place *place, const char *name, const char *value)
{
	if (like(name, "i2c[0-9]"))
		place->controller = name;
	if (!strcmp(name, "i2c_csi_dsi"))
		place->controller = "i2c10";
	if (!strcmp(name, "i2c-path"))
		place->controller = value;
	if (like(name, "@(i2c-gpio|pin_sda|pin_scl)"))
		place->on_gpio_bus = true;
	if (!strcmp(name, "pin_sda"))
		place->gpio_bus = at_address(place->gpio_bus, value);
	if (!strcmp(name, "addr"))
		place->node = at_address(place->node, value);
}

static struct place place_of(const struct overlay *overlay)
{
	bool characters = starts_with(overlay->name, "rw1063");
	struct place place = {
		strchr(overlay->name, '-') + 1, "", "lcd@0", false, "lcd@0", false, "lcd@1"
	};
	char *rest = format("%s", overlay->parameters), *name, *value;
	bool backpack = !strcmp(place.kind, "pcf8574");
	bool spi = !strcmp(place.kind, "spi"), i2c = backpack || !strcmp(place.kind, "i2c");
	const char *unit = "0";

	if (spi)
		place.controller = "spi0";
	if (i2c) {
		place.controller = "i2c1";
		place.node = characters ? "lcd@3c" : "lcd@40";
	}
	if (backpack) {
		place.kind = "i2c";
		place.node = "lcd@27";
	}

	while ((value = strsep(&rest, ","))) {
		name = strsep(&value, "=");
		value = value ?: "";
		if (spi)
			note_spi(&place, name, value);
		if (!strcmp(overlay->name, "ra8808-spi") && !strcmp(name, "display_width"))
			place.two_chips = like(value, "@(192|256)");
		if (!strcmp(overlay->name, "ra8860-spi") && !strcmp(name, "pin_cs2"))
			place.two_chips = true;
		if (i2c)
			note_i2c(&place, name, value);
		if (!strcmp(name, "fb0"))
			place.node = "lcd-fb0";
		if (!strcmp(name, "unit")) {
			unit = value;
			place.gpio_bus = format("lcd-%s", unit);
		}
	}

	if (!spi && !i2c)
		place.node = format("%s-%s", characters ? "character" : "graphic", unit);

	return place;
}

static bool has_node(const struct place *place, const char *node)
{
	return !strcmp(place->node, node) || (place->two_chips && !strcmp(place->second, node));
}

static bool is_same(const struct place *one, const struct place *other)
{
	if (strcmp(one->kind, other->kind) || one->on_gpio_bus != other->on_gpio_bus ||
	    !(has_node(one, other->node) || has_node(other, one->node)))
		return false;

	return one->on_gpio_bus ? !strcmp(one->gpio_bus, other->gpio_bus) :
				  !strcmp(one->controller, other->controller);
}

/* A unit number that no line has */
static unsigned int free_unit(const struct overlay *overlays)
{
	const struct overlay *overlay = overlays;
	unsigned int unit = 1;

	while (overlay) {
		if (overlay->applies != NO &&
		    strstr(format("%s,", overlay->parameters), format(",unit=%u,", unit))) {
			unit++;
			overlay = overlays;
		} else {
			overlay = overlay->next;
		}
	}

	return unit;
}

static const char *remedy(const struct place *place, const struct overlay *overlays)
{
	if (!strcmp(place->node, "lcd-fb0"))
		return "no fb0, as only one display can be that";
	if (!strcmp(place->kind, "i2c"))
		return place->on_gpio_bus ?
		       format("another addr, or unit=%u and pins of its own", free_unit(overlays)) :
		       "another addr, or another bus";
	if (!strcmp(place->kind, "spi") && !place->on_gpio_bus)
		return "another chip select, or another bus if two chips take both";

	return format("unit=%u and pins of its own", free_unit(overlays));
}

static void report(const struct overlay *one, const struct overlay *other, const char *advice)
{
	printf("Two lines merge into one device:\n  %s line %u: %s\n  %s line %u: %s\n"
	       "  For two displays, give the second %s.\n",
	       one->file, one->line, one->name, other->file, other->line, other->name, advice);
	if (one->cut || other->cut)
		printf("  The firmware cuts lines at %u characters; continue on a dtparam= line.\n",
		       MAX_CONFIG_LINE);
}

/* A line with a misspelt overlay adds nothing */
static bool counts(const struct overlay *overlay)
{
	return overlay->applies == YES &&
	       (like(overlay->name, "@(ra8808|ra8860|rw1063)-@(i2c|spi)") ||
		like(overlay->name, "@(ra8808|ks0108|rw1063)-gpio") ||
		like(overlay->name, "hd44780-pcf8574"));
}

void warn_of_merges(void)
{
	const struct overlay *overlays = read_config(), *one, *other;
	struct place earlier, later;

	for (other = overlays; other; other = other->next) {
		later = place_of(other);
		for (one = overlays; one != other && counts(other); one = one->next) {
			earlier = place_of(one);
			if (counts(one) && is_same(&earlier, &later)) {
				report(one, other, remedy(&later, overlays));
				break;
			}
		}
	}

	if (config_fault())
		puts(config_fault());
}
