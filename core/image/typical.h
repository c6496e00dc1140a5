/*
 * A model's typical backlight, which is the median of good panels' maps, and how far those panels
 * lie from it. Against it, mura shows where one panel alone would leave it to be taken for the
 * backlight's own unevenness. Pure; any thread.
 */
#pragma once

#include "base/cancel.h"
#include "core/image/bumps.h"
#include "core/image/mura.h"

#define TYPICAL_PANEL_LIMIT 12
#define TYPICAL_SURE_PANELS 5 /* fewer do not show how good ones differ */

/* What a set of good panels has shown. Plain values. */
struct typical_figures {
	int panels;
	int oddest; /* the index of the one that is least like the others, once there are enough */
	double sure_semu[BUMP_KINDS]; /* a fainter mark may be taken for a good panel's difference
				       */
};

struct typical;

/* Of 1 to TYPICAL_PANEL_LIMIT panels. Release these with typical_free(). */
must_use int typical_learn(const struct panel_size *panel, const struct backlight_maps *panels,
			   int count, const struct cancel *cancel, struct typical **ret_typical,
			   struct error *err);

/* From what was stored of one. It takes the maps over. */
struct typical *typical_new(const struct panel_size *panel, struct backlight_maps *maps,
			    const struct typical_figures *figures);
void typical_free(struct typical *typical);
DEFINE_CLEANUP(struct typical *, typical_free)

/* These belong to it. */
const struct backlight_maps *typical_maps(const struct typical *typical);
const struct typical_figures *typical_figures(const struct typical *typical);

/* The highest of the figures, but for vast marks: those are the panel's uniformity. */
double typical_sure_semu(const struct typical_figures *figures);

/* As mura_find_on_panel(), and then bumps_find(). */
must_use int typical_find_mura(const struct typical *typical, enum mura_field field,
			       const struct plane *bins, const struct cancel *cancel,
			       struct mura_result *ret_result, struct error *err);
