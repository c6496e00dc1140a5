#include "db/cameras.h"

#include "base/json.h"
#include "base/memory.h"
#include "base/text.h"
#include "db/ledger.h"
#include "db/runs.h"
#include "db/transaction.h"

int cameras_qualifications(struct store *store, int slot, const char *recipe, bool simulated,
			   json_t **ret_rows, struct error *err)
{
	cleanup(json_decref) json_t *key =
		json_pack("{si ss? sb}", "slot", slot, "recipe", recipe, "simulated", simulated);

	return store_rows(
		store,
		"SELECT recipe, max(id) AS run, finished_at AS at, s.evidence AS trials,"
		" r.verdict = 'PASS' AND s.evidence ->> 'qualified' AND v.run_id ISNULL AS \"qualified?\","
		" void_reason, id < (SELECT coalesce(max(first_number), 0) FROM restores) AS \"restored?\""
		" FROM runs r INDEXED BY camera_qualifications JOIN steps s ON s.run_id = id LEFT JOIN voids v ON v.run_id = id"
		" WHERE purpose = 'camera_qualification' AND slot = :slot AND recipe = coalesce(:recipe, recipe)"
		" AND simulated = :simulated AND r.verdict NOTNULL"
		" AND s.name = 'camera_trials' AND s.evidence ->> 'qualified' NOTNULL GROUP BY recipe ORDER BY recipe",
		key, ret_rows, err);
}

/*
 * A panel counts once, by the last run under any of its labels that kept its maps. So voiding that
 * run leaves the panel out. One that has failed since is no good one, whatever it failed for.
 */
static const char select_good_panels[] =
	"WITH kept AS MATERIALIZED (SELECT max(id) AS run, label FROM runs r JOIN steps s ON s.run_id = id"
	" WHERE id IN (SELECT id FROM runs WHERE recipe = :recipe AND verdict = 'PASS' ORDER BY id DESC LIMIT 20000)"
	" AND +slot = :slot AND simulated = :simulated"
	" AND s.name = 'camera_review' AND s.evidence -> 'backlight' = json(:conditions)"
	" AND EXISTS (SELECT 1 FROM pictures WHERE run_id = r.id) GROUP BY label)"
	" SELECT run FROM kept k WHERE NOT EXISTS (SELECT 1 FROM voids WHERE run_id = k.run)"
	" AND NOT EXISTS (WITH RECURSIVE" SQL_KIN("SELECT k.label") /**/
	"SELECT 1 FROM kin CROSS JOIN runs o INDEXED BY runs_by_label WHERE o.label = kin.label"
	" AND (o.label = :label OR (o.id > k.run AND (o.verdict = 'FAIL' OR o.class NOTNULL"
	"   OR o.id IN (SELECT run FROM kept)))"
	"  OR EXISTS (SELECT 1 FROM lot_events WHERE run_id = o.id AND kind = 'defective')"
	"  OR EXISTS (SELECT 1 FROM defects WHERE run_id = o.id AND kind = 'mura'"
	"   AND (status IN ('sure', 'confirmed') OR (status = 'proposed' AND o.id > k.run)))))"
	" ORDER BY run DESC LIMIT :limit";

int cameras_good_panels(struct store *store, const json_t *filter, json_t **ret_rows,
			struct error *err)
{
	return store_report(store, select_good_panels, filter, ret_rows, err);
}

int cameras_picture(struct store *store, int64_t run, const char *name, char **ret_bytes,
		    size_t *ret_size, struct error *err)
{
	cleanup(json_decref) json_t *rows = NULL;
	int r = runs_get_list(store, run, "pictures", &rows, err);
	const char *hex;

	if (r < 0)
		return r;
	hex = member_text(list_find(rows, "name", name), "bytes");
	if (!*hex)
		return error_set(err, -ENOENT, "run %lld has no picture \"%s\"", (long long)run,
				 name);
	*ret_size = strlen(hex) / 2;
	*ret_bytes = xcalloc(*ret_size + 1, 1);
	for (size_t i = 0; i < *ret_size; i++)
		(*ret_bytes)[i] = (char)text_hex_byte(hex + 2 * i);
	return 0;
}
