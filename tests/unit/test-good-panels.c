/* Which earlier panels a qualification of the camera learns the model's backlight from. */
#include "base/json.h"
#include "base/memory.h"
#include "base/text.h"
#include "db/cameras.h"
#include "db/transaction.h"
#include "tests/unit/unit.h"

#include <stdio.h>
#include <unistd.h>

#define KEPT "{\"backlight\":{\"setup\":1}}"

static struct store *store;

static void execute(char *statements)
{
	cleanup(free) char *sql = statements;
	struct error err;
	sqlite3 *db;

	assert_int_equal(store_begin(store, STORE_WRITE, &db, &err), 0);
	if (sqlite3_exec(db, sql, NULL, NULL, NULL) != SQLITE_OK)
		fail_msg("%s: %s", sql, sqlite3_errmsg(db));
	assert_int_equal(store_end(store, STORE_WRITE, 0, &err), 0);
}

/* `mura` is the status of a mark on the panel, or NULL. */
static void add_run(int id, const char *label, const char *verdict, const char *review,
		    const char *mura)
{
	execute(xasprintf(
		"INSERT INTO runs (id, station, slot, simulated, label, label_scanned, recipe, profile,"
		" software, started_at) VALUES (%d, 'test', 1, TRUE, '%s', '', 'M', 'standard', '', '2026');"
		"INSERT INTO steps (run_id, position, name, verdict, start_ms, duration_ms, evidence)"
		" VALUES (%d, 1, 'camera_review', 'PASS', 0, 0, '%s');"
		"INSERT INTO pictures VALUES (%d, 1, 'map', x'00')",
		id, label, id, review, id));
	if (mura)
		execute(xasprintf(
			"INSERT INTO defects (run_id, position, kind, x_mm, y_mm, pattern, status)"
			" VALUES (%d, 1, 'mura', 0, 0, 'grey', '%s')",
			id, mura));
	execute(xasprintf("UPDATE runs SET verdict = '%s', finished_at = '2026' WHERE id = %d",
			  verdict, id));
}

static void link_labels(const char *label, const char *other_label, bool linked)
{
	execute(xasprintf("INSERT INTO label_links (at, label, other_label, linked, reason)"
			  " VALUES ('2026', '%s', '%s', %d, '')",
			  label, other_label, linked));
}

static void assert_learns(const char *expected)
{
	cleanup(json_decref) json_t *rows = NULL;
	cleanup(json_decref) json_t *filter =
		json_pack("{si ss sb ss s{si} si}", "slot", 1, "recipe", "M", "simulated", true,
			  "label", "OWN", "conditions", "setup", 1, "limit", 11);
	char runs[64] = "";
	struct error err;

	if (cameras_good_panels(store, filter, &rows, &err) < 0)
		fail_msg("%s", err.message);
	list_foreach(rows, row)
		text_append(runs, sizeof(runs), " ", "%lld", member_integer(row, "run"));
	assert_string_equal(runs, expected);
}

static void try_histories(void)
{
	add_run(1, "A", "PASS", KEPT, NULL);
	add_run(2, "A", "PASS", KEPT, "dismissed");
	add_run(3, "B", "PASS", KEPT, NULL);
	add_run(4, "C", "PASS", KEPT, NULL);
	add_run(5, "OWN", "PASS", KEPT, NULL);
	add_run(6, "D", "PASS", "{\"backlight\":{\"setup\":2}}", NULL);
	assert_learns("4 3 2");

	/* A panel with two labels is one panel, and may be the one that is qualified on. */
	link_labels("B", "C", true);
	assert_learns("4 2");
	link_labels("B", "OWN", true);
	assert_learns("2");
	link_labels("B", "OWN", false);
	add_run(7, "B", "FAIL", "{}", NULL);
	assert_learns("2");

	/* Its earlier run does not take the place of a voided one. */
	execute(xasprintf("INSERT INTO voids VALUES (2, '2026', NULL, 'Unlike the rest')"));
	assert_learns("");

	/* Mura may be within the recipe's limit, or be overlooked in a second inspection. */
	add_run(8, "E", "PASS", KEPT, NULL);
	add_run(9, "E", "PASS", "{}", "confirmed");
	add_run(10, "F", "FAIL", "{}", "sure");
	add_run(11, "F", "PASS", KEPT, NULL);
	add_run(12, "G", "PASS", KEPT, NULL);
	add_run(13, "G", "ERROR", "{}", "proposed");
	assert_learns("");
	add_run(14, "G", "PASS", KEPT, "dismissed");
	assert_learns("14");
}

TEST(each_good_panel_counts_once)
{
	char folder[] = "/tmp/paneld-test-XXXXXX";
	cleanup(free) char *path = xasprintf("%s/db", mkdtemp(folder));
	struct error err;

	assert_int_equal(store_open(path, &store, &err), 0);
	try_histories();
	store_close(store);
	assert_int_equal(unlink(path), 0);
	assert_int_equal(rmdir(folder), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = { cmocka_unit_test(each_good_panel_counts_once) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
