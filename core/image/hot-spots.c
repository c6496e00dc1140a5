#include "core/image/hot-spots.h"

#include "base/memory.h"

#include <complex.h>
#include <math.h>

#define LEAST_PITCH_MM 4.0
#define MOST_PITCH_MM 15.0
#define DEPTH_MM 12.0 /* that hot spots reach */
#define MOST_LEFT 0.8 /* of their depth */
#define STEPS_PER_CYCLE 10

/* A row or a column, at a depth from one of the four sides. */
struct line {
	int first, step, length;
};

static struct line line_at(const struct plane *picture, int side, int depth)
{
	int width = picture->width, height = picture->height;

	if (side < 2)
		return (struct line){ (side ? height - 1 - depth : depth) * width, 1, width };
	return (struct line){ side % 2 ? width - 1 - depth : depth, width, height };
}

/* Through Hann's window, which keeps the falls at its ends out of it. Release it with free(). */
static float *tapered(const struct plane *picture, struct line line)
{
	float *values = xcalloc(line.length, sizeof(*values));

	for (int i = 0; i < line.length; i++)
		values[i] = picture->values[line.first + i * line.step] *
			    (1 - cosf(2 * (float)M_PI * ((float)i + 0.5f) / (float)line.length));
	return values;
}

static double complex turn_of(double cycles, int length)
{
	return cexp(2 * M_PI * I * cycles / length);
}

/* The amplitude and the phase of the ripple that has so many cycles along the line. */
static double complex ripple_of(const float *values, int length, double cycles)
{
	double complex turn = conj(turn_of(cycles, length)), sum = 0;

	for (int i = length; i--;)
		sum = sum * turn + values[i];
	return 2 * sum / length;
}

static double count_leds(const struct plane *typical, int side, double mm_per_pixel)
{
	struct line line = line_at(typical, side, 0);
	cleanup(free) float *values = tapered(typical, line);
	double length_mm = line.length * mm_per_pixel, best = 0, deepest = -1;
	double most = fmin(length_mm / LEAST_PITCH_MM, line.length / 2.5);

	for (int step = (int)(STEPS_PER_CYCLE * fmax(length_mm / MOST_PITCH_MM, 5));
	     step < STEPS_PER_CYCLE * most; step++) {
		double cycles = (double)step / STEPS_PER_CYCLE;
		double depth = cabs(ripple_of(values, line.length, cycles));

		if (depth > deepest) {
			deepest = depth;
			best = cycles;
		}
	}
	return best;
}

/* A mark adds to every ripple a little, so no more is taken out than the LEDs could have left. */
static void take_out(struct plane *picture, const struct plane *typical, struct line line,
		     double cycles)
{
	cleanup(free) float *values = tapered(picture, line), *usual = tapered(typical, line);
	double complex ripple = ripple_of(values, line.length, cycles);
	double complex turn = turn_of(cycles, line.length);
	double most = MOST_LEFT * cabs(ripple_of(usual, line.length, cycles));

	if (cabs(ripple) > most)
		ripple *= most / cabs(ripple);
	for (int i = 0; i < line.length; i++, ripple *= turn)
		picture->values[line.first + i * line.step] -= (float)creal(ripple);
}

void hot_spots_take_out(struct plane *difference, const struct plane *typical, double mm_per_pixel)
{
	int depths = (int)fmin(DEPTH_MM / mm_per_pixel, fmin(typical->width, typical->height) / 6);

	for (int side = 0; side < 4; side++) {
		double cycles = count_leds(typical, side, mm_per_pixel);

		for (int depth = 0; cycles && depth < depths; depth++)
			take_out(difference, typical, line_at(difference, side, depth), cycles);
	}
}
