#include "inspect/probe.h"

struct point probe_centre(const struct session *session)
{
	return point_at(&session->recipe->method.points, POINT_CENTRE);
}

int probe_place(struct session *session, struct point point, struct error *err)
{
	struct stage *stage = session->bench->stage;
	int r;

	if (session->probe_placed && session->probe_at.x_mm == point.x_mm &&
	    session->probe_at.y_mm == point.y_mm)
		return 0;
	r = stage->move(stage, session->recipe->name, point.x_mm, point.y_mm, session->cancel, err);
	session->probe_at = point;
	session->probe_placed = r == 0;
	return r;
}

int probe_read(struct session *session, struct point point, struct pattern pattern,
	       struct light *ret_light, struct error *err)
{
	const struct bench_slot *bench = session->bench;
	struct light light;
	int r = probe_place(session, point, err);

	if (r == 0)
		r = session_show(session, pattern, err);
	if (r == 0)
		r = bench->colorimeter->measure(bench->colorimeter, &light, session->cancel, err);
	if (r == -ENODATA)
		return error_set(err, r, "%s; check that the probe is uncapped and the panel lit",
				 err->message);
	if (r == 0)
		r = bench->stage->confirm(bench->stage, session->cancel, err);
	if (r == 0)
		*ret_light = light;
	return r;
}

int probe_check_dark(struct session *session, struct error *err)
{
	struct colorimeter *colorimeter = session->bench->colorimeter;
	double allowed_cd_m2 = session->settings->stray_light_max_cd_m2;
	struct light light;
	int r = probe_place(session, probe_centre(session), err);

	if (r < 0)
		return r;
	r = colorimeter->measure(colorimeter, &light, session->cancel, err);
	if (r == -ENODATA) {
		session_evidence(session, "dark_cd_m2", json_null());
		return 0;
	}
	if (r < 0)
		return r;

	session_evidence(session, "dark_cd_m2", record_number(light.luminance_cd_m2));
	if (light.luminance_cd_m2 <= allowed_cd_m2)
		return 0;
	error_write(
		err,
		"%.3g cd/m² reaches the probe with the backlight off, and %g is allowed; close the enclosure",
		light.luminance_cd_m2, allowed_cd_m2);
	return session_fail(session, CAUSE_STRAY_LIGHT, err);
}

json_t *probe_light_to_json(struct light light)
{
	return json_pack("{so so so}", "luminance_cd_m2", record_number(light.luminance_cd_m2), "x",
			 record_number(light.xy.x), "y", record_number(light.xy.y));
}
