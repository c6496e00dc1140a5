/* Whether the camera may judge this run's panel alone. One thread, the run's. */
#pragma once

#include "inspect/camera/check.h"

/* The slot's latest qualification for the run's recipe, or NULL. The caller releases it. */
must_use int sight_get_latest(struct session *session, json_t **ret_latest, struct error *err);

/* Takes up the qualification that is in force. The record says why one has lapsed. */
must_use int sight_begin(struct session *session, struct error *err);

/* Sets it aside for this run, unless the panel is about as large in the picture as it was then. */
void sight_check_scale(struct session *session, double scale);

/*
 * If the camera is qualified, sets `ret_sees` once it has found drawn defects of each of these
 * kinds. If it does not, the run fails, and the qualification is withdrawn.
 */
must_use int sight_prove(struct session *session, enum trial_kind first, enum trial_kind last,
			 bool *ret_sees, struct error *err);

/*
 * After that for mura: the same at the edges and corners, and for broad marks. Where it cannot be
 * tried, the run goes on, and a departure says that the camera cannot clear the panel of mura.
 */
must_use int sight_prove_hidden_mura(struct session *session, struct error *err);
