// SPDX-License-Identifier: GPL-2.0-only
/* RA8860 on SPI: each frame is A0 (unless it has a pin), RW and one byte */

#include <linux/module.h>

#include "../bus/plcd-regmap.h"
#include "../bus/plcd-spi.h"
#include "ra8860.h"

#define RA8860_SPI_A0	BIT(9)
#define RA8860_SPI_RW	BIT(8)

#define RA8860_SPI_PADDED_BITS	16

/* 1 / (tCKL + tCKH) */
#define RA8860_SPI_MAX_HZ	5000000

enum ra8860_spi_interface { RA8860_3_WIRE, RA8860_4_WIRE_A, RA8860_4_WIRE_B };

struct ra8860_spi {
	struct ra8860_bus bus;
	struct spi_device *chips[RA8860_MAX_CHIPS];
	struct gpio_desc *rs;
	enum ra8860_spi_interface interface;
	unsigned int frame_bits;
	union {
		u16 native;
		__be16 padded;
		u8 byte;
	} __aligned(ARCH_DMA_MINALIGN) tx, rx;
};

/* Sets the A0 pin or bit, and returns the frame up to RW */
static int ra8860_spi_header(struct ra8860_spi *link, unsigned int reg)
{
	bool a0 = reg % RA8860_REGS_PER_CHIP;

	if (link->rs)
		return plcd_spi_set_rs(link->rs, a0);

	return a0 ? RA8860_SPI_A0 : 0;
}

/*
 * A controller with only 8-bit words sends 16 clocks. The chip drops the
 * unfinished word after its frame when the chip select rises.
 */
static int ra8860_spi_exchange(struct ra8860_spi *link, struct spi_device *spi, u16 frame,
			       unsigned int *answer)
{
	bool native = spi_is_bpw_supported(spi, link->frame_bits);
	unsigned int padding = RA8860_SPI_PADDED_BITS - link->frame_bits;
	struct spi_transfer xfer = {
		.tx_buf = &link->tx,
		.rx_buf = answer ? &link->rx : NULL,
		.len = sizeof(u16),
		.bits_per_word = native ? link->frame_bits : BITS_PER_BYTE,
	};
	int ret;

	if (native)
		link->tx.native = frame;
	else
		link->tx.padded = cpu_to_be16(frame << padding);

	ret = plcd_spi_sync(spi, &xfer, 1);
	if (answer)
		*answer = (u8)(native ? link->rx.native : be16_to_cpu(link->rx.padded) >> padding);

	return ret;
}

/* The data line turns round after RW, so the header has to be a word of its own */
static int ra8860_spi_turn_round(struct ra8860_spi *link, struct spi_device *spi, u16 frame,
				 unsigned int *answer)
{
	unsigned int header_bits = link->frame_bits - BITS_PER_BYTE;
	struct spi_transfer xfers[] = {
		{ .tx_buf = &link->tx, .len = 1, .bits_per_word = header_bits },
		{ .rx_buf = &link->rx, .len = 1, .bits_per_word = BITS_PER_BYTE },
	};
	int ret;

	link->tx.byte = frame >> BITS_PER_BYTE;
	ret = plcd_spi_sync(spi, xfers, ARRAY_SIZE(xfers));
	*answer = link->rx.byte;

	return ret;
}

static int ra8860_spi_write(void *context, unsigned int reg, unsigned int val)
{
	struct ra8860_spi *link = context;
	int header = ra8860_spi_header(link, reg);

	if (header < 0)
		return header;

	return ra8860_spi_exchange(link, link->chips[reg / RA8860_REGS_PER_CHIP], header | val,
				   NULL);
}

static int ra8860_spi_read(void *context, unsigned int reg, unsigned int *val)
{
	struct ra8860_spi *link = context;
	struct spi_device *spi = link->chips[reg / RA8860_REGS_PER_CHIP];
	int header = ra8860_spi_header(link, reg);

	if (header < 0)
		return header;
	if (link->interface == RA8860_4_WIRE_B)
		return ra8860_spi_exchange(link, spi, header | RA8860_SPI_RW, val);

	return ra8860_spi_turn_round(link, spi, header | RA8860_SPI_RW, val);
}

static const struct regmap_config ra8860_spi_regmap_config = {
	PLCD_REGMAP_PORTS(RA8860_REGS),
	.reg_write = ra8860_spi_write,
	.reg_read = ra8860_spi_read,
};

static int ra8860_spi_read_interface(struct device *dev, struct ra8860_spi *link)
{
	static const char * const names[] = {
		[RA8860_3_WIRE] = "3-wire",
		[RA8860_4_WIRE_A] = "4-wire-a",
		[RA8860_4_WIRE_B] = "4-wire-b",
	};
	int interface = plcd_read_choice(dev, "raio,spi-interface", names, ARRAY_SIZE(names));

	if (interface < 0)
		return interface;

	link->interface = interface;
	link->frame_bits = interface == RA8860_4_WIRE_A ? 9 : 10;
	if (interface == RA8860_4_WIRE_A) {
		link->rs = devm_plcd_spi_get_rs(dev);
		return PTR_ERR_OR_ZERO(link->rs);
	}

	if (device_property_present(dev, "rs-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "rs-gpios needs a raio,spi-interface of 4-wire-a\n");

	return 0;
}

static int ra8860_spi_setup(struct device *dev, struct ra8860_spi *link, unsigned int unit,
			    bool read_back)
{
	bool three_wire = read_back && link->interface != RA8860_4_WIRE_B;
	unsigned int header_bits = link->frame_bits - BITS_PER_BYTE;
	struct spi_device *spi = link->chips[unit];

	if (three_wire && !spi_is_bpw_supported(spi, header_bits))
		return dev_err_probe(dev, -EINVAL,
				     "raio,read-back needs 4-wire-b, or a controller with %u-bit words such as spi-gpio\n",
				     header_bits);

	strscpy(link->bus.chip_names[unit], dev_name(&spi->dev));

	return plcd_spi_setup(dev, spi, RA8860_SPI_MAX_HZ, three_wire);
}

static int ra8860_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct ra8860_config config;
	struct ra8860_spi *link;
	int i, ret;

	if (plcd_spi_is_secondary(spi))
		return 0;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	ret = ra8860_read_config(dev, &config);
	if (ret)
		return ret;

	ret = plcd_spi_get_chips(spi, link->chips, config.chips);
	if (ret)
		return ret;

	ret = ra8860_spi_read_interface(dev, link);
	for (i = 0; !ret && i < config.chips; i++)
		ret = ra8860_spi_setup(dev, link, i, config.read_back);
	if (ret)
		return ret;

	ret = devm_plcd_spi_get_lines(link->chips, config.chips, link->rs, &link->bus.lines);
	if (ret)
		return ret;

	link->bus.connector_type = DRM_MODE_CONNECTOR_SPI;
	link->bus.regmap = devm_regmap_init(dev, NULL, link, &ra8860_spi_regmap_config);
	if (IS_ERR(link->bus.regmap))
		return PTR_ERR(link->bus.regmap);

	return ra8860_probe(dev, &config, &link->bus);
}

static void ra8860_spi_shutdown(struct spi_device *spi)
{
	plcd_kms_shutdown(&spi->dev);
}

static const struct of_device_id ra8860_spi_of_match[] = {
	{ .compatible = "raio,ra8860" },
	{ }
};
MODULE_DEVICE_TABLE(of, ra8860_spi_of_match);

static const struct spi_device_id ra8860_spi_ids[] = {
	{ "ra8860" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ra8860_spi_ids);

static struct spi_driver ra8860_spi_driver = {
	.driver = {
		.name = "ra8860-spi",
		.of_match_table = ra8860_spi_of_match,
		.dev_groups = ra8860_groups,
		.pm = pm_sleep_ptr(&plcd_kms_pm_ops),
	},
	.id_table = ra8860_spi_ids,
	.probe = ra8860_spi_probe,
	.shutdown = ra8860_spi_shutdown,
};
module_spi_driver(ra8860_spi_driver);

MODULE_DESCRIPTION("RAiO RA8860 on SPI");
MODULE_LICENSE("GPL");
