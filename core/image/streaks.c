#include "core/image/streaks.h"

#include "base/memory.h"
#include "core/image/field.h"
#include "core/image/noise.h"
#include "core/image/vector.h"

#include <math.h>
#include <string.h>

#define SEGMENT 16 /* cells along a line that are averaged first */
#define PAIR (2 * SEGMENT)
#define NEIGHBOURS 128	       /* lines that tell the noise of one among them */
#define NOISE_PAIRS 4	       /* of segments, along a tile of the noise */
#define SUSPICION 4.6f	       /* in sigmas, over a stretch whose ends are not yet the line's */
#define LEAST_CONTRAST 0.0025f /* in the cells; a line of 2 % leaves 0.6 to 1.2 % there */
#define FINE_MOIRE 0.15	       /* from half a cycle a pixel */

/*
 * Fine moire looks like faint lines, and hides them. Its frequency is known, so a line is summed
 * with its two neighbours in weights that cancel it, and keep the line's contrast.
 */
static void choose_filter(struct streaks *s, int axis)
{
	const struct registration *r = s->registration;
	float beside = 0, shares[SPREAD_REACH + 1], gain;

	if (s->lit && fabs(r->moire_per_px - 0.5) < FINE_MOIRE)
		beside = 1 / (2 - 2 * cos(2 * M_PI * r->moire_per_px));
	registration_spread(r, axis, r->width / 4.0, r->height / 4.0, shares);
	gain = 1 - 2 * beside * (shares[0] - shares[1]) / (shares[0] - 1.0f / FIELD_WINDOW);
	s->own[axis] = (1 - 2 * beside) / gain;
	s->beside[axis] = beside / gain;
}

static void filter_sums(const struct streaks *s, int axis, struct plane *sums)
{
	for (int y = 0; s->beside[axis] && y < sums->height; y++) {
		float *row = &AT(sums, 0, y), before = row[0];

		for (int x = 1; x < sums->width - 1; x++) {
			float value =
				s->own[axis] * row[x] + s->beside[axis] * (before + row[x + 1]);

			before = row[x];
			row[x] = value;
		}
	}
}

/* Row n holds, for each line, the sum of its first n segments. */
static struct plane *sum_segments(const struct streaks *s, int axis)
{
	int length = streaks_length(s, axis), count = streaks_length(s, !axis);
	struct plane *sums = plane_new(count, (length + SEGMENT - 1) / SEGMENT + 1);

	for (int y = 0; !axis && y < length; y++) {
		float *row = &AT(sums, 0, y / SEGMENT + 1);
		int x = 0;

		if (y % SEGMENT == 0)
			memcpy(row, row - count, count * sizeof(float));
		for (; x + LANES <= count; x += LANES)
			FLOAT4(row + x) += FLOAT4(&AT(s->contrast, x, y));
		for (; x < count; x++)
			row[x] += AT(s->contrast, x, y);
	}
	for (int y = 0; axis && y < count; y++) {
		const float *row = &AT(s->contrast, 0, y);
		float sum = 0;

		for (int x = 0; x < length; x += SEGMENT) {
			if (x + SEGMENT <= length)
				sum += vector_sum(FLOAT4(row + x) + FLOAT4(row + x + 4) +
						  FLOAT4(row + x + 8) + FLOAT4(row + x + 12));
			else
				for (int i = x; i < length; i++)
					sum += row[i];
			AT(sums, y, x / SEGMENT + 1) = sum;
		}
	}
	return sums;
}

static struct plane *measure_noise(const struct plane *sums, int length)
{
	cleanup(free) struct plane *means = plane_new(sums->width, length / PAIR);

	for (int pair = 0; pair < means->height; pair++)
		for (int x = 0; x < means->width; x += LANES)
			FLOAT4(&AT(means, x, pair)) = (FLOAT4(&AT(sums, x, 2 * pair + 2)) -
						       FLOAT4(&AT(sums, x, 2 * pair))) /
						      (float)PAIR;
	return noise_of_tiles(means, NEIGHBOURS, NOISE_PAIRS);
}

/* What shot noise and grain leave in the mean over a stretch. */
static float random_noise(const struct streaks *s, const struct streak *c)
{
	const struct plane *noises = s->noises[c->axis];
	int first = clamp_int(c->first / (PAIR * NOISE_PAIRS), 0, noises->height - 1);
	int last = clamp_int((c->end - 1) / (PAIR * NOISE_PAIRS), first, noises->height - 1);
	float sum = 0;

	for (int i = first; i <= last; i++)
		sum += AT(noises, c->position / NEIGHBOURS, i) *
		       AT(noises, c->position / NEIGHBOURS, i);
	return sqrtf(sum / (last - first + 1) * PAIR / (c->end - c->first));
}

/* The means of the lines around a streak, over its whole segments. Returns the first's place. */
static int neighbours_of(const struct streaks *s, const struct streak *c, float means[NEIGHBOURS])
{
	const struct plane *sums = s->sums[c->axis];
	int at = clamp_int(c->position - NEIGHBOURS / 2, 0, sums->width - NEIGHBOURS);
	int first = c->first / SEGMENT, end = (c->end + SEGMENT - 1) / SEGMENT;
	float scale =
		1.0f / (clamp_int(end * SEGMENT, 0, streaks_length(s, c->axis)) - first * SEGMENT);

	for (int i = 0; i < NEIGHBOURS; i += LANES)
		FLOAT4(means + i) =
			(FLOAT4(&AT(sums, at + i, end)) - FLOAT4(&AT(sums, at + i, first))) * scale;
	return at;
}

/* Moire does not average out along a line. The neighbours show it, but are few, so count less. */
float streaks_noise(const struct streaks *s, const struct streak *c)
{
	float means[NEIGHBOURS];

	neighbours_of(s, c, means);
	return fmaxf(fmaxf(random_noise(s, c), 0.8f * values_spread(means, NEIGHBOURS)), 1e-6f);
}

/* Notes the lines around `stretch` that stand out over it, and are the crest of their blur. */
static void compare(struct streaks *s, struct streak stretch)
{
	float means[NEIGHBOURS],
		least = fmaxf(SUSPICION * random_noise(s, &stretch), LEAST_CONTRAST);
	int at = neighbours_of(s, &stretch, means);
	int4 any = { 0 };

	for (int i = 0; i < NEIGHBOURS; i += LANES)
		any |= FLOAT4(means + i) * FLOAT4(means + i) > least * least;
	if (!(any[0] | any[1] | any[2] | any[3]))
		return;
	for (int i = 0; i < NEIGHBOURS && s->count < STREAK_LIMIT; i++) {
		if ((s->lit ? fabsf(means[i]) : means[i]) < least ||
		    (i > 0 && means[i - 1] / means[i] > 1) ||
		    (i + 1 < NEIGHBOURS && means[i + 1] / means[i] > 1))
			continue;
		stretch.noise = stretch.noise ? stretch.noise : streaks_noise(s, &stretch);
		if (fabsf(means[i]) > SUSPICION * stretch.noise)
			s->list[s->count++] =
				(struct streak){ stretch.axis, at + i,	 stretch.first,
						 stretch.end,  means[i], stretch.noise };
	}
}

/* Over stretches of every doubled length, longest first, each overlapping the last by half. */
static void scan(struct streaks *s, int axis)
{
	int length = streaks_length(s, axis), segments = (length + SEGMENT - 1) / SEGMENT;
	int last = streaks_length(s, !axis) - 1;

	free(s->sums[axis]);
	free(s->noises[axis]);
	s->sums[axis] = sum_segments(s, axis);
	filter_sums(s, axis, s->sums[axis]);
	s->noises[axis] = measure_noise(s->sums[axis], length);
	for (int span = segments; span >= 2; span = span > 2 ? (span + 1) / 2 : 0)
		for (int start = 0; start < segments - span + span / 2; start += span / 2) {
			int first = clamp_int(start, 0, segments - span);

			for (int line = 0; line <= last; line += NEIGHBOURS)
				compare(s,
					(struct streak){
						axis, clamp_int(line + NEIGHBOURS / 2, 0, last),
						first * SEGMENT,
						clamp_int((first + span) * SEGMENT, 0, length) });
		}
}

static int clearer_first(const void *first, const void *second)
{
	const struct streak *a = first, *b = second;
	float lead = fabsf(a->contrast) / a->noise - fabsf(b->contrast) / b->noise;

	return (lead < 0) - (lead > 0);
}

struct streaks *streaks_new(struct plane *contrast, const struct registration *registration,
			    bool lit)
{
	/* The list is large, and is left untouched until it is needed. */
	struct streaks *s =
		memset(xreallocarray(NULL, 1, sizeof(*s)), 0, offsetof(struct streaks, list));

	s->contrast = contrast;
	s->registration = registration;
	s->lit = lit;
	choose_filter(s, 0);
	choose_filter(s, 1);
	return s;
}

void streaks_free(struct streaks *streaks)
{
	for (int axis = 0; streaks && axis < 2; axis++) {
		free(streaks->sums[axis]);
		free(streaks->noises[axis]);
	}
	free(streaks);
}

void streaks_scan(struct streaks *streaks)
{
	streaks->count = 0;
	scan(streaks, 0);
	scan(streaks, 1);
	qsort(streaks->list, streaks->count, sizeof(*streaks->list), clearer_first);
}
