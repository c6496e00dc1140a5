#include "core/image/backlight-map.h"

#include "base/memory.h"
#include "core/image/hot-spots.h"
#include "core/image/mura.h"
#include "core/image/png-file.h"

#include <math.h>

#define BIN_MM 0.5
#define CELL_MM 1.25
#define BLINK 1.04f   /* of the brightest bin near it */
#define DARKEST 0.02f /* of the median */
/* A file's value for the median, and the step between two. Finer ones would only store noise. */
#define FILE_MEDIAN 25600
#define FILE_STEP 64

struct map_grid map_grid_of(const struct panel_size *panel)
{
	struct map_grid g = { clamp_int((int)lround(BIN_MM / panel->pitch_mm), 2, 6) };
	int width = panel->width / g.bin_side, height = panel->height / g.bin_side;

	g.bin_mm = g.bin_side * panel->pitch_mm;
	g.cell_side = clamp_int((int)lround(CELL_MM / g.bin_mm), 1, height / MURA_LEAST_SIDE);
	g.width = (width - 2 * MURA_BEZEL) / g.cell_side;
	g.height = (height - 2 * MURA_BEZEL) / g.cell_side;
	g.bins.x = (width - g.width * g.cell_side) / 2;
	g.bins.y = (height - g.height * g.cell_side) / 2;
	g.bins.x_end = g.bins.x + g.width * g.cell_side;
	g.bins.y_end = g.bins.y + g.height * g.cell_side;
	return g;
}

static struct plane *as_logarithms(struct plane *light, float median)
{
	for (int i = 0; i < plane_size(light); i++)
		light->values[i] = logf(fmaxf(light->values[i] / median, DARKEST));
	return light;
}

/* A sensor's pixel that blinks lights up to four bins, and would pass for the smallest bump. */
static struct plane *without_blinks(const struct plane *bins)
{
	struct plane *calm = plane_copy(bins);

	for (int y = 2; y < bins->height - 2; y++)
		for (int x = 2; x < bins->width - 2; x++) {
			float across = fmaxf(AT(bins, x - 2, y), AT(bins, x + 2, y));
			float down = fmaxf(AT(bins, x, y - 2), AT(bins, x, y + 2));

			AT(calm, x, y) = fminf(AT(bins, x, y), BLINK * fmaxf(across, down));
		}
	return calm;
}

struct plane *backlight_map_of(const struct map_grid *grid, const struct plane *bins)
{
	cleanup(free) struct plane *calm = without_blinks(bins);
	struct plane *map = plane_bin_box(calm, grid->bins, grid->cell_side);
	cleanup(free) struct plane *copy = plane_copy(map);

	return as_logarithms(map, values_median(copy->values, plane_size(copy)));
}

struct plane *backlight_map_in_bins(const struct map_grid *grid, const struct plane *map, int width,
				    int height)
{
	struct plane *bins = plane_new(width, height);

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			AT(bins, x, y) =
				plane_sample(map, (x + 0.5 - grid->bins.x) / grid->cell_side - 0.5,
					     (y + 0.5 - grid->bins.y) / grid->cell_side - 0.5);
	return bins;
}

struct plane *backlight_map_median(const struct plane *const *maps, int count)
{
	struct plane *median = plane_new(maps[0]->width, maps[0]->height);
	cleanup(free) float *sorted = xcalloc(count, sizeof(*sorted));

	for (int i = 0; i < plane_size(median); i++) {
		for (int k = 0, at; k < count; k++) {
			for (at = k; at && sorted[at - 1] > maps[k]->values[i]; at--)
				sorted[at] = sorted[at - 1];
			sorted[at] = maps[k]->values[i];
		}
		median->values[i] = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
	}
	return median;
}

struct plane *backlight_map_difference(const struct map_grid *grid, const struct plane *map,
				       const struct plane *typical)
{
	struct plane *difference = plane_copy(map);

	for (int i = 0; i < plane_size(map); i++)
		difference->values[i] -= typical->values[i];
	hot_spots_take_out(difference, typical, grid->cell_side * grid->bin_mm);
	return difference;
}

int backlight_map_write(const struct plane *map, uint8_t **ret_bytes, size_t *ret_size,
			struct error *err)
{
	cleanup(free) uint16_t *pixels = xcalloc(plane_size(map), sizeof(*pixels));

	for (int i = 0; i < plane_size(map); i++)
		pixels[i] = FILE_STEP *
			    clamp_int((int)lroundf(expf(map->values[i]) * FILE_MEDIAN / FILE_STEP),
				      0, UINT16_MAX / FILE_STEP);
	return png_file_write_linear(pixels, map->width, map->height, ret_bytes, ret_size, err);
}

int backlight_map_read(const struct map_grid *grid, const void *bytes, size_t size,
		       struct plane **ret_map, struct error *err)
{
	struct photograph file;
	int r = png_file_read(bytes, size, 1, PNG_FILE_PIXEL_LIMIT, &file, err);

	if (r < 0)
		return r;
	if (file.light->width != grid->width || file.light->height != grid->height) {
		free(file.light);
		return error_set(err, -EBADMSG, "it is of another size than this panel's");
	}
	*ret_map = as_logarithms(file.light, (float)FILE_MEDIAN / UINT16_MAX);
	return 0;
}

void backlight_maps_done(struct backlight_maps *maps)
{
	for (int i = 0; i < MURA_FIELDS; i++)
		free(take(maps->of[i]));
}
