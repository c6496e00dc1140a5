/* A dark reading, to find a light leak before half an hour is spent on warming up. */
#include "inspect/probe.h"
#include "inspect/step.h"

const struct step_kind step_stray_light = {
	.name = "stray_light",
	.needs = NEED_PROBE,
	.power = POWER_OFF,
	.run = probe_check_dark,
};
