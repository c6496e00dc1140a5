/*
 * Measures round marks of every size, and bands, at every place where a panel could differ from its
 * model's typical backlight. It is linear, and sets nothing aside for its looks, so backlights
 * that differ more than was expected show as false marks. Pure; any thread.
 */
#pragma once

#include "core/image/backlight-map.h"
#include "core/image/mura-mark.h"

/* Each has a tolerance of its own, which multiplies the least mark that is listed. */
enum bump_kind {
	BUMP_CORNER,
	BUMP_EDGE,
	BUMP_BAND,  /* from edge to edge */
	BUMP_BROAD, /* a sigma of up to a sixth of the panel's height */
	BUMP_VAST,  /* up to a third, or broad and cut by an edge */
	BUMP_KINDS,
};

/* "corner" and so on, then NULL. */
extern const char *const bump_kind_names[];

struct bump_limits {
	double tolerances[BUMP_KINDS];
	bool all_doubtful; /* and not only those that are little beyond their tolerance */
};

struct bumps;

/* Release with bumps_free(). */
struct bumps *bumps_new(const struct map_grid *grid);
void bumps_free(struct bumps *bumps);
DEFINE_CLEANUP(struct bumps *, bumps_free)

/* How many edges have a place, in bins, within reach of their light: 2 in a corner. */
int bumps_edges_near(const struct bumps *bumps, int x, int y);

/* `difference` is of logarithms. Raises each tolerance to that at which nothing would be found. */
void bumps_measure(const struct bumps *bumps, const struct plane *difference,
		   double tolerances[BUMP_KINDS]);

/*
 * Appends to the `count` marks that are known, unless one of them accounts for the new one. Places
 * are in bins. Returns the new count.
 */
int bumps_find(const struct bumps *bumps, const struct plane *difference,
	       const struct bump_limits *limits, struct mura marks[MURA_LIMIT], int count);
