/* The camera's findings beside an operator's marks, and beside the defects that are drawn. */
#include "base/memory.h"
#include "core/cosmetic/figures.h"
#include "core/image/as-defects.h"
#include "inspect/camera/trust.h"
#include "tests/unit/unit.h"

#define PITCH_MM 0.25

/* The panel is 200 by 100 mm. */
static struct defects marks = { { 200, 100 }, { 800, 400 } }, all;

static struct seen_defect seen(enum finding_kind kind, struct box box, unsigned colors)
{
	struct finding finding = { kind,   (box.x + box.x_end) / 2, (box.y + box.y_end) / 2, box,
				   colors, .area_mm2 = 50 };

	return (struct seen_defect){ finding_as_defect(&finding, &marks), box,
				     kind == FINDING_LEAKAGE };
}

static struct seen_defect dot_at(int x, int y, unsigned colors)
{
	return seen(FINDING_BRIGHT_DOT, (struct box){ x, y, x + 1, y + 1 }, colors);
}

static void join(const struct seen_defect *found, int count, const struct defect *list, size_t size)
{
	memcpy(marks.list, list, size * sizeof(*list));
	marks.count = size;
	assert_true(defects_join(&marks, found, count, &all));
}

TEST(a_mark_and_a_finding_in_one_place_count_once_and_the_worse_stands)
{
	const struct seen_defect found[] = {
		dot_at(40, 40, 2), dot_at(200, 40, 7),
		seen(FINDING_MURA, (struct box){ 344, 184, 376, 216 }, 0),
		seen(FINDING_DARK_LINE, (struct box){ 120, 0, 121, 400 }, 1)
	};
	/* The same dot in another colour; a second one beside it; a triple where the camera saw
	 * one; the mura; the line; another line, which crosses it; and another kind of dot. */
	const struct defect marked[] = { { DEFECT_BRIGHT_DOT, 12, 13, .color = DEFECT_RED },
					 { DEFECT_BRIGHT_DOT, 8, 8 },
					 { DEFECT_BRIGHT_DOT, 54, 10, .neighbours = 2 },
					 { DEFECT_MURA, 97, 50, .size_mm = 12 },
					 { DEFECT_LINE, 70, 50 },
					 { DEFECT_LINE, 32, 95 },
					 { DEFECT_DARK_DOT, 10, 10 } };

	join(found, ARRAY_SIZE(found), marked, ARRAY_SIZE(marked));
	assert_int_equal(all.count, 7);
	assert_near(all.list[0].x_mm, 40.5 * PITCH_MM, 0);
	assert_int_equal(all.list[0].color, DEFECT_COLOR_UNKNOWN);
	assert_int_equal(all.list[1].neighbours, 2);
	assert_int_equal(all.list[1].extent, DEFECT_WHOLE_PIXEL);
	assert_near(all.list[1].x_mm, 200.5 * PITCH_MM, 0);
	assert_near(all.list[2].size_mm, 12, 0);
	assert_near(all.list[4].x_mm, 8, 0);
	assert_near(all.list[5].x_mm, 70, 0);
	assert_int_equal(all.list[6].kind, DEFECT_DARK_DOT);
}

TEST(dots_that_touch_count_the_same_however_they_are_marked)
{
	/* Two in one pixel, marked one by one; two pixels, marked as a pair; and two that lie
	 * 3 mm apart, of which the operator says that one is a triple. */
	const struct seen_defect found[] = { dot_at(40, 40, 3), dot_at(200, 40, 1),
					     dot_at(201, 40, 1), dot_at(400, 40, 1),
					     dot_at(412, 40, 1) };
	const struct defect marked[] = { { DEFECT_BRIGHT_DOT, 9, 10 },
					 { DEFECT_BRIGHT_DOT, 11, 10 },
					 { DEFECT_BRIGHT_DOT, 52, 12, .neighbours = 1 },
					 { DEFECT_BRIGHT_DOT, 104, 10, .neighbours = 2 } };
	const int neighbours[] = { 1, 0, 0, 0, 2 };

	join(found, ARRAY_SIZE(found), marked, ARRAY_SIZE(marked));
	assert_int_equal(all.count, ARRAY_SIZE(neighbours));
	for (size_t i = 0; i < ARRAY_SIZE(neighbours); i++)
		assert_int_equal(all.list[i].neighbours, neighbours[i]);
}

TEST(mura_within_leakage_is_that_leakage)
{
	const struct seen_defect found[] = {
		seen(FINDING_LEAKAGE, (struct box){ 0, 100, 60, 200 }, 0),
		seen(FINDING_MURA, (struct box){ 0, 120, 70, 190 }, 0),
		seen(FINDING_MURA, (struct box){ 50, 100, 150, 200 }, 0)
	};

	join(found, ARRAY_SIZE(found), &(struct defect){ DEFECT_MURA, 3, 40 }, 1);
	assert_int_equal(all.count, 2);
}

TEST(a_finding_is_in_the_zones_that_its_outline_reaches)
{
	/* Zone A is from 50 to 150 mm across, and from 25 to 75 mm down. */
	const struct cosmetic_rule a = { .kinds = DEFECTS_ALL,
					 .zone = { { 100, 50 }, { 50, 25 } } };
	const struct cosmetic_rule b = { .kinds = DEFECTS_ALL,
					 .zone = { { 100, 50 }, .outside_mm = { 50, 25 } } };
	/* An ellipse of 40 by 4 mm, which is strongest far from zone A and ends just inside it. */
	struct finding band = { FINDING_MURA, 60, 200, { 41, 192, 201, 208 }, .area_mm2 = 125.66 };
	struct seen_defect found[] = { { finding_as_defect(&band, &marks), band.box },
				       seen(FINDING_DARK_LINE, (struct box){ 199, 0, 200, 400 }, 1),
				       seen(FINDING_DARK_LINE, (struct box){ 200, 200, 600, 201 },
					    1),
				       seen(FINDING_MURA, (struct box){ 656, 184, 688, 216 }, 0),
				       seen(FINDING_MURA, (struct box){ 380, 60, 420, 90 }, 0),
				       seen(FINDING_LEAKAGE, (struct box){ 360, 0, 440, 140 }, 0) };

	/* The operator finds the round one larger than the camera did. */
	join(found, ARRAY_SIZE(found), &(struct defect){ DEFECT_MURA, 168, 50, .size_mm = 40 }, 1);
	assert_int_equal(all.count, 5);
	for (size_t i = 0; i < all.count; i++) {
		assert_int_equal(cosmetic_rule_selects(&a, &all.list[i]), i != 1);
		assert_int_equal(cosmetic_rule_selects(&b, &all.list[i]), i != 2);
	}
	assert_near(all.list[0].size_mm, (40 + 4) / 2.0, 0.011);
}

/* A camera that sees only what is really there must score nothing. */
TEST(a_real_defect_never_passes_for_a_drawn_one)
{
	cleanup(free) struct recipe *recipe = xcalloc(1, sizeof(*recipe));
	cleanup(free) struct findings *own = xcalloc(1, sizeof(*own));
	int anywhere = 0;

	recipe->width_px = 320;
	recipe->height_px = 180;
	recipe->method.points.width_mm = 96;
	own->list[own->count++] = (struct finding){
		FINDING_MURA, 160, 120, { 150, 110, 170, 130 }, .strength = -0.1
	};
	own->list[own->count++] = (struct finding){ FINDING_DARK_LINE, 80, 90, { 80, 0, 81, 180 } };
	for (int seed = 0; seed < 400; seed++) {
		enum trial_kind kind = seed % 2 ? TRIAL_MURA : TRIAL_LINES;
		const struct trial_demand *demand = &trial_demands[kind];
		struct trial trial = trial_draw(kind, &(struct panel_size){ 320, 180, 0.3 }, seed,
						demand->least, demand->most);

		anywhere += trial_score(&trial, own, own).found;
		assert_true(camera_draw_trial(recipe, own, seed, kind, demand->least, demand->most,
					      &trial));
		assert_int_equal(trial_score(&trial, own, own).found, 0);
	}
	assert_true(anywhere > 0);
	own->list[0].box = (struct box){ 0, 0, 320, 180 };
	assert_false(camera_draw_trial(recipe, own, 1, TRIAL_MURA, 2, 4, &(struct trial){ 0 }));
}

TEST(a_block_counts_as_its_dots_and_if_long_as_a_line_and_a_band_as_its_lines)
{
	const struct finding areas[] = {
		{ FINDING_DARK_DOT, 50, 50, { 40, 40, 60, 60 }, 2, .adjacent = 400 },
		{ FINDING_DARK_DOT, 402, 202, { 400, 200, 405, 205 }, 3, .adjacent = 25 },
		{ FINDING_DARK_LINE, 703, 200, { 700, 0, 706, 400 }, 7, .adjacent = 6 }
	};
	struct cosmetic_rule rule = { COSMETIC_COUNT, DEFECTS_DOTS };
	struct seen_defect found[ARRAY_SIZE(areas)];

	for (size_t i = 0; i < ARRAY_SIZE(areas); i++)
		found[i] =
			(struct seen_defect){ finding_as_defect(&areas[i], &marks), areas[i].box };
	marks.count = 0;
	assert_true(defects_join(&marks, found, ARRAY_SIZE(found), &all));
	assert_near(cosmetic_figure(&rule, &all), 400 + 2 * 25, 0);
	rule.kinds = DEFECT_BIT(DEFECT_LINE);
	assert_near(cosmetic_figure(&rule, &all), 1 + 6, 0);
	assert_near(found[2].defect.size_mm, 6 * PITCH_MM, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(
			a_block_counts_as_its_dots_and_if_long_as_a_line_and_a_band_as_its_lines),
		cmocka_unit_test(a_mark_and_a_finding_in_one_place_count_once_and_the_worse_stands),
		cmocka_unit_test(dots_that_touch_count_the_same_however_they_are_marked),
		cmocka_unit_test(mura_within_leakage_is_that_leakage),
		cmocka_unit_test(a_finding_is_in_the_zones_that_its_outline_reaches),
		cmocka_unit_test(a_real_defect_never_passes_for_a_drawn_one),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
