/* The camera's findings as cosmetic defects, alone and beside an operator's marks. Pure. */
#pragma once

#include "core/cosmetic/defect.h"
#include "core/image/finding.h"

/* The kinds of which a qualified camera can say that a panel has no more. Leakage counts as mura.
 */
static inline unsigned defects_cleared_by_camera(bool clears_mura)
{
	return DEFECTS_COLORED | (clears_mura ? DEFECT_BIT(DEFECT_MURA) : 0);
}

/* `panel` gives only the size. */
struct defect finding_as_defect(const struct finding *finding, const struct defects *panel);

/*
 * A block of dots that is as long as a line counts as one too, or it would be a lesser defect than
 * one of its own rows. Returns false for any other defect.
 */
bool defect_as_line(const struct defect *block, struct defect *ret_line);

/* Its own doubts, and DOUBT_FAINT for mura that people would hardly see. */
unsigned finding_doubts(const struct finding *finding);

/* Lines first and dark dots last, so that a list which is cut short keeps the worst. */
void findings_sort(struct findings *findings);

/* A finding as it counts. */
struct seen_defect {
	struct defect defect;
	struct box box; /* all of it, in the panel's pixels */
	bool is_leakage;
};

/*
 * All that is on the panel, with each thing once. A finger is less exact than a camera, so a mark
 * near a finding of its kind stands for the same defect, which keeps the camera's place and the
 * worse of the two accounts. Mura within leakage is that leakage. There are at most DEFECT_LIMIT
 * findings. Returns false if the list is full.
 */
bool defects_join(const struct defects *marks, const struct seen_defect *seen, int count,
		  struct defects *ret_all);
