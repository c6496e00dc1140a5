/* What a run has made of each of its recipe's measurements. One thread, the run's. */
#pragma once

#include "inspect/recipe/recipe.h"
#include "inspect/record/halt.h"
#include "inspect/record/record.h"

/* One that was read early, and is not judged. */
struct held_value {
	const char *step; /* NULL where there is none */
	double value;
	const char *detail;
	double uncertainty;
};

struct score {
	struct limit limit; /* that this run judges by: the recipe's, or a reference panel's */
	const char *source; /* NULL where there is none */
	double checked_offset, checked_share; /* an error that the reference check would let by */
	bool done;
	const char *why_not; /* if its step knows best why it is not done; a constant */

	/* Once it is done. */
	const char *step;
	double value;
	bool fails;
	enum cause doubt;	       /* CAUSE_NONE unless it is in doubt */
	unsigned exposed;	       /* what it relies on that has not been found good since */
	size_t words_at, words_length; /* its part of the sheet's `failures` */
};

/* Which way a fault of the bench can have moved the values. */
enum lean {
	LEAN_UNKNOWN,
	LEAN_BRIGHT, /* it adds light, so a panel that reads too dim is too dim */
	LEAN_KIND,   /* it cannot have caused a failure */
};

struct bench_fault {
	unsigned spoils; /* enum reliance */
	enum lean lean;
	enum cause cause;
	struct error why;
};

struct scoresheet {
	const struct recipe *recipe;
	struct record *record;
	const char *step; /* that is running */
	struct score scores[MEASUREMENT_LIMIT];
	struct held_value *held; /* by measurement, while the steps are reading early */
	enum decision_rule rule;
	bool judges_station; /* by tolerances that stand for the uncertainty, so that none is added
			      */
	struct bench_fault fault; /* the latest; a fault ends the run */
	struct error undecided;	  /* what the guarded rule left open, in words */
	int failure_count;	  /* of those that stand */
	bool failed_major;
	struct error failures; /* the broken limits, in words */
};

/* Takes the recipe's limits. What was judged by another recipe, a fixed check, stays. */
void scoresheet_use(struct scoresheet *sheet, const struct recipe *recipe, struct record *record);

static inline struct score *scoresheet_of(struct scoresheet *sheet,
					  const struct measurement *measurement)
{
	return &sheet->scores[measurement - sheet->recipe->measurements];
}

/* By the value alone, whatever the rule. */
bool scoresheet_would_fail(struct scoresheet *sheet, const struct measurement *measurement,
			   double value);

/*
 * Judges and records a value, or holds it. NAN leaves it unmeasured, which keeps the run from
 * passing. `detail` may be NULL; an optical one must outlive the run.
 */
void scoresheet_measure(struct scoresheet *sheet, const struct measurement *measurement,
			double value, const char *detail);

/* The same, with the expanded uncertainty that its instruments give it. */
void scoresheet_measure_within(struct scoresheet *sheet, const struct measurement *measurement,
			       double value, double uncertainty, const char *detail);

/* Records that a limit was met or broken, where the value itself is not known. */
void scoresheet_judge(struct scoresheet *sheet, const struct measurement *measurement, bool met,
		      const char *detail);

/*
 * For a cosmetic limit that holds both without and with the camera's proposals. Where those change
 * the value, only the verdict is recorded, so that no report counts dust as a panel's defect. An
 * infinite value is a spacing with no two defects to have one.
 */
void scoresheet_measure_between(struct scoresheet *sheet, const struct measurement *measurement,
				double without, double with);

/* One of the fixed checks; `why` is read only if it did not hold. */
void scoresheet_check(struct scoresheet *sheet, enum quantity check, bool held,
		      const struct error *why);

/*
 * Puts in doubt what relies on the spoiled things: all that was measured since they were last found
 * good, and all that is still to come. A failure stands if the fault cannot have caused it.
 */
void scoresheet_doubt(struct scoresheet *sheet, const struct bench_fault *fault);

/* These (enum reliance) are good now, so no later fault of theirs reaches back beyond here. */
void scoresheet_vouch(struct scoresheet *sheet, unsigned reliances);

/* Whether anything relies on one of these, and was measured since it was last found good. */
bool scoresheet_is_exposed(const struct scoresheet *sheet, unsigned reliances);

/* The names of the failures that this fault would put in doubt. The caller releases the list. */
json_t *scoresheet_failures_at_risk(struct scoresheet *sheet, const struct bench_fault *fault);

/* Of the measurements that were made in the step of that name. */
bool scoresheet_step_fails(const struct scoresheet *sheet, const char *step);
bool scoresheet_step_is_in_doubt(const struct scoresheet *sheet, const char *step);
