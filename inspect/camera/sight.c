#include "inspect/camera/sight.h"

#include "base/json.h"
#include "base/memory.h"
#include "base/text.h"
#include "db/rulings.h"
#include "inspect/camera/trust.h"

/* Beyond this, the lens or the camera's distance is not the one that was qualified. */
#define SCALE_TOLERANCE 0.05
/* Frames without a miss that make up for one with a miss. */
#define FRAMES_AFTER_MISS 2

int sight_get_latest(struct session *session, json_t **ret_latest, struct error *err)
{
	bool simulated = station_is_simulated(session->settings, session->bench->instruments);
	cleanup(json_decref) json_t *rows = NULL;

	if (camera_list_qualifications(session->store, session->bench, session->catalog,
				       session->recipe->name, simulated, &rows, err) < 0)
		return session_fail(session, CAUSE_STORAGE, err);
	*ret_latest = json_incref(json_array_get(rows, 0));
	return 0;
}

int sight_begin(struct session *session, struct error *err)
{
	cleanup(json_decref) json_t *latest = NULL;
	int r = sight_get_latest(session, &latest, err);

	if (member_flag(latest, "in_force")) {
		session->camera->qualified_by = member_integer(latest, "run");
		session->camera->qualified_scale =
			member_number(json_object_get(latest, "trials"), "scale");
		backlights_take_figures(session->camera->backlights,
					json_object_get(latest, "trials"));
	} else if (latest) {
		record_departure(
			session->record, "camera",
			"the camera only proposed, because its qualification by run %lld does not hold: %s",
			member_integer(latest, "run"), member_text(latest, "why"));
	}
	return r;
}

void sight_check_scale(struct session *session, double scale)
{
	struct camera_check *check = session->camera;

	if (!check->qualified_by || fabs(scale / check->qualified_scale - 1) <= SCALE_TOLERANCE)
		return;
	record_departure(
		session->record, "camera",
		"the camera has %.2f pixels to one of the panel's, and was qualified with %.2f, so it only proposed",
		scale, check->qualified_scale);
	check->qualified_by = 0;
}

static void withdraw(struct session *session, const char *what, struct error *err)
{
	cleanup(free) char *reason =
		xasprintf("%s in run %lld", what, (long long)record_id(session->record));
	struct error why;
	int r = rulings_void_run(session->store, session->camera->qualified_by,
				 (struct ruling){ .reason = reason }, &why);

	text_append(err->message, sizeof(err->message), "; ", "%s",
		    r == 0 || r == -EEXIST ? "its qualification is withdrawn" : why.message);
}

int sight_recall_backlight(struct session *session, struct error *err)
{
	int r = backlights_recall(session->camera->backlights, session->camera->qualified_by, err);

	if (r <= 0)
		return r;
	error_prepend(err, "the camera must be qualified anew");
	withdraw(session, "its typical backlight could not be read", err);
	return session_fail(session, CAUSE_CAMERA, err);
}

static bool has_mura(const struct findings *findings)
{
	for (int i = 0; i < findings->count; i++)
		if (findings->list[i].kind == FINDING_MURA)
			return true;
	return false;
}

/* Returns 1, and leaves the run going, if the panel's own marks may have hidden drawn ones. */
static int prove(struct session *session, enum trial_kind kind, struct error *err)
{
	struct camera_check *check = session->camera;
	struct trial_demand demand = camera_demand(kind, backlights_sure_semu(check->backlights));
	json_t *tries = json_object_get(session->evidence, "drawn");
	int drawn = 0, found = 0, frames = 1;
	bool is_among_mura = kind >= TRIAL_MURA && has_mura(&check->findings), is_fair = true;

	for (int frame = 0; frame < frames; frame++) {
		struct trial_score score;
		struct trial trial;
		bool is_clear = camera_draw_trial(session->recipe, &check->findings, arc4random(),
						  kind, demand.least, demand.most, &trial);
		int r = shooter_try(check->shooter, &trial, is_among_mura, &score, err);

		if (r != 0)
			return r;
		json_array_append_new(tries, json_pack("{ss si si}", "kind", demand.name, "drawn",
						       score.drawn, "found", score.found));
		drawn += score.drawn;
		found += score.found;
		if (score.found == score.drawn)
			continue;
		is_fair = is_fair && is_clear && !check->findings.crowded;
		if (frame == 0) {
			frames += FRAMES_AFTER_MISS;
			continue;
		}
		error_write(
			err,
			"the camera missed drawn defects, and found %d of %d (%s); check the lens and the video",
			found, drawn, demand.name);
		if (is_among_mura || (kind >= TRIAL_MURA && !is_fair))
			return 1;
		/*
		 * Or a camera that sees badly could be tried on the same panel until it was lucky.
		 * But a panel's own defects say nothing of the camera.
		 */
		if (is_fair)
			withdraw(session, "the camera missed drawn defects", err);
		return session_fail(session, CAUSE_CAMERA, err);
	}
	return 0;
}

int sight_prove_dots(struct session *session, struct error *err)
{
	struct camera_check *check = session->camera;
	int r = 0;

	if (!check->qualified_by)
		return 0;
	session_evidence(session, "drawn", json_array());
	for (enum trial_kind kind = TRIAL_DARK_DOTS; r == 0 && kind <= TRIAL_LINES; kind++)
		r = prove(session, kind, err);
	if (r < 0)
		return r;
	check->sees_dots = true;
	camera_check_update(check);
	return 0;
}

int sight_prove_mura(struct session *session, struct error *err)
{
	struct camera_check *check = session->camera;
	bool can_clear = backlights_sure_semu(check->backlights) <= BACKLIGHTS_CLEARING_SEMU;
	int r;

	if (!check->qualified_by)
		return 0;
	session_evidence(session, "drawn", json_array());
	r = prove(session, TRIAL_MURA, err);
	if (r < 0)
		return r;
	/* Marks that are so plain as to hide drawn ones are no less sure for that. */
	check->sees_mura = true;
	camera_check_update(check);
	if (r == 0 && can_clear)
		r = prove(session, TRIAL_HIDDEN_MURA, err);
	if (r < 0)
		return r;
	check->sees_hidden_mura = r == 0 && can_clear;
	if (!check->sees_hidden_mura && session->profile < PROFILE_STANDARD)
		record_departure(
			session->record, "camera", "the camera may have missed %s",
			r ? "mura, because the panel's own defects hid marks that it drew" :
			    "broad mura, or mura at an edge or a corner, because its qualification does not show that it sees such marks");
	return 0;
}
