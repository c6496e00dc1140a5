/*
 * Surveys simulated 14-inch panels for mura and leakage, and prints a line of JSON for each frame:
 *
 *	mura-trials SEED PANELS MARKED LEARNED SPREAD mono|colour CASE...
 *
 * The panels are of one edge-lit model, and differ by SPREAD (sim/backlight.h). Its typical
 *backlight is first learned from LEARNED others. With 0 there is none, and each panel is of its own
 *model.
 *
 * Every panel is surveyed as it is, as the case "good", and the first MARKED then show each CASE.
 * That is "black", which all of them show, "drawn", or a shape from `shapes` with a strength, as in
 *"round:2". Mura's strength is its SEMU, and a leak's is its ratio.
 */
#include "core/image/as-defects.h"
#include "sim/backlight.h"
#include "tests/unit/blemish.h"
#include "tests/unit/random.h"
#include "tests/unit/rig.h"

#include <stdio.h>
#include <string.h>

/* Coarse pixels save rendering. The survey's bins, of two pixels, are then near their usual size.
 */
#define WIDTH 960
#define HEIGHT 540
#define PITCH_MM 0.32
#define WIDTH_MM (WIDTH * PITCH_MM)
#define HEIGHT_MM (HEIGHT * PITCH_MM)
#define ZOOM 2 /* of the panel's pixels to one of `light` */

enum place {
	INSIDE,
	AT_EDGE,
	AT_CORNER,
	ALONG_EDGE,
	ON_EDGE,
	ON_CORNER,
};

/* Ranges of sigmas in mm. A length of 0 makes it round. */
static const struct shape {
	const char *name;
	double across[2], along[2], power;
	enum place place;
	bool leak;
} shapes[] = {
	{ "small", { 1, 3 }, { 0 }, 2 },
	{ "round", { 3, 12 }, { 0 }, 2 },
	{ "large", { 12, 25 }, { 0 }, 2 },
	{ "huge", { 25, 50 }, { 0 }, 2 },
	{ "disc", { 8, 35 }, { 0 }, 20 },
	{ "long", { 1, 5 }, { 20, 60 }, 2 },
	{ "band", { 2, 8 }, { 1e4, 1e4 }, 2 },
	{ "edge-band", { 2, 8 }, { 1e4, 1e4 }, 2, ALONG_EDGE },
	{ "block", { 15, 50 }, { 1e4, 1e4 }, 400 },
	{ "edge", { 1.5, 8 }, { 0 }, 2, AT_EDGE },
	{ "corner", { 1.5, 6 }, { 0 }, 2, AT_CORNER },
	{ "leak-spot", { 4, 12 }, { 5, 25 }, 2, ON_EDGE, true },
	{ "leak-wide", { 15, 35 }, { 30, 70 }, 2, ON_EDGE, true },
	{ "leak-edge", { 4, 15 }, { 1e4, 1e4 }, 2, ON_EDGE, true },
	{ "leak-corner", { 8, 30 }, { 0 }, 2, ON_CORNER, true },
	{ "leak-cloud", { 8, 35 }, { 0 }, 2, INSIDE, true },
};

struct model {
	long seed;
	double spread;
	bool mono;
	struct typical *typical;
};

struct bench {
	const struct model *model;
	struct rig *rig;
	struct plane *good, *light; /* the backlight, and what the frame in hand has in its place */
	uint8_t *first_frames[SHOT_BLACK + 1];
	double tn_rise, tn_best, ips_glow;
};

static double mm_of(int at)
{
	return (at + 0.5) * ZOOM * PITCH_MM;
}

static double light_at(const void *plane, double u, double v)
{
	return plane_sample(plane, u * WIDTH / ZOOM - 0.5, v * HEIGHT / ZOOM - 0.5);
}

static struct blemish draw_blemish(const struct shape *shape)
{
	double sigma = random_real(shape->across[0], shape->across[1]);
	double room = fmin(3 * sigma, 0.4 * HEIGHT_MM), stretch = sqrt(random_real(1, 1.5));
	struct blemish m = { .power = shape->power, .across_mm = sigma };
	bool turned = random_chance(0.5), far = random_chance(0.5);

	m.x = random_real(room, WIDTH_MM - room);
	m.y = random_real(room, HEIGHT_MM - room);
	m.along_mm = random_real(shape->along[0], shape->along[1]);
	m.angle = turned * M_PI / 2;
	if (!m.along_mm) {
		m.along_mm = sigma * stretch;
		m.across_mm = sigma / stretch;
	}
	if (shape->place == INSIDE && m.along_mm < 1e3) {
		m.angle = random_real(0, M_PI);
		m.bend = shape->along[0] ? random_real(0, 0.006) : 0;
	}
	if (shape->place == AT_EDGE || shape->place == ON_EDGE) {
		double depth = shape->place == AT_EDGE ? random_real(0, 2 * sigma) : 0;

		m.x = turned ? fabs(far * WIDTH_MM - depth) : random_real(40, WIDTH_MM - 40);
		m.y = turned ? random_real(40, HEIGHT_MM - 40) : fabs(far * HEIGHT_MM - depth);
	}
	if (shape->place == ALONG_EDGE) {
		double depth = random_real(2, 4) * sigma;

		m.x = fabs(far * WIDTH_MM - depth);
		m.y = fabs(far * HEIGHT_MM - depth);
	}
	if (shape->place == AT_CORNER || shape->place == ON_CORNER) {
		sigma *= shape->place == AT_CORNER;
		m.x = fabs(far * WIDTH_MM - random_real(1.5, 3) * sigma);
		m.y = fabs(turned * HEIGHT_MM - random_real(1.5, 3) * sigma);
	}
	return m;
}

/* Lays the mark on the light, and returns its peak. */
static double lay(struct plane *light, const struct blemish *m, bool leak, double strength)
{
	cleanup(free) struct plane *heights = plane_copy(light);
	double sum = 0, count = 0, peak = strength - 1;

	for (int y = 0; y < light->height; y++)
		for (int x = 0; x < light->width; x++) {
			float height = AT(heights, x, y) = blemish_at(m, mm_of(x), mm_of(y));

			sum += height > 0.5 ? height : 0;
			count += height > 0.5;
		}
	if (!leak)
		peak = (random_chance(0.5) ? 0.01 : -0.01) * strength * count / sum *
		       (1.97 / pow(count * pow(ZOOM * PITCH_MM, 2), 0.33) + 0.72);
	for (int i = 0; i < plane_size(light); i++)
		light->values[i] *= 1 + peak * heights->values[i];
	return peak;
}

static void add_viewing_angle(const struct bench *b)
{
	for (int y = 0; y < b->light->height; y++)
		for (int x = 0; x < b->light->width; x++) {
			double u = 2 * mm_of(x) / WIDTH_MM - 1, v = 2 * mm_of(y) / HEIGHT_MM - 1;

			AT(b->light, x, y) *= 1 + b->tn_rise * pow(v - b->tn_best, 2) +
					      b->ips_glow * pow(u * v, 2);
		}
}

/* A new survey, up to black. Those frames are rendered once for each panel. */
static int begin(struct bench *b)
{
	struct rig *rig = b->rig;
	int r;

	image_survey_free(take(rig->survey));
	r = image_survey_new(rig->sensor, &rig->size, NULL, &rig->survey, &rig->err);
	if (r == 0)
		image_survey_set_typical(rig->survey, b->model->typical);
	for (enum shot shot = 0; r == 0 && shot <= SHOT_BLACK; shot++) {
		if (!b->first_frames[shot]) {
			rig_capture_shot(rig, shot);
			b->first_frames[shot] =
				memcpy(xcalloc(rig->frame.size, 1), rig->bytes, rig->frame.size);
		}
		memcpy(rig->bytes, b->first_frames[shot], rig->frame.size);
		rig->frame.exposure_s = rig->exposure_s;
		r = image_survey_take(rig->survey, shot, &rig->frame, &rig->err);
	}
	return r;
}

/* From 13 readings with 0.2 % of noise, against the truth everywhere. */
static double map_error_pct(struct rig *rig)
{
	struct map_point points[13];
	struct luminance_map map;
	double sum = 0, count;

	for (int i = 0; i < 13; i++) {
		int column = i < 9 ? i % 3 * 2 : (i - 9) % 2 * 2 + 1;
		int row = i < 9 ? i / 3 * 2 : (i - 9) / 2 * 2 + 1;
		double x = 0.1 + 0.2 * column, y = 0.1 + 0.2 * row;

		points[i] = (struct map_point){ x, y,
						render_luminance_cd_m2(&rig->panel, x * WIDTH - 0.5,
								       y * HEIGHT - 0.5) *
							(1 + 0.002 * random_normal()) };
	}
	if (image_survey_map(rig->survey, points, 13, 5, &map, &rig->err) < 0)
		return 100;
	count = plane_size(map.cd_m2);
	for (int y = 0; y < map.cd_m2->height; y++)
		for (int x = 0; x < map.cd_m2->width; x++) {
			double truth = render_luminance_cd_m2(
				&rig->panel, (x + 0.5) * WIDTH / map.cd_m2->width - 0.5,
				(y + 0.5) * HEIGHT / map.cd_m2->height - 0.5);

			sum += pow(AT(map.cd_m2, x, y) / truth - 1, 2);
		}
	free(map.cd_m2);
	return 100 * sqrt(sum / count);
}

static const struct shape *shape_of(const char *test_case)
{
	for (const struct shape *shape = shapes; shape < shapes + ARRAY_SIZE(shapes); shape++)
		if (strlen(shape->name) == strcspn(test_case, ":") &&
		    !strncmp(shape->name, test_case, strlen(shape->name)) && strchr(test_case, ':'))
			return shape;
	return NULL;
}

static void try(struct bench *b, long seed, const char *test_case)
{
	const struct shape *shape = shape_of(test_case);
	bool leak = shape ? shape->leak : !strcmp(test_case, "black");
	enum shot shot = leak ? SHOT_LEAKAGE : shape && random_chance(0.5) ? SHOT_GREY : SHOT_WHITE;
	struct blemish m = shape ? draw_blemish(shape) : (struct blemish){ 0 };
	const struct findings *found;
	double peak = 0, strength = 0;
	int others = 0, sure_others = 0, r;

	memcpy(b->light->values, b->good->values, plane_size(b->good) * sizeof(float));
	r = begin(b);
	if (leak)
		add_viewing_angle(b);
	if (shape)
		peak = lay(b->light, &m, leak, strtod(strchr(test_case, ':') + 1, NULL));
	if (r < 0 || rig_take(b->rig, shape || leak ? shot : SHOT_GREY, shot) < 0) {
		fprintf(stderr, "%ld, %s: %s\n", seed, test_case, b->rig->err.message);
		printf("{\"case\": \"%s\", \"refused\": true}\n", test_case);
		return;
	}
	found = image_survey_findings(b->rig->survey);
	for (const struct finding *f = found->list; f < found->list + found->count; f++) {
		if (f->kind != FINDING_MURA && f->kind != FINDING_LEAKAGE) {
			fprintf(stderr, "%ld, %s: a false %s at %d,%d\n", seed, test_case,
				finding_kind_names[f->kind], f->x, f->y);
			continue;
		}
		if (f->strength * peak > 0 &&
		    blemish_at(&m, (f->x + 0.5) * PITCH_MM, (f->y + 0.5) * PITCH_MM) > 0.3) {
			strength = fmax(strength, leak ? f->strength : f->semu);
			continue;
		}
		others++;
		sure_others += !finding_doubts(f);
		fprintf(stderr, "%ld, %s: also %+.3f of SEMU %.2f at %d,%d (%d by %d)\n", seed,
			test_case, f->strength, f->semu, f->x, f->y, f->box.x_end - f->box.x,
			f->box.y_end - f->box.y);
	}
	if (shape && !strength)
		fprintf(stderr, "%ld, %s: missed %+.3f at %.0f,%.0f mm (%.1f by %.1f)\n", seed,
			test_case, peak, m.x, m.y, m.along_mm, m.across_mm);
	printf("{\"case\": \"%s\", \"strength\": %g, \"others\": %d, \"sure_others\": %d, \"map_pct\": %g}\n",
	       test_case, strength, others + found->crowded, sure_others,
	       shape || leak ? 0 : map_error_pct(b->rig));
}

/* As in a qualification, and in each run after it. */
static void try_drawn(struct bench *b, long seed)
{
	double least = typical_sure_semu(typical_figures(b->model->typical));
	struct trial trial = trial_draw(TRIAL_HIDDEN_MURA, &b->rig->size,
					random_integer(0, 1 << 30), least, fmax(least, 4));
	struct trial_score score;

	memcpy(b->light->values, b->good->values, plane_size(b->good) * sizeof(float));
	if (begin(b) < 0 || rig_try(b->rig, &trial, &score) < 0) {
		puts("{\"case\": \"drawn\", \"refused\": true}");
		return;
	}
	for (int i = 0; i < score.drawn; i++) {
		const struct pattern_shape *s = &trial.pattern.shapes[i];

		if (!score.was_found[i])
			fprintf(stderr, "%ld, drawn: missed SEMU %.1f at %d,%d (%d by %d)\n", seed,
				trial.strengths[i], s->x, s->y, s->width, s->height);
	}
	printf("{\"case\": \"drawn\", \"drawn\": %d, \"found\": %d, \"others\": %d}\n", score.drawn,
	       score.found, score.false_count);
}

static bool is_case(const char *name, bool has_typical)
{
	return shape_of(name) || !strcmp(name, "black") || (has_typical && !strcmp(name, "drawn"));
}

/* The lens and the film are the model's. How the panel lies, its focus and its bezel are its own.
 */
static struct bench bench_of(const struct model *model, long seed)
{
	double scale = model->mono ? 1.5 : 2.05;
	cleanup(rig_free) struct rig *first =
		rig_new(WIDTH, HEIGHT, scale, model->mono, model->seed);
	struct backlight design = backlight_design(WIDTH_MM, HEIGHT_MM, model->seed);
	struct backlight backlight = backlight_panel(&design, model->spread, seed);
	struct bench b = { model, rig_new(WIDTH, HEIGHT, scale, model->mono, seed),
			   plane_new(WIDTH / ZOOM, HEIGHT / ZOOM) };
	struct rig *rig = b.rig;

	random_start(seed);
	for (int y = 0; y < b.good->height; y++)
		for (int x = 0; x < b.good->width; x++)
			AT(b.good, x, y) = backlight_at(&backlight, mm_of(x), mm_of(y));
	b.light = plane_copy(b.good);
	b.tn_rise = seed % 3 == 1 ? random_real(0.5, 3) : 0;
	b.tn_best = random_real(-0.6, 0.6);
	b.ips_glow = seed % 3 == 2 ? random_real(0.3, 1.5) : 0;
	rig->camera.vignetting = first->camera.vignetting;
	rig->camera.distortion = first->camera.distortion;
	rig->panel.grain = first->panel.grain;
	rig->size.pitch_mm = PITCH_MM;
	rig->panel.backlight = light_at;
	rig->panel.context = b.light;
	rig->panel.fine_backlight = true;
	if (rig_start(rig) < 0)
		abort();
	return b;
}

static void bench_done(struct bench *b)
{
	for (int i = 0; i <= SHOT_BLACK; i++)
		free(b->first_frames[i]);
	free(b->good);
	free(b->light);
	rig_free(b->rig);
}

static void learn(struct model *model, int panels)
{
	struct backlight_maps maps[TYPICAL_PANEL_LIMIT];
	const struct typical_figures *figures;
	struct error err;
	int count = 0;

	for (long seed = model->seed + 500; count < panels; seed++) {
		struct bench b = bench_of(model, seed);

		if (begin(&b) == 0 && rig_take(b.rig, SHOT_GREY, SHOT_WHITE) == 0) {
			for (int i = 0; i < MURA_FIELDS; i++)
				maps[count].of[i] =
					plane_copy(image_survey_backlight(b.rig->survey)->of[i]);
			count++;
		}
		bench_done(&b);
	}
	if (typical_learn(&(struct panel_size){ WIDTH, HEIGHT, PITCH_MM }, maps, count, NULL,
			  &model->typical, &err) < 0)
		abort();
	while (count--)
		backlight_maps_done(&maps[count]);
	figures = typical_figures(model->typical);
	printf("{\"case\": \"learned\", \"sure_semu\": %g}\n", typical_sure_semu(figures));
	for (int kind = 0; kind < BUMP_KINDS; kind++)
		fprintf(stderr, "%s %g%s", bump_kind_names[kind], figures->sure_semu[kind],
			kind + 1 < BUMP_KINDS ? ", " : "\n");
}

int main(int argc, char **argv)
{
	struct model model;
	long seed, panels, marked, learned;

	if (argc < 7)
		return 2;
	seed = strtol(argv[1], NULL, 10);
	panels = strtol(argv[2], NULL, 10);
	marked = strtol(argv[3], NULL, 10);
	learned = strtol(argv[4], NULL, 10);
	model = (struct model){ seed, strtod(argv[5], NULL), !strcmp(argv[6], "mono") };
	for (char **name = argv + 7; *name; name++)
		if (!is_case(*name, learned))
			return 2;
	if (learned < 0 || learned > TYPICAL_PANEL_LIMIT)
		return 2;
	if (learned)
		learn(&model, (int)learned);
	for (long i = 0; i < panels; i++) {
		struct bench b;

		model.seed = learned ? seed : seed + i;
		b = bench_of(&model, seed + i);
		try(&b, seed + i, "good");
		for (char **name = argv + 7; *name; name++) {
			if (i < marked && !strcmp(*name, "drawn"))
				try_drawn(&b, seed + i);
			else if (i < marked || !strcmp(*name, "black"))
				try(&b, seed + i, *name);
		}
		bench_done(&b);
	}
	typical_free(model.typical);
	return 0;
}
