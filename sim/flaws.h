/* A simulated panel's "defects", which only a camera or an eye can find. Plain values. */
#pragma once

#include "base/doc.h"
#include "sim/render-panel.h"

#define FLAW_LIMIT 400

struct flaws {
	struct flaw list[FLAW_LIMIT];
	size_t count;
	size_t sample_count; /* the first so many have their places as shares of the panel */
};

/* Adds those of a list, if the node is there. */
void flaws_read(struct node list, struct flaws *flaws);

/* These come before flaws_read(). The second adds one of each kind of defect, and the third specks
 * of dust and a dead pixel that looks like them. */
void flaws_add_bright_dots(struct flaws *flaws);
void flaws_add_each_kind(struct flaws *flaws);
void flaws_add_dust(struct flaws *flaws);

/* On a panel of this size. Returns how many it wrote. */
size_t flaws_place(const struct flaws *flaws, int width, int height, struct flaw *ret_flaws);

/* The share of the light that mura leaves, over a round spot on such a panel. All in pixels. */
double flaws_mura_gain(const struct flaws *flaws, int width, int height, double x, double y,
		       double radius);
