#include "db/reports.h"

#include "base/json.h"
#include "base/memory.h"
#include "db/ledger.h"
#include "db/transaction.h"

const char *const report_groupings[] = {
	"day", "model", "supplier", "production_date", [REPORT_BY_LOT] = "lot", NULL
};

static const struct sql_condition conditions[] = {
	{ "model", "model = :model" },
	{ "supplier", "supplier = :supplier" },
	{ "lot",
	  "run_id IN (SELECT id FROM runs WHERE lot = :lot AND id NOT IN (SELECT run_id FROM lot_events WHERE run_id NOTNULL AND kind = 'moved_in')"
	  " UNION ALL SELECT r.id FROM lots l CROSS JOIN lot_events e CROSS JOIN runs r"
	  " WHERE l.name = :lot AND e.lot_id = l.id AND e.kind = 'moved_in' AND r.id = e.run_id AND " SQL_LOT_OF_RUN
	  " = l.id)" },
	{ "warmup_method", "(SELECT warmup_method FROM runs WHERE id = run_id) = :warmup_method" },
	{ "work_order", "work_order = :work_order" },
	{ "from", RUNS_FROM("run_id") },
	{ "to", RUNS_TO("run_id") },
	{ "before", "run_id < :before" },
	{ 0 },
};

int reports_set_scope(struct store *store, bool simulated, struct error *err)
{
	cleanup(json_decref) json_t *row = NULL;
	int r = store_one(
		store, STORE_READ,
		"SELECT simulated, CASE WHEN simulated OR NOT :simulated THEN :simulated"
		" ELSE NOT EXISTS (SELECT 1 FROM runs WHERE simulated = 0) END AS wanted FROM view_scope",
		json_pack("{sb}", "simulated", simulated), &row, err);

	if (r < 0 || member_integer(row, "simulated") == member_integer(row, "wanted"))
		return r;
	return store_one(
		store, STORE_WRITE,
		"UPDATE properties SET value = :wanted WHERE name = 'views_simulated' RETURNING name",
		take(row), NULL, err);
}

int reports_scope(struct store *store, bool *ret_simulated, struct error *err)
{
	cleanup(json_decref) json_t *row = NULL;
	int r = store_one(store, STORE_READ, "SELECT * FROM view_scope", NULL, &row, err);

	if (r == 0)
		*ret_simulated = member_integer(row, "simulated");
	return r;
}

/* The statement `before` WHERE ... `after`. Release with free(). */
static char *filtered(const char *before, const json_t *filter, const char *after, int limit)
{
	cleanup(free) char *where = sql_where(conditions, filter);

	return xasprintf("%s WHERE %s %s LIMIT %d", before, where, after, limit);
}

static int ask(struct store *store, const char *before, const json_t *filter, const char *after,
	       int limit, json_t **ret_rows, struct error *err)
{
	cleanup(free) char *sql = filtered(before, filter, after, limit);

	return store_report(store, sql, filter, ret_rows, err);
}

int reports_yield(struct store *store, const json_t *filter, int grouping, json_t **ret_rows,
		  struct error *err)
{
	cleanup(free) char *before = xasprintf(
		"SELECT %s, simulated, panels, passed_first, passed_final, 100.0 * passed_first / panels AS first_pass_pct,"
		" 100.0 * passed_final / panels AS final_pct, passed_partial, undecided"
		" FROM (SELECT %s, simulated, count(*) AS panels, sum(first_verdict = 'PASS') AS passed_first,"
		" sum(final_verdict = 'PASS') AS passed_final,"
		" sum(CASE WHEN partial THEN final_verdict = 'PASS' ELSE 0 END) AS passed_partial,"
		" sum(undecided) AS undecided FROM counted_panels",
		report_groupings[grouping], report_groupings[grouping]);
	/* The plus keeps the planner from walking all of history to save a sort. */
	cleanup(free) char *after =
		xasprintf("GROUP BY +%s) ORDER BY 1", report_groupings[grouping]);

	return ask(store, before, filter, after, -1, ret_rows, err);
}

int reports_pareto(struct store *store, const json_t *filter, json_t **ret_rows, struct error *err)
{
	return ask(
		store,
		"SELECT *, 100.0 * panels / sum(panels) OVER () AS share_pct, 100.0 * sum(panels)"
		" OVER (ORDER BY panels DESC, measurement) / sum(panels) OVER () AS cumulative_pct"
		" FROM (SELECT measurement, simulated, count(DISTINCT label) AS panels FROM failures",
		filter, "GROUP BY measurement) ORDER BY panels DESC, measurement", -1, ret_rows,
		err);
}

int reports_cycle_time(struct store *store, const json_t *filter, json_t **ret_rows,
		       struct error *err)
{
	return ask(
		store,
		"SELECT model, profile, simulated, count(*) AS runs, sum(verdict IN ('ERROR', 'ABORTED')) AS undecided,"
		" avg(duration_ms) FILTER (WHERE verdict = 'PASS') / 1000.0 AS mean_pass_s,"
		" max(duration_ms) / 1000.0 AS longest_s, sum(duration_ms) / 1000.0 AS total_s FROM inspections",
		filter, "GROUP BY +model, profile", -1, ret_rows, err);
}

int reports_lots(struct store *store, const json_t *filter, json_t **ret_rows, struct error *err)
{
	return ask(
		store,
		"SELECT l.supplier, l.model, l.name AS lot, l.id AS lot_id, l.simulated, g.day, g.panels, g.passed_first, l.decision"
		" FROM (SELECT min(run_id) AS first_run, day, count(*) AS panels, sum(first_verdict = 'PASS') AS passed_first FROM counted_panels",
		filter,
		"AND supplier NOTNULL GROUP BY +supplier, model, lot) g CROSS JOIN runs r CROSS JOIN lots l"
		" WHERE r.id = first_run AND l.id = r.lot_id ORDER BY l.supplier COLLATE NOCASE, l.model, first_run",
		-1, ret_rows, err);
}

int reports_groups(struct store *store, const json_t *filter, int grouping, json_t **ret_rows,
		   struct error *err)
{
	const char *by = report_groupings[grouping];
	cleanup(free) char *before = xasprintf(
		"SELECT %s AS name, min(day) AS day, iif(count(DISTINCT supplier) = 1, min(supplier), NULL) AS supplier, count(*) AS n, avg(value) AS mean,"
		" min(value) AS least, max(value) AS most, sum(m.verdict IS 'FAIL') AS outside FROM panels CROSS JOIN measurements m USING (run_id)",
		by);
	cleanup(free) char *after = xasprintf(
		"AND m.name = :measurement AND value IS NOT NULL AND doubt ISNULL GROUP BY +%s ORDER BY %s",
		by, strcmp(by, "lot") ? "1" : "min(run_id)");

	return ask(store, before, filter, after, -1, ret_rows, err);
}

int reports_name_runs(struct store *store, json_t *ids, json_t **ret_rows, struct error *err)
{
	cleanup(json_decref) json_t *values = json_pack("{sO}", "ids", ids);

	return store_report(
		store,
		"SELECT r.id AS run, label, lot, (SELECT supplier FROM lots WHERE id = lot_id) AS supplier, started_at"
		" FROM json_each(:ids) j CROSS JOIN runs r WHERE r.id = j.value ORDER BY j.key",
		values, ret_rows, err);
}

int reports_chromaticity(struct store *store, const json_t *filter, int limit, json_t **ret_rows,
			 struct error *err)
{
	return ask(
		store,
		"SELECT run_id AS run, simulated, lot, x.value AS x, y.value AS y, x.min AS x_min, x.max AS x_max,"
		" y.min AS y_min, y.max AS y_max, label FROM panels CROSS JOIN measurements x USING (run_id)"
		" CROSS JOIN measurements y USING (run_id)",
		filter,
		"AND x.name = 'color.' || :color || '.x' AND y.name = 'color.' || :color || '.y'"
		" AND x.value IS NOT NULL AND y.value IS NOT NULL AND x.doubt ISNULL AND y.doubt ISNULL ORDER BY ordinal DESC",
		limit, ret_rows, err);
}

int reports_repeats(struct store *store, const json_t *filter, int limit, json_t **ret_rows,
		    struct error *err)
{
	return ask(
		store,
		"SELECT label AS part, operator, value, min, max FROM judged_inspections"
		" CROSS JOIN measurements USING (run_id)",
		filter,
		"AND name = :measurement AND value IS NOT NULL AND doubt ISNULL ORDER BY ordinal DESC",
		limit, ret_rows, err);
}

int reports_judged_runs(struct store *store, const json_t *filter, int limit, json_t **ret_rows,
			struct error *err)
{
	return ask(store, "SELECT run_id AS id FROM judged_inspections", filter,
		   "ORDER BY ordinal DESC", limit, ret_rows, err);
}

void panel_series_free(struct panel_series *first)
{
	for (struct panel_series *next; first; first = next) {
		next = first->next;
		free(first->name);
		free(first->unit);
		free(first->values);
		free(first->runs);
		free(first);
	}
}

struct gathering {
	struct panel_series *first, *last_used;
};

static double number_or_nan(sqlite3_stmt *row, int column)
{
	return sqlite3_column_type(row, column) == SQLITE_NULL ? NAN :
								 sqlite3_column_double(row, column);
}

static bool differs(double a, double b)
{
	return a != b && !(isnan(a) && isnan(b));
}

static struct panel_series *series_of(struct gathering *all, sqlite3_stmt *row)
{
	const char *name = (const char *)sqlite3_column_text(row, 2);
	struct panel_series **at = &all->first;

	/* Runs list their measurements in one order, so the search is seldom needed. */
	if (all->last_used && all->last_used->next && !strcmp(all->last_used->next->name, name))
		return all->last_used->next;
	while (*at && strcmp((*at)->name, name))
		at = &(*at)->next;
	if (!*at) {
		*at = xcalloc(1, sizeof(**at));
		(*at)->name = xstrdup(name);
		(*at)->unit = xstrdup((const char *)sqlite3_column_text(row, 3));
		(*at)->limit = (struct limit){ number_or_nan(row, 4), number_or_nan(row, 5) };
	}
	return *at;
}

static void gather(sqlite3_stmt *row, void *state)
{
	struct gathering *all = state;
	struct panel_series *series = all->last_used = series_of(all, row);

	if (differs(series->limit.min, number_or_nan(row, 4)) ||
	    differs(series->limit.max, number_or_nan(row, 5))) {
		series->limits_changed = true;
		if (strcmp(series->unit, (const char *)sqlite3_column_text(row, 3)))
			return;
	}
	series->values = xgrow(series->values, series->count, sizeof(*series->values));
	series->runs = xgrow(series->runs, series->count, sizeof(*series->runs));
	series->runs[series->count] = sqlite3_column_int64(row, 0);
	series->values[series->count++] = sqlite3_column_double(row, 1);
}

static void reverse(struct panel_series *series)
{
	for (size_t i = 0, j = series->count; i + 1 < j--; i++) {
		double value = series->values[i];
		int64_t run = series->runs[i];

		series->values[i] = series->values[j];
		series->runs[i] = series->runs[j];
		series->values[j] = value;
		series->runs[j] = run;
	}
}

int reports_series(struct store *store, const json_t *filter, int limit,
		   struct panel_series **ret_first, struct error *err)
{
	cleanup(free) char *panels =
		filtered("SELECT run_id FROM panels", filter, "ORDER BY ordinal DESC", limit);
	/* A cross join keeps the order of its left side, which saves sorting every value. */
	cleanup(free) char *sql = xasprintf(
		"SELECT run_id, value, name, unit, min, max FROM (%s) CROSS JOIN measurements USING (run_id)"
		" WHERE value IS NOT NULL AND doubt ISNULL %s",
		panels,
		json_object_get(filter, "measurement") ?
			"AND name = :measurement" :
		json_object_get(filter, "measurements") ?
			"AND +name IN (SELECT value FROM json_each(:measurements))" :
			"");
	struct gathering all = { 0 };
	sqlite3 *db;
	int r = store_begin(store, STORE_REPORT, &db, err);

	if (r == 0)
		r = store_end(store, STORE_REPORT, sql_each(db, sql, filter, gather, &all, err),
			      err);
	if (r < 0) {
		panel_series_free(all.first);
		return r;
	}
	for (struct panel_series *series = all.first; series; series = series->next)
		reverse(series);
	*ret_first = all.first;
	return 0;
}
