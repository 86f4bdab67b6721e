// SPDX-License-Identifier: GPL-2.0-only
/* The life of the mends' state in a KMS device */

#include <drm/drm_managed.h>

#include "fb.h"

/*
 * A late failure of drm_dev_register() leaves this private flag set, and the clean-up
 * then warns of each object. See test_each_allocation_of_the_probe_fails_in_turn.
 */
static void plcd_mend_registered(struct drm_device *drm, void *unused)
{
	drm->registered = false;
}

static void plcd_mend_kms_unbound(void *fbcon)
{
	plcd_fbcon_flush(fbcon);
}

/* Between the making of the KMS objects and their registration */
int plcd_mend_kms_init(struct plcd_kms *kms)
{
	struct plcd_fbdev *fbdev = drmm_kzalloc(&kms->drm, sizeof(*fbdev), GFP_KERNEL);

	if (!fbdev)
		return -ENOMEM;

	kms->drm.dev_private = fbdev;
	fbdev->kms = kms;
	plcd_fbcon_init(&fbdev->fbcon);
	plcd_fb0_init(&fbdev->fb0);

	return drmm_add_action(&kms->drm, plcd_mend_registered, NULL) ?:
	       devm_add_action(kms->drm.dev, plcd_mend_kms_unbound, &fbdev->fbcon);
}
