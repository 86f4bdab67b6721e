// SPDX-License-Identifier: GPL-2.0-only
/* The kernel tree's spi-dw-core.c, unchanged, with its register accesses sent to dw-ssi.c. */

#include <linux/debugfs.h>
#include <linux/dma-mapping.h>
#include <linux/highmem.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi-mem.h>

#include "calls.h"
#include "dw-driver.h"
#include "dw-ssi.h"
#include "shifter.h"

static int register_with_checks(struct spi_controller *host);

#undef __raw_readl
#undef __raw_writel
#undef readl_relaxed
#undef writel_relaxed
#define __raw_readl		sim_dw_ssi_read
#define __raw_writel		sim_dw_ssi_write
#define readl_relaxed		sim_dw_ssi_read
#define writel_relaxed		sim_dw_ssi_write
#define spi_register_controller	register_with_checks

#include "spi-dw-core.c"

#undef spi_register_controller

#ifndef SIM_HAS_DW_CONTROLLER
#define dw_spi_add_controller		dw_spi_add_host
#define dw_spi_remove_controller	dw_spi_remove_host
#endif

static int counted_transfer(struct spi_controller *host, struct spi_device *device,
			    struct spi_transfer *transfer)
{
	struct dw_spi *dws = spi_controller_get_devdata(host);

	if (sim_calls_enter(true) != SIM_SUCCEED)
		return -EIO;

	sim_dw_ssi_listen(dws->regs, transfer->rx_buf);

	return dw_spi_transfer_one(host, device, transfer);
}

static int register_with_checks(struct spi_controller *host)
{
	host->optimize_message = sim_spi_check_buffers;
	host->transfer_one = counted_transfer;

	return spi_register_controller(host);
}

static void remove_controller(void *dws)
{
	dw_spi_remove_controller(dws);
}

/* What spi-dw-mmio does for an RP1, less the DMA channels */
int sim_dw_probe(struct device *dev)
{
	struct dw_spi *dws = devm_kzalloc(dev, sizeof(*dws), GFP_KERNEL);
	int ret;

	if (!dws)
		return -ENOMEM;

	dws->regs = sim_dw_ssi_create(dev, &dws->irq);
	if (IS_ERR(dws->regs))
		return PTR_ERR(dws->regs);

	dws->bus_num = PLATFORM_DEVID_NONE;
	dws->max_freq = SIM_DW_CLOCK_HZ;

	ret = devm_pm_runtime_enable(dev);
	if (ret)
		return ret;

	ret = dw_spi_add_controller(dev, dws);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, remove_controller, dws);
}
