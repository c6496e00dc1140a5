/*
 * A flag that one thread raises to end another's waits at once.
 *
 * Every function may be called from any thread. The waiting ones take NULL for "cannot be
 * cancelled", which is how powering down waits.
 */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stdint.h>

struct cancel;

/* Release with cancel_free(), once nobody waits on it. */
must_use int cancel_new(struct cancel **ret_cancel, struct error *err);
void cancel_free(struct cancel *cancel);
DEFINE_CLEANUP(struct cancel *, cancel_free)

/* The flag stays raised until cancel_reset(). */
void cancel_raise(struct cancel *cancel);
void cancel_reset(struct cancel *cancel);
bool cancel_raised(const struct cancel *cancel);

/* Sleeps to the deadline, or fails with -ECANCELED. */
must_use int cancel_sleep_until(const struct cancel *cancel, int64_t deadline_ns,
				struct error *err);

/* Waits for poll() `events` on `fd`, or fails with -ETIMEDOUT or -ECANCELED. */
must_use int cancel_poll(const struct cancel *cancel, int fd, short events, int64_t deadline_ns,
			 struct error *err);
