/* Whether a slot's camera can be used on a model, and has earned the right to judge it alone. */
#pragma once

#include "core/image/trial.h"
#include "db/store.h"
#include "drivers/bench.h"
#include "inspect/recipe/catalog.h"

/* What a camera must find of one kind of drawn defect. Strengths are as in struct trial. */
extern const struct trial_demand {
	const char *name;
	double faintest;    /* from here to `least`, what it finds is only reported */
	double least, most; /* these it must find */
	double share;	    /* at least so many of them, with 95 % confidence */
	int frames;	    /* the fewest that can show that */
} trial_demands[TRIAL_KINDS];

/* The same, where hidden mura is drawn no fainter than the camera is sure of. */
struct trial_demand camera_demand(enum trial_kind kind, double sure_semu);

/* Why the slot has no camera for such a panel; NULL if it has one. Any thread. */
const char *camera_gap(const struct bench_slot *bench, const struct recipe *recipe);

/* When its flat field was taken, as UTC; null without one. The caller releases it. */
json_t *camera_flat_time(const struct camera *camera);

/* All that a qualification holds for. The caller releases it. Any thread. */
json_t *camera_setup(const struct camera *camera);

struct panel_size camera_panel_size(const struct recipe *recipe);

/* What a qualification holds for of the panel. The caller releases it. */
json_t *camera_panel(const struct recipe *recipe);

/*
 * As cameras_qualifications(). Each has "in_force", and if that is false a "lapse" that says why in
 * a word, and "why" in a clause; both are otherwise null.
 */
must_use int camera_list_qualifications(struct store *store, const struct bench_slot *bench,
					const struct catalog *catalog, const char *recipe,
					bool simulated, json_t **ret_rows, struct error *err);

/*
 * Draws defects for a recipe's panel at random, away from the panel's own, which could hide one or
 * pass for one. Returns false if no such places were found; the trial is then the best of those
 * tried. Strengths are from `least` to `most`.
 */
bool camera_draw_trial(const struct recipe *recipe, const struct findings *own, uint64_t seed,
		       enum trial_kind kind, double least, double most, struct trial *ret_trial);
