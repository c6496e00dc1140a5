#include "core/image/bumps.h"

#include "base/memory.h"
#include "core/image/caliper.h"
#include "core/image/mura.h"

#include <math.h>
#include <stdlib.h>

#define SIZE_LIMIT 14
#define LEAST_SIGMA_MM 1.6
#define LAPTOP_HEIGHT_MM 120.0 /* a lower panel is taken for a scale model */
#define RIM_MM 25.0
#define SPECK_MM2 12.0
/* At a tolerance of 1, a mark is listed from its least_semu, and from so many times its scatter. */
#define LEAST_SCORE 5.0
#define CLEAR_MARGIN 1.5 /* over that, from which no good backlight would give it */
#define BAND_SCATTER 0.7 /* of a caliper's, which allows for corners */
/* Within half of its peak, a Gaussian has these means. */
#define ROUND_MEAN 0.72
#define BAND_MEAN 0.81

const char *const bump_kind_names[] = { "corner", "edge", "band", "broad", "vast", NULL };
static const double least_semu[BUMP_KINDS] = { 1.3, 1.4, 1.3, 1.5, 1.9 };

struct size {
	double sigma;
	bool is_band;
	struct calipers *axes[2]; /* across, and down */
};

struct bumps {
	struct map_grid grid;
	int sides[2];
	double cell_mm, rim; /* the second is in cells */
	int count;
	struct size sizes[2 * SIZE_LIMIT];
};

/* One bell that was fitted. */
struct bump {
	enum bump_kind kind;
	const struct caliper *calipers[2]; /* a band has none along it */
	double share; /* of its height that was measured across; the rest was measured down */
	double height, scatter, area_mm2;
	double tolerance; /* below which it is listed */
};

typedef void bump_use(void *context, const struct bump *bump);

struct bumps *bumps_new(const struct map_grid *grid)
{
	int width = grid->width, height = grid->height;
	double cell_mm = grid->cell_side * grid->bin_mm;
	double laptop_mm = fmax(cell_mm, LAPTOP_HEIGHT_MM / fmin(width, height));
	struct bumps *b = xcalloc(1, sizeof(*b));

	*b = (struct bumps){ *grid, { width, height }, cell_mm, RIM_MM / laptop_mm };
	for (int i = 0; i < 2 * SIZE_LIMIT; i++) {
		struct size size = { LEAST_SIGMA_MM / cell_mm * pow(M_SQRT2, i % SIZE_LIMIT),
				     i >= SIZE_LIMIT };

		if (size.sigma > (size.is_band ? b->rim / 2 : fmin(width, height) / 3))
			continue;
		for (int axis = 0; axis < 2; axis++)
			size.axes[axis] = calipers_new((struct caliper_plan){
				b->sides[axis], size.sigma,
				size.is_band ? b->sides[!axis] : sqrt(M_PI) * size.sigma,
				laptop_mm });
		b->sizes[b->count++] = size;
	}
	return b;
}

void bumps_free(struct bumps *b)
{
	for (int i = 0; b && i < b->count; i++) {
		calipers_free(b->sizes[i].axes[0]);
		calipers_free(b->sizes[i].axes[1]);
	}
	free(b);
}

static float weighed(const struct caliper *cal, const float *weights, const float *line)
{
	float sum = 0;

	for (int i = 0; i < cal->count; i++)
		sum += weights[i] * line[cal->first + i];
	return sum;
}

/* Weighs every column at once. */
static void weigh_rows(const struct caliper *cal, const float *weights, const struct plane *picture,
		       float *restrict ret_line)
{
	for (int x = 0; x < picture->width; x++)
		ret_line[x] = 0;
	for (int i = 0; i < cal->count; i++)
		for (int x = 0; x < picture->width; x++)
			ret_line[x] += weights[i] * AT(picture, x, cal->first + i);
}

static double contrast_pct(const struct bump *bump)
{
	return 100 * expm1((bump->kind == BUMP_BAND ? BAND_MEAN : ROUND_MEAN) * bump->height);
}

static void offer(struct bump *bump, bump_use *use, void *context)
{
	/* The smallest bells have the most places, and a film's grain makes the odd one. */
	double least = least_semu[bump->kind] * (bump->area_mm2 < SPECK_MM2 ? 1.15 : 1);

	/* No mark of any size is seen below 0.72 %, and most places have far less. */
	if (fabs(bump->height) < 0.005)
		return;
	bump->tolerance = fmin(mura_semu(contrast_pct(bump), bump->area_mm2) / least,
			       fabs(bump->height) / (LEAST_SCORE * bump->scatter));
	use(context, bump);
}

static bool is_in_rim(const struct bumps *b, int axis, double cell)
{
	return cell < b->rim || cell > b->sides[axis] - 1 - b->rim;
}

int bumps_edges_near(const struct bumps *b, int x, int y)
{
	return is_in_rim(b, 0, (double)(x - b->grid.bins.x) / b->grid.cell_side) +
	       is_in_rim(b, 1, (double)(y - b->grid.bins.y) / b->grid.cell_side);
}

/* BUMP_KINDS for a small mark away from the edges, which needs no typical backlight. */
static enum bump_kind kind_of(const struct bumps *b, double sigma, const struct caliper *x,
			      const struct caliper *y)
{
	int edges = is_in_rim(b, 0, x->middle) + is_in_rim(b, 1, y->middle);

	if (sigma > fmin(b->sides[0], b->sides[1]) / 6)
		return BUMP_VAST;
	if (sigma > b->rim / 2.5)
		return fmin(x->span, y->span) < 2.2 * sigma ? BUMP_VAST : BUMP_BROAD;
	return edges == 2 ? BUMP_CORNER : edges ? BUMP_EDGE : BUMP_KINDS;
}

/* Each is measured across and down, and the two count by how sure they are. */
static void scan_round(const struct bumps *b, const struct size *size, const struct plane *picture,
		       bump_use *use, void *context)
{
	cleanup(free) float *plain = xcalloc(2 * (size_t)picture->width, sizeof(float));
	const struct calipers *columns = size->axes[0], *rows = size->axes[1];
	double whole = pow(2 * CALIPER_HALF_WIDTH * size->sigma, 2);
	float *wary = plain + picture->width;

	for (const struct caliper *y = rows->list; y < rows->list + rows->count; y++) {
		weigh_rows(y, y->plain, picture, plain);
		weigh_rows(y, y->wary, picture, wary);
		for (const struct caliper *x = columns->list; x < columns->list + columns->count;
		     x++) {
			struct bump bump = { kind_of(b, size->sigma, x, y), { x, y } };
			double share = 1 / (1 + pow(x->scatter / y->scatter, 2));

			if (bump.kind == BUMP_KINDS)
				continue;
			bump.share = share;
			bump.height = share * weighed(x, x->wary, plain) +
				      (1 - share) * weighed(x, x->plain, wary);
			bump.area_mm2 = M_PI / 4 * x->span * y->span * b->cell_mm * b->cell_mm;
			/* A bell that an edge cuts rests on the cells that differ most. */
			bump.scatter = x->scatter * sqrt(share) * whole / (x->span * y->span);
			offer(&bump, use, context);
		}
	}
}

static void scan_bands(const struct bumps *b, const struct size *size, int axis,
		       const float *profile, bump_use *use, void *context)
{
	const struct calipers *calipers = size->axes[axis];

	for (const struct caliper *cal = calipers->list; cal < calipers->list + calipers->count;
	     cal++) {
		struct bump bump = { BUMP_BAND, .share = !axis,
				     .height = weighed(cal, cal->wary, profile),
				     .scatter = BAND_SCATTER * cal->scatter,
				     .area_mm2 = cal->span * b->sides[!axis] * pow(b->cell_mm, 2) };

		bump.calipers[axis] = cal;
		offer(&bump, use, context);
	}
}

/* The mean of each column or row. Release it with free(). */
static float *profile_of(const struct bumps *b, const struct plane *picture, int axis)
{
	float *profile = xcalloc(b->sides[axis], sizeof(*profile));

	for (int at = 0; at < b->sides[axis]; at++) {
		double sum = 0;

		for (int i = 0; i < b->sides[!axis]; i++)
			sum += axis ? AT(picture, i, at) : AT(picture, at, i);
		profile[at] = (float)(sum / b->sides[!axis]);
	}
	return profile;
}

static void scan(const struct bumps *b, const struct plane *picture, bump_use *use, void *context)
{
	cleanup(free) float *across = profile_of(b, picture, 0), *down = profile_of(b, picture, 1);

	for (const struct size *size = b->sizes; size < b->sizes + b->count; size++) {
		if (size->is_band) {
			scan_bands(b, size, 0, across, use, context);
			scan_bands(b, size, 1, down, use, context);
		} else {
			scan_round(b, size, picture, use, context);
		}
	}
}

static void raise_tolerance(void *context, const struct bump *bump)
{
	double *tolerances = context;

	tolerances[bump->kind] = fmax(tolerances[bump->kind], bump->tolerance);
}

void bumps_measure(const struct bumps *b, const struct plane *difference,
		   double tolerances[BUMP_KINDS])
{
	scan(b, difference, raise_tolerance, tolerances);
}

struct candidates {
	const double *tolerances;
	size_t count;
	struct bump *list;
};

static void collect(void *context, const struct bump *bump)
{
	struct candidates *c = context;

	if (bump->tolerance <= c->tolerances[bump->kind])
		return;
	c->list = xgrow(c->list, c->count, sizeof(*c->list));
	c->list[c->count++] = *bump;
}

/*
 * Of all the bells that answer to one mark, that of its own size and place stands out most. Where
 * two nearly tie, the one that looks less like a backlight is the likelier.
 */
static double fitness(const struct bump *bump)
{
	return fabs(bump->height) / bump->scatter / (1 + bump->scatter / 0.02);
}

static int best_fit_first(const void *first, const void *second)
{
	double ours = fitness(first), theirs = fitness(second);

	return (ours < theirs) - (ours > theirs);
}

/* In bins. */
static struct mura mark_of(const struct bumps *b, const struct bump *bump)
{
	const int origin[] = { b->grid.bins.x, b->grid.bins.y };
	int side = b->grid.cell_side, middle[2], half[2];
	struct mura mark = { .area_mm2 = bump->area_mm2, .contrast_pct = contrast_pct(bump) };

	for (int axis = 0; axis < 2; axis++) {
		const struct caliper *cal = bump->calipers[axis];

		middle[axis] = origin[axis] +
			       (int)(side * (cal ? cal->middle + 0.5 : b->sides[axis] / 2.0));
		half[axis] = (int)ceil(side * (cal ? cal->span : b->sides[axis]) / 2);
	}
	mark.x = middle[0];
	mark.y = middle[1];
	mark.box = (struct box){ mark.x - half[0], mark.y - half[1], mark.x + half[0],
				 mark.y + half[1] };
	mark.semu = mura_semu(mark.contrast_pct, mark.area_mm2);
	return mark;
}

/* The most that a mark of height 1 in this box could add along one axis: plain, and wary. */
static void answer_to(const struct bumps *b, const struct caliper *cal, int axis, struct box box,
		      double ret_answers[2])
{
	double origin = axis ? b->grid.bins.y : b->grid.bins.x, side = b->grid.cell_side;
	double first = ((axis ? box.y : box.x) - origin) / side;
	double end = ((axis ? box.y_end : box.x_end) - origin) / side;
	double sigma = (end - first) / 2 / CALIPER_HALF_WIDTH;

	ret_answers[0] = ret_answers[1] = cal ? 0 : fmin((end - first) / b->sides[axis], 1);
	for (int i = 0; cal && i < cal->count; i++) {
		double aside = fabs(cal->first + i + 0.5 - (first + end) / 2) / sigma;
		double height = aside < 1 ? 1 : aside < 5 ? exp((1 - aside * aside) / 2.5) : 0;

		ret_answers[0] += height * cal->plain[i];
		ret_answers[1] += height * fabsf(cal->wary[i]);
	}
}

/* The share of a bump's height that none of the known marks could account for. */
static double own_share(const struct bumps *b, const struct bump *bump, const struct mura *marks,
			int count)
{
	double left = fabs(bump->height);

	for (const struct mura *m = marks; left > 0 && m < marks + count; m++) {
		double across[2], down[2];

		answer_to(b, bump->calipers[0], 0, m->box, across);
		answer_to(b, bump->calipers[1], 1, m->box, down);
		left -= fabs(m->contrast_pct) / 100 *
			(bump->share * across[1] * down[0] +
			 (1 - bump->share) * across[0] * down[1]);
	}
	return left / fabs(bump->height);
}

int bumps_find(const struct bumps *b, const struct plane *difference,
	       const struct bump_limits *limits, struct mura marks[MURA_LIMIT], int count)
{
	struct candidates found = { limits->tolerances };

	scan(b, difference, collect, &found);
	if (found.count)
		qsort(found.list, found.count, sizeof(*found.list), best_fit_first);
	for (size_t i = 0; i < found.count && count < MURA_LIMIT; i++) {
		const struct bump *bump = &found.list[i];
		double margin = own_share(b, bump, marks, count) * bump->tolerance /
				limits->tolerances[bump->kind];

		if (margin <= 1)
			continue;
		marks[count] = mark_of(b, bump);
		marks[count++].may_be_backlight = limits->all_doubtful || margin < CLEAR_MARGIN;
	}
	free(found.list);
	return count;
}
