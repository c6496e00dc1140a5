/* The channel that a panel's EDID is read over: DDC or AUX. One thread. */
#pragma once

#include "base/error.h"

#include <stdint.h>

#define DDC_BLOCK_SIZE 128

struct ddc {
	/*
	 * Reads one block, once, from the panel and never from a cache; reading block 0 starts a
	 * new read of the whole EDID. Fails with -ENXIO when nothing answers, and with -EIO when
	 * the transfer breaks off. The bytes are not judged.
	 */
	int (*read_block)(struct ddc *ddc, unsigned block, uint8_t bytes[DDC_BLOCK_SIZE],
			  struct error *err) must_use;

	void (*free)(struct ddc *ddc);
};
