#include "core/image/caliper.h"

#include "base/memory.h"
#include "core/image/fit.h"

#include <math.h>

#define BORDER 1.3 /* from the middle of the outermost cell to the panel's edge */
#define WINDOW_SIGMAS 4.5
#define LEAST_WINDOW_MM 25.0
/* What the panels of a model are expected to differ by. */
#define CELL_NOISE 0.0065
#define ROUGHNESS 0.0007 /* at the bell's own scale */
#define FALL_DEPTH 0.018
#define WAVE_DEPTH 0.0008 /* at 200 mm */
#define DOME_BEND 0.006	  /* over 50 mm */

static const double wave_lengths_mm[] = { 100, 170, 300 };
static const double fall_reaches_mm[] = { 2.5, 5, 11, 24 };

/* The bell, and then each of the backlight's shapes at its expected size. Returns their number. */
static int terms_at(const struct caliper_plan *plan, const struct caliper *cal, int cell,
		    double *terms)
{
	double aside_mm = (cell - cal->middle) * plan->cell_mm;
	const int gaps[] = { cal->first, plan->length - cal->first - cal->count };
	int count = 0;

	terms[count++] = exp(-pow((cell - cal->middle) / plan->sigma, 2) / 2);
	terms[count++] = 1;
	terms[count++] = aside_mm / 1000;
	terms[count++] = DOME_BEND * pow(aside_mm / 50, 2);
	for (size_t i = 0; i < ARRAY_SIZE(wave_lengths_mm); i++) {
		double phase = 2 * M_PI * aside_mm / wave_lengths_mm[i];

		terms[count++] = WAVE_DEPTH * wave_lengths_mm[i] / 200 * cos(phase);
		terms[count++] = WAVE_DEPTH * wave_lengths_mm[i] / 200 * sin(phase);
	}
	for (int end = 0; end < 2; end++)
		for (size_t i = 0; i < ARRAY_SIZE(fall_reaches_mm); i++) {
			double reach = fall_reaches_mm[i] / plan->cell_mm;
			double depth = (end ? plan->length - 1 - cell : cell) / reach;

			if (gaps[end] > 3 * reach)
				continue;
			terms[count++] = FALL_DEPTH * exp(-depth);
			terms[count++] = FALL_DEPTH * exp(-pow(depth, 1.7));
		}
	return count;
}

/* The least squares fit of all the terms is linear in the cells, and these are the bell's part. */
static void weigh(const struct caliper_plan *plan, struct caliper *cal)
{
	double variance = pow(CELL_NOISE, 2) / plan->across + pow(ROUGHNESS, 2) * plan->sigma;
	cleanup(free) double(*terms)[FIT_TERM_LIMIT] = xcalloc(cal->count, sizeof(*terms));
	double inverse[FIT_TERM_LIMIT], energy = 0;
	struct fit fit = { 0 };

	for (int i = 0; i < cal->count; i++) {
		fit.count = terms_at(plan, cal, cal->first + i, terms[i]);
		fit_add(&fit, terms[i], 0, 1 / variance);
		energy += terms[i][0] * terms[i][0];
	}
	for (int k = 1; k < fit.count; k++)
		fit.matrix[k][k] += 1;
	fit.right[0] = 1;
	fit_solve(&fit, inverse);
	cal->scatter = (float)sqrt(inverse[0]);
	cal->plain = xcalloc(2 * (size_t)cal->count, sizeof(float));
	cal->wary = cal->plain + cal->count;
	for (int i = 0; i < cal->count; i++) {
		double sum = 0;

		for (int k = 0; k < fit.count; k++)
			sum += inverse[k] * terms[i][k];
		cal->plain[i] = (float)(terms[i][0] / energy);
		cal->wary[i] = (float)(sum / variance);
	}
}

struct calipers *calipers_new(struct caliper_plan plan)
{
	int count = 2 + (int)(plan.length / fmax(plan.sigma / 2, 0.8));
	double window = fmax(WINDOW_SIGMAS * plan.sigma, LEAST_WINDOW_MM / plan.cell_mm);
	struct calipers *calipers = xcalloc(1, sizeof(*calipers) + count * sizeof(struct caliper));

	for (; calipers->count < count; calipers->count++) {
		struct caliper *cal = &calipers->list[calipers->count];

		cal->middle = (double)plan.length * calipers->count / (count - 1) - 0.5;
		cal->span = fmin(cal->middle + CALIPER_HALF_WIDTH * plan.sigma,
				 plan.length - 1 + BORDER) -
			    fmax(cal->middle - CALIPER_HALF_WIDTH * plan.sigma, -BORDER);
		cal->first = (int)fmax(ceil(cal->middle - window), 0);
		cal->count = (int)fmin(cal->middle + window + 1, plan.length) - cal->first;
		weigh(&plan, cal);
	}
	return calipers;
}

void calipers_free(struct calipers *calipers)
{
	for (int i = 0; calipers && i < calipers->count; i++)
		free(calipers->list[i].plain);
	free(calipers);
}
