// SPDX-License-Identifier: GPL-2.0-only
/* Why a driver's module is not there */

#include <elf.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

#include "../lcdctl.h"
#include "../tree.h"
#include "config-txt.h"

/* dpkg is of the system's own architecture, whatever this program was built for */
static bool is_32_bit_on_64(const struct utsname *kernel)
{
	size_t length = 0;
	char *dpkg = read_file("/usr/bin/dpkg", &length);

	/* A 64-bit kernel says armv8l to a program that asks to be told 32 bits */
	return (!strcmp(kernel->machine, "aarch64") || !strcmp(kernel->machine, "armv8l")) &&
	       length > EI_CLASS && starts_with(dpkg, ELFMAG) && dpkg[EI_CLASS] == ELFCLASS32;
}

/* arm_64bit=0 leaves a Pi 4 unable to boot unless it has kernel7l.img, which newer systems lack */
static void explain_32_bits(void)
{
	const char *flavour = is_compatible(TREE, "brcm,bcm2711") ? "7l" : "7";

	puts("  This is a 32-bit system on a 64-bit kernel. It has no headers for that\n"
	     "  kernel, so DKMS cannot build for it.");

	if (is_compatible(TREE, "brcm,bcm2712"))
		puts("  A Pi 5 has no 32-bit kernel: install the 64-bit Raspberry Pi OS.");
	else if (exists(format("%s/kernel%s.img", boot_folder(), flavour)) &&
		 *matches(format("/lib/modules/*-v%s", flavour)))
		printf("  Set arm_64bit=0 in %s/config.txt, reboot, and run\n"
		       "  sudo apt install linux-headers-rpi-v%s && sudo dkms autoinstall\n"
		       "  Or install the 64-bit Raspberry Pi OS.\n", boot_folder(), flavour);
	else
		puts("  It has no 32-bit kernel for this Pi, and would not boot with arm_64bit=0:\n"
		     "  install the 64-bit Raspberry Pi OS.");
}

enum status explain_module(const char *module)
{
	struct utsname kernel;
	char *installed;

	uname(&kernel);
	installed = read_file(format("/lib/modules/%s/modules.dep", kernel.release), NULL);

	if (installed && strstr(installed, format("%s.ko", module))) {
		printf("  The module %s is not loaded. Try: sudo modprobe %s\n", module, module);
	} else if (is_32_bit_on_64(&kernel)) {
		printf("  The module %s is missing for Linux %s.\n", module, kernel.release);
		explain_32_bits();
	} else {
		printf("  The module %s is missing for Linux %s. To build it:\n"
		       "  sudo apt install linux-headers-%s && sudo dkms autoinstall\n",
		       module, kernel.release, kernel.release);
	}

	return STATUS_NO_MODULE;
}
