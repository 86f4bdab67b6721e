// SPDX-License-Identifier: GPL-2.0-only
/* What has to go through the DRM card when the drivers have been built without their mends */

#include <endian.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"
#include "lcdctl.h"

/* Only the kernel's interface is needed, which Debian 12 has in libdrm-dev alone */
#if __has_include("drm/drm.h")
#include <drm/drm.h>
#elif __has_include("libdrm/drm.h")
#include <libdrm/drm.h>
#endif

/* Closes the card, and leaves errno alone */
static bool finish(int card, bool result)
{
	int cause = errno;

	close(card);
	errno = cause;

	return result;
}

#ifdef DRM_IOCTL_BASE

/* It came with Linux 6.8, and its argument starts with the framebuffer's number */
#ifndef DRM_IOCTL_MODE_CLOSEFB
#define DRM_IOCTL_MODE_CLOSEFB	DRM_IOWR(0xd0, uint32_t[2])
#endif

#define TRIES		25
#define PAUSE_US	20000

/*
 * Whoever opens a card that has no master becomes it, and only a master may make the call
 * below. Another lcdctl is master for a moment only, so wait a little before giving EBUSY.
 */
static int open_as_master(const char *path)
{
	struct drm_auth nobody = { };
	int card, tries;

	for (tries = 0; tries < TRIES; tries++) {
		card = open(path, O_RDWR | O_CLOEXEC);
		if (card < 0 || !ioctl(card, DRM_IOCTL_AUTH_MAGIC, &nobody) || errno != EACCES)
			return card;

		close(card);
		usleep(PAUSE_US);
	}
	errno = EBUSY;

	return -1;
}

bool kms_is_held(const char *path)
{
	int card = open_as_master(path);

	return card < 0 ? errno == EBUSY : finish(card, false);
}

/* So that a long wait keeps no other program from the display */
static void stand_back(int card)
{
	ioctl(card, DRM_IOCTL_DROP_MASTER, NULL);
}

/* Our cards have one CRTC and one connector, whose first mode is the preferred one */
static bool find_output(int card, struct drm_mode_crtc *crtc, uint32_t *connector)
{
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&crtc->crtc_id,
		.count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)connector,
		.count_connectors = 1,
	};
	struct drm_mode_get_connector get = { };
	struct drm_mode_modeinfo *modes;
	unsigned int count;

	if (ioctl(card, DRM_IOCTL_MODE_GETRESOURCES, &resources))
		return false;

	get.connector_id = *connector;
	if (ioctl(card, DRM_IOCTL_MODE_GETCONNECTOR, &get))
		return false;

	count = get.count_modes;
	modes = zeros(count + 1, sizeof(*modes));
	get = (struct drm_mode_get_connector){
		.connector_id = *connector, .count_modes = count, .modes_ptr = (uintptr_t)modes,
	};
	if (ioctl(card, DRM_IOCTL_MODE_GETCONNECTOR, &get))
		return false;

	crtc->set_connectors_ptr = (uintptr_t)connector;
	crtc->count_connectors = 1;
	crtc->mode = modes[0];
	crtc->mode_valid = true;

	return true;
}

/* Returns its number, or 0 */
static uint32_t add_framebuffer(int card, const unsigned int *pixels, unsigned int width,
				unsigned int height)
{
	struct drm_mode_create_dumb dumb = { .width = width, .height = height, .bpp = 32 };
	struct drm_mode_fb_cmd fb = { .width = width, .height = height, .bpp = 32, .depth = 24 };
	struct drm_mode_map_dumb map = { };
	uint32_t *memory;
	unsigned int x, y;

	if (ioctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return 0;

	map.handle = dumb.handle;
	if (ioctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return 0;

	memory = mmap64(NULL, dumb.size, PROT_WRITE, MAP_SHARED, card, map.offset);
	if (memory == MAP_FAILED)
		return 0;

	for (y = 0; y < height; y++)
		for (x = 0; x < width; x++)
			memory[y * dumb.pitch / sizeof(*memory) + x] = htole32(*pixels++);
	munmap(memory, dumb.size);

	fb.handle = dumb.handle;
	fb.pitch = dumb.pitch;

	return ioctl(card, DRM_IOCTL_MODE_ADDFB, &fb) ? 0 : fb.fb_id;
}

static bool set_picture(int card, const unsigned int *pixels, unsigned int width,
			unsigned int height)
{
	uint32_t connector, closing[2] = { };
	struct drm_mode_crtc crtc = { };

	if (!find_output(card, &crtc, &connector))
		return false;

	crtc.fb_id = add_framebuffer(card, pixels, width, height);
	if (!crtc.fb_id || ioctl(card, DRM_IOCTL_MODE_SETCRTC, &crtc))
		return false;

	/* A framebuffer that is closed, and not removed, stays on the glass after we have gone */
	closing[0] = crtc.fb_id;

	return !ioctl(card, DRM_IOCTL_MODE_CLOSEFB, closing);
}

/* Returns once the glass has the picture, whose pixels are 0xRRGGBB */
bool kms_show(const char *path, const unsigned int *pixels, unsigned int width,
	      unsigned int height)
{
	int card = open_as_master(path);

	return card >= 0 && finish(card, set_picture(card, pixels, width, height)) &&
	       kms_wait(path);
}

#else

#pragma GCC diagnostic ignored "-Wunused-parameter"

bool kms_is_held(const char *path)
{
	return false;
}

static void stand_back(int card)
{
}

bool kms_show(const char *path, const unsigned int *pixels, unsigned int width,
	      unsigned int height)
{
	errx(STATUS_FAILED, "drawing on %s needs libdrm-dev: install it, and build lcdctl again",
	     path);
}

#endif

/* Returns once the glass has the last commit */
bool kms_wait(const char *path)
{
	int card = open(path, O_RDWR | O_CLOEXEC);

	if (card < 0)
		return false;
	stand_back(card);

	return finish(card, !fsync(card));
}
