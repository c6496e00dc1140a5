/* Searches the colours and black for dots and lines, and the side light for dust. */
#include "base/memory.h"
#include "core/image/dots.h"
#include "core/image/dust.h"
#include "core/image/lines.h"
#include "core/image/look.h"
#include "core/image/stuck-areas.h"

#include <math.h>

#define M FIELD_MARGIN
#define LEAST_DARK_DOT 0.3 /* makers count a dot from half of a sub-pixel */
#define LEAST_BRIGHT_DOT 0.15
#define SURE_DOT_LIMIT 0.9
#define SOFT_BLUR_PX 0.7
#define BAND_RATIO 4 /* of its length to its width, from which a stuck area is a band of lines */
#define PIECE_GAP 3  /* between the rectangles of one area */

static struct finding dot_finding(const struct dot *dot, enum primary primary, bool black)
{
	return (struct finding){ black ? FINDING_BRIGHT_DOT : FINDING_DARK_DOT,
				 dot->x,
				 dot->y,
				 dot->box,
				 1u << primary,
				 (dot->unresolved ? DOUBT_UNRESOLVED : 0) |
					 (dot->strength < FINDING_FAINT_DOT ? DOUBT_FAINT : 0),
				 dot->strength,
				 .contrast = dot->contrast,
				 .adjacent = dot->adjacent };
}

static struct finding line_finding(const struct line *line, enum primary primary, bool black)
{
	bool bright = line->strength > 0;

	return (struct finding){ bright ? FINDING_BRIGHT_LINE : FINDING_DARK_LINE,
				 (line->box.x + line->box.x_end) / 2,
				 (line->box.y + line->box.y_end) / 2,
				 line->box,
				 1u << primary,
				 bright && !black ? DOUBT_SEEN_ONCE : 0,
				 fabs(line->strength),
				 .contrast = line->contrast };
}

static bool is_band(struct box box)
{
	return box_longer_side(box) >= fmax(LINE_LEAST_LENGTH, BAND_RATIO * box_shorter_side(box));
}

/* Lists each band as adjacent lines, and each group of other rectangles as adjacent dots. */
static void note_areas(struct look *look, const struct line *areas, int count, enum primary primary,
		       bool black)
{
	bool is_noted[LINE_LIMIT] = { false };

	for (int first = 0; first < count; first++) {
		struct finding f = line_finding(&areas[first], primary, black);

		if (is_noted[first])
			continue;
		is_noted[first] = true;
		if (is_band(f.box)) {
			f.adjacent = box_shorter_side(f.box);
			look_note(look, f);
			continue;
		}
		/* Another colour's block shines through this field. Black will tell whose it is. */
		if (f.doubts & DOUBT_SEEN_ONCE)
			continue;
		f.kind = black ? FINDING_BRIGHT_DOT : FINDING_DARK_DOT;
		f.adjacent = box_area(f.box);
		for (int i = first + 1; !black && i < count; i++) {
			if (is_noted[i] || areas[i].strength > 0 ||
			    box_longer_side(areas[i].box) > 2 * box_longer_side(f.box) ||
			    !boxes_meet(f.box, areas[i].box, PIECE_GAP))
				continue;
			is_noted[i] = true;
			box_join(&f.box, areas[i].box);
			f.adjacent += box_area(areas[i].box);
			i = first;
		}
		f.x = (f.box.x + f.box.x_end) / 2;
		f.y = (f.box.y + f.box.y_end) / 2;
		look_note(look, f);
	}
}

static int check_sight(const struct registration *r, const struct dot_result *dots,
		       struct error *err)
{
	double x = r->width / 2.0, y = r->height / 2.0;

	if (!(dots->sure_strength <= SURE_DOT_LIMIT))
		return error_set(
			err, -EDOM, "noise or moire of %.1f %% could hide a stuck sub-pixel; %s",
			100 * dots->noise,
			registration_blur(r, 0, x, y) > SOFT_BLUR_PX ?
				"focus the lens, or give more light" :
				"give more light, move the camera closer, or against moire close the iris");
	return 0;
}

/* Searches the cells in hand. With `keep`, their contrast and noise go into the colour's field. */
static int find_dots_and_lines(struct look *look, enum primary primary, bool black, bool keep,
			       struct error *err)
{
	struct image_survey *s = look->survey;
	struct color_field *field = &s->fields[primary];
	struct image_survey_quality *quality = &look->quality;
	struct view view = look_view(look, primary);
	struct line_result lines;
	struct dot_result dots;
	struct box areas[LINE_LIMIT];
	int first = look->found.count, area_count, r;

	field_contrast(s->cells, &field->registration.light, !black, s->contrast);
	if (keep)
		colors_keep(field, s->contrast);
	stuck_areas_find(s->cells, s->contrast, &field->registration, !black, &lines);
	for (area_count = 0; area_count < lines.count; area_count++)
		areas[area_count] = lines.lines[area_count].box;
	field_leave_out(s->cells, &field->registration.light, !black, areas, area_count,
			s->contrast);
	lines_find(s->contrast, &field->registration, !black, &lines);
	if (!black)
		field_flatten_edges(s->contrast);
	dots_find(&(struct dot_search){ &view, &field->registration, s->cells, s->contrast, !black,
					black ? LEAST_BRIGHT_DOT : LEAST_DARK_DOT, lines.lines,
					lines.count },
		  &dots);
	r = check_sight(&field->registration, &dots, err);
	if (r < 0)
		return r;
	if (keep)
		field->noise = dots.noise;
	quality->sure_dot_strength = fmax(quality->sure_dot_strength, dots.sure_strength);
	quality->nearest_dot = fmax(quality->nearest_dot, dots.nearest);
	quality->nearest_line = fmax(quality->nearest_line, lines.nearest);
	look->found.crowded |= lines.count == LINE_LIMIT || dots.count == DOT_LIMIT;
	note_areas(look, lines.lines, area_count, primary, black);
	for (int i = area_count; i < lines.count; i++)
		look_note(look, line_finding(&lines.lines[i], primary, black));
	for (int i = 0; i < dots.count; i++)
		look_note(look, dot_finding(&dots.dots[i], primary, black));
	for (int i = first; i < look->found.count; i++)
		finding_take_crop(&look->found.list[i], s->cells, 1, M);
	return look_check_cancel(look, err);
}

int look_at_color(struct look *look, enum primary primary, bool keep, struct error *err)
{
	struct image_survey *s = look->survey;
	struct color_field *field = &s->fields[primary];
	double lit = registration_light(&field->registration);
	int r = look_sample_lit(look, primary, 0.75 * lit, 1.33 * lit, err);
	cleanup(free) struct plane *middle = plane_new(32, 32);
	struct view view = look_view(look, primary);

	if (r < 0)
		return r;
	for (view.filter = 0; keep && view.filter < PRIMARIES; view.filter++) {
		cells_sample(&view, s->panel.width / 2 - 16, s->panel.height / 2 - 16, middle);
		field->lights[view.filter] = values_median(middle->values, plane_size(middle));
	}
	return find_dots_and_lines(look, primary, false, keep, err);
}

int look_at_black(struct look *look, struct error *err)
{
	int r = 0;

	for (int i = 0; r == 0 && i < PRIMARIES; i++) {
		r = look_sample_black(look, i, i ? 1 : CLIPPED_BLACK_LIMIT, err);
		if (r == 0)
			r = find_dots_and_lines(look, i, true, false, err);
	}
	return r;
}

int look_at_side_light(struct look *look, struct error *err)
{
	struct image_survey *s = look->survey;
	const struct registration *registration = &s->fields[PRIMARY_GREEN].registration;
	int r = look_sample_black(look, PRIMARY_GREEN, CLIPPED_BLACK_LIMIT, err);
	struct view views[PRIMARIES];
	struct line_result bezel = { 0 };

	if (r < 0)
		return r;
	for (int i = 0; i < PRIMARIES; i++)
		views[i] = look_view(look, i);
	field_contrast(s->cells, &registration->light, false, s->contrast);
	lines_find(s->contrast, registration, false, &bezel);
	/* On a copy, since a shot that is stopped must leave the survey as it was. */
	look->found = s->findings;
	dust_settle(s->fields, views, s->contrast, &look->found);
	return look_check_cancel(look, err);
}
