/*
 * Finds mura, the soft marks on a lit area, and grades it after SEMI D31. docs/camera-method.md
 * has the method. Pure; any thread.
 */
#pragma once

#include "base/cancel.h"
#include "core/image/mura-mark.h"

#define MURA_LEAST_SIDE 24 /* of a picture, in pixels */
#define MURA_BEZEL 2 /* outermost pixels of a panel's picture, which are left to dots and lines */

struct mura_result {
	int count;
	struct mura marks[MURA_LIMIT]; /* from the highest SEMU down */
	bool crowded;		       /* the search ended early, so there may be more */
	double least_semu;	       /* the noise may hide a round mark that is fainter */
};

/* `light` is linear. `step` is that between two of its values near the median, or 0. */
must_use int mura_find(const struct plane *light, double mm_per_pixel, double step,
		       const struct cancel *cancel, struct mura_result *ret_result,
		       struct error *err);

/*
 * The same for the whole of a panel, whose sides are the backlight's edges and whose scale is
 * known. What a good backlight has is not listed, unless it is too strong, nor is a mark that
 * nobody would see. `usual` is NULL, or the logarithm of the model's typical light at each pixel.
 */
must_use int mura_find_on_panel(const struct plane *light, const struct plane *usual,
				double mm_per_pixel, const struct cancel *cancel,
				struct mura_result *ret_result, struct error *err);

/* The contrast over that which is just noticed: 1.97 / area^0.33 + 0.72. */
double mura_semu(double contrast_pct, double area_mm2);
