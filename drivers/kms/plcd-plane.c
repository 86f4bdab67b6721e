// SPDX-License-Identifier: GPL-2.0-only
/* The plane, which gives the chip's driver an image that covers the panel */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>

#include "plcd-kms.h"
#include "plcd-plane.h"

#define PLCD_MAX_CPP	4

static int plcd_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *plane_state = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	/* The helpers would take it, and then warn as they wait for it */
	if (plane_state->fence && !plane_state->fb) {
		drm_dbg_atomic(plane->dev, "a fence needs a framebuffer\n");
		return -EINVAL;
	}

	if (plane_state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, plane_state->crtc);

	return drm_atomic_helper_check_plane_state(plane_state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, true, false);
}

static const u32 *plcd_colors_of(struct plcd_kms *kms, const struct drm_framebuffer *fb,
				 const struct drm_property_blob *gamma_lut)
{
	const struct drm_color_lut *lut;
	unsigned int i;

	if (!fb->format->is_color_indexed)
		return NULL;
	if (!gamma_lut)
		return kms->palette;

	lut = gamma_lut->data;
	for (i = 0; i < PLCD_COLORS; i++)
		kms->lut[i] = plcd_rgb(lut[i].red, lut[i].green, lut[i].blue);

	return kms->lut;
}

/* A byte of pixels that are as near to black as the image's format has them */
static u8 plcd_black(const struct plcd_image *image, unsigned int bpp)
{
	unsigned int i, darkest = 0, least = UINT_MAX;

	if (!image->colors)
		return 0;

	for (i = 0; i < BIT(bpp); i++) {
		u32 rgb = image->colors[i];
		unsigned int sum = (rgb >> 16) + (u8)(rgb >> 8) + (u8)rgb;

		if (sum < least) {
			least = sum;
			darkest = i;
		}
	}

	return darkest * (U8_MAX / (BIT(bpp) - 1));
}

/* In bits, of which the first is a byte's highest */
static void plcd_copy_row(u8 *to, unsigned int to_bit, const u8 *from, unsigned int from_bit,
			  unsigned int bits)
{
	if (!((to_bit | from_bit | bits) % BITS_PER_BYTE)) {
		memcpy(to + to_bit / BITS_PER_BYTE, from + from_bit / BITS_PER_BYTE,
		       bits / BITS_PER_BYTE);
		return;
	}

	for (; bits; bits--, to_bit++, from_bit++) {
		u8 mask = 0x80 >> to_bit % BITS_PER_BYTE;

		if (from[from_bit / BITS_PER_BYTE] & 0x80 >> from_bit % BITS_PER_BYTE)
			to[to_bit / BITS_PER_BYTE] |= mask;
		else
			to[to_bit / BITS_PER_BYTE] &= ~mask;
	}
}

/* Replaces @image with one as large as the panel, in which it lies on black */
static void plcd_compose(struct plcd_kms *kms, const struct drm_plane_state *state,
			 struct plcd_image *image)
{
	unsigned int bpp = drm_format_info_bpp(state->fb->format, 0);
	unsigned int pitch = DIV_ROUND_UP(kms->config.width * bpp, BITS_PER_BYTE);
	struct drm_rect dst = DRM_RECT_INIT(0, 0, kms->config.width, kms->config.height);
	bool visible = state->visible && drm_rect_intersect(&dst, &state->dst);
	int y;

	memset(kms->canvas, plcd_black(image, bpp), pitch * kms->config.height);
	for (y = dst.y1; visible && y < dst.y2; y++)
		plcd_copy_row(kms->canvas + y * pitch, dst.x1 * bpp,
			      image->pixels + (y - dst.y1) * image->pitch, image->left * bpp,
			      drm_rect_width(&dst) * bpp);

	image->pixels = kms->canvas;
	image->pitch = pitch;
	image->left = 0;
}

/* The part of a panel-sized plane that has changed; false if there is none */
static bool plcd_find_damage(const struct drm_plane_state *old, struct drm_plane_state *new,
			     struct drm_rect *damage)
{
	if (!drm_atomic_helper_damage_merged(old, new, damage))
		return false;

	/* A fractional source position makes the damage one pixel too large */
	drm_rect_translate(damage, -(new->src.x1 >> 16), -(new->src.y1 >> 16));

	return drm_rect_intersect(damage, &new->dst);
}

/*
 * For an imported buffer this also waits for fences, and a commit that blocks runs in its
 * client's task. It has already waited for those of its own frame, and it is too late to
 * fail. So a signal only ends the wait for later ones.
 */
static int plcd_begin_reading(struct drm_framebuffer *fb)
{
	int ret = drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE);

	return ret == -ERESTARTSYS ? 0 : ret;
}

static void plcd_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const struct iosys_map *map = &to_drm_shadow_plane_state(new)->data[0];
	struct plcd_kms *kms = to_plcd_kms(plane->dev);
	struct drm_rect damage = DRM_RECT_INIT(0, 0, kms->config.width, kms->config.height);
	bool covers = new->visible && drm_rect_equals(&new->dst, &damage);
	struct drm_crtc_state *crtc_state;
	struct plcd_image image = { };
	int ret;

	if (!new->fb)
		return;

	/* The client's damage is the whole story only if nothing else has changed */
	crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);
	if (covers && old->visible && drm_rect_equals(&old->dst, &new->dst) &&
	    !crtc_state->color_mgmt_changed && !plcd_find_damage(old, new, &damage))
		return;

	ret = map->is_iomem ? -EOPNOTSUPP : plcd_begin_reading(new->fb);
	if (ret) {
		drm_err_ratelimited(plane->dev, "cannot read the framebuffer: %d\n", ret);
		return;
	}

	image.format = new->fb->format->format;
	image.colors = plcd_colors_of(kms, new->fb, crtc_state->gamma_lut);
	plcd_mend_fb_colors(new->fb, &image);
	if (new->visible) {
		image.pitch = new->fb->pitches[0];
		image.left = new->src.x1 >> 16;
		image.pixels = map->vaddr + (new->src.y1 >> 16) * image.pitch;
	}
	if (!covers)
		plcd_compose(kms, new, &image);

	kms->config.pack(kms, &image, &damage);
	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs plcd_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = plcd_plane_atomic_check,
	.atomic_update = plcd_plane_atomic_update,
};

static const struct drm_plane_funcs plcd_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

int plcd_plane_init(struct plcd_kms *kms)
{
	const struct plcd_kms_config *config = &kms->config;
	struct drm_device *drm = &kms->drm;
	int ret;

	kms->canvas = drmm_kcalloc(drm, config->width * config->height, PLCD_MAX_CPP, GFP_KERNEL);
	if (!kms->canvas)
		return -ENOMEM;

	ret = drm_universal_plane_init(drm, &kms->plane, 0, &plcd_plane_funcs, config->formats,
				       config->num_formats, NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&kms->plane, &plcd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	/* Over black, such pixels show as if they had no alpha */
	return drm_plane_create_blend_mode_property(&kms->plane, BIT(DRM_MODE_BLEND_PREMULTI));
}
