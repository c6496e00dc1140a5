/* Lines on a GPIO chip, through libgpiod 1.6. */
#include "base/clock.h"
#include "base/memory.h"
#include "drivers/kernel/kernel.h"

#include <gpiod.h>
#include <pthread.h>

struct pin {
	int offset; /* -1: not fitted */
	int flags;
	struct gpiod_line *line;
	int64_t changed_at_ns;
};

struct gpio {
	struct lines lines;
	char *path;
	pthread_mutex_t lock;
	struct gpiod_chip *chip; /* NULL until every line is held */
	struct pin pins[LINE_COUNT];
};

/* Outputs start low. leave() must follow, whatever it returns. */
static int enter(struct gpio *gpio, struct error *err)
{
	pthread_mutex_lock(&gpio->lock);
	if (gpio->chip)
		return 0;
	gpio->chip = gpiod_chip_open(gpio->path);
	if (!gpio->chip)
		return error_errno(err, "cannot open it");

	for (int i = 0; i < LINE_COUNT; i++) {
		struct pin *pin = &gpio->pins[i];
		struct gpiod_line_request_config request = {
			"paneld",
			i < LINE_FIRST_INPUT ? GPIOD_LINE_REQUEST_DIRECTION_OUTPUT :
					       GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES,
			pin->flags,
		};

		if (pin->offset < 0)
			continue;
		pin->line = gpiod_chip_get_line(gpio->chip, pin->offset);
		if (!pin->line || gpiod_line_request(pin->line, &request, 0) < 0) {
			int r = error_errno(err, "cannot take pin %d for %s", pin->offset,
					    line_names[i]);

			gpiod_chip_close(take(gpio->chip));
			return r;
		}
	}
	return 0;
}

static int leave(struct gpio *gpio, int result, struct error *err)
{
	pthread_mutex_unlock(&gpio->lock);
	return result < 0 ? error_wrap(err, -EIO, "%s", gpio->path) : 0;
}

static int drive(struct gpio *gpio, enum line line, bool high, struct error *err)
{
	struct pin *pin = &gpio->pins[line];

	if (pin->offset < 0)
		return high ? error_set(err, -EIO, "%s has no pin", line_names[line]) : 0;
	pin->changed_at_ns = clock_now_ns();
	if (gpiod_line_set_value(pin->line, high) < 0)
		return error_errno(err, "cannot set %s", line_names[line]);
	return 0;
}

/* Since Linux 5.7 the kernel stamps edges with the monotonic clock. */
static void drain_edges(struct pin *pin)
{
	struct gpiod_line_event event;

	while (gpiod_line_event_wait(pin->line, &(struct timespec){ 0 }) == 1 &&
	       gpiod_line_event_read(pin->line, &event) == 0)
		pin->changed_at_ns = event.ts.tv_sec * NS_PER_S + event.ts.tv_nsec;
}

static int prepare(struct lines *lines, unsigned *ret_fitted, struct error *err)
{
	struct gpio *gpio = container_of(lines, struct gpio, lines);

	*ret_fitted = 0;
	for (int i = 0; i < LINE_COUNT; i++)
		*ret_fitted |= gpio->pins[i].offset < 0 ? 0 : LINE_BIT(i);
	return leave(gpio, enter(gpio, err), err);
}

static int set(struct lines *lines, enum line line, bool high, struct error *err)
{
	struct gpio *gpio = container_of(lines, struct gpio, lines);
	int r = enter(gpio, err);

	return leave(gpio, r < 0 ? r : drive(gpio, line, high, err), err);
}

static int cut(struct lines *lines, struct error *err)
{
	struct gpio *gpio = container_of(lines, struct gpio, lines);
	int r = enter(gpio, err);

	/* Backwards, so that VDD is the last; one that fails does not keep the others on. */
	for (int i = LINE_COUNT - 1; gpio->chip && i >= 0; i--)
		if ((LINES_TO_PANEL & LINE_BIT(i)) && drive(gpio, i, false, err) < 0)
			r = -EIO;
	return leave(gpio, r, err);
}

static int read_all(struct lines *lines, unsigned *ret_high, struct error *err)
{
	struct gpio *gpio = container_of(lines, struct gpio, lines);
	unsigned high = 0;
	int r = enter(gpio, err);

	for (int i = 0; r == 0 && i < LINE_COUNT; i++) {
		struct pin *pin = &gpio->pins[i];
		int value = pin->offset < 0 ? 0 : gpiod_line_get_value(pin->line);

		if (value < 0)
			r = error_errno(err, "cannot read %s", line_names[i]);
		high |= value > 0 ? LINE_BIT(i) : 0;
		if (i >= LINE_FIRST_INPUT && pin->offset >= 0)
			drain_edges(pin);
	}
	if (r == 0)
		*ret_high = high;
	return leave(gpio, r, err);
}

static int changed_at(struct lines *lines, enum line line, int64_t *ret_ns, struct error *err)
{
	struct gpio *gpio = container_of(lines, struct gpio, lines);
	struct pin *pin = &gpio->pins[line];
	int r = enter(gpio, err);

	if (r == 0 && line >= LINE_FIRST_INPUT && pin->offset >= 0)
		drain_edges(pin);
	*ret_ns = pin->changed_at_ns;
	return leave(gpio, r, err);
}

static void release(struct lines *lines)
{
	struct gpio *gpio = container_of(lines, struct gpio, lines);

	if (gpio->chip)
		gpiod_chip_close(gpio->chip);
	pthread_mutex_destroy(&gpio->lock);
	free(gpio->path);
	free(gpio);
}

static void read_pin(struct node node, struct pin *pin)
{
	static const char *const biases[] = { "none", "pull-up", "pull-down", NULL };
	static const int bias_flags[] = { 0, GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
					  GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN };

	if (!json_is_object(node.json)) {
		pin->offset = node_integer(node, 0, 1023);
		return;
	}
	pin->offset = node_integer(node_get(node, "pin"), 0, 1023);
	pin->flags = bias_flags[node_choice_or(node_get(node, "bias"), 0, biases)];
	if (node_bool_or(node_get(node, "active_low"), false))
		pin->flags |= GPIOD_LINE_REQUEST_FLAG_ACTIVE_LOW;
}

struct lines *gpio_lines_new(struct node settings)
{
	struct gpio *gpio = xcalloc(1, sizeof(*gpio));
	struct node pins = node_get(settings, "pins");

	gpio->lines = (struct lines){ prepare, set, cut, read_all, changed_at, release };
	gpio->path = xstrdup(node_string(node_get(settings, "gpio")));
	pthread_mutex_init(&gpio->lock, NULL);
	for (int i = 0; i < LINE_COUNT; i++) {
		struct node node = node_get(pins, line_names[i]);

		gpio->pins[i].offset = -1;
		if (node.json || i == LINE_VDD || i == LINE_VLED || i == LINE_LED_ENABLE)
			read_pin(node, &gpio->pins[i]);
		for (int other = 0; node.json && other < i; other++)
			if (gpio->pins[other].offset == gpio->pins[i].offset)
				node_problem(node, "is the pin of %s already", line_names[other]);
	}
	return &gpio->lines;
}
