/* PNG files in memory, through libpng, which is loaded when first needed. Any thread. */
#pragma once

#include "base/error.h"
#include "core/image/plane.h"

#include <stdint.h>

#define PNG_FILE_SIZE_LIMIT (128u << 20)
#define PNG_FILE_PIXEL_LIMIT (64u << 20)

struct photograph {
	struct plane *light; /* linear, from 0 to 1; release with free() */
	double gamma;	     /* that it was decoded with; sRGB is given as 2.2 */
	double step;	     /* between two of the file's values, near the mean */
	double clipped;	     /* the share of pixels at the file's highest value */
};

/*
 * Reads any kind of PNG as luminance, and ignores transparency. With a `gamma` of 0, the file's
 * sRGB or gAMA chunk decides, and a file with neither is linear.
 */
must_use int png_file_read(const void *bytes, size_t size, double gamma, size_t pixel_limit,
			   struct photograph *ret_photograph, struct error *err);

/* A picture of indices into a palette of 0xRRGGBB. */
struct indexed_picture {
	int width, height;
	const uint8_t *pixels;
	const uint32_t *palette;
	int color_count; /* at most 256 */
};

/* Release the bytes with free(). */
must_use int png_file_write(const struct indexed_picture *picture, uint8_t **ret_bytes,
			    size_t *ret_size, struct error *err);

/* The same for linear grey of 16 bits. */
must_use int png_file_write_linear(const uint16_t *pixels, int width, int height,
				   uint8_t **ret_bytes, size_t *ret_size, struct error *err);
