/*
 * A fibre, a crumb or a probe that was left on the panel is too large to be found as one speck. It
 * reads as a block of dots, as short lines or as mura, and none of those may be blamed on the
 * panel. Pure.
 */
#pragma once

#include "core/image/finding.h"

/* Gives DOUBT_DUST to each finding that such a thing may have caused. */
void covered_doubt(struct findings *findings);

/* How many touching dots it may hide, besides the one that it counts as. A crumb hides a triple. */
int covered_hidden_neighbours(const struct finding *finding);
