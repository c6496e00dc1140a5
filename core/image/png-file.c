#include "core/image/png-file.h"

#include "base/loadable.h"
#include "base/memory.h"

#include <math.h>
#include <png.h>
#include <stdio.h>
#include <string.h>

/* clang-format off */
#define FUNCTIONS(X) \
	X(create_info_struct) X(create_read_struct) X(destroy_read_struct) X(get_bit_depth) \
	X(get_channels) X(get_error_ptr) X(get_gAMA) X(get_image_height) X(get_image_width) \
	X(get_io_ptr) X(get_rowbytes) X(get_valid) X(image_write_to_memory) X(read_info) \
	X(read_row) X(read_update_info) X(set_expand) X(set_interlace_handling) X(set_read_fn) \
	X(set_strip_alpha)
/* clang-format on */
#define POINTER(name) __typeof__(png_##name) *(name);
#define NAME(name) "png_" #name,

static struct {
	FUNCTIONS(POINTER)
} libpng;

struct reader {
	const uint8_t *bytes;
	size_t left;
	jmp_buf failure;
	struct error *err;
	png_structp png;
	png_infop info;
	uint8_t *rows;
	float *linear; /* for each of the file's values */
	struct photograph photograph;
};

static int load(struct error *err)
{
	static const char *const names[] = { FUNCTIONS(NAME) NULL };

	return loadable_open("libpng16.so.16", names, &libpng, err);
}

static _Noreturn void fail(png_structp png, const char *message)
{
	struct reader *reader = libpng.get_error_ptr(png);

	error_write(reader->err, "the PNG file is damaged: %s", message);
	longjmp(reader->failure, 1);
}

static void ignore_warning(png_structp png, const char *message)
{
	(void)png;
	(void)message;
}

static void supply(png_structp png, png_bytep to, size_t size)
{
	struct reader *reader = libpng.get_io_ptr(png);

	if (size > reader->left)
		fail(png, "it ends early");
	memcpy(to, reader->bytes, size);
	reader->bytes += size;
	reader->left -= size;
}

static void choose_curve(struct reader *reader, double gamma, int top)
{
	bool srgb = !gamma && libpng.get_valid(reader->png, reader->info, PNG_INFO_sRGB);
	double encoding;

	if (!gamma && libpng.get_gAMA(reader->png, reader->info, &encoding) && encoding >= 0.2 &&
	    encoding <= 5)
		gamma = 1 / encoding;
	reader->photograph.gamma = srgb ? 2.2 : gamma ? gamma : 1;
	reader->linear = xcalloc(top + 1, sizeof(float));
	for (int i = 0; i <= top; i++) {
		double value = (double)i / top;

		reader->linear[i] = !srgb	     ? pow(value, reader->photograph.gamma) :
				    value <= 0.04045 ? value / 12.92 :
						       pow((value + 0.055) / 1.055, 2.4);
	}
}

/* What the values of a file show of its exposure and its depth. */
struct tally {
	double sum, clipped;
	bool wide; /* some 16-bit value is not an 8-bit one, repeated or shifted */
};

static void convert_row(struct reader *reader, const uint8_t *row, int y, int top,
			struct tally *tally)
{
	static const float weights[3] = { 0.2126f, 0.7152f, 0.0722f };
	int channels = libpng.get_channels(reader->png, reader->info);
	struct plane *light = reader->photograph.light;

	for (int x = 0; x < light->width; x++)
		for (int channel = 0; channel < channels; channel++) {
			float weight = channels == 3 ? weights[channel] : 1;
			int value = *row++;

			if (top > UINT8_MAX) {
				tally->wide |= *row && *row != value;
				value = value << 8 | *row++;
			}
			AT(light, x, y) += weight * reader->linear[value];
			tally->sum += weight * value;
			tally->clipped += value == top ? weight : 0;
		}
}

static int decode(struct reader *reader, double gamma, size_t pixel_limit)
{
	png_structp png = reader->png;
	png_infop info = reader->info;
	struct photograph *photograph = &reader->photograph;
	struct tally tally = { 0 };
	int width, height, passes, top, step, mean;
	size_t stride;

	libpng.set_read_fn(png, reader, supply);
	libpng.read_info(png, info);
	width = (int)libpng.get_image_width(png, info);
	height = (int)libpng.get_image_height(png, info);
	if ((uint64_t)width * height > pixel_limit)
		return error_set(reader->err, -EFBIG, "%d by %d is more than %zu pixels", width,
				 height, pixel_limit);
	libpng.set_expand(png);
	libpng.set_strip_alpha(png);
	passes = libpng.set_interlace_handling(png);
	libpng.read_update_info(png, info);
	top = (1 << libpng.get_bit_depth(png, info)) - 1;
	choose_curve(reader, gamma, top);

	/* Only an interlaced file needs all its rows at once. */
	stride = libpng.get_rowbytes(png, info);
	reader->rows = xcalloc(passes > 1 ? height : 1, stride);
	photograph->light = plane_new(width, height);
	for (int pass = 1; pass <= passes; pass++)
		for (int y = 0; y < height; y++) {
			uint8_t *row = reader->rows + (passes > 1 ? y * stride : 0);

			libpng.read_row(png, row, NULL);
			if (pass == passes)
				convert_row(reader, row, y, top, &tally);
		}
	step = top > UINT8_MAX && !tally.wide ? 257 : 1;
	mean = clamp_int((int)(tally.sum / width / height), 0, top - step);
	photograph->step = reader->linear[mean + step] - reader->linear[mean];
	photograph->clipped = tally.clipped / width / height;
	return 0;
}

/* Apart, so that the jump passes no variable that matters. */
static int try_decode(struct reader *reader, double gamma, size_t pixel_limit)
{
	if (setjmp(reader->failure))
		return -EBADMSG;
	reader->png =
		libpng.create_read_struct(PNG_LIBPNG_VER_STRING, reader, fail, ignore_warning);
	reader->info = libpng.create_info_struct(reader->png);
	if (!reader->info)
		return error_set(reader->err, -ELIBBAD, "libpng would not start");
	return decode(reader, gamma, pixel_limit);
}

int png_file_read(const void *bytes, size_t size, double gamma, size_t pixel_limit,
		  struct photograph *ret_photograph, struct error *err)
{
	struct reader reader = { .bytes = bytes, .left = size, .err = err };
	int r;

	if (size < 8 || memcmp(bytes, "\x89PNG\r\n\x1a\n", 8))
		return error_set(err, -EBADMSG, "this is not a PNG file");
	r = load(err);
	if (r < 0)
		return r;
	r = try_decode(&reader, gamma, pixel_limit);
	libpng.destroy_read_struct(&reader.png, &reader.info, NULL);
	free(reader.rows);
	free(reader.linear);
	if (r < 0)
		free(reader.photograph.light);
	else
		*ret_photograph = reader.photograph;
	return r;
}

static int encode(png_image image, const void *pixels, const uint8_t *palette, uint8_t **ret_bytes,
		  size_t *ret_size, struct error *err)
{
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
	cleanup(free) uint8_t *bytes = xcalloc(size, 1);
	int r = load(err);

	if (r < 0)
		return r;
	image.version = PNG_IMAGE_VERSION;
	if (!libpng.image_write_to_memory(&image, bytes, &size, 0, pixels, 0, palette))
		return error_set(err, -EIO, "cannot make a PNG file: %s", image.message);
	*ret_bytes = xreallocarray(take(bytes), size, 1);
	*ret_size = size;
	return 0;
}

int png_file_write(const struct indexed_picture *picture, uint8_t **ret_bytes, size_t *ret_size,
		   struct error *err)
{
	uint8_t palette[256 * 3];

	for (int i = 0; i < 3 * picture->color_count; i++)
		palette[i] = picture->palette[i / 3] >> (16 - i % 3 * 8) & 0xff;
	return encode((png_image){ .width = picture->width,
				   .height = picture->height,
				   .format = PNG_FORMAT_RGB_COLORMAP,
				   .colormap_entries = picture->color_count },
		      picture->pixels, palette, ret_bytes, ret_size, err);
}

int png_file_write_linear(const uint16_t *pixels, int width, int height, uint8_t **ret_bytes,
			  size_t *ret_size, struct error *err)
{
	return encode(
		(png_image){ .width = width, .height = height, .format = PNG_FORMAT_LINEAR_Y },
		pixels, NULL, ret_bytes, ret_size, err);
}
