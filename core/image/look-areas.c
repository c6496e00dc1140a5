/* Searches grey and white for mura, and a long exposure of black for leakage. */
#include "base/memory.h"
#include "core/image/leakage.h"
#include "core/image/look.h"
#include "core/image/mura.h"

#include <math.h>

#define M FIELD_MARGIN
#define SPECK_BINS 12
#define SURE_SEMU_LIMIT 3.0

/* Bins the cells in hand, with the known dots and lines painted over from beside them. */
static struct plane *bin_without_dots(struct image_survey *s, int reach)
{
	const struct findings *known = &s->findings;
	int width = s->panel.width, height = s->panel.height;

	for (const struct finding *f = known->list; f < known->list + known->count; f++) {
		struct box box = box_grow(f->box, reach, width, height);
		bool across = box.x_end - box.x <= box.y_end - box.y;
		int step = across ? box.x_end - box.x : box.y_end - box.y, other;
		bool has_two_sides = across ? box.x >= step && box.x_end + step <= width :
					      box.y >= step && box.y_end + step <= height;

		if (f->kind == FINDING_MURA || f->kind == FINDING_LEAKAGE || step > height / 4)
			continue;
		step *= (across ? f->x < width / 2 : f->y < height / 2) ? 1 : -1;
		/* One side alone would leave a step in the backlight's slope, which is mura. */
		other = has_two_sides ? -step : step;
		for (int y = box.y + M; y < box.y_end + M; y++)
			for (int x = box.x + M; x < box.x_end + M; x++)
				AT(s->cells, x, y) =
					(AT(s->cells, x + across * step, y + !across * step) +
					 AT(s->cells, x + across * other, y + !across * other)) /
					2;
	}
	return plane_bin_box(s->cells, (struct box){ M, M, M + width, M + height },
			     s->grid.bin_side);
}

static void note_area(struct look *look, struct finding f, const struct plane *bins)
{
	const struct image_survey *s = look->survey;
	int side = s->grid.bin_side;

	f.x = clamp_int(f.x * side + side / 2, 0, s->panel.width - 1);
	f.y = clamp_int(f.y * side + side / 2, 0, s->panel.height - 1);
	f.box = box_grow((struct box){ f.box.x * side, f.box.y * side, f.box.x_end * side,
				       f.box.y_end * side },
			 0, s->panel.width, s->panel.height);
	finding_take_crop(&f, bins, side, 0);
	look_note(look, f);
}

/* A sensor's pixel that blinks makes a bright speck, but seldom on both grey and white. */
static unsigned doubts_of(const struct image_survey *s, const struct mura *mark)
{
	bool is_speck =
		mark->contrast_pct > 0 && mark->area_mm2 < SPECK_BINS * pow(s->grid.bin_mm, 2);

	return (is_speck ? DOUBT_SEEN_ONCE : 0) | (mark->may_be_backlight ? DOUBT_BACKLIGHT : 0);
}

int look_at_mura(struct look *look, enum mura_field field, bool keep, struct error *err)
{
	bool white = field == FIELD_WHITE;
	struct image_survey *s = look->survey;
	double full = s->fields[0].lights[PRIMARY_GREEN] + s->fields[1].lights[PRIMARY_GREEN] +
		      s->fields[2].lights[PRIMARY_GREEN];
	int r = look_sample_lit(look, PRIMARY_GREEN, (white ? 0.62 : 0.08) * full,
				(white ? 1.3 : 0.45) * full, err);
	cleanup(free) struct plane *bins = NULL;
	struct mura_result result;

	if (r < 0)
		return r;
	bins = bin_without_dots(s, 3);
	r = s->typical ? typical_find_mura(s->typical, field, bins, s->cancel, &result, err) :
			 mura_find_on_panel(bins, NULL, s->grid.bin_mm, s->cancel, &result, err);
	if (r < 0)
		return r;
	if (result.least_semu > SURE_SEMU_LIMIT)
		return error_set(err, -EDOM, "noise, bands or moire could hide mura of SEMU %.1f",
				 result.least_semu);
	look->quality.sure_semu = fmax(look->quality.sure_semu, result.least_semu);
	look->found.crowded |= result.crowded;
	for (const struct mura *m = result.marks; m < result.marks + result.count; m++)
		note_area(look,
			  (struct finding){ FINDING_MURA, m->x, m->y, m->box, 0, doubts_of(s, m),
					    m->contrast_pct / 100, m->area_mm2, m->semu },
			  bins);
	if (keep)
		s->maps.of[field] = backlight_map_of(&s->grid, bins);
	if (keep && white)
		s->white = take(bins);
	return 0;
}

/* A cosmic ray, or a sensor's pixel that flickers, does not come twice. */
static void confirm_bright_dot(const struct look *look, struct finding *dot)
{
	struct view view = look_view(look, __builtin_ctz(dot->colors));
	cleanup(free) struct plane *near = plane_new(15, 15);
	float middle;

	view.cancel = NULL;
	cells_sample(&view, dot->x - 7, dot->y - 7, near);
	middle = AT(near, 7, 7);
	if (middle < 1.3f * values_median(near->values, plane_size(near)))
		dot->doubts |= DOUBT_SEEN_ONCE;
}

int look_at_leakage(struct look *look, struct error *err)
{
	struct image_survey *s = look->survey;
	int count = look_sample_black(look, PRIMARY_GREEN, CLIPPED_BLACK_LIMIT, err);
	cleanup(free) struct plane *bins = NULL;
	struct leak leaks[LEAK_LIMIT];

	if (count < 0)
		return count;
	bins = bin_without_dots(s, 6);
	count = leakage_find(bins, s->grid.bin_mm, leaks, err);
	if (count < 0)
		return count;
	for (const struct leak *leak = leaks; leak < leaks + count; leak++)
		note_area(look,
			  (struct finding){ FINDING_LEAKAGE, leak->x, leak->y, leak->box, 0, 0,
					    leak->ratio, leak->area_mm2 },
			  bins);
	for (int i = 0; i < s->findings.count; i++)
		if (s->findings.list[i].kind == FINDING_BRIGHT_DOT && !s->findings.list[i].adjacent)
			confirm_bright_dot(look, &s->findings.list[i]);
	return 0;
}
