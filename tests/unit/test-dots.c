/* What has misled the search for dots, lines and dust, on panels from the renderer. */
#include "sim/render-random.h"
#include "tests/unit/rig.h"
#include "tests/unit/unit.h"

#define WIDTH 320
#define HEIGHT 180

static struct rig *color_rig(uint64_t seed)
{
	return rig_new(WIDTH, HEIGHT, 2.05, false, seed);
}

static struct rig *mono_rig(uint64_t seed)
{
	return rig_new(WIDTH, HEIGHT, 1.5, true, seed);
}

static const struct findings *shoot(struct rig *rig, enum shot first, enum shot last)
{
	if ((first == 0 && rig_start(rig) < 0) || rig_take(rig, first, last) < 0)
		fail_msg("%s", rig->err.message);
	return image_survey_findings(rig->survey);
}

static void add_dot(struct rig *rig, enum flaw_kind kind, int x, int y, unsigned colors)
{
	rig_add(rig, (struct flaw){ kind, x, y, 1, 1, colors, 1 });
}

static const struct finding *find(const struct findings *found, enum finding_kind kind, int x,
				  int y)
{
	for (const struct finding *f = found->list; f < found->list + found->count; f++)
		if (f->kind == kind && box_holds(f->box, x, y))
			return f;
	fail_msg("there is no %s at %d, %d", finding_kind_names[kind], x, y);
	abort();
}

/* Each flaw is one finding, in its place and colour, and there is no other. */
static void assert_all_found(const struct rig *rig, const struct findings *found)
{
	for (const struct flaw *flaw = rig->flaws; flaw < rig->flaws + rig->panel.flaw_count;
	     flaw++) {
		enum finding_kind kind = flaw->kind == FLAW_DUST	? FINDING_DUST :
					 flaw->width * flaw->height > 1 ? FINDING_BRIGHT_LINE :
									  FINDING_BRIGHT_DOT;
		bool round = flaw->kind == FLAW_DUST;
		const struct finding *f = find(found, kind + (flaw->kind == FLAW_DARK),
					       (int)(flaw->x + (round ? 0.5 : flaw->width / 2)),
					       (int)(flaw->y + (round ? 0.5 : flaw->height / 2)));

		assert_int_equal(f->colors, round ? ALL_PRIMARIES : flaw->colors);
	}
	assert_int_equal(found->count, rig->panel.flaw_count);
}

/* A normal value lies beyond 3.5 once in 2,149 draws, and beyond 4.5 once in 147,160. */
TEST(the_renderers_noise_has_its_tails)
{
	float values[4096 + RENDER_NORMALS_SPARE];
	int counts[2] = { 0 };

	for (int row = 0; row < 1024; row++) {
		render_normals(1, row, 4096, values);
		for (int i = 0; i < 4096; i++) {
			counts[0] += fabsf(values[i]) > 3.5f;
			counts[1] += fabsf(values[i]) > 4.5f;
		}
	}
	assert_near(counts[0], 1952, 3 * 44);
	assert_near(counts[1], 28.5, 3 * 5.3);
}

TEST(a_bezels_shadow_is_no_dot_and_no_line)
{
	for (int mono = 0; mono < 2; mono++) {
		cleanup(rig_free) struct rig *rig = mono ? mono_rig(10) : color_rig(7);

		rig->panel.bezel_shadow = 0.2;
		assert_int_equal(shoot(rig, 0, SHOT_BLACK)->count, 0);
		assert_true(image_survey_quality(rig->survey).nearest_dot < 0.78);
	}
}

static double dark_at_the_sides(const void *context, double x, double y)
{
	(void)context, (void)y;
	return 1 - 0.18 * exp(-pow(fmin(x, 1 - x) * WIDTH / 10, 2));
}

TEST(where_a_backlight_begins_to_fall_is_no_line_and_hides_none)
{
	cleanup(rig_free) struct rig *rig = mono_rig(3);

	rig->panel.backlight = dark_at_the_sides;
	rig->panel.fine_backlight = true;
	rig_add(rig, (struct flaw){ FLAW_BRIGHT, 20, 0, 1, HEIGHT, 2, 0.03 });
	assert_all_found(rig, shoot(rig, 0, SHOT_BLACK));
}

TEST(dots_on_the_edges_are_found_and_blinking_pixels_are_not)
{
	cleanup(rig_free) struct rig *rig = color_rig(1);

	rig->camera.blinking_share = 1;
	rig->camera.hot_share = 4e-4;
	for (int i = 0; i < 9; i++)
		add_dot(rig, i % 4 == 1 ? FLAW_BRIGHT : FLAW_DARK, i % 3 * (WIDTH - 1) / 2,
			i / 3 * (HEIGHT - 1) / 2, i % 2 ? 1 : 4);
	rig_add(rig, (struct flaw){ FLAW_BRIGHT, 90, 40, 1, 1, 4, 0.2 });
	assert_all_found(rig, shoot(rig, 0, SHOT_BLACK));
}

/* One pixel in 600 is too hot to use, and more blink in the flat field. */
TEST(hot_pixels_make_no_dots_on_an_edge_or_through_the_flat)
{
	cleanup(rig_free) struct rig *rig = color_rig(8);

	rig->camera.hot_share = 3.5e-3;
	rig->camera.blinking_share = 0.02;
	assert_int_equal(rig_start(rig), 0);
	rig_capture(rig, RENDER_DIFFUSER, PATTERN_SOLID_OF(RGB_WHITE), RIG_EXPOSURE_S);
	assert_int_equal(sensor_add_flat(rig->sensor, &rig->frame, &rig->err), 0);
	assert_int_equal(rig_take(rig, 0, SHOT_BLACK), 0);
	assert_int_equal(image_survey_findings(rig->survey)->count, 0);
}

TEST(a_lens_that_is_too_sharp_is_refused)
{
	cleanup(rig_free) struct rig *rig = color_rig(2);

	rig->camera.blur_px = rig->camera.corner_blur_px = 0.6;
	assert_int_equal(rig_start(rig), 0);
	assert_int_equal(rig_take(rig, 0, SHOT_BLACK), -EDOM);
	assert_contains(rig->err.message, "too sharp");
	assert_contains(rig->err.message, "close the iris");
}

/* The colour camera's pixels drift by half of one over these 20 pixels. */
TEST(a_dot_has_its_strength_wherever_it_falls_and_as_the_backlight_fades)
{
	cleanup(rig_free) struct rig *rig = color_rig(3);
	const struct findings *found;

	rig->panel.grain = 0.01;
	for (int y = 70; y <= 90; y += 10)
		for (int x = 120; x <= 150; x += 10)
			rig_add(rig, (struct flaw){ FLAW_DARK, x, y, 1, 1, 4, 0.75 });
	shoot(rig, 0, SHOT_BLUE_GRID);
	rig->panel.white_cd_m2 *= 0.8;
	found = shoot(rig, SHOT_RED, SHOT_BLACK);
	assert_all_found(rig, found);
	for (int i = 0; i < found->count; i++)
		assert_near(found->list[i].strength, 0.75, 0.15);
}

TEST(dots_that_touch_are_counted_one_by_one)
{
	static const struct {
		int x, y;
		unsigned colors;
	} dots[] = { { 0, 0, 4 },   { 1, 0, 4 },   { 20, 0, 1 },  { 20, 1, 1 },	 { 40, 0, 4 },
		     { 41, 1, 4 },  { 60, 0, 2 },  { 61, 0, 1 },  { 80, 0, 7 },	 { 100, 0, 7 },
		     { 101, 0, 7 }, { 120, 0, 1 }, { 122, 0, 1 }, { 121, 1, 1 }, { 123, 3, 6 } };

	for (int mono = 0; mono < 2; mono++) {
		cleanup(rig_free) struct rig *rig = mono ? mono_rig(4) : color_rig(4);

		for (size_t i = 0; i < ARRAY_SIZE(dots); i++) {
			add_dot(rig, FLAW_DARK, 30 + dots[i].x, 40, dots[i].colors);
			add_dot(rig, FLAW_BRIGHT, 170 + dots[i].x, 130, dots[i].colors);
			rig->flaws[2 * i].y += dots[i].y;
			rig->flaws[2 * i + 1].y += dots[i].y;
		}
		assert_all_found(rig, shoot(rig, 0, SHOT_BLACK));
	}
}

/* To a mono camera, the bright one fills the hole that the dark one leaves in its own field. */
TEST(a_dark_sub_pixel_beside_a_bright_one_is_not_lost)
{
	cleanup(rig_free) struct rig *rig = mono_rig(2);
	const struct findings *found;

	add_dot(rig, FLAW_BRIGHT, 60, 60, 2);
	add_dot(rig, FLAW_DARK, 60, 60, 1);
	add_dot(rig, FLAW_BRIGHT, 160, 60, 3);
	found = shoot(rig, 0, SHOT_BLACK);
	assert_true(find(found, FINDING_DARK_DOT, 60, 60)->doubts);
	assert_true(find(found, FINDING_BRIGHT_DOT, 60, 60)->doubts);
	assert_false(find(found, FINDING_BRIGHT_DOT, 160, 60)->doubts);
	assert_int_equal(found->count, 3);
}

TEST(faint_lines_are_found_near_the_edges_and_a_strong_one_has_no_echo)
{
	cleanup(rig_free) struct rig *rig = color_rig(5);

	rig->panel.grain = 0.015;
	rig_add(rig, (struct flaw){ FLAW_DARK, 0, 8, WIDTH, 1, 4, 0.7 });
	rig_add(rig, (struct flaw){ FLAW_DARK, 0, HEIGHT - 6, WIDTH, 1, 2, 0.03 });
	rig_add(rig, (struct flaw){ FLAW_DARK, 40, 75, 200, 1, 2, 0.02 });
	rig_add(rig, (struct flaw){ FLAW_BRIGHT, 0, 30, 1, 100, 1, 0.02 });
	assert_all_found(rig, shoot(rig, 0, SHOT_BLACK));
}

/* With the camera square to the panel, the moire runs the whole length of each column. */
TEST(fine_moire_hides_no_faint_line)
{
	cleanup(rig_free) struct rig *rig = mono_rig(9);

	rig->camera.roll_deg = 0;
	rig->camera.blur_px = rig->camera.corner_blur_px = 0.55;
	rig->panel.grain = 0.01;
	rig_add(rig, (struct flaw){ FLAW_DARK, 100, 0, 1, HEIGHT, 2, 0.02 });
	rig_add(rig, (struct flaw){ FLAW_DARK, 165, 0, 1, HEIGHT, 2, 0.02 });
	assert_all_found(rig, shoot(rig, 0, SHOT_BLACK));
}

static void add_stuck(struct rig *rig, enum flaw_kind kind, struct box box, unsigned colors)
{
	rig_add(rig, (struct flaw){ kind, box.x, box.y, box.x_end - box.x, box.y_end - box.y,
				    colors, 1 });
}

TEST(blocks_and_bands_are_listed_whole_and_counted)
{
	static const struct {
		enum finding_kind kind;
		struct box box;
		unsigned colors;
		int adjacent;
	} areas[] = { { FINDING_DARK_DOT, { 110, 100, 130, 120 }, 2, 400 },
		      { FINDING_DARK_DOT, { 150, 30, 155, 35 }, 7, 25 },
		      { FINDING_DARK_DOT, { 0, 170, 10, 180 }, 1, 100 },
		      { FINDING_BRIGHT_DOT, { 300, 0, 320, 18 }, 2, 360 },
		      { FINDING_BRIGHT_DOT, { 70, 130, 73, 133 }, 7, 9 },
		      { FINDING_DARK_LINE, { 200, 0, 206, 180 }, 4, 6 },
		      { FINDING_DARK_LINE, { 30, 176, 190, 180 }, 2, 4 },
		      { FINDING_BRIGHT_LINE, { 245, 40, 247, 150 }, 1, 2 } };

	for (int mono = 0; mono < 2; mono++) {
		cleanup(rig_free) struct rig *rig = mono ? mono_rig(11) : color_rig(11);
		const struct findings *found;

		for (size_t i = 0; i < ARRAY_SIZE(areas); i++)
			add_stuck(rig, areas[i].kind % 2 ? FLAW_DARK : FLAW_BRIGHT, areas[i].box,
				  areas[i].colors);
		add_dot(rig, FLAW_DARK, 135, 110, 2);
		found = shoot(rig, 0, SHOT_BLACK);
		for (size_t i = 0; i < ARRAY_SIZE(areas); i++) {
			const struct finding *f =
				find(found, areas[i].kind, areas[i].box.x, areas[i].box.y);
			bool may_be_dust =
				f->kind == FINDING_DARK_DOT && f->colors == ALL_PRIMARIES;

			assert_memory_equal(&f->box, &areas[i].box, sizeof(f->box));
			assert_int_equal(f->colors, areas[i].colors);
			assert_int_equal(f->adjacent, areas[i].adjacent);
			assert_int_equal(f->doubts, may_be_dust ? DOUBT_DUST : 0);
		}
		assert_int_equal(find(found, FINDING_DARK_DOT, 135, 110)->adjacent, 0);
		assert_int_equal(found->count, ARRAY_SIZE(areas) + 1);
	}
}

TEST(lines_along_opposite_edges_are_no_move_and_no_blur)
{
	static const struct {
		enum flaw_kind far_kind;
		int depth;
	} cases[] = { { FLAW_DARK, 0 }, { FLAW_DARK, 1 }, { FLAW_BRIGHT, 0 } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		cleanup(rig_free) struct rig *rig = mono_rig(12);
		int near = cases[i].depth, far = WIDTH - 1 - near;

		add_stuck(rig, FLAW_DARK, (struct box){ near, 0, near + 1, HEIGHT }, 4);
		add_stuck(rig, cases[i].far_kind, (struct box){ far, 0, far + 1, HEIGHT },
			  cases[i].far_kind == FLAW_DARK ? 4 : 2);
		assert_all_found(rig, shoot(rig, 0, SHOT_BLACK));
	}
}

TEST(a_panel_that_has_turned_or_come_nearer_or_gone_away_is_refused)
{
	cleanup(rig_free) struct rig *rig = mono_rig(13);
	struct render_camera still = rig->camera;

	shoot(rig, 0, SHOT_BLUE_GRID);
	for (int i = 0; i < 3; i++) {
		rig->camera = still;
		rig->camera.roll_deg += i ? 0 : 0.4;
		rig->camera.scale *= i == 1 ? 1.006 : i == 2 ? 0.994 : 1;
		assert_int_equal(rig_take(rig, SHOT_RED, SHOT_RED), -ESTALE);
		assert_contains(rig->err.message, "moved");
	}
}

TEST(a_side_light_tells_specks_and_keeps_the_dots_beside_them)
{
	cleanup(rig_free) struct rig *rig = color_rig(6);
	const struct findings *found;

	/* In a column, where their dents in the local mean line up. */
	for (int i = 0; i < 6; i++)
		rig_add(rig, (struct flaw){ FLAW_DUST, 3.2, 20.3 + 25 * i, 0.35 + 0.2 * i,
					    0.35 + 0.2 * i, 0, 0.8 });
	for (int i = 0; i < 3; i++) {
		rig_add(rig, (struct flaw){ FLAW_DUST, 101.6 + 50 * i, 70.2, 0.8, 0.8, 0, 0.9 });
		add_dot(rig, FLAW_DARK, 100 + 50 * i, 70, i ? 1u << i : ALL_PRIMARIES);
	}
	add_dot(rig, FLAW_DARK, 250, 120, ALL_PRIMARIES);
	found = shoot(rig, 0, SHOT_SIDE_LIGHT);
	assert_all_found(rig, found);
	assert_int_equal(find(found, FINDING_DARK_DOT, 250, 120)->doubts, 0);
}

TEST(the_shine_of_a_bezel_is_no_dust)
{
	cleanup(rig_free) struct rig *rig = rig_new(1366, 768, 1.5, true, 922000);

	assert_int_equal(shoot(rig, 0, SHOT_SIDE_LIGHT)->count, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_renderers_noise_has_its_tails),
		cmocka_unit_test(a_bezels_shadow_is_no_dot_and_no_line),
		cmocka_unit_test(where_a_backlight_begins_to_fall_is_no_line_and_hides_none),
		cmocka_unit_test(dots_on_the_edges_are_found_and_blinking_pixels_are_not),
		cmocka_unit_test(hot_pixels_make_no_dots_on_an_edge_or_through_the_flat),
		cmocka_unit_test(a_lens_that_is_too_sharp_is_refused),
		cmocka_unit_test(
			a_dot_has_its_strength_wherever_it_falls_and_as_the_backlight_fades),
		cmocka_unit_test(dots_that_touch_are_counted_one_by_one),
		cmocka_unit_test(a_dark_sub_pixel_beside_a_bright_one_is_not_lost),
		cmocka_unit_test(faint_lines_are_found_near_the_edges_and_a_strong_one_has_no_echo),
		cmocka_unit_test(fine_moire_hides_no_faint_line),
		cmocka_unit_test(blocks_and_bands_are_listed_whole_and_counted),
		cmocka_unit_test(lines_along_opposite_edges_are_no_move_and_no_blur),
		cmocka_unit_test(a_panel_that_has_turned_or_come_nearer_or_gone_away_is_refused),
		cmocka_unit_test(a_side_light_tells_specks_and_keeps_the_dots_beside_them),
		cmocka_unit_test(the_shine_of_a_bezel_is_no_dust),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
