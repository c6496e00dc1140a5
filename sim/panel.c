#include "sim/panel.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

#define CENTRE 6
#define MODEL_LIMIT 32
/* Cold LEDs are this much brighter, and settle with this time constant. */
#define COLD_GAIN 0.04
#define WARMING_S 240

enum sample {
	GOOD,
	DIM,
	DARK_CORNER,
	TINTED,
	HIGH_INRUSH,
	SHORTED,
	WRONG_REVISION,
	CORRUPT,
	NOTHING,
	BRIGHT_DOTS,
	BLEMISHED,
	DUSTY
};

const char *const sample_names[] = { "good",
				     "dim",
				     "dark-corner",
				     "tinted",
				     "high-inrush",
				     "shorted-rail",
				     "wrong-revision",
				     "corrupt-edid",
				     "nothing-seated",
				     "bright-dots",
				     "blemished",
				     "dusty",
				     NULL };
static const char *const hue_names[] = { "red",	  "green",	"blue", "white",
					 "black", "chessboard", NULL };

const int panel_quarters[PANEL_POINTS][2] = { { 0, 0 }, { 2, 0 }, { 4, 0 }, { 1, 1 }, { 3, 1 },
					      { 0, 2 }, { 2, 2 }, { 4, 2 }, { 1, 3 }, { 3, 3 },
					      { 0, 4 }, { 2, 4 }, { 4, 4 } };

const char *const rail_names[] = { "vdd", "vled", NULL };
const char *const rating_names[] = { "vdd_v",	  "vled_v",  "pwm_hz", "duty_pct",
				     "clock_mhz", "h_total", "v_total" };
const char *const gap_names[] = { "vdd_rise",
				  "vdd_to_video",
				  "video_to_backlight",
				  "vled_to_pwm",
				  "pwm_to_enable",
				  "disable_to_pwm_off",
				  "pwm_off_to_vled_off",
				  "backlight_to_video_off",
				  "video_off_to_vdd_off",
				  "vdd_off",
				  "vdd_hold" };

static void read_numbers(struct node node, double *numbers, size_t count, double most)
{
	for (size_t i = 0; node.json && i < node_count(node, count, count); i++)
		numbers[i] = node_number(node_at(node, i), 0, most);
}

static struct range read_range(struct node node)
{
	return (struct range){ node_number_or(node_at(node, 0), 0, 0, 1e6),
			       node_number_or(node_at(node, 1), INFINITY, 0, 1e6) };
}

static void read_edid(struct node node, struct panel *panel)
{
	const char *hex = node_string(node);

	for (panel->edid_size = 0; *(hex += strspn(hex, " \t\r\n")); hex += 2) {
		if (text_hex_byte(hex) < 0 || panel->edid_size == PANEL_EDID_LIMIT)
			break;
		panel->edid[panel->edid_size++] = text_hex_byte(hex);
	}
	if (*hex || panel->edid_size % 128)
		node_problem(node, "must be the hex of 1 to 8 blocks of 128 bytes");
}

static void read_luminances(struct node node, struct panel *panel)
{
	struct node list = node_get(node, "luminance_cd_m2");

	if (list.json)
		panel->grid = (struct grid){ 0 };
	if (!json_is_array(json_array_get(list.json, 0))) {
		read_numbers(list, panel->luminance_cd_m2, PANEL_POINTS, 1e5);
		return;
	}
	grid_read(list, node_get(node, "luminance_inset"), &panel->grid);
	for (int i = 0; i < PANEL_POINTS; i++)
		panel->luminance_cd_m2[i] = grid_at(&panel->grid, panel_quarters[i][0] / 4.0,
						    panel_quarters[i][1] / 4.0);
}

static void read_pattern_currents(struct node node, struct panel *panel)
{
	struct node currents = node_get(node, "pattern_idd_a");

	if (node_get(node, "idd_a").json || node_get(node, "worst_pattern").json)
		memset(panel->pattern_idd_a, 0, sizeof(panel->pattern_idd_a));
	for (int hue = 0; currents.json && hue < HUES; hue++)
		panel->pattern_idd_a[hue] = node_number_or(node_get(currents, hue_names[hue]),
							   panel->pattern_idd_a[hue], 0, 100);
}

/* Changes only what the object mentions. */
static void read_traits(struct node node, struct panel *panel)
{
	const struct {
		const char *key;
		double *value;
	} traits[] = {
		{ "black_cd_m2", &panel->black_cd_m2 },
		{ "idd_a", &panel->idd_a },
		{ "inrush_a", &panel->inrush_a },
		{ "ripple_mv", &panel->ripple_mv },
		{ "led_w", &panel->led_w },
		{ "rise_ms", &panel->rise_ms },
		{ "fall_ms", &panel->fall_ms },
		{ "crosstalk_pct", &panel->crosstalk_pct },
		{ "hpd_ms", &panel->hpd_ms },
		{ "cold_hpd_ms", &panel->cold_hpd_ms },
		{ "least_vdd_v", &panel->least_vdd_v },
		{ "most_vdd_v", &panel->most_vdd_v },
		{ "least_vled_v", &panel->least_vled_v },
		{ "backlight_spread", &panel->backlight_spread },
		{ "gamma", &panel->gamma },
		{ "grey_edge_ms", &panel->grey_edge_ms },
		{ "window_gain", &panel->window_gain },
	};
	struct node xy = node_get(node, "xy");

	for (size_t i = 0; i < ARRAY_SIZE(traits); i++)
		*traits[i].value =
			node_number_or(node_get(node, traits[i].key), *traits[i].value, 0, 1e4);
	read_luminances(node, panel);
	read_pattern_currents(node, panel);
	for (int hue = RED; xy.json && hue <= WHITE; hue++)
		read_numbers(node_get(xy, hue_names[hue]), panel->xy[hue], 2, 1);
	blemishes_read(node, &panel->blemishes);
	panel->dims = node_bool_or(node_get(node, "dims"), panel->dims);
	panel->has_self_test = node_bool_or(node_get(node, "self_test"), panel->has_self_test);
	makeup_read(node, &panel->makeup);
	panel->edp = panel->makeup.format.connector == CONNECTOR_EDP;
	panel->worst_pattern =
		node_choice_or(node_get(node, "worst_pattern"), panel->worst_pattern, hue_names);
	panel->shorted = node_choice_or(node_get(node, "short"), panel->shorted, rail_names);
}

void panel_read_drift(struct node node, struct drift *drift)
{
	static const char *const shapes[] = { "exponential", "linear", "step", NULL };

	if (!node.json)
		return;
	drift->shape = node_choice_or(node_get(node, "shape"), EXPONENTIAL, shapes);
	drift->gain = node_number_or(node_get(node, "luminance_pct"), 0, -90, 900) / 100;
	drift->shift_xy = node_number_or(node_get(node, "xy"), 0, -0.1, 0.1);
	drift->onset_s = node_number_or(node_get(node, "onset_s"), 0, 0, 1e5);
	drift->time_s = node_number_or(node_get(node, "time_s"), WARMING_S, 0.001, 1e5);
	drift->at_mm[0] = node_number_or(node_get(node, "x_mm"), 0, 0, 1000);
	drift->at_mm[1] = node_number_or(node_get(node, "y_mm"), 0, 0, 1000);
	drift->radius_mm = node_number_or(node_get(node, "radius_mm"), 0, 0, 1000);
}

static void spoil(struct panel *panel, enum sample sample)
{
	/* The last character of the model's name, in the third or fourth descriptor. */
	size_t revision_at = panel->edid[0x6f] == 0xfe ? 0x7b : 0x6b;

	for (int i = 0; sample == DIM && i < PANEL_POINTS; i++)
		panel->luminance_cd_m2[i] *= 0.7;
	if (sample == DARK_CORNER)
		panel->luminance_cd_m2[PANEL_POINTS - 1] *= 0.55;
	for (size_t y = 0; y < panel->grid.counts[1]; y++)
		for (size_t x = 0; x < panel->grid.counts[0]; x++)
			panel->grid.cd_m2[y][x] *= sample == DIM ? 0.7 : 1;
	if (sample == DARK_CORNER && panel->grid.counts[0] && panel->grid.counts[1])
		panel->grid.cd_m2[panel->grid.counts[1] - 1][panel->grid.counts[0] - 1] *= 0.55;
	if (sample == TINTED)
		panel->xy[WHITE][1] += 0.06;
	if (sample == HIGH_INRUSH)
		panel->inrush_a = 2.9;
	if (sample == SHORTED)
		panel->shorted = VDD;
	if (sample == WRONG_REVISION) {
		panel->edid[revision_at]++;
		panel->edid[127]--;
	}
	if (sample == CORRUPT)
		panel->edid[0x19] ^= 0x10;
	panel->bright_dots = sample == BRIGHT_DOTS ? 3 : 0;
	if (sample == BRIGHT_DOTS)
		flaws_add_bright_dots(&panel->flaws);
	if (sample == BLEMISHED)
		flaws_add_each_kind(&panel->flaws);
	if (sample == DUSTY)
		flaws_add_dust(&panel->flaws);
	panel->seated = sample != NOTHING;
}

static struct node find_model(struct doc *models, struct node wanted, const char **ret_name)
{
	const char *names[MODEL_LIMIT + 1] = { 0 };
	size_t count = 0;

	if (json_is_object(wanted.json)) {
		*ret_name = "described";
		return wanted;
	}
	node_foreach(doc_root(models), key)
		if (count < MODEL_LIMIT)
			names[count++] = key;
	*ret_name = names[node_choice(wanted, names)];
	return node_get(doc_root(models), *ret_name ? *ret_name : "");
}

void panel_build(struct doc *models, struct node request, unsigned serial, struct panel *ret_panel)
{
	struct panel *panel = ret_panel;
	const char *name;
	struct node model = find_model(models, node_get(request, "model"), &name);
	struct node edid = node_get(request, "edid_hex"), contrast = node_get(model, "contrast");

	*panel = (struct panel){ .shorted = NO_RAIL,
				 .dims = true,
				 .has_self_test = true,
				 .most_vdd_v = INFINITY,
				 .gamma = 2.2,
				 .backlight_spread = BACKLIGHT_USUAL_SPREAD,
				 .window_gain = 1,
				 .black_cd_m2 = NAN };
	snprintf(panel->model, sizeof(panel->model), "%s", name ? name : "");
	snprintf(panel->label, sizeof(panel->label), "%s", node_string(node_get(model, "label")));
	for (unsigned left = serial; strchr(panel->label, '#'); left /= 10)
		*strrchr(panel->label, '#') = (char)('0' + left % 10);
	panel->makeup = makeup_usual(node_bool(node_get(model, "edp")));
	read_numbers(node_get(model, "area_mm"), panel->area_mm, 2, 1000);
	for (int i = 0; i < RATINGS; i++)
		panel->ratings[i] =
			read_range(node_get(node_get(model, "ratings"), rating_names[i]));
	for (int i = 0; i < GAPS; i++)
		panel->gaps_ms[i] = read_range(node_get(node_get(model, "times_ms"), gap_names[i]));
	read_traits(node_get(model, "typical"), panel);
	if (panel->makeup.has_edid || node_get(model, "edid").json)
		read_edid(node_get(model, "edid"), panel);

	spoil(panel, node_choice_or(node_get(request, "sample"), GOOD, sample_names));
	read_traits(request, panel);
	if (edid.json)
		read_edid(edid, panel);
	panel->noise = node_bool_or(node_get(request, "noise"), true);
	flaws_read(node_get(request, "defects"), &panel->flaws);
	panel->seed = 16 * (uint64_t)node_integer_or(node_get(request, "seed"),
						     panel->noise ? (int)serial : 0, 0, 1000000);
	panel->drift = (struct drift){ .gain = panel->noise ? COLD_GAIN : 0, .time_s = WARMING_S };
	panel_read_drift(node_get(request, "drift"), &panel->drift);
	if (isnan(panel->black_cd_m2))
		panel->black_cd_m2 = panel->luminance_cd_m2[CENTRE] / node_number(contrast, 1, 1e9);
}
