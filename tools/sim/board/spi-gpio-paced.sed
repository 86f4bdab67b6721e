# SPDX-License-Identifier: GPL-2.0-only
1a #include <linux/delay.h>
s/^#define spidelay(nsecs).*/#define spidelay(half_ns) ({ if ((half_ns) >= 500) ndelay(half_ns); })/
# It is loaded by its name alone, ahead of the kernel's own
/^MODULE_ALIAS(/d
/^MODULE_DEVICE_TABLE(/d
s/"spi_gpio"/"spi_gpio_paced"/
