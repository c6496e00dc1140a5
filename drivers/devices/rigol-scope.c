/* The Rigol DS1000Z. */
#include "base/clock.h"
#include "base/memory.h"
#include "drivers/device.h"

#include <math.h>
#include <string.h>

#define CHANNEL_COUNT 4
#define VERTICAL_DIVISIONS 8
#define HORIZONTAL_DIVISIONS 12
/* Shared between the channels that are on, and well within what one read may carry. */
#define DEPTH 12000
#define POLL_MS 10

enum {
	POINTS = 2,
	X_STEP = 4,
	X_ORIGIN,
	X_REFERENCE,
	Y_STEP,
	Y_ORIGIN,
	Y_REFERENCE,
	PREAMBLE_SIZE
};

struct rigol {
	struct scope scope;
	struct instrument *instrument;
	struct {
		int channel;
		double volts_per_unit;
	} inputs[SCOPE_SIGNAL_COUNT];
	struct scope_setup setup;
};

/* The timebase has only the steps 1, 2 and 5. */
static double timebase_s(double window_s)
{
	double wanted = window_s / HORIZONTAL_DIVISIONS * (1 - 1e-9);
	double decade = pow(10, floor(log10(wanted)));

	return decade * (wanted <= decade     ? 1 :
			 wanted <= 2 * decade ? 2 :
			 wanted <= 5 * decade ? 5 :
						10);
}

static int send_all(struct link_state *link, char lines[][48], size_t count, struct error *err)
{
	int r = 0;

	for (size_t i = 0; r == 0 && i < count; i++)
		r = link_send(link, err, "%s", lines[i]);
	return r;
}

#define ADD(...) snprintf(lines[count++], sizeof(lines[0]), __VA_ARGS__)

static int set_up(struct rigol *rigol, struct link_state *link, struct error *err)
{
	const struct scope_setup *setup = &rigol->setup;
	enum scope_signal first = setup->traces[0].signal;
	char lines[32][48], reply[LINK_LINE_SIZE];
	size_t count = 0;
	int r;

	/* The depth is accepted only while it runs. */
	ADD("*CLS");
	ADD(":RUN");
	for (int channel = 1; channel <= CHANNEL_COUNT; channel++)
		ADD(":CHAN%d:DISP OFF", channel);
	for (const struct scope_trace *t = setup->traces; t < setup->traces + setup->trace_count;
	     t++) {
		double factor = rigol->inputs[t->signal].volts_per_unit;
		int channel = rigol->inputs[t->signal].channel;

		ADD(":CHAN%d:DISP ON", channel);
		ADD(":CHAN%d:PROB 1", channel);
		ADD(":CHAN%d:COUP %s", channel, t->ac ? "AC" : "DC");
		ADD(":CHAN%d:BWL 20M", channel);
		ADD(":CHAN%d:VERN ON", channel);
		ADD(":CHAN%d:SCAL %g", channel, factor * (t->high - t->low) / VERTICAL_DIVISIONS);
		ADD(":CHAN%d:OFFS %g", channel, -factor * (t->high + t->low) / 2);
	}
	ADD(":TIM:MAIN:SCAL %g", timebase_s(setup->before_s + setup->after_s));
	ADD(":TIM:MAIN:OFFS %g", (setup->after_s - setup->before_s) / 2);
	ADD(":TRIG:MODE EDGE");
	ADD(":TRIG:EDG:SOUR CHAN%d", rigol->inputs[first].channel);
	ADD(":TRIG:EDG:SLOP POS");
	ADD(":TRIG:EDG:LEV %g", setup->trigger_level * rigol->inputs[first].volts_per_unit);
	ADD(":ACQ:MDEP %d", setup->trace_count > 1 ? DEPTH / 2 : DEPTH);

	r = send_all(link, lines, count, err);
	if (r == 0)
		r = link_ask(link, reply, err, ":SYST:ERR?");
	return r < 0 ? r : link_check_error_reply(reply, err);
}

/* Polls until the trigger's state is one of `wanted`, and leaves it in `state`. */
static int await(struct link_state *link, const char *wanted, const char *failure,
		 char state[LINK_LINE_SIZE], struct error *err)
{
	int64_t deadline_ns = clock_after_ms(link->timeout_ms);

	for (;;) {
		bool overdue = clock_now_ns() > deadline_ns;
		int r = link_ask(link, state, err, ":TRIG:STAT?");

		if (r < 0 || strstr(wanted, state))
			return r;
		if (overdue)
			return error_set(err, -ENODATA, "%s", failure);
		r = cancel_sleep_until(link->cancel, clock_after_ms(POLL_MS), err);
		if (r < 0)
			return r;
	}
}

/* STOP also describes a scope that has not armed, so it counts only after it was seen running. */
static int arm(struct scope *scope, const struct scope_setup *setup, const struct cancel *cancel,
	       struct error *err)
{
	struct rigol *rigol = container_of(scope, struct rigol, scope);
	struct link_state *link = instrument_enter(rigol->instrument, cancel);
	char state[LINK_LINE_SIZE];
	int r;

	rigol->setup = *setup;
	r = set_up(rigol, link, err);
	if (r == 0)
		r = await(link, "RUN WAIT TD AUTO", "it does not start running", state, err);
	if (r == 0)
		r = link_send(link, err, ":SING");
	if (r == 0)
		r = await(link, setup->immediate ? "WAIT STOP" : "WAIT", "it does not arm", state,
			  err);
	if (r == 0 && setup->immediate && strcmp(state, "STOP"))
		r = link_send(link, err, ":TFOR");
	return instrument_leave(rigol->instrument, r, err);
}

static int read_trace(struct rigol *rigol, struct link_state *link, enum scope_signal signal,
		      struct waveform *waveform, struct error *err)
{
	double p[PREAMBLE_SIZE] = { 0 };
	char lines[5][48], reply[LINK_LINE_SIZE];
	uint8_t codes[DEPTH];
	size_t count = 0, size = 0;
	int r;

	ADD(":WAV:SOUR CHAN%d", rigol->inputs[signal].channel);
	ADD(":WAV:MODE RAW");
	ADD(":WAV:FORM BYTE");
	r = send_all(link, lines, count, err);
	if (r == 0)
		r = link_ask(link, reply, err, ":WAV:PRE?");
	if (r == 0)
		r = link_parse_numbers(reply, p, PREAMBLE_SIZE, err);
	if (r < 0)
		return r;
	if (p[POINTS] < 1 || p[POINTS] > DEPTH || p[X_STEP] <= 0 || p[Y_STEP] <= 0)
		return error_set(err, -ENODATA, "the capture has no points or no scale: %s", reply);

	count = 0;
	ADD(":WAV:STAR 1");
	ADD(":WAV:STOP %d", (int)p[POINTS]);
	ADD(":WAV:DATA?");
	r = send_all(link, lines, count, err);
	if (r == 0)
		r = link_read_block(link, codes, sizeof(codes), &size, err);
	if (r < 0)
		return r;
	if (size != (size_t)p[POINTS])
		return error_set(err, -ENODATA, "the capture has %zu of its %g points", size,
				 p[POINTS]);

	*waveform = (struct waveform){ xcalloc(size, sizeof(double)), size, p[X_ORIGIN], p[X_STEP],
				       false };
	for (size_t i = 0; i < size; i++) {
		waveform->samples[i] = (codes[i] - p[Y_ORIGIN] - p[Y_REFERENCE]) * p[Y_STEP] /
				       rigol->inputs[signal].volts_per_unit;
		waveform->clipped |= codes[i] == 0 || codes[i] == UINT8_MAX;
	}
	return 0;
}

static int collect(struct scope *scope, struct waveform ret_waveforms[SCOPE_TRACE_LIMIT],
		   const struct cancel *cancel, struct error *err)
{
	struct rigol *rigol = container_of(scope, struct rigol, scope);
	struct link_state *link = instrument_enter(rigol->instrument, cancel);
	struct waveform traces[SCOPE_TRACE_LIMIT] = { 0 };
	char state[LINK_LINE_SIZE];
	int r = await(link, "STOP", "it did not trigger; check the probe on VDD", state, err);

	for (size_t i = 0; r == 0 && i < rigol->setup.trace_count; i++)
		r = read_trace(rigol, link, rigol->setup.traces[i].signal, &traces[i], err);
	if (r == 0)
		r = instrument_check_unbroken(rigol->instrument, err);
	for (size_t i = 0; i < SCOPE_TRACE_LIMIT; i++) {
		if (r == 0)
			ret_waveforms[i] = traces[i];
		else
			waveform_done(&traces[i]);
	}
	return instrument_leave(rigol->instrument, r, err);
}

struct scope *rigol_scope_new(struct instrument *instrument, struct node settings)
{
	static const char *const keys[SCOPE_SIGNAL_COUNT] = { "vdd_voltage", "vdd_current" };
	struct rigol *rigol = xcalloc(1, sizeof(*rigol));

	rigol->scope = (struct scope){ arm, collect };
	rigol->instrument = instrument;
	for (int signal = 0; signal < SCOPE_SIGNAL_COUNT; signal++) {
		struct node input = node_get(settings, keys[signal]),
			    channel = node_get(input, "channel");

		rigol->inputs[signal].channel = node_integer(channel, 1, CHANNEL_COUNT);
		rigol->inputs[signal].volts_per_unit =
			node_number(node_get(input, "volts_per_unit"), 0.001, 100);
		if (signal && rigol->inputs[signal].channel == rigol->inputs[0].channel)
			node_problem(channel, "has VDD's voltage on it already");
	}
	return &rigol->scope;
}

const struct driver rigol_scope_driver = { .name = "rigol-scope",
					   .measures = true,
					   .state_size = 1 };
