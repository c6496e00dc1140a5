#include "core/image/mura.h"

#include "base/memory.h"
#include "core/image/blocks.h"
#include "core/image/claims.h"
#include "core/image/dome.h"
#include "core/image/look-alikes.h"
#include "core/image/retouch.h"
#include "core/image/sides.h"

#include <math.h>
#include <string.h>

/* Contrasts here are differences of logarithms, so 0.01 is 1 %. */
#define LEAST_PEAK 0.007 /* nobody sees less at any size: the limit of SEMI's formula is 0.72 % */
#define STRIP 6		 /* a picture that is more slender has too many places for a broad mark */
#define TRACK_LIMIT 6
#define TRIAL_LIMIT 240	    /* outlines in one pass */
#define PIXEL_LIMIT 1200000 /* a larger picture is binned */
#define SAMPLE_LIMIT 4096
/* Of a whole panel. */
#define RIM_MM 20.0 /* where LEDs have their hot spots */
#define LEAST_PANEL_SEMU 1.0
#define FALLOFF_MM 9.0 /* the widest fall along an edge */

struct search {
	struct setting setting;
	const struct cancel *cancel;
	struct claims *claims; /* of the pass in hand */
	unsigned *tried;       /* for each pixel, a bit for each scale */
	int trials;
	struct mura_result result;
};

double mura_semu(double contrast_pct, double area_mm2)
{
	return fabs(contrast_pct) / (1.97 / pow(area_mm2, 0.33) + 0.72);
}

/* The SEMU of the round mark that the noisiest band would show 99 times in 100. */
static double least_semu(const struct search *s, const struct scales *scales)
{
	double worst = 0;

	for (int i = 0; i < scales->count; i++) {
		const struct scale *scale = &scales->scale[i];
		double sigma_mm = scale->sigma * (1 << scale->level) * s->setting.mm_per_pixel;
		double peak = (SCALE_SIGNIFICANCE + 2.3) * scale->noise / SCALE_BLOB_GAIN;

		/* Within half of its peak, a Gaussian has a mean of 0.72 over 4.36 sigma^2. */
		worst = fmax(worst, mura_semu(72 * fmax(peak, s->setting.least_peak),
					      4.36 * sigma_mm * sigma_mm));
	}
	return worst;
}

static bool claim(struct search *s, const struct scales *scales, const struct outline *o)
{
	return claims_take(s->claims, scales, o, looks_harmless(&s->setting, o));
}

static bool must_end(struct search *s)
{
	s->result.crowded |= s->claims->count == MURA_LIMIT || s->trials++ == TRIAL_LIMIT;
	return s->result.crowded || (s->cancel && cancel_raised(s->cancel));
}

/* The outline of the long mark of which a blob's is only a piece, or NULL. */
static struct outline *whole_of(const struct scales *scales, const struct blob *blob,
				const struct outline *piece)
{
	cleanup(outline_free) struct outline *whole = NULL;
	int width = scales->levels[0]->width, beyond = 0;
	struct track track;

	if (!track_through(scales, blob, &track) || !(whole = outline_of_track(scales, &track)))
		return NULL;
	for (int i = 0; i < whole->count; i++) {
		int at = scales_picture_index(scales, whole->level, whole->members[i]);

		beyond += !outline_covers(piece, at % width >> piece->level,
					  at / width >> piece->level);
	}
	return beyond > whole->count / 6 && whole->peak > piece->peak / 2 ? take(whole) : NULL;
}

static bool claim_blob(struct search *s, const struct scales *scales)
{
	cleanup(blobs_free) struct blob *blobs =
		scales_find_blobs(scales, 0.2 * s->setting.least_peak);

	for (const struct blob *blob = blobs; blob->scale; blob++) {
		cleanup(outline_free) struct outline *outline = NULL;
		cleanup(outline_free) struct outline *whole = NULL;
		unsigned bit = 1u << (blob->scale - scales->scale);
		int level = blob->scale->level;

		if (s->tried[scales_picture_index(scales, level, blob->peak)] & bit ||
		    looks_like_point(scales, blob))
			continue;
		if (must_end(s))
			return false;
		outline = outline_new(scales, blob);
		for (int i = 0; i < blob->count; i++)
			s->tried[scales_picture_index(scales, level, blob->members[i])] |= bit;
		if (!outline || !looks_real(&s->setting, outline))
			continue;
		whole = whole_of(scales, blob, outline);
		if (claim(s, scales, whole && looks_real(&s->setting, whole) ? whole : outline))
			return true;
	}
	return false;
}

static bool claim_track(struct search *s, const struct scales *scales)
{
	cleanup(free) struct track *tracks = xcalloc(TRACK_LIMIT, sizeof(*tracks));
	/* A panel's marks under SEMU 1 are of no interest, and the others then make blobs. */
	int count = tracks_find(scales, s->claims->claimed,
				(float)s->setting.least_peak / (s->setting.panel ? 3 : 12), tracks,
				TRACK_LIMIT);

	for (int i = 0; i < count && !must_end(s); i++) {
		cleanup(outline_free) struct outline *outline =
			outline_of_track(scales, &tracks[i]);

		if (outline && looks_real(&s->setting, outline) && claim(s, scales, outline))
			return true;
	}
	return false;
}

/* Claims the strongest mark that is left, whose side lobes then vanish. False if there is none. */
static bool claim_next(struct search *s)
{
	double rim = fmin(RIM_MM / s->setting.mm_per_pixel,
			  fmin(s->setting.width, s->setting.height) / 10);
	cleanup(scales_free) struct scales *scales =
		scales_new(s->claims->rest, s->claims->claimed, s->setting.panel ? (int)rim : 0);

	s->result.least_semu = least_semu(s, scales);
	return claim_blob(s, scales) || (!must_end(s) && claim_track(s, scales));
}

static bool claim_broad(const struct setting *s, struct claims *claims, bool sides_left)
{
	/* A panel's corners would always make the best bell. */
	int rim = s->panel ? (int)fmin(s->width, s->height) / 10 : 0;
	struct box area = { rim, rim, s->width - rim, s->height - rim };
	struct broad broad;

	if (s->width > STRIP * s->height || s->height > STRIP * s->width ||
	    !broad_find(claims->rest, area, !s->panel, &broad) ||
	    !looks_like_broad_mura(s, &broad, sides_left))
		return false;
	claims_take_broad(claims, &broad);
	return true;
}

static double slow_spread(const struct plane *picture)
{
	cleanup(free) struct plane *cells =
		plane_bin(picture, (int)fmin(picture->width, picture->height) / 16);

	return values_spread(cells->values, plane_size(cells));
}

/* Takes out the light of the edges, a broad mark if there is one, and the shading. */
static void flatten(struct setting *s, struct claims *claims)
{
	/* Each would pass for a part of the other. A panel is sure to have edges. */
	bool has_broad = !s->panel && claim_broad(s, claims, true);
	struct surface shading;

	s->inner = sides_level(claims->rest, s->panel ? FALLOFF_MM / s->mm_per_pixel : INFINITY);
	if (!has_broad)
		claim_broad(s, claims, false);
	shading = surface_of_plane(claims->rest, SIDES_SHADING_DEGREE);
	surface_subtract(&shading, claims->rest);
	if (s->panel)
		s->waves = slow_spread(claims->rest);
}

/* Release what it returns with claims_free(). */
static struct claims *search_from(struct search *s, const struct claims *start)
{
	s->claims = claims_copy(start);
	s->tried = xcalloc(plane_size(start->rest), sizeof(*s->tried));
	s->trials = 0;
	while (claim_next(s))
		;
	free(take(s->tried));
	return take(s->claims);
}

/* `picture` is logarithmic. */
static void search_twice(struct search *s, const struct plane *picture)
{
	cleanup(claims_free) struct claims *start = claims_new(picture, s->setting.mm_per_pixel);
	cleanup(claims_free) struct claims *found = NULL;

	flatten(&s->setting, start);
	found = search_from(s, start);
	if (found->count > start->count && !s->result.crowded) {
		/* The marks bent the shading toward themselves. Without them it is truer. */
		struct surface shading = surface_of_plane(found->rest, SIDES_SHADING_DEGREE);

		surface_subtract(&shading, start->rest);
		claims_free(found);
		found = search_from(s, start);
	}
	for (int i = 0; i < found->count; i++)
		if (!found->hidden[i] && !looks_like_edge(&s->setting, &found->marks[i]))
			s->result.marks[s->result.count++] = found->marks[i];
}

/* Adds what another search has found, unless a mark that is about as strong has that place. */
static void add_places(struct mura_result *result, const struct mura *places, int count)
{
	for (const struct mura *place = places; place < places + count; place++) {
		bool known = false;

		for (const struct mura *m = result->marks; m < result->marks + result->count; m++)
			known |= box_holds(m->box, place->x, place->y) &&
				 m->contrast_pct / place->contrast_pct > 0.5;
		if (!known && result->count == MURA_LIMIT)
			result->crowded = true;
		else if (!known)
			result->marks[result->count++] = *place;
	}
}

/*
 * The dome's bounds hold for the panel's own light, since all of a model's may be too uneven. So
 * does the relief: where that falls steeply, panels differ most.
 */
static void search_panel(struct search *s, struct plane *picture, const struct plane *usual)
{
	struct mura blocks[BLOCK_LIMIT], departures[MURA_LIMIT];
	int block_count =
		blocks_take_out(picture, s->setting.mm_per_pixel, s->setting.least_peak, blocks);
	int departure_count = dome_find_departures(picture, s->setting.mm_per_pixel, departures);
	cleanup(free) struct plane *relief = plane_bin(picture, 2);
	struct surface dome = surface_of_plane(relief, 2);

	surface_subtract(&dome, relief);
	for (int i = 0; usual && i < plane_size(picture); i++)
		picture->values[i] -= usual->values[i];
	s->setting.relief = relief;
	search_twice(s, picture);
	s->setting.relief = NULL;
	add_places(&s->result, blocks, block_count);
	add_places(&s->result, departures, departure_count);
}

static int higher_semu_first(const void *a, const void *b)
{
	double first = ((const struct mura *)a)->semu, second = ((const struct mura *)b)->semu;

	return (first < second) - (first > second);
}

static float median_of(const struct plane *plane)
{
	float values[SAMPLE_LIMIT];

	for (uint32_t i = 0; i < SAMPLE_LIMIT; i++)
		values[i] = plane->values[(uint64_t)(i * 2654435769u) * plane_size(plane) >> 32];
	return values_median(values, SAMPLE_LIMIT);
}

/* Its outermost pixels are shaded by the bezel and blurred. */
static struct box panel_box(const struct plane *light)
{
	int margin = fmin(light->width, light->height) < MURA_LEAST_SIDE + 2 * MURA_BEZEL ?
			     0 :
			     MURA_BEZEL;

	return (struct box){ margin, margin, light->width - margin, light->height - margin };
}

static int find(const struct plane *light, const struct plane *usual, double mm_per_pixel,
		double step, bool panel, const struct cancel *cancel,
		struct mura_result *ret_result, struct error *err)
{
	float median = median_of(light), noise;
	struct box lit = panel ? panel_box(light) : retouch_lit_box(light, median);
	int width = lit.x_end - lit.x, height = lit.y_end - lit.y;
	int zoom = (int)ceil(sqrt(fabs((double)width * height) / PIXEL_LIMIT));
	struct search s = { { .mm_per_pixel = mm_per_pixel * zoom, .panel = panel }, cancel };
	double contour;
	cleanup(free) struct plane *picture = NULL;
	cleanup(free) struct plane *specks = NULL;

	if (!(median > 4 * step))
		return error_set(err, -EDOM, "the picture is too dark: it must show a lit area");
	if (!zoom || width < MURA_LEAST_SIDE * zoom || height < MURA_LEAST_SIDE * zoom)
		return error_set(err, -EDOM, "the lit area must be at least %d pixels each way",
				 MURA_LEAST_SIDE * (zoom ? zoom : 1));
	picture = plane_bin_box(light, lit, zoom);
	for (int i = 0; i < plane_size(picture); i++)
		picture->values[i] = logf(
			picture->values[i] > 0.02f * median ? picture->values[i] / median : 0.02f);
	s.setting.width = picture->width;
	s.setting.height = picture->height;
	noise = retouch_noise(picture);
	step /= median;
	contour = panel ? 0 : retouch_contour(picture, step);
	s.setting.step = step && noise < 2 * step && retouch_has_blocks(picture) ? step : contour;
	s.setting.least_peak = fmax(LEAST_PEAK, 1.1 * contour);
	s.setting.specks = specks = plane_copy(picture);
	retouch_specks(picture, fmax(noise, fmax(step / 2, 0.001)), !panel);
	for (int i = 0; i < plane_size(picture); i++)
		specks->values[i] -= picture->values[i];
	if (panel) {
		cleanup(free) struct plane *binned = usual ? plane_bin_box(usual, lit, zoom) : NULL;

		search_panel(&s, picture, binned);
	} else {
		retouch_stripes(picture, s.setting.stripes);
		search_twice(&s, picture);
	}
	if (cancel && cancel_raised(cancel))
		return error_set(err, -ECANCELED, "stopped");

	for (struct mura *mark = s.result.marks; mark < s.result.marks + s.result.count; mark++) {
		mark->semu = mura_semu(mark->contrast_pct, mark->area_mm2);
		mark->x = clamp_int(lit.x + mark->x * zoom + zoom / 2, 0, light->width - 1);
		mark->y = clamp_int(lit.y + mark->y * zoom + zoom / 2, 0, light->height - 1);
		mark->box = box_grow((struct box){ lit.x + mark->box.x * zoom,
						   lit.y + mark->box.y * zoom,
						   lit.x + mark->box.x_end * zoom,
						   lit.y + mark->box.y_end * zoom },
				     0, light->width, light->height);
	}
	qsort(s.result.marks, s.result.count, sizeof(struct mura), higher_semu_first);
	*ret_result = s.result;
	return 0;
}

int mura_find(const struct plane *light, double mm_per_pixel, double step,
	      const struct cancel *cancel, struct mura_result *ret_result, struct error *err)
{
	return find(light, NULL, mm_per_pixel, step, false, cancel, ret_result, err);
}

int mura_find_on_panel(const struct plane *light, const struct plane *usual, double mm_per_pixel,
		       const struct cancel *cancel, struct mura_result *ret_result,
		       struct error *err)
{
	int r = find(light, usual, mm_per_pixel, 0, true, cancel, ret_result, err);

	while (r == 0 && ret_result->count &&
	       ret_result->marks[ret_result->count - 1].semu < LEAST_PANEL_SEMU)
		ret_result->count--;
	return r;
}
