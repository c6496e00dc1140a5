/* Where the simulated stage has the panel: machine Y runs up, against the panel's. */
#pragma once

#define STAGE_ORIGIN_X_MM (-380.0)
#define STAGE_ORIGIN_Y_MM (-20.0)
