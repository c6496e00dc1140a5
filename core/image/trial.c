#include "core/image/trial.h"

#include "core/image/mura.h"

#include <math.h>
#include <stdlib.h>

#define GAMMA 2.2
#define GREY 128
#define MURA_COUNT 3
#define LINE_COUNT 4
#define BAND_SIGMA 16000 /* along it, in pixels */

static uint32_t code_of(double light)
{
	return (uint32_t)lround(255 * pow(fmin(fmax(light, 0), 1), 1 / GAMMA));
}

static double light_of(uint32_t code)
{
	return pow(code / 255.0, GAMMA);
}

/* Each shape has a strip of the panel to itself, so that none hides another. */
static int in_strip(int size, int index, int count, int margin, unsigned short random[3])
{
	int room = size / count - 2 * margin;

	return size * index / count + margin + (int)(erand48(random) * room);
}

/* A sigma in pixels, which is at most `most_px`. */
static int draw_sigma(const struct panel_size *panel, double least_mm, double most_mm,
		      double most_px, unsigned short random[3])
{
	double most = fmin(most_px, most_mm / panel->pitch_mm);
	double least = fmin(least_mm / panel->pitch_mm, most);

	return (int)lround(least * pow(most / least, erand48(random)));
}

/* What the panel holds of a bell's upper half, along one side. */
static double span_px(int middle, int sigma, int size)
{
	return fmin(middle + 1.177 * sigma, size) - fmax(middle - 1.177 * sigma, 0);
}

/* Makes a soft shape of it, with this SEMU at least. Returns the SEMU that it has. */
static double deepen(struct pattern_shape *shape, const struct panel_size *panel, double semu,
		     unsigned short random[3])
{
	bool is_band = shape->width != shape->height;
	double box_mm2 = span_px(shape->x, shape->width, panel->width) *
			 span_px(shape->y, shape->height, panel->height) * pow(panel->pitch_mm, 2);
	/* Within half of its peak, a Gaussian has a mean of 0.72, and a band one of 0.81. */
	double per_peak = is_band ? mura_semu(81, box_mm2) : mura_semu(72, M_PI / 4 * box_mm2);
	double sign = erand48(random) < 0.5 ? -1 : 1;
	uint32_t code = code_of(light_of(GREY) * (1 + sign * semu / per_peak));

	/* Rounded away from the grey, so that it is never fainter than was asked. */
	if (fabs(light_of(code) / light_of(GREY) - 1) * per_peak < semu && code % 255)
		code += (int)sign;
	shape->rgb = 0x010101 * code;
	shape->soft = true;
	return fabs(light_of(code) / light_of(GREY) - 1) * per_peak;
}

static void place_mura(struct pattern_shape *shapes, const struct panel_size *panel,
		       unsigned short random[3])
{
	for (int i = 0; i < MURA_COUNT; i++) {
		int sigma = draw_sigma(panel, 1.2, 8,
				       fmin(panel->height, (double)panel->width / MURA_COUNT) / 14,
				       random);

		shapes[i] = (struct pattern_shape){ .width = sigma, .height = sigma };
		shapes[i].x = in_strip(panel->width, i, MURA_COUNT, 4 * sigma, random);
		shapes[i].y = in_strip(panel->height, 0, 1, 3 * sigma, random);
	}
}

static int between(double low, double high, unsigned short random[3])
{
	return (int)lround(low + (high - low) * erand48(random));
}

/* One in the top left corner, one at an edge and the third far from both; and then all mirrored. */
static void place_hidden_mura(struct pattern_shape *shapes, const struct panel_size *panel,
			      unsigned short random[3])
{
	int width = panel->width, height = panel->height, mirrors = (int)nrand48(random) % 4;
	int corner = draw_sigma(panel, 2, 6, height / 22.0, random);
	int edge = draw_sigma(panel, 2, 8, height / 20.0, random);
	int band = draw_sigma(panel, 2, 8, height / 22.0, random);
	int broad = draw_sigma(panel, 12, 25, height / 7.0, random);
	int depth = between(0, 2 * edge, random), inset = between(2.5 * band, 4 * band, random);

	shapes[0] = (struct pattern_shape){ between(2 * corner, 3 * corner, random), 0, corner,
					    corner };
	shapes[0].y = between(2 * corner, 3 * corner, random);
	shapes[1] = (struct pattern_shape){ between(0.4 * width, 0.7 * width, random), depth, edge,
					    edge };
	switch (nrand48(random) % 4) {
	case 0:
		shapes[2] =
			(struct pattern_shape){ width - 1 - inset, height / 2, band, BAND_SIGMA };
		break;
	case 1:
		shapes[2] =
			(struct pattern_shape){ width / 2, height - 1 - inset, BAND_SIGMA, band };
		break;
	default:
		shapes[1].x = width - 1 - depth;
		shapes[1].y = between(0.3 * height, 0.7 * height, random);
		shapes[2] = (struct pattern_shape){ between(0.4 * width, 0.55 * width, random), 0,
						    broad, broad };
		shapes[2].y = between(0.4 * height, 0.6 * height, random);
	}
	for (int i = 0; i < MURA_COUNT; i++) {
		shapes[i].x = mirrors & 1 ? width - 1 - shapes[i].x : shapes[i].x;
		shapes[i].y = mirrors & 2 ? height - 1 - shapes[i].y : shapes[i].y;
	}
}

static void draw_line(struct pattern_shape *shape, int i, const struct panel_size *panel,
		      unsigned short random[3])
{
	bool is_row = i % 2;
	int size = is_row ? panel->width : panel->height;
	int length = erand48(random) < 0.5 ? size : (int)(size * (0.25 + 0.5 * erand48(random)));
	int start = (int)(erand48(random) * (size - length));
	int at = in_strip(is_row ? panel->height : panel->width, i / 2, LINE_COUNT / 2, 8, random);

	*shape = is_row ? (struct pattern_shape){ start, at, length, 1 } :
			  (struct pattern_shape){ at, start, 1, length };
}

struct trial trial_draw(enum trial_kind kind, const struct panel_size *panel, uint64_t seed,
			double least, double most)
{
	uint64_t mixed = (seed + 1) * UINT64_C(0x9e3779b97f4a7c15);
	unsigned short random[3] = { mixed >> 16, mixed >> 32, mixed >> 48 };
	struct trial t = { kind, nrand48(random) % PRIMARIES, { PATTERN_SHAPES } };
	int count = kind >= TRIAL_MURA	? MURA_COUNT :
		    kind == TRIAL_LINES ? LINE_COUNT :
					  PATTERN_SHAPE_LIMIT;

	t.pattern.shape_count = count;
	t.pattern.rgb = kind >= TRIAL_MURA	  ? 0x010101 * GREY :
			kind == TRIAL_BRIGHT_DOTS ? RGB_BLACK :
						    (uint32_t)RGB_RED >> 8 * t.primary;
	if (kind == TRIAL_MURA)
		place_mura(t.pattern.shapes, panel, random);
	if (kind == TRIAL_HIDDEN_MURA)
		place_hidden_mura(t.pattern.shapes, panel, random);
	for (int i = 0; i < count; i++) {
		struct pattern_shape *shape = &t.pattern.shapes[i];
		double strength = least + (most - least) * erand48(random);
		bool bright = kind == TRIAL_BRIGHT_DOTS;
		uint32_t code = code_of(bright ? strength : 1 - strength);

		if (kind >= TRIAL_MURA) {
			t.strengths[i] = deepen(shape, panel, strength, random);
			continue;
		}
		if (kind == TRIAL_LINES) {
			draw_line(shape, i, panel, random);
		} else {
			*shape =
				(struct pattern_shape){ in_strip(panel->width, i, count, 4, random),
							0, 1, 1 };
			shape->y = in_strip(panel->height, 0, 1, 0, random);
		}
		shape->rgb = code << (16 - 8 * (bright ? i % PRIMARIES : (int)t.primary));
		t.strengths[i] = bright ? light_of(code) : 1 - light_of(code);
	}
	return t;
}

struct box trial_shape_box(const struct pattern_shape *s, int sigmas)
{
	if (!s->soft)
		return (struct box){ s->x, s->y, s->x + s->width, s->y + s->height };
	return (struct box){ s->x - sigmas * s->width, s->y - sigmas * s->height,
			     s->x + sigmas * s->width + 1, s->y + sigmas * s->height + 1 };
}

static bool is_drawn_as(const struct trial *trial, const struct pattern_shape *shape,
			const struct finding *f)
{
	static const enum finding_kind kinds[] = { FINDING_DARK_DOT, FINDING_BRIGHT_DOT,
						   FINDING_DARK_LINE, FINDING_MURA };

	/* There the backlight's own light may move a mark's peak, and even turn it over. */
	if (trial->kind == TRIAL_HIDDEN_MURA)
		return f->kind == FINDING_MURA &&
		       boxes_meet(trial_shape_box(shape, 2), f->box, 0) &&
		       box_holds(trial_shape_box(shape, 3), f->x, f->y);
	return f->kind == kinds[trial->kind] && box_holds(trial_shape_box(shape, 1), f->x, f->y) &&
	       (!shape->soft || (f->strength > 0) == (shape->rgb > trial->pattern.rgb));
}

struct trial_score trial_score(const struct trial *trial, const struct findings *seen,
			       const struct findings *known)
{
	struct trial_score score = { trial->pattern.shape_count, .false_count = seen->crowded };

	for (const struct finding *f = seen->list; f < seen->list + seen->count; f++) {
		bool explained = false;

		for (int i = 0; i < score.drawn; i++) {
			const struct pattern_shape *shape = &trial->pattern.shapes[i];

			explained |= boxes_meet(
				trial_shape_box(shape, trial->kind == TRIAL_HIDDEN_MURA ? 3 : 1),
				f->box, 2);
			score.was_found[i] |= is_drawn_as(trial, shape, f);
		}
		for (int i = 0; i < known->count; i++)
			explained |= boxes_meet(known->list[i].box, f->box, 2);
		/* How often good backlights give those is learned from other panels. */
		score.false_count += !explained && !(f->doubts & DOUBT_BACKLIGHT);
	}
	for (int i = 0; i < score.drawn; i++)
		score.found += score.was_found[i];
	return score;
}
