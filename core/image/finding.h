/* What the camera finds on a panel. Plain values. */
#pragma once

#include "core/image/frame.h"

#define FINDING_LIMIT 512
#define CROP_SIDE 40
#define ALL_PRIMARIES 7u
#define FINDING_FAINT_DOT 0.6 /* the strength below which a dot has DOUBT_FAINT */

enum finding_kind {
	FINDING_BRIGHT_DOT,
	FINDING_DARK_DOT,
	FINDING_BRIGHT_LINE,
	FINDING_DARK_LINE,
	FINDING_MURA,
	FINDING_LEAKAGE,
	FINDING_DUST, /* on the surface, so no defect; but it hides what lies beneath it */
};

/* Why a person should look. A finding with a doubt may neither be dropped nor be trusted. */
enum doubt {
	DOUBT_DUST = 1,	      /* dust and a dark dot would both look so */
	DOUBT_FAINT = 2,      /* it is about half of a sub-pixel, or less */
	DOUBT_UNRESOLVED = 4, /* there may be more adjacent dots than are listed */
	DOUBT_SEEN_ONCE = 8,  /* a second frame did not show it */
	DOUBT_BACKLIGHT = 16, /* a good panel might differ so from its model's typical backlight */
};

/* The picture around a finding, stretched to full contrast. */
struct crop {
	uint8_t pixels[CROP_SIDE * CROP_SIDE];
	struct box mark; /* in those pixels; it may reach beyond them */
};

/* Places are in panel pixels, counted from 0 at the top left. */
struct finding {
	enum finding_kind kind;
	int x, y;	 /* its strongest point, or a line's middle */
	struct box box;	 /* all of it */
	unsigned colors; /* bit n for primary n; all three for a whole pixel; 0 for mura and leakage
			  */
	unsigned doubts;
	/* Dots and lines: the share of a lit sub-pixel. Mura: the contrast. Leakage: times the
	 * black. */
	double strength;
	double area_mm2, semu; /* of mura; leakage has an area */
	double contrast;       /* of a dot's or a line's own cells, as the camera saw them */
	int adjacent;	       /* the lines of a band, or the pixels of a block; 0 for a lone one */
	struct crop crop;
};

struct findings {
	int count;
	bool crowded; /* there were too many to list, so this panel must not pass */
	struct finding list[FINDING_LIMIT];
};

/* How well it could see, in the worst of a survey's shots so far. */
struct image_survey_quality {
	double scale;		  /* camera pixels to a panel pixel */
	double registration_px;	  /* rms */
	double sure_dot_strength; /* a fainter dot may be hidden; a frame over 0.9 is refused */
	double sure_semu;	  /* likewise for mura, and 3 */
	double nearest_dot, nearest_line; /* of what was not listed, where 1 is the threshold */
};

/* "bright_dot" and so on, and "dust", "faint" and so on from the lowest bit; each ends with NULL.
 */
extern const char *const finding_kind_names[], *const doubt_names[];

/* "red", "green", "blue"; "yellow", "magenta" or "cyan" for two; "white"; "" for none. */
const char *finding_color_name(unsigned colors);

static inline int box_area(struct box box)
{
	return (box.x_end - box.x) * (box.y_end - box.y);
}

static inline bool box_is_row(struct box box)
{
	return box.x_end - box.x > box.y_end - box.y;
}

static inline int box_longer_side(struct box box)
{
	return box_is_row(box) ? box.x_end - box.x : box.y_end - box.y;
}

static inline int box_shorter_side(struct box box)
{
	return box_is_row(box) ? box.y_end - box.y : box.x_end - box.x;
}

bool box_is_within(struct box inner, struct box outer);

/* Whether two boxes overlap, once one has grown by `reach`. */
bool boxes_meet(struct box a, struct box b, int reach);

/* Extends the box to hold the other. */
void box_join(struct box *box, struct box other);

/* Appends it, or merges it with an earlier sighting of the same thing. */
void findings_put(struct findings *findings, const struct finding *finding);
void findings_remove(struct findings *findings, int index);

/* Removes what is only the rim of a block, a band or a bright line, or a part of it. */
void findings_drop_rims(struct findings *findings);

/*
 * Fills the finding's crop. A value of `picture` covers `side` panel pixels each way, and
 * `margin` values lie before the panel's first.
 */
void finding_take_crop(struct finding *finding, const struct plane *picture, int side, int margin);
