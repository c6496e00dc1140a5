/* Bytes to and from an instrument. One thread at a time. */
#pragma once

#include "base/cancel.h"

struct transport {
	/* Opens afresh, so that nothing sent before is ever read. */
	int (*open)(struct transport *transport, int64_t deadline_ns, const struct cancel *cancel,
		    struct error *err) must_use;

	/* Does nothing if it is not open. */
	void (*close)(struct transport *transport);

	/* Sends one whole message. */
	int (*write)(struct transport *transport, const void *bytes, size_t size,
		     int64_t deadline_ns, const struct cancel *cancel, struct error *err) must_use;

	/* Waits for at least one byte. Fails with -ETIMEDOUT, -ECANCELED, or the link's loss. */
	int (*read)(struct transport *transport, void *bytes, size_t room, size_t *ret_size,
		    int64_t deadline_ns, const struct cancel *cancel, struct error *err) must_use;

	void (*free)(struct transport *transport);
};
