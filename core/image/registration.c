#include "core/image/registration.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

#define SQUARE PATTERN_GRID_SQUARE
#define COLUMN_LIMIT 16
#define ROW_LIMIT 10
#define MARK_LIMIT (COLUMN_LIMIT * ROW_LIMIT)
#define SPOT_LIMIT (2 * MARK_LIMIT)
#define LEAST_MATCHED 0.8
#define ERROR_LIMIT_PX 0.25
#define LEAST_DIP 0.12
#define LEAST_BLUR_PX 0.22
#define LEAST_BLUR_PITCHES 0.47 /* a sharper image can hide a dot between the pixels */
#define BEYOND 6		/* bins; a square spans 3 to 5 */
#define APRON 4			/* cells around a square that are looked at */

#define OUTERMOST 3

/* What is taken for a corner of the grid. A defect may add a spot there, or hide a square. */
static const struct guess {
	int rank;		 /* among the outermost spots */
	int columns_in, rows_in; /* of the square that it is taken for */
} guesses[] = { { 0, 0, 0 }, { 1, 0, 0 }, { 2, 0, 0 }, { 0, 1, 0 },
		{ 0, 0, 1 }, { 0, 1, 1 }, { 0, 2, 0 }, { 0, 0, 2 } };

static const int corners[4][2] = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } };

struct finder {
	struct view view;
	struct pattern pattern;
	struct registration found;
	int spot_count, pair_count;
	struct place spots[SPOT_LIMIT];
	struct place outermost[4][OUTERMOST]; /* the spots nearest to each corner of the frame */
	struct geometry_pair pairs[MARK_LIMIT];
};

struct pattern registration_pattern(int width, int height, enum primary primary)
{
	return (struct pattern){ PATTERN_GRID, (uint32_t)RGB_RED >> 8 * primary,
				 clamp_int(width / 40, 8, COLUMN_LIMIT),
				 clamp_int(height / 40, 4, ROW_LIMIT), .key = primary };
}

static struct place square_middle(const struct pattern *grid, int width, int height, double column,
				  double row)
{
	return (struct place){ pattern_grid_start(width, grid->columns, column) +
				       (SQUARE - 1) / 2.0,
			       pattern_grid_start(height, grid->rows, row) + (SQUARE - 1) / 2.0 };
}

static struct place middle_of(const struct finder *f, double column, double row)
{
	return square_middle(&f->pattern, f->found.width, f->found.height, column, row);
}

static struct plane *read_binned(const struct view *view, int side)
{
	const struct frame_format *format = &view->frame->format;
	cleanup(free) struct plane *strip =
		plane_new((format->width + SENSOR_ALIGN - 1) & -SENSOR_ALIGN, side);
	struct plane *binned =
		plane_new((strip->width + side - 1) / side, format->height / side + 1);

	for (int y = 0; y < binned->height; y++) {
		cleanup(free) struct plane *row = NULL;

		sensor_read(view->sensor, view->frame, view->filter, 0, y * side, strip);
		row = plane_bin(strip, side);
		memcpy(&AT(binned, 0, y), row->values, row->width * sizeof(float));
	}
	return binned;
}

/* A stuck line goes on where a square has ended, so taking away what lies beyond removes it. */
static struct plane *without_lines(const struct plane *binned)
{
	struct plane *rest = plane_new(binned->width, binned->height);
	int right = binned->width - 1, bottom = binned->height - 1;

	for (int y = 0; y <= bottom; y++)
		for (int x = 0; x <= right; x++) {
			const float beyond[] = {
				x >= BEYOND ? AT(binned, x - BEYOND, y) : 0,
				y >= BEYOND ? AT(binned, x, y - BEYOND) : 0,
				x + BEYOND <= right ? AT(binned, x + BEYOND, y) : 0,
				y + BEYOND <= bottom ? AT(binned, x, y + BEYOND) : 0
			};
			float across = beyond[0] > beyond[2] ? beyond[0] : beyond[2];
			float down = beyond[1] > beyond[3] ? beyond[1] : beyond[3];
			float value = AT(binned, x, y) - across - down;

			AT(rest, x, y) = value > 0 ? value : 0;
		}
	return rest;
}

/* Roughly. After the blur, a stuck dot is far dimmer than a square. */
static void find_spots(struct finder *f)
{
	const struct frame_format *format = &f->view.frame->format;
	double most_scale = fmin(fmax(format->width, format->height) / f->found.width,
				 fmin(format->width, format->height) / f->found.height);
	int side = clamp_int(2 * (int)lround(most_scale), 2, 64);
	cleanup(free) struct plane *binned = read_binned(&f->view, side);
	cleanup(free) struct plane *squares = without_lines(binned);
	cleanup(free) struct plane *smooth = plane_blur(squares, 1);
	int size = plane_size(smooth), expected = f->pattern.columns * f->pattern.rows;
	cleanup(free) unsigned char *open = xcalloc(size, 1);
	cleanup(free) int *members = xcalloc(size, sizeof(int));
	float floor, level;

	memcpy(binned->values, smooth->values, size * sizeof(float));
	floor = values_median(binned->values, size);
	level = floor + 0.4f * (values_rank(binned->values, size,
					    clamp_int(size - 2 * expected, 0, size - 1)) -
				floor);
	for (int i = 0; i < size; i++)
		open[i] = smooth->values[i] > level;
	for (int i = 0; i < size && f->spot_count < SPOT_LIMIT; i++) {
		double x = 0, y = 0, sum = 0;

		if (!open[i])
			continue;
		members[0] = i;
		for (int n = plane_flood(open, smooth->width, smooth->height, members, 1); n--;) {
			double weight = smooth->values[members[n]] - level;
			int column = members[n] % smooth->width, row = members[n] / smooth->width;

			x += weight * (column + 0.5);
			y += weight * (row + 0.5);
			sum += weight;
		}
		f->spots[f->spot_count++] =
			(struct place){ x / sum * side - 0.5, y / sum * side - 0.5 };
	}
}

/* The nearest spot within a quarter of the grid's pitch of where a square should be, or NULL. */
static const struct place *spot_at(const struct finder *f, double column, double row)
{
	struct place middle = middle_of(f, column, row);
	struct place at = geometry_map(&f->found.geometry, middle.x, middle.y);
	double reach = 0.25 * geometry_scale(&f->found.geometry) *
		       fmin(middle_of(f, 1, 1).x - middle_of(f, 0, 0).x,
			    middle_of(f, 1, 1).y - middle_of(f, 0, 0).y);
	const struct place *nearest = NULL;

	for (const struct place *spot = f->spots; spot < f->spots + f->spot_count; spot++)
		if (fabs(spot->x - at.x) < reach && fabs(spot->y - at.y) < reach) {
			reach = fmax(fabs(spot->x - at.x), fabs(spot->y - at.y));
			nearest = spot;
		}
	return nearest;
}

static bool has_enough_pairs(const struct finder *f)
{
	return f->pair_count >= LEAST_MATCHED * f->pattern.columns * f->pattern.rows;
}

static void find_outermost(struct finder *f)
{
	for (int i = 0; i < 4; i++) {
		double dx = corners[i][0] - 0.5, dy = corners[i][1] - 0.5, beyond = INFINITY;

		for (int rank = 0; rank < OUTERMOST; rank++) {
			double most = -INFINITY;

			for (const struct place *spot = f->spots; spot < f->spots + f->spot_count;
			     spot++) {
				double out = dx * spot->x + dy * spot->y;

				if (out > most && out < beyond) {
					most = out;
					f->outermost[i][rank] = *spot;
				}
			}
			beyond = most;
		}
	}
}

/* Tries one of the eight ways in which a camera can be turned or mirrored. */
static bool match(struct finder *f, int way, const struct guess *const chosen[4])
{
	int columns = f->pattern.columns, rows = f->pattern.rows;

	for (int i = 0; i < 4; i++) {
		const int *corner = corners[(way < 4 ? way + i : way - i) % 4];

		f->pairs[i] = (struct geometry_pair){
			middle_of(f, abs(corner[0] * (columns - 1) - chosen[i]->columns_in),
				  abs(corner[1] * (rows - 1) - chosen[i]->rows_in)),
			f->outermost[i][chosen[i]->rank]
		};
	}
	f->pair_count = 4;
	for (int round = 0; round < 3; round++) {
		if (!geometry_fit(&f->found.geometry, f->pairs, f->pair_count,
				  f->pair_count > 16) ||
		    !spot_at(f, f->pattern.key + 0.5, 0.5))
			return false;
		f->pair_count = 0;
		for (int row = 0; row < rows; row++)
			for (int column = 0; column < columns; column++) {
				const struct place *spot = spot_at(f, column, row);

				if (spot)
					f->pairs[f->pair_count++] =
						(struct geometry_pair){ middle_of(f, column, row),
									*spot };
			}
	}
	return has_enough_pairs(f) && spot_at(f, f->pattern.key + 0.5, 0.5);
}

/* Of the guesses in which two corners at most are spoiled, takes the one that fits most squares. */
static bool match_best(struct finder *f)
{
	const int count = ARRAY_SIZE(guesses), squares = f->pattern.columns * f->pattern.rows;
	cleanup(free) struct finder *best = xcalloc(1, sizeof(*best));

	find_outermost(f);
	for (int n = 0; n < count * count * count * count && best->pair_count < squares; n++) {
		const struct guess *chosen[4];
		int spoiled = 0;

		for (int i = 0, rest = n; i < 4; i++, rest /= count) {
			chosen[i] = &guesses[rest % count];
			spoiled += chosen[i] != guesses;
		}
		for (int way = 0; spoiled <= 2 && way < 8; way++)
			if (match(f, way, chosen) && f->pair_count > best->pair_count)
				*best = *f;
	}
	if (best->pair_count)
		*f = *best;
	return best->pair_count;
}

/* Whether the panel is in the frame, at a scale that can be worked with. */
static int check_view(const struct finder *f, struct error *err)
{
	const struct frame_format *format = &f->view.frame->format;
	double scale = geometry_scale(&f->found.geometry);

	for (int j = 0; j <= 4; j++)
		for (int i = 0; i <= 4; i++) {
			struct place at =
				geometry_map(&f->found.geometry, (f->found.width + 7) * i / 4.0 - 4,
					     (f->found.height + 7) * j / 4.0 - 4);

			if (!(at.x >= 0 && at.y >= 0 && at.x < format->width &&
			      at.y < format->height))
				return error_set(err, -EDOM,
						 "part of the panel is outside the camera's frame");
		}
	if (scale < REGISTRATION_LEAST_SCALE)
		return error_set(err, -EDOM,
				 "the camera has %.2f pixels to one of the panel's, and needs %g",
				 scale, REGISTRATION_LEAST_SCALE);
	return 0;
}

struct square {
	struct place middle; /* on the panel, by the present geometry */
	double light, share[2];
	bool spoiled; /* by a line or a dot, in it or beside it */
};

/* A sound square's profile has the area of its top times its side, and falls away outside. */
static bool is_spoiled(const double profile[SQUARE + 2 * APRON])
{
	const double *last = profile + SQUARE + 2 * APRON - 1;
	float top[SQUARE - 2], height;
	double sum = 0, lopsided = 0;

	for (int i = 0; i < SQUARE - 2; i++)
		top[i] = profile[APRON + 1 + i];
	height = values_median(top, SQUARE - 2);
	for (const double *at = profile; at <= last; at++)
		sum += *at;
	for (int i = 0; i < APRON - 1; i++)
		lopsided += profile[i] - last[-i];
	return fabs(sum / height - SQUARE) > 0.6 || fabs(lopsided) > 0.2 * height;
}

static struct square measure_square(const struct finder *f, struct place nominal)
{
	enum {
		SIDE = SQUARE + 2 * APRON,
		INSET = APRON + 2,
		INNER = SIDE - 2 * INSET
	};
	int x = (int)(nominal.x - (SIDE - 1) / 2.0), y = (int)(nominal.y - (SIDE - 1) / 2.0);
	cleanup(free) struct plane *cells = plane_new(SIDE, SIDE);
	double across[SIDE] = { 0 }, down[SIDE] = { 0 }, moments[2] = { 0 }, sum = 0, floor;
	struct square square = { 0 };
	float rim[2 * SIDE];

	cells_sample(&f->view, x, y, cells);
	for (int i = 0; i < SIDE; i++) {
		rim[i] = AT(cells, i, 0);
		rim[SIDE + i] = AT(cells, i, SIDE - 1);
	}
	floor = values_median(rim, 2 * SIDE);
	for (int j = 0; j < SIDE; j++)
		for (int i = 0; i < SIDE; i++) {
			double value = AT(cells, i, j) - floor;

			across[i] += j >= INSET && j < INSET + INNER ? value / INNER : 0;
			down[j] += i >= INSET && i < INSET + INNER ? value / INNER : 0;
			moments[0] += value * i;
			moments[1] += value * j;
			sum += value;
		}
	if (!(sum > 0))
		return (struct square){ { nominal.x + SIDE, nominal.y } };
	square.middle = (struct place){ x + moments[0] / sum, y + moments[1] / sum };
	square.light = sum / (SQUARE * SQUARE);
	/* The step across an edge is the middle weight of the blur. */
	for (int axis = 0; axis < 2; axis++) {
		const double *p = axis ? down : across;

		square.share[axis] =
			(p[APRON] - p[APRON - 1] + p[SIDE - 1 - APRON] - p[SIDE - APRON]) / 2 /
			square.light;
		square.spoiled |= is_spoiled(p);
	}
	return square;
}

/* Moves each pair to its square's centroid. Spoiled squares go, unless too few would be left. */
static void centre_pairs(struct finder *f)
{
	struct geometry_pair sound[MARK_LIMIT];
	int count = 0;

	for (struct geometry_pair *pair = f->pairs; pair < f->pairs + f->pair_count; pair++) {
		struct square square = measure_square(f, pair->panel);

		pair->sensor = geometry_map(&f->found.geometry, square.middle.x, square.middle.y);
		if (!square.spoiled)
			sound[count++] = *pair;
	}
	if (count >= 0.45 * f->pattern.columns * f->pattern.rows) {
		memcpy(f->pairs, sound, count * sizeof(*sound));
		f->pair_count = count;
	}
}

/* Drops the squares that a defect has pulled aside, and fits to the rest. */
static bool fit_without_outliers(struct finder *f)
{
	struct geometry *geometry = &f->found.geometry;

	for (int round = 0; round < 3; round++) {
		float errors[MARK_LIMIT], sorted[MARK_LIMIT], limit;
		double sum = 0;
		int kept = 0;

		if (!geometry_fit(geometry, f->pairs, f->pair_count, true))
			return false;
		for (int i = 0; i < f->pair_count; i++) {
			const struct geometry_pair *pair = &f->pairs[i];
			struct place at = geometry_map(geometry, pair->panel.x, pair->panel.y);

			sorted[i] = errors[i] =
				hypot(at.x - pair->sensor.x, at.y - pair->sensor.y) /
				geometry_scale(geometry);
			sum += errors[i] * errors[i];
		}
		f->found.error_px = sqrt(sum / f->pair_count);
		limit = fmaxf(3 * values_median(sorted, f->pair_count), 0.1f);
		for (int i = 0; i < f->pair_count; i++)
			if (errors[i] <= limit)
				f->pairs[kept++] = f->pairs[i];
		if (kept == f->pair_count)
			break;
		f->pair_count = kept;
	}
	return f->pair_count >= f->pattern.columns * f->pattern.rows / 3;
}

/* The same for the rough places of the spots, whose squares may yet be measured well. */
static void fit_spots(struct finder *f)
{
	cleanup(free) struct finder *copy = memcpy(xcalloc(1, sizeof(*f)), f, sizeof(*f));

	if (fit_without_outliers(copy))
		f->found.geometry = copy->found.geometry;
}

static int measure_focus(struct finder *f, struct error *err)
{
	struct surface *surfaces[] = { &f->found.light, &f->found.share[0], &f->found.share[1] };
	struct surface_point points[3][MARK_LIMIT];
	double clipped = 0, least_dip = 1, blur;

	for (int i = 0; i < f->pair_count; i++) {
		struct place at = f->pairs[i].panel;
		struct square square = measure_square(f, at);
		struct box box = { (int)at.x - 3, (int)at.y - 3, (int)at.x + 4, (int)at.y + 4 };
		const double values[] = { square.light, square.share[0], square.share[1] };

		for (int k = 0; k < 3; k++)
			points[k][i] = (struct surface_point){ at.x, at.y, values[k], 1 };
		clipped += frame_clipped_share(f->view.frame,
					       cells_footprint(f->view.geometry, box), 1);
	}
	if (clipped > 0.005 * f->pair_count)
		return error_set(err, -ERANGE, "the frame is clipped; use a shorter exposure");
	for (int k = 0; k < 3; k++) {
		*surfaces[k] = (struct surface){ 2, { 0, 0, f->found.width, f->found.height } };
		surface_fit_robustly(surfaces[k], points[k], f->pair_count, 1e-6);
	}
	for (int i = 0; i < f->pair_count; i++)
		least_dip = fmin(least_dip, registration_dip(&f->found, f->pairs[i].panel.x,
							     f->pairs[i].panel.y));
	if (least_dip < LEAST_DIP)
		return error_set(err, -EDOM, "the frame is blurred; focus the lens");
	blur = registration_blur(&f->found, 0, f->found.width / 2.0, f->found.height / 2.0);
	if (blur < LEAST_BLUR_PITCHES * f->found.pitch_px)
		return error_set(
			err, -EDOM,
			"the lens is too sharp for the camera's pixels, so a dot could hide "
			"between them; close the iris, or defocus a little");
	return 0;
}

int registration_find(const struct view *view, int width, int height,
		      struct registration *ret_registration, struct error *err)
{
	cleanup(free) struct finder *f = xcalloc(1, sizeof(*f));
	const struct frame_format *format = &view->frame->format;
	int r;

	f->view = *view;
	f->view.geometry = &f->found.geometry;
	f->view.cancel = NULL;
	f->pattern = registration_pattern(width, height, view->filter);
	f->found = (struct registration){ width,
					  height,
					  { { width / 2.0, height / 2.0 },
					    { format->width / 2.0, format->height / 2.0 } } };
	find_spots(f);
	if (!match_best(f))
		return error_set(err, -EDOM,
				 "the frame does not show this colour's whole grid; check the "
				 "picture, the aim and the focus");
	fit_spots(f);
	for (int round = 0; round < 2; round++) {
		r = check_view(f, err);
		if (r < 0)
			return r;
		centre_pairs(f);
		if (!fit_without_outliers(f) || (round && !(f->found.error_px <= ERROR_LIMIT_PX)))
			return error_set(err, -EDOM,
					 "the grid is %.2f pixels out of true; steady the camera",
					 f->found.error_px);
	}
	f->found.pitch_px =
		frame_filter_pitch(format, view->filter) / geometry_scale(&f->found.geometry);
	/* A mosaic's green pixels lie in diagonals, and so does their moire. */
	if (format->mosaic == MOSAIC_MONO || view->filter != PRIMARY_GREEN)
		f->found.moire_per_px = fabs(1 - 1 / f->found.pitch_px);
	f->found.weight_px = cells_weight_sigma(&f->view);
	r = measure_focus(f, err);
	if (r == 0)
		*ret_registration = f->found;
	return r;
}

double registration_light(const struct registration *r)
{
	float values[25];

	for (int j = 0; j < 5; j++)
		for (int i = 0; i < 5; i++)
			values[5 * j + i] = surface_at(&r->light, r->width * (i + 0.5) / 5,
						       r->height * (j + 0.5) / 5);
	return values_median(values, ARRAY_SIZE(values));
}

double registration_dip(const struct registration *registration, double x, double y)
{
	return fmax(surface_at(&registration->share[0], x, y), 0.1) *
	       fmax(surface_at(&registration->share[1], x, y), 0.1);
}

/* Of the Gaussian whose values at whole steps have the measured share in the middle. */
double registration_variance(const struct registration *r, int axis, double x, double y)
{
	double share = fmin(fmax(surface_at(&r->share[axis], x, y), 0.2), 0.95);
	double plain = 1 / (2 * M_PI * share * share), variance = plain;

	for (int i = 0; i < 3 && plain < 0.4; i++)
		variance = plain / pow(1 + 2 * exp(-2 * M_PI * M_PI * variance), 2);
	return variance;
}

double registration_blur(const struct registration *r, int axis, double x, double y)
{
	return sqrt(fmax(registration_variance(r, axis, x, y) - r->weight_px * r->weight_px,
			 LEAST_BLUR_PX * LEAST_BLUR_PX));
}

double registration_evenness(const struct registration *r, double x, double y)
{
	double evenness = 1;

	/* A cell sums the blur times its weights, and the sensor's pitch aliases that product. */
	for (int axis = 0; axis < 2; axis++) {
		double variance =
			1 / (pow(registration_blur(r, axis, x, y), -2) + pow(r->weight_px, -2));

		evenness *= fmax(1 - 2 * exp(-2 * pow(M_PI / r->pitch_px, 2) * variance), 0.1);
	}
	return evenness;
}

void registration_spread(const struct registration *r, int axis, double x, double y,
			 float ret_shares[SPREAD_REACH + 1])
{
	double variance = registration_variance(r, axis, x, y), sum = -1;

	for (int i = 0; i <= SPREAD_REACH; i++) {
		ret_shares[i] = exp(-i * i / (2 * variance));
		sum += 2 * ret_shares[i];
	}
	for (int i = 0; i <= SPREAD_REACH; i++)
		ret_shares[i] /= sum;
}

bool registration_shows_grid(const struct plane *cells, int margin, double light)
{
	int width = cells->width - 2 * margin, height = cells->height - 2 * margin, count = 0;
	struct pattern grid = registration_pattern(width, height, PRIMARY_RED);

	for (int row = 0; row < grid.rows; row++)
		for (int column = 0; column < grid.columns; column++) {
			struct place at = square_middle(&grid, width, height, column, row);

			count += AT(cells, (int)at.x + margin, (int)at.y + margin) > light;
		}
	return count > grid.columns * grid.rows / 2;
}
