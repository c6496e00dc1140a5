/* Whether the camera may judge this run's panel alone. One thread, the run's. */
#pragma once

#include "inspect/camera/check.h"

/* The slot's latest qualification for the run's recipe, or NULL. The caller releases it. */
must_use int sight_get_latest(struct session *session, json_t **ret_latest, struct error *err);

/* Takes up the qualification that is in force. The record says why one has lapsed. */
must_use int sight_begin(struct session *session, struct error *err);

/* Sets it aside for this run, unless the panel is about as large in the picture as it was then. */
void sight_check_scale(struct session *session, double scale);

/* As backlights_recall(). A qualification whose typical backlight is lost is withdrawn. */
must_use int sight_recall_backlight(struct session *session, struct error *err);

/*
 * If the camera is qualified, has it find drawn dots and lines. If it does not, the run fails, and
 * the qualification is withdrawn.
 */
must_use int sight_prove_dots(struct session *session, struct error *err);

/*
 * The same for mura. Where the panel's own defects hide drawn marks, or those at the edges cannot
 * be tried, the run goes on, and the camera can fail the panel for mura but not clear it.
 */
must_use int sight_prove_mura(struct session *session, struct error *err);
