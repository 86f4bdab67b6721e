// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the consoles off a display that is too small for a row of text, where new
 * terminals would have zero rows, so that none could be opened.
 *
 * While fbcon serves another display, its open can be refused. While it is taking
 * over, a refusal fails register_framebuffer() halfway, or leaves it with a NULL
 * pointer. So then it may come, draws nothing, and is sent back to the dummy console.
 */

#include <linux/cleanup.h>
#include <linux/console.h>
#include <linux/vt_kern.h>

#include "fb.h"

/*
 * fbcon closes its fb devices only if the last terminal that it loses has been
 * allocated, and otherwise leaks its state. The first terminal always has been.
 */
static int plcd_fbcon_give_back(void)
{
	int ret;

	ret = do_take_over_console(&dummy_con, 1, MAX_NR_CONSOLES - 1, true);
	if (ret)
		return ret;

	return do_take_over_console(&dummy_con, 0, 0, true);
}

static void plcd_fbcon_evict(struct work_struct *work)
{
	struct plcd_fbcon *fbcon = container_of(work, struct plcd_fbcon, evict);

	console_lock();
	if (fbcon->present && plcd_fbcon_give_back())
		pr_warn("passive-lcd: the console stays on a display that cannot show it\n");
	else
		WRITE_ONCE(fbcon->present, false);
	console_unlock();
}

void plcd_fbcon_init(struct plcd_fbcon *fbcon)
{
	INIT_WORK(&fbcon->evict, plcd_fbcon_evict);
}

static bool plcd_fbcon_has_a_terminal(void)
{
	unsigned int i;

	for (i = 0; i < MAX_NR_CONSOLES; i++)
		if (vc_cons[i].d && vc_cons[i].d->vc_sw != &dummy_con)
			return true;

	return false;
}

static int plcd_match_opened_by_fbcon(struct device *dev, const void *unused)
{
	const struct fb_info *info = dev_get_drvdata(dev);

	return info && info->fbcon_par;
}

/*
 * Neither sign is enough. fbcon may hold an fb device after it has lost all terminals,
 * and it has the first terminal already when it takes over for a second time.
 */
static bool plcd_fbcon_serves_another(struct fb_info *info)
{
	struct device *fb = dev_of_fbinfo(info);
	struct device *other __free(put_device) = fb ?
		class_find_device(fb->class, NULL, NULL, plcd_match_opened_by_fbcon) : NULL;

	return other && plcd_fbcon_has_a_terminal();
}

/* fbcon wants to open @info; the caller holds the console lock */
int plcd_fbcon_arrive(struct plcd_fbcon *fbcon, struct fb_info *info)
{
	if (plcd_fbcon_serves_another(info))
		return -ENODEV;

	WRITE_ONCE(fbcon->present, true);
	schedule_work(&fbcon->evict);

	return 0;
}

void plcd_fbcon_flush(struct plcd_fbcon *fbcon)
{
	flush_work(&fbcon->evict);
}
