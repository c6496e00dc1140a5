#include "core/image/look-alikes.h"

#include "core/image/retouch.h"

#include <math.h>
#include <stdlib.h>

#define LEAST_PROMINENCE 3.6
#define LEAST_PIXELS 20 /* of a mark in a crop, where hot pixels may have been smeared */
#define LEAST_PANEL_PIXELS 4
#define STREAK_PEAK 0.03 /* what is stronger along a side is a mark, unless it is straight */
#define JPEG_PIXELS 64	 /* of one block */
/* Of a whole panel. */
#define DARK_CORNER 0.16 /* the deepest that is the backlight's */
#define BRIGHT_CORNER 0.035
#define LEFT_OVER 0.45	    /* the most of a fall, after it has been taken out */
#define STEEP_PER_MM 0.0012 /* a gentler mark may be one of the backlight's waves */
#define GENTLE_PER_MM 0.0005
#define RIPPLE_SAMPLES 101
#define GENTLE_PEAK 0.018
#define WAVE_MM 45.0 /* no crest of a wave has a smaller side */

/* A hot pixel that a lens or a codec has smeared is much stronger in the picture than in a band. */
bool looks_like_point(const struct scales *scales, const struct blob *blob)
{
	return blob->scale == scales->scale && blob->count < 80 &&
	       scales->levels[0]->values[blob->peak] / blob->amplitude > 4.5;
}

/* The least and the most distance of a mark's pixels from the panel's edges. */
static void measure_depths(const struct outline *o, int ret_depths[2])
{
	int width = o->smooth->width, height = o->smooth->height;

	ret_depths[0] = width;
	ret_depths[1] = 0;
	for (int i = 0; i < o->count; i++) {
		int x = o->members[i] % width, y = o->members[i] / width;
		int depth = clamp_int(x < width - 1 - x ? x : width - 1 - x, 0,
				      y < height - 1 - y ? y : height - 1 - y);

		ret_depths[0] = depth < ret_depths[0] ? depth : ret_depths[0];
		ret_depths[1] = depth >= ret_depths[1] ? depth + 1 : ret_depths[1];
	}
	ret_depths[0] <<= o->level;
	ret_depths[1] <<= o->level;
}

static float range_of_relief(const struct setting *s, struct box box)
{
	float least = INFINITY, most = -INFINITY;

	for (int y = box.y / 2; y < (box.y_end + 1) / 2; y++)
		for (int x = box.x / 2; x < (box.x_end + 1) / 2; x++) {
			float value = AT(s->relief, x, y);

			least = value < least ? value : least;
			most = value > most ? value : most;
		}
	return most - least;
}

/* How much the light changes over a mark's length, along the nearest edge and at the mark's depth.
 */
static float ripple_beside(const struct outline *o)
{
	int width = o->smooth->width, height = o->smooth->height;
	int x = o->peak_index % width, y = o->peak_index / width;
	bool row = fmin(y, height - 1 - y) < fmin(x, width - 1 - x);
	int lag = row ? o->box.x_end - o->box.x : o->box.y_end - o->box.y;
	int room = (row ? width : height) - lag, step = row ? 1 : width;
	const float *line = row ? &AT(o->smooth, 0, y) : &AT(o->smooth, x, 0);
	float changes[RIPPLE_SAMPLES];

	for (int i = 0; i < RIPPLE_SAMPLES; i++) {
		int at = i * room / RIPPLE_SAMPLES;

		changes[i] = line[(at + lag) * step] - line[at * step];
	}
	return values_spread(changes, RIPPLE_SAMPLES);
}

/*
 * Where a panel's light falls steeply, a share of the fall is always left over. That lies along an
 * edge, or near a corner where two falls meet. A small, round and distinct mark is no such thing.
 */
static bool is_left_over(const struct setting *s, const struct outline *o)
{
	struct box box = outline_in_picture(o, o->box);
	int across = box.x_end - box.x, down = box.y_end - box.y, depths[2];
	double rim = fmin(s->width, s->height) / 4, length = fmax(across, down);
	double from_corner =
		fmax(fmin(box.x, s->width - box.x_end), fmin(box.y, s->height - box.y_end));
	bool compact;

	if (!s->panel)
		return false;
	measure_depths(o, depths);
	/* A thin mark that leads away from the edge. */
	if (depths[1] - depths[0] > fmax(5 * o->half_width * (1 << o->level), rim / 3))
		return false;
	compact = length < 2.5 * (depths[1] - depths[0]) && length < 0.6 * rim &&
		  o->prominence > 1.5 * LEAST_PROMINENCE;
	if (compact && depths[1] < rim / 2 && o->peak < 3 * ripple_beside(o))
		return true;
	if (depths[1] > 1.3 * rim || depths[0] > 0.7 * (depths[1] - depths[0]) + 1 ||
	    (compact &&
	     (from_corner > rim / 2 || (depths[0] > 1 && o->prominence > 3 * LEAST_PROMINENCE))))
		return false;
	return o->peak < (compact ? LEFT_OVER / 2 : LEFT_OVER) *
				 range_of_relief(s, outline_in_picture(o, o->window));
}

/* As the light of an edge does. An arc fills less of its box. */
static bool spans_straight(const struct setting *s, struct box box, double pixels)
{
	int across = box.x_end - box.x, down = box.y_end - box.y;

	return (across > 0.85 * s->width || down > 0.85 * s->height) &&
	       pixels > 0.42 * across * down;
}

/* Shading that the surface did not follow grows toward a corner, or toward much of one side. */
static bool is_shading(const struct setting *s, const struct outline *o)
{
	int x = o->peak_index % o->smooth->width, y = o->peak_index / o->smooth->width;
	int corner_x = x < o->smooth->width / 2 ? 0 : o->smooth->width - 1;
	int corner_y = y < o->smooth->height / 2 ? 0 : o->smooth->height - 1;
	int across = o->box.x_end - o->box.x, down = o->box.y_end - o->box.y;
	double near = fmax(1, o->half_width / 4), height = o->sign * AT(o->smooth, x, y);
	bool at_side = abs(x - corner_x) < near, at_end = abs(y - corner_y) < near;

	if (outline_covers(o, corner_x, corner_y) && across < o->smooth->width / 2 &&
	    down < o->smooth->height / 2 &&
	    o->sign * AT(o->smooth, corner_x, corner_y) > 0.85 * height)
		return !s->panel || o->peak < (o->sign < 0 ? DARK_CORNER : BRIGHT_CORNER);
	if (!s->panel && ((at_side && across << o->level < 4) || (at_end && down << o->level < 4)))
		return true;
	if (!s->panel && o->peak > STREAK_PEAK &&
	    !spans_straight(s, outline_in_picture(o, o->box), o->count << 2 * o->level) &&
	    fmax(across, down) < 12 * fmin(across, down))
		return false;
	return (at_side && down > o->smooth->height / (s->panel ? 2 : 4) && down > 4 * across) ||
	       (at_end && across > o->smooth->width / (s->panel ? 2 : 4) && across > 4 * down);
}

/* A background from one side only is a guess, so the whole picture's must agree. */
static bool is_guess(const struct setting *s, const struct outline *o)
{
	int x = o->peak_index % o->smooth->width, y = o->peak_index / o->smooth->width;
	int corner_x = x < o->smooth->width / 2 ? 0 : o->smooth->width - 1;
	int corner_y = y < o->smooth->height / 2 ? 0 : o->smooth->height - 1;

	if (!outline_covers(o, corner_x, y) && !outline_covers(o, x, corner_y))
		return false;
	/* A pixel grid that ends within a period leaves a sliver, which the blur has widened. */
	if (o->sign * AT(o->smooth, x, y) < 0.33 * o->peak || (!s->panel && o->mean > o->peak))
		return true;
	return fmin(abs(x - corner_x), abs(y - corner_y)) < fmax(1, o->half_width / 4) &&
	       (o->peak < 0.005 + s->least_peak || o->prominence < 1.25 * LEAST_PROMINENCE);
}

/* The eye forgives a gentle slope, and a good backlight has waves. They are wide, and many. */
static bool is_wave(const struct setting *s, double peak, double slope, bool alone)
{
	slope /= s->mm_per_pixel;
	return s->panel && slope < STEEP_PER_MM &&
	       !(alone && slope > GENTLE_PER_MM && peak > GENTLE_PEAK);
}

static bool is_hot_cluster(const struct setting *s, const struct outline *o)
{
	return !s->panel && o->sign > 0 && o->peak > RETOUCH_HOT_HEIGHT &&
	       o->count << 2 * o->level < 2 * RETOUCH_HOT_PIXELS;
}

/*
 * What is left of a hot pixel lies around it, or anywhere in its JPEG block. A mark that merely has
 * one on its flank, or beside it, is a mark.
 */
static bool is_halo(const struct setting *s, const struct outline *o)
{
	int pixels = o->count << 2 * o->level;
	struct box near = outline_in_picture(o, o->box);
	int x = (near.x + near.x_end) / 2, y = (near.y + near.y_end) / 2;

	near = s->step ? box_grow(near, 2, s->width, s->height) :
			 box_grow((struct box){ x, y, x + 1, y + 1 }, 2, s->width, s->height);
	for (y = near.y; pixels < (s->step ? 2.5 : 1.5) * JPEG_PIXELS && y < near.y_end; y++)
		for (x = near.x; x < near.x_end; x++)
			if (fabsf(AT(s->specks, x, y)) > 3 * o->peak)
				return true;
	return false;
}

static bool is_artefact(const struct setting *s, const struct outline *o)
{
	int pixels = o->count << 2 * o->level;
	int across = o->box.x_end - o->box.x, down = o->box.y_end - o->box.y;

	/* It is too small, or only the blur has made it this large. */
	if (pixels < (s->panel ? LEAST_PANEL_PIXELS : LEAST_PIXELS) || o->mean > 1.35 * o->peak)
		return true;
	if (!s->panel && pixels < 2 * LEAST_PIXELS && o->mean > 0.98 * o->peak)
		return true;
	/* Compression leaves blocks that are a step or two out. */
	if ((pixels < 1.25 * JPEG_PIXELS && o->peak < 3.5 * s->step) ||
	    (pixels < 2 * JPEG_PIXELS && o->peak < 2.3 * s->step) ||
	    (pixels < 8 * JPEG_PIXELS && o->peak < 1.5 * s->step))
		return true;
	/* The stronger of a sensor's stripes were left. */
	if ((down > 6 * across && o->peak < 5 * s->stripes[0]) ||
	    (across > 6 * down && o->peak < 5 * s->stripes[1]))
		return true;
	/* There are many places for a small mark, and fine noise has long tails. */
	return (pixels < 1.5 * JPEG_PIXELS && o->prominence < 1.5 * LEAST_PROMINENCE) ||
	       is_halo(s, o);
}

bool looks_real(const struct setting *s, const struct outline *o)
{
	return o->peak >= s->least_peak && o->mean >= s->least_peak / 2 &&
	       o->prominence >= LEAST_PROMINENCE && !is_artefact(s, o) && !is_guess(s, o) &&
	       !is_left_over(s, o) &&
	       !is_wave(s, o->peak, o->slope / (float)(1 << o->level),
			o->peak > 7 * s->waves ||
				sqrt(o->count) * (1 << o->level) * s->mm_per_pixel < WAVE_MM);
}

bool looks_harmless(const struct setting *s, const struct outline *o)
{
	return is_hot_cluster(s, o) || is_shading(s, o);
}

/* Clouds always have a best bell, so a faint one must explain more of them. */
static double least_share(const struct setting *s, const struct broad *b)
{
	double peak = fabs(b->peak);

	/* Waves are never sharp. */
	if (s->panel && b->power > 2.5)
		return 0.3;
	/* The inside of a ring has a flat top too. */
	if (b->power > 2 && !broad_is_long(b))
		return 0.75;
	return (s->panel ? 0.05 : 0) + (peak > 0.04 ? 0.5 : peak > 0.02 ? 0.6 : 0.7);
}

bool looks_like_broad_mura(const struct setting *s, const struct broad *b, bool sides_left)
{
	double peak = fabs(b->peak);
	double slope = M_LN2 * peak * b->power / sqrt(b->radii[0] * b->radii[1]);
	double depth = fmin(fmin(b->x, s->width - 1 - b->x), fmin(b->y, s->height - 1 - b->y));
	double least_depth = 0.8 * fmax(b->radii[0], b->radii[1]) +
			     (s->panel ? fmin(s->width, s->height) / 12 : 0);

	/* One that lies aslant is not an edge's. */
	if (broad_is_long(b) && fabs(b->direction[0] * b->direction[1]) > 0.25)
		least_depth = 0.8 * fmin(b->radii[0], b->radii[1]);
	else if (broad_is_long(b))
		least_depth = sides_left ? fmin(s->width, s->height) / 4 :
					   1.5 * fmin(b->radii[0], b->radii[1]);
	/* The light of an edge bends the shading into straight ridges, even far from it. */
	if (sides_left && broad_is_long(b) && fabs(b->direction[0] * b->direction[1]) < 0.1 &&
	    fabs(b->bend) * fmin(s->width, s->height) < 0.2 && b->share < 0.9)
		return false;
	return peak >= 1.2 * s->least_peak && b->share >= least_share(s, b) &&
	       depth >= least_depth && !is_wave(s, peak, slope, b->share > 0.85);
}

/* `first` to `end` is across the streak, and `inner` is what the light of the edges did not reach.
 */
static bool is_beside_edge(int first, int end, int size, const int inner[2], int length, int room)
{
	/* Noise can hide the fall itself from sides_level(). */
	if (length > 4 * (end - first) && length > 0.6 * room &&
	    abs(first + end - size) > 0.68 * size)
		return true;
	return length > 2 * (end - first) && (end <= inner[0] || first >= inner[1]);
}

bool looks_like_edge(const struct setting *s, const struct mura *mark)
{
	struct box box = mark->box;
	bool spans = spans_straight(s, box, mark->area_mm2 / pow(s->mm_per_pixel, 2));

	return !s->panel && (spans || fabs(mark->contrast_pct) < 72 * STREAK_PEAK) &&
	       (is_beside_edge(box.x, box.x_end, s->width, (int[]){ s->inner.x, s->inner.x_end },
			       box.y_end - box.y, s->height) ||
		is_beside_edge(box.y, box.y_end, s->height, (int[]){ s->inner.y, s->inner.y_end },
			       box.x_end - box.x, s->width));
}
