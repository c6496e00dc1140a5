#include "core/image/as-defects.h"

#include "core/image/lines.h"

#include <math.h>
#include <stdlib.h>

#define CLEAR_SEMU 1.5
#define FINGER_MM 6
/* Dots within a square of so many pixels may look to an eye as if they touched. */
#define EYE_SIDE_PX 4

/* From the middle of the first pixel to that of the last, since a dot's place is its middle. */
static struct defect_span span_of(const struct defects *panel, int axis, int first, int end)
{
	double pitch_mm = panel->area_mm[axis] / panel->pixels[axis];

	return (struct defect_span){ (first + 0.5) * pitch_mm, (end - 0.5) * pitch_mm };
}

/* Of the longest and the shortest diameter, taking it for an ellipse. */
static double mean_diameter_mm(double area_mm2, double longer_side_mm)
{
	double longest_mm = fmax(longer_side_mm, sqrt(4 * area_mm2 / M_PI));

	return (longest_mm + 4 * area_mm2 / (M_PI * longest_mm)) / 2;
}

struct defect finding_as_defect(const struct finding *f, const struct defects *panel)
{
	static const enum defect_kind kinds[] = { DEFECT_BRIGHT_DOT, DEFECT_DARK_DOT, DEFECT_LINE,
						  DEFECT_LINE,	     DEFECT_MURA,     DEFECT_MURA,
						  DEFECT_DARK_DOT };
	static const char *const fields[] = { "red", "green", "blue" };
	double pitch_mm = panel->area_mm[0] / panel->pixels[0];
	int color_count = __builtin_popcount(f->colors);
	int primary = f->colors ? __builtin_ctz(f->colors) : PRIMARY_GREEN;
	int count = f->adjacent ? f->adjacent : 1;
	double length_mm = ceil(100 * box_longer_side(f->box) * pitch_mm) / 100;
	struct defect defect = {
		kinds[f->kind],
		round(1000 * (f->x + 0.5) * pitch_mm) / 1000,
		round(1000 * (f->y + 0.5) * panel->area_mm[1] / panel->pixels[1]) / 1000,
		.color = color_count == 1 ? DEFECT_RED + primary : DEFECT_COLOR_UNKNOWN,
		.pattern = color_count == 1 ? fields[primary] : "white",
		.source = "camera",
	};

	if (f->kind == FINDING_BRIGHT_DOT || f->kind == FINDING_BRIGHT_LINE ||
	    f->kind == FINDING_LEAKAGE)
		defect.pattern = "black";
	if (f->kind == FINDING_MURA)
		defect.pattern = "grey";
	if (DEFECT_BIT(defect.kind) & DEFECTS_SIZED || f->adjacent) {
		defect.outline[0] = span_of(panel, 0, f->box.x, f->box.x_end);
		defect.outline[1] = span_of(panel, 1, f->box.y, f->box.y_end);
	}
	if (defect.kind == DEFECT_LINE) {
		defect.size_mm = round(1000 * count * pitch_mm) / 1000;
		defect.neighbours = count - 1;
		defect.length_mm = length_mm;
	} else if (defect.kind == DEFECT_MURA) {
		defect.size_mm = ceil(100 * mean_diameter_mm(f->area_mm2,
							     box_longer_side(f->box) * pitch_mm)) /
				 100;
	} else {
		defect.extent = color_count == PRIMARIES ? DEFECT_WHOLE_PIXEL : DEFECT_SUB_PIXEL;
		/* Two sub-pixels of one pixel are a pair. */
		defect.neighbours = (color_count == 2 ? 2 : 1) * count - 1;
		defect.size_mm = f->adjacent ? length_mm : 0;
		if (f->adjacent && box_longer_side(f->box) >= LINE_LEAST_LENGTH)
			defect.length_mm = length_mm;
	}
	return defect;
}

bool defect_as_line(const struct defect *block, struct defect *ret_line)
{
	if (!(DEFECT_BIT(block->kind) & DEFECTS_DOTS) || block->length_mm == 0)
		return false;
	*ret_line = *block;
	ret_line->kind = DEFECT_LINE;
	ret_line->extent = DEFECT_EXTENT_UNKNOWN;
	ret_line->neighbours = 0;
	return true;
}

unsigned finding_doubts(const struct finding *f)
{
	/* Dust is no defect, so it is never sure. But there may be one beneath it. */
	if (f->kind == FINDING_DUST)
		return f->doubts | DOUBT_DUST;
	return f->doubts | (f->kind == FINDING_MURA && f->semu < CLEAR_SEMU ? DOUBT_FAINT : 0);
}

static int worse_first(const void *first, const void *second)
{
	static const int ranks[] = { 2, 3, 0, 0, 1, 1, 4 };
	const struct finding *a = first, *b = second;

	if (ranks[a->kind] != ranks[b->kind])
		return ranks[a->kind] - ranks[b->kind];
	if (!finding_doubts(a) != !finding_doubts(b))
		return finding_doubts(a) ? 1 : -1;
	return a->y != b->y ? a->y - b->y : a->x - b->x;
}

void findings_sort(struct findings *findings)
{
	qsort(findings->list, findings->count, sizeof(*findings->list), worse_first);
}

/* The list that is being made. Its first `count` defects are the camera's. */
struct join {
	struct defects *all;
	size_t count;
	struct box boxes[DEFECT_LIMIT];
	int unmarked[DEFECT_LIMIT]; /* dots, or 1, that no mark stands for yet */
};

static double distance_mm(const struct defects *panel, const struct defect *from, struct box box)
{
	double across = panel->area_mm[0] / panel->pixels[0];
	double down = panel->area_mm[1] / panel->pixels[1];

	return hypot(fmax(fmax(box.x * across - from->x_mm, from->x_mm - box.x_end * across), 0),
		     fmax(fmax(box.y * down - from->y_mm, from->y_mm - box.y_end * down), 0));
}

/* One place that is bright on black and uneven on grey is one fault. */
static void add_seen(struct join *join, const struct seen_defect *seen, bool is_leakage[])
{
	for (size_t i = 0; seen->defect.kind == DEFECT_MURA && i < join->count; i++) {
		struct defect *known = &join->all->list[i];

		if (known->kind != DEFECT_MURA || is_leakage[i] == seen->is_leakage ||
		    distance_mm(join->all, known, seen->box) > 0 ||
		    distance_mm(join->all, &seen->defect, join->boxes[i]) > 0)
			continue;
		defect_extend(known, &seen->defect);
		known->size_mm = fmax(known->size_mm, seen->defect.size_mm);
		return;
	}
	is_leakage[join->count] = seen->is_leakage;
	join->boxes[join->count] = seen->box;
	join->unmarked[join->count] = 1 + seen->defect.neighbours;
	join->all->list[join->count++] = seen->defect;
}

static bool differ(int a, int b)
{
	return a && b && a != b;
}

/* The nearest within a finger's reach, and of the mark's colour if there is one; or -1. */
static int find_marked(const struct join *join, const struct defect *mark)
{
	double least_cost = INFINITY;
	int best = -1;

	for (size_t i = 0; i < join->count; i++) {
		const struct defect *own = &join->all->list[i];
		double mm = distance_mm(join->all, mark, join->boxes[i]);
		double cost = mm + (differ(mark->color, own->color) ? FINGER_MM : 0);

		if (own->kind != mark->kind || !join->unmarked[i] || mm > FINGER_MM ||
		    cost >= least_cost)
			continue;
		least_cost = cost;
		best = (int)i;
	}
	return best;
}

/* Returns how many of the mark's dots are left. */
static int claim(struct join *join, size_t index, int dots)
{
	int count = dots < join->unmarked[index] ? dots : join->unmarked[index];

	join->unmarked[index] -= count;
	return dots - count;
}

/* A detail on which the two disagree is unknown, and so counts under every limit. */
static void absorb(struct join *join, size_t index, const struct defect *mark)
{
	struct defect *own = &join->all->list[index];
	int left = claim(join, index, 1 + mark->neighbours);

	for (size_t i = 0; left && i < join->count; i++)
		if (join->all->list[i].kind == own->kind &&
		    defects_within(join->all, own, &join->all->list[i], EYE_SIDE_PX))
			left = claim(join, i, left);
	own->neighbours += left;
	if (mark->size_mm > own->size_mm || mark->length_mm > own->length_mm)
		defect_extend(own, mark);
	own->size_mm = fmax(own->size_mm, mark->size_mm);
	own->length_mm = fmax(own->length_mm, mark->length_mm);
	if (differ(own->color, mark->color))
		own->color = DEFECT_COLOR_UNKNOWN;
	if (differ(own->extent, mark->extent))
		own->extent = DEFECT_EXTENT_UNKNOWN;
}

bool defects_join(const struct defects *marks, const struct seen_defect *seen, int count,
		  struct defects *ret_all)
{
	bool is_leakage[DEFECT_LIMIT], is_whole = true;
	struct join join = { ret_all };

	*ret_all = *marks;
	for (int i = 0; i < count; i++)
		add_seen(&join, &seen[i], is_leakage);
	for (int i = 0; i < count; i++) {
		struct seen_defect line = seen[i];

		if (!defect_as_line(&seen[i].defect, &line.defect))
			continue;
		is_whole &= join.count < DEFECT_LIMIT;
		if (is_whole)
			add_seen(&join, &line, is_leakage);
	}
	ret_all->count = join.count;
	for (const struct defect *mark = marks->list; mark < marks->list + marks->count; mark++) {
		int index = find_marked(&join, mark);

		if (index >= 0)
			absorb(&join, index, mark);
		else if (ret_all->count < DEFECT_LIMIT)
			ret_all->list[ret_all->count++] = *mark;
		else
			return false;
	}
	return is_whole;
}
