#include "inspect/camera/trust.h"

#include "base/json.h"
#include "base/memory.h"
#include "core/image/registration.h"
#include "db/cameras.h"

#include <limits.h>
#include <sys/stat.h>
#include <time.h>

#define DRAW_TRIES 64
/* The search compares each cell with those up to this far from it, and a little more. */
#define REACH_PX 8

const struct trial_demand trial_demands[TRIAL_KINDS] = {
	[TRIAL_DARK_DOTS] = { "dark_dots", 0.4, 0.8, 1, 0.99, 34 },
	[TRIAL_BRIGHT_DOTS] = { "bright_dots", 0.15, 0.5, 1, 0.99, 34 },
	[TRIAL_LINES] = { "lines", 0.02, 0.15, 1, 0.95, 15 },
	[TRIAL_MURA] = { "mura", 1, 2, 4, 0.95, 20 },
	[TRIAL_HIDDEN_MURA] = { "hidden_mura", 1, 2, 4, 0.95, 20 },
};

struct trial_demand camera_demand(enum trial_kind kind, double sure_semu)
{
	struct trial_demand demand = trial_demands[kind];

	if (kind == TRIAL_HIDDEN_MURA)
		demand.least = fmax(demand.least, sure_semu);
	return demand;
}

const char *camera_gap(const struct bench_slot *bench, const struct recipe *recipe)
{
	double width = recipe->width_px, height = recipe->height_px;
	const struct frame_format *format;

	if (!bench->camera)
		return "the slot has no camera";
	format = &bench->camera->format;
	if (width < REGISTRATION_LEAST_WIDTH || height < REGISTRATION_LEAST_HEIGHT)
		return "the panel has too few pixels for the camera's patterns";
	if (fmax(format->width, format->height) < REGISTRATION_LEAST_SCALE * fmax(width, height) ||
	    fmin(format->width, format->height) < REGISTRATION_LEAST_SCALE * fmin(width, height))
		return "the camera has too few pixels for this panel";
	return NULL;
}

json_t *camera_flat_time(const struct camera *camera)
{
	struct stat file;
	struct tm utc;
	char text[32];

	if (!camera->flat_file || stat(camera->flat_file, &file) < 0 ||
	    !gmtime_r(&file.st_mtime, &utc) || !strftime(text, sizeof(text), "%FT%T", &utc))
		return json_null();
	return json_sprintf("%s.%03ldZ", text, file.st_mtim.tv_nsec / 1000000);
}

json_t *camera_setup(const struct camera *camera)
{
	const struct frame_format *f = &camera->format;
	struct instrument_info info;

	instrument_describe(camera->instrument, &info);
	return json_pack("{ss ss ss si si sb si si so}", "instrument", info.name, "profile",
			 info.profile, "serial", info.serial, "width_px", f->width, "height_px",
			 f->height, "color", f->mosaic != MOSAIC_MONO, "bits", f->bits,
			 "black_level", f->black_level, "flat_at", camera_flat_time(camera));
}

struct panel_size camera_panel_size(const struct recipe *recipe)
{
	return (struct panel_size){ recipe->width_px, recipe->height_px,
				    recipe->method.points.width_mm / recipe->width_px };
}

json_t *camera_panel(const struct recipe *recipe)
{
	return json_pack("{s[ii] s[ii]}", "pixels", recipe->width_px, recipe->height_px, "area_mm",
			 (int)lround(recipe->method.points.width_mm),
			 (int)lround(recipe->method.points.height_mm));
}

static json_t *lapse(const char *word, json_t *why)
{
	return json_pack("{sb ss? so?}", "in_force", !word, "lapse", word, "why", why);
}

static json_t *find_lapse(const json_t *row, const json_t *setup, const struct catalog *catalog)
{
	const json_t *trials = json_object_get(row, "trials");
	cleanup(json_decref) json_t *panel = NULL;
	const struct recipe *recipe;

	if (catalog_find(catalog, member_text(row, "recipe"), &recipe, &(struct error){ 0 }) == 0)
		panel = camera_panel(recipe);
	if (json_is_string(json_object_get(row, "void_reason")))
		return lapse("withdrawn",
			     json_sprintf("it was withdrawn: %s", member_text(row, "void_reason")));
	if (!member_flag(row, "qualified"))
		return lapse("failed", json_string("it failed its trials"));
	/* The backup would not know if it had been withdrawn, or had failed, since. */
	if (member_flag(row, "restored"))
		return lapse("restored", json_string("a backup has been restored since"));
	if (!json_equal(setup, json_object_get(trials, "setup")))
		return lapse("setup", json_string("it was qualified in another set-up"));
	if (!json_equal(panel, json_object_get(trials, "panel")))
		return lapse("panel",
			     json_string("the recipe's pixels or active area have changed"));
	return lapse(NULL, NULL);
}

int camera_list_qualifications(struct store *store, const struct bench_slot *bench,
			       const struct catalog *catalog, const char *recipe, bool simulated,
			       json_t **ret_rows, struct error *err)
{
	cleanup(json_decref) json_t *setup = camera_setup(bench->camera);
	int r = cameras_qualifications(store, bench->number, recipe, simulated, ret_rows, err);

	if (r < 0)
		return r;
	list_foreach(*ret_rows, row) {
		json_object_update_new(row, find_lapse(row, setup, catalog));
		json_object_del(row, "restored");
	}
	return 0;
}

static bool is_row(struct box box)
{
	return box.x_end - box.x > box.y_end - box.y;
}

/* Dots do not hide lines or mura, nor mura dots or lines, nor a line one that crosses it. */
static bool clashes(enum trial_kind kind, const struct pattern_shape *shape,
		    const struct finding *f)
{
	bool is_line = f->kind == FINDING_BRIGHT_LINE || f->kind == FINDING_DARK_LINE;
	bool is_area = f->kind == FINDING_MURA || f->kind == FINDING_LEAKAGE;
	struct box box = trial_shape_box(shape, 1);
	int own_px = (int)fmin(f->box.x_end - f->box.x, f->box.y_end - f->box.y);

	if (shape->soft)
		return (is_area || is_line) && boxes_meet(trial_shape_box(shape, is_area ? 3 : 1),
							  f->box, is_area ? own_px / 2 : 0);
	if (kind == TRIAL_LINES)
		return is_line && is_row(box) == is_row(f->box) &&
		       boxes_meet(box, f->box, REACH_PX);
	return !is_area && boxes_meet(box, f->box, REACH_PX);
}

bool camera_draw_trial(const struct recipe *recipe, const struct findings *own, uint64_t seed,
		       enum trial_kind kind, double least, double most, struct trial *ret_trial)
{
	struct panel_size panel = camera_panel_size(recipe);
	int fewest = INT_MAX;

	for (int attempt = 0; fewest && attempt < DRAW_TRIES; attempt++) {
		struct trial trial =
			trial_draw(kind, &panel, seed * DRAW_TRIES + attempt, least, most);
		int count = 0;

		for (int i = 0; i < trial.pattern.shape_count; i++)
			for (int k = 0; k < own->count; k++)
				count += clashes(kind, &trial.pattern.shapes[i], &own->list[k]);
		if (count < fewest) {
			fewest = count;
			*ret_trial = trial;
		}
	}
	return !fewest;
}
