/* A simulated panel: what its model tolerates, and what this one unit is like. Plain values. */
#pragma once

#include "base/doc.h"
#include "sim/backlight.h"
#include "sim/flaws.h"
#include "sim/grid.h"
#include "sim/makeup.h"
#include "sim/quirks.h"

#include <stdint.h>

#define PANEL_POINTS 13
#define PANEL_EDID_LIMIT 1024

enum rail {
	VDD,
	VLED,
	RAILS,
	NO_RAIL = RAILS
};
enum hue {
	RED,
	GREEN,
	BLUE,
	WHITE,
	BLACK,
	CHESSBOARD,
	HUES
};
enum rating {
	VDD_V,
	VLED_V,
	PWM_HZ,
	DUTY_PCT,
	CLOCK_MHZ,
	H_TOTAL,
	V_TOTAL,
	RATINGS
};
enum gap {
	VDD_RISE,
	VDD_TO_VIDEO,
	VIDEO_TO_BACKLIGHT,
	VLED_TO_PWM,
	PWM_TO_ENABLE,
	DISABLE_TO_PWM_OFF,
	PWM_OFF_TO_VLED_OFF,
	BACKLIGHT_TO_VIDEO_OFF,
	VIDEO_OFF_TO_VDD_OFF,
	VDD_OFF,
	VDD_HOLD,
	GAPS,
};

extern const char *const rail_names[], *const rating_names[], *const gap_names[],
								      *const sample_names[];

/* Where the thirteen points lie, in quarters of the size. */
extern const int panel_quarters[PANEL_POINTS][2];

struct range {
	double min, max;
};

enum drift_shape {
	EXPONENTIAL,
	LINEAR,
	STEP,
};

/* How the light comes to its warm values, once the backlight is on. */
struct drift {
	enum drift_shape shape;
	double gain, shift_xy; /* of a cold panel */
	double onset_s, time_s;
	double at_mm[2], radius_mm; /* a radius of 0 is the whole panel */
};

struct panel {
	char model[32], label[72];
	bool seated, edp, noise;
	double area_mm[2];
	struct range ratings[RATINGS], gaps_ms[GAPS];

	uint8_t edid[PANEL_EDID_LIMIT];
	size_t edid_size;
	double luminance_cd_m2[PANEL_POINTS], black_cd_m2, xy[WHITE + 1][2];
	struct grid grid; /* if it has one, the thirteen luminances are only taken from that */
	struct drift drift;
	struct blemishes blemishes;
	struct makeup makeup;
	enum hue worst_pattern;
	double pattern_idd_a[HUES + 1]; /* 0: it follows from idd_a */
	double idd_a, inrush_a, ripple_mv, led_w, rise_ms, fall_ms, crosstalk_pct, hpd_ms;
	double cold_hpd_ms; /* more, the first time that it is powered */
	bool dims, has_self_test;
	double least_vdd_v, most_vdd_v, least_vled_v; /* beyond which it shows nothing */
	double gamma;
	double grey_edge_ms; /* to or from a grey; 0 where that is as between black and white */
	double window_gain;  /* of a white window on black, over a white screen */
	int bright_dots;     /* that the demo draws, for an eye to find */
	struct flaws flaws;
	uint64_t seed; /* of its grain and its backlight, and of how it lies under a camera */
	double backlight_spread;
	struct backlight backlight;	/* see optics_smooth(); all 0 until then */
	double blend[PANEL_POINTS + 1]; /* likewise */
	enum rail shorted;
};

/* Builds the panel that a request asks for, of a model that it names or describes. Mistakes
 * are noted in the docs. */
void panel_build(struct doc *models, struct node request, unsigned serial, struct panel *ret_panel);

/* Replaces the drift, if the node is there. */
void panel_read_drift(struct node node, struct drift *drift);
