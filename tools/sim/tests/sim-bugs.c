// SPDX-License-Identifier: GPL-2.0-only
/* Commits one bug as it loads, to show that the debug kernel's checks can fail a test. */

#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>

#define LEAKED_BLOCKS	500

static char *bug = "";
module_param(bug, charp, 0444);
MODULE_PARM_DESC(bug, "leak, use-after-free, lock-order or shift");

static DEFINE_MUTEX(first);
static DEFINE_MUTEX(second);

static void lock_both(struct mutex *outer, struct mutex *inner)
{
	guard(mutex)(outer);
	guard(mutex)(inner);
}

/* A stale pointer hides a block from kmemleak, so one block is not enough */
static void leak(void)
{
	for (int i = 0; i < LEAKED_BLOCKS; i++) {
		u32 *block = kzalloc(64, GFP_KERNEL);

		if (block)
			WRITE_ONCE(*block, i);
	}
}

static int __init bugs_init(void)
{
	u32 *block = kzalloc(64, GFP_KERNEL);
	u32 *stale = block;

	if (!block)
		return -ENOMEM;

	/* Or the compiler would see the bugs, and warn or remove them */
	OPTIMIZER_HIDE_VAR(stale);

	block[0] = 32;
	if (!strcmp(bug, "shift"))
		pr_info("%u\n", 1U << READ_ONCE(*stale));

	if (!strcmp(bug, "lock-order")) {
		lock_both(&first, &second);
		lock_both(&second, &first);
	}

	if (!strcmp(bug, "leak"))
		leak();

	kfree(block);
	if (!strcmp(bug, "use-after-free"))
		pr_info("%u\n", READ_ONCE(*stale));

	return 0;
}
module_init(bugs_init);

MODULE_DESCRIPTION("Deliberate bugs for the checks of the debug kernel");
MODULE_LICENSE("GPL");
