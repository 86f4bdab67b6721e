// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the moment at which to create the fb device. It will get the lowest
 * free number, and fb0 gets the console, so the moment decides who has both.
 *
 * The firmware's framebuffer is fb0 until HDMI's driver removes it, and that
 * driver may need seconds to register its own. A display that came in between
 * would leave the monitor with no console, so it waits. A display that the alias
 * drm-fb0 names removes the firmware's framebuffer itself.
 *
 * The fb core announces no new devices to drivers, hence the polling.
 */

#include <linux/aperture.h>
#include <linux/cleanup.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include <drm/drm_file.h>
#include <drm/drm_print.h>

#include "fb.h"

#define PLCD_FB0_POLL_MS	50
/* For a driver that never comes */
#define PLCD_FB0_WAIT_MS	10000
/* From HDMI's connector to its fb device, which it gets only if there is a monitor */
#define PLCD_FB0_DETECT_MS	1000

static void plcd_fbdev_setup(struct plcd_kms *kms)
{
	plcd_kms_add_fb_device(kms);
	plcd_fbcon_flush(&plcd_fbdev_of(&kms->drm)->fbcon);
}

static struct device_node *plcd_firmware_fb_node(void)
{
	struct device_node *node;

	for_each_compatible_node(node, NULL, "simple-framebuffer")
		if (of_device_is_available(node))
			return node;

	return NULL;
}

static bool plcd_has_fb0(struct device *dev)
{
	struct device *fb __free(put_device) = device_find_child_by_name(dev, "fb0");

	return fb;
}

static int plcd_match_card_with_fb0(struct device *card, const void *unused)
{
	return card->parent && plcd_has_fb0(card->parent);
}

static int plcd_match_hdmi(struct device *connector, const void *unused)
{
	return !!strstr(dev_name(connector), "-HDMI-");
}

/* Among all cards and connectors. The caller puts the device. */
static struct device *plcd_find_drm(struct plcd_kms *kms,
				    int (*match)(struct device *dev, const void *data))
{
	return class_find_device(kms->drm.primary->kdev->class, NULL, NULL, match);
}

/* The firmware's framebuffer or the parent of a card, if it has fb0. The caller puts it. */
static struct device *plcd_fb0_owner(struct plcd_kms *kms)
{
	struct device_node *node __free(device_node) = plcd_firmware_fb_node();
	struct platform_device *firmware = node ? of_find_device_by_node(node) : NULL;
	struct device *card __free(put_device) = plcd_find_drm(kms, plcd_match_card_with_fb0);

	if (firmware && plcd_has_fb0(&firmware->dev))
		return &firmware->dev;
	platform_device_put(firmware);

	return card ? get_device(card->parent) : NULL;
}

/* Returns false unless fb0 is taken. The owner's lock keeps it so until we have a number. */
static bool plcd_fb0_set_up_beside_owner(struct plcd_kms *kms)
{
	struct device *owner __free(put_device) = plcd_fb0_owner(kms);
	bool taken;

	if (!owner || !device_trylock(owner))
		return false;

	taken = plcd_has_fb0(owner);
	if (taken)
		plcd_fbdev_setup(kms);
	device_unlock(owner);

	return taken;
}

static void plcd_fb0_yield(struct plcd_kms *kms)
{
	struct device *hdmi __free(put_device) = plcd_find_drm(kms, plcd_match_hdmi);
	unsigned long detected = jiffies + msecs_to_jiffies(PLCD_FB0_DETECT_MS);
	struct plcd_fb0 *fb0 = &plcd_fbdev_of(&kms->drm)->fb0;

	if (plcd_fb0_set_up_beside_owner(kms))
		return;

	if (hdmi && time_before(detected, fb0->deadline))
		fb0->deadline = detected;

	if (time_before(jiffies, fb0->deadline))
		queue_delayed_work(system_freezable_wq, &fb0->poll,
				   msecs_to_jiffies(PLCD_FB0_POLL_MS));
	else
		plcd_fbdev_setup(kms);
}

static void plcd_fb0_poll(struct work_struct *work)
{
	plcd_fb0_yield(container_of(work, struct plcd_fbdev, fb0.poll.work)->kms);
}

static void plcd_fb0_claim(struct plcd_kms *kms)
{
	struct drm_device *drm = &kms->drm;
	int ret;

	ret = aperture_remove_all_conflicting_devices(drm->driver->name);
	if (ret)
		drm_warn(drm, "cannot remove the firmware's framebuffer: %d\n", ret);

	plcd_fbdev_setup(kms);

	/* Only the Raspberry Pi's kernel keeps other drivers off the number */
	if (drm->fb_helper && drm->fb_helper->info && drm->fb_helper->info->node)
		drm_warn(drm, "fb0 is taken, so this is fb%d\n", drm->fb_helper->info->node);
}

void plcd_fb0_init(struct plcd_fb0 *fb0)
{
	INIT_DELAYED_WORK(&fb0->poll, plcd_fb0_poll);
	fb0->deadline = jiffies + msecs_to_jiffies(PLCD_FB0_WAIT_MS);
}

/* Creates the fb device, now or later, on any kind of display */
bool plcd_mend_fb_setup(struct plcd_kms *kms)
{
	struct device_node *firmware __free(device_node) = plcd_firmware_fb_node();
	struct device_node *named __free(device_node) = of_find_node_by_path("drm-fb0");

	if (named && named == dev_of_node(kms->drm.dev))
		plcd_fb0_claim(kms);
	else if (named || firmware)
		plcd_fb0_yield(kms);
	else
		plcd_fbdev_setup(kms);

	return true;
}

void plcd_mend_fb_cancel(struct plcd_kms *kms)
{
	cancel_delayed_work_sync(&plcd_fbdev_of(&kms->drm)->fb0.poll);
}
