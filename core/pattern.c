#include "core/pattern.h"

bool pattern_equal(const struct pattern *a, const struct pattern *b)
{
	return a->kind == b->kind && a->rgb == b->rgb && a->columns == b->columns &&
	       a->rows == b->rows && a->x == b->x && a->y == b->y && a->x_end == b->x_end &&
	       a->y_end == b->y_end;
}

/* (x, y) is the pixel's centre, as fractions. */
static uint32_t color_at(const struct pattern *pattern, double x, double y)
{
	if (pattern->kind == PATTERN_CHESSBOARD)
		return ((int)(x * pattern->columns) + (int)(y * pattern->rows)) % 2 ? RGB_BLACK :
										      RGB_WHITE;
	if (pattern->kind == PATTERN_WINDOW && x >= pattern->x && x < pattern->x_end &&
	    y >= pattern->y && y < pattern->y_end)
		return RGB_BLACK;
	return pattern->rgb;
}

void pattern_draw_row(const struct pattern *pattern, int width, int height, int y, uint32_t *row)
{
	for (int x = 0; x < width; x++)
		row[x] = color_at(pattern, (x + 0.5) / width, (y + 0.5) / height);
}
