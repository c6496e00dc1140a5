/* Finds full and partial lines in a field's contrast. Pure; any thread. */
#pragma once

#include "core/image/registration.h"

#define LINE_LIMIT 64
#define LINE_LEAST_LENGTH 16

struct line {
	struct box box;	 /* one pixel wide or high, unless it is a stuck area */
	double strength; /* as a share of a lit sub-pixel; negative for a dark line */
	float contrast;	 /* of its cells */
};

struct line_result {
	int count; /* LINE_LIMIT means that there may be more */
	struct line lines[LINE_LIMIT];
	double nearest; /* how near to being listed anything else came, where 1 is the threshold */
};

/*
 * Finds dark and bright lines on a `lit` field, and bright ones on black. It takes them out of
 * `contrast`, so that dots beside them can be found. It adds them to `result`, which starts zeroed
 * or with the stuck areas.
 */
void lines_find(struct plane *contrast, const struct registration *registration, bool lit,
		struct line_result *result);
