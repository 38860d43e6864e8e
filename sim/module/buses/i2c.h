/* SPDX-License-Identifier: GPL-2.0-only */
/* Delivering I2C bytes, whether a controller sends them or the host's own GPIOs. */
#ifndef SIM_I2C_H
#define SIM_I2C_H

#include "buses/bus.h"

/**
 * struct sim_i2c_message - a message under way
 * @address: whom it is for
 * @read: its direction
 * @clock_ns: SCL's period
 * @bytes: how many have passed, the address being the first
 * @listening: the chip is there, and has not missed its address
 */
struct sim_i2c_message {
	u32 address;
	bool read;
	u32 clock_ns;
	unsigned int bytes;
	bool listening;
};

/* These need sim_lock. */
bool sim_i2c_byte(struct sim_bus *bus, struct sim_i2c_message *message, u8 byte);
void sim_i2c_stop(struct sim_bus *bus, u32 address);

#endif
