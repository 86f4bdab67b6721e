// SPDX-License-Identifier: GPL-2.0-only
/* What the card does for its clients outside a commit */

#include <linux/cleanup.h>
#include <linux/export.h>

#include <drm/drm_atomic.h>
#include <drm/drm_client.h>
#include <drm/drm_file.h>
#include <drm/drm_sysfs.h>

#include "plcd-kms.h"

/* Waits until the glass has the last commit, with the errors of plcd_worker_sync() */
int plcd_kms_sync(struct plcd_kms *kms)
{
	struct drm_crtc_commit *commit;
	int ret;

	ret = drm_modeset_lock_single_interruptible(&kms->crtc.mutex);
	if (ret)
		return ret;
	commit = kms->crtc.state->commit;
	if (commit)
		drm_crtc_commit_get(commit);
	drm_modeset_unlock(&kms->crtc.mutex);

	/* One that does not block may be waiting for a fence, with nothing packed yet */
	if (commit) {
		ret = wait_for_completion_interruptible(&commit->hw_done);
		drm_crtc_commit_put(commit);
		if (ret)
			return ret;
	}

	return plcd_worker_sync(&kms->worker);
}

int plcd_kms_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct drm_file *client = file->private_data;
	struct drm_device *drm = client->minor->dev;

	if (drm_dev_is_unplugged(drm))
		return -ENODEV;

	return plcd_kms_sync(to_plcd_kms(drm));
}
EXPORT_SYMBOL_GPL(plcd_kms_fsync);

/*
 * A client that exits takes its framebuffer along, which switches the glass off.
 * DRM brings the fb device back only when nobody has the card open any more, and
 * clients rely on that. So it is the next drawing on the fb device that does it.
 */
void plcd_kms_postclose(struct drm_device *drm, struct drm_file *file)
{
	struct plcd_kms *kms = to_plcd_kms(drm);

	drm_modeset_lock(&kms->crtc.mutex, NULL);
	WRITE_ONCE(kms->abandoned, !kms->crtc.state->enable && !READ_ONCE(kms->worker.stopped));
	drm_modeset_unlock(&kms->crtc.mutex);
}
EXPORT_SYMBOL_GPL(plcd_kms_postclose);

static void plcd_client_set_rate(struct plcd_kms *kms, struct drm_client_dev *client,
				 unsigned int hz)
{
	int dpms = READ_ONCE(kms->worker.on) ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF;
	struct drm_mode_set *modeset = &client->modesets[0];

	scoped_guard(mutex, &client->modeset_mutex) {
		if (!modeset->mode)
			return;
		plcd_fill_mode(&kms->config, hz, modeset->mode);
	}

	/* A CRTC that stays off is not told of its new mode */
	if (!drm_client_modeset_dpms(client, dpms))
		kms->config.set_rate(kms, hz);
}

/*
 * The fb device follows at once; a KMS client hears of it, and decides. A hotplug
 * event would do both, but the fb emulation answers one by ending its blanking.
 */
void plcd_kms_prefer_rate(struct plcd_kms *kms, unsigned int hz)
{
	struct drm_device *drm = &kms->drm;
	struct drm_client_dev *client;

	scoped_guard(mutex, &drm->clientlist_mutex) {
		WRITE_ONCE(kms->config.preferred_hz, hz);
		scoped_guard(mutex, &drm->mode_config.mutex)
			kms->connector.funcs->fill_modes(&kms->connector, 0, 0);

		list_for_each_entry(client, &drm->clientlist, list)
			plcd_client_set_rate(kms, client, hz);
	}

	drm_sysfs_hotplug_event(drm);
}
EXPORT_SYMBOL_GPL(plcd_kms_prefer_rate);
