/*
 * Weights that measure a bell's height at one place along a row or a column of a panel, whatever
 * the backlight's dome, waves and edges add there. Pure; any thread.
 */
#pragma once

#define CALIPER_HALF_WIDTH 1.177 /* of a Gaussian at half of its peak, in sigmas */

/* Places and lengths are in cells, and heights are differences of logarithms. */
struct caliper {
	double middle, span; /* the second is what the panel holds of the bell's upper half */
	int first, count;    /* the cells that it weighs */
	float *plain;	     /* gives the height if there is nothing else */
	float *wary;	     /* gives it beside what good backlights differ by */
	float scatter;	     /* the spread of the wary height among good backlights */
};

/* All the places along one side, for bells of one size. */
struct calipers {
	int count;
	struct caliper list[];
};

struct caliper_plan {
	int length; /* of the row */
	double sigma;
	double across;	/* the number of rows whose mean it is */
	double cell_mm; /* on a laptop's panel */
};

/* Release with calipers_free(). */
struct calipers *calipers_new(struct caliper_plan plan);
void calipers_free(struct calipers *calipers);
