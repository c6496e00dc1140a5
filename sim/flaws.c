#include "sim/flaws.h"

#include <math.h>

#define PIXEL_LIMIT 16384
#define ALL_COLORS 7

enum kind {
	BRIGHT_DOT,
	DARK_DOT,
	BRIGHT_LINE,
	DARK_LINE,
	MURA,
	LEAKAGE,
	DUST,
};

static int read_pixel(struct node node)
{
	return node_integer(node, 0, PIXEL_LIMIT);
}

/* A line with only x_px is a whole column, and with only y_px a whole row. */
static void read_extent(struct node node, bool is_line, struct flaw *flaw)
{
	struct node x = node_get(node, "x_px"), y = node_get(node, "y_px");
	bool is_row = is_line && !x.json, is_column = is_line && x.json && !y.json;

	flaw->x = is_row ? 0 : read_pixel(x);
	flaw->y = is_column ? 0 : read_pixel(y);
	flaw->width = node_integer_or(node_get(node, "width_px"), is_row ? PIXEL_LIMIT : 1, 1,
				      PIXEL_LIMIT);
	flaw->height = node_integer_or(node_get(node, "height_px"), is_column ? PIXEL_LIMIT : 1, 1,
				       PIXEL_LIMIT);
}

static struct flaw read_flaw(struct node node)
{
	static const char *const kinds[] = { "bright_dot", "dark_dot", "bright_line", "dark_line",
					     "mura",	   "leakage",  "dust",	      NULL };
	static const char *const colors[] = { "red", "green", "blue", "white", NULL };
	enum kind kind = node_choice(node_get(node, "kind"), kinds);
	struct flaw flaw = { kind == BRIGHT_DOT || kind == BRIGHT_LINE ? FLAW_BRIGHT : FLAW_DARK };
	int color;

	if (kind < MURA) {
		read_extent(node, kind >= BRIGHT_LINE, &flaw);
		color = node_choice_or(node_get(node, "color"), 1, colors);
		flaw.colors = color == 3 ? ALL_COLORS : 1u << color;
		flaw.strength = node_number_or(node_get(node, "strength"), 1, 0, 1);
		return flaw;
	}
	flaw.kind = kind == MURA ? FLAW_MURA : kind == LEAKAGE ? FLAW_LEAK : FLAW_DUST;
	flaw.x = read_pixel(node_get(node, "x_px"));
	flaw.y = read_pixel(node_get(node, "y_px"));
	flaw.width = flaw.height =
		node_number_or(node_get(node, "radius_px"), kind == DUST ? 1 : 15, 0.1, 1000);
	flaw.strength = kind == MURA ? node_number_or(node_get(node, "strength"), -0.06, -1, 1) :
			kind == DUST ? node_number_or(node_get(node, "strength"), 0.9, 0, 1) :
				       node_number_or(node_get(node, "strength"), 3, 0, 100);
	return flaw;
}

void flaws_read(struct node list, struct flaws *flaws)
{
	size_t count = list.json ? node_count(list, 0, FLAW_LIMIT - flaws->count) : 0;

	for (size_t i = 0; i < count; i++)
		flaws->list[flaws->count++] = read_flaw(node_at(list, i));
}

static void add_sample(struct flaws *flaws, struct flaw flaw)
{
	flaws->list[flaws->count++] = flaw;
	flaws->sample_count = flaws->count;
}

void flaws_add_bright_dots(struct flaws *flaws)
{
	add_sample(flaws, (struct flaw){ FLAW_BRIGHT, 0.22, 0.3, 1, 1, ALL_COLORS, 1 });
	add_sample(flaws, (struct flaw){ FLAW_BRIGHT, 0.61, 0.72, 1, 1, ALL_COLORS, 1 });
	add_sample(flaws, (struct flaw){ FLAW_BRIGHT, 0.83, 0.24, 1, 1, ALL_COLORS, 1 });
}

void flaws_add_each_kind(struct flaws *flaws)
{
	add_sample(flaws, (struct flaw){ FLAW_BRIGHT, 0.15, 0.62, 1, 1, 1, 1 });
	add_sample(flaws, (struct flaw){ FLAW_DARK, 0.42, 0.18, 1, 1, 2, 1 });
	add_sample(flaws, (struct flaw){ FLAW_DARK, 0.88, 0.4, 1, PIXEL_LIMIT, 4, 1 });
	add_sample(flaws, (struct flaw){ FLAW_MURA, 0.62, 0.38, 18, 12, 0, -0.07 });
	add_sample(flaws, (struct flaw){ FLAW_LEAK, 0.35, 1, 40, 20, 0, 3 });
}

void flaws_add_dust(struct flaws *flaws)
{
	add_sample(flaws, (struct flaw){ FLAW_DUST, 0.27, 0.35, 1, 1, 0, 0.9 });
	add_sample(flaws, (struct flaw){ FLAW_DUST, 0.7, 0.66, 2.5, 1.5, 0, 0.9 });
	add_sample(flaws, (struct flaw){ FLAW_DARK, 0.55, 0.25, 1, 1, ALL_COLORS, 1 });
}

static struct flaw placed(const struct flaws *flaws, size_t index, int width, int height)
{
	struct flaw flaw = flaws->list[index];

	if (index < flaws->sample_count) {
		flaw.x = floor(flaw.x * width);
		flaw.y = floor(flaw.y * height);
	}
	return flaw;
}

size_t flaws_place(const struct flaws *flaws, int width, int height, struct flaw *ret_flaws)
{
	for (size_t i = 0; i < flaws->count; i++)
		ret_flaws[i] = placed(flaws, i, width, height);
	return flaws->count;
}

/* The spot is taken for a bell of the same variance, which only widens the mark's own. */
double flaws_mura_gain(const struct flaws *flaws, int width, int height, double x, double y,
		       double radius)
{
	double gain = 1;

	for (size_t i = 0; i < flaws->count; i++) {
		struct flaw flaw = placed(flaws, i, width, height);
		double across = hypot(flaw.width, radius / 2),
		       down = hypot(flaw.height, radius / 2);

		if (flaw.kind == FLAW_MURA)
			gain *= 1 + flaw.strength * flaw.width * flaw.height / (across * down) *
					    exp(-(pow((x - flaw.x) / across, 2) +
						  pow((y - flaw.y) / down, 2)) /
						2);
	}
	return gain;
}
