/* Surveys of the smallest panel that can be surveyed, through the simulator's renderer. */
#include "core/image/evidence.h"
#include "tests/unit/rig.h"
#include "tests/unit/unit.h"

#define assert_done(rig, call)                                                                     \
	do {                                                                                       \
		if ((call) < 0)                                                                    \
			fail_msg("%s", (rig)->err.message);                                        \
	} while (0)

static struct rig *mono_rig(uint64_t seed)
{
	return rig_new(320, 160, 1.5, true, seed);
}

static const struct finding *find(const struct rig *rig, enum finding_kind kind, int x, int y)
{
	const struct findings *found = image_survey_findings(rig->survey);

	for (const struct finding *f = found->list; f < found->list + found->count; f++)
		if (f->kind == kind && box_holds(f->box, x, y))
			return f;
	fail_msg("there is no %s at %d, %d", finding_kind_names[kind], x, y);
	abort();
}

static void assert_sure(const struct finding *finding, const char *color)
{
	assert_string_equal(finding_color_name(finding->colors), color);
	assert_int_equal(finding->doubts, 0);
}

TEST(a_colour_camera_upside_down_finds_each_kind)
{
	cleanup(rig_free) struct rig *rig = rig_new(320, 200, 2.05, false, 1);
	const struct finding *f;

	rig->camera.packed = true;
	rig->camera.roll_deg += 180;
	rig_add(rig, (struct flaw){ FLAW_DARK, 0, 0, 1, 1, 1, 1 });
	rig_add(rig, (struct flaw){ FLAW_DARK, 70, 120, 2, 1, 2, 1 });
	rig_add(rig, (struct flaw){ FLAW_BRIGHT, 319, 77, 1, 1, 4, 1 });
	rig_add(rig, (struct flaw){ FLAW_BRIGHT, 40, 75, 1, 1, 7, 1 });
	rig_add(rig, (struct flaw){ FLAW_DARK, 120, 30, 1, 1, 7, 1 });
	rig_add(rig, (struct flaw){ FLAW_DARK, 290, 50, 1, 100, 4, 1 });
	rig_add(rig, (struct flaw){ FLAW_BRIGHT, 0, 170, 320, 1, 1, 1 });
	rig_add(rig, (struct flaw){ FLAW_DUST, 160.3, 30.2, 1.1, 1.1, 0, 0.9 });
	rig_add(rig, (struct flaw){ FLAW_MURA, 200, 100, 12, 12, 0, -0.05 });
	rig_add(rig, (struct flaw){ FLAW_LEAK, 220, 0, 25, 15, 0, 3 });
	assert_done(rig, rig_start(rig));
	assert_done(rig, rig_take(rig, 0, SHOT_BLACK));
	assert_true(find(rig, FINDING_DARK_DOT, 160, 30)->doubts & DOUBT_DUST);
	assert_true(find(rig, FINDING_DARK_DOT, 120, 30)->doubts & DOUBT_DUST);
	assert_done(rig, rig_take(rig, SHOT_SIDE_LIGHT, SHOT_WHITE));

	assert_sure(find(rig, FINDING_DARK_DOT, 0, 0), "red");
	assert_sure(find(rig, FINDING_DARK_DOT, 70, 120), "green");
	assert_sure(find(rig, FINDING_DARK_DOT, 71, 120), "green");
	assert_sure(find(rig, FINDING_BRIGHT_DOT, 319, 77), "blue");
	assert_sure(find(rig, FINDING_BRIGHT_DOT, 40, 75), "white");
	assert_sure(find(rig, FINDING_DARK_DOT, 120, 30), "white");
	assert_sure(find(rig, FINDING_BRIGHT_LINE, 0, 170), "red");
	assert_sure(f = find(rig, FINDING_DARK_LINE, 290, 100), "blue");
	assert_near(f->box.y, 50, 1);
	assert_near(f->box.y_end, 150, 1);
	find(rig, FINDING_DUST, 160, 30);
	assert_true(find(rig, FINDING_LEAKAGE, 220, 0)->strength > 2);
	/* A mean of 3.6 % over 20.3 mm2, where 1.45 % is just noticed. */
	assert_near(find(rig, FINDING_MURA, 200, 100)->semu, 2.49, 0.37);
	assert_int_equal(image_survey_findings(rig->survey)->count, 11);
}

TEST(a_mono_camera_tells_colours_and_a_dead_edge)
{
	cleanup(rig_free) struct rig *rig = mono_rig(2);

	for (int i = 0; i < 3; i++)
		rig_add(rig, (struct flaw){ FLAW_BRIGHT, 30 + 80 * i, 80, 1, 1, 1u << i, 1 });
	rig_add(rig, (struct flaw){ FLAW_DARK, 0, 0, 1, 160, 2, 1 });
	assert_done(rig, rig_start(rig));
	assert_done(rig, rig_take(rig, 0, SHOT_BLACK));
	assert_sure(find(rig, FINDING_BRIGHT_DOT, 30, 80), "red");
	assert_sure(find(rig, FINDING_BRIGHT_DOT, 110, 80), "green");
	assert_sure(find(rig, FINDING_BRIGHT_DOT, 190, 80), "blue");
	assert_sure(find(rig, FINDING_DARK_LINE, 0, 80), "green");
	assert_int_equal(image_survey_findings(rig->survey)->count, 4);
}

static void assert_refused(struct rig *rig, enum shot shot, const struct frame *frame, int code,
			   const char *words)
{
	assert_int_equal(image_survey_take(rig->survey, shot, frame, &rig->err), code);
	assert_contains(rig->err.message, words);
}

static void assert_pattern_refused(struct rig *rig, enum shot shot, struct pattern pattern)
{
	assert_refused(rig, shot, rig_capture(rig, RENDER_BACKLIGHT, pattern, RIG_EXPOSURE_S),
		       -EDOM, shot_names[shot]);
}

TEST(a_bright_speck_of_mura_is_in_doubt_until_a_second_frame_shows_it)
{
	cleanup(rig_free) struct rig *rig = rig_new(320, 180, 1.5, true, 1);
	const struct findings *found;

	assert_done(rig, rig_start(rig));
	assert_done(rig, rig_take(rig, 0, SHOT_BLACK));
	found = image_survey_findings(rig->survey);
	rig_add(rig, (struct flaw){ FLAW_MURA, 160, 90, 3, 3, .strength = 0.12 });
	for (enum shot shot = SHOT_GREY; shot <= SHOT_WHITE; shot++) {
		assert_done(rig, rig_take(rig, shot, shot));
		assert_int_equal(found->count, 1);
		assert_int_equal(found->list[0].doubts, shot == SHOT_GREY ? DOUBT_SEEN_ONCE : 0);
	}
}

TEST(bad_frames_are_refused_and_leave_no_trace)
{
	cleanup(rig_free) struct rig *rig = mono_rig(3);
	struct render_camera good = rig->camera;
	struct pattern red = PATTERN_SOLID_OF(RGB_RED);

	assert_done(rig, cancel_new(&rig->cancel, &rig->err));
	assert_done(rig, rig_start(rig));
	assert_refused(rig, SHOT_RED, &rig->frame, -EINVAL, "red grid must come first");
	assert_refused(rig, SHOT_RED_GRID, &rig->frame, -EDOM, "whole grid");
	assert_pattern_refused(rig, SHOT_RED_GRID,
			       image_survey_pattern(rig->survey, SHOT_BLUE_GRID));
	rig->camera.blur_px = rig->camera.corner_blur_px = 2;
	assert_refused(rig, SHOT_RED_GRID, rig_capture_shot(rig, SHOT_RED_GRID), -EDOM, "focus");
	rig->camera = good;
	assert_done(rig, rig_take(rig, 0, SHOT_BLUE_GRID));

	assert_refused(rig, SHOT_RED, rig_capture(rig, RENDER_BACKLIGHT, red, 1), -ERANGE,
		       "clipped");
	assert_pattern_refused(rig, SHOT_RED, PATTERN_SOLID_OF(RGB_GREEN));
	assert_refused(rig, SHOT_RED, rig_capture_shot(rig, SHOT_BLUE), -ESTALE, "moved");
	rig->camera.shift_px[1] += 1.5;
	assert_refused(rig, SHOT_RED, rig_capture_shot(rig, SHOT_RED), -ESTALE, "moved");
	rig->camera = good;
	rig->camera.blur_px = rig->camera.corner_blur_px = 1.5;
	assert_refused(rig, SHOT_RED, rig_capture_shot(rig, SHOT_RED), -ESTALE, "blurred");
	rig->camera = good;
	cancel_raise(rig->cancel);
	assert_refused(rig, SHOT_RED, &rig->frame, -ECANCELED, "stopped");
	cancel_reset(rig->cancel);
	assert_done(rig, rig_take(rig, SHOT_RED, SHOT_BLUE));

	assert_refused(rig, SHOT_BLACK, &rig->frame, -EDOM, "dark panel");
	assert_pattern_refused(rig, SHOT_BLACK, image_survey_pattern(rig->survey, SHOT_BLUE_GRID));
	assert_done(rig, rig_take(rig, SHOT_BLACK, SHOT_BLACK));
	assert_pattern_refused(rig, SHOT_GREY, PATTERN_SOLID_OF(RGB_WHITE));
	assert_pattern_refused(rig, SHOT_WHITE, (struct pattern){ PATTERN_CHESSBOARD, 0, 8, 6 });
	assert_refused(rig, SHOT_LEAKAGE, rig_capture(rig, RENDER_DARK, red, RIG_LONG_EXPOSURE_S),
		       -EDOM, "noise");
	assert_int_equal(image_survey_findings(rig->survey)->count, 0);
}

TEST(a_good_panel_passes_its_trials_and_gives_a_map)
{
	cleanup(rig_free) struct rig *rig = mono_rig(4);
	cleanup(free) uint8_t *bytes = NULL;
	struct map_point points[9];
	cleanup(typical_free) struct typical *typical = NULL;
	struct luminance_map map;
	struct trial_score score;
	size_t size;

	rig->panel.pwm_hz = 200;
	rig->panel.duty = 0.8;
	assert_done(rig, rig_start(rig));
	assert_done(rig, rig_take(rig, 0, SHOT_WHITE));
	assert_int_equal(image_survey_findings(rig->survey)->count, 0);
	assert_done(rig, typical_learn(&rig->size, image_survey_backlight(rig->survey), 1, NULL,
				       &typical, &rig->err));
	image_survey_set_typical(rig->survey, typical);
	for (enum trial_kind kind = 0; kind < TRIAL_KINDS; kind++) {
		double least = kind >= TRIAL_MURA ? 2 : 0.7;
		struct trial trial = trial_draw(kind, &rig->size, kind, least, 1.4 * least);

		assert_done(rig, rig_try(rig, &trial, &score));
		assert_true(score.drawn >= 3);
		assert_int_equal(score.found, score.drawn);
		assert_int_equal(score.false_count, 0);
		/* A panel that does not draw them earns nothing. */
		rig_capture(rig, RENDER_BACKLIGHT, PATTERN_SOLID_OF(trial.pattern.rgb),
			    RIG_EXPOSURE_S);
		assert_done(rig,
			    image_survey_try(rig->survey, &trial, &rig->frame, &score, &rig->err));
		assert_int_equal(score.found, 0);
	}

	for (int row = 0, i = 0; row < 3; row++)
		for (int column = 0; column < 3; column++) {
			double x = 0.1 + 0.4 * column, y = 0.1 + 0.4 * row;

			points[i++] = (struct map_point){
				x, y, render_luminance_cd_m2(&rig->panel, 320 * x, 160 * y)
			};
		}
	assert_done(rig, image_survey_map(rig->survey, points, 9, 5, &map, &rig->err));
	assert_near(AT(map.cd_m2, map.cd_m2->width / 4, map.cd_m2->height / 4) /
			    render_luminance_cd_m2(&rig->panel, 80, 40),
		    1, 0.02);
	assert_done(rig, evidence_map_png(&map, &bytes, &size, &rig->err));
	assert_in_range(size, 100, 30000);
	free(map.cd_m2);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_colour_camera_upside_down_finds_each_kind),
		cmocka_unit_test(a_mono_camera_tells_colours_and_a_dead_edge),
		cmocka_unit_test(a_bright_speck_of_mura_is_in_doubt_until_a_second_frame_shows_it),
		cmocka_unit_test(bad_frames_are_refused_and_leave_no_trace),
		cmocka_unit_test(a_good_panel_passes_its_trials_and_gives_a_map),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
