// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vblanks from a timer. They fall on whole multiples of the frame time, so DRM
 * can count the ones it missed and the timer only runs while someone waits.
 *
 * DRM has DRM_CRTC_VBLANK_TIMER_FUNCS, which does not fit. That timer ticks
 * at the rate that the client asked for, not at the one that the panel has, and
 * it starts a new frame each time that vblanks are enabled.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "plcd-kms.h"
#include "plcd-vblank.h"

/* More than any panel's frame, and well within the 100 ms that DRM waits at the least */
#define PLCD_LAST_TICK_MS	40

static ktime_t plcd_last_vblank(const struct plcd_kms *kms)
{
	u32 frame_ns = READ_ONCE(kms->frame_ns);

	return ns_to_ktime(div_u64(ktime_get_ns(), frame_ns) * frame_ns);
}

static void plcd_vblank_arm(struct plcd_kms *kms)
{
	ktime_t next = ktime_add_ns(plcd_last_vblank(kms), READ_ONCE(kms->frame_ns));

	hrtimer_start(&kms->vblank_timer, next, HRTIMER_MODE_ABS);
}

static enum hrtimer_restart plcd_vblank_tick(struct hrtimer *timer)
{
	struct plcd_kms *kms = container_of(timer, struct plcd_kms, vblank_timer);

	/* DRM refuses the tick of plcd_vblank_off(), which is only to move the count on */
	if (!drm_crtc_handle_vblank(&kms->crtc)) {
		drm_crtc_accurate_vblank_count(&kms->crtc);
		wake_up(drm_crtc_vblank_waitqueue(&kms->crtc));
	}

	/* Unlike HRTIMER_RESTART, this is safe beside plcd_vblank_enable() */
	if (READ_ONCE(kms->vblank_enabled))
		plcd_vblank_arm(kms);

	return HRTIMER_NORESTART;
}

int plcd_vblank_enable(struct drm_crtc *crtc)
{
	struct plcd_kms *kms = to_plcd_kms(crtc->dev);

	WRITE_ONCE(kms->vblank_enabled, true);
	plcd_vblank_arm(kms);

	return 0;
}

/* The tick takes locks that our caller holds, so do not wait for it */
void plcd_vblank_disable(struct drm_crtc *crtc)
{
	struct plcd_kms *kms = to_plcd_kms(crtc->dev);

	WRITE_ONCE(kms->vblank_enabled, false);
	hrtimer_try_to_cancel(&kms->vblank_timer);
}

/*
 * The fb emulation waits for a vblank without a lock that would keep the CRTC on, and
 * warns if the count stands still. So there is one more tick, late enough for a waiter
 * that has yet to read the count.
 */
void plcd_vblank_off(struct drm_crtc *crtc)
{
	struct plcd_kms *kms = to_plcd_kms(crtc->dev);

	drm_crtc_vblank_off(crtc);
	hrtimer_start(&kms->vblank_timer, ktime_add_ms(ktime_get(), PLCD_LAST_TICK_MS),
		      HRTIMER_MODE_ABS);
}

bool plcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = plcd_last_vblank(to_plcd_kms(crtc->dev));

	return true;
}

/* Complete a commit at the next vblank, or at once if the CRTC is off */
void plcd_vblank_queue_event(struct drm_crtc_state *state)
{
	struct drm_crtc *crtc = state->crtc;

	if (!state->event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (drm_crtc_vblank_get(crtc))
		drm_crtc_send_vblank_event(crtc, state->event);
	else
		drm_crtc_arm_vblank_event(crtc, state->event);
	state->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void plcd_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int plcd_vblank_init(struct plcd_kms *kms)
{
	int ret;

	kms->drm.vblank_disable_immediate = true;
	ret = drm_vblank_init(&kms->drm, 1);
	if (ret)
		return ret;

	kms->frame_ns = NSEC_PER_SEC / kms->config.preferred_hz;
	hrtimer_setup(&kms->vblank_timer, plcd_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	return drmm_add_action_or_reset(&kms->drm, plcd_vblank_release, &kms->vblank_timer);
}
