// SPDX-License-Identifier: GPL-2.0-only
/*
 * fsync() on the fb device.
 *
 * The fb core's own asks nothing of the driver and cannot fail, and no fb
 * operation is given the file. So each open file gets a copy of the core's file
 * operations with our fsync. It has no descriptor until open() is about to
 * return, and that is when the release of a file that was put during the call
 * runs, in the same task.
 */

#include <linux/anon_inodes.h>
#include <linux/cleanup.h>
#include <linux/fdtable.h>
#include <linux/file.h>
#include <linux/major.h>
#include <linux/module.h>

#include "fsync.h"

static DEFINE_MUTEX(plcd_fsync_lock);
static const struct plcd_fsync_funcs *plcd_fsync_funcs;
static struct file_operations plcd_fsync_fops;
static const struct file_operations *plcd_stock_fops;

static int plcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	int ret = plcd_stock_fops->fsync(file, start, end, datasync);

	if (ret)
		return ret;

	return plcd_fsync_funcs->sync(file->private_data);
}

static int plcd_fsync_adopt(const void *unused, struct file *file, unsigned int fd)
{
	struct inode *inode = file_inode(file);

	if (file->f_op == &plcd_fsync_fops)
		return 0;

	/* A file that was opened with O_PATH has no private data */
	if (!S_ISCHR(inode->i_mode) || imajor(inode) != FB_MAJOR || !file->private_data ||
	    !plcd_fsync_funcs->is_ours(file->private_data))
		return 0;

	if (!plcd_stock_fops) {
		plcd_stock_fops = file->f_op;
		plcd_fsync_fops = *file->f_op;
		plcd_fsync_fops.owner = THIS_MODULE;
		plcd_fsync_fops.fsync = plcd_fsync;
	}

	/* The file's reference moves to this module, which itself holds the fb core */
	__module_get(THIS_MODULE);
	fops_put(plcd_stock_fops);

	/* Another thread may use the file, and must find the copy complete */
	smp_store_release(&file->f_op, &plcd_fsync_fops);

	return 0;
}

static int plcd_fsync_after_open(struct inode *inode, struct file *file)
{
	guard(mutex)(&plcd_fsync_lock);

	return iterate_fd(current->files, 0, plcd_fsync_adopt, NULL);
}

/* Called while a program opens the fb device, always with the same @funcs */
int plcd_fsync_install(const struct plcd_fsync_funcs *funcs)
{
	static const struct file_operations after_open = {
		.owner = THIS_MODULE,
		.release = plcd_fsync_after_open,
	};
	struct file *file = anon_inode_getfile("plcd-fsync", &after_open, NULL, O_RDONLY);

	if (IS_ERR(file))
		return PTR_ERR(file);

	WRITE_ONCE(plcd_fsync_funcs, funcs);
	fput(file);

	return 0;
}
