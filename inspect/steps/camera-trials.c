/* Qualifies the camera: a good panel draws defects, and the camera must find them and no others. */
#include "base/json.h"
#include "base/memory.h"
#include "base/text.h"
#include "core/stats/distribution.h"
#include "inspect/camera/sight.h"
#include "inspect/camera/trust.h"
#include "inspect/steps/steps.h"

#define RISK 0.05 /* that a first attempt qualifies a camera that is just too weak */
#define STRICTEST_ATTEMPT 3
#define HOPELESS_MISSES 6 /* of one kind, for each round; about 3 would be allowed at best */
#define FAINT_FRAMES 5	  /* of each kind, in a round */
#define FALSE_FRAME_SHARE 0.05

struct tally {
	int drawn, found;
};

struct trials {
	int attempt, rounds;
	double confidence, sure_semu;
	int frames, false_frames;
	struct error why; /* it fails; empty while it does not */
};

/*
 * Trying again until it passes by luck must gain a weak camera next to nothing. So after a failure,
 * the risk is squared and then cubed, and as many times more defects are drawn.
 */
static int plan(struct session *session, struct trials *trials, struct error *err)
{
	cleanup(json_decref) json_t *latest = NULL;
	int r = sight_get_latest(session, &latest, err), strictness;
	const json_t *before = json_object_get(latest, "trials");

	trials->attempt =
		1 + (member_flag(before, "qualified") ? 0 : (int)member_integer(before, "attempt"));
	strictness = trials->attempt < STRICTEST_ATTEMPT ? trials->attempt : STRICTEST_ATTEMPT;
	trials->rounds = session->camera_rounds * strictness;
	trials->confidence = 1 - pow(RISK, strictness);
	return r;
}

/* So many are missed that the rest need not be drawn. */
static bool is_hopeless(const struct trials *trials, struct tally clear)
{
	return clear.drawn - clear.found >= HOPELESS_MISSES * trials->rounds;
}

static int draw(struct session *session, struct trials *trials, enum trial_kind kind, bool faint,
		struct tally *tally, struct error *err)
{
	struct camera_check *check = session->camera;
	struct trial_demand demand = camera_demand(kind, trials->sure_semu);
	int count = trials->rounds * (faint ? FAINT_FRAMES : demand.frames);

	for (int i = 0; i < count && (faint || !is_hopeless(trials, *tally)); i++) {
		struct trial_score score;
		struct trial trial;
		int r;

		camera_draw_trial(session->recipe, &check->findings, arc4random(), kind,
				  faint ? demand.faintest : demand.least,
				  faint ? demand.least : demand.most, &trial);
		r = shooter_try(check->shooter, &trial, false, &score, err);
		if (r < 0)
			return r;
		tally->drawn += score.drawn;
		tally->found += score.found;
		trials->frames++;
		trials->false_frames += score.false_count > 0;
	}
	return 0;
}

static double lower_bound(const struct trials *trials, struct tally tally)
{
	return distribution_binomial_lower(tally.found, tally.drawn, trials->confidence);
}

static json_t *describe(const struct trials *trials, struct tally tally, double least, double most)
{
	return json_pack("{sf sf si si so}", "least", least, "most", most, "drawn", tally.drawn,
			 "found", tally.found, "at_least_pct",
			 record_number(floor(10000 * lower_bound(trials, tally)) / 100));
}

static int try_kind(struct session *session, struct trials *trials, enum trial_kind kind,
		    json_t *rows, struct error *err)
{
	struct trial_demand demand = camera_demand(kind, trials->sure_semu);
	struct tally clear = { 0 }, faint = { 0 };
	int r = draw(session, trials, kind, false, &clear, err);

	if (r == 0 && !is_hopeless(trials, clear))
		r = draw(session, trials, kind, true, &faint, err);
	if (r < 0)
		return r;
	json_array_append_new(rows,
			      json_pack("{ss so so so}", "kind", demand.name, "needed_pct",
					record_number(100 * demand.share), "clear",
					describe(trials, clear, demand.least, demand.most), "faint",
					describe(trials, faint, demand.faintest, demand.least)));
	if (lower_bound(trials, clear) < demand.share)
		text_append(trials->why.message, sizeof(trials->why.message), "; ",
			    "it found %d of %d (%s), which does not show %g %%", clear.found,
			    clear.drawn, demand.name, 100 * demand.share);
	return 0;
}

int step_run_camera_trials(struct session *session, struct error *err)
{
	struct camera_check *check = session->camera;
	cleanup(json_decref) json_t *kinds = json_array();
	struct trials trials = { 0 };
	struct error names;
	double false_share;
	int r = plan(session, &trials, err);

	/* What is in every frame counts neither way in the trials, so it is judged here. */
	if (camera_check_is_undecided(session, &names) || check->findings.crowded) {
		error_write(
			err,
			"the camera sees defects on this panel that would break %s; use a good panel, or clean the panel and the lens",
			*names.message ? names.message : "any limit");
		return session_fail(session, CAUSE_CAMERA, err);
	}
	if (r == 0)
		r = backlights_learn(check->backlights, !camera_check_may_have_mura(check), err);
	if (r < 0)
		return r;
	trials.sure_semu = backlights_sure_semu(check->backlights);
	for (enum trial_kind kind = 0; r == 0 && kind < TRIAL_KINDS; kind++)
		if (kind != TRIAL_HIDDEN_MURA || trials.sure_semu <= BACKLIGHTS_CLEARING_SEMU)
			r = try_kind(session, &trials, kind, kinds, err);
	if (r < 0)
		return r;
	false_share =
		distribution_binomial_upper(trials.false_frames, trials.frames, trials.confidence);
	if (trials.false_frames && false_share > FALSE_FRAME_SHARE)
		text_append(
			trials.why.message, sizeof(trials.why.message), "; ",
			"it found what was not drawn in %d of %d frames, which a faint mark on this panel can cause too",
			trials.false_frames, trials.frames);
	json_object_update_new(
		session->evidence,
		json_pack("{sb si so so so so sO s{si si so so} si}", "qualified",
			  !*trials.why.message, "attempt", trials.attempt, "confidence_pct",
			  record_number(100 * trials.confidence), "setup",
			  camera_setup(session->bench->camera), "panel",
			  camera_panel(session->recipe), "scale",
			  record_number(image_survey_quality(shooter_survey(check->shooter)).scale),
			  "kinds", kinds, "false_alarms", "frames", trials.frames, "with_any",
			  trials.false_frames, "at_most_pct",
			  record_number(ceil(10000 * false_share) / 100), "allowed_pct",
			  record_number(100 * FALSE_FRAME_SHARE), "own_findings",
			  check->findings.count));
	if (!*trials.why.message)
		return 0;
	error_write(err, "the camera is not qualified: %s", trials.why.message);
	return session_fail(session, CAUSE_CAMERA, err);
}
