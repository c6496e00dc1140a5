/* Finds the panel in a frame of the grid pattern, and measures the focus. Pure; any thread. */
#pragma once

#include "core/image/cells.h"
#include "core/image/fit.h"
#include "core/video/pattern.h"

#define REGISTRATION_LEAST_WIDTH 320 /* of a panel, in pixels */
#define REGISTRATION_LEAST_HEIGHT 160
#define REGISTRATION_LEAST_SCALE 1.2 /* camera pixels to one of the panel's */

/* Of one colour. The surfaces are over the panel's pixels. */
struct registration {
	int width, height; /* of the panel */
	struct geometry geometry;
	double error_px;      /* of the squares' places, rms, in panel pixels */
	double pitch_px;      /* of the sensor's pixels that have this filter, in panel pixels */
	double moire_per_px;  /* cycles of the moire that runs along rows and columns; 0 for none */
	double weight_px;     /* cells_weight_sigma() */
	struct surface light; /* of a lit cell */
	struct surface
		share[2]; /* of a thin line's light that stays in its own cells: across, down */
};

/* The grid for a panel of this size. */
struct pattern registration_pattern(int width, int height, enum primary primary);

/* `view` has no geometry yet, and its filter is the pattern's colour. */
must_use int registration_find(const struct view *view, int width, int height,
			       struct registration *ret_registration, struct error *err);

/* The median light of a lit cell. */
double registration_light(const struct registration *r);

/* What a dead sub-pixel takes from its own cell, as a share of a lit one. */
double registration_dip(const struct registration *registration, double x, double y);

/* The share of that which is left where the sub-pixel falls worst between the sensor's pixels. */
double registration_evenness(const struct registration *registration, double x, double y);

/* The sigma of a sub-pixel's image on the sensor, across (0) or down (1), in panel pixels. */
double registration_blur(const struct registration *registration, int axis, double x, double y);

/* The variance of that image in the cells, which add their own weights to it. */
double registration_variance(const struct registration *registration, int axis, double x, double y);

#define SPREAD_REACH 3

/* The shares of a thin line's light in its own cells, and in those 1, 2 and 3 away. */
void registration_spread(const struct registration *registration, int axis, double x, double y,
			 float ret_shares[SPREAD_REACH + 1]);

/* Whether most of the grid's squares are brighter than `light` in a plane of the panel's size. */
bool registration_shows_grid(const struct plane *cells, int margin, double light);
