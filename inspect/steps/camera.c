/* The camera's frames: the dark one, dots and lines, on a warm panel mura and the map, and dust. */
#include "base/clock.h"
#include "base/json.h"
#include "base/memory.h"
#include "core/image/evidence.h"
#include "inspect/camera/dead-area.h"
#include "inspect/camera/sight.h"
#include "inspect/session/operator.h"
#include "inspect/steps/steps.h"

#define PROBE_SPOT_MM 10
/* With fewer, the gain cannot follow the lens, and the error says little. */
#define MAP_JUDGED_POINTS 9
#define MAP_ERROR_LIMIT_PCT 5

static json_t *rounded(double value, double scale)
{
	return record_number(round(value * scale) / scale);
}

int step_run_camera_dark(struct session *session, struct error *err)
{
	int r;

	camera_check_begin(session);
	r = session->purpose == PURPOSE_INSPECTION ? sight_begin(session, err) : 0;
	return r < 0 ? r : shooter_take_dark(session->camera->shooter, err);
}

static int clear_view(struct session *session, struct error *err)
{
	if (!session->bench->probe_by_hand)
		return 0;
	return operator_ask(session, (struct question){ json_pack("{ss}", "kind", "clear_view") },
			    err);
}

int step_run_camera_dots(struct session *session, struct error *err)
{
	struct camera_check *check = session->camera;
	struct image_survey_quality quality;
	int r = clear_view(session, err);

	if (r == 0)
		r = shooter_take_dots(check->shooter, err);
	if (r < 0)
		return r == -EDOM ? dead_area_settle(session, err) : r;
	camera_check_update(check);
	quality = image_survey_quality(shooter_survey(check->shooter));
	sight_check_scale(session, quality.scale);
	json_object_update_new(
		session->evidence,
		json_pack("{so so so si so}", "scale", rounded(quality.scale, 1000),
			  "registration_px", rounded(quality.registration_px, 1000), "sure_dot_pct",
			  rounded(100 * quality.sure_dot_strength, 1), "found",
			  check->findings.count, "qualified_by",
			  check->qualified_by ? json_integer(check->qualified_by) : json_null()));
	r = sight_prove_dots(session, err);
	if (r == 0)
		r = camera_check_keep(session, false, err);
	return r < 0 ? r : session_flip(session, PATTERN_SOLID_OF(RGB_WHITE), err);
}

/* Evenly chosen, if there are too many. A point that was too dark to read ties nothing. */
static int list_points(const struct camera_check *check, struct map_point points[MAP_POINT_LIMIT])
{
	size_t step = 1 + json_array_size(check->white_points) / (MAP_POINT_LIMIT + 1);
	int count = 0;

	list_foreach(check->white_points, point)
		if (point_index % step == 0 && count < MAP_POINT_LIMIT &&
		    member_number(point, "luminance_cd_m2") > 0)
			points[count++] = (struct map_point){
				member_number(point, "x_mm") / check->marks.area_mm[0],
				member_number(point, "y_mm") / check->marks.area_mm[1],
				member_number(point, "luminance_cd_m2")
			};
	return count;
}

static int add_map(struct session *session, struct error *err)
{
	struct map_point points[MAP_POINT_LIMIT];
	int count = list_points(session->camera, points), r;
	struct luminance_map map;
	uint8_t *png;
	size_t size;

	if (count < 2)
		return 0;
	r = image_survey_map(shooter_survey(session->camera->shooter), points, count, PROBE_SPOT_MM,
			     &map, err);
	if (r < 0)
		return r;
	r = evidence_map_png(&map, &png, &size, err);
	free(map.cd_m2);
	if (r < 0)
		return r;
	album_add(&session->camera->album, session->record, "map", png, size);
	session_evidence(session, "map",
			 json_pack("{si so so so so}", "points", count, "least_cd_m2",
				   rounded(map.least_cd_m2, 10), "most_cd_m2",
				   rounded(map.most_cd_m2, 10), "error_rms_pct",
				   rounded(map.error_rms_pct, 100), "error_worst_pct",
				   rounded(map.error_worst_pct, 100)));
	if (count >= MAP_JUDGED_POINTS && !(map.error_rms_pct <= MAP_ERROR_LIMIT_PCT))
		return error_set(
			err, -EDOM,
			"the camera and the colorimeter disagree by %.1f %% rms; check the probe's places, and that nothing shades the panel",
			map.error_rms_pct);
	return 0;
}

static void note_warmth(struct session *session)
{
	double lit_s = clock_ms_since(sequencer_lit_at_ns(session->sequencer)) / 1000;

	session_evidence(session, "lit_s", rounded(lit_s, 10));
	session->camera->was_warm =
		lit_s >= fmin(session->recipe->method.warmup_s, session->settings->warmup_s);
	if (session->purpose == PURPOSE_INSPECTION && !session->camera->was_warm)
		record_departure(
			session->record, "camera",
			"the camera looked for mura %.0f s after the backlight came on; the datasheet's warm-up is %g min",
			lit_s, session->recipe->method.warmup_s / 60);
}

int step_run_camera_mura(struct session *session, struct error *err)
{
	struct camera_check *check = session->camera;
	int r = clear_view(session, err);

	note_warmth(session);
	if (r == 0)
		r = sight_recall_backlight(session, err);
	if (r < 0)
		return r;
	r = shooter_take_mura(check->shooter, err);
	if (r < 0)
		return r == -EDOM ? dead_area_settle(session, err) : r;
	camera_check_update(check);
	session_evidence(session, "found", json_integer(check->findings.count));
	session_evidence(
		session, "sure_semu",
		rounded(image_survey_quality(shooter_survey(check->shooter)).sure_semu, 100));
	if (add_map(session, err) < 0)
		return session_fail(session, CAUSE_CAMERA, err);
	r = sight_prove_mura(session, err);
	return r < 0 ? r : camera_check_keep(session, true, err);
}

static int count_findings(const struct camera_check *check, enum finding_kind kind)
{
	int count = 0;

	for (int i = 0; i < check->findings.count; i++)
		count += check->findings.list[i].kind == kind;
	return count;
}

static int tell_dust(struct session *session, struct error *err)
{
	struct error useless = { "" };
	int r = clear_view(session, err);

	if (r == 0)
		r = shooter_take_side_light(session->camera->shooter, &useless, err);
	if (r < 0)
		return r;
	if (*useless.message)
		record_departure(session->record, "camera",
				 "the camera could not tell dust from dark dots: %s",
				 useless.message);
	camera_check_update(session->camera);
	return 0;
}

/* Only a dark dot can be dust, so most panels need no frame. */
int step_run_camera_dust(struct session *session, struct error *err)
{
	int r = count_findings(session->camera, FINDING_DARK_DOT) ? tell_dust(session, err) : 0;

	if (r < 0)
		return r;
	session_evidence(session, "dust",
			 json_integer(count_findings(session->camera, FINDING_DUST)));
	return camera_check_keep(session, true, err);
}

int step_run_camera_flat(struct session *session, struct error *err)
{
	return shooter_take_flat(session->camera->shooter, err);
}
