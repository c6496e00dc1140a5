#include "core/image/finding.h"

#include <math.h>
#include <string.h>

/* How far from a stuck area its blur can make a dot, and its dent in the local mean a line. */
#define DOT_RIM 5
#define LINE_RIM 12
#define DENT 7 /* likewise for a lone line */

const char *const finding_kind_names[] = { "bright_dot", "dark_dot", "bright_line", "dark_line",
					   "mura",	 "leakage",  "dust",	    NULL };
const char *const doubt_names[] = { "dust", "faint", "unresolved", "seen_once", "backlight", NULL };

const char *finding_color_name(unsigned colors)
{
	static const char *const names[] = { "",     "red",	"green", "yellow",
					     "blue", "magenta", "cyan",	 "white" };

	return names[colors & ALL_PRIMARIES];
}

bool boxes_meet(struct box a, struct box b, int reach)
{
	return a.x - reach < b.x_end && b.x < a.x_end + reach && a.y - reach < b.y_end &&
	       b.y < a.y_end + reach;
}

bool box_is_within(struct box inner, struct box outer)
{
	return box_holds(outer, inner.x, inner.y) &&
	       box_holds(outer, inner.x_end - 1, inner.y_end - 1);
}

void box_join(struct box *box, struct box other)
{
	box_add(box, other.x, other.y);
	box_add(box, other.x_end - 1, other.y_end - 1);
}

static bool is_same(const struct finding *a, const struct finding *b)
{
	bool both_columns = a->box.x_end - a->box.x == 1 && b->box.x_end - b->box.x == 1;
	bool both_rows = a->box.y_end - a->box.y == 1 && b->box.y_end - b->box.y == 1;

	if (a->kind != b->kind || !boxes_meet(a->box, b->box, 0))
		return false;
	if (a->kind == FINDING_MURA)
		return a->strength * b->strength > 0 && box_holds(a->box, b->x, b->y) &&
		       box_holds(b->box, a->x, a->y);
	if (a->adjacent || b->adjacent)
		return box_holds(a->box, b->x, b->y) && box_holds(b->box, a->x, a->y) &&
		       a->adjacent < 2 * b->adjacent && b->adjacent < 2 * a->adjacent;
	return both_columns || both_rows;
}

void findings_put(struct findings *findings, const struct finding *finding)
{
	struct finding *known = findings->list, *end = known + findings->count;

	while (known < end && !is_same(known, finding))
		known++;
	if (known == end) {
		if (findings->count < FINDING_LIMIT)
			findings->list[findings->count++] = *finding;
		else
			findings->crowded = true;
	} else if (finding->kind == FINDING_MURA) {
		if (finding->semu > known->semu)
			*known = *finding;
		known->doubts &= ~DOUBT_SEEN_ONCE;
	} else {
		unsigned faint = known->doubts & finding->doubts & DOUBT_FAINT;

		known->colors |= finding->colors;
		known->doubts = ((known->doubts | finding->doubts) & ~DOUBT_FAINT) | faint;
		known->strength = fmax(known->strength, finding->strength);
		known->adjacent = (int)fmax(known->adjacent, finding->adjacent);
		box_join(&known->box, finding->box);
	}
}

void findings_remove(struct findings *findings, int index)
{
	findings->count--;
	memmove(&findings->list[index], &findings->list[index + 1],
		(findings->count - index) * sizeof(struct finding));
}

static bool is_dark(const struct finding *f)
{
	return f->kind == FINDING_DARK_DOT || f->kind == FINDING_DARK_LINE;
}

static bool lies_within(const struct finding *f, const struct finding *area, int reach)
{
	return box_is_within(f->box, box_grow(area->box, reach, INT32_MAX, INT32_MAX));
}

static bool is_rim_of(const struct finding *f, const struct finding *area)
{
	bool is_dot = f->kind == FINDING_BRIGHT_DOT || f->kind == FINDING_DARK_DOT;

	/* A doubtful one may be dismissed, and must then leave nothing unlisted. */
	if (f == area || f->kind >= FINDING_MURA || area->doubts)
		return false;
	/* Near an edge, a lit field may show another colour's line only by the dent beside it. */
	if (!area->adjacent)
		return area->kind == FINDING_BRIGHT_LINE && f->kind == FINDING_DARK_LINE &&
		       f->strength < fmax(0.1 * area->strength, 0.025) &&
		       lies_within(f, area, DENT);
	if (is_dark(f) == is_dark(area) && !f->adjacent && !(f->colors & ~area->colors) &&
	    lies_within(f, area, 0))
		return true;
	/* A bright area shines on the other colours' fields, where its surround then looks dark. */
	if (f->doubts & DOUBT_SEEN_ONCE)
		return boxes_meet(f->box, area->box, DOT_RIM) && lies_within(f, area, 3 * LINE_RIM);
	if (is_dark(f) && !is_dark(area) && lies_within(f, area, DOT_RIM) &&
	    (is_dot ? !f->adjacent || f->doubts : f->strength < 0.7))
		return true;
	return !f->adjacent && lies_within(f, area, is_dot ? DOT_RIM : LINE_RIM) &&
	       f->strength < (is_dot ? FINDING_FAINT_DOT : 0.3) * fmin(area->strength, 1);
}

void findings_drop_rims(struct findings *findings)
{
	for (int i = findings->count - 1; i >= 0; i--)
		for (int j = 0; j < findings->count; j++)
			if (is_rim_of(&findings->list[i], &findings->list[j])) {
				findings_remove(findings, i);
				break;
			}
}

void finding_take_crop(struct finding *finding, const struct plane *picture, int side, int margin)
{
	struct box box = finding->box;
	bool is_line = finding->kind == FINDING_BRIGHT_LINE || finding->kind == FINDING_DARK_LINE;
	double extent = is_line ? box_shorter_side(box) : box_longer_side(box);
	double step = side > 1 || finding->adjacent ? fmax(2.5 * extent / CROP_SIDE, side) : 1;
	double left = floor((box.x + box.x_end - CROP_SIDE * step) / 2);
	double top = floor((box.y + box.y_end - CROP_SIDE * step) / 2);
	float values[CROP_SIDE * CROP_SIDE], least = INFINITY, most = -INFINITY;

	for (int j = 0, i = 0; j < CROP_SIDE; j++)
		for (int k = 0; k < CROP_SIDE; k++, i++) {
			values[i] = plane_sample(picture,
						 (left + (k + 0.5) * step) / side - 0.5 + margin,
						 (top + (j + 0.5) * step) / side - 0.5 + margin);
			least = values[i] < least ? values[i] : least;
			most = values[i] > most ? values[i] : most;
		}
	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		finding->crop.pixels[i] =
			most > least ? (uint8_t)((values[i] - least) / (most - least) * 255) : 128;
	finding->crop.mark =
		(struct box){ (int)floor((box.x - left) / step), (int)floor((box.y - top) / step),
			      (int)ceil((box.x_end - left) / step),
			      (int)ceil((box.y_end - top) / step) };
}
