#include "quality/what-if.h"

#include "base/json.h"
#include "base/memory.h"
#include "base/text.h"
#include "core/cosmetic/figures.h"
#include "core/edid/dump.h"
#include "core/image/as-defects.h"
#include "core/value/difference.h"
#include "db/reports.h"
#include "db/runs.h"

#define WHY_SIZE 512

struct trial {
	const struct label_schemes *schemes;
	const struct recipe *draft;
	json_t *report;
	json_t *versions_seen, *caveats; /* both are sets, as an object's keys */
};

/* What the draft's own checks make of the stored EDID and label; NAN for what is not theirs. */
static void check_again(const struct trial *trial, const json_t *run,
			double values[FIXED_CHECK_COUNT])
{
	const char *hex = member_text(json_array_get(json_object_get(run, "edids"), 0), "bytes");
	const struct recipe *draft = trial->draft;
	cleanup(edid_free) struct edid *edid = NULL;
	struct error unused;
	struct label label;
	struct date day;

	for (int i = 0; i < FIXED_CHECK_COUNT; i++)
		values[i] = NAN;
	if (edid_from_dump(hex, strlen(hex), &edid, &unused) < 0 ||
	    !date_parse(member_text(run, "day"), &day))
		return;
	values[QUANTITY_EDID_MATCH] = recipe_approves(draft, edid);
	values[QUANTITY_EDID_TIMING] = recipe_allows_timing(draft, edid, &unused);
	values[QUANTITY_LABEL_MATCH] =
		recipe_decode_label(draft, trial->schemes, member_text(run, "label_scanned"), day,
				    &label, &unused) == 0 &&
		recipe_owns_label(draft, &label, edid, &unused);
}

static enum profile profile_of(const json_t *run)
{
	enum profile profile = PROFILE_AUTOMATIC;

	while (profile_names[profile + 1] && !member_is(run, "profile", profile_names[profile]))
		profile++;
	return profile;
}

/*
 * Where only a verdict is known, a pass holds for limits that are no tighter, and a failure for
 * limits that are no wider.
 */
static bool verdict_follows(const json_t *stored, const struct limit *draft)
{
	struct limit then = { member_number(stored, "min"), member_number(stored, "max") };
	bool passed = member_is(stored, "verdict", "PASS");
	const struct limit *inner = passed ? &then : draft, *outer = passed ? draft : &then;

	return (isnan(outer->min) || inner->min >= outer->min) &&
	       (isnan(outer->max) || inner->max <= outer->max);
}

static void note_unchecked(const struct trial *trial, const char *name)
{
	cleanup(free) char *text = xasprintf(
		"%s was not checked in some of these runs, and is left out for them", name);

	json_object_set_new(trial->caveats, text, json_true());
}

/* DEFECT_KIND_COUNT for one that this release does not know. */
static enum defect_kind kind_of(const json_t *defect)
{
	enum defect_kind kind = 0;

	while (kind < DEFECT_KIND_COUNT && !member_is(defect, "kind", defect_kind_names[kind]))
		kind++;
	return kind;
}

static struct seen_defect as_seen(struct defect defect, const json_t *finding)
{
	int width = (int)member_integer(finding, "width_px");
	int height = (int)member_integer(finding, "height_px");
	int x = (int)member_integer(finding, "x_px") - width / 2;
	int y = (int)member_integer(finding, "y_px") - height / 2;

	return (struct seen_defect){ defect, { x, y, x + width, y + height } };
}

/* Whether the run's defects have any such spacing. Their sizes and colours are left unknown. */
static bool has_spacing(const struct recipe *draft, const struct measurement *entry,
			const json_t *run)
{
	cleanup(free) struct defects *marks = xcalloc(1, sizeof(*marks)),
				     *all = xcalloc(1, sizeof(*all));
	struct seen_defect seen[DEFECT_LIMIT];
	int count = 0;

	marks->area_mm[0] = draft->method.points.width_mm;
	marks->area_mm[1] = draft->method.points.height_mm;
	marks->pixels[0] = draft->width_px;
	marks->pixels[1] = draft->height_px;
	list_foreach(json_object_get(run, "defects"), stored) {
		const json_t *finding = json_object_get(stored, "finding");
		struct defect defect = { kind_of(stored), member_number(stored, "x_mm"),
					 member_number(stored, "y_mm"),
					 .neighbours = (int)fmax(
						 member_number(stored, "adjacent") - 1, 0) };

		if (defect.kind == DEFECT_KIND_COUNT || member_is(stored, "status", "dismissed"))
			continue;
		if (json_is_object(finding) && count < DEFECT_LIMIT)
			seen[count++] = as_seen(defect, finding);
		else if (marks->count < DEFECT_LIMIT)
			marks->list[marks->count++] = defect;
	}
	return !defects_join(marks, seen, count, all) ||
	       isfinite(cosmetic_figure(&entry->cosmetic, all));
}

/* Whatever the run's checks, a camera judges what it finds broken, and if qualified all it sees. */
static bool is_judged_by_camera(const struct measurement *entry, const json_t *run,
				const json_t *stored)
{
	const json_t *review = json_object_get(
		list_find(json_object_get(run, "steps"), "name", step_camera_review.name),
		"evidence");
	unsigned kinds = defects_cleared_by_camera(member_flag(review, "clears_mura"));

	return entry->step == &step_visual && !entry->why_not &&
	       (member_is(stored, "step", step_camera_review.name) ||
		(member_flag(review, "qualified") &&
		 !(cosmetic_rule_kinds(&entry->cosmetic) & ~kinds)));
}

/* A value that failed leaves out the camera's proposals, and one that is in doubt counts them. */
static bool rests_on_proposals(const struct measurement *entry, const json_t *run)
{
	list_foreach(json_object_get(run, "defects"), defect)
		if (entry->step == &step_visual && member_is(defect, "status", "proposed") &&
		    (cosmetic_rule_kinds(&entry->cosmetic) & DEFECT_BIT(kind_of(defect))))
			return true;
	return false;
}

/* What the draft would have to find in that run. Fewer than two defects have no spacing to store.
 */
static bool is_wanted(const struct recipe *draft, const struct measurement *entry,
		      const json_t *run, const json_t *stored)
{
	const json_t *steps = json_object_get(run, "steps");
	bool by_camera = is_judged_by_camera(entry, run, stored);

	if (!(by_camera || recipe_measures(draft, entry, profile_of(run))) ||
	    (entry->quantity >= FIXED_CHECK_COUNT && !entry->source))
		return false;
	if (entry->quantity == QUANTITY_DEFECT_SPACING)
		return stored || !(by_camera || list_find(steps, "name", step_visual.name)) ||
		       has_spacing(draft, entry, run);
	return stored || entry->quantity != QUANTITY_NO_OVERCURRENT;
}

/* The draft's test conditions (enum reliance) that the run did not meet. */
static unsigned unmet_conditions(const struct recipe *draft, const json_t *run)
{
	double ambient_c = member_number(run, "ambient_c");
	unsigned unmet = 0;

	if (!isnan(ambient_c) && limit_judge(&draft->method.ambient_c, ambient_c) == JUDGEMENT_FAIL)
		unmet |= ON_AMBIENT;
	recipe_foreach(draft, entry) {
		double value = member_number(
			list_find(json_object_get(run, "measurements"), "name", entry->name),
			"value");

		if (entry->quantity == QUANTITY_VDD_RIPPLE && !isnan(value) &&
		    limit_judge(&entry->limit, value) == JUDGEMENT_FAIL)
			unmet |= ON_CLEAN_VDD;
	}
	return unmet;
}

/* No other limit mends a value that the bench spoiled. */
static bool is_spoiled(const json_t *stored)
{
	return *member_text(stored, "doubt") && !member_is(stored, "doubt_cause", "uncertainty");
}

static enum outcome decide(const struct trial *trial, const struct measurement *entry, double value,
			   const json_t *run, const json_t *stored)
{
	enum decision_rule rule = trial->draft->method.decision_rule;

	if (rule == RULE_GUARDED && !*member_text(run, "decision_rule"))
		json_object_set_new(
			trial->caveats,
			"some of these runs stored no uncertainties, so the guarded rule has only the recipe's own for them",
			json_true());
	return decision_make(rule, &entry->limit, value,
			     fmax(member_number(stored, "uncertainty"), entry->uncertainty))
		.outcome;
}

/* Returns "PASS", "FAIL" or NULL, and says in `why` what the draft judges differently. */
static const char *judge(const struct trial *trial, const json_t *run, char why[WHY_SIZE])
{
	const json_t *measurements = json_object_get(run, "measurements");
	char missing[WHY_SIZE] = "", shown[LIMIT_TEXT_SIZE];
	unsigned unmet = unmet_conditions(trial->draft, run);
	double checked[FIXED_CHECK_COUNT];
	bool fails = false;

	check_again(trial, run, checked);
	list_foreach(measurements, stored)
		if (member_is(stored, "verdict", "FAIL") &&
		    !recipe_find(trial->draft, member_text(stored, "name")))
			text_append(why, WHY_SIZE, "; ", "%s would not be judged",
				    member_text(stored, "name"));
	recipe_foreach(trial->draft, entry) {
		const char *name = entry->name;
		const json_t *stored = list_find(measurements, "name", name);
		double value =
			entry->quantity < FIXED_CHECK_COUNT && !isnan(checked[entry->quantity]) ?
				checked[entry->quantity] :
				member_number(stored, "value");
		enum outcome outcome = decide(trial, entry, value, run, stored);
		bool broken = outcome == OUTCOME_FAIL;

		if (!is_wanted(trial->draft, entry, run, stored)) {
			if (member_is(stored, "verdict", "FAIL"))
				text_append(why, WHY_SIZE, "; ", "%s would not be judged", name);
		} else if (!stored &&
			   (entry->where_possible ||
			    (list_find(json_object_get(run, "not_checked"), "name", name) &&
			     member_is(run, "verdict", "PASS")))) {
			/* On the same bench it would be left out again, or it is newer than the
			 * run. */
			note_unchecked(trial, name);
		} else if (!stored || !member_is(stored, "unit", entry->unit) ||
			   is_spoiled(stored) || (measurement_relies_on(entry) & unmet) ||
			   outcome == OUTCOME_UNDECIDED ||
			   (!isnan(value) && broken != member_is(stored, "verdict", "FAIL") &&
			    rests_on_proposals(entry, run)) ||
			   (isnan(value) && !verdict_follows(stored, &entry->limit))) {
			text_append(missing, sizeof(missing), ", ", "%s", name);
		} else if (isnan(value)) {
			fails |= member_is(stored, "verdict", "FAIL");
		} else {
			fails |= broken;
			if (broken != member_is(stored, "verdict", "FAIL"))
				text_append(why, WHY_SIZE, "; ", "%s of %s%s%s would %s", name,
					    limit_show(&entry->limit, value, shown),
					    *entry->unit ? " " : "", entry->unit,
					    broken ? "fail" : "pass");
		}
	}
	if (!fails && unmet)
		text_append(why, WHY_SIZE, "; ", "%s would be outside the test conditions",
			    unmet & ON_AMBIENT ? "the room's temperature" : "VDD's ripple");
	if (!fails && *missing)
		text_append(why, WHY_SIZE, "; ", "it needs a retest for %s", missing);
	text_make_printable(why);
	return fails ? "FAIL" : *missing ? NULL : "PASS";
}

/* The parts of a recipe or a plan that say how it is measured. */
static json_t *methods_of(const json_t *file)
{
	json_t *methods = json_object(), *limit;
	const char *name;

	for (const char *const *part = (const char *const[]){ "method", "power", "sequence", NULL };
	     *part; part++)
		json_object_set(methods, *part, json_object_get(file, *part));
	json_object_foreach(json_object_get(file, "limits"), name, limit)
		json_object_set(methods, name, json_object_get(limit, "measure"));
	return methods;
}

/* A stored value says nothing of what another method would have read. */
static int note_method(struct store *store, const struct trial *trial, const json_t *run,
		       struct error *err)
{
	cleanup(free) char *key = xasprintf("%lld", member_integer(run, "recipe_version"));
	cleanup(json_decref) json_t *body = NULL;
	int r;

	if (json_object_get(trial->versions_seen, key))
		return 0;
	json_object_set_new(trial->versions_seen, key, json_true());
	r = runs_get_recipe(store, member_integer(run, "id"), &body, err);
	for (int file = 0; r == 0 && file < 2; file++) {
		const char *name = file ? "plan" : "recipe";
		cleanup(json_decref) json_t *before = methods_of(json_object_get(body, name));
		cleanup(json_decref) json_t *after =
			methods_of(json_object_get(trial->draft->body, name));
		cleanup(json_decref) json_t *differences = difference_list(before, after);

		list_foreach(differences, each)
			json_object_set_new(trial->caveats, member_text(each, "text"), json_true());
	}
	return r;
}

static void count(json_t *report, const char *key)
{
	json_object_set_new(report, key, json_integer(member_integer(report, key) + 1));
}

static int try_run(struct store *store, const struct trial *trial, int64_t id, struct error *err)
{
	cleanup(json_decref) json_t *run = NULL;
	char why[WHY_SIZE] = "";
	const char *would_be;
	int r = runs_get(store, id, &run, err);

	if (r < 0)
		return r;
	count(trial->report, "runs");
	would_be = judge(trial, run, why);
	if (!would_be || !member_is(run, "verdict", would_be)) {
		count(trial->report, !would_be	      ? "unknown" :
				     *would_be == 'F' ? "pass_to_fail" :
							"fail_to_pass");
		json_array_append_new(json_object_get(trial->report, "changes"),
				      json_pack("{sI sO sO sO sO sO ss? ss}", "run", (json_int_t)id,
						"simulated", json_object_get(run, "simulated"),
						"label", json_object_get(run, "label"), "lot",
						json_object_get(run, "lot"), "started_at",
						json_object_get(run, "started_at"), "verdict",
						json_object_get(run, "verdict"), "would_be",
						would_be, "why", why));
	}
	return note_method(store, trial, run, err);
}

int what_if(struct store *store, const struct label_schemes *schemes, const struct recipe *draft,
	    const json_t *filter, int limit, json_t **ret_report, struct error *err)
{
	cleanup(json_decref) json_t *own = json_deep_copy(filter), *ids = NULL,
				    *versions = json_object(), *caveats = json_object();
	cleanup(json_decref) json_t *report =
		json_pack("{s[] si si si si s[]}", "changes", "runs", 0, "pass_to_fail", 0,
			  "fail_to_pass", 0, "unknown", 0, "caveats");
	struct trial trial = { schemes, draft, report, versions, caveats };
	const char *text;
	json_t *unused;
	int r;

	json_object_set_new(own, "model", json_string(draft->name));
	r = reports_judged_runs(store, own, limit + 1, &ids, err);
	json_object_set_new(report, "truncated", json_boolean(json_array_remove(ids, limit) == 0));
	list_foreach(ids, row)
		r = r < 0 ? r : try_run(store, &trial, member_integer(row, "id"), err);
	json_object_foreach(caveats, text, unused)
		json_array_append_new(json_object_get(report, "caveats"), json_string(text));
	if (r == 0)
		*ret_report = take(report);
	return r;
}
