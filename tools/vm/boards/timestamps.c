// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded into QEMU, this starts each line of its trace of register writes
 * with the guest's time in nanoseconds. QEMU itself can give only the host's.
 */

#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define QEMU_CLOCK_VIRTUAL	1
#define EVENT			"memory_region_ops_write "

/* What vfprintf() is in a fortified program, as Debian's are */
int __vfprintf_chk(FILE *file, int flag, const char *format, va_list arguments)
{
	static typeof(__vfprintf_chk) *print;
	static long long (*clock_ns)(int type);

	if (!print) {
		/* QEMU exports its symbols for the sake of its modules */
		clock_ns = dlsym(RTLD_DEFAULT, "qemu_clock_get_ns");
		print = dlsym(RTLD_NEXT, __func__);
	}

	if (clock_ns && !strncmp(format, EVENT, strlen(EVENT)))
		fprintf(file, "%lld ", clock_ns(QEMU_CLOCK_VIRTUAL));

	return print(file, flag, format, arguments);
}
