#include "db/events.h"

#include "base/memory.h"
#include "db/transaction.h"

int events_add(struct store *store, const char *kind, int slot, const char *label,
	       const char *message, struct error *err)
{
	cleanup(json_decref) json_t *row =
		json_pack("{ss so? ss? ss}", "kind", kind, "slot", slot ? json_integer(slot) : NULL,
			  "label", label, "message", message);

	return store_append(store, "events", row, err);
}
