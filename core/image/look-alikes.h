/*
 * Tells mura from what looks like it: noise, hot pixels, compression, shading, and the waves and
 * edges of a good backlight. Pure; any thread.
 */
#pragma once

#include "core/image/broad.h"
#include "core/image/mura-mark.h"
#include "core/image/outline.h"

/* What is known of a picture. Contrasts are differences of logarithms, so 0.01 is 1 %. */
struct setting {
	int width, height;
	double mm_per_pixel, least_peak;
	bool panel;		    /* it is of a whole one, and not a crop */
	double step;		    /* between its values, if that draws contours or blocks; or 0 */
	float stripes[2];	    /* the rms of the noise that its columns, and its rows, had */
	struct box inner;	    /* what lies outside is under the light of an edge */
	const struct plane *specks; /* what was retouched */
	const struct plane
		*relief; /* of a panel: its light against its dome, at half of the size */
	double waves;	 /* of a panel: the spread of its slow unevenness */
};

/* A smeared hot pixel, which is not worth outlining. */
bool looks_like_point(const struct scales *scales, const struct blob *blob);

/* Whether something is there at all. It may still be shading or hot pixels. */
bool looks_real(const struct setting *setting, const struct outline *outline);

/* Shading or hot pixels, which must be taken out of the picture but not listed. */
bool looks_harmless(const struct setting *setting, const struct outline *outline);

/* With `sides_left`, the light of an edge may still be in the picture, where it makes a ridge. */
bool looks_like_broad_mura(const struct setting *setting, const struct broad *mark,
			   bool sides_left);

/* A streak along a side of a crop, as the light of an edge leaves. */
bool looks_like_edge(const struct setting *setting, const struct mura *mark);
