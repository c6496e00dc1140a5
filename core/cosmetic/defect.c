#include "core/cosmetic/defect.h"

#include <math.h>

#define LEAST_SIZE_MM 0.001
/* Half a sub-pixel: two marks closer than this cannot be on two of them. */
#define SAME_PLACE_PX (1 / 6.0)

const char *const defect_kind_names[] = { "bright_dot", "dark_dot", "line", "mura",   "scratch",
					  "spot",	"fibre",    "dent", "bubble", NULL };
const char *const defect_color_names[] = { "red", "green", "blue", NULL };

static struct node get_detail(struct node mark, const char *key, enum defect_kind kind,
			      unsigned kinds_with_it)
{
	struct node detail = node_get(mark, key);

	if (detail.json && !(kinds_with_it & DEFECT_BIT(kind)))
		node_problem(detail, "does not apply to a %s", defect_kind_names[kind]);
	return detail;
}

struct defect defect_read(struct node mark, const struct defects *panel)
{
	enum defect_kind kind = node_choice(node_get(mark, "kind"), defect_kind_names);
	struct node whole = get_detail(mark, "whole_pixel", kind, DEFECTS_DOTS);
	struct node adjacent = node_get(mark, "adjacent");
	struct defect defect = { .kind = kind };

	defect.x_mm = node_number(node_get(mark, "x_mm"), 0, panel->area_mm[0]);
	defect.y_mm = node_number(node_get(mark, "y_mm"), 0, panel->area_mm[1]);
	defect.size_mm = node_number_or(get_detail(mark, "size_mm", kind, DEFECTS_SIZED), 0,
					LEAST_SIZE_MM, DEFECT_SIZE_LIMIT_MM);
	defect.length_mm = node_number_or(get_detail(mark, "length_mm", kind, DEFECTS_LONG), 0,
					  LEAST_SIZE_MM, DEFECT_SIZE_LIMIT_MM);
	defect.color = DEFECT_RED + node_choice_or(get_detail(mark, "color", kind, DEFECTS_COLORED),
						   -1, defect_color_names);
	defect.neighbours = node_integer_or(adjacent, 1, 1, DEFECT_ADJACENT_LIMIT) - 1;
	if (whole.json)
		defect.extent = node_bool(whole) ? DEFECT_WHOLE_PIXEL : DEFECT_SUB_PIXEL;

	if (defect.neighbours && !(DEFECT_BIT(kind) & DEFECTS_DOTS))
		node_problem(adjacent, "does not apply to a %s", defect_kind_names[kind]);
	if (defect.color && defect.extent == DEFECT_WHOLE_PIXEL)
		node_problem(whole, "has all three colours, so leave out \"color\"");
	if (defect.length_mm > 0 && defect.length_mm < defect.size_mm)
		node_problem(node_get(mark, "length_mm"),
			     "is less than the width; are the two the wrong way round?");
	return defect;
}

static json_t *size_or_null(double size_mm)
{
	return size_mm > 0 ? json_real(size_mm) : json_null();
}

json_t *defect_to_json(const struct defect *defect)
{
	return json_pack(
		"{ss sf sf ss so so ss? so si ss ss}", "kind", defect_kind_names[defect->kind],
		"x_mm", defect->x_mm, "y_mm", defect->y_mm, "pattern", defect->pattern, "size_mm",
		size_or_null(defect->size_mm), "length_mm", size_or_null(defect->length_mm),
		"color", defect->color ? defect_color_names[defect->color - DEFECT_RED] : NULL,
		"whole_pixel",
		defect->extent ? json_boolean(defect->extent == DEFECT_WHOLE_PIXEL) : json_null(),
		"adjacent", 1 + defect->neighbours, "source", defect->source, "status",
		"confirmed");
}

struct defect_span defect_reach(const struct defect *defect, int axis)
{
	double middle_mm = axis ? defect->y_mm : defect->x_mm;
	double half_mm = fmax(defect->size_mm, defect->length_mm) / 2;

	if (defect->outline[axis].to_mm > 0)
		return defect->outline[axis];
	return (struct defect_span){ middle_mm - half_mm, middle_mm + half_mm };
}

void defect_extend(struct defect *own, const struct defect *other)
{
	for (int axis = 0; axis < 2; axis++) {
		struct defect_span a = defect_reach(own, axis), b = defect_reach(other, axis);

		own->outline[axis] =
			(struct defect_span){ fmin(a.from_mm, b.from_mm), fmax(a.to_mm, b.to_mm) };
	}
}

/* Along the axis on which they are further apart. */
static double apart_px(const struct defects *panel, const struct defect *a, const struct defect *b)
{
	return fmax(fabs(a->x_mm - b->x_mm) * panel->pixels[0] / panel->area_mm[0],
		    fabs(a->y_mm - b->y_mm) * panel->pixels[1] / panel->area_mm[1]);
}

bool defects_within(const struct defects *panel, const struct defect *a, const struct defect *b,
		    int side_px)
{
	return round(apart_px(panel, a, b)) < side_px;
}

static bool are_one(const struct defects *panel, const struct defect *a, const struct defect *b)
{
	return a->kind == b->kind && apart_px(panel, a, b) < SAME_PLACE_PX &&
	       (!a->color || !b->color || a->color == b->color);
}

static void merge(struct defect *known, const struct defect *again)
{
	known->size_mm = fmax(known->size_mm, again->size_mm);
	known->length_mm = fmax(known->length_mm, again->length_mm);
	if (again->extent > known->extent)
		known->extent = again->extent;
	if (again->neighbours > known->neighbours)
		known->neighbours = again->neighbours;
	if (again->color)
		known->color = again->color;
	if (known->extent == DEFECT_WHOLE_PIXEL)
		known->color = DEFECT_COLOR_UNKNOWN;
}

bool defects_add(struct defects *defects, const struct defect *defect)
{
	for (size_t i = 0; i < defects->count; i++) {
		if (are_one(defects, &defects->list[i], defect)) {
			merge(&defects->list[i], defect);
			return true;
		}
	}
	if (defects->count == DEFECT_LIMIT)
		return false;
	defects->list[defects->count++] = *defect;
	return true;
}
