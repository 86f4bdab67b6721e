// SPDX-License-Identifier: GPL-2.0-only
/* The test cards */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "lcdctl.h"

#define WHITE		0xffffff
#define HALF		64
#define DATA_LINES	8
#define FULL_CELL	0xff

struct canvas {
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	unsigned char *pixels;
};

/* 3x5 dots, with an octal digit for each row */
static const char glyph_names[] = "01234567TOP";
static const unsigned short glyphs[] = {
	075557, 026227, 071747, 071717, 055711, 074717, 074757, 071122, 072222, 025552, 075744,
};

static unsigned int channel(unsigned int level, const struct fb_bitfield *field)
{
	return (level & 0xff) >> (8 - field->length) << field->offset;
}

static void put(struct canvas *canvas, unsigned int x, unsigned int y, unsigned int pixel)
{
	unsigned int i, size = canvas->var.bits_per_pixel / 8;

	for (i = 0; i < size; i++)
		canvas->pixels[y * canvas->fix.line_length + x * size + i] = pixel >> 8 * i;
}

static void fill(struct canvas *canvas, unsigned int left, unsigned int top, unsigned int width,
		 unsigned int height, unsigned int rgb)
{
	const struct fb_var_screeninfo *var = &canvas->var;
	unsigned int x, y, pixel = channel(rgb >> 16, &var->red) | channel(rgb >> 8, &var->green) |
				   channel(rgb, &var->blue);

	for (y = top; y < MIN(top + height, var->yres); y++)
		for (x = left; x < MIN(left + width, var->xres); x++)
			put(canvas, x, y, pixel);
}

static void print(struct canvas *canvas, unsigned int x, unsigned int y, unsigned int scale,
		  const char *text)
{
	unsigned int dot;

	for (; *text; text++, x += 4 * scale)
		for (dot = 0; dot < 15; dot++)
			if (glyphs[strchr(glyph_names, *text) - glyph_names] >> (14 - dot) & 1)
				fill(canvas, x + dot % 3 * scale, y + dot / 3 * scale, scale, scale,
				     WHITE);
}

/* The stairs fill one page, so each step is one data line */
static void draw_half(struct canvas *canvas, unsigned int x, unsigned int y, unsigned int number)
{
	unsigned int width = MIN(canvas->var.xres, HALF), height = MIN(canvas->var.yres, HALF);
	unsigned int line, step = (width - 8) / DATA_LINES;

	fill(canvas, x, y, width, height, WHITE);
	fill(canvas, x + 1, y + 1, width - 2, height - 2, 0);
	print(canvas, x + 4, y + 4, 2, "TOP");
	print(canvas, x + width - 17, y + 4, 4, format("%u", number));

	for (line = 0; line < DATA_LINES; line++) {
		fill(canvas, x + 4 + line * step, y + 32 + line, step, 1, WHITE);
		print(canvas, x + 5 + line * step, y + 41, 1, format("%u", line));
	}
}

static void draw_graphic(struct canvas *canvas)
{
	unsigned int x, y, number = 1;

	for (y = 0; y < canvas->var.yres; y += HALF)
		for (x = 0; x < canvas->var.xres; x += HALF)
			draw_half(canvas, x, y, number++);
}

/* The second row runs backwards, so that the rows can be told apart */
static void draw_segments(struct canvas *canvas)
{
	static const unsigned int colours[] = {
		0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff, WHITE, 0,
	};
	unsigned int x, y;

	for (y = 0; y < canvas->var.yres; y++) {
		for (x = 0; x < canvas->var.xres; x++) {
			unsigned int index = y ? ~x : x;

			if (canvas->var.bits_per_pixel == 8)
				put(canvas, x, y, index % 16);
			else
				fill(canvas, x, y, 1, 1, colours[index % ARRAY_SIZE(colours)]);
		}
	}
}

static void show_pixels(const struct display *display)
{
	int fb = open_or_exit(display->file, O_RDWR);
	struct canvas canvas;

	if (ioctl(fb, FBIOGET_VSCREENINFO, &canvas.var) ||
	    ioctl(fb, FBIOGET_FSCREENINFO, &canvas.fix) || ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK))
		err(STATUS_FAILED, "cannot use %s", display->file);

	canvas.pixels = calloc(canvas.var.yres, canvas.fix.line_length);
	if (!canvas.pixels)
		err(STATUS_FAILED, "out of memory");

	if (display->chip->kind == GRAPHIC)
		draw_graphic(&canvas);
	else
		draw_segments(&canvas);

	write_or_exit(display->file, canvas.pixels, canvas.var.yres * canvas.fix.line_length);
	close(fb);
}

static void show_characters(const struct display *display)
{
	char *text = display->file ? "\f\033[LD\033[L+" : "\f\033_LD\a\033_L+\a";
	unsigned int x, y;

	for (y = 0; y < display->height; y++) {
		if (display->file)
			text = format("%s\033[Lx0y%u;%u", text, y, y + 1);
		else
			text = format("%s\033[%u;1H%u", text, y + 1, y + 1);
		for (x = 1; x < display->width; x++)
			text = format("%s%c", text,
				      x + 1 < display->width ? 'A' + (x - 1) % 26 : FULL_CELL);
	}

	write_or_exit(display->file ?: display->tty, text, strlen(text));
}

void show_card(const struct display *display)
{
	static const char * const looks[] = {
		[GRAPHIC] = "numbered frames in order, each with TOP and even stairs from 0 to 7",
		[SEGMENTS] = "red, green, blue, yellow, aqua, pink, white and black in turn",
		[CHARACTERS] = "in each row its number, then letters, and a full cell at the end",
	};

	if (display->chip->kind == CHARACTERS)
		show_characters(display);
	else
		show_pixels(display);

	printf("%s should show %s.\n", display->name, looks[display->chip->kind]);
}
