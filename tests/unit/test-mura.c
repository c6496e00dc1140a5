/* Mura and leakage on whole panels whose backlight and black are as uneven as real ones. */
#include "base/memory.h"
#include "core/image/leakage.h"
#include "core/image/typical.h"
#include "sim/backlight.h"
#include "tests/unit/blemish.h"
#include "tests/unit/random.h"
#include "tests/unit/unit.h"

#define WIDTH 320
#define HEIGHT 180
#define MM 1.0

static struct plane *panel_of(unsigned model, double spread, unsigned seed)
{
	struct plane *light = plane_new(WIDTH, HEIGHT);
	struct backlight design = backlight_design(WIDTH * MM, HEIGHT * MM, model);
	struct backlight backlight = backlight_panel(&design, spread, seed);

	random_start(seed);
	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++)
			AT(light, x, y) = backlight_at(&backlight, (x + 0.5) * MM, (y + 0.5) * MM) *
					  (1 + random_real(-0.005, 0.005));
	return light;
}

static struct plane *good_panel(unsigned model)
{
	return panel_of(model, 0, model);
}

static struct plane *marked(const struct plane *light, struct blemish mark, double peak)
{
	struct plane *copy = plane_copy(light);

	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++)
			AT(copy, x, y) *= 1 + peak * blemish_at(&mark, x * MM, y * MM);
	return copy;
}

static struct mura_result visible(const struct plane *light)
{
	struct mura_result result;
	struct error err;

	assert_int_equal(mura_find_on_panel(light, NULL, MM, NULL, &result, &err), 0);
	assert_false(result.crowded);
	return result;
}

/* Without its model's typical backlight, a few good panels in a hundred do show a false mark. */
TEST(edges_corners_leds_and_waves_are_seldom_mura)
{
	int flagged = 0;

	for (unsigned model = 0; model < 10; model++) {
		cleanup(free) struct plane *light = good_panel(model);

		flagged += visible(light).count > 0;
	}
	assert_true(flagged <= 1);
}

/* From the area and the mean within half of its peak. */
static double grade(const struct blemish *mark, double peak)
{
	double sum = 0, count = 0;

	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++) {
			double height = blemish_at(mark, x * MM, y * MM);

			sum += height > 0.5 ? height : 0;
			count += height > 0.5;
		}
	return 100 * fabs(peak) * sum / count / (1.97 / pow(count, 0.33) + 0.72);
}

TEST(each_kind_of_mark_is_listed_once_with_its_grade)
{
	static const struct {
		struct blemish mark;
		double peak;
	} cases[] = {
		{ { 100, 70, 2, 2, 0, 0, 2 }, -0.05 },		 /* small */
		{ { 200, 90, 10, 12, 0, 0, 2 }, 0.03 },		 /* round */
		{ { 120, 5, 4, 4, 0, 0, 2 }, 0.04 },		 /* at an edge */
		{ { 150, 90, 50, 2, 1, 0.004, 2 }, -0.03 },	 /* an arc */
		{ { 220, 90, 1e4, 4, M_PI / 2, 0, 2 }, 0.025 },	 /* a band from edge to edge */
		{ { 140, 90, 32, 32, 0, 0, 30 }, -0.02 },	 /* a large disc */
		{ { 0, 90, 1e4, 80, M_PI / 2, 0, 400 }, -0.02 }, /* one driver's columns */
	};
	cleanup(free) struct plane *good = good_panel(1);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		cleanup(free) struct plane *light = marked(good, cases[i].mark, cases[i].peak);
		struct mura_result result = visible(light);
		double semu = grade(&cases[i].mark, cases[i].peak);

		assert_int_equal(result.count, 1);
		assert_true(blemish_at(&cases[i].mark, result.marks[0].x, result.marks[0].y) > 0.5);
		assert_true(result.marks[0].contrast_pct * cases[i].peak > 0);
		assert_near(result.marks[0].semu, semu, 0.2 * semu);
	}
}

TEST(what_passes_for_shading_is_listed_once_it_is_strong)
{
	static const struct {
		struct blemish mark;
		double peak;
	} cases[] = {
		{ { 90, 60, 45, 45, 0, 0, 2 }, -0.2 },	/* a quarter of the panel */
		{ { 0, 0, 15, 15, 0, 0, 2 }, -0.45 },	/* a corner */
		{ { 160, 0, 1e4, 4, 0, 0, 1 }, -0.45 }, /* a whole edge, dark */
		{ { 160, 180, 1e4, 4, 0, 0, 1 }, 0.5 }, /* and bright */
		{ { 160, 0, 1e4, 3, 0, 0, 20 }, -0.9 }, /* and unlit */
	};
	cleanup(free) struct plane *good = good_panel(2);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		cleanup(free) struct plane *light = marked(good, cases[i].mark, cases[i].peak);
		struct mura_result result;
		struct error err;

		assert_int_equal(mura_find_on_panel(light, NULL, MM, NULL, &result, &err), 0);
		assert_true(result.count && result.marks[0].semu > 3);
		assert_true(blemish_at(&cases[i].mark, result.marks[0].x, result.marks[0].y) > 0.3);
	}
}

TEST(a_spot_on_a_broad_mark_keeps_its_own_grade)
{
	cleanup(free) struct plane *good = good_panel(1);
	cleanup(free) struct plane *disc =
		marked(good, (struct blemish){ 140, 90, 32, 32, 0, 0, 30 }, -0.02);
	cleanup(free) struct plane *both =
		marked(disc, (struct blemish){ 150, 85, 2, 2, 0, 0, 2 }, -0.12);
	struct mura_result result = visible(both);

	/* 0.72 of 12 %, over 17.4 mm2. */
	assert_int_equal(result.count, 2);
	assert_near(result.marks[0].semu, 5.8, 0.9);
}

static const struct panel_size size = { 2 * WIDTH, 2 * HEIGHT, MM / 2 };

/* Each map goes through its file, as in the station. */
static struct typical *typical_of(unsigned model, double spread, double last_spread, int count)
{
	struct backlight_maps maps[TYPICAL_PANEL_LIMIT];
	struct map_grid grid = map_grid_of(&size);
	struct typical *typical;
	struct error err;

	for (int i = 0; i < count; i++) {
		cleanup(free) struct plane *light =
			panel_of(model, i + 1 < count ? spread : last_spread, 100 + i);
		cleanup(free) struct plane *map = backlight_map_of(&grid, light);
		cleanup(free) uint8_t *file = NULL;
		size_t bytes;

		assert_int_equal(backlight_map_write(map, &file, &bytes, &err), 0);
		assert_int_equal(backlight_map_read(&grid, file, bytes, &maps[i].of[0], &err), 0);
		for (int cell = 0; cell < plane_size(map); cell += 97)
			assert_near(expf(maps[i].of[0]->values[cell]), expf(map->values[cell]),
				    0.0013);
		maps[i].of[1] = maps[i].of[0];
	}
	assert_int_equal(typical_learn(&size, maps, count, NULL, &typical, &err), 0);
	while (count--)
		free(maps[count].of[0]);
	return typical;
}

static struct mura_result unlike(const struct typical *typical, const struct plane *light)
{
	struct mura_result result;
	struct error err;

	assert_int_equal(typical_find_mura(typical, FIELD_GREY, light, NULL, &result, &err), 0);
	return result;
}

TEST(what_one_panel_hides_shows_against_its_models_typical_backlight)
{
	static const struct blemish marks[] = {
		{ 8, 9, 4, 4, 0, 0, 2 },      /* in a corner */
		{ 310, 170, 4, 4, 0, 0, 2 },  /* in one beside the LEDs */
		{ 160, 12, 1e4, 4, 0, 0, 2 }, /* a band along an edge */
		{ 120, 80, 30, 27, 0, 0, 2 }, /* broad */
	};
	cleanup(typical_free) struct typical *typical =
		typical_of(1, BACKLIGHT_USUAL_SPREAD, BACKLIGHT_USUAL_SPREAD, 5);
	cleanup(free) struct plane *good = panel_of(1, BACKLIGHT_USUAL_SPREAD, 7);
	int hidden = 0;

	assert_true(typical_sure_semu(typical_figures(typical)) <= 3);
	/* Nor is a pixel of the sensor that blinks. */
	AT(good, 200, 10) *= 1.5f;
	assert_int_equal(unlike(typical, good).count, 0);
	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		cleanup(free) struct plane *light =
			marked(good, marks[i], -2.5 / grade(&marks[i], 1));
		struct mura_result result = unlike(typical, light);

		assert_int_equal(result.count, 1);
		assert_true(blemish_at(&marks[i], result.marks[0].x, result.marks[0].y) > 0.5);
		assert_true(result.marks[0].contrast_pct < 0);
		assert_near(result.marks[0].semu, 2.5, 0.9);
		hidden += !visible(light).count;
	}
	assert_true(hidden > 0);
}

TEST(panels_that_differ_much_leave_the_camera_unsure)
{
	cleanup(typical_free) struct typical *typical = typical_of(1, 0.1, 2, 5);
	cleanup(typical_free) struct typical *of_one = typical_of(1, 1, 1, 1);
	cleanup(free) struct plane *good = panel_of(1, 1, 7);
	struct mura_result result = unlike(of_one, good);
	int own = visible(good).count;

	assert_true(typical_sure_semu(typical_figures(typical)) > 3);
	assert_int_equal(typical_figures(typical)->oddest, 4);
	/* One panel says nothing of that, so what differs from it cannot fail another. */
	assert_true(result.count > own);
	for (int i = own; i < result.count; i++)
		assert_true(result.marks[i].may_be_backlight);
}

TEST(a_leak_shows_whatever_the_viewing_angle_does_to_black)
{
	static const struct blemish leaks[] = { { 100, 180, 15, 8, 0, 0, 2 },
						{ 0, 0, 20, 20, 0, 0, 2 },
						{ 160, 0, 1e4, 10, 0, 0, 2 },
						{ 160, 180, 50, 25, 0, 0, 2 } };

	for (int ips = 0; ips < 2; ips++) {
		cleanup(free) struct plane *black = plane_new(WIDTH, HEIGHT);
		struct leak found[LEAK_LIMIT];
		struct error err;

		for (int y = 0; y < HEIGHT; y++)
			for (int x = 0; x < WIDTH; x++) {
				double u = 2.0 * x / WIDTH - 1, v = 2.0 * y / HEIGHT - 1;

				AT(black, x, y) =
					(1 - 0.1 * u * u) *
					(ips ? 1 + 1.5 * pow(u * v, 2) : 1 + 3 * pow(v - 0.3, 2));
			}
		assert_int_equal(leakage_find(black, MM, found, &err), 0);
		for (size_t i = 0; i < ARRAY_SIZE(leaks); i++) {
			cleanup(free) struct plane *leaky = marked(black, leaks[i], 1);

			assert_int_equal(leakage_find(leaky, MM, found, &err), 1);
			assert_true(blemish_at(&leaks[i], found[0].x, found[0].y) > 0.7);
			assert_near(found[0].ratio, 2, 0.3);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(edges_corners_leds_and_waves_are_seldom_mura),
		cmocka_unit_test(each_kind_of_mark_is_listed_once_with_its_grade),
		cmocka_unit_test(what_passes_for_shading_is_listed_once_it_is_strong),
		cmocka_unit_test(a_spot_on_a_broad_mark_keeps_its_own_grade),
		cmocka_unit_test(what_one_panel_hides_shows_against_its_models_typical_backlight),
		cmocka_unit_test(panels_that_differ_much_leave_the_camera_unsure),
		cmocka_unit_test(a_leak_shows_whatever_the_viewing_angle_does_to_black),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
