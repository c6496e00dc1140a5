#include "inspect/camera/shooter.h"

#include "base/clock.h"
#include "base/memory.h"
#include "core/image/exposure.h"
#include "core/image/overview.h"
#include "inspect/camera/darkness.h"
#include "inspect/camera/flat-file.h"
#include "inspect/camera/trust.h"

#include <poll.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <unistd.h>

#define FIRST_EXPOSURE_S 0.1
#define EXPOSURE_TRIES 6
#define LEAST_FILL 0.4
#define MOST_FILL 0.88
#define LEAKAGE_FACTOR 40    /* over white's exposure */
#define SIDE_LIGHT_FACTOR 16 /* likewise */
#define HAZE_LEVEL                                                                                 \
	0.003 /* of the panel's surface, in a frame where the dust's shine is not clipped */
#define BLIND_FILL 0.02
#define FLAT_FRAMES 8
#define WORKER_NICENESS 5
/* For a panel or a bridge that is slower than its recipe says. */
#define RETRY_SETTLE_MS 300
#define REFUSAL_LIMIT 20 /* in a step's evidence */

typedef int frame_use(struct shooter *s, const struct frame *frame, struct error *err);

/* The worker has all of it from its start until it is joined. */
struct shooter {
	struct session *session;
	struct camera *camera;
	const struct cancel *cancel;
	struct panel_size panel;
	struct sensor *sensor;
	struct image_survey *survey;
	double exposure_s;
	bool loads_flat, has_side_light, side_lit;

	pthread_t worker;
	bool working;
	int done; /* an eventfd */
	shooter_job *job;
	void *context;

	/* The frame in hand. */
	frame_use *use;
	double frame_s, fill, level;
	enum shot shot;
	struct trial trial;
	struct trial_score score;
	struct plane *view;
	bool captured;
	int result;
	struct error why;
};

struct shooter *shooter_new(struct session *session)
{
	struct shooter *s = xcalloc(1, sizeof(*s));

	s->session = session;
	s->camera = session->bench->camera;
	s->cancel = session->cancel;
	s->panel = camera_panel_size(session->recipe);
	s->sensor = sensor_new(&s->camera->format);
	s->exposure_s = FIRST_EXPOSURE_S;
	s->loads_flat = s->camera->flat_file && session->purpose != PURPOSE_CAMERA_FLAT;
	s->has_side_light = sequencer_has_line(session->sequencer, LINE_SIDE_LIGHT);
	s->done = eventfd(0, EFD_CLOEXEC);
	return s;
}

void shooter_finish(struct shooter *s)
{
	if (s->working)
		pthread_join(s->worker, NULL);
	s->working = false;
}

void shooter_free(struct shooter *s)
{
	if (!s)
		return;
	shooter_finish(s);
	free(s->view);
	s->camera->rest(s->camera);
	image_survey_free(s->survey);
	sensor_free(s->sensor);
	if (s->done >= 0)
		close(s->done);
	free(s);
}

const struct image_survey *shooter_survey(const struct shooter *s)
{
	return s->survey;
}

void shooter_set_typical(struct shooter *s, const struct typical *typical)
{
	image_survey_set_typical(s->survey, typical);
}

static void *work(void *argument)
{
	struct shooter *s = argument;

	/* On Linux this is the thread's own. */
	(void)setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + WORKER_NICENESS);
	s->result = s->job(s->context, &s->why);
	(void)eventfd_write(s->done, 1);
	return NULL;
}

static int hand_over(struct shooter *s, shooter_job *job, void *context, struct error *err)
{
	eventfd_t unused;
	int r;

	s->job = job;
	s->context = context;
	if (s->done < 0 || pthread_create(&s->worker, NULL, work, s))
		return error_set(err, -EAGAIN, "cannot start the camera's thread");
	s->working = true;
	do
		r = cancel_poll(s->cancel, s->done, POLLIN, clock_after_ms(60000), err);
	while (r == -ETIMEDOUT);
	if (r < 0)
		return r;
	(void)eventfd_read(s->done, &unused);
	pthread_join(s->worker, NULL);
	s->working = false;
	if (s->result < 0)
		*err = s->why;
	return s->result;
}

int shooter_work(struct shooter *s, shooter_job *job, void *context, struct error *err)
{
	int r = hand_over(s, job, context, err);

	return r == 0 || r == -ECANCELED ? r : session_fail(s->session, CAUSE_CAMERA, err);
}

static int capture_and_use(void *context, struct error *err)
{
	struct shooter *s = context;
	struct frame frame;
	int r = s->camera->capture(s->camera, s->frame_s, s->cancel, &frame, err);

	s->captured = r == 0;
	return r < 0 ? r : s->use(s, &frame, err);
}

/* A stage that serves other slots may cross the view, so it stands still meanwhile. */
static int capture(struct shooter *s, double exposure_s, frame_use *use, struct error *err)
{
	struct session *session = s->session;
	bool holds_stage = session->bench->stage && session->bench->shares[SHARE_PROBE].contended &&
			   (sequencer_is_lit(session->sequencer) || s->side_lit);
	int r = holds_stage ? turns_reserve(session->turns, SHARE_PROBE, true, err) : 0;

	s->use = use;
	s->frame_s = exposure_s;
	s->captured = false;
	if (r == 0)
		r = hand_over(s, capture_and_use, s, err);
	if (holds_stage)
		turns_give(session->turns, SHARE_PROBE);
	return r;
}

static bool is_refusal(const struct shooter *s, int r)
{
	return (r == -ERANGE || r == -ESTALE || r == -EDOM) && s->captured;
}

static void note_refusal(struct shooter *s, const struct error *why)
{
	json_t *evidence = s->session->evidence;

	if (!json_object_get(evidence, "refused"))
		session_evidence(s->session, "refused", json_array());
	if (json_array_size(json_object_get(evidence, "refused")) < REFUSAL_LIMIT)
		json_array_append_new(json_object_get(evidence, "refused"),
				      json_string(why->message));
}

/* Whatever went wrong after a frame had come is the picture's fault, and not the instrument's. */
static int conclude(struct shooter *s, int r, struct error *err)
{
	if (r == 0 || r == -ECANCELED || !s->captured)
		return r;
	error_prepend(err, "the camera");
	return session_fail(s->session, CAUSE_CAMERA, err);
}

/* The panel itself may be why a search refuses its frames, so that is left to the step. */
static int conclude_search(struct shooter *s, int r, struct error *err)
{
	return r == -EDOM && s->captured ? error_wrap(err, r, "the camera") : conclude(s, r, err);
}

/* Its line reads low, but that says nothing of a welded relay. */
static int use_side_light_off(struct shooter *s, const struct frame *frame, struct error *err)
{
	(void)s;
	if (darkness_level(frame) <= DARKNESS_LIMIT)
		return 0;
	return error_set(
		err, -EDOM,
		"it is not dark with the side light switched off; check that the lamp goes out, that the hood is closed, and the camera's black_level");
}

static int use_dark(struct shooter *s, const struct frame *frame, struct error *err)
{
	int r = s->has_side_light ? use_side_light_off(s, frame, err) : 0;

	if (r == 0)
		r = sensor_set_dark(s->sensor, frame, err);
	if (r < 0 || !s->loads_flat)
		return r;
	r = flat_file_load(s->camera->flat_file, &s->camera->format, s->sensor, err);
	return r == -ENOENT ? 0 : r;
}

int shooter_take_dark(struct shooter *s, struct error *err)
{
	int r = capture(s, s->camera->most_exposure_s, use_dark, err);

	if (r < 0)
		return conclude(s, r, err);
	session_evidence(s->session, "exposure_s", json_real(s->frame_s));
	session_evidence(s->session, "flat", json_boolean(sensor_gains(s->sensor)));
	session_evidence(s->session, "bad_pixels", json_integer(sensor_bad_pixel_count(s->sensor)));
	return 0;
}

static int choose_exposure(const struct shooter *s, double wanted_s, double *ret_s,
			   struct error *err)
{
	const struct recipe *recipe = s->session->recipe;
	double source_khz = s->session->bench->paths[recipe->link].clock_source_khz;
	struct timing own = recipe_timing_of(recipe, s->session->edid), mode = own;
	struct exposure_limits limits = { s->camera->least_exposure_s, s->camera->most_exposure_s,
					  .pwm_hz = recipe->power.no_pwm ? 0 : recipe->power.pwm_hz,
					  .duty = recipe->power.pwm_duty_pct / 100 };
	struct exposure exposure;
	int r;

	if (mode_fit(&own, recipe->timing, source_khz, &mode))
		mode = mode_as_sent(&mode, source_khz);
	limits.refresh_hz = timing_frame_rate_hz(&mode);
	r = exposure_choose(&limits, wanted_s, &exposure, err);
	if (r == 0)
		*ret_s = exposure.time_s;
	return r;
}

static int use_fill(struct shooter *s, const struct frame *frame, struct error *err)
{
	(void)err;
	s->fill = frame_fill(frame);
	return 0;
}

/* A frame that stays too dark or too bright is left to the search, which refuses it. */
static int expose(struct shooter *s, struct error *err)
{
	double wanted_s = fmax(s->exposure_s, 2 * s->camera->least_exposure_s), tried_s = 0;
	int r = session_show(s->session, PATTERN_SOLID_OF(RGB_WHITE), err);

	for (int i = 0; r == 0 && i < EXPOSURE_TRIES; i++) {
		r = choose_exposure(s, wanted_s * (1 + 1e-6), &s->exposure_s, err);
		if (r < 0 || s->exposure_s == tried_s)
			break;
		r = capture(s, s->exposure_s, use_fill, err);
		if (r < 0 || (s->fill >= LEAST_FILL && s->fill <= MOST_FILL))
			break;
		tried_s = s->exposure_s;
		wanted_s = exposure_wanted_s(s->exposure_s, s->fill);
	}
	if (r < 0)
		return r;
	session_evidence(s->session, "exposure_s", record_number(s->exposure_s));
	if (s->fill < BLIND_FILL)
		return error_set(
			err, -ENODATA,
			"it sees no light from a white panel in %.2g s; take the cap off its lens, open the iris, and check that the panel is lit",
			s->exposure_s);
	return 0;
}

/* Takes the frame again after a refusal, unless it has moved: that takes new grids. */
static int shoot(struct shooter *s, struct pattern pattern, bool is_long, frame_use *use,
		 struct error *err)
{
	double factor = LEAKAGE_FACTOR;

	for (int attempt = 1;; attempt++) {
		double exposure_s = s->exposure_s;
		int r = is_long ? choose_exposure(s, factor * s->exposure_s, &exposure_s, err) : 0;

		if (r == 0)
			r = session_show(s->session, pattern, err);
		if (r == 0)
			r = capture(s, exposure_s, use, err);
		if (!is_refusal(s, r))
			return r;
		note_refusal(s, err);
		if (r == -ESTALE || attempt == ATTEMPT_LIMIT)
			return r;
		factor /= r == -ERANGE ? 4 : 1;
		r = r == -ERANGE && !is_long ? expose(s, err) :
					       session_sleep(s->session, RETRY_SETTLE_MS, err);
		if (r < 0)
			return r;
	}
}

static int use_shot(struct shooter *s, const struct frame *frame, struct error *err)
{
	return image_survey_take(s->survey, s->shot, frame, err);
}

static int use_trial(struct shooter *s, const struct frame *frame, struct error *err)
{
	return image_survey_try(s->survey, &s->trial, frame, &s->score, err);
}

/* Both ends included. */
static int take_shots(struct shooter *s, enum shot first, enum shot last, struct error *err)
{
	int r = 0;

	for (enum shot shot = first; r == 0 && shot <= last; shot++) {
		s->shot = shot;
		r = shoot(s, image_survey_pattern(s->survey, shot), shot == SHOT_LEAKAGE, use_shot,
			  err);
	}
	return r;
}

/* With nothing drawn, it only shows whether the picture has moved or blurred. */
static struct trial plain_trial(void)
{
	return (struct trial){ TRIAL_DARK_DOTS, PRIMARY_GREEN, PATTERN_SOLID_OF(RGB_GREEN) };
}

static int take_trial(struct shooter *s, struct error *err)
{
	return shoot(s, s->trial.pattern, false, use_trial, err);
}

/* Black cannot show a move or a blur, so a lit frame follows it, and a move begins all anew. */
int shooter_take_dots(struct shooter *s, struct error *err)
{
	int r = expose(s, err);

	for (int attempt = 0; r == 0 || (r == -ESTALE && attempt < ATTEMPT_LIMIT); attempt++) {
		image_survey_free(take(s->survey));
		r = image_survey_new(s->sensor, &s->panel, s->cancel, &s->survey, err);
		if (r == 0)
			r = take_shots(s, SHOT_RED_GRID, SHOT_BLACK, err);
		if (r < 0)
			continue;
		s->trial = plain_trial();
		r = take_trial(s, err);
		if (r == 0)
			return 0;
	}
	return conclude_search(s, r, err);
}

/* SHOTS stands for the trial. A bench may creep as it warms, and is then found anew. */
static int take_or_find_anew(struct shooter *s, enum shot shot, struct error *err)
{
	for (int attempt = 1;; attempt++) {
		int r = shot == SHOTS ? take_trial(s, err) : take_shots(s, shot, shot, err);

		if (r != -ESTALE || attempt == ATTEMPT_LIMIT)
			return r;
		r = take_shots(s, SHOT_RED_GRID, SHOT_BLUE_GRID, err);
		if (r < 0)
			return r;
	}
}

int shooter_take_mura(struct shooter *s, struct error *err)
{
	static const enum shot shots[] = { SHOT_GREY, SHOT_LEAKAGE, SHOT_WHITE };
	int r = 0;

	for (size_t i = 0; r == 0 && i < ARRAY_SIZE(shots); i++)
		r = take_or_find_anew(s, shots[i], err);
	return conclude_search(s, r, err);
}

/* Under a lamp that is dead or too dim nothing shines, and dust would be taken for dark dots. */
static int use_side_light_on(struct shooter *s, const struct frame *frame, struct error *err)
{
	s->level = darkness_level(frame);
	if (s->level < SIDE_LIGHT_LEAST_LEVEL)
		return error_set(err, -EDOM, "the side light is dead or too dim");
	return 0;
}

static int use_side_light(struct shooter *s, const struct frame *frame, struct error *err)
{
	double step = 1.0 / (frame_white_level(&frame->format) - frame->format.black_level);
	int r;

	if (darkness_level(frame) + step < HAZE_LEVEL / 2)
		return error_set(err, -EDOM, "the side light does not stay on");
	r = image_survey_take(s->survey, SHOT_SIDE_LIGHT, frame, err);
	return r == -EDOM || r == -ERANGE ? error_set(err, r, "the side light is too bright") : r;
}

static int capture_unlit(struct shooter *s, double exposure_s, frame_use *use, struct error *err)
{
	for (int attempt = 1;; attempt++) {
		int r = session_sleep(s->session, RETRY_SETTLE_MS, err);

		if (r == 0)
			r = capture(s, exposure_s, use, err);
		if (!is_refusal(s, r))
			return r;
		note_refusal(s, err);
		if (attempt == ATTEMPT_LIMIT)
			return r;
	}
}

/* After any failure the run ends, and the lamp goes off with the power. */
int shooter_take_side_light(struct shooter *s, struct error *ret_useless, struct error *err)
{
	struct session *session = s->session;
	double long_s = fmin(SIDE_LIGHT_FACTOR * s->exposure_s, s->camera->most_exposure_s);
	int r = session_power(session, POWER_LIT, err);

	/* Dust that had moved in the picture would not shine where it is looked for. */
	s->trial = plain_trial();
	if (r == 0)
		r = take_or_find_anew(s, SHOTS, err);
	if (r < 0)
		return conclude(s, r, err);
	s->captured = false;
	r = session_power(session, power_unlit_level(&session->recipe->power), err);
	if (r == 0)
		r = sequencer_side_light(session->sequencer, true, err);
	s->side_lit = true;
	if (r == 0)
		r = capture_unlit(s, long_s, use_side_light_on, err);
	if (r == 0)
		r = capture_unlit(s,
				  fmax(long_s * HAZE_LEVEL / s->level, s->camera->least_exposure_s),
				  use_side_light, err);
	s->side_lit = false;
	if (r < 0 && !is_refusal(s, r))
		return conclude(s, r, err);
	*ret_useless = r < 0 ? *err : (struct error){ "" };
	session_evidence(session, "side_light_pct", record_number(round(1e4 * s->level) / 100));
	s->captured = false;
	r = sequencer_side_light(session->sequencer, false, err);
	if (r == 0)
		r = capture_unlit(s, long_s, use_side_light_off, err);
	return conclude(s, r, err);
}

static int use_view(struct shooter *s, const struct frame *frame, struct error *err)
{
	int r = sensor_check(s->sensor, frame, err);

	if (r == 0)
		s->view = overview_take(s->sensor, frame);
	return r;
}

int shooter_take_view(struct shooter *s, struct pattern pattern, struct plane **ret_view,
		      struct error *err)
{
	int r = shoot(s, pattern, false, use_view, err);

	if (r == 0)
		*ret_view = take(s->view);
	return r;
}

int shooter_try(struct shooter *s, const struct trial *trial, bool may_drown,
		struct trial_score *ret_score, struct error *err)
{
	int r;

	s->trial = *trial;
	r = take_or_find_anew(s, SHOTS, err);
	if (r == 0)
		*ret_score = s->score;
	return may_drown && r == -EDOM && s->captured ? 1 : conclude(s, r, err);
}

static int use_flat(struct shooter *s, const struct frame *frame, struct error *err)
{
	const struct frame_format *format = &s->camera->format;
	int r = sensor_add_flat(s->sensor, frame, err);

	if (r == 0 &&
	    sensor_bad_pixel_count(s->sensor) > FLAT_BAD_SHARE * format->width * format->height)
		return error_set(err, -EDOM,
				 "part of the frame is dark; lay a diffuser over the whole lens");
	return r;
}

static int use_last_flat(struct shooter *s, const struct frame *frame, struct error *err)
{
	int r = use_flat(s, frame, err);

	return r < 0 ? r : flat_file_save(s->camera->flat_file, &s->camera->format, s->sensor, err);
}

int shooter_take_flat(struct shooter *s, struct error *err)
{
	int r = expose(s, err);

	for (int i = 1; r == 0 && i <= FLAT_FRAMES; i++)
		r = capture(s, s->exposure_s, i < FLAT_FRAMES ? use_flat : use_last_flat, err);
	if (r == 0)
		session_evidence(s->session, "bad_pixels",
				 json_integer(sensor_bad_pixel_count(s->sensor)));
	return conclude(s, r, err);
}
