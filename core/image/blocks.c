#include "core/image/blocks.h"

#include "base/memory.h"

#include <math.h>

#define GAP 3	 /* lines on each side of a step that may be blurred */
#define REACH 12 /* lines beyond those that must be even */
#define PARTS 3	 /* of each line, all of which must have the step */
#define SIGNIFICANCE 8.0

/* Between line `at` and the one before it. */
struct step {
	int at;
	double height;	    /* 0 for none */
	double foot, slope; /* of the straight line through the side before it */
	double rms;	    /* of what that leaves */
};

static struct step step_at(const float *profile, int at)
{
	const float *before = profile + at - GAP - REACH, *after = profile + at + GAP;
	double means[2] = { 0 }, weight = 0, error = 0, middle = (REACH - 1) / 2.0;
	struct step step = { at };

	for (int i = 0; i < REACH; i++) {
		means[0] += before[i] / (double)REACH;
		means[1] += after[i] / (double)REACH;
		step.slope += (i - middle) * (before[i] + after[i]);
		weight += 2 * (i - middle) * (i - middle);
	}
	step.slope /= weight;
	step.height = means[1] - means[0] - step.slope * (REACH + 2 * GAP);
	step.foot = means[0] + step.slope * (REACH + GAP - middle);
	for (int i = 0; i < REACH; i++)
		error += pow(before[i] - means[0] - step.slope * (i - middle), 2) +
			 pow(after[i] - means[1] - step.slope * (i - middle), 2);
	step.rms = sqrt(error / (2 * REACH - 3));
	return step;
}

/* The flank of a soft band can pass for a step, but the light comes back beyond it. */
static bool lasts(const float *profile, int size, struct step step)
{
	for (int way = -1; way <= 1; way += 2) {
		int line = clamp_int(step.at + way * (GAP + 2 * REACH), 0, size - 1);
		double rest = profile[line] - step.foot - step.slope * (line - step.at);

		if (fabs(rest / step.height - (way > 0)) > 0.6)
			return false;
	}
	return true;
}

/* A driver's columns end at a pixel, so most of a step lies within three lines. */
static bool is_sharp(const float *profile, struct step step)
{
	for (int line = step.at - GAP - 1; line < step.at + GAP - 1; line++)
		if ((profile[line + 3] - profile[line] - 3 * step.slope) / step.height > 0.72)
			return true;
	return false;
}

/* A row for each part of the lines, and then one for the whole of them. */
static struct plane *profiles_of(const struct plane *picture, bool rows)
{
	int count = rows ? picture->height : picture->width;
	int part = plane_size(picture) / count / PARTS;
	int across = rows ? picture->width : 1, along = rows ? 1 : picture->width;
	struct plane *profiles = plane_new(count, PARTS + 1);

	for (int k = 0; k < PARTS; k++)
		for (int at = 0; at < count; at++) {
			float sum = 0;

			for (int i = k * part; i < (k + 1) * part; i++)
				sum += picture->values[at * across + i * along];
			AT(profiles, at, k) = sum / (float)part;
			AT(profiles, at, PARTS) += sum / (float)(part * PARTS);
		}
	return profiles;
}

/* The first step from line `at` on, at the place that fits it best. */
static struct step next_step(const struct plane *profiles, double least_height, int at)
{
	struct step best = { profiles->width };

	for (; at <= profiles->width - GAP - REACH && at < best.at + 2 * GAP; at++) {
		struct step step = step_at(&AT(profiles, 0, PARTS), at);
		bool everywhere = fabs(step.height) > fmax(least_height, SIGNIFICANCE * step.rms) &&
				  lasts(&AT(profiles, 0, PARTS), profiles->width, step) &&
				  is_sharp(&AT(profiles, 0, PARTS), step);

		for (int k = 0; everywhere && k < PARTS; k++)
			everywhere = step_at(&AT(profiles, 0, k), at).height / step.height > 0.5;
		if (everywhere && (!best.height || step.rms < best.rms))
			best = step;
	}
	return best;
}

static void level(struct plane *picture, bool rows, const float *profile, struct step step)
{
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++) {
			int line = rows ? y : x, beyond = line - step.at;

			if (beyond >= GAP)
				AT(picture, x, y) -= (float)step.height;
			else if (beyond >= -GAP)
				AT(picture, x, y) -=
					(float)(profile[line] - step.foot - step.slope * beyond);
		}
}

static struct mura block_of(const struct plane *picture, bool rows, int first, int end,
			    double height, double mm_per_pixel)
{
	struct box box = rows ? (struct box){ 0, first, picture->width, end } :
				(struct box){ first, 0, end, picture->height };
	double pixels = (double)(box.x_end - box.x) * (box.y_end - box.y);

	return (struct mura){ (box.x + box.x_end) / 2, (box.y + box.y_end) / 2, box,
			      pixels * mm_per_pixel * mm_per_pixel, 100 * expm1(height) };
}

int blocks_take_out(struct plane *picture, double mm_per_pixel, double least_step,
		    struct mura ret_blocks[BLOCK_LIMIT])
{
	int count = 0;

	for (int rows = 0; rows < 2; rows++) {
		cleanup(free) struct plane *profiles = profiles_of(picture, rows);
		struct step step = next_step(profiles, least_step, GAP + REACH);

		while (step.height && count < BLOCK_LIMIT) {
			struct step next = next_step(profiles, least_step, step.at + GAP + REACH);
			int first = step.at, end = profiles->width;
			double height = step.height;

			level(picture, rows, &AT(profiles, 0, PARTS), step);
			/* A block ends at a step back, or else is the smaller side of its step. */
			if (next.height * step.height < 0) {
				level(picture, rows, &AT(profiles, 0, PARTS), next);
				end = next.at;
				height = (step.height - next.height) / 2;
				next = next_step(profiles, least_step, end + GAP + REACH);
			} else if (2 * first < end) {
				end = first;
				first = 0;
				height = -height;
			}
			ret_blocks[count++] =
				block_of(picture, rows, first, end, height, mm_per_pixel);
			step = next;
		}
	}
	return count;
}
