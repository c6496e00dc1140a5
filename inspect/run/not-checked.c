#include "inspect/run/not-checked.h"

#include "base/json.h"
#include "base/memory.h"
#include "base/text.h"

#define ENDED_FIRST "the run ended before it was judged"

static void add(struct record *record, const char *name, const char *why)
{
	record_append(record, "not_checked", json_pack("{ss ss}", "name", name, "why", why));
}

static void add_intervals(struct record *record, const struct power_spec *spec)
{
	for (size_t i = 0; i < spec->further_count; i++) {
		cleanup(free) char *name = xasprintf("sequence.%s", spec->further[i].name);

		if (!spec->further[i].timed)
			add(record, name, "the station does not make both of its edges");
	}
}

void not_checked_list(struct scoresheet *sheet, const struct coverage *coverage,
		      const char *otherwise)
{
	recipe_foreach(sheet->recipe, measurement) {
		const struct score *score = scoresheet_of(sheet, measurement);
		const char *why =
			score->why_not ? score->why_not : coverage_why_not(coverage, measurement);

		if (!score->done && (measurement->quantity < FIXED_CHECK_COUNT ?
					     coverage->gaps[measurement->quantity] :
					     score->source))
			add(sheet->record, measurement->name, why ? why : otherwise);
	}
}

void not_checked_record(struct session *session, bool stopped_at_failure)
{
	const char *ended =
		stopped_at_failure ? "the run ended at its first major failure" : ENDED_FIRST;
	const struct coverage *coverage = &session->coverage;
	char unplanned[160] = "";
	struct error what;

	if (!session->recipe || session->purpose == PURPOSE_MANUAL)
		return;
	not_checked_list(&session->sheet, coverage, ended);
	recipe_foreach(session->recipe, measurement)
		if (coverage_plan_drops(coverage, measurement))
			text_append(unplanned, sizeof(unplanned), ", ", "%s", measurement->name);
	if (*unplanned)
		record_departure(session->record, "partial_plan",
				 "the test plan has no step for %s", unplanned);
	add_intervals(session->record, &session->recipe->power);
	if (!purpose_is_camera(session->purpose) && coverage_is_partial(coverage, &what))
		record_departure(session->record, "partial_bench", "%s", what.message);
}

int not_checked_record_interrupted(struct store *store, struct record *record,
				   const json_t *measurements, struct error *err)
{
	cleanup(json_decref) json_t *body = NULL, *limits = json_object();
	int r = runs_get_recipe(store, record_id(record), &body, err);
	const char *name;
	json_t *limit;

	if (r < 0)
		return r == -ENOENT ? 0 : r;
	json_object_update(limits, json_object_get(json_object_get(body, "plan"), "limits"));
	json_object_update(limits, json_object_get(json_object_get(body, "recipe"), "limits"));
	json_object_foreach(limits, name, limit)
		if (*member_text(limit, "source") && !list_find(measurements, "name", name))
			add(record, name,
			    *member_text(limit, "not_checked") ? member_text(limit, "not_checked") :
								 ENDED_FIRST);
	return 0;
}
