/*
 * The light of a good edge-lit panel: a dome, slow waves, falls along the edges and in the corners,
 * and the hot spots of its LEDs. The panels of a model share a design, from which each differs. The
 * ranges are the project's own, and come from no real panel. Places are in mm. Plain values; any
 * thread.
 */
#pragma once

#include <stdint.h>

#define BACKLIGHT_WAVES 6
#define BACKLIGHT_LEDS 64
#define BACKLIGHT_USUAL_SPREAD 0.25

struct backlight {
	double width_mm, height_mm;
	double middle[2], sag[2];
	struct backlight_wave {
		double depth, across, down, phase;
	} waves[2 * BACKLIGHT_WAVES]; /* the design's, and then the panel's own */
	/* `power` sets a fall's shape. A side's depth changes along it, and a corner's is oval. */
	struct backlight_fall {
		double depth, reach_mm, power, change, phase;
	} sides[4], corners[4];
	double led_pitch_mm, led_depth, led_reach_mm, led_shift_mm;
	double leds[BACKLIGHT_LEDS]; /* each one's light */
};

struct backlight backlight_design(double width_mm, double height_mm, uint64_t seed);

/*
 * One panel of that design. With a `spread` of 0.25, the depths of its dome, edges and corners vary
 * by a quarter (rms) and their reaches by an eighth, and it has waves of its own that are a quarter
 * as deep as a design's.
 */
struct backlight backlight_panel(const struct backlight *design, double spread, uint64_t seed);

/* The edges, corners and LEDs alone. It is 1 away from them. */
double backlight_rim(const struct backlight *backlight, double x, double y);

double backlight_at(const struct backlight *backlight, double x, double y);
