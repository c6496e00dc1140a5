#include "api/export/openhtf.h"

#include "base/json.h"
#include "base/memory.h"

#include <time.h>

static json_int_t unix_ms(const char *utc)
{
	struct tm parts = { 0 };
	const char *rest = strptime(utc, "%Y-%m-%dT%H:%M:%S.", &parts);

	return rest ? 1000 * (json_int_t)timegm(&parts) + atoi(rest) : 0;
}

/* By their UN/ECE codes. */
static json_t *units_of(const char *unit)
{
	static const char *const units[][3] = {
		{ "A", "ampere", "AMP" },
		{ "W", "watt", "WTT" },
		{ "mV", "millivolt", "2Z" },
		{ "ms", "millisecond", "C26" },
		{ "cd/m²", "candela per square metre", "A24" },
		{ "%", "percent", "P1" },
		{ "mm", "millimetre", "MMT" },
		{ "g", "gram", "GRM" },
		{ "°", "degree [unit of angle]", "DD" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(units); i++)
		if (!strcmp(unit, units[i][0]))
			return json_pack("{ss ss ss}", "name", units[i][1], "code", units[i][2],
					 "suffix", unit);
	return NULL;
}

static json_t *validators_of(double min, double max)
{
	if (isnan(min) && isnan(max))
		return NULL;
	return json_pack("[o]", min == max ? json_sprintf("x == %.12g", min) :
				isnan(max) ? json_sprintf("%.12g <= x", min) :
				isnan(min) ? json_sprintf("x <= %.12g", max) :
					     json_sprintf("%.12g <= x <= %.12g", min, max));
}

static json_t *no_code(void)
{
	return json_pack("{ss sn ss}", "name", "", "docstring", "sourcecode", "");
}

static json_t *result_of(const json_t *run, const json_t *step)
{
	if (member_is(step, "verdict", "ABORTED"))
		return json_string("");
	if (member_is(step, "verdict", "ERROR"))
		return json_pack("{ss ss ss}", "exc_type", member_text(run, "cause"), "exc_val",
				 member_text(step, "message"), "exc_tb", "");
	return json_string("CONTINUE");
}

/* OpenHTF has no word for a value in doubt. This one is not taken for a pass. */
static const char *outcome_of(const json_t *measurement)
{
	if (*member_text(measurement, "doubt"))
		return "UNSET";
	return member_is(measurement, "verdict", "FAIL") ? "FAIL" : "PASS";
}

static json_t *phase_of(const json_t *run, const json_t *step, json_int_t start_ms, size_t index)
{
	const char *outcome =
		member_is(step, "verdict", "ABORTED") ? "ERROR" : member_text(step, "verdict");
	json_t *measurements = json_object();
	bool marginal = false;

	list_foreach(json_object_get(run, "measurements"), m) {
		bool valued = json_is_number(json_object_get(m, "value"));

		if (!member_is(m, "step", member_text(step, "name")))
			continue;
		marginal |= member_flag(m, "marginal");
		json_object_set_new(
			measurements, member_text(m, "name"),
			json_pack("{ss ss sO* so* so* ss*}", "name", member_text(m, "name"),
				  "outcome", outcome_of(m), "measured_value",
				  valued ? json_object_get(m, "value") : NULL, "validators",
				  validators_of(member_number(m, "min"), member_number(m, "max")),
				  "units", units_of(member_text(m, "unit")), "docstring",
				  json_string_value(
					  json_object_get(m, valued ? "source" : "detail"))));
	}
	start_ms += member_integer(step, "start_ms");
	return json_pack(
		"{ss sI so sI sI ss s{so} so? so s{} sn s[] s[] s[] s{sn sn sn sn sb sb sb sb sb sb ss}}",
		"name", member_text(step, "name"), "descriptor_id", (json_int_t)index + 1,
		"codeinfo", no_code(), "start_time_millis", start_ms, "end_time_millis",
		start_ms + member_integer(step, "duration_ms"), "outcome", outcome, "result",
		"phase_result", result_of(run, step), "marginal",
		strcmp(outcome, "PASS") ? NULL : json_boolean(marginal), "measurements",
		measurements, "attachments", "subtest_name", "diagnosers", "diagnosis_results",
		"failure_diagnosis_results", "options", "name", "timeout_s", "run_if",
		"repeat_limit", "requires_state", false, "force_repeat", false,
		"repeat_on_measurement_fail", false, "repeat_on_timeout", false, "run_under_pdb",
		false, "stop_on_measurement_fail", false, "phase_name_case", "KEEP");
}

/* A short is recorded at the power-down, which a run that was cut never reaches. */
static json_t *steps_of(const json_t *run)
{
	json_t *steps = json_copy(json_object_get(run, "steps"));

	list_foreach(json_object_get(run, "measurements"), m)
		if (!list_find(steps, "name", member_text(m, "step")))
			json_array_append_new(
				steps, json_pack("{ss ss sI}", "name", member_text(m, "step"),
						 "verdict", member_text(m, "verdict"), "start_ms",
						 member_integer(run, "duration_ms")));
	return steps;
}

static json_t *metadata_of(const json_t *run)
{
	static const char *const keys[][2] = {
		{ "procedure_id", "recipe" },
		{ "part_number", "recipe" },
		{ "batch_number", "lot" },
		{ "operated_by", "operator" },
		{ "uid", "uid" },
		{ "simulated", "simulated" },
		{ "purpose", "purpose" },
		{ "warmup_method", "warmup_method" },
		{ "work_order", "work_order" },
		{ "purchase_order", "purchase_order" },
		{ "not_checked", "not_checked" },
		{ "defects", "defects" },
		{ "video_mode", "video_mode" },
		{ "ambient_c", "ambient_c" },
		{ "decision_rule", "decision_rule" },
	};
	json_t *uncertainties = json_object();
	json_t *metadata = json_pack(
		"{so s{sO sO sO}}", "test_name",
		json_sprintf("%s%s", member_flag(run, "simulated") ? "SIMULATED " : "",
			     *member_text(run, "recipe") ? member_text(run, "recipe") :
							   "unidentified"),
		"config", "profile", json_object_get(run, "profile"), "slot",
		json_object_get(run, "slot"), "software", json_object_get(run, "software"));

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (!json_is_null(json_object_get(run, keys[i][1])))
			json_object_set(metadata, keys[i][0], json_object_get(run, keys[i][1]));
	list_foreach(json_object_get(run, "measurements"), m)
		if (json_is_number(json_object_get(m, "uncertainty")))
			json_object_set(uncertainties, member_text(m, "name"),
					json_object_get(m, "uncertainty"));
	json_object_set_new(metadata, "uncertainties", uncertainties);
	return metadata;
}

/* Takes over `message`. */
static json_t *warning_of(const char *source, json_int_t at_ms, json_t *message)
{
	return json_pack("{si ss ss si sI so}", "level", 30, "logger_name", "paneld", "source",
			 source, "lineno", 0, "timestamp_millis", at_ms, "message", message);
}

json_t *openhtf_record(const json_t *run)
{
	json_int_t start_ms = unix_ms(member_text(run, "started_at"));
	json_int_t end_ms = member_integer(run, "duration_ms") ?
				    start_ms + member_integer(run, "duration_ms") :
				    unix_ms(member_text(run, "finished_at"));
	cleanup(json_decref) json_t *steps = steps_of(run);
	json_t *phases = json_array(), *details = json_array(), *log = json_array();
	bool passed = member_is(run, "verdict", "PASS"), marginal = false;

	list_foreach(steps, step)
		json_array_append_new(phases, phase_of(run, step, start_ms, step_index));
	list_foreach(phases, phase)
		marginal |= member_flag(phase, "marginal");
	if (!passed && !member_is(run, "cause", "limit"))
		json_array_append_new(details,
				      json_pack("{ss ss}", "code",
						member_is(run, "verdict", "ABORTED") ?
							"ABORTED" :
							member_text(run, "cause"),
						"description", member_text(run, "reason")));
	list_foreach(json_object_get(run, "departures"), departure)
		json_array_append_new(log,
				      warning_of(member_text(departure, "kind"), end_ms,
						 json_string(member_text(departure, "message"))));
	list_foreach(json_object_get(run, "measurements"), m)
		if (*member_text(m, "doubt"))
			json_array_append_new(log,
					      warning_of("doubt", end_ms,
							 json_sprintf("%s is in doubt: %s",
								      member_text(m, "name"),
								      member_text(m, "doubt"))));
	list_foreach(json_object_get(run, "not_checked"), limit)
		json_array_append_new(log, warning_of("not_checked", end_ms,
						      json_sprintf("%s was not checked: %s",
								   member_text(limit, "name"),
								   member_text(limit, "why"))));

	return json_pack("{ss ss sI sI ss so so? so so so s[] s[] s[] s[] so}", "dut_id",
			 member_text(run, "label"), "station_id", member_text(run, "station"),
			 "start_time_millis", start_ms, "end_time_millis", end_ms, "outcome",
			 member_text(run, "verdict"), "outcome_details", details, "marginal",
			 passed ? json_boolean(marginal) : NULL, "metadata", metadata_of(run),
			 "code_info", no_code(), "phases", phases, "subtests", "branches",
			 "diagnosers", "diagnoses", "log_records", log);
}
