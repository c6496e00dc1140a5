CREATE TABLE recipe_versions (
	-- Each recipe as it was when a run used it. Runs that used the same text share a row.
	id   INTEGER PRIMARY KEY,
	name TEXT NOT NULL,
	body JSON_TEXT NOT NULL, -- {"recipe", "plan"}: the two files
	UNIQUE (name, body)
);

CREATE TABLE runs (
	-- One attempt on one panel, stored when it starts. A retest is a new run.
	-- Order runs by id, never by time: the station's clock may be wrong.
	id              INTEGER PRIMARY KEY AUTOINCREMENT,
	station         TEXT NOT NULL,
	slot            INTEGER NOT NULL,
	simulated       BOOLEAN NOT NULL,
	label           TEXT NOT NULL, -- canonical form
	label_scanned   TEXT NOT NULL, -- as it arrived
	label_scheme    TEXT,
	production_date TEXT,          -- YYYY-MM-DD from the label, where it holds one
	recipe          TEXT,          -- NULL until the panel has been identified
	recipe_version  INTEGER REFERENCES recipe_versions,
	candidates      JSON_TEXT,     -- the recipes it could be, where it was not identified
	profile         TEXT NOT NULL, -- automatic, standard or full
	lot             TEXT,
	operator        TEXT,
	software        TEXT NOT NULL,
	started_at      TEXT NOT NULL, -- UTC, ISO 8601
	finished_at     TEXT,
	duration_ms     INTEGER,       -- by the monotonic clock; NULL if the station died meanwhile
	verdict         TEXT CHECK (verdict IN ('PASS', 'FAIL', 'ERROR', 'ABORTED')), -- NULL: running
	cause           TEXT,          -- one word for why it is not a PASS
	reason          TEXT           -- the same for a person
);
CREATE INDEX runs_by_label ON runs (label);
CREATE INDEX runs_open ON runs (id) WHERE verdict IS NULL;

CREATE TABLE steps (
	-- Stored as each one ends. A step that never ran has no row.
	run_id      INTEGER NOT NULL REFERENCES runs,
	position    INTEGER NOT NULL,
	name        TEXT NOT NULL,
	verdict     TEXT NOT NULL,    -- PASS, FAIL, ERROR or ABORTED
	message     TEXT,             -- why it could not finish
	start_ms    INTEGER NOT NULL, -- from the start of the run
	duration_ms INTEGER NOT NULL,
	evidence    JSON_TEXT NOT NULL, -- raw readings
	PRIMARY KEY (run_id, position)
);

CREATE TABLE measurements (
	-- One value, with the limits it was judged against. Limits are inclusive.
	run_id   INTEGER NOT NULL REFERENCES runs,
	position INTEGER NOT NULL,
	step     TEXT NOT NULL,
	name     TEXT NOT NULL,
	value    REAL NOT NULL, -- a yes-or-no check is 1 or 0
	unit     TEXT NOT NULL,
	min      REAL,          -- NULL: no limit on this side
	max      REAL,
	verdict  TEXT CHECK (verdict IN ('PASS', 'FAIL')), -- NULL: recorded, not judged
	marginal BOOLEAN NOT NULL, -- a pass inside the guard band
	source   TEXT,          -- where the datasheet gives the limit
	detail   TEXT,
	PRIMARY KEY (run_id, position),
	UNIQUE (run_id, name)
) WITHOUT ROWID;

CREATE TABLE edids (
	-- The bytes that the panel gave. Use hex(bytes).
	run_id   INTEGER NOT NULL REFERENCES runs,
	position INTEGER NOT NULL,
	bytes    BLOB NOT NULL,
	PRIMARY KEY (run_id, position)
) WITHOUT ROWID;

CREATE TABLE waveforms (
	-- Thinned for storage with their peaks kept. Use json_each(samples).
	run_id   INTEGER NOT NULL REFERENCES runs,
	position INTEGER NOT NULL,
	name     TEXT NOT NULL,
	unit     TEXT NOT NULL,
	start_ms REAL NOT NULL, -- the first sample, from the trigger
	step_ms  REAL NOT NULL,
	samples  JSON_TEXT NOT NULL,
	PRIMARY KEY (run_id, position)
);

CREATE TABLE power_edges (
	-- Each signal that the station switched.
	run_id   INTEGER NOT NULL REFERENCES runs,
	position INTEGER NOT NULL,
	signal   TEXT NOT NULL,
	high     BOOLEAN NOT NULL,
	at_ms    REAL NOT NULL, -- from the start of the run
	PRIMARY KEY (run_id, position)
) WITHOUT ROWID;

CREATE TABLE power_intervals (
	-- The power sequence as measured. An edge falls somewhere within the command that makes it,
	-- so the true interval lies between least_ms and most_ms.
	run_id   INTEGER NOT NULL REFERENCES runs,
	position INTEGER NOT NULL,
	name     TEXT NOT NULL,
	symbol   TEXT,          -- the datasheet's own, such as T2
	end_ms   REAL NOT NULL, -- from the start of the run
	least_ms REAL NOT NULL,
	most_ms  REAL NOT NULL,
	min_ms   REAL,          -- the datasheet's window
	max_ms   REAL,
	met      BOOLEAN NOT NULL,
	PRIMARY KEY (run_id, position)
) WITHOUT ROWID;

CREATE TABLE run_instruments (
	-- The instruments behind a run, as they stood that day.
	run_id          INTEGER NOT NULL REFERENCES runs,
	position        INTEGER NOT NULL,
	name            TEXT NOT NULL,
	profile         TEXT NOT NULL,
	identity        TEXT,
	serial          TEXT,
	calibration_due TEXT, -- YYYY-MM-DD
	overdue         BOOLEAN NOT NULL,
	PRIMARY KEY (run_id, position)
) WITHOUT ROWID;

CREATE TABLE departures (
	-- Where a run left the datasheet's method, or the station's rules.
	run_id   INTEGER NOT NULL REFERENCES runs,
	position INTEGER NOT NULL,
	kind     TEXT NOT NULL,
	message  TEXT NOT NULL,
	PRIMARY KEY (run_id, position)
) WITHOUT ROWID;

CREATE TABLE events (
	-- What happened outside any run: a refused start, a slot locked or freed.
	id      INTEGER PRIMARY KEY,
	at      TEXT NOT NULL, -- UTC, ISO 8601
	kind    TEXT NOT NULL,
	slot    INTEGER,
	label   TEXT,
	message TEXT NOT NULL
);

-- Results are never rewritten. These stop a slip; they do not stop someone who means it.
CREATE TRIGGER runs_stay_finished BEFORE UPDATE ON runs WHEN OLD.verdict IS NOT NULL
	BEGIN SELECT RAISE(ABORT, 'a finished run is not edited'); END;
CREATE TRIGGER runs_stay BEFORE DELETE ON runs
	BEGIN SELECT RAISE(ABORT, 'a run is not deleted'); END;
CREATE TRIGGER measurements_stay_true BEFORE UPDATE ON measurements
	BEGIN SELECT RAISE(ABORT, 'a measurement is not edited'); END;
CREATE TRIGGER measurements_stay BEFORE DELETE ON measurements
	BEGIN SELECT RAISE(ABORT, 'a measurement is not deleted'); END;
CREATE TRIGGER measurements_come_in_time BEFORE INSERT ON measurements
	WHEN (SELECT verdict FROM runs WHERE id = NEW.run_id) IS NOT NULL
	BEGIN SELECT RAISE(ABORT, 'a finished run is not edited'); END;
