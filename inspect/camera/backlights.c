#include "inspect/camera/backlights.h"

#include "base/json.h"
#include "base/memory.h"
#include "db/cameras.h"
#include "inspect/camera/trust.h"

static const char *const own_names[MURA_FIELDS] = { "backlight-grey", "backlight-white" };
static const char *const typical_names[MURA_FIELDS] = { "typical-grey", "typical-white" };

/* The shooter's thread has all of it during a job, and only reads what is fixed of the session. */
struct backlights {
	struct session *session;
	struct shooter *shooter;
	struct album *album;
	int64_t qualified_by;
	struct panel_size panel;
	json_t *filter; /* for cameras_good_panels() */
	struct typical_figures figures;
	struct typical *typical;
	struct error lost; /* why the qualification's cannot be read */

	int count; /* of the good panels */
	int64_t runs[TYPICAL_PANEL_LIMIT];
	struct backlight_maps maps[TYPICAL_PANEL_LIMIT];

	const struct backlight_maps *own; /* the survey's; NULL if they are not to be learned */
	int64_t own_run;
	struct {
		uint8_t *bytes;
		size_t size;
	} files[MURA_FIELDS];
};

/* Maps can be compared only if all of this is the same. */
static json_t *conditions_of(const struct session *session)
{
	return json_pack("{so so}", "setup", camera_setup(session->bench->camera), "panel",
			 camera_panel(session->recipe));
}

struct backlights *backlights_new(struct session *session, struct shooter *shooter,
				  struct album *album)
{
	struct backlights *b = xcalloc(1, sizeof(*b));

	b->session = session;
	b->shooter = shooter;
	b->album = album;
	b->panel = camera_panel_size(session->recipe);
	return b;
}

void backlights_free(struct backlights *b)
{
	for (int i = 0; i < TYPICAL_PANEL_LIMIT; i++)
		backlight_maps_done(&b->maps[i]);
	for (int i = 0; i < MURA_FIELDS; i++)
		free(b->files[i].bytes);
	typical_free(b->typical);
	json_decref(b->filter);
	free(b);
}

void backlights_take_figures(struct backlights *b, const json_t *trials)
{
	const json_t *learned = json_object_get(trials, "backlight");

	b->figures.panels = (int)json_array_size(json_object_get(learned, "runs"));
	for (int kind = 0; kind < BUMP_KINDS; kind++)
		b->figures.sure_semu[kind] =
			member_number(json_object_get(learned, "sure_semu"), bump_kind_names[kind]);
}

static int read_maps(const struct backlights *b, int64_t run, const char *const *names,
		     struct backlight_maps *ret_maps, struct error *err)
{
	struct map_grid grid = map_grid_of(&b->panel);
	int r = 0;

	for (int i = 0; r == 0 && i < MURA_FIELDS; i++) {
		cleanup(free) char *bytes = NULL;
		size_t size;

		r = cameras_picture(b->session->store, run, names[i], &bytes, &size, err);
		if (r < 0)
			break;
		r = backlight_map_read(&grid, bytes, size, &ret_maps->of[i], err);
		if (r < 0)
			error_prepend(err, "run %lld's picture %s", (long long)run, names[i]);
	}
	if (r < 0)
		backlight_maps_done(ret_maps);
	return r;
}

static bool is_lost(int r)
{
	return r == -ENOENT || r == -EBADMSG;
}

static int read_typical(void *context, struct error *err)
{
	struct backlights *b = context;
	struct backlight_maps maps = { 0 };
	int r = read_maps(b, b->qualified_by, typical_names, &maps, err);

	if (r == 0)
		b->typical = typical_new(&b->panel, &maps, &b->figures);
	if (!is_lost(r))
		return r;
	b->lost = *err;
	return 0;
}

static int learn(struct backlights *b, struct error *err)
{
	typical_free(take(b->typical));
	return typical_learn(&b->panel, b->maps, b->count, b->session->cancel, &b->typical, err);
}

/* One whose maps have just been pruned, or are damaged, is passed over. */
static int read_good_panels(void *context, struct error *err)
{
	struct backlights *b = context;
	cleanup(json_decref) json_t *rows = NULL;
	int r = cameras_good_panels(b->session->store, b->filter, &rows, err);

	if (r < 0)
		return r;
	list_foreach(rows, row) {
		b->runs[b->count] = member_integer(row, "run");
		r = read_maps(b, b->runs[b->count], own_names, &b->maps[b->count], err);
		if (r < 0 && !is_lost(r))
			return r;
		b->count += r == 0;
	}
	return b->count < TYPICAL_SURE_PANELS ? 0 : learn(b, err);
}

static int work(struct backlights *b, shooter_job *job, struct error *err)
{
	int r = shooter_work(b->shooter, job, b, err);

	if (r == 0)
		shooter_set_typical(b->shooter, b->typical);
	return r;
}

static int recall_typical(struct backlights *b, struct error *err)
{
	int r = work(b, read_typical, err);

	if (r < 0 || b->typical)
		return r;
	*err = b->lost;
	return 1;
}

int backlights_recall(struct backlights *b, int64_t qualified_by, struct error *err)
{
	const struct session *session = b->session;

	b->qualified_by = qualified_by;
	if (session->purpose == PURPOSE_INSPECTION)
		return qualified_by && b->figures.panels ? recall_typical(b, err) : 0;
	b->filter = json_pack("{si ss sb ss so si}", "slot", session->bench->number, "recipe",
			      session->recipe->name, "simulated",
			      station_is_simulated(session->settings, session->bench->instruments),
			      "label", session->label.canonical, "conditions",
			      conditions_of(session), "limit", TYPICAL_PANEL_LIMIT - 1);
	return work(b, read_good_panels, err);
}

static int write_maps(struct backlights *b, const struct backlight_maps *maps, struct error *err)
{
	int r = 0;

	for (int i = 0; r == 0 && i < MURA_FIELDS; i++)
		r = backlight_map_write(maps->of[i], &b->files[i].bytes, &b->files[i].size, err);
	return r;
}

static int write_own(void *context, struct error *err)
{
	struct backlights *b = context;

	return write_maps(b, b->own, err);
}

static int learn_and_write(void *context, struct error *err)
{
	struct backlights *b = context;
	int r;

	if (b->own) {
		for (int i = 0; i < MURA_FIELDS; i++)
			b->maps[b->count].of[i] = plane_copy(b->own->of[i]);
		b->runs[b->count++] = b->own_run;
	}
	r = learn(b, err);
	return r < 0 ? r : write_maps(b, typical_maps(b->typical), err);
}

/* Fails with -ENOSPC, and leaves the run going, if its evidence has no room for them. */
static int add_maps(struct backlights *b, shooter_job *job, const char *const *names,
		    struct error *err)
{
	int r = work(b, job, err);

	if (r < 0)
		return r;
	if (!album_has_room(b->album, b->files[FIELD_GREY].size + b->files[FIELD_WHITE].size))
		return error_set(err, -ENOSPC,
				 "the maps of the backlight do not fit in the evidence");
	for (int i = 0; i < MURA_FIELDS; i++)
		album_add(b->album, b->session->record, names[i], take(b->files[i].bytes),
			  b->files[i].size);
	return 0;
}

int backlights_learn(struct backlights *b, bool from_own, struct error *err)
{
	json_t *runs, *sure;
	int r = 0;

	b->own = from_own ? image_survey_backlight(shooter_survey(b->shooter)) : NULL;
	b->own_run = record_id(b->session->record);
	if (from_own || b->count)
		r = add_maps(b, learn_and_write, typical_names, err);
	if (r < 0)
		return r == -ENOSPC ? session_fail(b->session, CAUSE_CAMERA, err) : r;
	runs = json_array();
	sure = json_object();
	for (int i = 0; i < b->count; i++)
		json_array_append_new(runs, json_integer(b->runs[i]));
	for (int kind = 0; b->typical && kind < BUMP_KINDS; kind++)
		json_object_set_new(sure, bump_kind_names[kind],
				    record_number(typical_figures(b->typical)->sure_semu[kind]));
	session_evidence(
		b->session, "backlight",
		json_pack("{so so* sb so sb}", "runs", runs, "least_typical_run",
			  b->count >= TYPICAL_SURE_PANELS ?
				  json_integer(b->runs[typical_figures(b->typical)->oddest]) :
				  NULL,
			  "enough_runs", b->count >= TYPICAL_SURE_PANELS, "sure_semu", sure,
			  "clears_mura", backlights_sure_semu(b) <= BACKLIGHTS_CLEARING_SEMU));
	return 0;
}

int backlights_keep(struct backlights *b, struct error *err)
{
	int r;

	b->own = image_survey_backlight(shooter_survey(b->shooter));
	r = add_maps(b, write_own, own_names, err);
	if (r == 0)
		session_evidence(b->session, "backlight", conditions_of(b->session));
	return r == -ENOSPC ? 0 : r;
}

double backlights_sure_semu(const struct backlights *b)
{
	return b->typical ? typical_sure_semu(typical_figures(b->typical)) : INFINITY;
}
