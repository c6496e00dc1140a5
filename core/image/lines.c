#include "core/image/lines.h"

#include "base/memory.h"
#include "core/image/field.h"
#include "core/image/streaks.h"

#include <math.h>
#include <string.h>

#define SIGNIFICANCE 6.8
#define REACH 7		     /* of a line's blur and of the dent that it makes in the local mean */
#define LEAST_STRENGTH 0.012 /* moire can line up into a streak that is fainter */
#define LEAST_BRIGHT_AT_EDGE                                                                       \
	0.035 /* a shadow lifts what is beside it; black shows fainter ones                        \
	       */
#define STRONG_CONTRAST 0.12f
#define LEAST_DOT_CONTRAST 0.1f
#define EDGE_BAND 48 /* cells along an edge, where a bezel's shadow lies or the backlight falls */
#define SIDE 2	     /* the nearest cells that are clear of a line's blur */
#define DEEPEST_SHADOW 0.3 /* as the strength of a line that it could be taken for */

/* Of a streak's contrast: over the higher of its two sides, and over their mean. */
struct relief {
	float over_both, over_mean;
};

struct hunt {
	struct streaks *streaks;
	struct line_result *result;
	float *values; /* room for one line */
	bool *dented;  /* likewise: find_dents() */
};

static float median_along(const struct hunt *h, const struct streak *c, int position)
{
	for (int i = c->first; i < c->end; i++)
		h->values[i - c->first] = streaks_filtered(h->streaks, c->axis, position, i);
	return values_median(h->values, c->end - c->first);
}

static float plain_median(const struct hunt *h, const struct streak *c, int position)
{
	for (int i = c->first; i < c->end; i++)
		h->values[i - c->first] = *streaks_cell(h->streaks, c->axis, position, i);
	return values_median(h->values, c->end - c->first);
}

/* Marks the cells of a line whose local mean holds a dot of the other sign, which lifts them. */
static void find_dents(const struct hunt *h, const struct streak *c, float reach)
{
	int length = streaks_length(h->streaks, c->axis),
	    last = streaks_length(h->streaks, !c->axis) - 1;
	int low = clamp_int(c->position - FIELD_MARGIN - 1, 0, last);
	int high = clamp_int(c->position + FIELD_MARGIN + 1, 0, last);
	float sign = copysignf(1, c->contrast), least = fmaxf(reach, LEAST_DOT_CONTRAST);

	memset(h->dented, false, length);
	for (int along = 0; along < length; along++)
		for (int at = low; at <= high; at++)
			if (-sign * *streaks_cell(h->streaks, c->axis, at, along) > least) {
				int first = clamp_int(along - FIELD_MARGIN, 0, length);

				memset(h->dented + first, true,
				       clamp_int(along + FIELD_MARGIN + 1, 0, length) - first);
				break;
			}
}

/* A cell of the line, held within `reach` of the line's contrast, so that a dot counts little. */
static float held(const struct hunt *h, const struct streak *c, int along, float reach)
{
	float away =
		(h->dented[along] ? 0 : streaks_filtered(h->streaks, c->axis, c->position, along)) -
		c->contrast;

	return c->contrast + (away < -reach ? -reach : away > reach ? reach : away);
}

/* Moves one end to where the cells stop being nearer to the line's contrast than to none. */
static int find_end(const struct hunt *h, const struct streak *c, int way, float reach)
{
	int best = (c->first + c->end) / 2;
	float sum = 0, most = 0;

	for (int i = best; i >= 0 && i < streaks_length(h->streaks, c->axis); i += way) {
		sum += held(h, c, i, reach) / c->contrast - 0.5f;
		if (sum > most) {
			most = sum;
			best = i;
		}
	}
	return best;
}

/* A dot, or what is left of a line that was taken out, does not move the median. */
static bool trace(const struct hunt *h, struct streak *c)
{
	float median = median_along(h, c, c->position), reach;
	int length = streaks_length(h->streaks, c->axis);
	/* A faint line that seems to end just short of the edge is taken to reach it. */
	int slack = fabsf(median) > STRONG_CONTRAST ? 2 : 4;

	if (median / c->contrast < 0.5f)
		return false;
	reach = 3 * values_spread(h->values, c->end - c->first) + fabsf(median);
	c->contrast = median;
	find_dents(h, c, reach);
	for (int round = 0; round < 3; round++) {
		int first = find_end(h, c, -1, reach);
		float sum = 0;

		c->end = find_end(h, c, 1, reach) + 1;
		c->first = first < slack ? 0 : first;
		c->end = c->end > length - slack ? length : c->end;
		for (int i = c->first; i < c->end; i++)
			sum += held(h, c, i, reach);
		c->contrast = sum / (c->end - c->first);
		if (c->end - c->first < LINE_LEAST_LENGTH || !(c->contrast / median > 0.2f))
			return false;
	}
	return median_along(h, c, c->position) / c->contrast > 0.6f;
}

/* The local mean holds a ninth of the line. */
static double strength_of(const struct hunt *h, const struct streak *c, float contrast)
{
	const struct surface *share = &h->streaks->registration->share[c->axis];
	int middle = (c->first + c->end) / 2;

	return contrast / (fmax(c->axis ? surface_at(share, middle, c->position) :
					  surface_at(share, c->position, middle),
				0.3) -
			   1.0 / FIELD_WINDOW);
}

static int depth_of(const struct hunt *h, const struct streak *c)
{
	return clamp_int(c->position, 0, streaks_length(h->streaks, !c->axis) - 1 - c->position);
}

/*
 * Light that falls toward an edge makes broad streaks: dark ones in the fall, and bright ones where
 * it begins. So there a faint streak counts only by what it has over the lines on each side of it.
 * The levelled cells tell nothing of those.
 */
static struct relief relief_of(const struct hunt *h, const struct streak *c)
{
	int depth = depth_of(h, c);
	float own = fabsf(c->contrast), sides[2];

	if (!h->streaks->lit || depth >= EDGE_BAND || strength_of(h, c, own) >= DEEPEST_SHADOW)
		return (struct relief){ own, own };
	if (depth - SIDE < FIELD_EDGE_DEPTH)
		return (struct relief){ 0, 0 };
	for (int i = 0; i < 2; i++)
		sides[i] = copysignf(1, c->contrast) *
			   median_along(h, c, c->position + (i ? SIDE : -SIDE));
	return (struct relief){ own - fmaxf(fmaxf(sides[0], sides[1]), 0),
				own - fmaxf((sides[0] + sides[1]) / 2, 0) };
}

static bool is_broad(const struct hunt *h, const struct streak *c)
{
	return relief_of(h, c).over_both < fabsf(c->contrast) / 3;
}

static double least_strength(const struct hunt *h, const struct streak *c)
{
	bool may_be_lift = h->streaks->lit && c->contrast > 0 && depth_of(h, c) < EDGE_BAND;

	return may_be_lift ? LEAST_BRIGHT_AT_EDGE : LEAST_STRENGTH;
}

static bool confirm(const struct hunt *h, struct streak *c)
{
	double needed, height;
	struct relief relief;

	/* A shadow gives a streak for every stretch, and tracing them all is slow. */
	if (is_broad(h, c) || !trace(h, c))
		return false;
	c->noise = streaks_noise(h->streaks, c);
	/* The shorter a line, the more places it has, and the more chances the noise. */
	needed = sqrt(SIGNIFICANCE * SIGNIFICANCE +
		      3 * log((double)streaks_length(h->streaks, c->axis) / (c->end - c->first)));
	relief = relief_of(h, c);
	height = fmin(relief.over_both / (needed * c->noise),
		      strength_of(h, c, relief.over_mean) / least_strength(h, c));
	if (height <= 1)
		h->result->nearest = fmax(h->result->nearest, height);
	return height > 1;
}

/* Whether moire or the blur's tails could have left this beside a line that is known. */
static bool is_echo(const struct line *lines, int count, const struct line *line)
{
	for (const struct line *known = lines; known < lines + count; known++) {
		struct box near = box_grow(known->box, REACH, INT32_MAX, INT32_MAX);
		bool within = box_holds(near, line->box.x, line->box.y) &&
			      box_holds(near, line->box.x_end - 1, line->box.y_end - 1);
		bool on = box_holds(known->box, (line->box.x + line->box.x_end) / 2,
				    (line->box.y + line->box.y_end) / 2);

		if (within && (on || fabs(line->strength) < 0.3 * fabs(known->strength)))
			return true;
	}
	return false;
}

/* Moire makes a strong line uneven, and its ends dent the local mean: neither is a dot. */
static void blank(const struct hunt *h, const struct streak *c)
{
	for (int i = c->first - REACH; i < c->end + REACH; i++) {
		bool at_end = (c->first && i < c->first + REACH) ||
			      (c->end < streaks_length(h->streaks, c->axis) && i >= c->end - REACH);
		int reach = at_end ? REACH : 2;

		for (int at = c->position - reach; at <= c->position + reach; at++)
			if (i >= 0 && i < streaks_length(h->streaks, c->axis) && at >= 0 &&
			    at < streaks_length(h->streaks, !c->axis))
				*streaks_cell(h->streaks, c->axis, at, i) = 0;
	}
}

/* Takes the line out, and lists it and each neighbour that is as much a line. */
static void extract(struct hunt *h, const struct streak *c)
{
	struct line_result *result = h->result;
	/* The outermost cells share one local mean, so there the dent reaches further. */
	int last = streaks_length(h->streaks, !c->axis) - 1;
	int low = c->position <= REACH + FIELD_MARGIN ? 0 : c->position - REACH;
	int high = c->position >= last - REACH - FIELD_MARGIN ? last : c->position + REACH;
	float profile[2 * REACH + FIELD_MARGIN + 1];
	bool shaded[ARRAY_SIZE(profile)];

	for (int at = low; at <= high; at++) {
		struct streak beside = *c;

		beside.position = at;
		beside.contrast = profile[at - low] =
			at == c->position ? c->contrast : median_along(h, c, at);
		/* The filter against moire smears a line, and a strong one does not need it. */
		if (at != c->position && fabsf(c->contrast) > STRONG_CONTRAST)
			profile[at - low] = c->contrast * plain_median(h, c, at) /
					    plain_median(h, c, c->position);
		shaded[at - low] = is_broad(h, &beside);
	}
	for (int at = low; at <= high; at++) {
		float median = plain_median(h, c, at);

		for (int i = c->first; i < c->end; i++)
			*streaks_cell(h->streaks, c->axis, at, i) -= median;
	}
	for (int i = 0; i <= 2 * REACH && result->count < LINE_LIMIT; i++) {
		int at = c->position + (i % 2 ? (i + 1) / 2 : -i / 2);
		struct line line = { c->axis ? (struct box){ c->first, at, c->end, at + 1 } :
					       (struct box){ at, c->first, at + 1, c->end } };

		if (at < low || at > high ||
		    (i &&
		     profile[at - low] / c->contrast < 0.7f + 2 * c->noise / fabsf(c->contrast)))
			continue;
		line.contrast = profile[at - low];
		line.strength = strength_of(h, c, line.contrast);
		if (!is_echo(result->lines, result->count, &line) && !(i && shaded[at - low]))
			result->lines[result->count++] = line;
	}
	if (fabsf(c->contrast) > STRONG_CONTRAST)
		blank(h, c);
}

void lines_find(struct plane *contrast, const struct registration *registration, bool lit,
		struct line_result *result)
{
	cleanup(free) float *values = xcalloc(contrast->width + contrast->height, sizeof(float));
	cleanup(free) bool *dented = xcalloc(contrast->width + contrast->height, sizeof(bool));
	cleanup(streaks_free) struct streaks *streaks = streaks_new(contrast, registration, lit);
	struct hunt h = { streaks, result, values, dented };

	/* Strong lines hide faint ones, so look again for as long as some are found. */
	for (int round = 0, before = -1; round < 8 && result->count > before; round++) {
		before = result->count;
		streaks_scan(streaks);
		for (int i = 0; i < streaks->count && result->count < LINE_LIMIT; i++)
			if (confirm(&h, &streaks->list[i]))
				extract(&h, &streaks->list[i]);
	}
}
