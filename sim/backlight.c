#include "sim/backlight.h"

#include "sim/render-random.h"

#include <math.h>

/* A panel that is lower than any laptop's is a scale model of one. */
#define LEAST_HEIGHT_MM 120.0

struct dice {
	uint64_t seed, count;
};

static double uniform(struct dice *dice, double low, double high)
{
	return render_uniform(dice->seed, dice->count++, low, high);
}

static double normal(struct dice *dice, double spread)
{
	double radius = sqrt(-2 * log(1 - uniform(dice, 0, 1)));

	return spread * radius * cos(uniform(dice, 0, 2 * M_PI));
}

static void draw_waves(struct backlight_wave *waves, double share, struct dice *dice)
{
	double waviness = share * uniform(dice, 0, 0.012);

	for (struct backlight_wave *wave = waves; wave < waves + BACKLIGHT_WAVES; wave++) {
		double length_mm = uniform(dice, 100, 300), angle = uniform(dice, 0, 2 * M_PI);

		wave->depth = waviness * length_mm / 200 * uniform(dice, 0, 1);
		wave->across = 2 * M_PI / length_mm * cos(angle);
		wave->down = 2 * M_PI / length_mm * sin(angle);
		wave->phase = uniform(dice, 0, 2 * M_PI);
	}
}

struct backlight backlight_design(double width_mm, double height_mm, uint64_t seed)
{
	double size = fmin(height_mm / LEAST_HEIGHT_MM, 1);
	struct backlight b = { width_mm, height_mm };
	struct dice dice = { seed, 1000 };

	for (int i = 0; i < 2; i++) {
		b.middle[i] = uniform(&dice, -0.25, 0.25);
		b.sag[i] = uniform(&dice, 0.02, 0.12);
	}
	draw_waves(b.waves, 1, &dice);
	for (int i = 0; i < 4; i++) {
		b.sides[i].depth = uniform(&dice, -0.03, 0.12);
		b.sides[i].reach_mm = size * uniform(&dice, 1.5, 8);
		b.sides[i].power = uniform(&dice, 1, 1.6);
		b.sides[i].change = uniform(&dice, 0, 0.3);
		b.sides[i].phase = uniform(&dice, 0, 2 * M_PI);
		b.corners[i].depth = uniform(&dice, 0, 0.12);
		b.corners[i].reach_mm = size * uniform(&dice, 5, 20);
		b.corners[i].power = uniform(&dice, 1, 2);
		b.corners[i].change = uniform(&dice, -0.3, 0.3);
	}
	b.led_pitch_mm = uniform(&dice, 6, 12);
	b.led_depth = uniform(&dice, 0, 0.08);
	b.led_reach_mm = size * b.led_pitch_mm * uniform(&dice, 0.2, 0.45);
	for (int i = 0; i < BACKLIGHT_LEDS; i++)
		b.leds[i] = 1 + 0.1 * sin(i * b.led_pitch_mm / 9);
	return b;
}

/* Even an edge that is level by design is a little darker or brighter on each panel. */
static void vary_fall(struct backlight_fall *fall, double spread, struct dice *dice)
{
	fall->depth *= 1 + normal(dice, spread);
	fall->depth += normal(dice, 0.02 * spread);
	fall->reach_mm *= exp(normal(dice, spread / 2));
	fall->change += normal(dice, spread / 4);
	fall->phase += normal(dice, 2 * spread);
}

struct backlight backlight_panel(const struct backlight *design, double spread, uint64_t seed)
{
	struct backlight b = *design;
	struct dice dice = { seed, 2000 };

	for (int i = 0; i < 2; i++) {
		b.middle[i] += normal(&dice, 0.15 * spread);
		b.sag[i] *= 1 + normal(&dice, spread);
	}
	for (int i = 0; i < BACKLIGHT_WAVES; i++)
		b.waves[i].depth *= 1 + normal(&dice, spread / 2);
	draw_waves(b.waves + BACKLIGHT_WAVES, spread, &dice);
	for (int i = 0; i < 4; i++) {
		vary_fall(&b.sides[i], spread, &dice);
		vary_fall(&b.corners[i], spread, &dice);
	}
	b.led_depth *= 1 + normal(&dice, spread / 2);
	b.led_shift_mm = normal(&dice, spread);
	for (int i = 0; i < BACKLIGHT_LEDS; i++)
		b.leds[i] *= 1 + normal(&dice, spread / 5);
	return b;
}

/* Beyond this, under a thousandth of it is left. */
static double end_mm(const struct backlight_fall *fall)
{
	return 7 / fall->power * fall->reach_mm;
}

static double fall_at(const struct backlight_fall *fall, double mm)
{
	return fall->depth * expf(-powf((float)(fmax(mm, 0) / fall->reach_mm), (float)fall->power));
}

/* The LEDs are along the bottom. */
static double hot_spots(const struct backlight *b, double x, double depth)
{
	double place = (x + b->led_shift_mm) / b->led_pitch_mm;

	if (depth > 8 * b->led_reach_mm)
		return 0;
	return b->led_depth * exp(-depth / b->led_reach_mm) *
	       ((1 + cos(2 * M_PI * place)) * b->leds[(unsigned)lround(place) % BACKLIGHT_LEDS] -
		1);
}

double backlight_rim(const struct backlight *b, double x, double y)
{
	const double depths[] = { x, b->width_mm - x, y, b->height_mm - y };
	double light = 1 + hot_spots(b, x, depths[3]);

	for (int i = 0; i < 4; i++) {
		const struct backlight_fall *side = &b->sides[i], *corner = &b->corners[i];
		double along = i < 2 ? y / b->height_mm : x / b->width_mm;
		double across = depths[i % 2] * (1 + corner->change);
		double down = depths[2 + i / 2] / (1 + corner->change);

		if (depths[i] < end_mm(side))
			light *= 1 - fall_at(side, depths[i]) *
					     (1 + side->change * sin(3 * along + side->phase));
		if (across < end_mm(corner) && down < end_mm(corner))
			light *= 1 - fall_at(corner, sqrt(across * across + down * down));
	}
	return light;
}

double backlight_at(const struct backlight *b, double x, double y)
{
	double u = 2 * x / b->width_mm - 1 - b->middle[0];
	double v = 2 * y / b->height_mm - 1 - b->middle[1];
	double light = 1 - b->sag[0] * u * u - b->sag[1] * v * v;

	for (const struct backlight_wave *w = b->waves; w < b->waves + 2 * BACKLIGHT_WAVES; w++)
		light *= 1 + w->depth * sin(w->across * x + w->down * y + w->phase);
	return light * backlight_rim(b, x, y);
}
