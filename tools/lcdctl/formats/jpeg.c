// SPDX-License-Identifier: GPL-2.0-only
/* Reads JPEG with libjpeg */

#include <err.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include <jerror.h>
#include <jpeglib.h>

#include "../draw/picture.h"

/* A progressive file is held whole, and each of its scans goes over all of it */
#define MAX_MEGABYTES	256
#define MAX_SCANS	100

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define EXIF_NAME	"Exif\0"
#define TIFF_HEADER	8
#define TIFF_ENTRY	12
#define ORIENTATION_TAG	0x112

static void fail(j_common_ptr jpeg)
{
	const struct scaler *scaler = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JWRN_JPEG_EOF)
		errx(STATUS_FAILED, "%s is cut short", scaler->name);
	if (jpeg->err->msg_code == JERR_NO_BACKING_STORE)
		errx(STATUS_FAILED, "%s is too large: it needs over %u MB", scaler->name,
		     MAX_MEGABYTES);

	jpeg->err->format_message(jpeg, message);
	errx(STATUS_FAILED, "%s is not a valid JPEG: %s", scaler->name, message);
}

/* libjpeg makes up the pixels that it cannot read, and only warns */
static void judge_message(j_common_ptr jpeg, int level)
{
	switch (jpeg->err->msg_code) {
	case JWRN_ADOBE_XFORM:
	case JWRN_EXTRANEOUS_DATA:
	case JWRN_JFIF_MAJOR:
	case JWRN_NOT_SEQUENTIAL:
		return;
	}

	if (level < 0)
		fail(jpeg);
}

static void limit_scans(j_common_ptr jpeg)
{
	const struct scaler *scaler = jpeg->client_data;

	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS)
		errx(STATUS_FAILED, "%s has over %u scans", scaler->name, MAX_SCANS);
}

/* Returns 0 for a number that is not within the data */
static unsigned int tiff_number(const unsigned char *tiff, size_t length, size_t at, size_t size)
{
	unsigned int i, number = 0;

	for (i = 0; at < length && size <= length - at && i < size; i++)
		number = number << 8 | tiff[at + (*tiff == 'M' ? i : size - 1 - i)];

	return number;
}

static unsigned int tiff_orientation(const unsigned char *tiff, size_t length)
{
	size_t at = tiff_number(tiff, length, 4, 4);
	unsigned int value, entries = tiff_number(tiff, length, at, 2);

	for (at += 2; entries--; at += TIFF_ENTRY) {
		value = tiff_number(tiff, length, at + 8, 2);
		if (tiff_number(tiff, length, at, 2) == ORIENTATION_TAG && value >= 1 && value <= 8)
			return value;
	}

	return 1;
}

/* Cameras store what the sensor saw, and note which way up they were held */
static unsigned int orientation(const struct jpeg_marker_struct *marker)
{
	for (; marker; marker = marker->next)
		if (marker->data_length >= sizeof(EXIF_NAME) + TIFF_HEADER &&
		    !memcmp(marker->data, EXIF_NAME, sizeof(EXIF_NAME)))
			return tiff_orientation(marker->data + sizeof(EXIF_NAME),
						marker->data_length - sizeof(EXIF_NAME));

	return 1;
}

/* Decoding at down to an eighth is much quicker. Four pixels for each dot keep the edges true. */
static unsigned int reduction(const struct jpeg_decompress_struct *jpeg,
			      const struct scaler *scaler)
{
	unsigned int have = MIN(jpeg->image_width, jpeg->image_height), divisor = 8;

	while (divisor > 1 && have / divisor < 4 * MAX(scaler->width, scaler->height))
		divisor /= 2;

	return divisor;
}

static void add_row(struct scaler *scaler, const struct jpeg_decompress_struct *jpeg,
		    const unsigned char *pixel)
{
	unsigned int x, channel, flip = jpeg->saw_Adobe_marker ? 0 : 0xff;
	unsigned char rgba[] = { 0, 0, 0, 0xff };

	for (x = 0; x < jpeg->output_width; x++, pixel += jpeg->output_components) {
		memcpy(rgba, pixel, 3);
		/* Adobe's files have the inverse of each ink */
		for (channel = 0; jpeg->out_color_space == JCS_CMYK && channel < 3; channel++)
			rgba[channel] = (pixel[channel] ^ flip) * (pixel[3] ^ flip) / 255;
		scaler_add(scaler, x, jpeg->output_scanline - 1, rgba);
	}
}

void read_jpeg(FILE *file, struct scaler *scaler)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = limit_scans };
	struct jpeg_decompress_struct jpeg = { .client_data = scaler };
	struct jpeg_error_mgr errors;
	unsigned char *row;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = fail;
	errors.emit_message = judge_message;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg.mem->max_memory_to_use = MAX_MEGABYTES * 1000000L;

	jpeg_stdio_src(&jpeg, file);
	jpeg_save_markers(&jpeg, EXIF_MARKER, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	check_dimensions(scaler->name, jpeg.image_width, jpeg.image_height);

	if (jpeg.out_color_space != JCS_CMYK)
		jpeg.out_color_space = JCS_RGB;
	jpeg.scale_denom = reduction(&jpeg, scaler);
	jpeg_start_decompress(&jpeg);
	scaler_begin(scaler, jpeg.output_width, jpeg.output_height, orientation(jpeg.marker_list));

	row = zeros(jpeg.output_width, jpeg.output_components);
	while (jpeg.output_scanline < jpeg.output_height) {
		jpeg_read_scanlines(&jpeg, &row, 1);
		add_row(scaler, &jpeg, row);
	}
	jpeg_finish_decompress(&jpeg);
}
