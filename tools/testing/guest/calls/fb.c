// SPDX-License-Identifier: GPL-2.0-only
/* The fb device */

#include <linux/fb.h>

#include "job.h"

static struct fb_var_screeninfo var;
static struct fb_fix_screeninfo fix;
static size_t mapped;
static void *mapping;
static int fb;

static int get_info(void)
{
	return ioctl(fb, FBIOGET_VSCREENINFO, &var) ?: ioctl(fb, FBIOGET_FSCREENINFO, &fix);
}

/* A mapping outlives the file from which it came */
static int open_fb(void)
{
	return replace_fd(&fb, open_node("graphics/fb*", "/dev", any_open_flags())) ?: get_info();
}

static int set_info(void)
{
	static const __u32 depths[] = { 1, 2, 4, 8, 15, 16, 24, 32 };
	static const __u32 moments[] = { FB_ACTIVATE_NOW, FB_ACTIVATE_NOW, FB_ACTIVATE_TEST };
	struct fb_var_screeninfo wanted = var;

	wanted.activate = any_of(moments) | (any() & any() & ~FB_ACTIVATE_MASK & 0x3ff);
	if (one_in(4)) {
		wanted.xres = between(1, var.xres);
		wanted.yres = between(1, var.yres);
	}
	if (one_in(4))
		wanted.yres_virtual = between(1, 2 * var.yres_virtual);
	if (one_in(4))
		wanted.yoffset = between(0, var.yres_virtual - var.yres);
	if (one_in(8))
		wanted.bits_per_pixel = any_of(depths);
	if (one_in(8))
		wanted.rotate = below(4);

	return try_ioctl(fb, FBIOPUT_VSCREENINFO, &wanted);
}

static int pan(void)
{
	struct fb_var_screeninfo wanted = var;

	wanted.xoffset = vary(0);
	wanted.yoffset = vary(between(0, var.yres_virtual - var.yres));
	wanted.vmode = vary(one_in(8) ? FB_VMODE_YWRAP : 0);

	return try_ioctl(fb, FBIOPAN_DISPLAY, &wanted);
}

static int pass_colours(unsigned long request)
{
	__u32 size = one_in(2) ? 16 : 256, start = one_in(2) ? 0 : below(size);
	__u16 *values = scratch;
	struct fb_cmap map = {
		vary(start), vary(between(1, size - start)),
		values, values + 256, values + 512, one_in(4) ? values + 768 : NULL,
	};

	any_bytes(values, 4 * 256 * sizeof(*values));

	return try_ioctl(fb, request, &map);
}

static int set_colours(void)
{
	return pass_colours(FBIOPUTCMAP);
}

static int get_colours(void)
{
	return pass_colours(FBIOGETCMAP);
}

static int blank(void)
{
	return ioctl(fb, FBIOBLANK, vary(one_in(2) ? 0 : between(0, FB_BLANK_POWERDOWN)));
}

static int wait_for_vsync(void)
{
	__u32 crtc = 0;

	return try_ioctl(fb, FBIO_WAITFORVSYNC, &crtc);
}

static int map_console(void)
{
	struct fb_con2fbmap map = { between(1, CONSOLES), below(2) };

	return try_ioctl(fb, one_in(4) ? FBIOGET_CON2FBMAP : FBIOPUT_CON2FBMAP, &map);
}

static int any_ioctl(void)
{
	any_bytes(scratch, 256);
	ioctl(fb, _IO('F', below(0x30)), scratch);

	return 0;
}

static off_t any_offset(void)
{
	return (off_t)vary(0) << 32 | vary(one_in(2) ? 0 : below(fix.smem_len));
}

static size_t any_length(void)
{
	return vary(one_in(2) ? fix.smem_len : below(2 * fix.line_length));
}

static int read_pixels(void)
{
	return pread(fb, scratch, any_length(), any_offset());
}

static int write_pixels(void)
{
	scribble(scratch, 2048);

	return pwrite(fb, scratch + (one_in(16) ? SCRATCH_SIZE - below(64) : 0), any_length(),
		      any_offset());
}

static int map(void)
{
	size_t size = vary(fix.smem_len) % (1 << 20);
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE,
			    one_in(8) ? MAP_PRIVATE : MAP_SHARED, fb,
			    (off_t)vary(0) * getpagesize());

	if (memory == MAP_FAILED)
		return -1;

	if (mapped)
		munmap(mapping, mapped);
	mapping = memory;
	mapped = size;

	return 0;
}

static int store(void)
{
	if (!mapped)
		map();
	if (mapped && one_in(8))
		madvise(mapping, mapped, MADV_DONTNEED);

	return scribble(mapping, mapped);
}

/* The device's own memory as the buffer makes faults happen under its locks */
static int copy_within(void)
{
	if (!mapped)
		map();

	return one_in(2) ? pread(fb, mapping, mapped, any_offset()) :
			   pwrite(fb, mapping, mapped, any_offset());
}

static int wait_for_glass(void)
{
	return one_in(4) && mapped ? msync(mapping, mapped, MS_SYNC) : fsync(fb);
}

static int write_attribute(void)
{
	const char *path = any_match(display, "graphics/fb*/{blank,pan,rotate,virtual_size,bits*}");
	char text[32];

	sprintf(text, one_in(2) ? "%u" : "%u,%u", vary(0), vary(below(2) * var.yres));

	return write_file(path, text);
}

static const struct call calls[] = {
	{ "open", 3, open_fb },
	{ "get-info", 1, get_info },
	{ "set-info", 5, set_info },
	{ "pan", 5, pan },
	{ "set-colours", 4, set_colours },
	{ "get-colours", 2, get_colours },
	{ "blank", 3, blank },
	{ "vsync", 3, wait_for_vsync },
	{ "console", 2, map_console },
	{ "others", 1, any_ioctl },
	{ "read", 2, read_pixels },
	{ "write", 8, write_pixels },
	{ "map", 2, map },
	{ "store", 8, store },
	{ "copy", 2, copy_within },
	{ "fsync", 4, wait_for_glass },
	{ "attribute", 2, write_attribute },
	{ }
};

const struct job fb_job = {
	.name = "fb",
	.needs = "graphics/fb*",
	.processes = 2,
	.longest_rest_ms = 200,
	.longest_pause_us = 60000,
	.start = open_fb,
	.calls = calls,
};
