/*
 * Defects that a good panel draws, so that the camera can show on its own bench what it sees.
 * Pure; any thread.
 */
#pragma once

#include "core/image/finding.h"
#include "core/video/pattern.h"

enum trial_kind {
	TRIAL_DARK_DOTS,   /* on red, green or blue */
	TRIAL_BRIGHT_DOTS, /* on black */
	TRIAL_LINES,	   /* dark, full and partial, on red, green or blue */
	TRIAL_MURA,	   /* on grey: small, and clear of the edges */
	TRIAL_HIDDEN_MURA, /* on grey: in a corner, at an edge, and broad or a band along an edge */
	TRIAL_KINDS,
};

struct panel_size {
	int width, height;
	double pitch_mm;
};

/* Strengths are as in struct finding, and SEMU for mura. They assume a gamma of 2.2. */
struct trial {
	enum trial_kind kind;
	enum primary primary; /* of the field, for dark dots and lines */
	struct pattern pattern;
	double strengths[PATTERN_SHAPE_LIMIT];
};

struct trial_score {
	int drawn, found;
	bool was_found[PATTERN_SHAPE_LIMIT];
	int false_count; /* findings that were neither drawn nor known */
};

/* Random places, and random strengths from `least` to `most`. The same seed draws the same. */
struct trial trial_draw(enum trial_kind kind, const struct panel_size *panel, uint64_t seed,
			double least, double most);

/* A soft shape's reaches so many sigmas from its middle. */
struct box trial_shape_box(const struct pattern_shape *shape, int sigmas);

/* `known` are the panel's own, which count neither way. */
struct trial_score trial_score(const struct trial *trial, const struct findings *seen,
			       const struct findings *known);
