#include "inspect/session/scoresheet.h"

#include "base/text.h"

#include <assert.h>
#include <string.h>

void scoresheet_use(struct scoresheet *sheet, const struct recipe *recipe, struct record *record)
{
	sheet->recipe = recipe;
	sheet->record = record;
	sheet->rule = recipe->method.decision_rule;
	recipe_foreach(recipe, measurement) {
		scoresheet_of(sheet, measurement)->limit = measurement->limit;
		scoresheet_of(sheet, measurement)->source = measurement->source;
	}
}

bool scoresheet_would_fail(struct scoresheet *sheet, const struct measurement *measurement,
			   double value)
{
	return limit_judge(&scoresheet_of(sheet, measurement)->limit, value) == JUDGEMENT_FAIL;
}

static void describe_failure(struct scoresheet *sheet, const struct measurement *measurement,
			     const char *detail)
{
	struct score *score = scoresheet_of(sheet, measurement);
	const struct limit *limit = &score->limit;
	char *all = sheet->failures.message, shown[LIMIT_TEXT_SIZE];
	bool low = score->value < limit->min;

	score->words_at = strlen(all) + (*all ? strlen("; ") : 0);
	if (detail && (measurement_is(measurement, IS_YES_OR_NO) || isnan(score->value)))
		text_append(all, sizeof(sheet->failures.message), "; ", "%s: %s", measurement->name,
			    detail);
	else
		text_append(all, sizeof(sheet->failures.message), "; ", "%s is %s%s%s, %s of %.12g",
			    measurement->name, limit_show(limit, score->value, shown),
			    *measurement->unit ? " " : "", measurement->unit,
			    low ? "below the minimum" : "above the maximum",
			    low ? limit->min : limit->max);
	score->words_length = strlen(all) > score->words_at ? strlen(all) - score->words_at : 0;
}

static bool is_spoiled(const struct bench_fault *fault, const struct measurement *measurement,
		       const struct score *score)
{
	if (!(score->exposed & fault->spoils))
		return false;
	if (!score->fails || fault->lean == LEAN_UNKNOWN)
		return true;
	return fault->lean == LEAN_BRIGHT &&
	       !(measurement->quantity == QUANTITY_LUMINANCE && measurement_is_level(measurement) &&
		 score->value < score->limit.min);
}

/* Without a value, `decision` is all that is known. */
static void enter(struct scoresheet *sheet, const struct measurement *measurement, double value,
		  double uncertainty, struct decision decision, const char *detail)
{
	struct score *score = scoresheet_of(sheet, measurement);
	const char *doubt = NULL, *verdict = NULL;
	char shown[LIMIT_TEXT_SIZE], words[256];

	assert(!score->done);
	score->done = true;
	score->step = sheet->step;
	score->value = value;
	score->fails = decision.outcome == OUTCOME_FAIL;
	score->exposed = measurement_relies_on(measurement);
	if (is_spoiled(&sheet->fault, measurement, score)) {
		score->doubt = sheet->fault.cause;
		score->fails = decision.marginal = false;
		doubt = sheet->fault.why.message;
	} else if (decision.outcome == OUTCOME_UNDECIDED) {
		score->doubt = CAUSE_UNCERTAINTY;
		snprintf(words, sizeof(words),
			 "%s is %s ± %.12g%s%s, too close to its limit for the guarded rule",
			 measurement->name, limit_show(&score->limit, value, shown), uncertainty,
			 *measurement->unit ? " " : "", measurement->unit);
		text_make_printable(words);
		text_append(sheet->undecided.message, sizeof(sheet->undecided.message), "; ", "%s",
			    words);
		doubt = words;
	} else if (decision.outcome != OUTCOME_NONE) {
		verdict = score->fails ? "FAIL" : "PASS";
	}
	if (score->fails) {
		sheet->failure_count++;
		sheet->failed_major |= !measurement->minor;
		describe_failure(sheet, measurement, detail);
	}
	record_append(
		sheet->record, "measurements",
		json_pack("{ss ss so ss so so ss? sb ss? ss? ss? so ss? ss?}", "step", sheet->step,
			  "name", measurement->name, "value", record_number(value), "unit",
			  measurement->unit, "min", record_number(score->limit.min), "max",
			  record_number(score->limit.max), "verdict", verdict, "marginal",
			  decision.marginal, "source", score->source, "detail", detail, "class",
			  !score->fails	     ? NULL :
			  measurement->minor ? "minor" :
					       "major",
			  "uncertainty", record_number(uncertainty), "doubt", doubt, "doubt_cause",
			  cause_names[score->doubt]));
	if (score->fails)
		record_secure(sheet->record);
}

void scoresheet_measure_within(struct scoresheet *sheet, const struct measurement *measurement,
			       double value, double uncertainty, const char *detail)
{
	const struct score *score = scoresheet_of(sheet, measurement);
	double share = fmax(score->checked_share, quantity_bases[measurement->quantity].share);

	uncertainty = fmax(fmax(uncertainty, measurement->uncertainty),
			   fmax(score->checked_offset, share * fabs(value)));
	uncertainty = uncertainty > 0 && isfinite(uncertainty) && !sheet->judges_station ?
			      uncertainty_round(uncertainty) :
			      NAN;
	if (sheet->held && isfinite(value))
		sheet->held[measurement - sheet->recipe->measurements] =
			(struct held_value){ sheet->step, value, detail, uncertainty };
	else if (isfinite(value))
		enter(sheet, measurement, value, uncertainty,
		      decision_make(sheet->rule, &score->limit, value, uncertainty), detail);
	else if (!sheet->held && value > score->limit.max)
		scoresheet_judge(sheet, measurement, false, "it is a ratio to no light at all");
}

void scoresheet_measure(struct scoresheet *sheet, const struct measurement *measurement,
			double value, const char *detail)
{
	scoresheet_measure_within(sheet, measurement, value, NAN, detail);
}

void scoresheet_judge(struct scoresheet *sheet, const struct measurement *measurement, bool met,
		      const char *detail)
{
	enter(sheet, measurement, NAN, NAN, (struct decision){ met ? OUTCOME_PASS : OUTCOME_FAIL },
	      detail);
}

static bool is_too_close(struct scoresheet *sheet, const struct measurement *measurement,
			 double value)
{
	return isfinite(value) &&
	       decision_make(sheet->rule, &scoresheet_of(sheet, measurement)->limit, value,
			     measurement->uncertainty)
			       .outcome == OUTCOME_UNDECIDED;
}

void scoresheet_measure_between(struct scoresheet *sheet, const struct measurement *measurement,
				double without, double with)
{
	const struct limit *limit = &scoresheet_of(sheet, measurement)->limit;
	char first[LIMIT_TEXT_SIZE], second[LIMIT_TEXT_SIZE], detail[2 * LIMIT_TEXT_SIZE + 80];

	if (without == with) {
		scoresheet_measure(sheet, measurement, with, NULL);
		return;
	}
	snprintf(detail, sizeof(detail), "%s, or %s%s%s with what the camera only proposed",
		 isinf(without) ? "none" : limit_show(limit, without, first),
		 limit_show(limit, with, second), *measurement->unit ? " " : "", measurement->unit);
	/* The guarded rule may leave either of them open. */
	if (is_too_close(sheet, measurement, with))
		scoresheet_measure(sheet, measurement, with, detail);
	else if (is_too_close(sheet, measurement, without))
		scoresheet_measure(sheet, measurement, without, detail);
	else
		scoresheet_judge(sheet, measurement, true, detail);
}

void scoresheet_check(struct scoresheet *sheet, enum quantity check, bool held,
		      const struct error *why)
{
	assert(check < FIXED_CHECK_COUNT);
	scoresheet_measure(sheet, &sheet->recipe->measurements[check], held,
			   held ? NULL : why->message);
}

/* After some have been withdrawn. */
static void count_failures(struct scoresheet *sheet)
{
	struct error before = sheet->failures;
	char *all = sheet->failures.message;

	sheet->failure_count = 0;
	sheet->failed_major = false;
	*all = '\0';
	recipe_foreach(sheet->recipe, measurement) {
		struct score *score = scoresheet_of(sheet, measurement);
		size_t at = strlen(all) + (*all ? strlen("; ") : 0);

		if (!score->fails)
			continue;
		sheet->failure_count++;
		sheet->failed_major |= !measurement->minor;
		if (score->words_length)
			text_append(all, sizeof(before.message), "; ", "%.*s",
				    (int)score->words_length, before.message + score->words_at);
		else
			text_append(all, sizeof(before.message), "; ", "%s is outside its limits",
				    measurement->name);
		score->words_at = at;
		score->words_length = strlen(all) > at ? strlen(all) - at : 0;
	}
}

void scoresheet_doubt(struct scoresheet *sheet, const struct bench_fault *fault)
{
	int failure_count = sheet->failure_count;

	sheet->fault = *fault;
	recipe_foreach(sheet->recipe, measurement) {
		struct score *score = scoresheet_of(sheet, measurement);

		if ((score->doubt && score->doubt != CAUSE_UNCERTAINTY) ||
		    !is_spoiled(fault, measurement, score))
			continue;
		score->doubt = fault->cause;
		score->fails = false;
		record_append(sheet->record, "doubts",
			      json_pack("{ss ss ss}", "name", measurement->name, "doubt",
					fault->why.message, "doubt_cause",
					cause_names[fault->cause]));
	}
	count_failures(sheet);
	if (sheet->failure_count < failure_count)
		record_secure(sheet->record);
}

void scoresheet_vouch(struct scoresheet *sheet, unsigned reliances)
{
	for (size_t i = 0; i < MEASUREMENT_LIMIT; i++)
		sheet->scores[i].exposed &= ~reliances;
}

bool scoresheet_is_exposed(const struct scoresheet *sheet, unsigned reliances)
{
	for (size_t i = 0; i < MEASUREMENT_LIMIT; i++)
		if (sheet->scores[i].exposed & reliances)
			return true;
	return false;
}

json_t *scoresheet_failures_at_risk(struct scoresheet *sheet, const struct bench_fault *fault)
{
	json_t *names = json_array();

	for (size_t i = 0; sheet->recipe && i < sheet->recipe->measurement_count; i++) {
		const struct measurement *measurement = &sheet->recipe->measurements[i];

		if (sheet->scores[i].fails && is_spoiled(fault, measurement, &sheet->scores[i]))
			json_array_append_new(names, json_string(measurement->name));
	}
	return names;
}

bool scoresheet_step_fails(const struct scoresheet *sheet, const char *step)
{
	for (size_t i = 0; i < MEASUREMENT_LIMIT; i++)
		if (sheet->scores[i].fails && !strcmp(sheet->scores[i].step, step))
			return true;
	return false;
}

bool scoresheet_step_is_in_doubt(const struct scoresheet *sheet, const char *step)
{
	for (size_t i = 0; i < MEASUREMENT_LIMIT; i++)
		if (sheet->scores[i].doubt && !strcmp(sheet->scores[i].step, step))
			return true;
	return false;
}
