#include "db/schema.h"

#include "base/memory.h"

/* "PNLD", in the file's header. */
#define APPLICATION_ID 0x504e4c44

/* PRAGMA user_version counts how many of these a database has had. */
static const char *const migrations[] = {
#include "db/migrations.inc"
};

#define SCHEMA_VERSION ((json_int_t)ARRAY_SIZE(migrations))

int schema_check(sqlite3 *db, struct error *err)
{
	json_int_t application = 0, version = 0, objects = 0;
	int r = sql_integer(db, "PRAGMA application_id", NULL, &application, err);

	if (r == 0)
		r = sql_integer(db, "PRAGMA user_version", NULL, &version, err);
	if (r == 0)
		r = sql_integer(db, "SELECT count(*) FROM sqlite_schema", NULL, &objects, err);
	if (r < 0)
		return r;

	if (application != APPLICATION_ID && (application || version || objects))
		return error_set(err, -EINVAL, "this is another program's database");
	if (version < 0 || version > SCHEMA_VERSION)
		return error_set(
			err, -EINVAL,
			"its schema is version %lld, and this paneld knows up to %lld; install the newer paneld",
			version, SCHEMA_VERSION);
	return 0;
}

int schema_migrate(sqlite3 *db, struct error *err)
{
	cleanup(free) char *stamp = NULL;
	json_int_t version;
	int r = sql_integer(db, "PRAGMA user_version", NULL, &version, err);

	if (r < 0 || version == SCHEMA_VERSION)
		return r;
	for (; version < SCHEMA_VERSION; version++) {
		r = sql_script(db, migrations[version], err);
		if (r < 0)
			return error_wrap(err, r, "migration to version %lld", version + 1);
	}
	stamp = xasprintf("PRAGMA application_id = %d; PRAGMA user_version = %lld", APPLICATION_ID,
			  SCHEMA_VERSION);
	return sql_script(db, stamp, err);
}
