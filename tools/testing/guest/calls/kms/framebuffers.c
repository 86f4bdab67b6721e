// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffers of every layout, and their damage */

#include <sys/param.h>

#include "card.h"

static struct drm_mode_fb_cmd2 framebuffers[4];
static unsigned int count;

const struct drm_mode_fb_cmd2 *any_framebuffer(void)
{
	return &framebuffers[below(count)];
}

/* The one that is forgotten stays until the card is closed */
static int keep(const struct drm_mode_fb_cmd2 *fb)
{
	framebuffers[count < ARRAY_SIZE(framebuffers) ? count++ : below(count)] = *fb;

	return 0;
}

static __u32 bits_of(__u32 format)
{
	switch (format) {
	case DRM_FORMAT_R1:
		return 1;
	case DRM_FORMAT_C4:
		return 4;
	case DRM_FORMAT_R8:
	case DRM_FORMAT_C8:
		return 8;
	case DRM_FORMAT_RGB565:
		return 16;
	default:
		return 32;
	}
}

static __u32 any_extent(__u32 panel)
{
	switch (below(8)) {
	case 0:
		return between(1, panel);
	case 1:
	case 2:
		return between(panel, 4 * panel);
	case 3:
	case 4:
		return panel + below(12);
	default:
		return panel;
	}
}

static struct drm_mode_fb_cmd2 any_layout(__u32 format)
{
	struct buffer buffer = any_buffer();
	struct drm_mode_fb_cmd2 fb = {
		.width = vary(any_extent(card.modes[0].hdisplay)),
		.height = vary(any_extent(card.modes[0].vdisplay)),
		.pixel_format = format,
		.handles = { buffer.handle },
	};
	__u32 row = howmany(fb.width * bits_of(format), 8);

	fb.pitches[0] = vary(row + (one_in(2) ? 0 : below(12)));

	/* A read beyond the last pixel faults only if the buffer ends there */
	if (one_in(2))
		fb.offsets[0] = vary(buffer.size - (fb.height - 1) * fb.pitches[0] - row);
	else
		fb.offsets[0] = vary(one_in(2) ? 0 : below(12));

	return fb;
}

int add_framebuffer(void)
{
	/* A flip needs two of the same format */
	struct drm_mode_fb_cmd2 fb = any_layout(count && one_in(2) ? framebuffers->pixel_format :
						card.formats[below(card.format_count)]);

	if (one_in(4)) {
		fb.flags = between(0, DRM_MODE_FB_INTERLACED | DRM_MODE_FB_MODIFIERS);
		fb.modifier[0] = (__u64)vary(0) << 56 | vary(DRM_FORMAT_MOD_LINEAR);
	}

	return try_ioctl(card.fd, DRM_IOCTL_MODE_ADDFB2, &fb) ?: keep(&fb);
}

int add_legacy_framebuffer(void)
{
	struct drm_mode_fb_cmd2 fb = any_layout(DRM_FORMAT_XRGB8888);
	struct drm_mode_fb_cmd old = { 0, fb.width, fb.height, fb.pitches[0], 32, 24, *fb.handles };

	if (one_in(3)) {
		old.bpp = 1 << below(6);
		old.depth = old.bpp;
	}
	if (try_ioctl(card.fd, DRM_IOCTL_MODE_ADDFB, &old))
		return -1;

	fb.fb_id = old.fb_id;

	return keep(&fb);
}

int remove_framebuffer(void)
{
	struct drm_mode_fb_cmd2 *fb = &framebuffers[below(count)];
	struct drm_mode_closefb request = { fb->fb_id, 0 };

	if (count)
		*fb = framebuffers[--count];

	return one_in(2) ? try_ioctl(card.fd, DRM_IOCTL_MODE_CLOSEFB, &request) :
			   try_ioctl(card.fd, DRM_IOCTL_MODE_RMFB, &request.fb_id);
}

/* The one on the glass may be another client's, or the fb device's */
int get_framebuffer(void)
{
	struct drm_mode_crtc crtc = { .crtc_id = card.crtc };
	struct drm_mode_fb_cmd2 fb = { };

	ioctl(card.fd, DRM_IOCTL_MODE_GETCRTC, &crtc);
	fb.fb_id = crtc.fb_id;

	return try_ioctl(card.fd, DRM_IOCTL_MODE_GETFB2, &fb) ?: keep(&fb);
}

int report_damage(void)
{
	struct drm_clip_rect clips[4];
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = any_framebuffer()->fb_id,
		.flags = one_in(4) ? below(DRM_MODE_FB_DIRTY_FLAGS + 1) : 0,
		.num_clips = below(ARRAY_SIZE(clips) + 1),
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(clips); i++) {
		struct drm_mode_rect clip = any_clip();

		clips[i] = (struct drm_clip_rect){ clip.x1, clip.y1, clip.x2, clip.y2 };
	}
	if (dirty.num_clips)
		dirty.clips_ptr = (uintptr_t)clips;

	return try_ioctl(card.fd, DRM_IOCTL_MODE_DIRTYFB, &dirty);
}
