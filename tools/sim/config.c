// SPDX-License-Identifier: GPL-2.0-only
/* Turns key=value words into a checked struct sim_config. */

#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "config.h"
#include "model.h"
#include "wires.h"

#define PARALLEL	(BIT(SIM_BUS_6800) | BIT(SIM_BUS_8080))
#define SPI		BIT(SIM_BUS_SPI)
#define I2C		BIT(SIM_BUS_I2C)
#define ANY_BUS		(PARALLEL | SPI | I2C)

static const struct sim_model * const models[] = { &sim_ra8808, &sim_hd61202 };

static const char * const bus_names[] = {
	[SIM_BUS_6800] = "6800",
	[SIM_BUS_8080] = "8080",
	[SIM_BUS_SPI] = "spi",
	[SIM_BUS_I2C] = "i2c",
};

struct parser {
	struct sim_config *config;
	struct sim_error *error;
	const char *key;
	unsigned long seen;
	/* Patterns mean nothing until cs= is known, which may come later. */
	char *select;
};

static __printf(2, 3) int reject(struct parser *parser, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(parser->error->text, sizeof(parser->error->text), format, args);
	va_end(args);

	return -EINVAL;
}

static int expected(struct parser *parser, const char *what, const char *value)
{
	return reject(parser, "%s= needs %s, not '%s'", parser->key, what, value);
}

static int parse_name(struct parser *parser, char *value, void *member)
{
	for (const char *c = value; *c; c++)
		if (!isalnum(*c) && *c != '-' && *c != '_')
			return expected(parser, "letters, digits, - and _", value);

	if (strscpy(parser->config->name, value) <= 0)
		return expected(parser, "1 to 31 characters", value);

	return 0;
}

static int parse_chip(struct parser *parser, char *value, void *member)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(models); i++) {
		if (!strcmp(value, models[i]->name)) {
			parser->config->model = models[i];
			return 0;
		}
	}

	return expected(parser, "a chip that has a model", value);
}

static int parse_bus(struct parser *parser, char *value, void *member)
{
	int bus = match_string(bus_names, ARRAY_SIZE(bus_names), value);

	if (bus < 0)
		return expected(parser, "6800, 8080, spi or i2c", value);

	parser->config->bus = bus;
	return 0;
}

static int parse_number(struct parser *parser, char *value, void *member)
{
	return kstrtou32(value, 0, member) ? expected(parser, "a number", value) : 0;
}

static int parse_flag(struct parser *parser, char *value, void *member)
{
	if (strcmp(value, "0") && strcmp(value, "1"))
		return expected(parser, "0 or 1", value);

	return kstrtobool(value, member);
}

static int parse_gpio(struct parser *parser, char *value, void *member)
{
	u8 *pin = member;

	if (kstrtou8(value, 10, pin) || *pin >= SIM_GPIOS)
		return expected(parser, "a GPIO from 0 to 27", value);
	if (parser->config->pins & BIT(*pin))
		return reject(parser, "GPIO %u is wired twice", *pin);

	parser->config->pins |= BIT(*pin);
	return 0;
}

static int parse_pin(struct parser *parser, char *value, void *member)
{
	u8 *pin = member;

	if (!strcmp(value, "low"))
		*pin = SIM_TIED_LOW;
	else if (!strcmp(value, "high"))
		*pin = SIM_TIED_HIGH;
	else
		return parse_gpio(parser, value, pin);

	return 0;
}

static int parse_address(struct parser *parser, char *value, void *member)
{
	u8 *address = member;

	if (kstrtou8(value, 0, address) || *address > 0x7f)
		return expected(parser, "a 7-bit address", value);

	return 0;
}

static int keep_select(struct parser *parser, char *value, void *member)
{
	parser->select = value;
	return 0;
}

#define MEMBER(key)	.name = #key, .offset = offsetof(struct sim_config, key)

static const struct key {
	const char *name;
	size_t offset;
	int (*parse)(struct parser *parser, char *value, void *member);
	u8 buses;
	bool required;
	bool list;
} keys[] = {
	{ .name = "chip", .parse = parse_chip, ANY_BUS, .required = true },
	{ MEMBER(bus), parse_bus, ANY_BUS, .required = true },
	{ MEMBER(name), parse_name, ANY_BUS },
	{ MEMBER(width), parse_number, ANY_BUS },
	{ MEMBER(height), parse_number, ANY_BUS },
	{ MEMBER(data), parse_gpio, PARALLEL, .required = true, .list = true },
	{ MEMBER(rs), parse_gpio, PARALLEL, .required = true },
	{ MEMBER(e), parse_pin, PARALLEL, .required = true },
	{ MEMBER(rw), parse_pin, PARALLEL, .required = true },
	{ MEMBER(cs), parse_pin, PARALLEL | SPI, .required = true, .list = true },
	{ MEMBER(select), keep_select, PARALLEL, .required = true },
	{ MEMBER(sck), parse_gpio, SPI, .required = true },
	{ MEMBER(scl), parse_gpio, I2C, .required = true },
	{ MEMBER(sda), parse_gpio, SPI | I2C, .required = true },
	{ MEMBER(addr), parse_address, I2C, .required = true, .list = true },
	{ MEMBER(reset), parse_pin, ANY_BUS },
	{ MEMBER(power), parse_pin, ANY_BUS },
	{ MEMBER(backlight), parse_pin, ANY_BUS },
	{ MEMBER(adc), parse_flag, ANY_BUS },
	{ MEMBER(shl), parse_flag, ANY_BUS },
	{ MEMBER(swap), parse_flag, ANY_BUS },
	{ MEMBER(five_volt), parse_flag, ANY_BUS },
	{ MEMBER(busy_ns), parse_number, ANY_BUS },
	{ MEMBER(strobe_ns), parse_number, PARALLEL },
	{ MEMBER(reset_ns), parse_number, ANY_BUS },
	{ MEMBER(seed), parse_number, ANY_BUS },
};

static int find_key(const char *name)
{
	for (int i = 0; i < ARRAY_SIZE(keys); i++)
		if (!strcmp(name, keys[i].name))
			return i;

	return -ENOENT;
}

static int parse_list(struct parser *parser, const struct key *key, char *value,
		      struct sim_list *list)
{
	int ret = 0;

	while (value && !ret) {
		if (list->count == ARRAY_SIZE(list->item))
			return reject(parser, "%s= has too many values", key->name);
		ret = key->parse(parser, strsep(&value, ","), &list->item[list->count++]);
	}

	return ret;
}

static int parse_word(struct parser *parser, char *word)
{
	const struct key *key;
	void *member;
	int index;

	parser->key = strsep(&word, "=");
	index = find_key(parser->key);
	if (index < 0)
		return reject(parser, "unknown key '%s'", parser->key);
	if (!word)
		return reject(parser, "%s needs a value", parser->key);
	if (__test_and_set_bit(index, &parser->seen))
		return reject(parser, "%s= is given twice", parser->key);

	key = &keys[index];
	member = (void *)parser->config + key->offset;

	return key->list ? parse_list(parser, key, word, member) : key->parse(parser, word, member);
}

static int check_keys(struct parser *parser)
{
	enum sim_bus_type bus = parser->config->bus;

	for (unsigned int i = 0; i < ARRAY_SIZE(keys); i++) {
		bool applies = keys[i].buses & BIT(bus);
		bool seen = parser->seen & BIT(i);

		if (seen && !applies)
			return reject(parser, "%s= has no use on bus=%s", keys[i].name,
				      bus_names[bus]);
		if (!seen && applies && keys[i].required)
			return reject(parser, "%s= is missing", keys[i].name);
	}

	return 0;
}

static int parse_pattern(struct parser *parser, const char *pattern, struct sim_select *select)
{
	const struct sim_list *cs = &parser->config->cs;

	if (strlen(pattern) != cs->count || strspn(pattern, "01x") != cs->count)
		return reject(parser, "select= needs 0, 1 or x for each cs= line, not '%s'",
			      pattern);

	for (unsigned int i = 0; i < cs->count; i++) {
		if (pattern[i] != 'x')
			select->pins |= BIT(cs->item[i]);
		if (pattern[i] == '1')
			select->high |= BIT(cs->item[i]);
	}

	return 0;
}

static int check_parallel(struct parser *parser)
{
	struct sim_config *config = parser->config;
	bool is_6800 = config->bus == SIM_BUS_6800;
	unsigned int unit;
	int ret;

	if (config->data.count != BITS_PER_BYTE)
		return reject(parser, "data= needs 8 GPIOs");
	if (config->cs.count > SIM_MAX_SELECTS)
		return reject(parser, "cs= has more than %u lines", SIM_MAX_SELECTS);
	if (is_6800 ? config->e >= SIM_GPIOS || config->rw == SIM_TIED_HIGH :
		      config->rw >= SIM_GPIOS || config->e == SIM_TIED_LOW)
		return reject(parser, "e= and rw= are tied so that nothing can be written");

	for (unit = 0; unit < config->units && parser->select; unit++) {
		ret = parse_pattern(parser, strsep(&parser->select, ","), &config->select[unit]);
		if (ret)
			return ret;
	}
	if (unit < config->units || parser->select)
		return reject(parser, "select= needs %u patterns", config->units);

	return 0;
}

static int check_serial(struct parser *parser)
{
	const struct sim_config *config = parser->config;
	unsigned int chips = DIV_ROUND_UP(config->units, config->model->units_per_chip);

	if (config->bus == SIM_BUS_I2C && config->addr.count != chips)
		return reject(parser, "addr= needs one address for each of %u chips", chips);
	if (config->bus == SIM_BUS_SPI && config->cs.count != chips)
		return reject(parser, "cs= needs one GPIO for each of %u chips", chips);

	for (unsigned int i = 0; i < config->cs.count; i++)
		if (config->cs.item[i] >= SIM_GPIOS)
			return reject(parser, "cs= cannot be tied, as it frames each transfer");

	return 0;
}

/* Cuts @words up. On -EINVAL, @error names the cause. */
int sim_config_parse(struct sim_config *config, char *words, struct sim_error *error)
{
	struct parser parser = { .config = config, .error = error };
	const char *objection;
	int ret;

	*config = (struct sim_config) {
		.name = "lcd",
		.width = 128,
		.height = 64,
		.reset = SIM_TIED_HIGH,
		.power = SIM_TIED_HIGH,
		.backlight = SIM_TIED_LOW,
		.adc = true,
		.shl = true,
	};

	while (words) {
		char *word = strsep(&words, " \t\n");

		ret = *word ? parse_word(&parser, word) : 0;
		if (ret)
			return ret;
	}

	ret = check_keys(&parser);
	if (ret)
		return ret;

	if (!(config->model->buses & BIT(config->bus)))
		return reject(&parser, "chip=%s has no bus=%s", config->model->name,
			      bus_names[config->bus]);

	objection = config->model->ops->configure(config);
	if (objection)
		return reject(&parser, "%s", objection);

	if (!(parser.seen & BIT(find_key("busy_ns"))))
		config->busy_ns = config->model->busy_ns;

	return BIT(config->bus) & PARALLEL ? check_parallel(&parser) : check_serial(&parser);
}
EXPORT_SYMBOL_GPL(sim_config_parse);
