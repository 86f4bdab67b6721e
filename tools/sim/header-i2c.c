// SPDX-License-Identifier: GPL-2.0-only
/* The header's I2C adapter. */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "calls.h"
#include "header.h"

enum { SCL, SDA, I2C_PINS };

static ushort i2c_max_write;
module_param(i2c_max_write, ushort, 0444);
MODULE_PARM_DESC(i2c_max_write, "Most bytes in an I2C write (default 0, no limit)");

struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 pins[I2C_PINS];
	u32 quarter_period_ns;
	struct sim_timeline time;
	/* How many more bytes the transfer under way delivers */
	unsigned int bytes_left;
};

/* Sets an open-drain line, then lets some quarters of a clock period pass. */
static void step(struct sim_i2c *i2c, unsigned int role, bool high, unsigned int quarters)
{
	sim_wires_drive(&sim_header.wires, i2c->pins[role], high ? SIM_FLOAT : SIM_LOW,
			i2c->time.now);
	i2c->time.now += quarters * i2c->quarter_period_ns;
}

/* The low phase takes 52% of the period, which is what meets tLOW at 400 kHz. */
static void raise_clock(struct sim_i2c *i2c)
{
	u32 late_ns = i2c->quarter_period_ns * 2 / 25;

	i2c->time.now += late_ns;
	step(i2c, SCL, true, 2);
	i2c->time.now -= late_ns;
}

static bool shift_bit(struct sim_i2c *i2c, bool out)
{
	bool in;

	step(i2c, SDA, out, 1);
	raise_clock(i2c);
	in = sim_wires_sample(&sim_header.wires, i2c->pins[SDA], i2c->time.now);
	step(i2c, SCL, false, 1);

	return in;
}

/* Exchanges a byte and its acknowledge bit. To listen is to send ones. */
static bool shift_byte(struct sim_i2c *i2c, u8 *byte, bool ack)
{
	guard(sim_header)();

	for (unsigned int i = 0; i < BITS_PER_BYTE; i++)
		*byte = *byte << 1 | shift_bit(i2c, *byte & BIT(7));

	return !shift_bit(i2c, !ack);
}

static bool send_byte(struct sim_i2c *i2c, u8 byte)
{
	return shift_byte(i2c, &byte, false);
}

static void send_start(struct sim_i2c *i2c, bool repeated)
{
	guard(sim_header)();

	if (repeated) {
		step(i2c, SDA, true, 1);
		raise_clock(i2c);
	}
	step(i2c, SDA, false, 2);
	step(i2c, SCL, false, 1);
}

static void send_stop(struct sim_i2c *i2c)
{
	guard(sim_header)();

	step(i2c, SDA, false, 1);
	raise_clock(i2c);
	step(i2c, SDA, true, 2);
}

static bool transfer_message(struct sim_i2c *i2c, struct i2c_msg *msg)
{
	/* The target of a read that is cut to nothing would hold SDA. */
	if (msg->flags & I2C_M_RD && !i2c->bytes_left)
		return false;
	if (!send_byte(i2c, i2c_8bit_addr_from_msg(msg)))
		return false;

	for (unsigned int i = 0; i < msg->len; i++) {
		if (!i2c->bytes_left--)
			return false;

		if (msg->flags & I2C_M_RD) {
			msg->buf[i] = U8_MAX;
			shift_byte(i2c, &msg->buf[i], i + 1 < msg->len && i2c->bytes_left);
		} else if (!send_byte(i2c, msg->buf[i])) {
			return false;
		}
		sim_timeline_pace(&i2c->time);
	}

	return true;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *i2c = container_of(adapter, struct sim_i2c, adapter);
	enum sim_outcome outcome = sim_calls_enter(true);
	bool acked = true;

	if (outcome == SIM_FAIL)
		return -EIO;

	i2c->bytes_left = 0;
	for (int i = 0; i < count; i++) {
		if (msgs[i].flags & (I2C_M_NOSTART | I2C_M_TEN | I2C_M_RECV_LEN))
			return -EOPNOTSUPP;
		if (msgs[i].flags & I2C_M_RD && i + 1 < count)
			return -EOPNOTSUPP;
		i2c->bytes_left += msgs[i].len;
	}
	if (outcome == SIM_FAIL_HALFWAY)
		i2c->bytes_left /= 2;

	sim_timeline_begin(&i2c->time);
	for (int i = 0; i < count && acked; i++) {
		send_start(i2c, i > 0);
		acked = transfer_message(i2c, &msgs[i]);
	}
	send_stop(i2c);
	sim_timeline_end(&i2c->time);

	if (outcome == SIM_FAIL_HALFWAY)
		return -EIO;

	return acked ? count : -EREMOTEIO;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.xfer = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_timings timings;
	struct sim_i2c *i2c;
	int ret;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	ret = sim_header_read_pins(dev, i2c->pins, I2C_PINS);
	if (ret)
		return ret;

	i2c_parse_fw_timings(dev, &timings, true);
	if (!timings.bus_freq_hz)
		return dev_err_probe(dev, -EINVAL, "clock-frequency is zero\n");

	/* Rounded down, so that a clock just above a limit is not brought back within it */
	i2c->quarter_period_ns = NSEC_PER_SEC / 4 / timings.bus_freq_hz;

	/* A target that has begun to send a zero would hold SDA through the stop. */
	i2c->quirks.flags = I2C_AQ_NO_ZERO_LEN_READ;
	i2c->quirks.max_write_len = i2c_max_write;

	strscpy(i2c->adapter.name, "lcd-sim");
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &sim_i2c_algorithm;
	i2c->adapter.quirks = &i2c->quirks;
	i2c->adapter.dev.parent = dev;
	i2c->adapter.dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, &i2c->adapter);
}

static const struct of_device_id sim_i2c_of_match[] = {
	{ .compatible = "passive-lcd,sim-i2c" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_i2c_of_match);

struct platform_driver sim_i2c_driver = {
	.probe = sim_i2c_probe,
	.driver = {
		.name = "lcd-sim-i2c",
		.of_match_table = sim_i2c_of_match,
	},
};
