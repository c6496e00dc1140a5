/*
 * One channel of a bench supply. Any thread, at the same time.
 *
 * No call can be cancelled, since powering down needs them; each is bounded by the instrument's
 * timeout. A lost link is opened again by the next call.
 */
#pragma once

#include "drivers/meter.h"

#include <stdbool.h>

struct supply_setting {
	double voltage_v;
	double current_limit_a; /* over-current protection trips here, where the supply has it */
	double overvoltage_v;	/* likewise */
};

struct supply_status {
	bool on;
	bool overcurrent; /* tripped, or holding its current limit */
	bool overvoltage; /* tripped */
};

struct supply {
	struct meter meter; /* the supply's own readback */

	/*
	 * Clears trips, sets everything and reads each setting back, failing if one differs. The
	 * output is off afterwards. Clearing a trip turns some supplies on, so call this only with
	 * the load switch open.
	 */
	int (*configure)(struct supply *supply, const struct supply_setting *setting,
			 struct error *err) must_use;

	/* Switches the output and reads its state back. Turning off needs nothing before it. */
	int (*enable)(struct supply *supply, bool on, struct error *err) must_use;

	int (*status)(struct supply *supply, struct supply_status *ret_status, struct error *err)
		must_use;
};
