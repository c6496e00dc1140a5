/*
 * A frame of one even colour, on the panel's grid: whether it can be trusted, and how each cell
 * differs from its neighbours. Pure; any thread.
 */
#pragma once

#include "core/image/registration.h"

/* A field's cells reach this far beyond the panel on each side. */
#define FIELD_MARGIN 4
#define FIELD_EDGE_DEPTH 3 /* the outermost cells, which are levelled */
#define FIELD_WINDOW (2 * FIELD_MARGIN + 1)

/* The median of the panel's cells, and the share of its area that is far from that. */
struct field_level {
	double light, uneven_share;
};

struct field_level field_level(const struct plane *cells);

/* Fails unless the edges of a lit field are where they were registered, and as sharp. */
must_use int field_check_edges(const struct plane *cells, const struct registration *registration,
			       struct error *err);

/* Makes up for the light that a lit field's outermost cells lose to the blur. */
void field_level_edges(struct plane *cells, const struct registration *registration);

/*
 * Each cell less the mean of the 9 by 9 around it, as a share of the `light` of a lit cell there.
 * Where a `lit` field is dimmer than that, it is a share of that mean, so that a dead sub-pixel
 * in a dim corner is still a whole one. `ret_contrast` has the panel's size.
 */
void field_contrast(const struct plane *cells, const struct surface *light, bool lit,
		    struct plane *ret_contrast);

/* Clears the contrast of stuck areas, and takes them out of their neighbours' local means. */
void field_leave_out(const struct plane *cells, const struct surface *light, bool lit,
		     const struct box *areas, int count, struct plane *contrast);

/* Takes out what runs along the edges, such as a bezel's shadow. Lines must be found first. */
void field_flatten_edges(struct plane *contrast);
