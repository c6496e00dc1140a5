/* The simulator's HTTP routes: seating panels, changing the surroundings, causing faults. */
#pragma once

#include "base/http.h"
#include "sim/wire.h"

/* The context that the routes are served with. It is under the simulator's lock. */
struct control {
	struct slot slot;
	struct doc *models;
	unsigned next_serial;
};

/* NULL-ended. */
extern struct instrument *const instruments[];

extern const struct http_route control_routes[];
