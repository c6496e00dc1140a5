#include "core/image/gauge.h"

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
static int terms_at(const struct gauge_plan *plan, const struct gauge *g, int cell, double *terms)
{
	double aside_mm = (cell - g->middle) * plan->cell_mm;
	const int gaps[] = { g->first, plan->length - g->first - g->count };
	int count = 0;

	terms[count++] = exp(-pow((cell - g->middle) / plan->sigma, 2) / 2);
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
static void weigh(const struct gauge_plan *plan, struct gauge *g)
{
	double variance = pow(CELL_NOISE, 2) / plan->across + pow(ROUGHNESS, 2) * plan->sigma;
	cleanup(free) double(*terms)[FIT_TERM_LIMIT] = xcalloc(g->count, sizeof(*terms));
	double inverse[FIT_TERM_LIMIT], energy = 0;
	struct fit fit = { 0 };

	for (int i = 0; i < g->count; i++) {
		fit.count = terms_at(plan, g, g->first + i, terms[i]);
		fit_add(&fit, terms[i], 0, 1 / variance);
		energy += terms[i][0] * terms[i][0];
	}
	for (int k = 1; k < fit.count; k++)
		fit.matrix[k][k] += 1;
	fit.right[0] = 1;
	fit_solve(&fit, inverse);
	g->doubt = (float)sqrt(inverse[0]);
	g->plain = xcalloc(2 * (size_t)g->count, sizeof(float));
	g->wary = g->plain + g->count;
	for (int i = 0; i < g->count; i++) {
		double sum = 0;

		for (int k = 0; k < fit.count; k++)
			sum += inverse[k] * terms[i][k];
		g->plain[i] = (float)(terms[i][0] / energy);
		g->wary[i] = (float)(sum / variance);
	}
}

struct gauges *gauges_new(struct gauge_plan plan)
{
	int count = 2 + (int)(plan.length / fmax(plan.sigma / 2, 0.8));
	double window = fmax(WINDOW_SIGMAS * plan.sigma, LEAST_WINDOW_MM / plan.cell_mm);
	struct gauges *gauges = xcalloc(1, sizeof(*gauges) + count * sizeof(struct gauge));

	for (; gauges->count < count; gauges->count++) {
		struct gauge *g = &gauges->list[gauges->count];

		g->middle = (double)plan.length * gauges->count / (count - 1) - 0.5;
		g->span =
			fmin(g->middle + GAUGE_HALF_WIDTH * plan.sigma, plan.length - 1 + BORDER) -
			fmax(g->middle - GAUGE_HALF_WIDTH * plan.sigma, -BORDER);
		g->first = (int)fmax(ceil(g->middle - window), 0);
		g->count = (int)fmin(g->middle + window + 1, plan.length) - g->first;
		weigh(&plan, g);
	}
	return gauges;
}

void gauges_free(struct gauges *gauges)
{
	for (int i = 0; gauges && i < gauges->count; i++)
		free(gauges->list[i].plain);
	free(gauges);
}
