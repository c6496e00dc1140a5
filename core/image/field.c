#include "core/image/field.h"

#include "base/memory.h"
#include "core/image/vector.h"

#include <math.h>
#include <string.h>

#define M FIELD_MARGIN
#define WINDOW FIELD_WINDOW
#define LEVEL_SIDE 48 /* samples each way */
#define SHIFT_LIMIT_PX 0.4
#define BLUR_LIMIT 0.72 /* of the registered sharpness, along one axis */
#define EDGE_DEPTH FIELD_EDGE_DEPTH
#define EDGE_WINDOW 33 /* cells along an edge that tell what it has lost */
#define EDGE_STEP 4
#define DIMMEST 0.3f	   /* of a lit cell */
#define EDGE_TOLERANCE 0.5 /* of what a dead line would take */
#define STRETCHES 3	   /* of each edge that are looked at apart, so that turning shows */
#define STUCK_REACH 2	   /* of the blur around a stuck area */

/* One of the four edges. Depth 0 is the outermost cell of the panel. */
struct edge {
	ptrdiff_t origin, along, inward;
	int length, axis;
	bool far;
};

static struct edge edge_of(const struct plane *cells, int margin, int side)
{
	int axis = side / 2, sizes[] = { cells->width - 2 * margin, cells->height - 2 * margin };
	ptrdiff_t steps[] = { 1, cells->width };
	bool far = side % 2;

	return (struct edge){ margin * (steps[0] + steps[1]) +
				      far * (sizes[axis] - 1) * steps[axis],
			      steps[!axis],
			      far ? -steps[axis] : steps[axis],
			      sizes[!axis],
			      axis,
			      far };
}

static ptrdiff_t edge_index(const struct edge *edge, int along, int depth)
{
	return edge->origin + along * edge->along + depth * edge->inward;
}

static double edge_value(const struct edge *edge, const struct surface *surface, int along)
{
	return edge->axis ? surface_at(surface, along, edge->far * surface->box.y_end) :
			    surface_at(surface, edge->far * surface->box.x_end, along);
}

/* The light just inside the reach of the blur. */
static float edge_plateau(const struct plane *cells, const struct edge *edge, int along)
{
	float values[WINDOW];

	for (int i = 0; i < WINDOW; i++)
		values[i] = cells->values[edge_index(edge, along, EDGE_DEPTH + i)];
	return fmaxf(values_median(values, WINDOW), 1e-12f);
}

static bool is_stuck(const struct plane *cells, const struct edge *edge, int along, int depth,
		     float usual)
{
	float value = cells->values[edge_index(edge, along, depth)];

	return value < 0.5f * usual || value > 1.4f * usual;
}

/* The same without stuck pixels and their blur. If that leaves none, it is the `usual` light. */
static float sound_plateau(const struct plane *cells, const struct edge *edge, int along,
			   float usual)
{
	float values[WINDOW];
	unsigned stuck = 0;
	int count = 0;

	for (int i = 0; i < WINDOW; i++)
		stuck |= is_stuck(cells, edge, along, EDGE_DEPTH + i, usual) << i;
	stuck |= stuck << 1 | stuck >> 1;
	for (int i = 0; i < WINDOW; i++)
		if (!(stuck & 1u << i))
			values[count++] = cells->values[edge_index(edge, along, EDGE_DEPTH + i)];
	return count ? values_median(values, count) : usual;
}

struct field_level field_level(const struct plane *cells)
{
	float values[LEVEL_SIDE * LEVEL_SIDE], median;
	int count = 0, uneven = 0;

	/* Staggered, so that no line or chessboard falls in with the samples. */
	for (int j = 0; j < LEVEL_SIDE; j++)
		for (int i = 0; i < LEVEL_SIDE; i++)
			values[count++] = AT(cells,
					     M + (i * LEVEL_SIDE + j) * (cells->width - 2 * M) /
							     (int)ARRAY_SIZE(values),
					     M + (j * LEVEL_SIDE + i) * (cells->height - 2 * M) /
							     (int)ARRAY_SIZE(values));
	median = values_median(values, count);
	for (int i = 0; i < count; i++)
		uneven += values[i] < 0.35f * median || values[i] > 2.2f * median;
	return (struct field_level){ median, (double)uneven / count };
}

/* What a stretch of an edge shows. Where stuck lines would make it mislead, a value is NAN. */
struct witness {
	double outward;	  /* how far it has moved. A dead line along it counts as a move inward */
	double sharpness; /* against the registered one */
};

static struct witness measure_edge(const struct plane *cells, const struct registration *r,
				   int side, int stretch, double light)
{
	struct edge edge = edge_of(cells, M, side);
	int first = M + (edge.length - 2 * M) * stretch / STRETCHES;
	int end = M + (edge.length - 2 * M) * (stretch + 1) / STRETCHES;
	double profile[2 * M] = { 0 }, plateau = 0, floor;
	struct witness witness = { -M };
	bool overshoots = false;

	for (int along = first; along < end; along++) {
		plateau += edge_plateau(cells, &edge, along);
		for (int i = 0; i < 2 * M; i++)
			profile[i] += cells->values[edge_index(&edge, along, i - M)];
	}
	/* The outermost cell has only flare, unless the panel has moved that far. */
	floor = fmin(profile[0], 0.2 * plateau);
	for (int i = 0; i < 2 * M; i++) {
		witness.outward += (profile[i] - floor) / (plateau - floor);
		overshoots |= profile[i] > 1.1 * plateau;
	}
	/* No move and no blur makes an edge brighter than the field, or leaves no field. */
	if (overshoots || plateau < DIMMEST * light * (end - first))
		return (struct witness){ NAN, NAN };
	witness.sharpness = (profile[M] - profile[M - 1]) / (plateau - floor) /
			    edge_value(&edge, &r->share[edge.axis], (first + end) / 2);
	/* The light that an edge loses to a blur is found outside it. */
	if (witness.outward < -0.55 && profile[M - 2] < 0.15 * plateau)
		witness.sharpness = NAN;
	return witness;
}

int field_check_edges(const struct plane *cells, const struct registration *registration,
		      struct error *err)
{
	double shift = 0, shrinkage = INFINITY, sharpness = 1, light = field_level(cells).light;

	/* Dead lines only move edges inward. A move takes one outward, or all four inward. */
	for (int axis = 0; axis < 2; axis++) {
		double mean_sharpness = 0;

		for (int stretch = 0; stretch < STRETCHES; stretch++) {
			struct witness a =
				measure_edge(cells, registration, 2 * axis, stretch, light);
			struct witness b =
				measure_edge(cells, registration, 2 * axis + 1, stretch, light);
			double least = fmin(fabs(a.outward), fabs(b.outward));
			double sharper = fmax(a.sharpness, b.sharpness);

			if (a.outward * b.outward < 0 ||
			    (a.outward > 0 && b.outward > 0 && least > 1.5 * SHIFT_LIMIT_PX))
				shift = fmax(shift, least);
			shrinkage = fmin(shrinkage, a.outward < 0 && b.outward < 0 ? least : 0);
			mean_sharpness += (isnan(sharper) ? 1 : sharper) / STRETCHES;
		}
		sharpness = fmin(sharpness, mean_sharpness);
	}
	shift = fmax(shift, shrinkage);
	if (shift > SHIFT_LIMIT_PX)
		return error_set(err, -ESTALE,
				 "the panel or the camera has moved by %.1f pixels or more", shift);
	if (sharpness < BLUR_LIMIT)
		return error_set(err, -ESTALE,
				 "the frame is blurred: the camera shook, or lost its focus");
	return 0;
}

/* The shares of the plateau that the outermost cells should have, around one place. */
static void usual_ratios(const struct edge *edge, const struct registration *r,
			 const struct plane *ratios, int along, float ret_ratios[EDGE_DEPTH])
{
	int first = clamp_int(along - EDGE_WINDOW / 2, 0, edge->length - EDGE_WINDOW);
	float shares[SPREAD_REACH + 1], expected[EDGE_DEPTH];
	bool has_line = false;

	registration_spread(r, edge->axis, edge->axis ? along : edge->far * r->width,
			    edge->axis ? edge->far * r->height : along, shares);
	for (int depth = 0; depth < EDGE_DEPTH; depth++) {
		float near[EDGE_WINDOW];

		expected[depth] = depth ? expected[depth - 1] + shares[depth] : (1 + shares[0]) / 2;
		memcpy(near, &AT(ratios, first, depth), sizeof(near));
		ret_ratios[depth] = values_median(near, EDGE_WINDOW);
		has_line |= fabsf(ret_ratios[depth] - expected[depth]) > EDGE_TOLERANCE * shares[0];
	}
	/* What neither the blur nor a bezel can explain is left, to be found as a line. */
	if (has_line)
		memcpy(ret_ratios, expected, sizeof(expected));
}

void field_level_edges(struct plane *cells, const struct registration *registration)
{
	double light = field_level(cells).light, drift = light / registration_light(registration);

	for (int side = 0; side < 4; side++) {
		struct edge edge = edge_of(cells, M, side);
		cleanup(free) struct plane *ratios = plane_new(edge.length, EDGE_DEPTH);
		cleanup(free) float *plateaus = xcalloc(edge.length, sizeof(float));
		float usual[EDGE_DEPTH];

		for (int along = 0; along < edge.length; along++) {
			plateaus[along] = sound_plateau(
				cells, &edge, along,
				fmax(drift * edge_value(&edge, &registration->light, along),
				     light / 10));
			for (int depth = 0; depth < EDGE_DEPTH; depth++)
				AT(ratios, along, depth) =
					cells->values[edge_index(&edge, along, depth)] /
					plateaus[along];
		}
		/* The light is added. A gain would make these cells noisier than the rest. */
		for (int along = 0; along < edge.length; along++) {
			if (along % EDGE_STEP == 0)
				usual_ratios(&edge, registration, ratios, along + EDGE_STEP / 2,
					     usual);
			for (int depth = 0; depth < EDGE_DEPTH; depth++)
				cells->values[edge_index(&edge, along, depth)] +=
					(1 - usual[depth]) * plateaus[along];
		}
	}
}

void field_contrast(const struct plane *cells, const struct surface *light, bool lit,
		    struct plane *ret_contrast)
{
	int width = ret_contrast->width, height = ret_contrast->height;
	cleanup(free) float *sums = xcalloc(cells->width + 2 * LANES, sizeof(float));
	cleanup(free) float *lights = xcalloc(width + LANES, sizeof(float));

	for (int y = 0; y < height; y++) {
		const float *row = &AT(cells, M, y + M);
		const float *top = &AT(cells, 0, clamp_int(y, M, height - M - 1));
		float *contrast = &AT(ret_contrast, 0, y), value = 0;

		for (int x = 0; y % 32 == 0 && x < width; x += LANES) {
			if (x % 16 == 0)
				value = fmax(surface_at(light, x + 8, y + 16),
					     light->factors[0] / 10);
			FLOAT4(lights + x) = (float4){ 0 } + value;
		}
		for (int x = 0; x < cells->width; x += LANES) {
			float4 sum = { 0 };

#pragma GCC unroll 9
			for (int i = 0; i < WINDOW; i++)
				sum += FLOAT4(top + i * cells->width + x);
			FLOAT4(sums + x) = sum;
		}
		/* So the window stops at the edge. A mirrored one would hold a dot there twice. */
		for (int i = 0; i < M; i++) {
			sums[i] = sums[i + WINDOW];
			sums[width + M + i] = sums[width + M + i - WINDOW];
		}
		for (int x = 0; x < width; x += LANES) {
			float4 mean = { 0 }, unit = FLOAT4(lights + x);

#pragma GCC unroll 9
			for (int i = 0; i < WINDOW; i++)
				mean += FLOAT4(sums + x + i);
			mean *= 1.0f / (WINDOW * WINDOW);
			if (lit)
				unit = vector_pick(mean < unit, vector_max(mean, DIMMEST * unit),
						   unit);
			FLOAT4(contrast + x) = (FLOAT4(row + x) - mean) / unit;
		}
	}
}

/* The mean of the cells around one, without those that are masked. */
static float mean_beside(const struct plane *cells, const unsigned char *masked, int x, int y)
{
	int width = cells->width - 2 * M, height = cells->height - 2 * M, count = 0;
	int left = clamp_int(x - M, 0, width - WINDOW), top = clamp_int(y - M, 0, height - WINDOW);
	float sum = 0;

	for (int v = top; v < top + WINDOW; v++)
		for (int u = left; u < left + WINDOW; u++)
			if (!masked[v * width + u]) {
				sum += AT(cells, u + M, v + M);
				count++;
			}
	return sum / count;
}

void field_leave_out(const struct plane *cells, const struct surface *light, bool lit,
		     const struct box *areas, int count, struct plane *contrast)
{
	int width = contrast->width, height = contrast->height;
	cleanup(free) unsigned char *masked = count ? xcalloc(plane_size(contrast), 1) : NULL;

	for (int i = 0; i < count; i++) {
		struct box box = box_grow(areas[i], STUCK_REACH, width, height);

		for (int y = box.y; y < box.y_end; y++)
			memset(masked + y * width + box.x, 1, box.x_end - box.x);
	}
	for (int i = 0; i < count; i++) {
		/* The outermost cells share one window, so there an area reaches further. */
		struct box box = box_grow(areas[i], STUCK_REACH + 2 * M, width, height);

		for (int y = box.y; y < box.y_end; y++)
			for (int x = box.x; x < box.x_end; x++) {
				float mean, unit;

				AT(contrast, x, y) = 0;
				if (masked[y * width + x])
					continue;
				mean = mean_beside(cells, masked, x, y);
				unit = fmax(surface_at(light, x, y), light->factors[0] / 10);
				if (lit && mean < unit)
					unit = fmaxf(mean, DIMMEST * unit);
				AT(contrast, x, y) = (AT(cells, x + M, y + M) - mean) / unit;
			}
	}
}

void field_flatten_edges(struct plane *contrast)
{
	for (int side = 0; side < 4; side++) {
		struct edge edge = edge_of(contrast, 0, side);
		cleanup(free) float *values = xcalloc(edge.length, sizeof(float));

		for (int depth = EDGE_DEPTH; depth < WINDOW; depth++) {
			float near[EDGE_WINDOW], usual = 0;

			for (int along = 0; along < edge.length; along++)
				values[along] = contrast->values[edge_index(&edge, along, depth)];
			for (int along = 0; along < edge.length; along++) {
				int first = clamp_int(along + 2 * EDGE_STEP - EDGE_WINDOW / 2, 0,
						      edge.length - EDGE_WINDOW);

				if (along % (4 * EDGE_STEP) == 0)
					usual = values_median(
						memcpy(near, values + first, sizeof(near)),
						EDGE_WINDOW);
				contrast->values[edge_index(&edge, along, depth)] -= usual;
			}
		}
	}
}
