// SPDX-License-Identifier: GPL-2.0-only
/* What the card does for its clients outside a commit */

#include <linux/cleanup.h>
#include <linux/export.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_atomic.h>
#include <drm/drm_file.h>
#include <drm/drm_probe_helper.h>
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

void plcd_kms_add_fb_device(struct plcd_kms *kms)
{
	drm_client_setup_with_color_mode(&kms->drm, kms->config.fbdev_bpp);

	/* This has the emulation set a mode. Without fbcon, writes would otherwise go nowhere. */
	drm_kms_helper_hotplug_event(&kms->drm);
}

/* A KMS client hears of the new preferred mode, and decides */
void plcd_kms_prefer_rate(struct plcd_kms *kms, unsigned int hz)
{
	scoped_guard(mutex, &kms->drm.mode_config.mutex) {
		WRITE_ONCE(kms->config.preferred_hz, hz);
		drm_helper_probe_single_connector_modes(&kms->connector, 0, 0);
	}

	plcd_mend_fb_rate(kms);
	drm_sysfs_hotplug_event(&kms->drm);
}
EXPORT_SYMBOL_GPL(plcd_kms_prefer_rate);
