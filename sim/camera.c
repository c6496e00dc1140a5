#include "sim/camera.h"

#include "base/datadir.h"
#include "base/memory.h"
#include "sim/optics.h"
#include "sim/render.h"

#include <string.h>

#define ROW_ALIGN 32
#define DOME_SIDE 96
#define PROBE_RADIUS_MM 12
#define SIDE_LIGHT_CD_M2 250 /* the renderer makes the haze and the dust's shine shares of this */
/* The IMX477's, with all of its pixels: 24,000 clocks at 840 MHz. */
#define LINE_S (24000 / 840e6)
#define LEAST_LINES 4
#define USUAL_PIXELS 640 /* of a slot that has had no video yet */

struct sensor {
	int width, height;
	const char *mosaic;
	bool packed;
};

/* All that a frame depends on, copied so that it can be drawn without the lock. */
struct scene {
	struct render_panel panel;
	struct render_camera camera;
	struct render_shot shot;
	struct picture picture;
	bool six_bits;
	double side_light;
	struct flaw flaws[FLAW_LIMIT + 1];
	struct backlight backlight; /* for its rim; all 0 without a panel */
	float dome[DOME_SIDE + 1][DOME_SIDE + 1];
};

/* By slot: what its camera's buffer holds. */
static struct {
	uint8_t *bytes;
	size_t size;
	uint64_t count;
} buffers[SLOT_LIMIT];

static size_t row_size(const struct sensor *sensor)
{
	return (size_t)sensor->width * (sensor->packed ? 12 : 16) / 8;
}

static size_t stride_of(const struct sensor *sensor)
{
	return (row_size(sensor) + ROW_ALIGN - 1) / ROW_ALIGN * ROW_ALIGN;
}

static double dome_at(const struct scene *scene, double u, double v)
{
	double x = fmin(fmax(u, 0), 0.99999) * DOME_SIDE;
	double y = fmin(fmax(v, 0), 0.99999) * DOME_SIDE;
	const float *above = &scene->dome[(int)y][(int)x];
	const float *below = &scene->dome[(int)y + 1][(int)x];

	x -= floor(x);
	y -= floor(y);
	return (1 - y) * (above[0] + x * (above[1] - above[0])) +
	       y * (below[0] + x * (below[1] - below[0]));
}

static double light_at(const void *context, double u, double v)
{
	const struct scene *scene = context;
	const struct backlight *b = &scene->backlight;

	return dome_at(scene, u, v) *
	       (b->width_mm ? backlight_rim(b, u * b->width_mm, v * b->height_mm) : 1);
}

static void draw_row(const void *context, int width, int height, int y, uint32_t *row)
{
	const struct scene *scene = context;

	picture_draw_row(&scene->picture, width, height, y, row);
	for (int x = 0; scene->six_bits && x < width; x++)
		row[x] = (row[x] & 0xfcfcfc) | (row[x] >> 6 & 0x030303);
}

static void set_panel(struct scene *scene, const struct slot *slot)
{
	const struct panel *own = &slot->panel;
	struct render_panel *panel = &scene->panel;
	double centre = fmax(own->luminance_cd_m2[PANEL_POINTS / 2], 1e-3);
	double px_per_mm;

	*panel = render_usual_panel(slot->pixels[0] ? slot->pixels[0] : USUAL_PIXELS,
				    slot->pixels[1] ? slot->pixels[1] : USUAL_PIXELS, own->seed);
	px_per_mm = panel->width / fmax(own->area_mm[0], 1);
	panel->white_cd_m2 = centre * slot_backlight(slot);
	panel->contrast = centre / fmax(own->black_cd_m2, 1e-6 * centre);
	panel->gamma = own->seated ? own->gamma : panel->gamma;
	if (own->makeup.has_pwm && own->dims && slot->duty_pct > 0 && slot->duty_pct < 100) {
		panel->pwm_hz = slot->pwm_hz;
		panel->duty = slot->duty_pct / 100;
		panel->white_cd_m2 /= panel->duty;
	}
	panel->backlight = light_at;
	panel->fine_backlight = true;
	scene->backlight = own->backlight;
	panel->context = scene;
	for (int j = 0; own->seated && j <= DOME_SIDE; j++)
		for (int i = 0; i <= DOME_SIDE; i++)
			scene->dome[j][i] =
				optics_white_cd_m2(slot,
						   (double[]){ own->area_mm[0] * i / DOME_SIDE,
							       own->area_mm[1] * j / DOME_SIDE }) /
				centre;
	panel->flaws = scene->flaws;
	panel->flaw_count = flaws_place(&own->flaws, panel->width, panel->height, scene->flaws);
	if (own->seated && slot->has_probe && optics_is_on_panel(slot))
		scene->flaws[panel->flaw_count++] = (struct flaw){ FLAW_DUST,
								   slot->probe_mm[0] * px_per_mm,
								   slot->probe_mm[1] * px_per_mm,
								   PROBE_RADIUS_MM * px_per_mm,
								   PROBE_RADIUS_MM * px_per_mm,
								   .strength = 1 };
}

/* The sensor and the lens stay. Each panel lies a little differently, and is framed anew. */
static void set_camera(struct scene *scene, const struct slot *slot, const struct sensor *sensor,
		       int index)
{
	const struct render_panel *panel = &scene->panel;
	double scale = fmin(sensor->width / (1.03 * panel->width + 20),
			    sensor->height / (1.03 * panel->height + 0.02 * panel->width + 20));
	struct render_camera fixed = render_usual_camera(panel, scale, !sensor->mosaic, index + 1);
	struct render_camera *camera = &scene->camera;

	*camera = render_usual_camera(panel, scale, !sensor->mosaic, slot->panel.seed + 4);
	camera->width = sensor->width;
	camera->height = sensor->height;
	camera->mosaic = sensor->mosaic;
	camera->packed = sensor->packed;
	camera->line_s = LINE_S;
	camera->seed = fixed.seed;
	camera->distortion = fixed.distortion;
	camera->chromatic = fixed.chromatic;
	camera->vignetting = fixed.vignetting;
	camera->blur_px *= slot->lens.blur;
	camera->corner_blur_px *= slot->lens.blur;
	camera->electrons_per_cd_s *= slot->lens.light;
}

static void set_shot(struct scene *scene, const struct slot *slot, double exposure_s, uint64_t seed)
{
	bool lit = optics_shows_picture(slot);

	scene->side_light = slot_side_light(slot);
	scene->picture = slot->picture;
	scene->six_bits = slot->panel.makeup.format.bits == 6;
	scene->shot = (struct render_shot){ RENDER_BACKLIGHT, draw_row, scene, exposure_s, seed };
	if (lit && !slot->lens.diffuser)
		return;
	scene->shot.light = RENDER_DIFFUSER;
	scene->panel.white_cd_m2 =
		lit ? scene->panel.white_cd_m2 / 2 : fmax(slot->stray_light_cd_m2, 0);
}

static void spoil(struct scene *scene, enum fault fault)
{
	if (fault == FAULT_CLIP)
		scene->shot.exposure_s *= 8;
	if (fault == FAULT_GLITCH)
		scene->camera.shift_px[0] += 2.0 * (double)(scene->shot.seed % 2) + 2;
	if (fault == FAULT_NOISE)
		scene->camera.read_noise *= 300;
}

/* The lamp's light adds to whatever else there is. */
static void add_side_light(const struct scene *scene, uint8_t *bytes)
{
	size_t size = render_frame_size(&scene->camera);
	cleanup(free) uint8_t *added = xcalloc(size, 1);
	struct render_camera camera = scene->camera;
	struct render_panel panel = scene->panel;
	struct render_shot shot = scene->shot;

	panel.white_cd_m2 = SIDE_LIGHT_CD_M2 * scene->side_light;
	shot.light = RENDER_SIDE_LIGHT;
	shot.seed = ~shot.seed;
	camera.hot_share = camera.read_noise = 0;
	render_frame(&panel, &camera, &shot, added);
	for (size_t at = 0; at < size; at += 2) {
		int sum = bytes[at] + added[at] + 256 * (bytes[at + 1] + added[at + 1]) -
			  camera.black_level;

		sum = (int)fmin(fmax(sum, 0), (1 << camera.bits) - 1);
		bytes[at] = sum % 256;
		bytes[at + 1] = sum / 256;
	}
}

/* Nothing is written to a row's padding, which keeps whatever the buffer held. */
static uint8_t *draw(const struct scene *scene, const struct sensor *sensor)
{
	size_t stride = stride_of(sensor), row = row_size(sensor);
	uint8_t *bytes = xcalloc(sensor->height, stride);

	render_frame(&scene->panel, &scene->camera, &scene->shot, bytes);
	if (scene->side_light > 0 && !sensor->packed)
		add_side_light(scene, bytes);
	for (size_t y = sensor->height; stride > row && y--;) {
		memmove(bytes + y * stride, bytes + y * row, row);
		memset(bytes + y * stride + row, 0xff, stride - row);
	}
	return bytes;
}

static int index_of(const struct instrument *camera)
{
	int number = atoi(camera->name + strlen("camera"));

	return number ? number - 1 : 0;
}

/*
 * Takes the exposure, how many pixels are binned each way, and whether they are packed. Answers
 * with what rpicam-raw would say, the number of bytes, and two frames. The first is the one that
 * the buffer still held, with the picture and the exposure of the capture before.
 */
static bool capture(struct call *call)
{
	struct sensor sensor = *(const struct sensor *)call->instrument->model->details;
	cleanup(free) struct scene *scene = xcalloc(1, sizeof(*scene));
	int index = index_of(call->instrument);
	double asked[3], exposure_s;
	uint8_t *bytes;
	size_t size;

	if (!wire_numbers(call->arguments, asked, 3) || !(asked[0] > 0))
		return false;
	if (call->fault == FAULT_ALARM)
		return fputs("ERROR: *** no cameras available ***\n0", call->reply) > 0;
	exposure_s = LINE_S * fmax(floor(asked[0] / LINE_S), LEAST_LINES);
	if (asked[1] > 1) {
		sensor.width = sensor.width / 8 * 4;
		sensor.height /= 2;
	}
	sensor.packed = asked[2] > 0;
	size = stride_of(&sensor) * sensor.height;
	set_panel(scene, call->slot);
	set_camera(scene, call->slot, &sensor, index);
	set_shot(scene, call->slot, exposure_s, ++buffers[index].count);
	spoil(scene, call->fault);
	wire_unlock();
	bytes = call->fault == FAULT_EMPTY_CAPTURE ? NULL : draw(scene, &sensor);
	wire_lock();
	wire_work_ms(2000 * exposure_s, 0);

	if (buffers[index].size != size) {
		free(buffers[index].bytes);
		buffers[index].bytes = xcalloc(size, 1);
		buffers[index].size = size;
	}
	fprintf(call->reply, "Raw stream: %dx%d stride %zu format %s%s12%s\n%zu\n", sensor.width,
		sensor.height, stride_of(&sensor), sensor.mosaic ? "S" : "R",
		sensor.mosaic ? sensor.mosaic : "", sensor.packed ? "_CSI2P" : "",
		call->fault == FAULT_SHORT_RECORD ? size + size / 2 : 2 * size);
	fwrite(buffers[index].bytes, 1, size, call->reply);
	if (bytes) {
		free(buffers[index].bytes);
		buffers[index].bytes = bytes;
	}
	fwrite(buffers[index].bytes, 1, size, call->reply);
	return true;
}

json_t *camera_describe(const struct instrument *camera)
{
	const struct sensor *sensor = camera->model->details;
	cleanup(free) char *program = datadir_beside_program("panelsim");

	return json_pack("{ss ss+ s{ss si si si ss si}}", "profile", "rpicam-raw", "address",
			 "command:", strrchr(camera->address, ':') + 1, "settings", "program",
			 program, "width", sensor->width, "height", sensor->height, "stride",
			 (int)stride_of(sensor), "mosaic", sensor->mosaic ? sensor->mosaic : "mono",
			 "timeout_ms", 120000);
}

static const struct command commands[] = { { "CAPTure?", capture }, { 0 } };

const struct model camera_mono = { "mono-camera", "", commands,
				   .details = &(struct sensor){ 3072, 1792 } };
const struct model camera_colour = { "colour-camera", "", commands,
				     .details = &(struct sensor){ 4056, 3040, "BGGR" } };
const struct model camera_small = { "small-camera", "", commands,
				    .details = &(struct sensor){ 532, 320 } };
