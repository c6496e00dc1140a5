#include "db/retention.h"

#include "base/clock.h"
#include "base/json.h"
#include "base/memory.h"
#include "db/audit.h"
#include "db/damage.h"
#include "db/schema.h"
#include "db/transaction.h"

#define BATCH_RUNS "8"
/* The lock is then free for nine tenths of the time. */
#define REST_FACTOR 9

/* Age goes by order: all that follows the first young run is young, though its clock said 1970. */
static const char find_end[] =
	"SELECT min(coalesce((SELECT min(+id) FROM runs WHERE started_at BETWEEN"
	"  strftime('%Y-%m-%dT%H:%M:%fZ', 'now', format('-%d days', min(:keep_days, 36500)))"
	"  AND date('now', '+2 days')), next),"
	" iif(:keep_runs, coalesce((SELECT id FROM runs ORDER BY id DESC LIMIT 1 OFFSET :keep_runs - 1), 0), next)) AS before_run"
	" FROM (SELECT coalesce(max(id), 0) + 1 AS next FROM runs)";

/* A camera's qualification holds the typical backlight that later runs are searched against. */
static const char find_batch[] =
	"SELECT json_group_array(id) AS ids, count(*) AS runs, max(id) AS last FROM (SELECT id FROM runs"
	" WHERE id > :last AND id < :before_run AND +verdict NOTNULL AND (:failures OR +verdict != 'FAIL')"
	" AND +purpose != 'camera_qualification'"
	" AND (EXISTS (SELECT 1 FROM packed_waveforms WHERE run_id = id) OR EXISTS (SELECT 1 FROM pictures WHERE run_id = id))"
	" ORDER BY id LIMIT " BATCH_RUNS ")";

#define IN_BATCH(table) " FROM " table " WHERE run_id IN (SELECT value FROM json_each(:ids))"

static int remove_batch(sqlite3 *db, const json_t *batch, struct error *err)
{
	int r = sql_script(db, "BEGIN IMMEDIATE", err);
	int64_t start_ns = clock_now_ns();

	if (r == 0)
		r = sql_run(db, "DELETE" IN_BATCH("packed_waveforms"), batch, err);
	if (r == 0)
		r = sql_run(db, "DELETE" IN_BATCH("pictures"), batch, err);
	if (r == 0)
		r = sql_run(db,
			    "INSERT OR IGNORE INTO pruned_runs SELECT value, " SQL_NOW
			    " FROM json_each(:ids)",
			    batch, err);
	if (r == 0)
		r = audit_flush(db, err);
	if (r == 0)
		r = sql_script(db, "COMMIT", err);
	if (r == 0)
		clock_sleep_until(
			clock_after_ms(fmin(REST_FACTOR * clock_ms_since(start_ns), 100)));
	return r;
}

static void add_to(json_t *report, const json_t *batch, const char *key)
{
	json_object_set_new(report, key,
			    json_integer(member_integer(report, key) + member_integer(batch, key)));
}

static int prune(sqlite3 *db, const struct retention *policy, json_t *state, json_t *report,
		 struct error *err)
{
	for (;;) {
		cleanup(json_decref) json_t *batch = NULL, *bulk = NULL;
		int r = sql_row(db, find_batch, state, &batch, err);

		if (r < 0 || !member_integer(batch, "runs"))
			return r;
		/* This also brings their pages in, before the lock is taken. */
		r = sql_row(
			db,
			"SELECT count(*) AS waveforms, coalesce(sum(length(samples) + coalesce(length(picks), 0)), 0)"
			" + (SELECT coalesce(sum(length(bytes)), 0)" IN_BATCH(
				"pictures") ") AS bytes" IN_BATCH("packed_waveforms"),
			batch, &bulk, err);
		if (r == 0 && !policy->dry_run)
			r = remove_batch(db, batch, err);
		if (r < 0)
			return r;
		add_to(report, batch, "runs");
		add_to(report, bulk, "waveforms");
		add_to(report, bulk, "bytes");
		json_object_set(state, "last", json_object_get(batch, "last"));
	}
}

int retention_prune(const char *path, const struct retention *policy, json_t **ret_report,
		    struct error *err)
{
	cleanup(sqlite3_close) sqlite3 *db = NULL;
	cleanup(json_decref) json_t *state = NULL;
	cleanup(json_decref) json_t *report = json_pack("{si si si sb}", "runs", 0, "waveforms", 0,
							"bytes", 0, "dry_run", policy->dry_run);
	cleanup(json_decref) json_t *detail =
		json_pack("{ss si si sb}", "user", policy->user, "keep_days", policy->keep_days,
			  "keep_runs", policy->keep_runs, "failures", policy->failures);
	int r = schema_visit(path, SQLITE_OPEN_READWRITE, &db, err);

	if (r == 0 && !schema_is_current(db))
		r = error_set(err, -EINVAL, "its schema is an older one; start paneld on it first");
	if (r == 0)
		r = damage_check_note(sqlite3_db_filename(db, "main"), err);
	/*
	 * No sync while the lock is held, no zeroing of what is freed, and the log is folded back
	 * by this process before it is long enough for the station to do so.
	 */
	if (r == 0)
		r = sql_script(db,
			       "PRAGMA synchronous = NORMAL; PRAGMA secure_delete = OFF;"
			       " PRAGMA wal_autocheckpoint = 200",
			       err);
	if (r == 0)
		r = sql_row(db, find_end, detail, &state, err);
	if (r < 0)
		return error_wrap(err, r, "%s", path);

	json_object_update(detail, state);
	json_object_update_new(state,
			       json_pack("{si sb}", "last", 0, "failures", policy->failures));
	/* It goes in with the first batch, so a prune that is cut short is logged too. */
	audit_expect(json_pack("{ss ss sO}", "action", "database.prune", "subject", "waveforms",
			       "detail", detail));
	r = prune(db, policy, state, report, err);
	audit_expect(NULL);
	if (r < 0)
		return error_wrap(err, r, "%s, after %lld runs", path,
				  member_integer(report, "runs"));
	*ret_report = take(report);
	return 0;
}

int retention_pruned_at(struct store *store, int64_t run_id, json_t **ret_time, struct error *err)
{
	cleanup(json_decref) json_t *row = NULL;
	int r = store_by_id(store, STORE_READ,
			    "SELECT (SELECT pruned_at FROM pruned_runs WHERE run_id = :id) AS at",
			    "run", run_id, &row, err);

	if (r == 0)
		*ret_time = json_incref(json_object_get(row, "at"));
	return r;
}
