/* The schema's version and its migrations; private to db/. */
#pragma once

#include "db/sql.h"

/* Writes nothing. Refuses another program's database, and one from a newer release. */
must_use int schema_check(sqlite3 *db, struct error *err);

/* Brings it to the current version, in the caller's transaction. */
must_use int schema_migrate(sqlite3 *db, struct error *err);
