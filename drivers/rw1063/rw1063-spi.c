// SPDX-License-Identifier: GPL-2.0-only
/* RW1063 on 4-line SPI: plain bytes, with RS on a pin */

#include <linux/module.h>

#include "../bus/plcd-regmap.h"
#include "../bus/plcd-spi.h"
#include "rw1063.h"

/* 1 / tSCYC */
#define RW1063_SPI_MAX_HZ	1562500

struct rw1063_spi {
	struct rw1063_bus bus;
	struct spi_device *spi;
	struct gpio_desc *rs;

	u8 byte __aligned(ARCH_DMA_MINALIGN);
};

static int rw1063_spi_write(void *context, unsigned int reg, unsigned int val)
{
	struct rw1063_spi *link = context;
	/* plcd_spi_sync() holds the select for one more clock, which covers tCSH */
	struct spi_transfer xfer = { .tx_buf = &link->byte, .len = 1 };

	link->byte = val;

	return plcd_spi_set_rs(link->rs, reg == RW1063_REG_DATA) ?:
	       plcd_spi_sync(link->spi, &xfer, 1);
}

static const struct regmap_config rw1063_spi_regmap_config = {
	PLCD_REGMAP_PORTS(RW1063_REGS),
	.reg_write = rw1063_spi_write,
};

static int rw1063_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct rw1063_config config;
	struct rw1063_spi *link;
	int ret;

	ret = rw1063_read_config(dev, RW1063_VARIANT(false), &config);
	if (ret)
		return ret;

	ret = plcd_spi_setup(dev, spi, RW1063_SPI_MAX_HZ, false);
	if (ret)
		return ret;

	ret = plcd_spi_hold_clock(spi, RW1063_SPI_MAX_HZ);
	if (ret)
		return ret;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	link->spi = spi;
	link->rs = devm_plcd_spi_get_rs(dev);
	if (IS_ERR(link->rs))
		return PTR_ERR(link->rs);

	ret = devm_plcd_spi_get_lines(&link->spi, 1, link->rs, &link->bus.lines);
	if (ret)
		return ret;

	strscpy(link->bus.name, dev_name(dev));
	link->bus.max_burst = 1;
	link->bus.regmap = devm_regmap_init(dev, NULL, link, &rw1063_spi_regmap_config);
	if (IS_ERR(link->bus.regmap))
		return PTR_ERR(link->bus.regmap);

	return rw1063_probe(dev, &config, &link->bus);
}

static void rw1063_spi_shutdown(struct spi_device *spi)
{
	rw1063_shutdown(&spi->dev);
}

static const struct of_device_id rw1063_spi_of_match[] = {
	{ .compatible = "rockworks,rw1063" },
	{ }
};
MODULE_DEVICE_TABLE(of, rw1063_spi_of_match);

static const struct spi_device_id rw1063_spi_ids[] = {
	{ "rw1063" },
	{ }
};
MODULE_DEVICE_TABLE(spi, rw1063_spi_ids);

static struct spi_driver rw1063_spi_driver = {
	.driver = {
		.name = "rw1063-spi",
		.of_match_table = rw1063_spi_of_match,
		.dev_groups = rw1063_groups,
		.pm = pm_sleep_ptr(&rw1063_pm_ops),
	},
	.id_table = rw1063_spi_ids,
	.probe = rw1063_spi_probe,
	.shutdown = rw1063_spi_shutdown,
};
module_spi_driver(rw1063_spi_driver);

MODULE_DESCRIPTION("RockWorks RW1063 on SPI");
MODULE_LICENSE("GPL");
