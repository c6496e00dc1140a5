/* One mark of mura, as each of the searches for it gives it. Plain values. */
#pragma once

#include "core/image/plane.h"

#define MURA_LIMIT 32 /* in one picture */

/* A mark's outline is cut at half of its peak. Places are in the picture's pixels. */
struct mura {
	int x, y; /* its strongest point */
	struct box box;
	double area_mm2;
	double contrast_pct; /* the mean within the outline; negative for a dark mark */
	double semu;
	bool may_be_backlight; /* it is little more than what good panels of its model differ by */
};
