// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows a checkerboard through libdrm for two seconds: checkers /dev/dri/card1
 *
 * gcc checkers.c -o checkers $(pkg-config --cflags --libs libdrm)
 */

#include <drm_fourcc.h>
#include <err.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

int main(int argc, char **argv)
{
	int card = argc == 2 ? open(argv[1], O_RDWR) : -1;
	drmModeRes *resources = drmModeGetResources(card);
	__u32 handles[4] = { }, pitches[4] = { }, offsets[4] = { }, fb, x, y, *pixels;
	drmModeConnector *connector;
	drmModeModeInfo *mode;
	uint64_t size, offset;

	if (!resources)
		errx(1, "usage: checkers /dev/dri/cardN");

	/* These devices have one connector and one CRTC */
	connector = drmModeGetConnector(card, resources->connectors[0]);
	if (!connector)
		err(1, "connector");
	mode = &connector->modes[0];

	if (drmModeCreateDumbBuffer(card, mode->hdisplay, mode->vdisplay, 32, 0, handles, pitches,
				    &size) ||
	    drmModeMapDumbBuffer(card, handles[0], &offset) ||
	    drmModeAddFB2(card, mode->hdisplay, mode->vdisplay, DRM_FORMAT_XRGB8888, handles,
			  pitches, offsets, &fb, 0))
		err(1, "framebuffer");

	pixels = mmap(NULL, size, PROT_WRITE, MAP_SHARED, card, offset);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	if (drmModeSetCrtc(card, resources->crtcs[0], fb, 0, 0, resources->connectors, 1, mode))
		err(1, "mode");

	for (y = 0; y < mode->vdisplay; y++)
		for (x = 0; x < mode->hdisplay; x++)
			pixels[y * pitches[0] / 4 + x] = (x / 8 + y / 8) % 2 ? 0xffffff : 0;

	/* Nothing scans the memory out, so each change has to be announced */
	if (drmModeDirtyFB(card, fb, NULL, 0))
		err(1, "damage");

	return sleep(2);
}
