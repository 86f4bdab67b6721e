/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_VBLANK_H
#define PLCD_VBLANK_H

#include <linux/ktime.h>

struct drm_crtc;
struct drm_crtc_state;
struct plcd_kms;

int plcd_vblank_init(struct plcd_kms *kms);
int plcd_vblank_enable(struct drm_crtc *crtc);
void plcd_vblank_disable(struct drm_crtc *crtc);
void plcd_vblank_off(struct drm_crtc *crtc);
bool plcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void plcd_vblank_queue_event(struct drm_crtc_state *state);

#endif
