/* Applies VDD with the scope armed: the peak current, the rail's rise time and the HPD delay. */
#include "inspect/step.h"

/* The range where the recipe sets no limit. */
#define USUAL_INRUSH_A 2.0
#define RANGE_STEP 4
/* Less than this share of the range means that the current probe sees nothing. */
#define LEAST_SIGNAL 0.03

enum {
	VOLTAGE,
	CURRENT
};

/* 0 A and `range_a` fall on codes of an 8-bit scope, and the limit is near the screen's top. */
static int capture(struct session *session, double range_a, struct waveform traces[2],
		   struct error *err)
{
	double vdd_v = session->recipe->power.rails[RAIL_VDD].test_v;
	struct scope *scope = session->bench->scope;
	struct scope_setup setup = {
		.traces = { { SCOPE_VDD_VOLTAGE, -0.125 * vdd_v, 1.125 * vdd_v, false },
			    { SCOPE_VDD_CURRENT, -0.125 * range_a, 1.125 * range_a, false } },
		.trace_count = 2,
		.before_s = 0.003,
		.after_s = 0.009,
		.trigger_level = vdd_v / 2,
	};
	int r = sequencer_go(session->sequencer, POWER_OFF, err);

	if (r == 0)
		r = sequencer_get_ready(session->sequencer, err);
	if (r == 0)
		r = scope->arm(scope, &setup, session->cancel, err);
	/* Video cannot wait for the scope to be read. */
	if (r == 0)
		r = sequencer_go(session->sequencer, POWER_VIDEO, err);
	if (r == 0)
		r = scope->collect(scope, traces, session->cancel, err);
	return r;
}

static int judge(struct session *session, const struct waveform traces[2], double rise_ms,
		 struct error *err)
{
	const struct recipe *recipe = session->recipe;
	const struct window *rated = &recipe->power.windows[INTERVAL_VDD_RISE];
	double min_ms = fmax(recipe->method.inrush_rise.min_ms, rated->min_ms);
	double max_ms = fmin(recipe->method.inrush_rise.max_ms, rated->max_ms);

	record_waveform(session->record, "inrush.voltage", "V", &traces[VOLTAGE]);
	record_waveform(session->record, "inrush.current", "A", &traces[CURRENT]);
	session_evidence(session, "vdd_rise_ms", record_number(rise_ms));
	if (recipe->link == LINK_EDP)
		session_measure(session, MEASURE_HPD_DELAY,
				sequencer_hpd_delay_ms(session->sequencer), NULL);

	/* The edge is the station's doing, and the inrush follows from it. */
	if (rise_ms < min_ms || rise_ms > max_ms) {
		error_write(
			err,
			"VDD rose in %.3f ms, and inrush is judged at %g to %g ms; adjust the load switch",
			rise_ms, min_ms, max_ms);
		return session_fail(session, CAUSE_BENCH, err);
	}
	session_measure(session, MEASURE_VDD_INRUSH, waveform_max(&traces[CURRENT]), NULL);
	return 0;
}

/* Fails with -ENODATA where another capture may do better, having changed the range if need be. */
static int try_once(struct session *session, double *range_a, struct error *err)
{
	struct waveform traces[2] = { 0 };
	double rise_s = 0;
	int r = capture(session, *range_a, traces, err);

	if (r == 0 && traces[CURRENT].clipped) {
		r = error_set(err, -ENODATA, "the current is clipped, on a range of %g A",
			      *range_a);
		*range_a *= RANGE_STEP;
	}
	if (r == 0 && waveform_edge_time(&traces[VOLTAGE], true, &rise_s, err) < 0)
		r = error_wrap(err, -ENODATA, "VDD");
	if (r == 0 && (waveform_max(&traces[CURRENT]) < LEAST_SIGNAL * *range_a ||
		       waveform_max(&traces[CURRENT]) < -waveform_min(&traces[CURRENT])))
		r = error_set(err, -ENODATA,
			      "the current probe shows no inrush; check it and its direction");
	if (r == 0)
		r = judge(session, traces, rise_s * 1000, err);
	waveform_done(&traces[VOLTAGE]);
	waveform_done(&traces[CURRENT]);
	return r;
}

static int run(struct session *session, struct error *err)
{
	double limit_a = session->recipe->limits[MEASURE_VDD_INRUSH].limit.max;
	double range_a = limit_a > 0 ? limit_a : USUAL_INRUSH_A;
	int captures = 0, misses = 0;

	for (;;) {
		int r = try_once(session, &range_a, err);

		if (r == -ENOLINK)
			return session_fail_contact(session, err);
		if (r == -ETIME)
			r = session_retry_sequence(session, ++misses, err);
		else if (r == -ENODATA && ++captures < ATTEMPT_LIMIT)
			r = 0;
		else
			return r;
		if (r < 0)
			return r;
	}
}

const struct step_kind step_inrush = {
	.name = "inrush",
	.measures = MEASURE_BIT(MEASURE_HPD_DELAY) | MEASURE_BIT(MEASURE_VDD_INRUSH),
	.needs = NEED_SCOPE,
	.power = POWER_OFF,
	.run = run,
};
