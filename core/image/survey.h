/*
 * The camera's inspection of one panel, frame by frame. This is all that a run's step needs:
 *
 *	sensor_set_dark(sensor, <a frame with the backlight off>);
 *	image_survey_new(sensor, &panel, cancel, &survey);
 *	for each shot, in order:
 *		show image_survey_pattern(survey, shot), wait for it to settle, capture;
 *		image_survey_take(survey, shot, &frame);
 *	image_survey_findings(survey);
 *
 * One exposure, chosen on white (exposure.h), serves every shot but SHOT_LEAKAGE, which needs a few
 * hundred times as much. A frame may be reused as soon as a call returns.
 *
 * A frame that cannot be trusted is refused, which leaves the survey as it was, so the shot can be
 * taken again:
 *	-ERANGE		it is clipped
 *	-ESTALE		it has moved or lost its focus since the grids, which may be taken again
 *	-EDOM		it shows another pattern, or is too blurred or noisy to judge
 *	-EINVAL		it is not of this sensor, or the shot is out of order
 *	-ECANCELED	`cancel` was raised; that is noticed within a few tens of milliseconds
 *
 * A survey takes 15 bytes for each pixel of the panel. One thread at a time; nothing here blocks.
 */
#pragma once

#include "base/cancel.h"
#include "core/image/luminance-map.h"
#include "core/image/sensor.h"
#include "core/image/typical.h"

enum shot {
	/* Dots and lines. These need no warm panel, and must come in this order. */
	SHOT_RED_GRID,
	SHOT_GREEN_GRID,
	SHOT_BLUE_GRID,
	SHOT_RED,
	SHOT_GREEN,
	SHOT_BLUE,
	SHOT_BLACK,
	/* Then any of these, in any order. Black cannot show a move, so end with a lit one. */
	SHOT_SIDE_LIGHT, /* with the backlight off and a lamp at the side, to tell dust */
	SHOT_LEAKAGE,	 /* black */
	SHOT_GREY,	 /* mura */
	SHOT_WHITE,	 /* mura, and the luminance map */
	SHOTS,
};

/* "red grid" and so on, then NULL. */
extern const char *const shot_names[];

struct image_survey;

/* `sensor` and `cancel`, which may be NULL, must outlive it. Release with image_survey_free(). */
must_use int image_survey_new(const struct sensor *sensor, const struct panel_size *panel,
			      const struct cancel *cancel, struct image_survey **ret_survey,
			      struct error *err);
void image_survey_free(struct image_survey *survey);
DEFINE_CLEANUP(struct image_survey *, image_survey_free)

struct pattern image_survey_pattern(const struct image_survey *survey, enum shot shot);

must_use int image_survey_take(struct image_survey *survey, enum shot shot,
			       const struct frame *frame, struct error *err);

/* Those so far; later shots add to them and settle doubts. They belong to the survey. */
const struct findings *image_survey_findings(const struct image_survey *survey);
struct image_survey_quality image_survey_quality(const struct image_survey *survey);

/* Mura is from now on looked for against this, which must last until the last frame; or NULL. */
void image_survey_set_typical(struct image_survey *survey, const struct typical *typical);

/* After SHOT_GREY and SHOT_WHITE. They belong to the survey. */
const struct backlight_maps *image_survey_backlight(const struct image_survey *survey);

/* After SHOT_WHITE, which should be close in time to the points. */
must_use int image_survey_map(const struct image_survey *survey, const struct map_point *points,
			      int count, double spot_diameter_mm, struct luminance_map *ret_map,
			      struct error *err);

/*
 * After SHOT_BLACK: searches a frame of the trial's pattern as a shot's is searched, and refuses
 * it likewise. The findings do not change.
 */
must_use int image_survey_try(struct image_survey *survey, const struct trial *trial,
			      const struct frame *frame, struct trial_score *ret_score,
			      struct error *err);
