#include "drivers/lines.h"

const char *const line_names[LINE_COUNT + 1] = {
	[LINE_VDD] = "vdd",
	[LINE_VLED] = "vled",
	[LINE_EDID_POWER] = "edid_power",
	[LINE_LED_ENABLE] = "led_enable",
	[LINE_BIST] = "bist",
	[LINE_DBC] = "dbc",
	[LINE_HEARTBEAT] = "heartbeat",
	[LINE_HPD] = "hpd",
	[LINE_LID_CLOSED] = "lid_closed",
	[LINE_OVERCURRENT] = "overcurrent",
};
