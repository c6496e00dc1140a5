/* Finds the sub-pixels that stand out of a field's contrast. Pure; any thread. */
#pragma once

#include "core/image/lines.h"

#define DOT_LIMIT 256

struct dot {
	int x, y;
	double strength; /* as a share of a lit sub-pixel */
	float contrast;	 /* of its cell */
	bool unresolved; /* there is more here than the dots listed account for */
	struct box box;	 /* its pixel, or all of a group that is too large to share out */
	int adjacent;	 /* the cells of such a group */
};

struct dot_search {
	const struct view *view;
	const struct registration *registration;
	const struct plane *cells, *contrast; /* as field_contrast() takes and gives them */
	bool lit; /* a lit field is searched for dark dots, and black for bright ones */
	double least_strength;	  /* below which nothing counts, however quiet the frame */
	const struct line *lines; /* that were taken out of the contrast */
	int line_count;
};

struct dot_result {
	int count; /* DOT_LIMIT means that there may be more */
	struct dot dots[DOT_LIMIT];
	double noise;	      /* of a cell, typically */
	double sure_strength; /* where the frame is worst, the noise may hide a fainter dot */
	double nearest; /* how near to being listed anything else came, where 1 is the threshold */
};

void dots_find(const struct dot_search *search, struct dot_result *ret_result);
