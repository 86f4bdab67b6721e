// SPDX-License-Identifier: GPL-2.0-only
/* RA8808 on I2C: each register has an address of its own, and no control byte */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_connector.h>

#include "ra8808.h"

/* The lowest and highest blocks of four that I2C does not reserve */
#define RA8808_I2C_FIRST_BASE	0x08
#define RA8808_I2C_LAST_BASE	0x74

#define RA8808_F_SCL_MAX_HZ	400000
#define RA8808_I2C_BYTE_CLOCKS	9

struct ra8808_i2c {
	struct ra8808_bus bus;
	struct i2c_client *clients[RA8808_MAX_CHIPS * RA8808_REGS_PER_CHIP];
};

static int ra8808_i2c_result(int transferred, size_t count)
{
	if (transferred < 0)
		return transferred;

	return transferred == count ? 0 : -EIO;
}

static int ra8808_i2c_gather_write(void *context, const void *reg, size_t reg_size,
				   const void *val, size_t val_size)
{
	struct ra8808_i2c *link = context;
	struct i2c_client *client = link->clients[*(const u8 *)reg];

	return ra8808_i2c_result(i2c_master_send(client, val, val_size), val_size);
}

static int ra8808_i2c_write(void *context, const void *data, size_t count)
{
	return ra8808_i2c_gather_write(context, data, 1, data + 1, count - 1);
}

static int ra8808_i2c_read(void *context, const void *reg, size_t reg_size, void *val,
			   size_t val_size)
{
	struct ra8808_i2c *link = context;
	struct i2c_client *client = link->clients[*(const u8 *)reg];

	return ra8808_i2c_result(i2c_master_recv(client, val, val_size), val_size);
}

static const struct regmap_bus ra8808_i2c_regmap_bus = {
	.write = ra8808_i2c_write,
	.gather_write = ra8808_i2c_gather_write,
	.read = ra8808_i2c_read,
};

static int ra8808_i2c_check_clock(struct i2c_client *client, struct ra8808_bus *bus)
{
	struct i2c_adapter *root = client->adapter;
	u32 hz;

	/* Behind a multiplexer, the clock is that of the bus above */
	while (i2c_parent_is_i2c_adapter(root))
		root = i2c_parent_is_i2c_adapter(root);

	/* An adapter that does not say is taken to run at the chip's limit */
	if (device_property_read_u32(&root->dev, "clock-frequency", &hz) || !hz)
		hz = RA8808_F_SCL_MAX_HZ;

	if (hz > RA8808_F_SCL_MAX_HZ)
		return dev_err_probe(&client->dev, -EINVAL,
				     "the bus's clock-frequency is %u, must be at most %u\n",
				     hz, RA8808_F_SCL_MAX_HZ);

	bus->byte_ns = RA8808_I2C_BYTE_CLOCKS * (NSEC_PER_SEC / max(hz, 1000U));

	return 0;
}

static int ra8808_i2c_claim_chip(struct i2c_client *client, struct ra8808_i2c *link,
				 unsigned int chip, u32 base)
{
	struct i2c_client **clients = &link->clients[chip * RA8808_REGS_PER_CHIP];
	struct device *dev = &client->dev;
	unsigned int i;

	if (base % RA8808_REGS_PER_CHIP || base < RA8808_I2C_FIRST_BASE ||
	    base > RA8808_I2C_LAST_BASE)
		return dev_err_probe(dev, -EINVAL,
				     "reg is 0x%02x, must be a multiple of 4 from 0x%02x to 0x%02x\n",
				     base, RA8808_I2C_FIRST_BASE, RA8808_I2C_LAST_BASE);

	for (i = 0; i < RA8808_REGS_PER_CHIP; i++) {
		clients[i] = chip || i ? devm_i2c_new_dummy_device(dev, client->adapter, base + i) :
					 client;
		if (IS_ERR(clients[i]))
			return dev_err_probe(dev, PTR_ERR(clients[i]),
					     "reg is 0x%02x but 0x%02x is taken, 0x%02x to 0x%02x must be free\n",
					     base, base + i, base, base + RA8808_REGS_PER_CHIP - 1);
	}

	return 0;
}

static int ra8808_i2c_probe(struct i2c_client *client)
{
	u32 bases[RA8808_MAX_CHIPS] = { client->addr };
	struct device *dev = &client->dev;
	struct ra8808_config config;
	struct ra8808_i2c *link;
	int i, chips, ret;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter can only do SMBus\n");

	ret = ra8808_read_config(dev, &ra8808_variant_ra8808, &config);
	if (ret)
		return ret;

	chips = ra8808_num_chips(&config);
	if (chips > 1 && device_property_read_u32_array(dev, "reg", bases, chips))
		return dev_err_probe(dev, -EINVAL,
				     "reg must have 2 addresses for a raio,width of 192 or 256\n");

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	ret = ra8808_i2c_check_clock(client, &link->bus);
	if (ret)
		return ret;

	for (i = 0; i < chips; i++) {
		ret = ra8808_i2c_claim_chip(client, link, i, bases[i]);
		if (ret)
			return ret;
	}

	for (i = 0; i < config.halves; i++)
		snprintf(link->bus.half_names[i], sizeof(link->bus.half_names[i]), "address 0x%02x",
			 link->clients[RA8808_REG_CONTROL(i)]->addr);

	link->bus.connector_type = DRM_MODE_CONNECTOR_Unknown;
	link->bus.regmap = devm_regmap_init(dev, &ra8808_i2c_regmap_bus, link,
					    &ra8808_serial_regmap_config);
	if (IS_ERR(link->bus.regmap))
		return PTR_ERR(link->bus.regmap);

	return ra8808_probe(dev, &config, &link->bus);
}

static void ra8808_i2c_shutdown(struct i2c_client *client)
{
	ra8808_shutdown(&client->dev);
}

static const struct of_device_id ra8808_i2c_of_match[] = {
	{ .compatible = "raio,ra8808" },
	{ }
};
MODULE_DEVICE_TABLE(of, ra8808_i2c_of_match);

static const struct i2c_device_id ra8808_i2c_ids[] = {
	{ "ra8808" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ra8808_i2c_ids);

static struct i2c_driver ra8808_i2c_driver = {
	.driver = {
		.name = "ra8808-i2c",
		.of_match_table = ra8808_i2c_of_match,
		.dev_groups = ra8808_groups,
		.pm = pm_sleep_ptr(&ra8808_pm_ops),
	},
	.id_table = ra8808_i2c_ids,
	.probe = ra8808_i2c_probe,
	.shutdown = ra8808_i2c_shutdown,
};
module_i2c_driver(ra8808_i2c_driver);

MODULE_DESCRIPTION("RAiO RA8808 on I2C");
MODULE_LICENSE("GPL");
