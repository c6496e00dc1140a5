/* The light that leaves a panel, and that which reaches the probe. */
#pragma once

#include "sim/slot.h"

struct glow {
	double cd_m2, x, y;
};

/* `at_ns` may lie back as far as the change of picture before the last. */
struct glow optics_at_probe(const struct slot *slot, int64_t at_ns);

/* Now, with the colorimeter's own error and noise. */
struct glow optics_as_read(const struct slot *slot);

bool optics_shows_picture(const struct slot *slot);
bool optics_is_on_panel(const struct slot *slot); /* the probe */

/* Of white at full duty, now, without its mura and the rim of its backlight. */
double optics_white_cd_m2(const struct slot *slot, const double mm[2]);

/*
 * For a camera: gives the panel the edges, corners and LEDs of its model's backlight, and joins the
 * thirteen points by a surface without bumps, which would be taken for mura.
 */
void optics_smooth(struct panel *panel);
