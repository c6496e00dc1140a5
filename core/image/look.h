/*
 * The inside of a survey: one frame on its way through the checks and the search. look.c checks it,
 * look-dots.c searches it for dots, lines and dust, and look-areas.c for mura and leakage.
 */
#pragma once

#include "core/image/colors.h"
#include "core/image/field.h"
#include "core/image/typical.h"

#define CLIPPED_BLACK_LIMIT 0.01 /* stuck dots and lines do clip a long exposure */

struct image_survey {
	const struct sensor *sensor;
	const struct cancel *cancel;
	struct panel_size panel;
	unsigned taken; /* a bit for each shot */
	struct color_field fields[PRIMARIES];
	struct plane *cells, *contrast; /* of the frame in hand */
	struct map_grid grid;
	struct plane *white; /* in bins */
	struct backlight_maps maps;
	const struct typical *typical; /* or NULL */
	struct image_survey_quality quality;
	struct findings findings;
};

/* Nothing reaches the survey's findings until it has passed every check. */
struct look {
	struct image_survey *survey;
	const struct frame *frame;
	struct image_survey_quality quality;
	struct findings found;
};

struct view look_view(const struct look *look, enum primary primary);
must_use int look_check_cancel(const struct look *look, struct error *err);

/* These fill the survey's cells, and check them. A lit field has from `least` to `most` light. */
must_use int look_sample_lit(const struct look *look, enum primary primary, double least,
			     double most, struct error *err);
must_use int look_sample_black(const struct look *look, enum primary primary, double clipped_limit,
			       struct error *err);

/* Lists a finding unmerged, since the colours are yet to be sorted. */
void look_note(struct look *look, struct finding finding);

/* With `keep`, it is the shot itself and not a trial. */
must_use int look_at_color(struct look *look, enum primary primary, bool keep, struct error *err);
must_use int look_at_black(struct look *look, struct error *err);
must_use int look_at_side_light(struct look *look, struct error *err);
must_use int look_at_mura(struct look *look, enum mura_field field, bool keep, struct error *err);
must_use int look_at_leakage(struct look *look, struct error *err);
