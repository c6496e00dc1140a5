/* The stretches of rows and columns that stand out of a field's contrast. Pure; any thread. */
#pragma once

#include "core/image/registration.h"

#define STREAK_LIMIT 16384

struct streak {
	int axis, position; /* axis 0 is a column, at x = position */
	int first, end;
	float contrast, noise; /* of the mean over it */
};

struct streaks {
	struct plane *contrast;
	const struct registration *registration;
	bool lit;		 /* on black, only bright streaks are listed */
	float own[2], beside[2]; /* for each axis, the weights of streaks_filtered() */
	struct plane *sums[2], *noises[2];
	int count;
	struct streak list[STREAK_LIMIT];
};

/* Both arguments must outlive it. Release with streaks_free(). */
struct streaks *streaks_new(struct plane *contrast, const struct registration *registration,
			    bool lit);
void streaks_free(struct streaks *streaks);
DEFINE_CLEANUP(struct streaks *, streaks_free)

/* Lists those of the contrast as it is now, the clearest first. One line gives many. */
void streaks_scan(struct streaks *streaks);

/* Of the mean over any stretch, by the last scan. */
float streaks_noise(const struct streaks *s, const struct streak *c);

static inline int streaks_length(const struct streaks *s, int axis)
{
	return axis ? s->contrast->width : s->contrast->height;
}

static inline float *streaks_cell(const struct streaks *s, int axis, int position, int along)
{
	return axis ? &AT(s->contrast, along, position) : &AT(s->contrast, position, along);
}

/* A cell without the fine moire that runs along its line. */
static inline float streaks_filtered(const struct streaks *s, int axis, int position, int along)
{
	float value = *streaks_cell(s, axis, position, along);

	if (!s->beside[axis] || position == 0 || position == streaks_length(s, !axis) - 1)
		return value;
	return s->own[axis] * value +
	       s->beside[axis] * (*streaks_cell(s, axis, position - 1, along) +
				  *streaks_cell(s, axis, position + 1, along));
}
