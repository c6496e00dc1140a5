/*
 * What is kept of the red, green and blue fields, and what they tell together: the colour of
 * something bright. Pure; any thread.
 */
#pragma once

#include "core/image/finding.h"
#include "core/image/registration.h"

struct color_field {
	struct registration registration;
	int16_t *contrast; /* the owner's colors_contrast_size() bytes, for colors_keep() */
	double noise;
	double lights[PRIMARIES]; /* of its middle, through each of the sensor's filters */
};

size_t colors_contrast_size(int width, int height);
void colors_keep(struct color_field *field, const struct plane *contrast);

/* The contrast that was kept, within a box of the panel. Release with free(). */
struct plane *colors_contrast(const struct color_field *field, struct box box);
double colors_mean_contrast(const struct color_field *field, struct box box);

/*
 * `sightings` are of a black field, once through each filter, and so include each bright thing in
 * its neighbours' colours too. A stuck sub-pixel vanishes on the field of its own colour only.
 * Adds those that are real to `findings`, and removes what they caused on the lit fields.
 */
void colors_sort_bright(const struct color_field fields[PRIMARIES],
			const struct findings *sightings, struct findings *findings);
