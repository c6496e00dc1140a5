// SPDX-License-Identifier: GPL-2.0
/*
 * A test adapter with a four-block E-DDC EEPROM, whose byte N of block B is (N + 31 B) mod 251.
 * Like a real one it forgets its segment at each stop condition. It also forgets its offset, so
 * that only a single combined transfer reads the right bytes.
 */
#include <linux/i2c.h>
#include <linux/module.h>

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	unsigned int segment = 0, offset = 0;
	struct i2c_msg *message;
	int i;

	for (message = messages; message < messages + count; message++) {
		if (message->addr == 0x30 && message->len == 1 && message->buf[0] < 2)
			segment = message->buf[0];
		else if (message->addr != 0x50)
			return -EREMOTEIO;
		else if (!(message->flags & I2C_M_RD))
			offset = message->len ? message->buf[0] : 0;
		else
			for (i = 0; i < message->len; i++, offset++)
				message->buf[i] =
					(offset % 128 + 31 * (2 * segment + offset / 128)) % 251;
	}
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm algorithm = { .master_xfer = transfer,
						.functionality = functionality };
static struct i2c_adapter ddc = { .owner = THIS_MODULE, .name = "test-ddc", .algo = &algorithm };

module_driver(ddc, i2c_add_adapter, i2c_del_adapter);
MODULE_LICENSE("GPL");
