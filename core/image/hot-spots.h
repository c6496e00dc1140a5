/*
 * The hot spots of a row of LEDs along an edge. They are deeper on one panel than on the next, and
 * lie a little aside, so a ripple is left between two panels. Pure; any thread.
 */
#pragma once

#include "core/image/plane.h"

/* Takes out of `difference`, along each edge, the ripple at the pitch that `typical` has there. */
void hot_spots_take_out(struct plane *difference, const struct plane *typical, double mm_per_pixel);
