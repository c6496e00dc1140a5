/* Cameras' qualifications, which are runs, and their pictures. Voiding a qualification withdraws
 * it. */
#pragma once

#include "db/store.h"

#include <jansson.h>
#include <stdbool.h>

/*
 * The latest that came to a result in that slot, for each recipe or for the one named: "recipe",
 * "run", "at", "qualified", "void_reason", "trials", which is its step's evidence, and "restored",
 * for one that came out of a backup. The caller releases them.
 */
must_use int cameras_qualifications(struct store *store, int slot, const char *recipe,
				    bool simulated, json_t **ret_rows, struct error *err);

/*
 * The newest "run" of each of the latest good panels whose backlight was kept. `filter` has "slot",
 * "recipe", "simulated", the "conditions" that camera_review noted, the "label" of a panel to leave
 * out, and a "limit". The caller releases them.
 */
must_use int cameras_good_panels(struct store *store, const json_t *filter, json_t **ret_rows,
				 struct error *err);

/* One of a run's pictures, or -ENOENT. Release the bytes with free(). */
must_use int cameras_picture(struct store *store, int64_t run, const char *name, char **ret_bytes,
			     size_t *ret_size, struct error *err);
