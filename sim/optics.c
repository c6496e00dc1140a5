#include "sim/optics.h"

#include "base/clock.h"

#include <math.h>
#include <string.h>

/* A self test shows white, red, green, blue and black, each for this long. */
#define SELF_TEST_PATTERN_MS 1000
#define SIDE_LIGHT_CD_M2 1 /* that the panel's surface scatters */
#define EDGE_MM 10
#define SPOT_RADIUS_MM 5
#define BLEND_WIDTH 1.0 /* of the panel */
/* The share of a half cosine's length that lies between 10 and 90 %. */
#define HALF_COSINE_10_90 0.590334

static double point_mm(const struct panel *panel, int point, int axis)
{
	double size = panel->area_mm[axis], edge_mm = fmin(EDGE_MM, size / 2);

	return fmin(fmax(size * panel_quarters[point][axis] / 4, edge_mm), size - edge_mm);
}

/* Hardy's multiquadric. The last term is a constant. */
static double blend_term(const struct panel *panel, int term, const double mm[2])
{
	double sum = BLEND_WIDTH * BLEND_WIDTH;

	for (int axis = 0; term < PANEL_POINTS && axis < 2; axis++)
		sum += pow((mm[axis] - point_mm(panel, term, axis)) / panel->area_mm[axis], 2);
	return sqrt(sum);
}

void optics_smooth(struct panel *panel)
{
	enum {
		N = PANEL_POINTS + 1
	};
	double rows[N][N + 1] = { 0 };
	struct backlight design = backlight_design(panel->area_mm[0], panel->area_mm[1],
						   (uint64_t)(10 * panel->area_mm[0]));

	panel->backlight = backlight_panel(&design, panel->backlight_spread, panel->seed);
	for (int i = 0; i < PANEL_POINTS; i++) {
		const double mm[2] = { point_mm(panel, i, 0), point_mm(panel, i, 1) };

		for (int term = 0; term < N; term++)
			rows[i][term] = blend_term(panel, term, mm);
		rows[i][N] = panel->luminance_cd_m2[i] / backlight_rim(&design, mm[0], mm[1]);
		rows[PANEL_POINTS][i] = 1;
	}
	for (int pivot = 0; pivot < N; pivot++)
		for (int i = 0; i < N; i++) {
			double factor = rows[i][pivot] / rows[pivot][pivot];

			for (int term = 0; i != pivot && term <= N; term++)
				rows[i][term] -= factor * rows[pivot][term];
		}
	for (int i = 0; i < N; i++)
		panel->blend[i] = rows[i][N] / rows[i][i];
}

/* Exactly the given value near each point, and a smooth blend between them. */
static double white_cd_m2(const struct panel *panel, const double mm[2])
{
	double sum = 0, weights = 0;

	if (panel->grid.counts[0])
		return grid_at(&panel->grid, mm[0] / panel->area_mm[0], mm[1] / panel->area_mm[1]);
	if (isnormal(panel->blend[PANEL_POINTS])) {
		for (int term = 0; term <= PANEL_POINTS; term++)
			sum += panel->blend[term] * blend_term(panel, term, mm);
		return fmax(sum, 0);
	}
	for (int i = 0; i < PANEL_POINTS; i++) {
		double squared = 0;

		for (int axis = 0; axis < 2; axis++)
			squared += pow(mm[axis] - point_mm(panel, i, axis), 2);
		if (squared < 1)
			return panel->luminance_cd_m2[i];
		sum += panel->luminance_cd_m2[i] / squared;
		weights += 1 / squared;
	}
	return sum / weights;
}

static struct glow settled(const struct panel *panel, const struct picture *picture,
			   const double mm[2])
{
	static const double shares[3] = { 0.22, 0.66, 0.12 };
	double u = mm[0] / panel->area_mm[0], v = mm[1] / panel->area_mm[1], level = 0, gain = 1;
	double white = white_cd_m2(panel, mm), centre = panel->luminance_cd_m2[PANEL_POINTS / 2];
	const double *shape = picture->shape;
	int lit = 0, last = WHITE;

	if (panel->backlight.width_mm)
		white *= backlight_rim(&panel->backlight, mm[0], mm[1]);
	for (int i = 0; i < 3; i++) {
		level += shares[i] * pow(picture->rgb[i] / 255, panel->gamma);
		lit += picture->rgb[i] > 0;
		last = picture->rgb[i] > 0 ? i : last;
	}
	if (picture->kind == CHESS)
		level = ((int)(u * shape[0]) + (int)(v * shape[1])) % 2 == 0;
	if (picture->kind == GRID)
		level = 0;
	if (picture->kind == INVERSION)
		level /= 2;
	if (picture->kind == GRADIENT)
		level = pow(u, panel->gamma);
	/* Its lines darken a little of the probe's spot. */
	if (picture->kind == TARGET && (fabs(u - shape[0]) < 0.02 || fabs(v - shape[1]) < 0.02))
		gain = 0.85;
	if (picture->kind == WINDOW || picture->kind == WHITE_WINDOW) {
		bool in_columns = u >= shape[0] && u < shape[2],
		     in_rows = v >= shape[1] && v < shape[3];

		/* Crosstalk runs along the window's columns, and less along its rows. */
		if (in_columns && in_rows)
			level = picture->kind == WHITE_WINDOW;
		if (in_columns && in_rows && !lit)
			gain = panel->window_gain;
		gain -= in_columns == in_rows ?
				0 :
				panel->crosstalk_pct / 100 * (in_columns ? 1 : 0.5) *
					(picture->kind == WINDOW ? 1 : -1.5);
	}
	last = lit == 1 ? last : WHITE;
	return (struct glow){
		gain * white *
			(level + (1 - level) * (centre > 0 ? panel->black_cd_m2 / centre : 0)),
		panel->xy[last][0], panel->xy[last][1]
	};
}

static struct glow self_test(const struct slot *slot, int64_t at_ns)
{
	int turn =
		(int)((at_ns - slot->changed_ns[SIG_BIST]) / NS_PER_MS / SELF_TEST_PATTERN_MS % 5);
	struct picture picture = { SOLID };

	for (int i = 0; i < 3; i++)
		picture.rgb[i] = 255 * (turn == 0 || turn == i + 1);
	return settled(&slot->panel, &picture, slot->probe_mm);
}

bool optics_shows_picture(const struct slot *slot)
{
	return slot_backlight(slot) > 0 && slot->high[SIG_VIDEO] && slot_logic_is_up(slot) &&
	       slot_voltage_v(slot, VDD) >= slot->panel.least_vdd_v &&
	       slot_voltage_v(slot, VDD) <= slot->panel.most_vdd_v &&
	       (!slot->panel.makeup.has_vled ||
		slot_voltage_v(slot, VLED) >= slot->panel.least_vled_v);
}

bool optics_is_on_panel(const struct slot *slot)
{
	const double *mm = slot->probe_mm, *area = slot->panel.area_mm;

	return mm[0] >= 0 && mm[0] <= area[0] && mm[1] >= 0 && mm[1] <= area[1];
}

/* From 1 down to 0. */
static double coldness(const struct drift *drift, double lit_s)
{
	double elapsed = fmax(lit_s - drift->onset_s, 0) / drift->time_s;

	if (drift->shape == STEP)
		return elapsed <= 0;
	return drift->shape == LINEAR ? fmax(1 - elapsed, 0) : exp(-elapsed);
}

static bool is_drifting_at(const struct drift *drift, const double mm[2])
{
	return !drift->radius_mm ||
	       hypot(mm[0] - drift->at_mm[0], mm[1] - drift->at_mm[1]) <= drift->radius_mm;
}

double optics_white_cd_m2(const struct slot *slot, const double mm[2])
{
	const struct drift *drift = &slot->panel.drift;
	double cold = coldness(drift, clock_ms_since(slot->lit_ns) / 1000);

	return white_cd_m2(&slot->panel, mm) * (1 + cold * is_drifting_at(drift, mm) * drift->gain);
}

static bool is_grey(const struct picture *picture)
{
	return picture->kind == SOLID && picture->rgb[1] > 0 && picture->rgb[1] < 255;
}

static double edge_ms(const struct slot *slot, bool rising)
{
	const struct panel *panel = &slot->panel;

	if (panel->grey_edge_ms > 0 && (is_grey(&slot->picture) || is_grey(&slot->earlier_picture)))
		return panel->grey_edge_ms;
	return rising ? panel->rise_ms : panel->fall_ms;
}

static double mura_at_probe(const struct slot *slot)
{
	double px_per_mm = slot->pixels[0] / fmax(slot->panel.area_mm[0], 1);

	if (!slot->pixels[0])
		return 1;
	return flaws_mura_gain(&slot->panel.flaws, slot->pixels[0], slot->pixels[1],
			       slot->probe_mm[0] * px_per_mm, slot->probe_mm[1] * px_per_mm,
			       SPOT_RADIUS_MM * px_per_mm);
}

struct glow optics_at_probe(const struct slot *slot, int64_t at_ns)
{
	const struct panel *panel = &slot->panel;
	struct glow from, to;
	double stray_cd_m2 = slot->stray_light_cd_m2 + SIDE_LIGHT_CD_M2 * slot_side_light(slot);
	double length_ms, phase, cold;

	if (!optics_shows_picture(slot) || !optics_is_on_panel(slot))
		return (struct glow){ stray_cd_m2, 1 / 3.0, 1 / 3.0 };

	from = settled(panel, &slot->earlier_picture, slot->probe_mm);
	to = settled(panel, &slot->picture, slot->probe_mm);
	length_ms = edge_ms(slot, to.cd_m2 > from.cd_m2) / HALF_COSINE_10_90;
	phase = fmin(fmax((double)(at_ns - slot->picture_ns) / NS_PER_MS / length_ms, 0), 1);
	to.cd_m2 += (from.cd_m2 - to.cd_m2) * (1 + cos(M_PI * phase)) / 2;

	if (slot->high[SIG_BIST] && panel->has_self_test)
		to = self_test(slot, at_ns);
	to.cd_m2 *= slot_backlight(slot) * mura_at_probe(slot);
	cold = coldness(&panel->drift, clock_ms_since(slot->lit_ns) / 1000);
	cold *= is_drifting_at(&panel->drift, slot->probe_mm);
	to.cd_m2 *= 1 + cold * panel->drift.gain;
	to.x += cold * panel->drift.shift_xy;
	to.y += cold * panel->drift.shift_xy;
	to.cd_m2 += stray_cd_m2;
	return to;
}

struct glow optics_as_read(const struct slot *slot)
{
	struct glow glow = optics_at_probe(slot, clock_now_ns());
	double true_xyz[3] = { glow.x, glow.y, 1 - glow.x - glow.y }, seen[3] = { 0 }, sum = 0;

	for (int row = 0; row < 3; row++) {
		for (int column = 0; column < 3; column++)
			seen[row] += slot->probe_matrix[3 * row + column] * true_xyz[column];
		sum += seen[row];
	}
	return (struct glow){ glow.cd_m2 * seen[1] / glow.y * slot_noise(slot, 0.001),
			      seen[0] / sum * slot_noise(slot, 0.0005),
			      seen[1] / sum * slot_noise(slot, 0.0005) };
}
