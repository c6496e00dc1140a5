#include "core/image/survey.h"

#include "base/memory.h"
#include "core/image/dust.h"
#include "core/image/look.h"

#include <math.h>
#include <string.h>

#define M FIELD_MARGIN
#define PIXEL_LIMIT (16 << 20)

const char *const shot_names[] = { "red grid", "green grid", "blue grid", "red",  "green", "blue",
				   "black",    "side light", "leakage",	  "grey", "white", NULL };

int image_survey_new(const struct sensor *sensor, const struct panel_size *panel,
		     const struct cancel *cancel, struct image_survey **ret_survey,
		     struct error *err)
{
	struct image_survey *s;

	if (panel->width < REGISTRATION_LEAST_WIDTH || panel->height < REGISTRATION_LEAST_HEIGHT ||
	    (int64_t)panel->width * panel->height > PIXEL_LIMIT ||
	    !(panel->pitch_mm >= 0.03 && panel->pitch_mm <= 2))
		return error_set(err, -EINVAL,
				 "the camera cannot inspect a panel of %d by %d pixels of %g mm",
				 panel->width, panel->height, panel->pitch_mm);
	s = xcalloc(1, sizeof(*s));
	s->sensor = sensor;
	s->cancel = cancel;
	s->panel = *panel;
	s->cells = plane_new(panel->width + 2 * M, panel->height + 2 * M);
	s->contrast = plane_new(panel->width, panel->height);
	/* Touched now, so that the memory is there before the panel is lit. */
	explicit_bzero(s->cells->values, plane_size(s->cells) * sizeof(float));
	explicit_bzero(s->contrast->values, plane_size(s->contrast) * sizeof(float));
	for (int i = 0; i < PRIMARIES; i++) {
		size_t size = colors_contrast_size(panel->width, panel->height);

		s->fields[i].contrast = xcalloc(size, 1);
		explicit_bzero(s->fields[i].contrast, size);
	}
	s->grid = map_grid_of(panel);
	*ret_survey = s;
	return 0;
}

void image_survey_free(struct image_survey *survey)
{
	if (!survey)
		return;
	for (int i = 0; i < PRIMARIES; i++)
		free(survey->fields[i].contrast);
	free(survey->cells);
	free(survey->contrast);
	free(survey->white);
	backlight_maps_done(&survey->maps);
	free(survey);
}

struct pattern image_survey_pattern(const struct image_survey *survey, enum shot shot)
{
	static const uint32_t colors[SHOTS] = { [SHOT_RED] = RGB_RED,
						[SHOT_GREEN] = RGB_GREEN,
						[SHOT_BLUE] = RGB_BLUE,
						[SHOT_GREY] = 0x808080,
						[SHOT_WHITE] = RGB_WHITE };

	if (shot <= SHOT_BLUE_GRID)
		return registration_pattern(survey->panel.width, survey->panel.height,
					    shot - SHOT_RED_GRID);
	return PATTERN_SOLID_OF(colors[shot]);
}

static int search_grid(struct look *look, enum primary primary, struct error *err)
{
	struct image_survey *s = look->survey;
	struct registration *registration = &s->fields[primary].registration;
	struct view view = look_view(look, primary);
	int r = registration_find(&view, s->panel.width, s->panel.height, registration, err);

	if (r < 0)
		return r;
	look->quality.scale = geometry_scale(&registration->geometry);
	look->quality.registration_px = fmax(look->quality.registration_px, registration->error_px);
	return 0;
}

static int search(struct look *look, enum shot shot, struct error *err)
{
	if (shot <= SHOT_BLUE_GRID)
		return search_grid(look, shot - SHOT_RED_GRID, err);
	if (shot <= SHOT_BLUE)
		return look_at_color(look, shot - SHOT_RED, true, err);
	if (shot == SHOT_BLACK)
		return look_at_black(look, err);
	if (shot == SHOT_SIDE_LIGHT)
		return look_at_side_light(look, err);
	if (shot == SHOT_LEAKAGE)
		return look_at_leakage(look, err);
	return look_at_mura(look, shot == SHOT_WHITE ? FIELD_WHITE : FIELD_GREY, true, err);
}

/* Every shot before `next` must have been taken. Release the look with free(). */
static int begin(struct image_survey *s, enum shot next, const struct frame *frame,
		 struct look **ret_look, struct error *err)
{
	int r = sensor_check(s->sensor, frame, err);

	if (r < 0)
		return r;
	for (enum shot shot = 0; shot < next && shot <= SHOT_BLACK; shot++)
		if (!(s->taken & 1u << shot))
			return error_set(err, -EINVAL, "the %s must come first", shot_names[shot]);
	*ret_look = xcalloc(1, sizeof(**ret_look));
	(*ret_look)->survey = s;
	(*ret_look)->frame = frame;
	(*ret_look)->quality = s->quality;
	return look_check_cancel(*ret_look, err);
}

int image_survey_take(struct image_survey *survey, enum shot shot, const struct frame *frame,
		      struct error *err)
{
	cleanup(free) struct look *look = NULL;
	int r = begin(survey, shot, frame, &look, err);

	if (r == 0 && shot > SHOT_BLUE_GRID && survey->taken & 1u << shot)
		r = error_set(err, -EINVAL, "it has been taken already");
	if (r == 0)
		r = search(look, shot, err);
	if (r < 0)
		return error_wrap(err, r, "%s", shot_names[shot]);
	survey->taken |= 1u << shot;
	survey->quality = look->quality;
	survey->findings.crowded |= look->found.crowded;
	if (shot == SHOT_BLACK)
		colors_sort_bright(survey->fields, &look->found, &survey->findings);
	else if (shot == SHOT_SIDE_LIGHT)
		survey->findings = look->found;
	else
		for (int i = 0; i < look->found.count; i++)
			findings_put(&survey->findings, &look->found.list[i]);
	if (shot == SHOT_BLUE)
		dust_doubt(survey->fields, &survey->findings);
	return 0;
}

int image_survey_try(struct image_survey *survey, const struct trial *trial,
		     const struct frame *frame, struct trial_score *ret_score, struct error *err)
{
	cleanup(free) struct look *look = NULL;
	int r = begin(survey, SHOTS, frame, &look, err);

	if (r == 0)
		r = trial->kind >= TRIAL_MURA ? look_at_mura(look, FIELD_GREY, false, err) :
		    trial->kind == TRIAL_BRIGHT_DOTS ?
						look_at_black(look, err) :
						look_at_color(look, trial->primary, false, err);
	if (r < 0)
		return r;
	*ret_score = trial_score(trial, &look->found, &survey->findings);
	return 0;
}

void image_survey_set_typical(struct image_survey *survey, const struct typical *typical)
{
	survey->typical = typical;
}

const struct backlight_maps *image_survey_backlight(const struct image_survey *survey)
{
	return &survey->maps;
}

const struct findings *image_survey_findings(const struct image_survey *survey)
{
	return &survey->findings;
}

struct image_survey_quality image_survey_quality(const struct image_survey *survey)
{
	return survey->quality;
}

int image_survey_map(const struct image_survey *survey, const struct map_point *points, int count,
		     double spot_diameter_mm, struct luminance_map *ret_map, struct error *err)
{
	if (!survey->white)
		return error_set(err, -EINVAL, "a luminance map needs a frame of white");
	return luminance_map_make(survey->white, survey->grid.bin_mm, points, count,
				  spot_diameter_mm, ret_map, err);
}
