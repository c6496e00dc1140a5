#include "core/image/typical.h"

#include "base/memory.h"

#include <math.h>

/* Over the worst of the good panels, for those that have yet to come. */
#define MARGIN(panels) (1 + 2.0 / (panels))
#define FAR 100000 /* in bins: beyond any panel */
#define BROAD_MM2 600.0
#define CORNER_PCT 8.0
#define RIM_MARGIN 1.25 /* over what it is sure of */
#define RIM_SEMU 4.0	/* in its place, with few panels */

/* What is nearly always found at a tolerance of 1. */
static const double least_sure_semu[BUMP_KINDS] = { 2.2, 2, 2, 2, 3 };
/* Of the first search's marks: inside, near one edge, and in a corner. */
static const double least_semu_by_edges[] = { 1.25, 1.35, 1.9 };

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

static double highest_sure(const double tolerances[BUMP_KINDS])
{
	struct typical_figures figures;

	for (int kind = 0; kind < BUMP_KINDS; kind++)
		figures.sure_semu[kind] = least_sure_semu[kind] * tolerances[kind];
	return typical_sure_semu(&figures);
}

/* Each panel is held against the others, as the next one will be against them all. */
int typical_learn(const struct panel_size *panel, const struct backlight_maps *panels, int count,
		  const struct cancel *cancel, struct typical **ret_typical, struct error *err)
{
	cleanup(typical_free) struct typical *t = typical_new(panel, &(struct backlight_maps){ 0 },
							      &(struct typical_figures){ count });
	double worst[BUMP_KINDS] = { 0 };

	for (enum mura_field field = 0; field < MURA_FIELDS; field++) {
		t->maps.of[field] = median_without(panels, count, field, -1);
		for (int i = 0; count >= TYPICAL_SURE_PANELS && i < count; i++) {
			cleanup(free) struct plane *others =
				median_without(panels, count, field, i);
			cleanup(free) struct plane *difference =
				backlight_map_difference(&t->grid, panels[i].of[field], others);
			double before = highest_sure(worst);

			if (cancel && cancel_raised(cancel))
				return error_set(err, -ECANCELED, "stopped");
			bumps_measure(t->bumps, difference, worst);
			if (highest_sure(worst) > before)
				t->figures.oddest = i;
		}
	}
	for (int kind = 0; kind < BUMP_KINDS; kind++)
		t->figures.sure_semu[kind] =
			ceil(10 * least_sure_semu[kind] * fmax(MARGIN(count) * worst[kind], 1)) /
			10;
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

static bool fills_corner(const struct typical *t, struct box box)
{
	struct box inner = t->grid.bins;
	int slack = t->grid.cell_side;

	return (box.x <= inner.x + slack) != (box.x_end >= inner.x_end - slack) &&
	       (box.y <= inner.y + slack) != (box.y_end >= inner.y_end - slack);
}

/*
 * The first search may take for a mark what good panels differ by, and most of all in a corner.
 * Such marks are left to the bumps, which allow for that. Broad ones, and those near an edge, are
 * in doubt unless they are strong.
 */
static void sift(const struct typical *t, struct mura_result *result)
{
	double clear_semu = has_enough(t) ? RIM_MARGIN * typical_sure_semu(&t->figures) : RIM_SEMU;
	int kept = 0;

	for (struct mura *m = result->marks; m < result->marks + result->count; m++) {
		int edges = bumps_edges_near(t->bumps, m->x, m->y);

		m->may_be_backlight = (edges || m->area_mm2 > BROAD_MM2) && m->semu < clear_semu;
		if (m->semu >= least_semu_by_edges[edges] &&
		    !(edges && fills_corner(t, m->box) && fabs(m->contrast_pct) < CORNER_PCT))
			result->marks[kept++] = *m;
	}
	result->count = kept;
}

static bool lies_across(struct box box)
{
	return box.x_end - box.x > box.y_end - box.y;
}

/* Empty, unless the bump is a band that runs along an edge. */
static struct box zone_of_band(const struct typical *t, const struct mura *bump)
{
	struct box box = bump->box, all = t->grid.bins;
	int reach = 2 * (lies_across(box) ? box.y_end - box.y : box.x_end - box.x);

	if (lies_across(box) && box.x_end - box.x >= all.x_end - all.x) {
		if (bumps_edges_near(t->bumps, bump->x, box.y))
			return (struct box){ 0, 0, FAR, box.y_end + reach };
		if (bumps_edges_near(t->bumps, bump->x, box.y_end))
			return (struct box){ 0, box.y - reach, FAR, FAR };
	} else if (!lies_across(box) && box.y_end - box.y >= all.y_end - all.y) {
		if (bumps_edges_near(t->bumps, box.x, bump->y))
			return (struct box){ 0, 0, box.x_end + reach, FAR };
		if (bumps_edges_near(t->bumps, box.x_end, bump->y))
			return (struct box){ box.x - reach, 0, FAR, FAR };
	}
	return (struct box){ 0 };
}

/*
 * The first search takes a part of such a band for the fall of the edge, and lists what is left
 * over, even with the wrong sign. The band takes the place of all that, unless it is itself only
 * the flank of something larger.
 */
static void put_band(const struct mura *band, struct box zone, struct mura_result *result)
{
	double least_pct = 0.8 * fabs(band->contrast_pct);
	int kept = 0;

	for (const struct mura *m = result->marks; m < result->marks + result->count; m++)
		if (boxes_meet(m->box, zone, 0) && m->area_mm2 > 2 * band->area_mm2 &&
		    fabs(m->contrast_pct) > least_pct)
			return;
	for (const struct mura *m = result->marks; m < result->marks + result->count; m++) {
		double across = m->box.x_end - m->box.x, down = m->box.y_end - m->box.y;
		double stretch = lies_across(band->box) ? across / down : down / across;

		if (!box_holds(zone, m->x, m->y) ||
		    (stretch < 3 && fabs(m->contrast_pct) > least_pct))
			result->marks[kept++] = *m;
	}
	result->count = kept;
	if (kept < MURA_LIMIT)
		result->marks[result->count++] = *band;
}

static void add_bumps(const struct typical *t, enum mura_field field, const struct plane *bins,
		      struct mura_result *result)
{
	cleanup(free) struct plane *map = backlight_map_of(&t->grid, bins);
	cleanup(free) struct plane *difference =
		backlight_map_difference(&t->grid, map, t->maps.of[field]);
	struct bump_limits limits = { .all_doubtful = !has_enough(t) };
	struct mura bumps[MURA_LIMIT];
	int count;

	for (int kind = 0; kind < BUMP_KINDS; kind++)
		limits.tolerances[kind] = t->figures.sure_semu[kind] / least_sure_semu[kind];
	count = bumps_find(t->bumps, difference, &limits, bumps, 0);
	for (int i = 0; i < count; i++)
		if (zone_of_band(t, &bumps[i]).x_end)
			put_band(&bumps[i], zone_of_band(t, &bumps[i]), result);
	if (count)
		result->count =
			bumps_find(t->bumps, difference, &limits, result->marks, result->count);
}

int typical_find_mura(const struct typical *typical, enum mura_field field,
		      const struct plane *bins, const struct cancel *cancel,
		      struct mura_result *ret_result, struct error *err)
{
	cleanup(free) struct plane *usual =
		has_enough(typical) ? backlight_map_in_bins(&typical->grid, typical->maps.of[field],
							    bins->width, bins->height) :
				      NULL;
	int r = mura_find_on_panel(bins, usual, typical->grid.bin_mm, cancel, ret_result, err);

	if (r < 0)
		return r;
	sift(typical, ret_result);
	add_bumps(typical, field, bins, ret_result);
	return 0;
}
