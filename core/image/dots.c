#include "core/image/dots.h"

#include "base/memory.h"
#include "core/image/closeup.h"
#include "core/image/field.h"
#include "core/image/noise.h"
#include "core/image/vector.h"

#include <math.h>
#include <string.h>

#define TILE 64
#define SIGNIFICANCE 6.6 /* pure noise passes this once in 8,000 panels of 6 million sub-pixels */
#define SURE_SIGMAS 3.0
/* Shares of the threshold. From the first on, cells are fitted, to tell how near they came. */
#define NEAR 0.8f
#define FRINGE 0.55f /* the cells around a dot that may be dots too */
#define APRON 4	     /* sound cells around a group, for the fit */
#define GROUP_SIDE_LIMIT 20
#define PLAIN_DOT 0.8 /* of a dead sub-pixel's dip, which is listed even if no fit explains it */

struct tile {
	float threshold, dip, noise;
	bool is_open; /* some of its cells are to be looked at */
};

struct hunt {
	const struct dot_search *search;
	struct dot_result *result;
	float sign;
	int columns;
	struct tile *tiles;
};

static const struct tile *tile_at(const struct hunt *h, int x, int y)
{
	return &h->tiles[y / TILE * h->columns + x / TILE];
}

/* A cell's contrast, where 1 is its threshold. */
static float height_at(const struct hunt *h, int x, int y)
{
	return h->sign * AT(h->search->contrast, x, y) / tile_at(h, x, y)->threshold;
}

static void add(struct hunt *h, int x, int y, double strength, bool unresolved)
{
	if (h->result->count < DOT_LIMIT)
		h->result->dots[h->result->count++] =
			(struct dot){ x,	  y,
				      strength,	  AT(h->search->contrast, x, y),
				      unresolved, { x, y, x + 1, y + 1 } };
}

static double light_around(const struct dot_search *s, struct box box)
{
	float values[(GROUP_SIDE_LIMIT + 2 * APRON) * (GROUP_SIDE_LIMIT + 2 * APRON)];
	double usual = surface_at(&s->registration->light, box.x, box.y);
	int count = 0;

	for (int y = box.y; s->lit && y < box.y_end; y++)
		for (int x = box.x; x < box.x_end; x++)
			values[count++] = AT(s->cells, x + FIELD_MARGIN, y + FIELD_MARGIN);
	return s->lit ? fmax(values_rank(values, count, count * 6 / 10), usual / 10) : usual;
}

/* After the group's own cells come its neighbours, and on a lit field what is bright there. */
static int list_suspects(const struct hunt *h, const int *members, int count, struct box box,
			 struct suspect *suspects)
{
	int width = h->search->contrast->width, listed = count;

	for (int i = 0; i < count; i++)
		suspects[i] = (struct suspect){ members[i] % width, members[i] / width, h->sign };
	for (int pass = 0; pass <= h->search->lit; pass++)
		for (int y = box.y; y < box.y_end; y++)
			for (int x = box.x; x < box.x_end && listed < SUSPECT_LIMIT; x++) {
				bool wanted = pass ? height_at(h, x, y) < -1 :
						     height_at(h, x, y) > FRINGE;

				for (int i = 0; wanted && i < count; i++)
					wanted = members[i] != y * width + x;
				if (wanted)
					suspects[listed++] =
						(struct suspect){ x, y, pass ? 1 : h->sign };
			}
	return listed;
}

/* Shares a connected group of cells out among sub-pixels. */
static void resolve(struct hunt *h, const int *members, int count)
{
	const struct dot_search *s = h->search;
	int width = s->contrast->width, x = 0, y = 0, standing = 0;
	struct suspect suspects[SUSPECT_LIMIT];
	struct box core = { 0 }, box;
	const struct tile *tile;
	float peak = 0, strongest = 0, total = 0, passed;
	bool clear;

	for (int i = 0; i < count; i++) {
		float height = height_at(h, members[i] % width, members[i] / width);

		box_add(&core, members[i] % width, members[i] / width);
		standing += height > 1;
		if (height > peak) {
			peak = height;
			x = members[i] % width;
			y = members[i] / width;
		}
	}
	if (peak <= NEAR)
		return;
	tile = tile_at(h, x, y);
	if (count > SUSPECT_LIMIT || core.x_end - core.x > GROUP_SIDE_LIMIT ||
	    core.y_end - core.y > GROUP_SIDE_LIMIT) {
		if (peak > 1 && h->result->count < DOT_LIMIT)
			h->result->dots[h->result->count++] =
				(struct dot){ x,
					      y,
					      fmin(peak * tile->threshold / tile->dip, 1),
					      AT(s->contrast, x, y),
					      true,
					      core,
					      standing };
		return;
	}
	box = box_grow(core, APRON, width, s->contrast->height);
	clear = closeup_fit(&(struct closeup){ s->view,
					       s->registration,
					       { core.x - APRON, core.y - APRON, core.x_end + APRON,
						 core.y_end + APRON },
					       s->lit,
					       light_around(s, box),
					       tile->noise / tile->dip,
					       s->least_strength,
					       s->lines,
					       s->line_count },
			    suspects, list_suspects(h, members, count, box, suspects));
	for (int i = 0; i < count; i++) {
		strongest = fmaxf(strongest, suspects[i].strength);
		total += suspects[i].strength;
	}
	/* A cell that lies right on a pixel of the sensor makes too much of a grain. The fit does
	 * not. */
	passed = fmin(fmin(peak, strongest / s->least_strength),
		      total * tile->dip / (SIGNIFICANCE * tile->noise + 1e-6));
	for (int i = 0; passed > 1 && i < count; i++)
		if (suspects[i].strength >= s->least_strength)
			add(h, suspects[i].x, suspects[i].y, suspects[i].strength, !clear);
	if (passed > 1)
		return;
	if (s->lit && peak > 1 && peak * tile->threshold > PLAIN_DOT * tile->dip)
		add(h, x, y, peak * tile->threshold / tile->dip, true);
	else
		h->result->nearest = fmax(h->result->nearest, passed);
}

/* What a dead sub-pixel takes from its cell's contrast: the local mean holds some of it. */
static double dip_at(const struct registration *r, double x, double y)
{
	return registration_dip(r, x, y) - 1.0 / (FIELD_WINDOW * FIELD_WINDOW);
}

static struct tile judge_tile(const struct hunt *h, struct box box, double noise)
{
	const struct registration *r = h->search->registration;
	/* A lens is softest at the corner that is furthest from the middle. */
	double x = box.x + box.x_end < r->width ? box.x : box.x_end;
	double y = box.y + box.y_end < r->height ? box.y : box.y_end;
	double dip = fmax(dip_at(r, x, y), 0.01), least_dip = dip * registration_evenness(r, x, y);
	double threshold = fmax(SIGNIFICANCE * noise, 0.9 * h->search->least_strength * least_dip);

	h->result->sure_strength =
		fmax(h->result->sure_strength, (threshold + SURE_SIGMAS * noise) / least_dip);
	return (struct tile){ threshold, dip, noise };
}

static float highest(const struct hunt *h, struct box box)
{
	const struct plane *contrast = h->search->contrast;
	float4 most[2] = { { 0 } };

	box.x = clamp_int(box.x, 0, contrast->width - TILE);
	for (int y = box.y; y < box.y_end; y++) {
		const float *row = &AT(contrast, box.x, y);
		float4 own[2] = { { 0 } };

		for (int x = 0; x < TILE; x += 2 * LANES) {
			own[0] = vector_max(own[0], h->sign * FLOAT4(row + x));
			own[1] = vector_max(own[1], h->sign * FLOAT4(row + x + LANES));
		}
		most[y % 2] = vector_max(most[y % 2], vector_max(own[0], own[1]));
	}
	most[0] = vector_max(most[0], most[1]);
	return fmaxf(fmaxf(most[0][0], most[0][1]), fmaxf(most[0][2], most[0][3]));
}

static struct box tile_box(const struct hunt *h, int index, int margin)
{
	int x = index % h->columns * TILE, y = index / h->columns * TILE;

	return box_grow((struct box){ x, y, x + TILE, y + TILE }, margin,
			h->search->contrast->width, h->search->contrast->height);
}

void dots_find(const struct dot_search *s, struct dot_result *ret_result)
{
	int width = s->contrast->width, height = s->contrast->height, size = width * height;
	cleanup(free) struct plane *noises = noise_of_tiles(s->contrast, TILE, TILE);
	cleanup(free) struct tile *tiles = xcalloc(plane_size(noises), sizeof(*tiles));
	struct hunt h = { s, ret_result, s->lit ? -1 : 1, noises->width, tiles };
	cleanup(free) unsigned char *open = NULL;
	cleanup(free) int *members = NULL;

	memset(ret_result, 0, sizeof(*ret_result));
	for (int i = 0; i < plane_size(noises); i++)
		tiles[i] = judge_tile(&h, tile_box(&h, i, 0), noises->values[i]);
	for (int i = 0; i < plane_size(noises); i++) {
		float peak = highest(&h, tile_box(&h, i, 0)) / tiles[i].threshold;
		struct box box = tile_box(&h, i, APRON);

		tiles[i].is_open = peak > NEAR;
		if (!tiles[i].is_open) {
			ret_result->nearest = fmax(ret_result->nearest, peak);
			continue;
		}
		open = open ? open : xcalloc(size, 1);
		for (int y = box.y; y < box.y_end; y++)
			for (int x = box.x; x < box.x_end; x++)
				open[y * width + x] = height_at(&h, x, y) > FRINGE;
	}
	ret_result->noise = values_median(noises->values, plane_size(noises));
	if (!open)
		return;

	members = xreallocarray(NULL, size, sizeof(int));
	for (int i = 0; i < plane_size(noises); i++) {
		struct box box = tile_box(&h, i, 0);

		for (int y = box.y; tiles[i].is_open && y < box.y_end; y++)
			for (int x = box.x; x < box.x_end; x++) {
				if (!open[y * width + x])
					continue;
				if (ret_result->count == DOT_LIMIT ||
				    (s->view->cancel && cancel_raised(s->view->cancel)))
					return;
				members[0] = y * width + x;
				resolve(&h, members, plane_flood(open, width, height, members, 1));
			}
	}
}
