/*
 * The operator confirms or dismisses what the camera proposes, and then the cosmetic limits are
 * judged. A run that nobody attends asks nothing, and cannot pass if a proposal matters.
 */
#include "base/memory.h"
#include "inspect/camera/check.h"
#include "inspect/session/operator.h"
#include "inspect/steps/steps.h"

struct answer {
	bool is_dot, confirmed;
	int neighbours;
};

static void read_answer(struct node node, void *state)
{
	struct node adjacent = node_get(node, "adjacent");
	struct answer *answer = state;

	answer->confirmed = node_bool(node_get(node, "confirmed"));
	answer->neighbours = node_integer_or(adjacent, 0, 1, DEFECT_ADJACENT_LIMIT) - 1;
	if (adjacent.json && !answer->is_dot)
		node_problem(adjacent, "applies only to dots");
}

static struct pattern pattern_named(const char *name)
{
	size_t i = 0;

	while (pattern_names[i + 1] && strcmp(pattern_names[i], name))
		i++;
	return patterns_by_name[i];
}

/* The panel shows what the camera saw it on, so that the operator can look at both. */
static int ask(struct session *session, int index, int number, int total, struct error *err)
{
	struct camera_check *check = session->camera;
	struct defect defect = finding_as_defect(&check->findings.list[index], &check->marks);
	struct answer answer = { DEFECT_BIT(defect.kind) & DEFECTS_DOTS };
	double filter_pct = session->recipe->method.nd_filter_pct[defect.kind];
	const double *area_mm = check->marks.area_mm;
	bool answered = false;
	int r = session_power(session, POWER_LIT, err);

	if (r == 0)
		r = session_flip(session, pattern_named(defect.pattern), err);
	if (r == 0)
		r = operator_ask(
			session,
			(struct question){
				json_pack("{ss si si s[ff] so so*}", "kind", "confirm_finding",
					  "number", number, "of", total, "area_mm", area_mm[0],
					  area_mm[1], "defect",
					  camera_check_describe(session, index), "nd_filter_pct",
					  filter_pct > 0 ?
						  json_pack("{sf}", defect_kind_names[defect.kind],
							    filter_pct) :
						  NULL),
				read_answer, &answer, &answered },
			err);
	if (!answered)
		return r;
	check->states[index].standing = answer.confirmed ? STANDING_CONFIRMED : STANDING_DISMISSED;
	if (answer.neighbours >= 0)
		check->states[index].neighbours = answer.neighbours;
	return r < 0 ? r : camera_check_secure(session, err);
}

/* Each answer may settle a limit, and so spare the operator other questions. */
static int ask_all(struct session *session, struct error *err)
{
	for (int number = 1, r;; number++) {
		bool open[DEFECT_LIMIT];
		int first = 0, count = 0;

		camera_check_list_open(session, session->profile >= PROFILE_STANDARD, open);
		for (int i = DEFECT_LIMIT; i--;) {
			first = open[i] ? i : first;
			count += open[i];
		}
		if (!count)
			return 0;
		r = ask(session, first, number, number + count - 1, err);
		if (r < 0)
			return r;
	}
}

int step_run_camera_review(struct session *session, struct error *err)
{
	struct camera_check *check = session->camera;
	int r = camera_check_can_ask(session) ? ask_all(session, err) : 0;
	struct error names;

	if (r < 0)
		return r;
	camera_check_conclude(session, true);
	session_evidence(session, "qualified", json_boolean(check->sees_dots && check->sees_mura));
	session_evidence(session, "clears_mura", json_boolean(check->sees_hidden_mura));
	if (check->findings.crowded) {
		error_write(err, "the camera found more defects than it can list");
		return session_fail(session, CAUSE_CAMERA, err);
	}
	if (!session->sheet.failure_count && camera_check_has_good_backlight(check))
		r = backlights_keep(check->backlights, err);
	if (r < 0 || !camera_check_awaits_answers(session, &names))
		return r;
	error_write(
		err,
		"the camera proposes defects that would break %s, and nobody was there to confirm them; inspect the panel from the station page, or in the standard profile",
		names.message);
	for (int i = 0; i < check->findings.count; i++)
		if (finding_doubts(&check->findings.list[i]) & DOUBT_DUST) {
			error_write(err, "%s; since some may be dust, wipe it first", err->message);
			break;
		}
	return session_fail(session, CAUSE_UNCONFIRMED, err);
}
