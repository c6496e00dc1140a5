#include "inspect/camera/covered.h"

/* In panel pixels. */
#define LEAST_PATCH 4
#define REACH 8
#define LONGEST_RIM 128 /* a longer line only passes by */
#define LEAST_CRUMB 5	/* three pixels, and the outline's one to spare on each side */

#define DEEPEST_LINE 1.3
#define OPAQUE (-0.5) /* as mura's contrast */

static bool is_patch(const struct finding *f)
{
	if (f->kind == FINDING_MURA)
		return f->strength <= OPAQUE;
	/* A fibre dims every colour, and the edge of a shadow reads deeper than a dead line can. */
	if (f->kind == FINDING_DARK_LINE)
		return box_longer_side(f->box) <= LONGEST_RIM &&
		       (f->colors == ALL_PRIMARIES || f->strength > DEEPEST_LINE);
	if (f->adjacent && f->colors != ALL_PRIMARIES && !f->doubts)
		return false;
	return (f->kind == FINDING_DARK_DOT || f->kind == FINDING_DUST) &&
	       box_longer_side(f->box) >= LEAST_PATCH;
}

static bool may_belong(const struct finding *f, const struct finding *part)
{
	if (f->kind == FINDING_MURA)
		return is_patch(part) && boxes_meet(f->box, part->box, box_longer_side(f->box));
	return (f->kind == FINDING_DARK_DOT || f->kind == FINDING_DARK_LINE) &&
	       box_longer_side(f->box) <= LONGEST_RIM && boxes_meet(f->box, part->box, REACH);
}

void covered_doubt(struct findings *findings)
{
	int parts[FINDING_LIMIT], count = 0;
	bool is_part[FINDING_LIMIT];

	for (int i = 0; i < findings->count; i++) {
		is_part[i] = is_patch(&findings->list[i]);
		if (is_part[i])
			parts[count++] = i;
	}
	for (int next = 0; next < count; next++) {
		struct finding *part = &findings->list[parts[next]];

		part->doubts |= DOUBT_DUST;
		for (int i = 0; i < findings->count; i++)
			if (!is_part[i] && may_belong(&findings->list[i], part)) {
				is_part[i] = true;
				parts[count++] = i;
			}
	}
}

int covered_hidden_neighbours(const struct finding *f)
{
	if (f->kind == FINDING_DUST && box_longer_side(f->box) >= LEAST_CRUMB)
		return 2;
	return f->doubts & DOUBT_UNRESOLVED ? 1 : 0;
}
