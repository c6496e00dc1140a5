/*
 * What the camera has found in one run, and what that means for the recipe's cosmetic limits.
 * One thread, the run's.
 *
 * A limit fails on the defects that stand: the operator's marks, and the findings that are sure or
 * confirmed. It passes only if it would also hold with every finding that is merely proposed.
 */
#pragma once

#include "core/image/as-defects.h"
#include "inspect/camera/album.h"
#include "inspect/camera/backlights.h"
#include "inspect/camera/shooter.h"

/* The names are public, as a defect's "status". */
enum standing {
	STANDING_PROPOSED,
	STANDING_SURE, /* a qualified camera has no doubt of it */
	STANDING_CONFIRMED,
	STANDING_DISMISSED,
};

struct camera_check {
	struct shooter *shooter;
	struct backlights *backlights;
	int64_t qualified_by; /* a run, or 0 */
	double qualified_scale;
	bool sees_dots, sees_mura; /* it is qualified, and no drawn ones have shown it blind */
	bool sees_hidden_mura; /* it found all kinds of drawn mura, so it can say there is none */
	bool was_warm;	       /* when it looked for mura */
	json_t *white_points;  /* the colorimeter's, or NULL */

	unsigned filtered_kinds;  /* that an eye must judge, through a filter */
	struct findings findings; /* at most DEFECT_LIMIT */
	struct {
		enum standing standing;
		int neighbours; /* as the operator counted them */
	} states[DEFECT_LIMIT];
	struct album album;

	struct defects marks;
	bool looked_whole;   /* the operator did, at every pattern */
	bool searched_whole; /* the camera did */
	bool fails_major, concluded;
};

/* Sets session->camera, which camera_check_end() releases. */
void camera_check_begin(struct session *session);

/* After the panel is off. A check that was cut short keeps its findings, and the limits broken. */
void camera_check_end(struct session *session);

/* Takes over the survey's findings so far. */
void camera_check_update(struct camera_check *check);

/* These two do nothing in a run without a camera, and the first then returns false. */
bool camera_check_take_marks(struct session *session, const struct defects *marks, bool whole);
void camera_check_take_points(struct session *session, json_t *white_points);

/*
 * As a step of the camera ends: adds the new findings' crops, and has the findings and the limits
 * that they break stored with the step, should the station die before they are judged.
 */
must_use int camera_check_keep(struct session *session, bool last, struct error *err);

/* The same within a step, for the operator's marks and answers. */
must_use int camera_check_secure(struct session *session, struct error *err);

/* Whether what was last kept or secured breaks a major limit for good. False without a camera. */
bool camera_check_fails_major(const struct session *session);

static inline bool camera_check_can_ask(const struct session *session)
{
	return session->purpose == PURPOSE_INSPECTION &&
	       (session->attended || session->profile >= PROFILE_STANDARD);
}

/* A finding as the run's "defects" has it. The caller releases it. */
json_t *camera_check_describe(const struct session *session, int index);

/*
 * Sets `ret_open` for each proposed finding that a limit is about which still holds. Unless `all`,
 * that limit must be one which the proposed findings would break.
 */
void camera_check_list_open(struct session *session, bool all, bool ret_open[DEFECT_LIMIT]);

/* Whether limits hold now that the proposed findings would break. `names` says which. */
bool camera_check_is_undecided(struct session *session, struct error *names);

/* The same for those that would make the run's result worse than it is already. */
bool camera_check_awaits_answers(struct session *session, struct error *names);

/* Whether any mura or leakage has been marked, or found and not dismissed. */
bool camera_check_may_have_mura(const struct camera_check *check);

/* Whether the operator has looked at the whole of a warm panel, and no mura may be on it. */
bool camera_check_has_good_backlight(const struct camera_check *check);

/* Records the marks and the findings, and judges. Unless `whole`, it only finds limits broken. */
void camera_check_conclude(struct session *session, bool whole);
