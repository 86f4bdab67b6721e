// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the consoles back from a display that is too small for a row of text.
 *
 * fbcon has no way to pass over an fb device. Refusing its open fails
 * register_framebuffer() halfway, or leaves fbcon with a NULL pointer. Letting it
 * stay gives new terminals zero rows, so that none can be opened. So it may come,
 * draws nothing, and is sent back to the dummy console from which it took over.
 */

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
	console_unlock();
}

void plcd_fbcon_init(struct plcd_fbcon *fbcon)
{
	INIT_WORK(&fbcon->evict, plcd_fbcon_evict);
}

/* fbcon has opened the fb device; the caller holds the console lock */
int plcd_fbcon_arrive(struct plcd_fbcon *fbcon)
{
	WRITE_ONCE(fbcon->present, true);
	if (con_is_bound(&dummy_con))
		schedule_work(&fbcon->evict);

	return 0;
}

void plcd_fbcon_flush(struct plcd_fbcon *fbcon)
{
	flush_work(&fbcon->evict);
}
