#include "db/ledger.h"

#include "base/clock.h"
#include "base/json.h"
#include "base/memory.h"
#include "db/outbox.h"

/*
 * The runs of lot :id (`own`), those that it has claimed, those of the lots that it repeats
 * (`inherited`), and earlier runs on any of these panels. The runs of a lot are left out if an
 * engineer has ruled it separate, or had it sorted or returned before it was resubmitted.
 */
static const char select_runs[] =
	"WITH RECURSIVE"
	" earlier(id) AS (SELECT :resubmits UNION SELECT resubmits FROM lots JOIN earlier USING (id)),"
	" excused(id) AS (SELECT other_lot FROM lot_events WHERE lot_id = :id AND kind = 'separate'"
	"  UNION SELECT id FROM earlier CROSS JOIN lots USING (id) WHERE disposition IN ('sort', 'return')),"
	" family(id) AS (SELECT :id UNION SELECT other_lot FROM family CROSS JOIN lot_events e"
	"  WHERE e.lot_id = family.id AND kind = 'repeats' AND other_lot NOT IN excused),"
	" member AS MATERIALIZED (SELECT * FROM (SELECT r.id, r.label, " SQL_LOT_OF_RUN
	" AS lot FROM runs r"
	"  WHERE r.id IN (SELECT id FROM runs WHERE lot_id IN family"
	"   UNION SELECT run_id FROM lot_events WHERE lot_id IN family AND kind = 'moved_in')) WHERE lot IN family),"
	" claim AS MATERIALIZED (SELECT run_id AS id, label, lot_id AS lot FROM lot_events e"
	"  WHERE lot_id IN family AND kind IN ('claimed', 'defective') AND NOT EXISTS"
	"   (SELECT 1 FROM lot_events m WHERE m.run_id = e.run_id AND m.kind = 'moved_in' AND m.id > e.id))," SQL_KIN(
		"SELECT label FROM member UNION SELECT label FROM claim") /**/
	"SELECT r.id, r.label, r.slot, r.verdict, r.class, r.profile, r.warmup_method, " SQL_RULED_CLASS
	" AS ruled, NOT " SQL_NOT_VOID " AS voided, " SQL_LOT_OF_RUN " AS lot,"
	" (SELECT cancelled_at IS NULL FROM lots WHERE id = r.lot_id) AS in_live_lot,"
	" r.id IN (SELECT id FROM member WHERE lot = :id) AS own,"
	" r.id IN (SELECT id FROM claim WHERE lot = :id) AS claimed,"
	" r.id IN (SELECT id FROM member WHERE lot != :id UNION SELECT id FROM claim WHERE lot != :id) AS inherited,"
	" (SELECT coalesce(after_run, 0) FROM lot_events m WHERE m.run_id = r.id AND m.kind = 'moved_in'"
	"  ORDER BY m.id DESC LIMIT 1) AS moved_after,"
	" EXISTS (SELECT 1 FROM departures WHERE run_id = r.id AND kind = 'ended_early') AS ended_early,"
	" iif(r.verdict = 'FAIL', EXISTS (SELECT 1 FROM measurements WHERE run_id = r.id AND doubt NOTNULL), 0) AS in_doubt,"
	/* The camera's proposals were left open, and in this run nobody looked for defects. */
	" iif(EXISTS (SELECT 1 FROM runs e INDEXED BY runs_by_label WHERE e.label IN ("
	"   WITH RECURSIVE" SQL_KIN("SELECT r.label") /**/
	"SELECT label FROM kin) AND e.id < r.id"
	"   AND e.verdict != 'PASS' AND e.simulated = r.simulated AND e.id NOT IN (SELECT run_id FROM voids)"
	"   AND EXISTS (SELECT 1 FROM defects WHERE run_id = e.id AND status = 'proposed')),"
	"  NOT EXISTS (SELECT 1 FROM steps WHERE run_id = r.id AND name IN ('visual', 'camera_review')), 0) AS looked_away,"
	" EXISTS (SELECT 1 FROM full_warmups WHERE run_id = r.id AND complete) AS warmed,"
	" (SELECT group_concat(value, ', ') FROM full_warmups w LEFT JOIN screening_misses m USING (run_id),"
	"  json_each(coalesce(m.measurements, w.readings -> 'surprises')) WHERE w.run_id = r.id) AS surprises,"
	" EXISTS (SELECT 1 FROM warnings WHERE run_id = r.id AND kind = 'other_scheme') AS other_scheme"
	" FROM kin CROSS JOIN runs r INDEXED BY runs_by_label"
	" WHERE r.label = kin.label AND r.purpose = 'inspection' AND r.simulated = :simulated"
	" AND (own OR (NOT voided AND coalesce(" SQL_LOT_OF_RUN
	", 0) NOT IN excused AND (claimed OR inherited"
	"  OR (r.recipe = :model AND r.id < (SELECT max(id) FROM member WHERE lot = :id)))))"
	" ORDER BY r.id";

static const char select_links[] =
	"WITH RECURSIVE" SQL_KIN("SELECT key FROM json_each(:labels)") /**/
	"SELECT l.label, l.other_label FROM label_links l WHERE l.label IN kin AND " SQL_LINK_HOLDS;

int ledger_read_lot(sqlite3 *db, int64_t id, json_t **ret_lot, struct error *err)
{
	cleanup(json_decref) json_t *key = json_pack("{sI}", "id", (json_int_t)id);
	int r = sql_row(db, "SELECT * FROM lots WHERE id = :id", key, ret_lot, err);

	return r == -ENOENT ? error_set(err, r, "there is no lot %lld", (long long)id) : r;
}

int ledger_read_live_lot(sqlite3 *db, int64_t id, json_t **ret_lot, struct error *err)
{
	cleanup(json_decref) json_t *lot = NULL;
	int r = ledger_read_lot(db, id, &lot, err);

	if (r < 0)
		return r;
	if (*member_text(lot, "cancelled_at"))
		return error_set(err, -ESTALE, "lot %s was cancelled", member_text(lot, "name"));
	*ret_lot = take(lot);
	return 0;
}

static size_t number_label(json_t *labels, const char *label)
{
	if (!json_object_get(labels, label))
		json_object_set_new(labels, label,
				    json_integer((json_int_t)json_object_size(labels)));
	return (size_t)member_integer(labels, label);
}

static int profile_rank(const json_t *row)
{
	return member_is(row, "profile", "full") ? 2 : member_is(row, "profile", "standard");
}

static bool is_in_class(const json_t *run, enum lot_class class)
{
	return member_is(run, "class", lot_class_names[class]) ||
	       member_is(run, "ruled", lot_class_names[class]) ||
	       /* The first releases stored no class. */
	       (class == LOT_MAJOR && member_is(run, "verdict", "FAIL") &&
		!*member_text(run, "class"));
}

static struct lot_event event_of(const json_t *lot, const json_t *run, const json_t *linked)
{
	bool ruled = *member_text(run, "ruled");
	bool judged = member_is(run, "verdict", "PASS") ||
		      (member_is(run, "verdict", "FAIL") && !member_integer(run, "ended_early") &&
		       !member_integer(run, "in_doubt"));
	/* Until an engineer says which, it may be a new panel or the second barcode of one. */
	bool unsure = member_integer(run, "other_scheme") &&
		      json_is_null(json_object_get(run, "moved_after")) &&
		      !json_object_get(linked, member_text(run, "label"));
	bool own = member_integer(run, "own");
	struct lot_event event = {
		.kind = member_integer(run, "voided")		? LOT_VOIDED :
			own && !unsure				? LOT_DRAWN :
			member_integer(run, "claimed")		? LOT_CLAIMED :
			own || member_integer(run, "inherited") ? LOT_DOUBTED :
								  LOT_ELSEWHERE,
		.began = member_integer(run, "id"),
		.entered = member_integer(run, "id"),
		.defective = { is_in_class(run, LOT_MAJOR), is_in_class(run, LOT_MINOR) },
		.complete = ruled || (judged && profile_rank(run) >= profile_rank(lot) &&
				      !member_integer(run, "looked_away")),
		.screened = !ruled && member_is(run, "warmup_method", "screened"),
	};

	if (member_integer(run, "moved_after") > event.entered)
		event.entered = member_integer(run, "moved_after");
	return event;
}

/*
 * A decision that an earlier release stored stays as it was. That release gave no place to a run
 * without a result, counted a panel only in its worst class, and looked outside the lot only before
 * the panel's last run in it, and not into other lots.
 */
static void keep_earlier_rule(const json_t *lot, const json_t *runs, struct lot_event *events,
			      size_t label_count)
{
	cleanup(free) int64_t *last = xcalloc(label_count + 1, sizeof(*last));
	cleanup(free) bool *major = xcalloc(label_count + 1, sizeof(*major));
	size_t count = 0;

	while (count < json_array_size(runs) &&
	       events[count].began <= member_integer(lot, "earlier_rule_until"))
		count++;
	for (size_t i = count; i--;) {
		const json_t *run = json_array_get(runs, i);
		struct lot_event *event = &events[i];

		if (member_integer(run, "own") && event->kind != LOT_VOIDED)
			event->kind = event->complete || event->defective[LOT_MAJOR] ||
						      event->defective[LOT_MINOR] ?
					      LOT_DRAWN :
					      LOT_VOIDED;
		if (event->kind == LOT_DRAWN && !last[event->label])
			last[event->label] = event->began;
		if (event->kind == LOT_ELSEWHERE &&
		    (member_integer(run, "in_live_lot") || !last[event->label]))
			event->defective[LOT_MAJOR] = event->defective[LOT_MINOR] = false;
		major[event->label] |= event->kind != LOT_VOIDED && event->defective[LOT_MAJOR];
	}
	for (size_t i = 0; i < count; i++)
		events[i].defective[LOT_MINOR] &= !major[events[i].label];
}

static int compare_entries(const void *left, const void *right)
{
	const struct lot_event *a = left, *b = right;
	int64_t difference =
		a->entered != b->entered ?
			a->entered - b->entered :
			/* A moved run stands behind the one that it was moved after. */
			(a->began == a->entered) != (b->began == b->entered) ? b->began - a->began :
									       a->began - b->began;

	return (difference > 0) - (difference < 0);
}

/* Any panel of the delivery speaks for the rest. A decision of an earlier release stays. */
static const json_t *find_surprise(const json_t *lot, const json_t *runs)
{
	list_foreach(runs, run)
		if (*member_text(run, "surprises") && !member_integer(run, "voided") &&
		    (member_integer(run, "own") || member_integer(run, "claimed") ||
		     member_integer(run, "inherited")) &&
		    member_integer(run, "id") > member_integer(lot, "earlier_rule_until"))
			return run;
	return NULL;
}

static void judge(const json_t *lot, const json_t *links, struct ledger *ledger)
{
	const struct lot_terms terms = {
		{ (int)member_integer(lot, "major_n"), (int)member_integer(lot, "minor_n") },
		{ (int)member_integer(lot, "major_re"), (int)member_integer(lot, "minor_re") },
		member_flag(lot, "allow_screening") && !ledger->surprise,
	};
	size_t run_count = json_array_size(ledger->runs), count = run_count, label_count;
	cleanup(free) struct lot_event *events =
		xcalloc(run_count + json_array_size(links) + 1, sizeof(*events));
	cleanup(json_decref) json_t *linked = json_object();

	list_foreach(links, link) {
		const char *label = member_text(link, "label"),
			   *other = member_text(link, "other_label");

		json_object_set(linked, label, link);
		json_object_set(linked, other, link);
		events[count] =
			(struct lot_event){ LOT_LINKED, number_label(ledger->labels, label) };
		events[count++].other_label = number_label(ledger->labels, other);
	}
	list_foreach(ledger->runs, run) {
		events[run_index] = event_of(lot, run, linked);
		events[run_index].label = number_label(ledger->labels, member_text(run, "label"));
	}
	label_count = json_object_size(ledger->labels);
	keep_earlier_rule(lot, ledger->runs, events, label_count);
	list_foreach(ledger->runs, run)
		json_object_set_new(run, "broke",
				    events[run_index].kind == LOT_VOIDED   ? json_null() :
				    events[run_index].defective[LOT_MAJOR] ? json_string("major") :
				    events[run_index].defective[LOT_MINOR] ? json_string("minor") :
									     json_null());
	qsort(events, run_count, sizeof(*events), compare_entries);
	ledger->panels = xcalloc(label_count + 1, sizeof(*ledger->panels));
	ledger->standing = lot_judge(&terms, events, count, ledger->panels, label_count);
}

int ledger_read(sqlite3 *db, const json_t *lot, struct ledger *ledger, struct error *err)
{
	cleanup(json_decref) json_t *key = NULL, *links = NULL;
	int r = sql_rows(db, select_runs, lot, &ledger->runs, err);

	if (r < 0)
		return r;
	ledger->surprise = find_surprise(lot, ledger->runs);
	ledger->labels = json_object();
	list_foreach(ledger->runs, run)
		number_label(ledger->labels, member_text(run, "label"));
	key = json_pack("{sO}", "labels", ledger->labels);
	r = sql_rows(db, select_links, key, &links, err);
	if (r == 0)
		judge(lot, links, ledger);
	return r;
}

void ledger_done_at(struct ledger *ledger)
{
	json_decref(ledger->runs);
	json_decref(ledger->labels);
	free(ledger->panels);
}

const struct lot_panel *ledger_panel(const struct ledger *ledger, const char *label)
{
	if (!json_object_get(ledger->labels, label))
		return NULL;
	return &ledger->panels[ledger->panels[member_integer(ledger->labels, label)].same_as];
}

int ledger_note(sqlite3 *db, const json_t *lot, json_t *event, const char *message,
		struct error *err)
{
	cleanup(json_decref) json_t *values = event;
	int r;

	json_object_set(values, "lot_id", json_object_get(lot, "id"));
	r = sql_run(
		db,
		"INSERT INTO lot_events (at, lot_id, kind, value, account, reason, label, run_id, other_lot, after_run, good_run)"
		" VALUES (coalesce(:at, " SQL_NOW "), :lot_id, :kind, :value, :account, :reason,"
		" :label, :run_id, :other_lot, :after_run, :good_run)",
		values, err);
	if (r == 0 && message)
		r = outbox_add(db, message, member_integer(lot, "id"),
			       member_flag(lot, "simulated"), NULL, err);
	return r;
}

int ledger_revise(sqlite3 *db, const json_t *lot, json_t *columns, struct error *err)
{
	cleanup(json_decref) json_t *owned = columns;

	json_object_set_new(owned, "revision", json_integer(member_integer(lot, "revision") + 1));
	return sql_update(db, "lots", member_integer(lot, "id"), owned, err);
}

/* A panel that is being inspected waits for nobody. */
static int count_undecided(const struct ledger *ledger)
{
	size_t label_count = json_object_size(ledger->labels);
	cleanup(free) bool *running = xcalloc(label_count + 1, sizeof(*running));
	int count = 0;

	list_foreach(ledger->runs, run)
		running[ledger_panel(ledger, member_text(run, "label")) - ledger->panels] |=
			!*member_text(run, "verdict");
	for (size_t i = 0; i < label_count; i++)
		count += !running[i] &&
			 (ledger->panels[i].held[LOT_MAJOR] || ledger->panels[i].held[LOT_MINOR]);
	return count;
}

static json_t *columns_of(const struct ledger *ledger)
{
	static const char *const names[] = { "REJECTED", NULL, "ACCEPTED" };
	const struct lot_standing *standing = &ledger->standing;

	return json_pack("{si si si si ss? ss? ss?}", "inspected", standing->inspected, "undecided",
			 count_undecided(ledger), "major_count", standing->found[LOT_MAJOR],
			 "minor_count", standing->found[LOT_MINOR], "major_decision",
			 names[standing->by_class[LOT_MAJOR]], "minor_decision",
			 names[standing->by_class[LOT_MINOR]], "decision",
			 names[standing->decision]);
}

/* The runs behind such a rejection went with a restore, so the ledger cannot show them. */
static int keep_lost_rejections(sqlite3 *db, const json_t *lot, json_t *counts, struct error *err)
{
	cleanup(json_decref) json_t *rows = NULL;
	int r = sql_rows(
		db,
		"SELECT value || '_decision' AS name FROM lot_events WHERE lot_id = :id AND kind = 'lost_rejection'",
		lot, &rows, err);

	list_foreach(rows, row)
		json_object_update_new(counts, json_pack("{ss ss}", "decision", "REJECTED",
							 member_text(row, "name"), "REJECTED"));
	return r;
}

static int assess(sqlite3 *db, int64_t id, struct occasion occasion, struct error *err)
{
	cleanup(json_decref) json_t *lot = NULL, *counts = NULL;
	cleanup(ledger_done) struct ledger ledger = { 0 };
	char now[CLOCK_UTC_SIZE];
	const char *at = occasion.at ? occasion.at : now;
	json_t *decision;
	bool changed;
	int r = ledger_read_lot(db, id, &lot, err);

	if (r < 0 || *member_text(lot, "cancelled_at"))
		return r;
	r = ledger_read(db, lot, &ledger, err);
	if (r < 0)
		return r;
	clock_utc(now);
	counts = columns_of(&ledger);
	r = keep_lost_rejections(db, lot, counts, err);
	if (r < 0)
		return r;
	decision = json_object_get(counts, "decision");
	changed = !json_equal(decision, json_object_get(lot, "decision"));
	if (changed)
		json_object_set_new(counts, "decided_at",
				    json_is_null(decision) ? json_null() : json_string(at));
	r = ledger_revise(db, lot, json_incref(counts), err);
	if (r < 0 || !changed)
		return r < 0 ? r :
			       outbox_add(db, "lot.counted", id, member_flag(lot, "simulated"),
					  "postgresql", err);
	return ledger_note(
		db, lot,
		json_pack("{ss ss sO so}", "kind", "decision", "at", at, "value", decision,
			  "reason",
			  json_sprintf("%lld of %lld, %lld major, %lld minor, %s",
				       member_integer(counts, "inspected"),
				       member_integer(lot, "sample_size"),
				       member_integer(counts, "major_count"),
				       member_integer(counts, "minor_count"), occasion.why)),
		"lot.decided", err);
}

/* Selects the lots that `seed` does, and all whose ledgers reach into theirs. */
#define AND_FOLLOWERS(seed)                                                                                          \
	" touched(id) AS (" seed                                                                                     \
	" UNION SELECT lot_id FROM touched CROSS JOIN lot_events WHERE other_lot = touched.id AND kind = 'repeats')" \
	" SELECT id FROM touched WHERE id IS NOT NULL"

/* Takes over `key`. */
static int assess_each(sqlite3 *db, const char *query, json_t *key, struct occasion occasion,
		       struct error *err)
{
	cleanup(json_decref) json_t *values = key, *lots = NULL;
	int r = sql_rows(db, query, values, &lots, err);

	list_foreach(lots, lot)
		r = r < 0 ? r : assess(db, member_integer(lot, "id"), occasion, err);
	return r;
}

int ledger_assess(sqlite3 *db, int64_t id, struct occasion occasion, struct error *err)
{
	return assess_each(db, "WITH RECURSIVE" AND_FOLLOWERS("SELECT :id"),
			   json_pack("{sI}", "id", (json_int_t)id), occasion, err);
}

int ledger_assess_panel(sqlite3 *db, const char *label, struct occasion occasion, struct error *err)
{
	return assess_each(
		db,
		"WITH RECURSIVE" SQL_KIN("SELECT :label") "," AND_FOLLOWERS(
			"SELECT lot_id FROM runs INDEXED BY runs_by_label WHERE label IN kin"
			" UNION SELECT e.lot_id FROM runs r INDEXED BY runs_by_label CROSS JOIN lot_events e"
			"  WHERE r.label IN kin AND e.run_id = r.id"),
		json_pack("{ss}", "label", label), occasion, err);
}
