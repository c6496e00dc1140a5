/* A Rigol DP832, with VDD on channel 1 and VLED on channel 2. */
#include "sim/referee.h"
#include "sim/wire.h"

#include <math.h>
#include <string.h>

static enum rail selected;

/* The channel that the arguments start with, else the selected one. Steps over it. */
static enum rail channel(struct call *call)
{
	const char *text = call->arguments;

	if (strncasecmp(text, "CH1", 3) && strncasecmp(text, "CH2", 3))
		return selected;
	call->arguments += 3 + (text[3] == ',');
	return text[2] - '1';
}

static struct output *output(struct call *call)
{
	return &call->slot->outputs[channel(call)];
}

static bool set_number(struct call *call, double *value, double most)
{
	double number;

	if (!wire_numbers(call->arguments, &number, 1) || number < 0 || number > most)
		return false;
	*value = number;
	return true;
}

static bool set_flag(struct call *call, bool *flag)
{
	if (strcasecmp(call->arguments, "ON") && strcasecmp(call->arguments, "OFF"))
		return false;
	*flag = !strcasecmp(call->arguments, "ON");
	return true;
}

#define NUMBER(name, most)                                                                         \
	static bool set_##name(struct call *call)                                                  \
	{                                                                                          \
		return set_number(call, &output(call)->name, most);                                \
	}                                                                                          \
	static bool get_##name(struct call *call)                                                  \
	{                                                                                          \
		return fprintf(call->reply, "%.3f", output(call)->name);                           \
	}
#define GET_FLAG(name, yes, no)                                                                    \
	static bool get_##name(struct call *call)                                                  \
	{                                                                                          \
		return fputs(output(call)->name ? (yes) : (no), call->reply) >= 0;                 \
	}
#define FLAG(name)                                                                                 \
	static bool set_##name(struct call *call)                                                  \
	{                                                                                          \
		return set_flag(call, &output(call)->name);                                        \
	}                                                                                          \
	GET_FLAG(name, "ON", "OFF")

NUMBER(voltage_v, 32)
NUMBER(limit_a, 3.2)
NUMBER(ovp_v, 33)
NUMBER(ocp_a, 3.3)
FLAG(ovp_armed)
FLAG(ocp_armed)
GET_FLAG(on, "ON", "OFF")
GET_FLAG(ovp_tripped, "YES", "NO")
GET_FLAG(ocp_tripped, "YES", "NO")

static bool select_channel(struct call *call)
{
	if (strcmp(call->arguments, "1") && strcmp(call->arguments, "2"))
		return false;
	selected = *call->arguments - '1';
	return true;
}

static void turn(struct slot *slot, enum rail rail, bool on)
{
	referee_output(slot, rail, on);
	slot->outputs[rail].on = on;
}

static bool set_on(struct call *call)
{
	enum rail rail = channel(call);
	bool on;

	if (!set_flag(call, &on))
		return false;
	turn(call->slot, rail, on);
	return true;
}

/* Clearing a trip turns the output back on. */
static bool clear(struct call *call)
{
	enum rail rail = call->suffix - 1;

	if (call->suffix < 1 || call->suffix > RAILS)
		return false;
	call->slot->outputs[rail].ocp_tripped = call->slot->outputs[rail].ovp_tripped = false;
	turn(call->slot, rail, true);
	return true;
}

static bool reading(struct call *call, double value, double spread)
{
	if (call->fault == FAULT_OVERLOAD)
		return fputs("9.9E37", call->reply) >= 0;
	return fprintf(call->reply, "%.4f", value * slot_noise(call->slot, spread));
}

static bool measure_voltage(struct call *call)
{
	enum rail rail = channel(call);
	const struct output *out = &call->slot->outputs[rail];

	return reading(call,
		       call->slot->high[rail] ? slot_voltage_v(call->slot, rail) :
						out->on * out->voltage_v,
		       0.0003);
}

static bool measure_current(struct call *call)
{
	enum rail rail = channel(call);

	return reading(call,
		       fmin(slot_demand_a(call->slot, rail), call->slot->outputs[rail].limit_a),
		       0.003);
}

static bool mode(struct call *call)
{
	enum rail rail = channel(call);

	return fputs(slot_demand_a(call->slot, rail) > call->slot->outputs[rail].limit_a ? "CC" :
											   "CV",
		     call->reply) >= 0;
}

struct instrument supply = {
	"supply",
	"rigol-dp800",
	"RIGOL TECHNOLOGIES,DP832,PANELSIM02,00.01.16",
	(const struct command[]){
		{ "INSTrument:NSELect", select_channel },
		{ "SOURce:VOLTage", set_voltage_v },
		{ "SOURce:VOLTage?", get_voltage_v },
		{ "SOURce:CURRent", set_limit_a },
		{ "SOURce:CURRent?", get_limit_a },
		{ "OUTPut", set_on },
		{ "OUTPut?", get_on },
		{ "OUTPut:CVCC?", mode },
		{ "OUTPut:OVP", set_ovp_armed },
		{ "OUTPut:OVP?", get_ovp_armed },
		{ "OUTPut:OCP", set_ocp_armed },
		{ "OUTPut:OCP?", get_ocp_armed },
		{ "OUTPut:OVP:VALue", set_ovp_v },
		{ "OUTPut:OVP:VALue?", get_ovp_v },
		{ "OUTPut:OCP:VALue", set_ocp_a },
		{ "OUTPut:OCP:VALue?", get_ocp_a },
		{ "OUTPut:OVP:QUES?", get_ovp_tripped },
		{ "OUTPut:OCP:QUES?", get_ocp_tripped },
		{ "SOURce#:VOLTage:PROTection:CLEAR", clear },
		{ "SOURce#:CURRent:PROTection:CLEAR", clear },
		{ "MEASure:VOLTage?", measure_voltage },
		{ "MEASure:CURRent?", measure_current },
		{ 0 },
	},
};
