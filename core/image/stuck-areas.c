#include "core/image/stuck-areas.h"

#include "base/memory.h"
#include "core/image/field.h"
#include "core/image/finding.h"
#include "core/image/vector.h"

#include <math.h>
#include <string.h>

#define M FIELD_MARGIN
#define AREA_LIMIT (LINE_LIMIT / 2)
#define SEED_LIMIT 65536
#define TILE 16 /* over which the usual light is taken as even */
/* As shares of a lit cell. A good backlight may be a quarter darker than the grid told. */
#define LEAST_ON_LIT 0.3f
#define LEAST_ON_BLACK 0.1f
#define LEAST_AT_EDGE 0.5 /* for what is as narrow as a bezel's shadow */
#define PLAINLY_STUCK 0.8
#define RIM_SHARE 0.18f /* of an area's strength, which its rim has as contrast */
#define GAP 5		/* cells of sound light that end an area */
#define THIN 6		/* up to this size, the blur hides where an area ends */
#define LEAST_PIXELS 9
#define FEW_PIXELS 36
#define MISFIT_LIMIT 0.025 /* a stuck rectangle leaves up to 0.005 */

struct seed {
	int x, y;
	float excess;
};

/* Of a rectangle along one axis. Another colour's sub-pixels lie a third of a pixel aside. */
struct span {
	double first;
	int size;
	double variance; /* of the blur */
};

struct hunt {
	const struct plane *cells, *contrast;
	const struct registration *registration;
	bool lit;
	struct plane *scales;	/* for each tile, 1 over the light of a lit cell */
	unsigned char *is_done; /* for each cell */
	float sign;
};

static int size_of(const struct hunt *h, int axis)
{
	return axis ? h->contrast->height : h->contrast->width;
}

/* What a cell has over a sound one, as a share of a lit one. */
static float excess_at(const struct hunt *h, int x, int y)
{
	return AT(h->cells, x + M, y + M) * AT(h->scales, x / TILE, y / TILE) - h->lit;
}

/* Toward the sign in hand. Cells that have been dealt with count as sound. */
static float mean_of(const struct hunt *h, struct box box)
{
	float sum = 0;

	for (int y = box.y; y < box.y_end; y++)
		for (int x = box.x; x < box.x_end; x++)
			sum += h->is_done[y * size_of(h, 0) + x] ? 0 : excess_at(h, x, y);
	return h->sign * sum / box_area(box);
}

/* The box, with other ends along one axis. */
static struct box with_ends(struct box box, int axis, int first, int end)
{
	return axis ? (struct box){ box.x, first, box.x_end, end } :
		      (struct box){ first, box.y, end, box.y_end };
}

/* Of the column (axis 0) or row at `at`, as far as the box reaches the other way. */
static float profile_at(const struct hunt *h, struct box box, int axis, int at)
{
	return mean_of(h, with_ends(box, axis, at, at + 1));
}

/* The last place from `start` on where the profile is nearer to `level` than to none. */
static int find_end(const struct hunt *h, struct box box, int axis, int start, int way, float level)
{
	float sum = 0, most = 0;
	int best = start;

	for (int at = start + way; at >= 0 && at < size_of(h, axis); at += way) {
		float gain = fminf(profile_at(h, box, axis, at), level) - level / 2;

		sum += gain;
		if (sum < most - GAP * level / 2)
			break;
		if (sum > most) {
			most = sum;
			best = at;
		}
	}
	return best;
}

static struct box grow(const struct hunt *h, const struct seed *seed)
{
	struct box box = box_grow((struct box){ seed->x, seed->y, seed->x + 1, seed->y + 1 }, 1,
				  size_of(h, 0), size_of(h, 1));
	float level = fabsf(seed->excess);

	for (int round = 0; round < 6; round++) {
		int axis = round % 2, start = axis ? seed->y : seed->x;

		box = with_ends(box, axis, find_end(h, box, axis, start, -1, level),
				find_end(h, box, axis, start, 1, level) + 1);
		if (axis)
			level = fmaxf(mean_of(h, box), fabsf(seed->excess) / 2);
	}
	return box;
}

/* The share of a span's light that a cell gets. */
static double image_at(struct span span, int at)
{
	double sum = 0, whole = 0;

	if (at - span.first > SPREAD_REACH && span.first + span.size - 1 - at > SPREAD_REACH)
		return 1;
	for (int i = -SPREAD_REACH - 1; i <= SPREAD_REACH + 1; i++) {
		int index = (int)lround(at - span.first) + i;
		double share = exp(-pow(span.first + index - at, 2) / (2 * span.variance));

		whole += share;
		sum += index >= 0 && index < span.size ? share : 0;
	}
	return sum / whole;
}

/* A thin span is the one whose blurred image fits the profile best. */
static struct span measure_span(const struct hunt *h, struct box box, int axis)
{
	int first = axis ? box.y : box.x, end = axis ? box.y_end : box.x_end;
	int low = clamp_int(first - 2, 0, first), high = clamp_int(end + 2, end, size_of(h, axis));
	struct span best = { first, end - first,
			     registration_variance(h->registration, axis, box.x, box.y) };
	float profile[THIN + 4];
	double most = 0;

	if (end - first > THIN)
		return best;
	for (int at = low; at < high; at++)
		profile[at - low] = profile_at(h, box, axis, at);
	for (int size = clamp_int(end - first - 2, 1, THIN); size <= end - first + 1; size++)
		for (int thirds = -4; thirds <= 4; thirds++) {
			struct span span = { lround((first + end - size) / 2.0) + thirds / 3.0,
					     size, best.variance };
			double along = 0, norm = 0;

			if (span.first < -0.5 || span.first + size > size_of(h, axis) + 0.5)
				continue;
			for (int at = low; at < high; at++) {
				double image = image_at(span, at);

				along += image * profile[at - low];
				norm += image * image;
			}
			if (along / sqrt(norm) > most) {
				most = along / sqrt(norm);
				best = span;
			}
		}
	return best;
}

/* Fits the area's strength. Returns what is left unexplained, as a share of what is explained. */
static double fit(const struct hunt *h, const struct span spans[2], struct line *area)
{
	/* A small area would hide the dots beside it, so those count against it. */
	int margin = box_area(area->box) < FEW_PIXELS ? 3 : 1;
	struct box near = box_grow(area->box, margin, size_of(h, 0), size_of(h, 1));
	cleanup(free) float *across = xcalloc(near.x_end - near.x, sizeof(float));
	double along = 0, norm = 0, total = 0;

	for (int x = near.x; x < near.x_end; x++)
		across[x - near.x] = image_at(spans[0], x);
	for (int y = near.y; y < near.y_end; y++) {
		double down = image_at(spans[1], y);

		for (int x = near.x; x < near.x_end; x++) {
			double image = down * across[x - near.x];
			double value = mean_of(h, (struct box){ x, y, x + 1, y + 1 });

			along += image * value;
			norm += image * image;
			total += value * value;
		}
	}
	area->strength = h->sign * along / norm;
	return total * norm / (along * along + 1e-12) - 1;
}

/* Stuck pixels end at once, and mura does not. A bezel's shadow ends at once too. */
static bool has_steep_sides(const struct hunt *h, struct box box, double strength)
{
	for (int side = 0; side < 4; side++) {
		int axis = side / 2, way = side % 2 ? 1 : -1;
		int first = axis ? box.y : box.x, last = (axis ? box.y_end : box.x_end) - 1;
		int at = way > 0 ? last : first;

		if (at + 2 * way < 0 || at + 2 * way >= size_of(h, axis)) {
			if (h->lit && h->sign < 0 && last - first < FIELD_EDGE_DEPTH + 2 &&
			    strength < LEAST_AT_EDGE)
				return false;
		} else if (profile_at(h, box, axis, at - way) -
				   profile_at(h, box, axis, at + 2 * way) <
			   0.55 * strength) {
			return false;
		}
	}
	return true;
}

static bool is_area(const struct hunt *h, const struct line *area, double misfit)
{
	int width = box_shorter_side(area->box), pixels = box_area(area->box);
	double strength = h->sign * area->strength;

	if (width < 2 || pixels < LEAST_PIXELS ||
	    strength < (h->lit ? LEAST_ON_LIT : LEAST_ON_BLACK))
		return false;
	/* One soft line looks like two faint ones, and a cluster of dots like a faint block. */
	if ((width == 2 || pixels < FEW_PIXELS) && misfit > MISFIT_LIMIT)
		return false;
	return strength >= PLAINLY_STUCK ||
	       (width > 2 && pixels >= FEW_PIXELS / 2 && misfit < 2 * MISFIT_LIMIT &&
		has_steep_sides(h, area->box, strength));
}

static void try_seed(struct hunt *h, const struct seed *seed, struct line_result *areas)
{
	struct box rough, done;
	struct span spans[2];
	struct line area;
	int x, y;

	h->sign = copysignf(1, seed->excess);
	rough = grow(h, seed);
	for (int axis = 0; axis < 2; axis++)
		spans[axis] = measure_span(h, rough, axis);
	x = (int)lround(spans[0].first);
	y = (int)lround(spans[1].first);
	area = (struct line){ { x, y, x + spans[0].size, y + spans[1].size } };
	if (is_area(h, &area, fit(h, spans, &area))) {
		for (y = area.box.y; y < area.box.y_end; y++)
			for (x = area.box.x; x < area.box.x_end; x++)
				area.contrast += AT(h->contrast, x, y) / box_area(area.box);
		areas->lines[areas->count++] = area;
	}
	box_join(&rough, area.box);
	done = box_grow(rough, 1, size_of(h, 0), size_of(h, 1));
	for (y = done.y; y < done.y_end; y++)
		memset(h->is_done + y * size_of(h, 0) + done.x, 1, done.x_end - done.x);
}

static struct plane *measure_scales(const struct hunt *h)
{
	const struct registration *r = h->registration;
	struct plane *scales =
		plane_new((r->width + TILE - 1) / TILE, (r->height + TILE - 1) / TILE);
	double usual = registration_light(r);
	/* The backlight has drifted since the grid. */
	double drift = h->lit ? field_level(h->cells).light / usual : 1;

	for (int y = 0; y < scales->height; y++)
		for (int x = 0; x < scales->width; x++)
			AT(scales, x, y) = 1 / (drift * fmax(surface_at(&r->light, (x + 0.5) * TILE,
									(y + 0.5) * TILE),
							     usual / 10));
	return scales;
}

/* The cells that may be on an area's rim. Every area has some in an even row. */
static int list_seeds(const struct hunt *h, struct seed *seeds)
{
	float least = h->lit ? LEAST_ON_LIT : LEAST_ON_BLACK;
	int count = 0;

	for (int y = 0; y < size_of(h, 1); y += 2)
		for (int first = 0; first < size_of(h, 0); first += LANES) {
			float4 excess = FLOAT4(&AT(h->cells, first + M, y + M)) *
						AT(h->scales, first / TILE, y / TILE) -
					(float)h->lit;
			int4 far = excess * excess > least * least;

			if (!(far[0] | far[1] | far[2] | far[3]))
				continue;
			for (int i = 0; i < LANES && first + i < size_of(h, 0); i++)
				if (far[i] && count < SEED_LIMIT &&
				    AT(h->contrast, first + i, y) / excess[i] > RIM_SHARE)
					seeds[count++] = (struct seed){ first + i, y, excess[i] };
		}
	return count;
}

static int stronger_first(const void *first, const void *second)
{
	const struct seed *a = first, *b = second;
	float lead = fabsf(a->excess) - fabsf(b->excess);

	return (lead < 0) - (lead > 0);
}

void stuck_areas_find(const struct plane *cells, const struct plane *contrast,
		      const struct registration *registration, bool lit,
		      struct line_result *ret_areas)
{
	cleanup(free) struct seed *seeds = xreallocarray(NULL, SEED_LIMIT, sizeof(*seeds));
	struct hunt h = { cells, contrast, registration, lit };
	int count;

	memset(ret_areas, 0, sizeof(*ret_areas));
	h.scales = measure_scales(&h);
	count = list_seeds(&h, seeds);
	qsort(seeds, count, sizeof(*seeds), stronger_first);
	h.is_done = count ? xcalloc(plane_size(contrast), 1) : NULL;
	for (int i = 0; i < count && ret_areas->count < AREA_LIMIT; i++)
		if (!h.is_done[seeds[i].y * contrast->width + seeds[i].x])
			try_seed(&h, &seeds[i], ret_areas);
	free(h.is_done);
	free(h.scales);
}
