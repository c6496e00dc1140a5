#include "core/image/colors.h"

#include "base/memory.h"
#include "core/image/field.h"
#include "core/image/vector.h"

#include <math.h>

#define UNIT 1024.0f
#define SURE_STRENGTH 0.5
#define SURE_AREA_STRENGTH 0.3 /* its many cells tell it better */
#define SURPLUS 1.35	       /* sub-pixels that are all bright come to 1.3 at most */
#define ROUNDS 12

size_t colors_contrast_size(int width, int height)
{
	return ((size_t)width * height + LANES) * sizeof(int16_t);
}

void colors_keep(struct color_field *field, const struct plane *contrast)
{
	typedef int16_t short4 __attribute__((vector_size(8), aligned(2), may_alias));
	int size = plane_size(contrast);

	for (int i = 0; i < size; i += LANES)
		*(short4 *)(field->contrast + i) = __builtin_convertvector(
			__builtin_convertvector(FLOAT4(contrast->values + i) * UNIT, int4), short4);
}

struct plane *colors_contrast(const struct color_field *field, struct box box)
{
	struct plane *contrast = plane_new(box.x_end - box.x, box.y_end - box.y);

	for (int y = box.y; y < box.y_end; y++)
		for (int x = box.x; x < box.x_end; x++)
			AT(contrast, x - box.x, y - box.y) =
				field->contrast[y * field->registration.width + x] / UNIT;
	return contrast;
}

double colors_mean_contrast(const struct color_field *field, struct box box)
{
	double sum = 0;

	for (int y = box.y; y < box.y_end; y++)
		for (int x = box.x; x < box.x_end; x++)
			sum += field->contrast[y * field->registration.width + x];
	return sum / UNIT / box_area(box);
}

static const struct color_field *field_of(const struct color_field *fields, const struct finding *f)
{
	return &fields[__builtin_ctz(f->colors)];
}

/* What is left of a sighting's contrast, less that which its own field shows too. */
static double own_contrast(const struct color_field *fields, const struct finding *f)
{
	return f->contrast - fmax(colors_mean_contrast(field_of(fields, f), f->box), 0);
}

/* The most that the dots of other colours beside one can have passed through its filter. */
static double most_foreign(const struct color_field *fields, const struct findings *sightings,
			   const struct finding *dot)
{
	int filter = __builtin_ctz(dot->colors);
	double light = 0;

	for (const struct finding *f = sightings->list; f < sightings->list + sightings->count; f++)
		if (f->colors != dot->colors && boxes_meet(f->box, dot->box, 1))
			light += f->strength * field_of(fields, f)->lights[filter];
	return light / fields[filter].lights[filter];
}

static bool is_lone_dot(const struct finding *f)
{
	return f->kind == FINDING_BRIGHT_DOT && !f->adjacent;
}

/* The strength that each sighting has in its own colour. Dots give back what they spill. */
static void find_own_strengths(const struct color_field *fields, const struct findings *sightings,
			       double *own)
{
	float contrasts[FINDING_LIMIT] = { 0 }, shares[FINDING_LIMIT][2][SPREAD_REACH + 1] = { 0 };
	const struct finding *list = sightings->list;

	for (int i = 0; i < sightings->count; i++) {
		for (int axis = 0; axis < 2; axis++)
			registration_spread(&field_of(fields, &list[i])->registration, axis,
					    list[i].x, list[i].y, shares[i][axis]);
		contrasts[i] = own_contrast(fields, &list[i]);
		if (list[i].adjacent)
			own[i] = list[i].strength * fmin(contrasts[i] / list[i].contrast, 1);
		else if (is_lone_dot(&list[i]))
			own[i] = 0;
		else
			own[i] = contrasts[i] /
				 (shares[i][box_is_row(list[i].box)][0] - 1.0 / FIELD_WINDOW);
	}
	for (int n = 0; n < ROUNDS * sightings->count; n++) {
		int i = n % sightings->count;
		double rest = contrasts[i], dent = 1.0 / (FIELD_WINDOW * FIELD_WINDOW);

		if (!is_lone_dot(&list[i]))
			continue;
		for (int j = 0; j < sightings->count; j++) {
			int dx = abs(list[j].x - list[i].x), dy = abs(list[j].y - list[i].y);

			if (dx <= SPREAD_REACH && dy <= SPREAD_REACH && j != i &&
			    list[j].colors == list[i].colors && is_lone_dot(&list[j]))
				rest -= own[j] * (shares[i][0][dx] * shares[i][1][dy] - dent);
		}
		own[i] = fmax(rest / (shares[i][0][0] * shares[i][1][0] - dent), 0);
	}
	for (int i = 0; i < sightings->count; i++)
		if (is_lone_dot(&list[i]))
			own[i] = fmax(fmin(own[i], list[i].strength),
				      list[i].strength - most_foreign(fields, sightings, &list[i]));
}

/*
 * A dark sub-pixel vanishes on its own field too, if a bright one of the same pixel fills its
 * place. Black then has less light than all those that seem bright would give.
 */
static bool hides_dark_dot(const struct color_field *fields, const struct findings *sightings,
			   const double *own, int index)
{
	const struct finding *list = sightings->list, *dot = &list[index];
	int filter = __builtin_ctz(dot->colors);
	double light = 0;

	for (int i = 0; i < sightings->count; i++)
		if (is_lone_dot(&list[i]) && list[i].x == dot->x && list[i].y == dot->y &&
		    own[i] >= SURE_STRENGTH / 2)
			light += own_contrast(fields, &list[i]) *
				 field_of(fields, &list[i])->lights[filter];
	return light > SURPLUS * dot->contrast * fields[filter].lights[filter];
}

void colors_sort_bright(const struct color_field fields[PRIMARIES],
			const struct findings *sightings, struct findings *findings)
{
	double own[FINDING_LIMIT];

	findings->crowded |= sightings->crowded;
	find_own_strengths(fields, sightings, own);
	for (int i = 0; i < sightings->count; i++) {
		struct finding finding = sightings->list[i];
		bool best = true;

		for (int j = 0; j < sightings->count; j++) {
			const struct finding *other = &sightings->list[j];

			best &= own[j] * (other->colors == finding.colors ? 0.6 : 1) <= own[i] ||
				j == i ||
				(other->kind != finding.kind && !other->adjacent &&
				 !finding.adjacent) ||
				!boxes_meet(finding.box, other->box, 1);
		}
		if (!best && own[i] < (finding.adjacent ? SURE_AREA_STRENGTH : SURE_STRENGTH))
			continue;
		/* The other fields showed a stuck line as a bright one of their own colour. */
		for (int j = findings->count - 1; finding.kind == FINDING_BRIGHT_LINE && j >= 0;
		     j--) {
			const struct finding *known = &findings->list[j];

			if (known->kind == finding.kind && known->doubts & DOUBT_SEEN_ONCE &&
			    boxes_meet(finding.box, known->box, 2) &&
			    box_is_row(known->box) == box_is_row(finding.box))
				findings_remove(findings, j);
		}
		if (own[i] > finding.strength / 8 && own[i] < 0.7 * finding.strength)
			finding.strength = own[i];
		if (is_lone_dot(&finding) && finding.strength < FINDING_FAINT_DOT)
			finding.doubts |= DOUBT_FAINT;
		if (is_lone_dot(&finding) && hides_dark_dot(fields, sightings, own, i)) {
			struct finding dark = finding;

			dark.kind = FINDING_DARK_DOT;
			dark.doubts = finding.doubts |= DOUBT_UNRESOLVED;
			findings_put(findings, &dark);
		}
		findings_put(findings, &finding);
	}
	findings_drop_rims(findings);
}
