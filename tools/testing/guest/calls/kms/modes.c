// SPDX-License-Identifier: GPL-2.0-only
/* Modes and rectangles, and the legacy calls that take them */

#include <sys/param.h>

#include "card.h"

#define GAMMA_SIZE	256

static void any_timing(__u16 visible, __u16 *sync_start, __u16 *sync_end, __u16 *total)
{
	__u32 most = one_in(8) ? 2000 : 4;

	*sync_start = visible + below(most);
	*sync_end = *sync_start + below(most);
	*total = *sync_end + below(most);
}

/* A client may make up any mode, and is not held to the listed ones */
struct drm_mode_modeinfo any_mode(void)
{
	struct drm_mode_modeinfo mode = card.modes[below(card.mode_count)];

	if (one_in(4)) {
		any_timing(mode.hdisplay, &mode.hsync_start, &mode.hsync_end, &mode.htotal);
		any_timing(mode.vdisplay, &mode.vsync_start, &mode.vsync_end, &mode.vtotal);
		mode.clock = howmany((__u64)mode.htotal * mode.vtotal * between(1, 200), 1000);
	}
	if (one_in(8)) {
		mode.hskew = below(4);
		mode.vscan = below(4);
	}

	/* The kernel defines the lowest 23 */
	while (one_in(2))
		mode.flags ^= 1U << vary(below(23)) % 32;
	vary_fields(&mode, offsetof(struct drm_mode_modeinfo, name));

	return mode;
}

/* Of the framebuffer, the part that starts at @source goes to @place on the panel */
static void any_span(__u32 fb, __u32 panel, __u32 *source, __u32 *length, __s32 *place)
{
	if (one_in(2)) {
		*length = MIN(fb, panel);
		*place = 0;
	} else {
		*length = one_in(2) ? fb : between(1, fb);
		*place = one_in(2) ? 0 : between(0, panel + *length) - *length;
	}

	*source = one_in(2) ? fb - *length : between(0, fb - *length);
}

struct drm_mode_set_plane any_placement(void)
{
	const struct drm_mode_fb_cmd2 *fb = any_framebuffer();
	struct drm_mode_set_plane set = {
		.plane_id = card.plane,
		.crtc_id = card.crtc,
		.fb_id = fb->fb_id,
	};

	any_span(fb->width, card.modes[0].hdisplay, &set.src_x, &set.crtc_w, &set.crtc_x);
	any_span(fb->height, card.modes[0].vdisplay, &set.src_y, &set.crtc_h, &set.crtc_y);

	/* The source has 16 bits of fraction */
	set.src_x = (set.src_x << 16) - (set.src_x && one_in(4) ? below(1 << 16) : 0);
	set.src_y = (set.src_y << 16) - (set.src_y && one_in(4) ? below(1 << 16) : 0);
	set.src_w = set.crtc_w << 16;
	set.src_h = set.crtc_h << 16;

	return set;
}

struct drm_mode_rect any_clip(void)
{
	__u32 width = card.modes[0].hdisplay, height = card.modes[0].vdisplay;
	__u32 x = below(width + 4), y = below(height + 4);

	return (struct drm_mode_rect){
		vary(x), vary(y), vary(x + between(0, width)), vary(y + between(0, height)),
	};
}

static __u32 any_origin(__u32 fb, __u32 panel)
{
	return fb < panel || one_in(2) ? 0 : one_in(2) ? fb - panel : below(fb - panel);
}

int set_crtc(void)
{
	const struct drm_mode_fb_cmd2 *fb = any_framebuffer();
	struct drm_mode_crtc set = { .crtc_id = card.crtc };

	if (!one_in(12)) {
		set.set_connectors_ptr = (uintptr_t)&card.connector;
		set.count_connectors = 1;
		/* That keeps the one that is there */
		set.fb_id = one_in(12) ? -1U : fb->fb_id;
		set.x = vary(any_origin(fb->width, card.modes[0].hdisplay));
		set.y = vary(any_origin(fb->height, card.modes[0].vdisplay));
		set.mode_valid = 1;
		set.mode = any_mode();
	}

	return try_ioctl(card.fd, DRM_IOCTL_MODE_SETCRTC, &set);
}

int set_plane(void)
{
	struct drm_mode_set_plane set = any_placement();

	if (one_in(12))
		set.fb_id = 0;

	return try_ioctl(card.fd, DRM_IOCTL_MODE_SETPLANE, &set);
}

int flip(void)
{
	struct drm_mode_crtc_page_flip_target request = {
		.crtc_id = card.crtc,
		.fb_id = any_framebuffer()->fb_id,
		.flags = one_in(8) ? below(DRM_MODE_PAGE_FLIP_FLAGS + 1) : below(2),
	};

	return try_ioctl(card.fd, DRM_IOCTL_MODE_PAGE_FLIP, &request);
}

int pass_gamma(void)
{
	__u16 *values = scratch;
	struct drm_mode_crtc_lut lut = {
		card.crtc, GAMMA_SIZE, (uintptr_t)values, (uintptr_t)(values + GAMMA_SIZE),
		(uintptr_t)(values + 2 * GAMMA_SIZE),
	};

	any_bytes(values, 3 * GAMMA_SIZE * sizeof(*values));

	return try_ioctl(card.fd, one_in(4) ? DRM_IOCTL_MODE_GETGAMMA : DRM_IOCTL_MODE_SETGAMMA,
			 &lut);
}

/* There is no cursor, and the card must say so */
int move_cursor(void)
{
	struct drm_mode_cursor2 cursor = {
		between(1, DRM_MODE_CURSOR_FLAGS), card.crtc, 0, 0, 8, 8, any_buffer().handle, 0, 0,
	};

	return try_ioctl(card.fd, DRM_IOCTL_MODE_CURSOR2, &cursor) ? 0 : -1;
}
