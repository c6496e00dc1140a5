/*
 * A panel's light on grey or on white, as logarithms in cells of about 1.25 mm. The maps of one
 * model in one slot can be compared cell by cell. Pure; any thread.
 */
#pragma once

#include "base/error.h"
#include "core/image/trial.h"

#include <stdint.h>

enum mura_field {
	FIELD_GREY,
	FIELD_WHITE,
	MURA_FIELDS,
};

/* A panel's pixels are binned for the search for mura, and its bins again for a map. */
struct map_grid {
	int bin_side, cell_side; /* in pixels, and in bins */
	double bin_mm;
	struct box bins; /* that the map covers */
	int width, height;
};

struct backlight_maps {
	struct plane *of[MURA_FIELDS];
};

struct map_grid map_grid_of(const struct panel_size *panel);

/* `bins` are linear. Release this, and every plane returned below, with free(). */
struct plane *backlight_map_of(const struct map_grid *grid, const struct plane *bins);

/* A map, spread over `width` by `height` bins. */
struct plane *backlight_map_in_bins(const struct map_grid *grid, const struct plane *map, int width,
				    int height);

/* Cell by cell. */
struct plane *backlight_map_median(const struct plane *const *maps, int count);

/* Less `typical`, and less what is left of the LEDs' hot spots. */
struct plane *backlight_map_difference(const struct map_grid *grid, const struct plane *map,
				       const struct plane *typical);

/* As a linear grey PNG file, to a quarter of a percent. Release the bytes with free(). */
must_use int backlight_map_write(const struct plane *map, uint8_t **ret_bytes, size_t *ret_size,
				 struct error *err);
must_use int backlight_map_read(const struct map_grid *grid, const void *bytes, size_t size,
				struct plane **ret_map, struct error *err);

void backlight_maps_done(struct backlight_maps *maps);
