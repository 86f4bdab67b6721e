// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives the fb device a new frame rate at once. A hotplug event would do that too,
 * but the fb emulation answers one by ending its blanking.
 */

#include <linux/cleanup.h>

#include <drm/drm_client.h>

#include "../kms/plcd-kms.h"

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

void plcd_mend_fb_rate(struct plcd_kms *kms)
{
	struct drm_client_dev *client;

	guard(mutex)(&kms->drm.clientlist_mutex);

	list_for_each_entry(client, &kms->drm.clientlist, list)
		plcd_client_set_rate(kms, client, READ_ONCE(kms->config.preferred_hz));
}
