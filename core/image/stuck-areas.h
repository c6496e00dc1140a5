/*
 * Finds blocks of stuck pixels and bands of stuck lines. A field's contrast shows only their rims,
 * so they are measured against the light that the grid had. Pure; any thread.
 */
#pragma once

#include "core/image/lines.h"

/*
 * Fills `ret_areas` with rectangles that do not overlap. A round or ragged area is several. On a
 * `lit` field they may be dark or bright. Lone lines and small groups of dots are left to their own
 * searches. `cells` and `contrast` are as field_contrast() takes and gives them.
 */
void stuck_areas_find(const struct plane *cells, const struct plane *contrast,
		      const struct registration *registration, bool lit,
		      struct line_result *ret_areas);
