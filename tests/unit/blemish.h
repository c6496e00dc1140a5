/* Marks to lay on a simulated backlight. Places are in mm. For tests and benchmarks. */
#pragma once

#include <math.h>

/* A bent bell with a peak of 1. A `power` of 2 is a Gaussian's, and a high one has a sharp edge. */
struct blemish {
	double x, y, along_mm, across_mm, angle, bend, power;
};

static inline double blemish_at(const struct blemish *m, double x, double y)
{
	double along = (x - m->x) * cos(m->angle) + (y - m->y) * sin(m->angle);
	double across = (y - m->y) * cos(m->angle) - (x - m->x) * sin(m->angle);
	double reach = pow(along / m->along_mm, 2) +
		       pow((across - m->bend * along * along) / m->across_mm, 2);

	return reach > 30 ? 0 : exp(-pow(reach, m->power / 2) / 2);
}
