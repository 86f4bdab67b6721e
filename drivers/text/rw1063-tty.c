// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/ttyLCD0 and so on, one for each display. The tty layer lets any number of
 * programs open one, and finishes each write() before it starts the next.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/rwsem.h>
#include <linux/sched.h>
#include <linux/serial.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/xarray.h>

#include "../core/plcd-worker.h"
#include "rw1063-stage.h"
#include "rw1063-terminal.h"
#include "rw1063-tty.h"

#define RW1063_TTY_MINORS	32

/* A character or a sequence that stays unfinished for this long must not swallow later text */
#define RW1063_PATIENCE_MS	500

/**
 * struct rw1063_tty - a display's terminal, which lasts until the last file is closed
 * @port: counts its users
 * @index: its number
 * @draining: is held for reading while waiting for @dev, which cannot go meanwhile
 * @stage: its screen, whose lock protects the members below
 * @dev: the display, or NULL once that has gone
 * @decoder: makes characters of the bytes
 * @terminal: acts on them
 * @writer: the process whose text they are, or 0 at the start of a text
 * @impatience: gives up on what that has left unfinished
 */
struct rw1063_tty {
	struct tty_port port;
	u32 index;
	struct rw_semaphore draining;
	struct rw1063_stage *stage;
	struct device *dev;
	struct rw1063_decoder decoder;
	struct rw1063_terminal terminal;
	pid_t writer;
	struct delayed_work impatience;
};

static struct tty_driver *rw1063_tty_driver;

/* The terminal of a display that has gone is NULL here, but keeps its number while it is open */
static DEFINE_XARRAY_ALLOC(rw1063_ttys);

static struct rw1063_tty *to_rw1063_tty(struct tty_port *port)
{
	return container_of(port, struct rw1063_tty, port);
}

static void rw1063_tty_begin_screen(struct rw1063_terminal *terminal)
{
	rw1063_stage_begin_screen(container_of(terminal, struct rw1063_tty, terminal)->stage);
}

static void rw1063_tty_show(struct rw1063_tty *lcd, const u32 *points, unsigned int count)
{
	while (count--)
		rw1063_terminal_put(&lcd->terminal, *points++);
}

static void rw1063_tty_give_up(struct rw1063_tty *lcd)
{
	u32 points[RW1063_UTF8_MAX];

	lcd->terminal.parser.state = RW1063_IN_TEXT;
	rw1063_tty_show(lcd, points, rw1063_decode_rest(&lcd->decoder, points));
}

static void rw1063_tty_lose_patience(struct work_struct *work)
{
	struct rw1063_tty *lcd = container_of(work, struct rw1063_tty, impatience.work);

	guard(rw1063_change)(lcd->stage);

	/* More may have come while this waited for the lock */
	if (!delayed_work_pending(&lcd->impatience))
		rw1063_tty_give_up(lcd);
}

/* A byte-order mark counts at the start of a text, and only for the process that wrote it */
static void rw1063_tty_begin_text(struct rw1063_tty *lcd, const u8 *bytes, size_t count)
{
	enum rw1063_encoding encoding = RW1063_BYTES;

	if (lcd->stage->screen.charset != RW1063_CHARSET_RAW)
		encoding = rw1063_marked_encoding(bytes, count);

	if (encoding != lcd->decoder.encoding)
		rw1063_tty_give_up(lcd);
	lcd->decoder.encoding = encoding;
	lcd->writer = task_tgid_nr(current);
}

static ssize_t rw1063_tty_write(struct tty_struct *tty, const u8 *bytes, size_t count)
{
	struct rw1063_tty *lcd = to_rw1063_tty(tty->port);
	u32 points[RW1063_UTF8_MAX];
	size_t i = 0;

	guard(rw1063_change)(lcd->stage);

	/* Once the display has gone, one of another size may take the screen over */
	if (!lcd->dev)
		return -EIO;

	lcd->stage->events |= RW1063_WRITTEN;
	rw1063_stage_end_greeting(lcd->stage);
	if (lcd->writer != task_tgid_nr(current))
		rw1063_tty_begin_text(lcd, bytes, count);

	/* The line discipline turns each LF into CR LF, and that CR would misalign UTF-16 */
	lcd->terminal.cooked = O_OPOST(tty) && O_ONLCR(tty);
	if (lcd->terminal.cooked && count == 2 && !memcmp(bytes, "\r\n", 2))
		i++;

	for (; i < count; i++)
		rw1063_tty_show(lcd, points, rw1063_decode(&lcd->decoder, bytes[i], points));

	if (lcd->decoder.count || lcd->terminal.parser.state != RW1063_IN_TEXT)
		mod_delayed_work(system_dfl_wq, &lcd->impatience,
				 msecs_to_jiffies(RW1063_PATIENCE_MS));

	return count;
}

static unsigned int rw1063_tty_write_room(struct tty_struct *tty)
{
	return PAGE_SIZE;
}

/* tcdrain() returns when the glass has the text, or when the display has proved lost */
static void rw1063_tty_wait_until_sent(struct tty_struct *tty, int timeout)
{
	struct rw1063_tty *lcd = to_rw1063_tty(tty->port);

	guard(rwsem_read)(&lcd->draining);

	if (!lcd->dev)
		return;

	rw1063_stage_flush(lcd->stage);
	/* The tty layer has no way to pass on an error; sysfs has the state */
	plcd_worker_sync(dev_get_drvdata(lcd->dev));
}

static int rw1063_tty_resize(struct tty_struct *tty, struct winsize *size)
{
	if (size->ws_row != tty->winsize.ws_row || size->ws_col != tty->winsize.ws_col)
		return -EINVAL;

	return 0;
}

/* Other line disciplines may write where they cannot sleep, and our write takes a mutex */
static int rw1063_tty_ldisc_ok(struct tty_struct *tty, int ldisc)
{
	return ldisc == N_TTY ? 0 : -EINVAL;
}

static struct rw1063_tty *rw1063_tty_find(unsigned int index)
{
	struct rw1063_tty *lcd;

	xa_lock(&rw1063_ttys);
	lcd = xa_load(&rw1063_ttys, index);
	if (lcd)
		tty_port_get(&lcd->port);
	xa_unlock(&rw1063_ttys);

	return lcd;
}

static int rw1063_tty_install(struct tty_driver *driver, struct tty_struct *tty)
{
	struct rw1063_tty *lcd = rw1063_tty_find(tty->index);
	int ret;

	if (!lcd)
		return -ENODEV;

	tty->winsize.ws_col = lcd->stage->screen.geometry.width;
	tty->winsize.ws_row = lcd->stage->screen.geometry.height;

	ret = tty_port_install(&lcd->port, driver, tty);
	if (ret)
		tty_port_put(&lcd->port);

	return ret;
}

static void rw1063_tty_cleanup(struct tty_struct *tty)
{
	tty_port_put(tty->port);
}

static int rw1063_tty_open(struct tty_struct *tty, struct file *file)
{
	struct rw1063_tty *lcd = to_rw1063_tty(tty->port);

	scoped_guard(mutex, &lcd->stage->lock)
		if (lcd->writer == task_tgid_nr(current))
			lcd->writer = 0;

	return tty_port_open(tty->port, tty, file);
}

static void rw1063_tty_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void rw1063_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static const struct tty_operations rw1063_tty_ops = {
	.install = rw1063_tty_install,
	.cleanup = rw1063_tty_cleanup,
	.open = rw1063_tty_open,
	.close = rw1063_tty_close,
	.hangup = rw1063_tty_hangup,
	.write = rw1063_tty_write,
	.write_room = rw1063_tty_write_room,
	.wait_until_sent = rw1063_tty_wait_until_sent,
	.resize = rw1063_tty_resize,
	.ldisc_ok = rw1063_tty_ldisc_ok,
};

static void rw1063_tty_destruct(struct tty_port *port)
{
	struct rw1063_tty *lcd = to_rw1063_tty(port);

	xa_erase(&rw1063_ttys, lcd->index);
	rw1063_stage_put(lcd->stage);
	kfree(lcd);
}

static const struct tty_port_operations rw1063_tty_port_ops = {
	.destruct = rw1063_tty_destruct,
};

static void rw1063_tty_retire(void *data)
{
	struct rw1063_tty *lcd = data;
	struct tty_struct *tty;

	/* This replaces an entry, and so cannot fail */
	xa_store(&rw1063_ttys, lcd->index, NULL, GFP_KERNEL);
	scoped_guard(rwsem_write, &lcd->draining) {
		guard(mutex)(&lcd->stage->lock);

		lcd->dev = NULL;
	}
	cancel_delayed_work_sync(&lcd->impatience);

	tty = tty_port_tty_get(&lcd->port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);

	tty_port_put(&lcd->port);
}

static void rw1063_tty_unregister(void *data)
{
	struct rw1063_tty *lcd = data;

	tty_unregister_device(rw1063_tty_driver, lcd->index);
}

/* Gives the screen a terminal until @dev is unbound, or logs why not */
int devm_rw1063_tty_register(struct device *dev, struct rw1063_stage *stage)
{
	struct rw1063_tty *lcd = kzalloc_obj(*lcd);
	struct device *node;
	int ret;

	if (!lcd)
		return -ENOMEM;

	ret = xa_alloc(&rw1063_ttys, &lcd->index, NULL, XA_LIMIT(0, RW1063_TTY_MINORS - 1),
		       GFP_KERNEL);
	if (ret) {
		kfree(lcd);
		return dev_err_probe(dev, ret, "cannot get a terminal, of which there are %u\n",
				     RW1063_TTY_MINORS);
	}

	tty_port_init(&lcd->port);
	lcd->port.ops = &rw1063_tty_port_ops;
	/* Otherwise each close would drain, and "clear; echo" would show a blank screen */
	lcd->port.closing_wait = ASYNC_CLOSING_WAIT_NONE;
	init_rwsem(&lcd->draining);
	lcd->stage = rw1063_stage_get(stage);
	lcd->dev = dev;
	lcd->terminal.screen = &stage->screen;
	lcd->terminal.begin_screen = rw1063_tty_begin_screen;
	rw1063_terminal_reset(&lcd->terminal);
	INIT_DELAYED_WORK(&lcd->impatience, rw1063_tty_lose_patience);

	/* The entry has been reserved */
	xa_store(&rw1063_ttys, lcd->index, lcd, GFP_KERNEL);
	ret = devm_add_action_or_reset(dev, rw1063_tty_retire, lcd);
	if (ret)
		return ret;

	node = tty_register_device(rw1063_tty_driver, lcd->index, dev);
	if (IS_ERR(node))
		return dev_err_probe(dev, PTR_ERR(node), "cannot register ttyLCD%u\n", lcd->index);

	return devm_add_action_or_reset(dev, rw1063_tty_unregister, lcd);
}

static int __init rw1063_tty_init(void)
{
	struct tty_driver *driver;
	int ret;

	/* Settings end with the last close, so a program that was killed leaves none behind */
	driver = tty_alloc_driver(RW1063_TTY_MINORS, TTY_DRIVER_DYNAMIC_DEV | TTY_DRIVER_REAL_RAW |
						     TTY_DRIVER_RESET_TERMIOS);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	driver->driver_name = "rw1063";
	driver->name = "ttyLCD";
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	tty_set_operations(driver, &rw1063_tty_ops);

	ret = tty_register_driver(driver);
	if (ret) {
		tty_driver_kref_put(driver);
		return ret;
	}

	rw1063_tty_driver = driver;

	return 0;
}
module_init(rw1063_tty_init);

static void __exit rw1063_tty_exit(void)
{
	tty_unregister_driver(rw1063_tty_driver);
	tty_driver_kref_put(rw1063_tty_driver);
	xa_destroy(&rw1063_ttys);
}
module_exit(rw1063_tty_exit);
