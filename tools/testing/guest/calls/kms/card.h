/* SPDX-License-Identifier: GPL-2.0-only */
/* What a KMS client knows of its card, and its calls from card.c, buffers.c and so on */

#ifndef CARD_H
#define CARD_H

#include <drm/drm.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_mode.h>

#include "../job.h"

#define MAX_MODES	16
#define MAX_FORMATS	16
#define MAX_PROPERTIES	48

struct property {
	__u32 object;
	__u32 id;
	__u64 value;
	char name[DRM_PROP_NAME_LEN];
};

struct card {
	int fd;
	__u32 crtc;
	__u32 connector;
	__u32 encoder;
	__u32 plane;
	struct drm_mode_modeinfo modes[MAX_MODES];
	__u32 mode_count;
	__u32 formats[MAX_FORMATS];
	__u32 format_count;
	struct property properties[MAX_PROPERTIES];
	__u32 property_count;
};

extern struct card card;

/* card.c */
int open_card(void);
int open_again(void);
int change_master(void);
int set_capability(void);
int query(void);
int lease(void);
int sync_card(void);

/* buffers.c */
struct buffer {
	__u32 handle;
	size_t size;
};

struct buffer any_buffer(void);
int create_dumb(void);
int close_buffer(void);
int draw(void);
int import_udmabuf(void);
int import_from_card(void);
int export_buffer(void);

/* framebuffers.c */
const struct drm_mode_fb_cmd2 *any_framebuffer(void);
int add_framebuffer(void);
int add_legacy_framebuffer(void);
int remove_framebuffer(void);
int get_framebuffer(void);
int report_damage(void);

/* modes.c */
struct drm_mode_modeinfo any_mode(void);
struct drm_mode_set_plane any_placement(void);
struct drm_mode_rect any_clip(void);
int set_crtc(void);
int set_plane(void);
int flip(void);
int pass_gamma(void);
int move_cursor(void);

/* properties.c */
int commit_all(void);
int commit_some(void);
int set_property(void);
int handle_blob(void);

/* vblanks.c */
int wait_for_vblank(void);
int get_sequence(void);
int queue_sequence(void);
int read_events(void);

#endif
