#include "inspect/camera/check.h"

#include "base/memory.h"
#include "base/text.h"
#include "core/cosmetic/figures.h"
#include "inspect/camera/covered.h"

#include <string.h>

#define cosmetic_foreach(session, each)                                                            \
	recipe_foreach((session)->recipe, each)                                                    \
		if ((each)->step == &step_visual && !(each)->why_not)

static const char *const standing_names[] = { "proposed", "sure", "confirmed", "dismissed" };

void camera_check_begin(struct session *session)
{
	const struct recipe *recipe = session->recipe;
	struct camera_check *check = xcalloc(1, sizeof(*check));

	check->shooter = shooter_new(session);
	check->backlights = backlights_new(session, check->shooter, &check->album);
	check->marks.area_mm[0] = recipe->method.points.width_mm;
	check->marks.area_mm[1] = recipe->method.points.height_mm;
	check->marks.pixels[0] = recipe->width_px;
	check->marks.pixels[1] = recipe->height_px;
	for (int kind = 0; kind < DEFECT_KIND_COUNT; kind++)
		if (recipe->method.nd_filter_pct[kind] > 0)
			check->filtered_kinds |= DEFECT_BIT(kind);
	session->camera = check;
}

void camera_check_update(struct camera_check *check)
{
	struct findings *findings = &check->findings;

	*findings = *image_survey_findings(shooter_survey(check->shooter));
	covered_doubt(findings);
	findings_sort(findings);
	if (findings->count > DEFECT_LIMIT) {
		findings->count = DEFECT_LIMIT;
		findings->crowded = true;
	}
	for (int i = 0; i < findings->count; i++) {
		const struct finding *f = &findings->list[i];
		bool seen = f->kind < FINDING_MURA ? check->sees_dots : check->sees_mura;
		bool filtered = check->filtered_kinds &
				DEFECT_BIT(finding_as_defect(f, &check->marks).kind);

		check->states[i].standing =
			seen && !filtered && !finding_doubts(f) ? STANDING_SURE : STANDING_PROPOSED;
		check->states[i].neighbours = covered_hidden_neighbours(f);
	}
}

bool camera_check_take_marks(struct session *session, const struct defects *marks, bool whole)
{
	if (!session->camera)
		return false;
	session->camera->marks = *marks;
	session->camera->looked_whole = whole;
	return true;
}

void camera_check_take_points(struct session *session, json_t *white_points)
{
	if (!session->camera)
		return;
	json_decref(session->camera->white_points);
	session->camera->white_points = json_incref(white_points);
}

static struct defect defect_of(const struct camera_check *check, int index)
{
	struct defect defect = finding_as_defect(&check->findings.list[index], &check->marks);

	if (check->states[index].neighbours > defect.neighbours)
		defect.neighbours = check->states[index].neighbours;
	return defect;
}

static json_t *hundredths(double value)
{
	return record_number(round(100 * value) / 100);
}

json_t *camera_check_describe(const struct session *session, int index)
{
	const struct camera_check *check = session->camera;
	const struct finding *f = &check->findings.list[index];
	struct defect defect = defect_of(check, index);
	json_t *json = defect_to_json(&defect), *doubts = json_array();
	char name[ALBUM_NAME_SIZE];

	for (int bit = 0; doubt_names[bit]; bit++)
		if (finding_doubts(f) & 1u << bit)
			json_array_append_new(doubts, json_string(doubt_names[bit]));
	json_object_set_new(json, "status",
			    json_string(standing_names[check->states[index].standing]));
	json_object_set_new(
		json, "finding",
		json_pack("{ss si si si si so so* so ss?}", "kind", finding_kind_names[f->kind],
			  "x_px", f->x, "y_px", f->y, "width_px", f->box.x_end - f->box.x,
			  "height_px", f->box.y_end - f->box.y, "strength_pct",
			  hundredths(100 * f->strength), "semu",
			  f->kind == FINDING_MURA ? hundredths(f->semu) : NULL, "doubts", doubts,
			  "picture", album_crop_name(&check->album, f, name)));
	return json;
}

#define STANDS (1u << STANDING_SURE | 1u << STANDING_CONFIRMED)
#define MAY_STAND (STANDS | 1u << STANDING_PROPOSED)

/* The marks, and the findings of these standings. Returns false if they are too many. */
static bool gather(const struct camera_check *check, unsigned standings, struct defects *ret_all)
{
	struct seen_defect seen[DEFECT_LIMIT];
	int count = 0;

	for (int i = 0; i < check->findings.count; i++)
		if (standings & 1u << check->states[i].standing)
			seen[count++] = (struct seen_defect){ defect_of(check, i),
							      check->findings.list[i].box,
							      check->findings.list[i].kind ==
								      FINDING_LEAKAGE };
	return defects_join(&check->marks, seen, count, ret_all);
}

/* The defects that stand, and those with the proposed ones. */
struct bounds {
	struct defects least, most;
	bool overflows;
};

/* Release with free(). */
static struct bounds *find_bounds(const struct camera_check *check)
{
	struct bounds *b = xcalloc(1, sizeof(*b));

	b->overflows = !gather(check, STANDS, &b->least);
	b->overflows |= !gather(check, MAY_STAND, &b->most);
	return b;
}

static bool breaks(struct session *session, const struct measurement *measurement,
		   const struct defects *defects)
{
	double value = cosmetic_figure(&measurement->cosmetic, defects);

	return isfinite(value) && scoresheet_would_fail(&session->sheet, measurement, value);
}

void camera_check_list_open(struct session *session, bool all, bool ret_open[DEFECT_LIMIT])
{
	const struct camera_check *check = session->camera;
	cleanup(free) struct bounds *bounds = find_bounds(check);

	memset(ret_open, 0, DEFECT_LIMIT * sizeof(*ret_open));
	cosmetic_foreach(session, measurement) {
		if (breaks(session, measurement, &bounds->least) ||
		    !(all || breaks(session, measurement, &bounds->most)))
			continue;
		for (int i = 0; i < check->findings.count; i++) {
			struct defect defect = defect_of(check, i), line;

			ret_open[i] |= check->states[i].standing == STANDING_PROPOSED &&
				       (cosmetic_rule_selects(&measurement->cosmetic, &defect) ||
					(defect_as_line(&defect, &line) &&
					 cosmetic_rule_selects(&measurement->cosmetic, &line)));
		}
	}
}

/* The limits that hold for the first list and not for the second. Returns whether there are any. */
static bool name_limits_between(struct session *session, const struct defects *fewer,
				const struct defects *more, bool only_major, struct error *names)
{
	*names->message = '\0';
	cosmetic_foreach(session, measurement) {
		if (!(only_major && measurement->minor) && breaks(session, measurement, more) &&
		    !breaks(session, measurement, fewer))
			text_append(names->message, sizeof(names->message), ", ", "%s",
				    measurement->name);
	}
	return *names->message;
}

bool camera_check_is_undecided(struct session *session, struct error *names)
{
	cleanup(free) struct bounds *bounds = find_bounds(session->camera);

	return name_limits_between(session, &bounds->least, &bounds->most, false, names);
}

bool camera_check_awaits_answers(struct session *session, struct error *names)
{
	cleanup(free) struct bounds *bounds = find_bounds(session->camera);

	return !session->sheet.failed_major &&
	       name_limits_between(session, &bounds->least, &bounds->most,
				   session->sheet.failure_count > 0, names);
}

/* Whether somebody who is trusted has looked for all that the limit is about. */
static bool is_covered(const struct camera_check *check, const struct measurement *measurement)
{
	unsigned kinds = defects_cleared_by_camera(check->sees_hidden_mura);

	return check->looked_whole || (check->sees_dots && check->sees_mura &&
				       !(cosmetic_rule_kinds(&measurement->cosmetic) & ~kinds));
}

bool camera_check_may_have_mura(const struct camera_check *check)
{
	cleanup(free) struct bounds *bounds = find_bounds(check);

	for (size_t i = 0; i < bounds->most.count; i++)
		if (bounds->most.list[i].kind == DEFECT_MURA)
			return true;
	return false;
}

bool camera_check_has_good_backlight(const struct camera_check *check)
{
	return check->looked_whole && check->was_warm && !camera_check_may_have_mura(check);
}

static void judge(struct session *session, const struct measurement *measurement,
		  const struct bounds *bounds, bool whole)
{
	double least = cosmetic_figure(&measurement->cosmetic, &bounds->least);
	double most = cosmetic_figure(&measurement->cosmetic, &bounds->most);

	if (breaks(session, measurement, &bounds->least))
		scoresheet_measure(&session->sheet, measurement, least, NULL);
	else if (breaks(session, measurement, &bounds->most))
		scoresheet_of(&session->sheet, measurement)->why_not =
			"the camera proposed defects that would break it, and nobody confirmed them";
	else if (!whole || !is_covered(session->camera, measurement))
		return;
	else if (isinf(most))
		scoresheet_of(&session->sheet, measurement)->done = true;
	else
		scoresheet_measure_between(&session->sheet, measurement, least, most);
}

static void record_and_judge(struct session *session, bool whole)
{
	struct camera_check *check = session->camera;
	cleanup(free) struct bounds *bounds = find_bounds(check);

	check->findings.crowded |= bounds->overflows;
	for (size_t i = 0; i < check->marks.count; i++)
		record_append(session->sheet.record, "defects",
			      defect_to_json(&check->marks.list[i]));
	for (int i = 0; i < check->findings.count; i++)
		record_append(session->sheet.record, "defects", camera_check_describe(session, i));
	if (session->purpose != PURPOSE_INSPECTION)
		return;
	cosmetic_foreach(session, measurement)
		judge(session, measurement, bounds, whole && !check->findings.crowded);
}

/* A verdict that rests on the operator's word against the camera's says so. */
static void note_dismissals(struct session *session)
{
	cleanup(free) struct bounds *bounds = find_bounds(session->camera);
	cleanup(free) struct defects *all = xcalloc(1, sizeof(*all));
	struct error names;

	gather(session->camera, MAY_STAND | 1u << STANDING_DISMISSED, all);
	if (name_limits_between(session, &bounds->most, all, false, &names))
		record_departure(session->record, "camera",
				 "the operator dismissed findings that would have broken %s",
				 names.message);
}

static void note_unlimited_kinds(struct session *session)
{
	const struct camera_check *check = session->camera;
	unsigned kinds = 0;
	char names[128] = "";

	for (int i = 0; i < check->findings.count; i++)
		if (!finding_doubts(&check->findings.list[i]))
			kinds |= DEFECT_BIT(defect_of(check, i).kind);
	cosmetic_foreach(session, measurement) {
		kinds &= ~cosmetic_rule_kinds(&measurement->cosmetic);
	}
	for (int kind = 0; kind < DEFECT_KIND_COUNT; kind++)
		if (kinds & DEFECT_BIT(kind))
			text_append(names, sizeof(names), ", ", "%s", defect_kind_names[kind]);
	if (kinds)
		record_departure(session->record, "camera",
				 "the camera found defects on which the recipe has no limit: %s",
				 names);
}

void camera_check_conclude(struct session *session, bool whole)
{
	session->camera->concluded = true;
	record_fulfil_forecast(session->record);
	record_and_judge(session, whole);
	if (!whole)
		return;
	note_dismissals(session);
	note_unlimited_kinds(session);
}

/* What the run would add if it were stopped now. Release with record_free(). */
static struct record *make_forecast(struct session *session)
{
	struct camera_check *check = session->camera;
	struct record *forecast = record_new(NULL, 0);
	struct scoresheet sheet = session->sheet;

	session->sheet.record = forecast;
	session->sheet.step = step_camera_review.name;
	record_and_judge(session, false);
	/* A bright dot has yet to be seen a second time, in the search for leakage. */
	check->fails_major = false;
	cosmetic_foreach(session, measurement) {
		check->fails_major |=
			scoresheet_of(&session->sheet, measurement)->fails && !measurement->minor &&
			(check->searched_whole || !(cosmetic_rule_kinds(&measurement->cosmetic) &
						    DEFECT_BIT(DEFECT_BRIGHT_DOT)));
	}
	session->sheet = sheet;
	return forecast;
}

int camera_check_keep(struct session *session, bool last, struct error *err)
{
	struct camera_check *check = session->camera;
	cleanup(record_free) struct record *forecast = NULL;

	check->searched_whole = last;
	if (album_add_crops(&check->album, session->record, &check->findings, last, err) < 0)
		return session_fail(session, CAUSE_CAMERA, err);
	forecast = make_forecast(session);
	record_forecast(session->record, forecast);
	return 0;
}

int camera_check_secure(struct session *session, struct error *err)
{
	cleanup(record_free) struct record *forecast = make_forecast(session);

	if (record_secure_forecast(session->record, forecast, err) < 0)
		return session_fail(session, CAUSE_STORAGE, err);
	return 0;
}

bool camera_check_fails_major(const struct session *session)
{
	return session->camera && session->camera->fails_major;
}

void camera_check_end(struct session *session)
{
	struct camera_check *check = session->camera;

	if (!check)
		return;
	shooter_finish(check->shooter);
	if (!check->concluded) {
		/* A search that was cut short has findings that no step has taken over. */
		if (!check->searched_whole && shooter_survey(check->shooter))
			camera_check_update(check);
		/* Without its crops, a finding is still worth listing. */
		(void)!album_add_crops(&check->album, session->record, &check->findings, true,
				       &(struct error){ 0 });
		session->sheet.step = step_camera_review.name;
		camera_check_conclude(session, false);
	}
	shooter_free(check->shooter);
	backlights_free(check->backlights);
	json_decref(check->white_points);
	free(take(session->camera));
}
