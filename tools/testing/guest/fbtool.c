// SPDX-License-Identifier: GPL-2.0-only
/* What programs do to an fb device and its console, for the tests */

#include <linux/fb.h>
#include <linux/kd.h>

#include "guest.h"

static const char usage[] =
	"usage: fbtool DEVICE COMMAND\n"
	"  info               print width, height, bits per pixel, pitch and size in mm\n"
	"  write OFFSET       one write() of standard input\n"
	"  mmap OFFSET        store standard input through a mapping, which stays open\n"
	"  store OFFSET       the same, then fsync()\n"
	"  peek OFFSET        print a byte, read through a mapping\n"
	"  pan Y              show the memory from this row\n"
	"  vsync COUNT        wait for that many vblanks\n"
	"  resize X Y         ask for this visible size\n"
	"  colours [RGB...]   set the first entries of the colour map, and print 16\n"
	"  console VT FB      move a virtual terminal to an fb device\n"
	"  font WIDTH HEIGHT  give the terminal DEVICE a font of solid blocks";

static char input[1 << 20];

static void print_info(int fd)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;

	must_ioctl(fd, FBIOGET_FSCREENINFO, &fix);
	must_ioctl(fd, FBIOGET_VSCREENINFO, &var);
	printf("%u %u %u %u %u %u\n", var.xres, var.yres, var.bits_per_pixel, fix.line_length,
	       var.width, var.height);
}

static void write_once(int fd, off_t offset)
{
	ssize_t length = fread(input, 1, sizeof(input), stdin);

	if (check(pwrite(fd, input, length, offset), "write") != length)
		errx(1, "short write");
}

static void store(int fd, off_t offset, int sync)
{
	size_t length = fread(input, 1, sizeof(input), stdin);

	memcpy(must_map(fd, offset + length, 0) + offset, input, length);
	if (sync)
		check(fsync(fd), "fsync");

	/* Closing flushes, and would hide a mapping that shows nothing by itself */
	if (!check(fork(), "fork"))
		pause();
}

static void peek(int fd, off_t offset)
{
	const unsigned char *memory = must_map(fd, offset + 1, 0);

	printf("%u\n", memory[offset]);
}

static void pan(int fd, unsigned int y)
{
	struct fb_var_screeninfo var;

	must_ioctl(fd, FBIOGET_VSCREENINFO, &var);
	var.yoffset = y;
	must_ioctl(fd, FBIOPAN_DISPLAY, &var);
}

static void wait_for_vblanks(int fd, unsigned int count)
{
	__u32 crtc = 0;

	while (count--)
		must_ioctl(fd, FBIO_WAITFORVSYNC, &crtc);
}

static void resize(int fd, unsigned int width, unsigned int height)
{
	struct fb_var_screeninfo var;

	must_ioctl(fd, FBIOGET_VSCREENINFO, &var);
	var.xres = width;
	var.yres = height;
	var.activate |= FB_ACTIVATE_FORCE;
	must_ioctl(fd, FBIOPUT_VSCREENINFO, &var);
}

static void colours(int fd, unsigned int count, char **words)
{
	__u16 red[16], green[16], blue[16];
	struct fb_cmap map = { .len = count, .red = red, .green = green, .blue = blue };
	unsigned int i;

	if (count > ARRAY_SIZE(red))
		errx(2, usage);
	for (i = 0; i < count; i++)
		parse_rgb(words[i], &red[i], &green[i], &blue[i]);
	if (count)
		must_ioctl(fd, FBIOPUTCMAP, &map);

	map.len = ARRAY_SIZE(red);
	must_ioctl(fd, FBIOGETCMAP, &map);
	for (i = 0; i < map.len; i++)
		printf("%02x%02x%02x\n", red[i] >> 8, green[i] >> 8, blue[i] >> 8);
}

static void move_console(int fd, unsigned int vt, unsigned int fb)
{
	struct fb_con2fbmap map = { .console = vt, .framebuffer = fb };

	must_ioctl(fd, FBIOPUT_CON2FBMAP, &map);
}

static void set_font(int fd, unsigned int width, unsigned int height)
{
	struct console_font_op font = {
		.op = KD_FONT_OP_SET_TALL,
		.width = width,
		.height = height,
		.charcount = 256,
		.data = memset(input, 0xff, sizeof(input)),
	};

	must_ioctl(fd, KDFONTOP, &font);
}

int main(int argc, char **argv)
{
	int fd;

	if (argc < 3)
		errx(2, usage);
	fd = must_open(argv[1]);

	if (argc == 3 && !strcmp(argv[2], "info"))
		print_info(fd);
	else if (argc == 4 && !strcmp(argv[2], "write"))
		write_once(fd, atoi(argv[3]));
	else if (argc == 4 && !strcmp(argv[2], "mmap"))
		store(fd, atoi(argv[3]), 0);
	else if (argc == 4 && !strcmp(argv[2], "store"))
		store(fd, atoi(argv[3]), 1);
	else if (argc == 4 && !strcmp(argv[2], "peek"))
		peek(fd, atoi(argv[3]));
	else if (argc == 4 && !strcmp(argv[2], "pan"))
		pan(fd, atoi(argv[3]));
	else if (argc == 4 && !strcmp(argv[2], "vsync"))
		wait_for_vblanks(fd, atoi(argv[3]));
	else if (argc == 5 && !strcmp(argv[2], "resize"))
		resize(fd, atoi(argv[3]), atoi(argv[4]));
	else if (!strcmp(argv[2], "colours"))
		colours(fd, argc - 3, argv + 3);
	else if (argc == 5 && !strcmp(argv[2], "console"))
		move_console(fd, atoi(argv[3]), atoi(argv[4]));
	else if (argc == 5 && !strcmp(argv[2], "font"))
		set_font(fd, atoi(argv[3]), atoi(argv[4]));
	else
		errx(2, usage);

	return 0;
}
