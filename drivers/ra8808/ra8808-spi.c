// SPDX-License-Identifier: GPL-2.0-only
/* RA8808 on 3-wire SPI: a header byte, then any number of bytes either way */

#include <linux/bitfield.h>
#include <linux/module.h>

#include "../bus/plcd-regmap.h"
#include "../bus/plcd-spi.h"
#include "ra8808.h"

/* A register's two low bits are the header's AB and RS */
#define RA8808_SPI_AB_RS	GENMASK(7, 6)
#define RA8808_SPI_RW		BIT(5)

/* 1 / (tCKL3 + tCKH3) */
#define RA8808_SPI_MAX_HZ	5000000

struct ra8808_spi {
	struct ra8808_bus bus;
	struct spi_device *chips[RA8808_MAX_CHIPS];
	u32 speed_hz;
	u8 buffer[1 + RA8808_MAX_BURST] __aligned(ARCH_DMA_MINALIGN);
};

static int ra8808_spi_transfer(struct ra8808_spi *link, u8 reg, size_t count, bool read)
{
	struct spi_transfer xfers[] = {
		{ .tx_buf = link->buffer, .len = read ? 1 : 1 + count, .speed_hz = link->speed_hz },
		{ .rx_buf = link->buffer + 1, .len = count, .speed_hz = link->speed_hz },
	};
	int ret;

	link->buffer[0] = FIELD_PREP(RA8808_SPI_AB_RS, reg % RA8808_REGS_PER_CHIP) |
			  FIELD_PREP(RA8808_SPI_RW, read);

	ret = plcd_spi_sync(link->chips[reg / RA8808_REGS_PER_CHIP], xfers, read ? 2 : 1);
	if (ret)
		return ret;

	/* spi-gpio ignores speed_hz, so trust only a clock that is reported back */
	if (xfers[0].effective_speed_hz)
		link->bus.byte_ns = div_u64((u64)BITS_PER_BYTE * NSEC_PER_SEC,
					    xfers[0].effective_speed_hz);

	return 0;
}

static int ra8808_spi_gather_write(void *context, const void *reg, size_t reg_size,
				   const void *val, size_t val_size)
{
	struct ra8808_spi *link = context;

	memcpy(link->buffer + 1, val, val_size);

	return ra8808_spi_transfer(link, *(const u8 *)reg, val_size, false);
}

static int ra8808_spi_write(void *context, const void *data, size_t count)
{
	return ra8808_spi_gather_write(context, data, 1, data + 1, count - 1);
}

static int ra8808_spi_read(void *context, const void *reg, size_t reg_size, void *val,
			   size_t val_size)
{
	struct ra8808_spi *link = context;
	int ret;

	ret = ra8808_spi_transfer(link, *(const u8 *)reg, val_size, true);
	if (!ret)
		memcpy(val, link->buffer + 1, val_size);

	return ret;
}

static const struct regmap_config ra8808_spi_regmap_config = { PLCD_REGMAP_PORTS(RA8808_REGS) };

static const struct regmap_bus ra8808_spi_regmap_bus = {
	.write = ra8808_spi_write,
	.gather_write = ra8808_spi_gather_write,
	.read = ra8808_spi_read,
	.max_raw_read = RA8808_MAX_BURST,
	.max_raw_write = RA8808_MAX_BURST,
};

static int ra8808_spi_setup(struct device *dev, struct ra8808_spi *link, struct spi_device *spi,
			    const struct ra8808_config *config)
{
	size_t room = spi_max_transfer_size(spi);

	link->speed_hz = min(link->speed_hz, spi->max_speed_hz);
	link->bus.max_burst = clamp_t(size_t, room - link->bus.framing, 1, link->bus.max_burst);

	return plcd_spi_setup(dev, spi, RA8808_SPI_MAX_HZ, config->read_back);
}

static int ra8808_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct ra8808_config config;
	struct ra8808_spi *link;
	int i, ret;

	if (plcd_spi_is_secondary(spi))
		return 0;

	ret = ra8808_read_config(dev, &ra8808_variant_ra8808, &config);
	if (ret)
		return ret;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	/* A burst at the pace of the busy time beats a faster clock with gaps */
	link->speed_hz = BITS_PER_BYTE * (NSEC_PER_SEC / max(config.busy_ns, 1000U));
	link->bus.max_burst = RA8808_MAX_BURST;
	link->bus.framing = 1;

	ret = plcd_spi_get_chips(spi, link->chips, ra8808_num_chips(&config));
	for (i = 0; !ret && i < ra8808_num_chips(&config); i++)
		ret = ra8808_spi_setup(dev, link, link->chips[i], &config);
	if (ret)
		return ret;

	ret = devm_plcd_spi_get_lines(link->chips, ra8808_num_chips(&config), NULL,
				      &link->bus.lines);
	if (ret)
		return ret;

	for (i = 0; i < config.halves; i++)
		snprintf(link->bus.half_names[i], sizeof(link->bus.half_names[i]), "half %c of %s",
			 'A' + i % RA8808_HALVES_PER_CHIP,
			 dev_name(&link->chips[i / RA8808_HALVES_PER_CHIP]->dev));

	link->bus.connector_type = DRM_MODE_CONNECTOR_SPI;
	link->bus.regmap = devm_regmap_init(dev, &ra8808_spi_regmap_bus, link,
					    &ra8808_spi_regmap_config);
	if (IS_ERR(link->bus.regmap))
		return PTR_ERR(link->bus.regmap);

	return ra8808_probe(dev, &config, &link->bus);
}

static void ra8808_spi_shutdown(struct spi_device *spi)
{
	plcd_kms_shutdown(&spi->dev);
}

static const struct of_device_id ra8808_spi_of_match[] = {
	{ .compatible = "raio,ra8808" },
	{ }
};
MODULE_DEVICE_TABLE(of, ra8808_spi_of_match);

static const struct spi_device_id ra8808_spi_ids[] = {
	{ "ra8808" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ra8808_spi_ids);

static struct spi_driver ra8808_spi_driver = {
	.driver = {
		.name = "ra8808-spi",
		.of_match_table = ra8808_spi_of_match,
		.dev_groups = ra8808_groups,
		.pm = pm_sleep_ptr(&plcd_kms_pm_ops),
	},
	.id_table = ra8808_spi_ids,
	.probe = ra8808_spi_probe,
	.shutdown = ra8808_spi_shutdown,
};
module_spi_driver(ra8808_spi_driver);

MODULE_DESCRIPTION("RAiO RA8808 on 3-wire SPI");
MODULE_LICENSE("GPL");
