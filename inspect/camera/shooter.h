/*
 * Takes a run's frames: shows each pattern, captures it, and has it searched. A frame that is
 * refused is taken again, and after that the run fails with CAUSE_CAMERA.
 *
 * The run's thread calls these. Capturing and searching go on in a thread of their own, so a halt
 * ends each call at once, however slow the camera or the computer. After any failure, only
 * shooter_finish() and shooter_free() may follow. But where the search for dots or mura cannot make
 * out the panel, it fails with -EDOM and does not halt the run, and shooter_take_view() may follow.
 */
#pragma once

#include "core/image/survey.h"
#include "inspect/session/session.h"

struct shooter;

/* Release with shooter_free(), once the panel is off: it waits for work that a halt left going. */
struct shooter *shooter_new(struct session *session);
void shooter_free(struct shooter *shooter);

/* Only waits for that work, so that the survey can still be read. */
void shooter_finish(struct shooter *shooter);

/* With the backlight off. It comes first. */
must_use int shooter_take_dark(struct shooter *shooter, struct error *err);

/* Sets the exposure, finds the panel, and looks for dots and lines. */
must_use int shooter_take_dots(struct shooter *shooter, struct error *err);

/* After those: mura and leakage. */
must_use int shooter_take_mura(struct shooter *shooter, struct error *err);

/*
 * After the dots: tells dust from dark dots, and proves that the lamp has gone off again. It leaves
 * the backlight off. `ret_useless` is empty, or says why the lamp told nothing.
 */
must_use int shooter_take_side_light(struct shooter *shooter, struct error *ret_useless,
				     struct error *err);

/*
 * After the dots: has the panel draw these defects, and looks for them. With `may_drown`, it
 * returns 1 and leaves the run going if the search can make nothing of the frame.
 */
must_use int shooter_try(struct shooter *shooter, const struct trial *trial, bool may_drown,
			 struct trial_score *ret_score, struct error *err);

/* All that the camera sees, unchecked, as overview_take() gives it. */
must_use int shooter_take_view(struct shooter *shooter, struct pattern pattern,
			       struct plane **ret_view, struct error *err);

/* In place of the dots, with a diffuser on the lens: replaces the camera's flat file. */
must_use int shooter_take_flat(struct shooter *shooter, struct error *err);

typedef int shooter_job(void *context, struct error *err);

/* Other work that could delay a halt. `context` must last until shooter_finish(). */
must_use int shooter_work(struct shooter *shooter, shooter_job *job, void *context,
			  struct error *err);

/* After the dots; as image_survey_set_typical(). */
void shooter_set_typical(struct shooter *shooter, const struct typical *typical);

/* NULL before the search for dots has begun. */
const struct image_survey *shooter_survey(const struct shooter *shooter);
