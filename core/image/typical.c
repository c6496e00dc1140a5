#include "core/image/typical.h"

#include "base/memory.h"

#include <math.h>

#define MARGIN 1.15 /* over the worst of the good panels, for those that have yet to come */
#define RIM_MARGIN 1.25
#define RIM_SEMU 4.0

/* What is found 99 times in 100 at a tolerance of 1. */
static const double least_sure_semu[BUMP_KINDS] = { 2, 2, 2, 2, [BUMP_VAST] = 3 };

struct typical {
	struct map_grid grid;
	struct bumps *bumps;
	struct backlight_maps maps;
	struct typical_figures figures;
};

struct typical *typical_new(const struct panel_size *panel, struct backlight_maps *maps,
			    const struct typical_figures *figures)
{
	struct typical *t = xcalloc(1, sizeof(*t));

	*t = (struct typical){ map_grid_of(panel), .maps = *maps, .figures = *figures };
	t->bumps = bumps_new(&t->grid);
	*maps = (struct backlight_maps){ 0 };
	return t;
}

void typical_free(struct typical *typical)
{
	if (!typical)
		return;
	bumps_free(typical->bumps);
	backlight_maps_done(&typical->maps);
	free(typical);
}

/* `left_out` may be -1. */
static struct plane *median_without(const struct backlight_maps *panels, int count,
				    enum mura_field field, int left_out)
{
	const struct plane *maps[TYPICAL_PANEL_LIMIT];
	int taken = 0;

	for (int i = 0; i < count; i++)
		if (i != left_out)
			maps[taken++] = panels[i].of[field];
	return backlight_map_median(maps, taken);
}

/* Each panel is held against the others, as the next one will be against them all. */
int typical_learn(const struct panel_size *panel, const struct backlight_maps *panels, int count,
		  const struct cancel *cancel, struct typical **ret_typical, struct error *err)
{
	cleanup(typical_free) struct typical *t =
		typical_new(panel, &(struct backlight_maps){ 0 }, &(struct typical_figures){ count });
	double worst[BUMP_KINDS] = { 0 };

	for (enum mura_field field = 0; field < MURA_FIELDS; field++) {
		t->maps.of[field] = median_without(panels, count, field, -1);
		for (int i = 0; count > 1 && i < count; i++) {
			cleanup(free) struct plane *others = median_without(panels, count, field, i);
			cleanup(free) struct plane *difference =
				backlight_map_difference(&t->grid, panels[i].of[field], others);

			if (cancel && cancel_raised(cancel))
				return error_set(err, -ECANCELED, "stopped");
			bumps_measure(t->bumps, difference, worst);
		}
	}
	for (int kind = 0; kind < BUMP_KINDS; kind++)
		t->figures.sure_semu[kind] =
			ceil(10 * least_sure_semu[kind] * fmax(MARGIN * worst[kind], 1)) / 10;
	*ret_typical = take(t);
	return 0;
}

const struct backlight_maps *typical_maps(const struct typical *typical)
{
	return &typical->maps;
}

const struct typical_figures *typical_figures(const struct typical *typical)
{
	return &typical->figures;
}

double typical_sure_semu(const struct typical_figures *figures)
{
	double most = 0;

	for (int kind = 0; kind < BUMP_VAST; kind++)
		most = fmax(most, figures->sure_semu[kind]);
	return most;
}

static bool has_enough(const struct typical *t)
{
	return t->figures.panels >= TYPICAL_SURE_PANELS;
}

/* Near an edge, that search may take for a mark what good panels differ by. */
static void doubt_rim(const struct typical *t, struct mura_result *result)
{
	double clear_semu = has_enough(t) ? RIM_MARGIN * typical_sure_semu(&t->figures) : RIM_SEMU;

	for (struct mura *m = result->marks; m < result->marks + result->count; m++)
		m->may_be_backlight = m->semu < clear_semu && bumps_is_in_rim(t->bumps, m->x, m->y);
}

static void add_bumps(const struct typical *t, enum mura_field field, const struct plane *bins,
		      struct mura_result *result)
{
	cleanup(free) struct plane *map = backlight_map_of(&t->grid, bins);
	cleanup(free) struct plane *difference = backlight_map_difference(&t->grid, map, t->maps.of[field]);
	double tolerances[BUMP_KINDS];
	int known = result->count;

	for (int kind = 0; kind < BUMP_KINDS; kind++)
		tolerances[kind] = t->figures.sure_semu[kind] / least_sure_semu[kind];
	result->count = bumps_find(t->bumps, difference, tolerances, result->marks, known);
	for (int i = known; i < result->count; i++)
		result->marks[i].may_be_backlight |= !has_enough(t);
}

int typical_find_mura(const struct typical *typical, enum mura_field field,
		      const struct plane *bins, const struct cancel *cancel,
		      struct mura_result *ret_result, struct error *err)
{
	cleanup(free) struct plane *usual = has_enough(typical) ? backlight_map_in_bins(
		&typical->grid, typical->maps.of[field], bins->width, bins->height) : NULL;
	int r = mura_find_on_panel(bins, usual, typical->grid.bin_mm, cancel, ret_result, err);

	if (r < 0)
		return r;
	doubt_rim(typical, ret_result);
	add_bumps(typical, field, bins, ret_result);
	return 0;
}
