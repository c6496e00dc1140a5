/* Every command of panelctl, each defined in the file named after its first word. */
#pragma once

#include "cli/cli.h"

/* edid.c */

/* label.c */
