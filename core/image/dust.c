#include "core/image/dust.h"

#include "base/memory.h"
#include "core/image/closeup.h"
#include "core/image/field.h"
#include "core/image/noise.h"
#include "core/image/vector.h"

#include <math.h>
#include <string.h>

#define WHOLE_DOT 0.7
#define SHINE_SIGMAS 7
#define LEAST_SHINE 0.006f /* of a lit cell */
#define OUTLINE 0.25f	   /* of a speck's brightest cell */
#define SPECK_SIDE_LIMIT 32
#define APRON 3
#define IMBALANCE 0.2	  /* how far one colour's loss to a speck is from the mean, in sub-pixels */
#define SHAPE_ERROR 0.06  /* between a speck's shine and its shadow, in sub-pixels */
#define SHIFT 0.15	  /* between them, in pixels: a speck shines most on the side of the lamp */
#define LEAST_LOSS 0.2	  /* in sub-pixels of all colours. A speck that takes less is not listed */
#define DOT_STRENGTH 0.72 /* a small speck can take half of one sub-pixel, and nothing else */
#define DOT_SIGMAS 4.5f
#define DOT_COUNT_LIMIT 8

/*
 * A speck, and the three fields around it. A vector has each field's cells in turn, weighted by
 * their noise, and then values that hold the colours' losses together, and the shifts small.
 */
struct speck {
	const struct color_field *fields;
	struct box core, box;
	int area, length;
	float weights[PRIMARIES];
	float *dimming, *shapes[PRIMARIES]; /* vectors; a shape takes one sub-pixel's light */
	float *shifts[2];		    /* what moving the shapes by a pixel adds to them */
};

static float deepest_dip(const struct color_field *field, struct box box)
{
	const struct registration *r = &field->registration;
	cleanup(free) struct plane *near =
		colors_contrast(field, box_grow(box, 0, r->width, r->height));

	return -values_rank(near->values, plane_size(near), 0);
}

static bool dims_all(const struct color_field *fields, const struct finding *f)
{
	struct box near = { f->box.x - 1, f->box.y, f->box.x_end + 1, f->box.y_end };
	double strengths[PRIMARIES], strongest = 0;

	for (int i = 0; i < PRIMARIES; i++) {
		double dip = deepest_dip(&fields[i], near);

		if (dip < 3 * fields[i].noise)
			return false;
		strengths[i] = dip / registration_dip(&fields[i].registration, f->x, f->y);
		strongest = fmax(strongest, strengths[i]);
	}
	return fmin(fmin(strengths[0], strengths[1]), strengths[2]) > 0.3 * strongest;
}

static bool block_dims_all(const struct color_field *fields, const struct finding *f)
{
	double least = INFINITY, most = 0;

	for (int i = 0; i < PRIMARIES; i++) {
		least = fmin(least, -colors_mean_contrast(&fields[i], f->box));
		most = fmax(most, -colors_mean_contrast(&fields[i], f->box));
	}
	return f->colors == ALL_PRIMARIES || least > 0.3 * most;
}

/* Dead sub-pixels are whole. The rim of a speck is not, and takes in all that it touches. */
static bool is_ragged(const struct finding *f)
{
	return f->strength < WHOLE_DOT || f->doubts & DOUBT_UNRESOLVED;
}

static int pixels_of(const struct finding *f)
{
	return f->adjacent ? f->adjacent : clamp_int(box_area(f->box), 1, 2);
}

/* DOUBT_UNRESOLVED stands for two, which the operator may correct. More must be counted. */
static void join_pixels(struct finding *f, const struct finding *other)
{
	int count = pixels_of(f) + pixels_of(other);

	box_join(&f->box, other->box);
	count = clamp_int(count, 1, box_area(f->box));
	f->adjacent = count > 2 ? count : 0;
}

void dust_doubt(const struct color_field fields[PRIMARIES], struct findings *findings)
{
	for (struct finding *f = findings->list; f < findings->list + findings->count; f++)
		if (f->kind == FINDING_DARK_DOT &&
		    (f->adjacent ? block_dims_all(fields, f) : dims_all(fields, f)))
			f->doubts |= DOUBT_DUST;
	for (int i = 0; i < findings->count; i++)
		for (int j = i + 1; j < findings->count; j++) {
			struct finding *f = &findings->list[i];
			const struct finding *other = &findings->list[j];

			if (!(f->doubts & other->doubts & DOUBT_DUST) ||
			    !boxes_meet(f->box, other->box, 1) ||
			    !(is_ragged(f) || is_ragged(other)))
				continue;
			join_pixels(f, other);
			f->colors |= other->colors;
			f->doubts |= DOUBT_UNRESOLVED;
			f->doubts &= other->doubts | ~DOUBT_FAINT;
			f->strength = fmax(f->strength, other->strength);
			findings_remove(findings, j);
			j = i;
		}
}

/* Takes out the haze of the panel's surface, and the bezel's shine along an edge. */
static void remove_medians(struct plane *cells)
{
	cleanup(free) float *values = xcalloc(cells->width + cells->height, sizeof(float));

	/* Twice, since the shine of one edge lifts the medians that cross it. */
	for (int round = 0; round < 4; round++) {
		int axis = round % 2, count = axis ? cells->height : cells->width,
		    step = axis ? cells->width : 1;

		for (int line = 0; line < plane_size(cells) / count; line++) {
			float *first = axis ? &AT(cells, line, 0) : &AT(cells, 0, line), median;

			for (int i = 0; i < count; i++)
				values[i] = first[i * step];
			median = values_median(values, count);
			for (int i = 0; i < count; i++)
				first[i * step] -= median;
		}
	}
}

/* The shadow that the speck would cast on one field, from its shine through the same filter. */
static void measure_shape(struct speck *s, const struct view *view, float *shape)
{
	int width = s->box.x_end - s->box.x, height = s->box.y_end - s->box.y;
	int margin = FIELD_MARGIN + (width + height) / 8;
	cleanup(free) struct plane *cells = plane_new(width + 2 * margin, height + 2 * margin);
	float peak = 0, sum = 0;

	cells_sample(view, s->box.x - margin, s->box.y - margin, cells);
	remove_medians(cells);
	for (int i = 0; i < s->area; i++)
		peak = fmaxf(peak, AT(cells, margin + i % width, margin + i / width));
	for (int i = 0; i < s->area; i++) {
		int x = margin + i % width, y = margin + i / width;

		shape[i] = AT(cells, x, y);
		/* The noise of the cells around a small speck could cancel all of its light. */
		sum += shape[i] > peak / 20 ? shape[i] : 0;
		for (int v = y - FIELD_MARGIN; v <= y + FIELD_MARGIN; v++)
			for (int u = x - FIELD_MARGIN; u <= x + FIELD_MARGIN; u++)
				shape[i] -= AT(cells, u, v) / (FIELD_WINDOW * FIELD_WINDOW);
	}
	for (int i = 0; i < s->area; i++)
		shape[i] = sum > 0 ? shape[i] * s->weights[view->filter] / sum : 0;
}

static void measure_shifts(struct speck *s, double loss)
{
	int width = s->box.x_end - s->box.x;

	for (int axis = 0; axis < 2; axis++) {
		float *shift = s->shifts[axis] = s->dimming + (1 + PRIMARIES + axis) * s->length;
		int step = axis ? width : 1, last = (axis ? s->area / width : width) - 1;

		for (int i = 0; i < PRIMARIES * s->area; i++) {
			const float *shape = s->shapes[i / s->area] + i;
			int at = axis ? i % s->area / width : i % width;

			shift[i] = at > 0 && at < last ? (shape[step] - shape[-step]) / 2 : 0;
		}
		shift[PRIMARIES * (s->area + 1) + axis] = 1 / (SHIFT * fmax(loss, LEAST_LOSS));
	}
}

static void measure_speck(struct speck *s, const struct view *views)
{
	double loss = 0;

	s->area = (s->box.x_end - s->box.x) * (s->box.y_end - s->box.y);
	s->length = (PRIMARIES * (s->area + 1) + 2 + LANES - 1) & -LANES;
	s->dimming = xcalloc((1 + PRIMARIES + 2) * s->length, sizeof(float));
	for (int color = 0; color < PRIMARIES; color++) {
		cleanup(free) struct plane *contrast = colors_contrast(&s->fields[color], s->box);
		double dip = registration_dip(&s->fields[color].registration, s->core.x, s->core.y);
		float *dimming = s->dimming + color * s->area, *shape;

		/* A dot's cells then have a length of 1 for each sigma of its strength. */
		s->weights[color] =
			1 / (hypot(s->fields[color].noise / dip, SHAPE_ERROR) * sqrt(dip / 2));
		for (int i = 0; i < s->area; i++)
			dimming[i] = -contrast->values[i] * s->weights[color];
		shape = s->shapes[color] = s->dimming + (1 + color) * s->length;
		measure_shape(s, &views[color], shape + color * s->area);
		loss += vector_dot(shape, s->dimming, s->length) /
			(vector_dot(shape, shape, s->length) + 1e-9f) / PRIMARIES;
	}
	for (int color = 0; color < PRIMARIES; color++)
		for (int i = 0; i < PRIMARIES; i++)
			s->shapes[color][PRIMARIES * s->area + i] =
				((i == color) - 1.0 / PRIMARIES) /
				(IMBALANCE + 0.02 * fmax(loss, 0));
	measure_shifts(s, loss);
}

/* What dead sub-pixels of these colours would take from the fields. */
static float *image_of_dot(const struct speck *s, int x, int y, unsigned colors, float *image)
{
	int width = s->box.x_end - s->box.x;

	memset(image, 0, s->length * sizeof(float));
	for (int color = 0; color < PRIMARIES; color++) {
		float shares[2][SPREAD_REACH + 1];

		if (!(colors & 1u << color))
			continue;
		for (int axis = 0; axis < 2; axis++)
			registration_spread(&s->fields[color].registration, axis, x, y,
					    shares[axis]);
		for (int i = 0; i < s->area; i++) {
			int dx = abs(s->box.x + i % width - x), dy = abs(s->box.y + i / width - y);
			float share = dx <= SPREAD_REACH && dy <= SPREAD_REACH ?
					      shares[0][dx] * shares[1][dy] :
					      0;

			if (dx <= FIELD_MARGIN && dy <= FIELD_MARGIN)
				image[color * s->area + i] =
					(share - 1.0f / (FIELD_WINDOW * FIELD_WINDOW)) *
					s->weights[color];
		}
	}
	return image;
}

/* The dead sub-pixel or pixel that best explains what is left. Its strength is 0 if none does. */
static struct finding best_dot(const struct speck *s, const struct basis *basis, const float *rest,
			       float *image)
{
	static const unsigned choices[] = { 1, 2, 4, ALL_PRIMARIES };
	struct finding best = { FINDING_DARK_DOT, .doubts = DOUBT_DUST };
	int width = s->box.x_end - s->box.x;
	float most = DOT_SIGMAS * DOT_SIGMAS;

	for (int i = 0; i < s->area; i++)
		for (size_t choice = 0; choice < ARRAY_SIZE(choices); choice++) {
			int x = s->box.x + i % width, y = s->box.y + i / width;
			int color = __builtin_ctz(choices[choice]);
			float along, norm;

			if (s->dimming[color * s->area + i] <
			    2 * s->fields[color].noise * s->weights[color])
				continue;
			basis_remove(basis, image_of_dot(s, x, y, choices[choice], image));
			along = vector_dot(image, rest, s->length);
			norm = vector_dot(image, image, s->length);
			if (along <= DOT_STRENGTH * norm || along * along <= most * norm)
				continue;
			most = along * along / norm;
			best.x = x;
			best.y = y;
			best.colors = choices[choice];
			best.strength = fmin(along / norm, 1);
		}
	best.box = (struct box){ best.x, best.y, best.x + 1, best.y + 1 };
	return best;
}

/* Finds the dots that the speck cannot explain. Returns their number. */
static int find_dots(const struct speck *s, struct finding dots[DOT_COUNT_LIMIT])
{
	cleanup(free) float *rest = xcalloc(2 * s->length, sizeof(float));
	float *image = rest + s->length;
	struct basis basis = { s->length };
	int count = 0;

	memcpy(rest, s->dimming, s->length * sizeof(float));
	for (int color = 0; color < PRIMARIES; color++)
		basis_add(&basis, memcpy(image, s->shapes[color], s->length * sizeof(float)));
	for (int axis = 0; axis < 2; axis++)
		basis_add(&basis, memcpy(image, s->shifts[axis], s->length * sizeof(float)));
	for (; count < DOT_COUNT_LIMIT; count++) {
		struct finding *dot = &dots[count];

		basis_remove(&basis, rest);
		*dot = best_dot(s, &basis, rest, image);
		if (!dot->strength)
			break;
		basis_add(&basis, image_of_dot(s, dot->x, dot->y, dot->colors, image));
	}
	free(basis.units);
	return count;
}

/* The light that the speck takes from all three fields, in sub-pixels. */
static double loss_of(const struct speck *s)
{
	double along = 0, norm = 1e-9;

	for (int color = 0; color < PRIMARIES; color++) {
		along += vector_dot(s->shapes[color], s->dimming, s->length);
		for (int other = 0; other < PRIMARIES; other++)
			norm += vector_dot(s->shapes[color], s->shapes[other], s->length);
	}
	return PRIMARIES * along / norm;
}

/* Lists it with a crop of its first colour's field. */
static void put(const struct color_field *fields, struct finding f, struct findings *findings)
{
	const struct color_field *field = &fields[__builtin_ctz(f.colors)];
	struct box own = f.box;
	struct box box =
		box_grow(own, CROP_SIDE / 2, field->registration.width, field->registration.height);
	cleanup(free) struct plane *near = colors_contrast(field, box);

	f.box = (struct box){ own.x - box.x, own.y - box.y, own.x_end - box.x, own.y_end - box.y };
	finding_take_crop(&f, near, 1, 0);
	f.box = own;
	findings_put(findings, &f);
}

static void settle_speck(struct speck *s, const struct view *views, struct findings *findings)
{
	const struct registration *r = &s->fields[0].registration;
	struct box touched = box_grow(s->core, 1, r->width, r->height), hidden = s->core;
	struct box inner = { 1, 1, r->width - 1, r->height - 1 };
	struct finding dots[DOT_COUNT_LIMIT];
	bool replaces = false;
	double loss;
	int count;

	s->box = box_grow(s->core, APRON, r->width, r->height);
	measure_speck(s, views);
	count = find_dots(s, dots);
	loss = loss_of(s);
	free(s->dimming);
	for (int i = findings->count - 1; i >= 0; i--) {
		struct finding *f = &findings->list[i];
		bool is_joined = f->box.x_end - f->box.x > 1 || f->box.y_end - f->box.y > 1;

		if (f->kind != FINDING_DARK_DOT ||
		    !boxes_meet(f->box, is_joined ? touched : s->core, 0))
			continue;
		if (loss >= LEAST_LOSS && box_is_within(f->box, s->box) &&
		    count < DOT_COUNT_LIMIT) {
			/* So that nothing that was dark is left outside of every finding. */
			box_join(&hidden, f->box);
			findings_remove(findings, i);
			replaces = true;
		}
	}
	for (int i = 0; replaces && i < count; i++)
		put(s->fields, dots[i], findings);
	/* On the very edge, the bezel shines and casts a shadow as a small speck does. */
	if (replaces || (loss >= LEAST_LOSS && box_is_within(s->core, inner)))
		put(s->fields,
		    (struct finding){ FINDING_DUST, (s->core.x + s->core.x_end) / 2,
				      (s->core.y + s->core.y_end) / 2, hidden, ALL_PRIMARIES,
				      .strength = fmin(loss / PRIMARIES, 1) },
		    findings);
}

/* The cells of a shining group that reach a share of its brightest. */
static struct box outline(const struct plane *shine, const int *members, int count)
{
	struct box core = { 0 };
	float peak = 0;

	for (int i = 0; i < count; i++)
		peak = fmaxf(peak, shine->values[members[i]]);
	for (int i = 0; i < count; i++)
		if (shine->values[members[i]] >= OUTLINE * peak)
			box_add(&core, members[i] % shine->width, members[i] / shine->width);
	return core;
}

static bool is_beside(const unsigned char *shines, int width, int height, struct box box)
{
	box = box_grow(box, 1, width, height);
	for (int y = box.y; y < box.y_end; y++)
		if (memchr(shines + y * width + box.x, 1, box.x_end - box.x))
			return true;
	return false;
}

void dust_settle(const struct color_field fields[PRIMARIES], const struct view views[PRIMARIES],
		 const struct plane *shine, struct findings *findings)
{
	int width = shine->width, height = shine->height, size = width * height;
	cleanup(free) struct plane *noises = noise_of_tiles(shine, 64, 64);
	cleanup(free) unsigned char *open = xcalloc(size, 1);
	cleanup(free) int *members = xreallocarray(NULL, size, sizeof(int));
	float least = fmaxf(SHINE_SIGMAS * values_median(noises->values, plane_size(noises)),
			    LEAST_SHINE);

	for (int i = 0; i < size; i++)
		if (shine->values[i] > least)
			open[i] = 1;
	for (struct finding *f = findings->list; f < findings->list + findings->count; f++)
		if (f->kind == FINDING_DARK_DOT)
			f->doubts = (f->doubts & ~DOUBT_DUST) |
				    (is_beside(open, width, height, f->box) ? DOUBT_DUST : 0);
	for (unsigned char *at = open;
	     !findings->crowded && (at = memchr(at, 1, open + size - at));) {
		struct speck speck = { fields };

		if (views->cancel && cancel_raised(views->cancel))
			return;
		members[0] = (int)(at - open);
		speck.core = outline(shine, members, plane_flood(open, width, height, members, 1));
		if (speck.core.x_end - speck.core.x <= SPECK_SIDE_LIMIT &&
		    speck.core.y_end - speck.core.y <= SPECK_SIDE_LIMIT &&
		    !closeup_is_blink(&views[PRIMARY_GREEN], &fields[PRIMARY_GREEN].registration,
				      speck.core))
			settle_speck(&speck, views, findings);
	}
}
