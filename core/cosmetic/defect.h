/* A defect that an eye or a camera found on a panel. Plain values; any thread. */
#pragma once

#include "base/doc.h"

#define DEFECT_LIMIT 200
#define DEFECT_ADJACENT_LIMIT 9
#define DEFECT_SIZE_LIMIT_MM 1000

enum defect_kind {
	DEFECT_BRIGHT_DOT,
	DEFECT_DARK_DOT,
	DEFECT_LINE,
	DEFECT_MURA,
	DEFECT_SCRATCH,
	DEFECT_SPOT,
	DEFECT_FIBRE,
	DEFECT_DENT,
	DEFECT_BUBBLE,
	DEFECT_KIND_COUNT
};

/* Sets of kinds. */
#define DEFECT_BIT(kind) (1u << (kind))
#define DEFECTS_ALL (DEFECT_BIT(DEFECT_KIND_COUNT) - 1)
#define DEFECTS_DOTS (DEFECT_BIT(DEFECT_BRIGHT_DOT) | DEFECT_BIT(DEFECT_DARK_DOT))
#define DEFECTS_COLORED (DEFECTS_DOTS | DEFECT_BIT(DEFECT_LINE))
#define DEFECTS_LONG                                                                               \
	(DEFECT_BIT(DEFECT_LINE) | DEFECT_BIT(DEFECT_SCRATCH) | DEFECT_BIT(DEFECT_FIBRE))
#define DEFECTS_SIZED (DEFECTS_ALL & ~DEFECTS_DOTS)

enum defect_color {
	DEFECT_COLOR_UNKNOWN,
	DEFECT_RED,
	DEFECT_GREEN,
	DEFECT_BLUE,
};

enum defect_extent {
	DEFECT_EXTENT_UNKNOWN,
	DEFECT_SUB_PIXEL,
	DEFECT_WHOLE_PIXEL,
};

/* Each ends with NULL. The colours start at DEFECT_RED. */
extern const char *const defect_kind_names[], *const defect_color_names[];

/* A stretch of the active area, from its left or its top. */
struct defect_span {
	double from_mm, to_mm;
};

/* A zeroed detail is unknown. */
struct defect {
	enum defect_kind kind;
	double x_mm, y_mm; /* from the top left of the active area */
	double size_mm;	   /* the mean diameter, or the width of a long one */
	double length_mm;
	enum defect_color color;
	enum defect_extent extent;
	int neighbours; /* further dots that touch it, and have no mark of their own */
	const char *pattern, *source;  /* that it was seen on, and by whom; lent */
	struct defect_span outline[2]; /* across and down, where a camera has seen all of it */
};

/* What was found on one panel. */
struct defects {
	double area_mm[2];
	int pixels[2];
	struct defect list[DEFECT_LIMIT];
	size_t count;
};

/* Reads a mark on that panel, as the API takes it. Leaves `pattern` and `source` NULL. */
struct defect defect_read(struct node mark, const struct defects *panel);

/* As it is stored. The caller releases it. */
json_t *defect_to_json(const struct defect *defect);

/*
 * A second mark of one kind in one place is the same defect, which then has the worse of the two
 * marks' details. Returns false if the list is full.
 */
bool defects_add(struct defects *defects, const struct defect *defect);

/* Axis 0 is across. Without an outline, its place is its middle, and it may lie any way round. */
struct defect_span defect_reach(const struct defect *defect, int axis);

/* Widens the outline of `own` to hold all that `other` may reach. */
void defect_extend(struct defect *own, const struct defect *other);

/* Whether both fit in a square of that many pixels each way. */
bool defects_within(const struct defects *panel, const struct defect *a, const struct defect *b,
		    int side_px);
