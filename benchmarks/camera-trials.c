/*
 * Surveys simulated panels, and prints counts as JSON for camera.py:
 *
 *	camera-trials STUDY [NAME=VALUE...]
 *
 * The studies are in main(), and the names in `settings`. What goes wrong is told on standard
 *error.
 */
#include "base/json.h"
#include "sim/backlight.h"
#include "tests/unit/random.h"
#include "tests/unit/rig.h"

#include <malloc.h>
#include <stdio.h>
#include <time.h>

#define COLUMNS 16 /* of the places for dots */
#define ROWS 8

static json_t *settings, *counts;

static double setting(const char *name)
{
	return member_number(settings, name);
}

static void count(const char *name, double more)
{
	json_object_set_new(counts, name,
			    json_real(json_number_value(json_object_get(counts, name)) + more));
}

static void count_most(const char *name, double value)
{
	count(name, fmax(0, value - json_number_value(json_object_get(counts, name))));
}

static void tell(const char *what, const struct finding *f)
{
	fprintf(stderr, "%.0f: %s %s %s at %d,%d (%d by %d), %.3f, SEMU %.2f, doubts %u\n",
		setting("seed"), what, finding_color_name(f->colors), finding_kind_names[f->kind],
		f->x, f->y, f->box.x_end - f->box.x, f->box.y_end - f->box.y, f->strength, f->semu,
		f->doubts);
}

static void tell_missed(const struct flaw *flaw)
{
	fprintf(stderr, "%.0f: missed kind %d, colours %u at %.1f,%.1f (%.1f by %.1f), %.3f\n",
		setting("seed"), flaw->kind, flaw->colors, flaw->x, flaw->y, flaw->width,
		flaw->height, flaw->strength);
}

/* NULL if a frame was refused. */
static const struct findings *survey(struct rig *rig, enum shot last)
{
	struct image_survey_quality quality;

	if (rig_start(rig) < 0 || rig_take(rig, 0, last) < 0) {
		fprintf(stderr, "%.0f: %s\n", setting("seed"), rig->err.message);
		count("refused", 1);
		return NULL;
	}
	quality = image_survey_quality(rig->survey);
	count("panels", 1);
	count_most("registration_px", quality.registration_px);
	count_most("sure_dot_strength", quality.sure_dot_strength);
	count_most("sure_semu", quality.sure_semu);
	return image_survey_findings(rig->survey);
}

/* A random pixel in the nth of the places, which lie apart but do reach the panel's edges. */
static struct flaw at_place(const struct rig *rig, int n, enum flaw_kind kind)
{
	int width = rig->panel.width, height = rig->panel.height, i = n % COLUMNS, j = n / COLUMNS;
	int x = random_integer(width * i / COLUMNS + (i ? 4 : 0),
			       width * (i + 1) / COLUMNS - (i < COLUMNS - 1 ? 5 : 1));
	int y = random_integer(height * j / ROWS + (j ? 4 : 0),
			       height * (j + 1) / ROWS - (j < ROWS - 1 ? 5 : 1));

	return (struct flaw){ kind, x, y, 1, 1, 1u << random_integer(0, 2), setting("strength") };
}

/* Moves half of those in the outermost places to the outermost pixels, corners included. */
static struct flaw toward_edge(const struct rig *rig, int n, struct flaw flaw)
{
	int i = n % COLUMNS, j = n / COLUMNS;

	if (random_chance(0.5)) {
		flaw.x = i == 0 ? 0 : i == COLUMNS - 1 ? rig->panel.width - 1 : flaw.x;
		flaw.y = j == 0 ? 0 : j == ROWS - 1 ? rig->panel.height - 1 : flaw.y;
	}
	return flaw;
}

static bool is_near(const struct finding *f, const struct flaw *flaw, int reach)
{
	struct box box = { (int)flaw->x, (int)flaw->y, (int)ceil(flaw->x + flaw->width),
			   (int)ceil(flaw->y + flaw->height) };

	return boxes_meet(f->box, box, reach);
}

static void score_stuck(const struct rig *rig, const struct findings *found, bool lines)
{
	int explained = 0;

	for (const struct flaw *flaw = rig->flaws; flaw < rig->flaws + rig->panel.flaw_count;
	     flaw++) {
		enum finding_kind kind = (lines ? FINDING_BRIGHT_LINE : FINDING_BRIGHT_DOT) +
					 (flaw->kind == FLAW_DARK);
		int near = 0, exact = 0;

		for (const struct finding *f = found->list; f < found->list + found->count; f++) {
			near += f->kind == kind && is_near(f, flaw, 1);
			exact +=
				f->kind == kind && is_near(f, flaw, 0) && f->colors == flaw->colors;
		}
		count("drawn", 1);
		count("outermost",
		      !lines && (!flaw->x || !flaw->y || flaw->x == rig->panel.width - 1 ||
				 flaw->y == rig->panel.height - 1));
		count("missed", !near);
		count("exact", near == 1 && exact);
		explained += near;
		if (!near)
			tell_missed(flaw);
		for (int i = 0; (near > 1 || !exact) && i < found->count; i++)
			if (is_near(&found->list[i], flaw, 1))
				tell("inexact", &found->list[i]);
	}
	count("extra", found->count - explained);
	for (const struct finding *f = found->list; f < found->list + found->count; f++) {
		bool drawn = false;

		for (size_t i = 0; i < rig->panel.flaw_count; i++)
			drawn |= is_near(f, &rig->flaws[i], 1) &&
				 (f->kind >= FINDING_BRIGHT_LINE) == lines;
		if (!drawn)
			tell("extra", f);
	}
}

static void study_dots(struct rig *rig)
{
	const struct findings *found;

	for (int i = 0; i < COLUMNS * ROWS; i++)
		rig_add(rig, toward_edge(rig, i,
					 at_place(rig, i,
						  random_chance(0.5) ? FLAW_DARK : FLAW_BRIGHT)));
	if ((found = survey(rig, SHOT_BLACK)))
		score_stuck(rig, found, false);
}

/* The colours of the sub-pixels that were drawn at a pixel, or of those that were found there. */
static unsigned colors_drawn(const struct rig *rig, int x, int y)
{
	unsigned colors = 0;

	for (const struct flaw *flaw = rig->flaws; flaw < rig->flaws + rig->panel.flaw_count;
	     flaw++)
		colors |= flaw->x == x && flaw->y == y ? flaw->colors : 0;
	return colors;
}

static unsigned colors_found(const struct findings *found, int x, int y, unsigned *doubts)
{
	unsigned colors = 0;

	for (const struct finding *f = found->list; f < found->list + found->count; f++)
		if (f->x == x && f->y == y) {
			colors |= f->colors;
			*doubts |= f->doubts;
		}
	return colors;
}

/* Pairs that touch, whole pixels, and clusters of three to five sub-pixels in 5 by 5 pixels. */
static void study_groups(struct rig *rig)
{
	static const char *const names[][3] = { { "pairs", "pairs_right", "pairs_doubted" },
						{ "pixels", "pixels_right", "pixels_doubted" },
						{ "clusters", "clusters_right",
						  "clusters_doubted" } };
	struct flaw firsts[COLUMNS * ROWS / 4];
	const struct findings *found;

	for (size_t i = 0; i < ARRAY_SIZE(firsts); i++) {
		struct flaw first =
			at_place(rig, i / (COLUMNS / 2) * 2 * COLUMNS + i % (COLUMNS / 2) * 2,
				 random_chance(0.5) ? FLAW_DARK : FLAW_BRIGHT);
		int reach = i % 3 ? 4 : 1, left = i % 3 == 1 ? 1 : i % 3 ? random_integer(3, 5) : 2;

		firsts[i] = first;
		while (left) {
			struct flaw dot = first;

			dot.x += random_integer(0, reach);
			dot.y += random_integer(0, reach);
			dot.colors = i % 3 == 1		? ALL_PRIMARIES :
				     random_chance(0.5) ? first.colors :
							  1u << random_integer(0, 2);
			if (!(colors_drawn(rig, dot.x, dot.y) & dot.colors)) {
				rig_add(rig, dot);
				left--;
			}
		}
	}
	found = survey(rig, SHOT_BLACK);
	for (size_t i = 0; found && i < ARRAY_SIZE(firsts); i++) {
		unsigned doubts = 0;
		int drawn = 0, listed = 0;
		bool exact = true;

		for (int n = 0; n < 11 * 11; n++) {
			int x = (int)firsts[i].x - 3 + n % 11, y = (int)firsts[i].y - 3 + n / 11;
			unsigned own = colors_drawn(rig, x, y),
				 seen = colors_found(found, x, y, &doubts);

			drawn += __builtin_popcount(own);
			listed += __builtin_popcount(seen);
			exact &= own == seen;
			if (own != seen)
				fprintf(stderr, "%.0f: kind %d at %d,%d has colours %u, not %u\n",
					setting("seed"), firsts[i].kind, x, y, own, seen);
		}
		count(names[i % 3][0], 1);
		count(names[i % 3][1], exact);
		count(names[i % 3][2], !exact && doubts);
		count("too_few_without_doubt", listed < drawn && !doubts);
	}
}

/* The first and the last lie within 12 pixels of an edge: faint dark ones from the sixth on. */
static void study_lines(struct rig *rig)
{
	bool rows = random_chance(0.5);
	int size = rows ? rig->panel.width : rig->panel.height;
	int last = (rows ? rig->panel.height : rig->panel.width) - 1;
	const struct findings *found;

	for (int i = 0; i < 8; i++) {
		struct flaw line = at_place(rig, rows ? i * COLUMNS : 2 * i,
					    random_chance(0.5) ? FLAW_BRIGHT : FLAW_DARK);
		int length = random_chance(0.5) ? size : (int)random_integer(size / 4, size);
		int depth =
			random_integer(line.kind == FLAW_DARK && line.strength < 0.8 ? 5 : 0, 11);

		if (i % 7 == 0)
			*(rows ? &line.y : &line.x) = i ? last - depth : depth;
		*(rows ? &line.x : &line.y) = random_integer(0, size - length);
		*(rows ? &line.width : &line.height) = length;
		rig_add(rig, line);
	}
	if ((found = survey(rig, SHOT_BLACK)))
		score_stuck(rig, found, true);
}

/* The sub-pixels of a flaw's colours that the findings of its kind stand for, or the lines. */
static int count_listed(const struct findings *found, const struct flaw *flaw, bool lines,
			int *ret_findings)
{
	enum finding_kind kind =
		(lines ? FINDING_BRIGHT_LINE : FINDING_BRIGHT_DOT) + (flaw->kind == FLAW_DARK);
	int sum = 0;

	*ret_findings = 0;
	for (const struct finding *f = found->list; f < found->list + found->count; f++)
		if (f->kind == kind && is_near(f, flaw, 1)) {
			sum += (f->adjacent ? f->adjacent : 1) *
			       __builtin_popcount(f->colors & flaw->colors);
			++*ret_findings;
		}
	return sum;
}

/* A block of 2 by 2 to 60 by 60, or a band of 2 to 40 lines: anywhere, at an edge or in a corner.
 */
static void study_areas(struct rig *rig)
{
	bool lines = random_chance(0.4), rows = random_chance(0.5);
	int size = (int)exp(random_real(log(2), log(lines ? 41 : 61))), room[2], findings;
	int length = rows ? rig->panel.width : rig->panel.height, drawn, listed;
	struct flaw flaw = { random_chance(0.5) ? FLAW_BRIGHT : FLAW_DARK, .width = size,
			     .height = size,
			     .colors = random_chance(0.5) ? ALL_PRIMARIES :
							    1u << random_integer(0, 2),
			     .strength = setting("strength") };
	const struct findings *found;

	/* More than 3 % of a panel is a dead area, which is refused. */
	length = fmin(length, 0.025 * rig->panel.width * rig->panel.height / size);
	*(rows ? &flaw.width : &flaw.height) =
		lines ? length : random_integer(size, fmin(2 * size, 60));
	lines = lines && length >= 4 * size;
	room[0] = rig->panel.width - flaw.width;
	room[1] = rig->panel.height - flaw.height;
	for (int axis = 0; axis < 2; axis++) {
		int depth = random_chance(0.3) ?
				    0 :
				    random_integer(0, random_chance(0.25) ? fmin(10, room[axis]) :
									    room[axis]);

		*(axis ? &flaw.y : &flaw.x) = random_chance(0.5) ? depth : room[axis] - depth;
	}
	rig_add(rig, flaw);
	found = survey(rig, SHOT_BLACK);
	if (!found) {
		tell_missed(&flaw);
		return;
	}
	drawn = (lines ? size : flaw.width * flaw.height) * __builtin_popcount(flaw.colors);
	listed = count_listed(found, &flaw, lines, &findings);
	count("drawn", 1);
	count("missed", !listed);
	count("too_few", listed < drawn);
	count("too_many", listed > drawn);
	count("with_extra", found->count > findings);
	if (listed == drawn && found->count == findings && (findings == 1 || drawn < 30))
		return;
	fprintf(stderr,
		"%.0f: %d of %d listed, of kind %d and colours %u at %.0f,%.0f (%.0f by %.0f)\n",
		setting("seed"), listed, drawn, flaw.kind, flaw.colors, flaw.x, flaw.y, flaw.width,
		flaw.height);
	for (int i = 0; i < found->count && i < 6; i++)
		tell("  as", &found->list[i]);
}

/* What was listed within `reach` of a flaw. */
struct listed {
	bool dust, dot, doubted;
};

static struct listed listed_near(const struct findings *found, const struct flaw *flaw, int reach)
{
	struct listed listed = { 0 };

	for (const struct finding *f = found->list; f < found->list + found->count; f++)
		if (is_near(f, flaw, reach))
			*(f->kind == FINDING_DUST ? &listed.dust :
			  f->doubts & DOUBT_DUST  ? &listed.doubted :
						    &listed.dot) = true;
	return listed;
}

/* Specks of 0.1 to 0.5 mm, and dead sub-pixels and pixels: alone, beside a speck, or under one. */
static void study_dust(struct rig *rig)
{
	struct flaw specks[COLUMNS * ROWS / 2], dots[ARRAY_SIZE(specks)];
	const struct findings *found;

	for (size_t i = 0; i < ARRAY_SIZE(specks); i++) {
		struct flaw *dot = &dots[i], *speck = &specks[i];
		double angle = random_real(0, 2 * M_PI), away;

		*speck = *dot = at_place(rig, 2 * i, FLAW_DARK);
		dot->colors = random_chance(0.5) ? ALL_PRIMARIES : dot->colors;
		speck->kind = FLAW_DUST;
		speck->width = speck->height = random_real(0.05, 0.25) / RIG_PITCH_MM;
		speck->strength = random_real(0.6, 1);
		away = i % 8 == 6 ? speck->width + random_real(0.5, 2) :
				    random_real(0, speck->width);
		speck->x += away * (dot->x < 4 ? fabs(cos(angle)) : cos(angle));
		speck->y += away * copysign(sin(angle), rig->panel.height / 2.0 - dot->y);
		if (i % 8 >= 4)
			rig_add(rig, *dot);
		if (i % 8 < 4 || i % 8 >= 6)
			rig_add(rig, *speck);
	}
	found = survey(rig, SHOT_SIDE_LIGHT);
	for (size_t i = 0; found && i < ARRAY_SIZE(specks); i++) {
		static const char *const names[][2] = { { "dots", "dots_listed" },
							{ "beside", "beside_listed" },
							{ "under", "under_listed" } };
		struct listed near =
			listed_near(found, i % 8 < 4 ? &specks[i] : &dots[i], i % 8 < 4 ? 3 : 1);
		bool has_dot = near.dot || near.doubted;

		if (i % 8 < 4) {
			count("specks", 1);
			count(near.dot	   ? "specks_as_dots" :
			      near.doubted ? "specks_doubted" :
			      near.dust	   ? "specks_told" :
					     "specks_unseen",
			      1);
		} else {
			count(names[i % 8 < 6 ? 0 : i % 8 - 5][0], 1);
			count(names[i % 8 < 6 ? 0 : i % 8 - 5][1], has_dot);
			count("dots_lost", !has_dot && !listed_near(found, &dots[i], 0).dust);
		}
		if (i % 8 < 4 ? has_dot || !near.dust : i % 8 < 7 && !has_dot) {
			tell_missed(&specks[i]);
			for (int j = 0; j < found->count; j++)
				if (is_near(&found->list[j], &specks[i], 3))
					tell("near it", &found->list[j]);
		}
	}
}

static void note(const char *name, double value)
{
	if (!json_object_get(counts, name))
		json_object_set_new(counts, name, json_array());
	json_array_append_new(json_object_get(counts, name), json_real(value));
}

static void study_good(struct rig *rig, enum shot last)
{
	const struct findings *found = survey(rig, last);
	bool dots = false, areas = false;

	for (int i = 0; found && i < found->count; i++) {
		tell("false", &found->list[i]);
		*(found->list[i].kind < FINDING_MURA ? &dots : &areas) = true;
	}
	count("with_dots", dots);
	count("with_mura", areas);
	if (found) {
		note("nearest_dots", image_survey_quality(rig->survey).nearest_dot);
		note("nearest_lines", image_survey_quality(rig->survey).nearest_line);
	}
}

static void study_good_cold(struct rig *rig)
{
	study_good(rig, SHOT_BLACK);
}

/* The mean of the true luminance over a colorimeter's spot. */
static double probe(const struct rig *rig, double x, double y)
{
	return render_luminance_cd_m2(&rig->panel, x * rig->panel.width - 0.5,
				      y * rig->panel.height - 0.5);
}

/* All shots; then a map from 13 readings with 0.2 % of noise, against the truth everywhere. */
static void study_good_whole(struct rig *rig)
{
	struct map_point points[13];
	struct luminance_map map;
	double sum = 0;

	study_good(rig, SHOT_WHITE);
	for (int i = 0; i < 13; i++) {
		int column = i < 9 ? i % 3 * 2 : (i - 9) % 2 * 2 + 1,
		    row = i < 9 ? i / 3 * 2 : (i - 9) / 2 * 2 + 1;
		double x = 0.1 + 0.2 * column, y = 0.1 + 0.2 * row;

		points[i] = (struct map_point){ x, y,
						probe(rig, x, y) * (1 + 0.002 * random_normal()) };
	}
	if (image_survey_map(rig->survey, points, 13, 5, &map, &rig->err) < 0)
		return;
	for (int y = 0; y < map.cd_m2->height; y++)
		for (int x = 0; x < map.cd_m2->width; x++)
			sum += pow(AT(map.cd_m2, x, y) / probe(rig, (x + 0.5) / map.cd_m2->width,
							       (y + 0.5) / map.cd_m2->height) -
					   1,
				   2);
	count_most("map_rms_pct", 100 * sqrt(sum / plane_size(map.cd_m2)));
	count_most("map_left_out_pct", map.error_rms_pct);
	free(map.cd_m2);
}

/* Six elliptical marks of the SEMU in "strength". */
static void study_mura(struct rig *rig)
{
	double width = rig->panel.width / 3.0, height = rig->panel.height / 2.0;
	const struct findings *found;

	for (int i = 0; i < 6; i++) {
		double sigma = exp(random_real(log(1 / RIG_PITCH_MM), log(height / 9)));
		double stretch = sqrt(random_real(0.5, 2)), room = 3 * sigma;
		double area_mm2 = 2 * M_PI * M_LN2 * pow(sigma * RIG_PITCH_MM, 2);
		double peak =
			setting("strength") * (1.97 / pow(area_mm2, 0.33) + 0.72) / 100 * 2 * M_LN2;
		int row = i / 3;

		rig_add(rig,
			(struct flaw){ FLAW_MURA, i % 3 * width + random_real(room, width - room),
				       row * height + random_real(room, height - room),
				       sigma * stretch, sigma / stretch, 0,
				       random_chance(0.5) ? peak : -peak });
	}
	found = survey(rig, SHOT_BLACK);
	if (found && rig_take(rig, SHOT_GREY, SHOT_WHITE) < 0) {
		count("refused", 1);
		return;
	}
	for (const struct flaw *flaw = rig->flaws; found && flaw < rig->flaws + 6; flaw++) {
		double semu = 0;

		for (const struct finding *f = found->list; f < found->list + found->count; f++)
			if (hypot((f->x - flaw->x) / flaw->width, (f->y - flaw->y) / flaw->height) <
			    1.2)
				semu = fmax(semu, f->semu);
		count("drawn", 1);
		count("missed", !semu);
		count("graded_within_15_pct", fabs(semu / setting("strength") - 1) <= 0.15);
		count("semu_sum", semu);
		if (!semu)
			tell_missed(flaw);
	}
}

static double cpu_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

/* With `write`, renders a Pi HQ camera's frames to standard output. Otherwise surveys them. */
static void study_frames(struct rig *rig, bool write)
{
	rig->camera.width = 4056;
	rig->camera.height = 3040;
	rig_add(rig, (struct flaw){ FLAW_DARK, 700, 300, 1, 1, 2, 1 });
	rig_add(rig, (struct flaw){ FLAW_BRIGHT, 200, 600, 1, 1, 1, 1 });
	rig_add(rig, (struct flaw){ FLAW_MURA, 900, 500, 30, 30, 0, -0.04 });
	if (rig_start(rig) < 0)
		abort();
	for (int shot = -2; shot < SHOTS; shot++) {
		double start_ms;

		if (write && shot == -1)
			rig_capture(rig, RENDER_DIFFUSER, PATTERN_SOLID_OF(RGB_WHITE),
				    RIG_EXPOSURE_S);
		else if (write && shot >= 0)
			rig_capture_shot(rig, shot);
		if ((write ? fwrite(rig->bytes, rig->frame.size, 1, stdout) :
			     fread(rig->bytes, rig->frame.size, 1, stdin)) != 1)
			abort();
		if (!write && shot == -2 &&
		    sensor_set_dark(rig->sensor, &rig->frame, &rig->err) < 0)
			abort();
		if (write || shot == -2)
			continue;
		if (shot == 0) {
			image_survey_free(rig->survey);
			start_ms = cpu_ms();
			if (image_survey_new(rig->sensor, &rig->size, NULL, &rig->survey,
					     &rig->err) < 0)
				abort();
			count("a new survey", cpu_ms() - start_ms);
		}
		rig->frame.exposure_s = shot == SHOT_LEAKAGE ? RIG_LONG_EXPOSURE_S : RIG_EXPOSURE_S;
		start_ms = cpu_ms();
		if ((shot < 0 ? sensor_add_flat(rig->sensor, &rig->frame, &rig->err) :
				image_survey_take(rig->survey, shot, &rig->frame, &rig->err)) < 0) {
			fprintf(stderr, "%s\n", rig->err.message);
			exit(1);
		}
		count(shot < 0 ? "flat" : shot_names[shot], cpu_ms() - start_ms);
	}
	if (write)
		exit(0);
	count("found", image_survey_findings(rig->survey)->count);
}

static void study_write(struct rig *rig)
{
	study_frames(rig, true);
}

static void study_cost(struct rig *rig)
{
	cleanup(free) char *line = NULL;
	FILE *status;
	size_t size;

	study_frames(rig, false);
	/* Not getrusage(), whose peak is inherited from the parent. */
	status = fopen("/proc/self/status", "re");
	while (status && getline(&line, &size, status) > 0)
		if (!strncmp(line, "VmHWM:", 6))
			count("peak_mib", strtod(line + 6, NULL) / 1024);
	if (status)
		fclose(status);
}

static double edge_lit_at(const void *backlight, double x, double y)
{
	const struct backlight *b = backlight;

	return backlight_at(b, x * b->width_mm, y * b->height_mm);
}

/* Those that are set replace what the seed gave. */
static void adjust(struct rig *rig)
{
	static struct backlight backlight;

	if (setting("edge_lit")) {
		backlight = backlight_design(rig->panel.width * RIG_PITCH_MM,
					     rig->panel.height * RIG_PITCH_MM, rig->panel.seed);
		rig->panel.backlight = edge_lit_at;
		rig->panel.context = &backlight;
		rig->panel.fine_backlight = true;
	}
	if (setting("blur") >= 0)
		rig->camera.blur_px = rig->camera.corner_blur_px = setting("blur");
	if (setting("grain") >= 0)
		rig->panel.grain = setting("grain");
	if (setting("hot") >= 0)
		rig->camera.hot_share = setting("hot");
	rig->exposure_s *= setting("light");
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*run)(struct rig *rig);
	} studies[] = { { "dots", study_dots },	       { "lines", study_lines },
			{ "dust", study_dust },	       { "good", study_good_cold },
			{ "whole", study_good_whole }, { "mura", study_mura },
			{ "groups", study_groups },    { "write", study_write },
			{ "cost", study_cost },	       { "areas", study_areas } };
	size_t study = 0;

	memory_init();
	counts = json_pack("{si si}", "panels", 0, "refused", 0);
	settings = json_pack("{si si si si si si sf si si si si si}", "edge_lit", 0, "hot", -1,
			     "seed", 1, "panels", 1, "width", 320, "height", 180, "scale", 2.05,
			     "mono", 0, "strength", 1, "light", 1, "blur", -1, "grain", -1);
	while (argc > 1 && study < ARRAY_SIZE(studies) && strcmp(argv[1], studies[study].name))
		study++;
	if (argc < 2 || study == ARRAY_SIZE(studies))
		return 2;
	for (int i = 2; i < argc; i++) {
		const char *name = strsep(&argv[i], "=");

		if (!argv[i] || !json_object_get(settings, name))
			return 2;
		json_object_set_new(settings, name, json_real(strtod(argv[i], NULL)));
	}
	/* Fresh pages for every frame would take longer than drawing it. */
	if (setting("panels") > 1) {
		mallopt(M_MMAP_MAX, 0);
		mallopt(M_TRIM_THRESHOLD, 1 << 30);
	}
	for (int i = 0; i < setting("panels"); i++) {
		cleanup(rig_free) struct rig *rig =
			rig_new(setting("width"), setting("height"), setting("scale"),
				setting("mono"), setting("seed"));

		random_start(setting("seed"));
		adjust(rig);
		studies[study].run(rig);
		json_object_set_new(settings, "seed", json_real(setting("seed") + 1));
	}
	json_dumpf(counts, stdout, JSON_REAL_PRECISION(6));
	putchar('\n');
	return 0;
}
