/* The store's log of what happened outside any run. */
#pragma once

#include "db/store.h"

/* `slot` may be 0 and `label` NULL. The texts are UTF-8. */
must_use int events_add(struct store *store, const char *kind, int slot, const char *label,
			const char *message, struct error *err);
