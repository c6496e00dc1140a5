/* panelctl run: starts an inspection, follows it and prints its result. */
#include "base/memory.h"
#include "base/text.h"
#include "cli/client.h"
#include "cli/commands.h"
#include "core/limit.h"

#include <signal.h>
#include <string.h>

static volatile sig_atomic_t interrupted;

static void on_interrupt(int signal)
{
	interrupted = signal;
}

static double number(const json_t *object, const char *key)
{
	const json_t *value = json_object_get(object, key);

	return json_is_number(value) ? json_number_value(value) : NAN;
}

static void print_measurement(const json_t *m)
{
	struct limit limit = { .min = number(m, "min"), .max = number(m, "max") };
	const char *unit = cli_text(m, "unit"), *verdict = cli_text(m, "verdict");
	char shown[LIMIT_TEXT_SIZE], range[80] = "";
	bool is_check = limit.min == 1 && limit.max == 1;
	int unit_width = 6;

	if (!isnan(limit.min) && !isnan(limit.max))
		snprintf(range, sizeof(range), "%.12g to %.12g", limit.min, limit.max);
	else if (!isnan(limit.min) || !isnan(limit.max))
		snprintf(range, sizeof(range), "at %s %.12g", isnan(limit.max) ? "least" : "most",
			 fmin(limit.min, limit.max));
	/* printf() pads by bytes. */
	for (const char *c = unit; *c; c++)
		unit_width += (*c & 0xc0) == 0x80;

	printf("%-21s %10s %-*s %-16s %s%s\n", cli_text(m, "name"),
	       is_check ? (number(m, "value") == 1 ? "yes" : "no") :
			  limit_show(&limit, number(m, "value"), shown),
	       unit_width, unit, is_check ? "" : range, *verdict ? verdict : "not judged",
	       json_is_true(json_object_get(m, "marginal")) ? ", marginal" : "");
}

static void print_result(const json_t *run)
{
	const json_t *item;
	size_t i;

	printf("\n%-21s %10s %-6s %-16s %s\n", "measurement", "value", "unit", "limits", "verdict");
	json_array_foreach(json_object_get(run, "measurements"), i, item)
		print_measurement(item);
	putchar('\n');
	json_array_foreach(json_object_get(run, "departures"), i, item)
		printf("Note: %s\n", cli_text(item, "message"));
	printf("%s%s  %s  %s  run %.0f\n", cli_text(run, "verdict"),
	       json_is_true(json_object_get(run, "simulated")) ? " (simulated)" : "",
	       cli_text(run, "label"), cli_text(run, "recipe"), number(run, "id"));
	if (*cli_text(run, "reason"))
		puts(cli_text(run, "reason"));
}

/* A line for each step as it ends, and one a minute during a long wait. */
static void print_progress(const json_t *run, size_t *steps_shown, double *minutes_shown)
{
	const json_t *steps = json_object_get(run, "steps"),
		     *progress = json_object_get(run, "progress");
	double minutes = ceil(number(progress, "wait_left_s") / 60);

	for (; *steps_shown < json_array_size(steps); ++*steps_shown) {
		const json_t *step = json_array_get(steps, *steps_shown);

		fprintf(stderr, "%-14s %-7s %6.1f s\n", cli_text(step, "name"),
			cli_text(step, "verdict"), number(step, "duration_ms") / 1000);
	}
	if (minutes > 1 && minutes != *minutes_shown)
		fprintf(stderr, "%-14s %.0f min left\n", cli_text(progress, "step"), minutes);
	*minutes_shown = minutes;
}

/* Ctrl-C stops the run, and this goes on to show how it ended. */
static int follow(const struct cli *cli, const char *url, json_t **run, struct error *err)
{
	double id = number(*run, "id"), minutes_shown = 0;
	size_t steps_shown = 0;
	int r = 0;

	while (r == 0 && !*cli_text(*run, "verdict")) {
		bool stop = interrupted;
		cleanup(free) char *path =
			xasprintf("/api/v1/runs/%.0f%s", id, stop ? "/abort" : "?wait=0.25");

		if (stop)
			interrupted = 0;
		json_decref(take(*run));
		r = client_call(stop ? "POST" : "GET", url, path, NULL, run, err);
		if (r == 0 && !cli->json)
			print_progress(*run, &steps_shown, &minutes_shown);
	}
	return r;
}

static enum cli_exit run_inspection(const struct cli *cli)
{
	const char *url = cli_option(cli, "url"), *slot = cli_option(cli, "slot"), *verdict;
	cleanup(json_decref) json_t *run = NULL;
	cleanup(json_decref) json_t *request =
		json_pack("{ss ss* ss* ss* ss*}", "label", cli->arguments[0], "recipe",
			  cli_option(cli, "recipe"), "profile", cli_option(cli, "profile"), "lot",
			  cli_option(cli, "lot"), "operator", cli_option(cli, "operator"));
	double slot_number = 1;
	struct error err;

	if (!request)
		return cli_complain(cli, CLI_UNSURE, "the arguments are not UTF-8");
	if (slot && !text_to_number(slot, &slot_number))
		return cli_complain(cli, CLI_UNSURE, "--slot must be a number, not \"%s\"", slot);
	json_object_set_new(request, "slot", json_real(slot_number));
	url = url ? url : getenv("PANELD_URL");
	url = url ? url : "http://127.0.0.1:8080";

	sigaction(SIGINT,
		  &(struct sigaction){ .sa_handler = on_interrupt, .sa_flags = SA_RESETHAND },
		  NULL);
	if (client_call("POST", url, "/api/v1/runs", request, &run, &err) < 0 ||
	    follow(cli, url, &run, &err) < 0)
		return cli_complain(cli, CLI_UNSURE, "%s", err.message);

	if (cli->json)
		cli_print_json(run);
	else
		print_result(run);
	verdict = cli_text(run, "verdict");
	return !strcmp(verdict, "PASS") ? CLI_PASS :
	       !strcmp(verdict, "FAIL") ? CLI_FAIL :
					  CLI_UNSURE;
}

const struct cli_command command_run = {
	.name = "run",
	.summary = "Inspect the seated panel, and print the result",
	.arguments = { "LABEL" },
	.options = { { "recipe", "NAME", "the recipe, where the label and EDID leave it open" },
		     { "profile", "NAME", "default: automatic" },
		     { "slot", "N", "default: 1" },
		     { "lot", "TEXT", "stored with the run" },
		     { "operator", "NAME", "stored with the run" },
		     { "url", "URL",
		       "the station; default: $PANELD_URL, or http://127.0.0.1:8080" } },
	.run = run_inspection,
};
