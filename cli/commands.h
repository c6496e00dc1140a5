/* Every command of panelctl, each defined in the file named after its first word. */
#pragma once

#include "cli/cli.h"

extern const struct cli_command command_run, command_demo_seat, command_edid_decode,
	command_edid_check, command_label_decode, command_recipe_check;
