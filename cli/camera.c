/* panelctl camera: qualifying a slot's camera, and taking its flat field. */
#include "base/memory.h"
#include "cli/client.h"
#include "cli/commands.h"
#include "cli/keyboard.h"
#include "cli/run.h"

static void print_band(const json_t *kind, const char *band)
{
	const json_t *row = json_object_get(kind, band);
	bool is_semu = strstr(member_text(kind, "kind"), "mura");
	double factor = is_semu ? 1 : 100;
	char strengths[40];

	snprintf(strengths, sizeof(strengths), "%s%g to %g%s", is_semu ? "SEMU " : "",
		 factor * member_number(row, "least"), factor * member_number(row, "most"),
		 is_semu ? "" : " %");
	printf("%-12s %-13s %6lld %6lld %8.2f %%", member_text(kind, "kind"), strengths,
	       member_integer(row, "drawn"), member_integer(row, "found"),
	       member_number(row, "at_least_pct"));
	if (!strcmp(band, "clear"))
		printf(" %5g %%", member_number(kind, "needed_pct"));
	putchar('\n');
}

static void print_backlight(const json_t *backlight, bool qualified)
{
	const json_t *sure = json_object_get(backlight, "sure_semu");
	const json_t *runs = json_object_get(backlight, "runs");

	if (!json_array_size(runs)) {
		puts("No typical backlight was learned, because this panel may have mura and there is no other.\n"
		     "So the camera cannot say that a panel has no mura. Qualify it on a panel without any.\n");
		return;
	}
	printf("Good panels in the model's typical backlight: %zu. Their runs:",
	       json_array_size(runs));
	list_foreach(runs, run)
		printf("%s %lld", run_index ? "," : "", json_integer_value(run));
	puts(".");
	if (qualified)
		printf("Against it, mura is sure to be found from these grades in SEMU: in a corner %g,\n"
		       "at an edge %g, as a band %g, broad %g, and vast %g.\n",
		       member_number(sure, "corner"), member_number(sure, "edge"),
		       member_number(sure, "band"), member_number(sure, "broad"),
		       member_number(sure, "vast"));
	if (!member_flag(backlight, "clears_mura"))
		printf("The good panels differ so much that the camera cannot say that a panel has no mura.\n"
		       "That of run %lld is least like the rest. Void that run if its panel is not a good one,\n"
		       "or inspect more, and qualify the camera again.\n",
		       member_integer(backlight, "least_typical_run"));
	if (!member_flag(backlight, "enough_runs"))
		puts("Fewer than 5 panels do not show how good ones differ, so mura that shows only against\n"
		     "them is only proposed. Inspect more with the standard checks, and qualify the camera again.");
	putchar('\n');
}

static void print_trials(const json_t *trials)
{
	const json_t *alarms = json_object_get(trials, "false_alarms");

	printf("\n%-12s %-13s %6s %6s %10s %7s\n", "kind", "strength", "drawn", "found", "at least",
	       "needed");
	list_foreach(json_object_get(trials, "kinds"), kind) {
		print_band(kind, "clear");
		if (member_integer(json_object_get(kind, "faint"), "drawn"))
			print_band(kind, "faint");
	}
	printf("\nFrames with a false finding: %lld of %lld, so at most %g %%; %g %% is allowed.\n"
	       "The bounds hold with %g %% confidence.\n"
	       "Drawn defects cannot show faults smaller than a sub-pixel, faults that depend on the\n"
	       "viewing angle, dust, scratches or leakage, nor how other panels' grain differs.\n\n",
	       member_integer(alarms, "with_any"), member_integer(alarms, "frames"),
	       member_number(alarms, "at_most_pct"), member_number(alarms, "allowed_pct"),
	       member_number(trials, "confidence_pct"));
	print_backlight(json_object_get(trials, "backlight"), member_flag(trials, "qualified"));
	if (member_integer(trials, "attempt") > 1)
		printf("This is attempt %lld. After a failure the trial is longer and stricter, so that\n"
		       "luck cannot pass it.\n\n",
		       member_integer(trials, "attempt"));
}

/* Takes over `request`. The caller releases the run. */
static int follow(const struct cli *cli, const char *purpose, json_t *request, json_t **ret_run,
		  struct error *err)
{
	cleanup(keyboard_free) struct keyboard *keyboard = keyboard_new();
	cleanup(json_decref) json_t *body = request;
	int slot = 1, r = cli_integer(cli, "slot", &slot, err);

	if (r < 0)
		return r;
	json_object_update_new(body, json_pack("{ss so si}", "purpose", purpose, "label",
					       cli_text(cli->arguments[0]), "slot", slot));
	if (cli_option(cli, "recipe"))
		json_object_set_new(body, "recipe", cli_text(cli_option(cli, "recipe")));
	return run_follow(cli, body, run_answerer(keyboard), ret_run, err);
}

static void print_outcome(const json_t *run, const char *well)
{
	const char *simulated = member_flag(run, "simulated") ? " (simulated)" : "";

	if (member_is(run, "verdict", "PASS"))
		printf("Slot %lld's camera %s %s%s, by run %lld\n", member_integer(run, "slot"),
		       well, member_text(run, "recipe"), simulated, member_integer(run, "id"));
	else
		printf("%s%s  run %lld\n%s\n", member_text(run, "verdict"), simulated,
		       member_integer(run, "id"), member_text(run, "reason"));
}

static enum cli_exit qualify(const struct cli *cli)
{
	cleanup(json_decref) json_t *run = NULL;
	const json_t *trials;
	struct error err;
	int rounds = 1;

	if (cli_integer(cli, "rounds", &rounds, &err) < 0 ||
	    follow(cli, "camera_qualification", json_pack("{si}", "rounds", rounds), &run, &err) <
		    0)
		return cli_complain(cli, CLI_UNSURE, "%s", err.message);
	trials = json_object_get(list_find(json_object_get(run, "steps"), "name", "camera_trials"),
				 "evidence");
	if (cli->json) {
		cli_print_json(run);
	} else {
		if (json_object_get(trials, "kinds"))
			print_trials(trials);
		print_outcome(run, "is qualified for");
	}
	return member_is(run, "verdict", "PASS")		   ? CLI_PASS :
	       json_is_false(json_object_get(trials, "qualified")) ? CLI_FAIL :
								     CLI_UNSURE;
}

static enum cli_exit take_flat(const struct cli *cli)
{
	cleanup(json_decref) json_t *run = NULL;
	struct error err;

	if (follow(cli, "camera_flat", json_object(), &run, &err) < 0)
		return cli_complain(cli, CLI_UNSURE, "%s", err.message);
	if (cli->json)
		cli_print_json(run);
	else
		print_outcome(run,
			      "has a new flat field, and must be qualified anew. It was lit by");
	return member_is(run, "verdict", "PASS") ? CLI_PASS : CLI_UNSURE;
}

static enum cli_exit list(const struct cli *cli)
{
	cleanup(json_decref) json_t *reply = NULL;
	struct error err;

	if (client_ask(cli, "GET", "/cameras", NULL, &reply, &err) < 0)
		return cli_complain(cli, CLI_UNSURE, "%s", err.message);
	if (cli->json) {
		cli_print_json(reply);
		return CLI_PASS;
	}
	if (!json_array_size(json_object_get(reply, "cameras")))
		puts("No slot has a camera.");
	list_foreach(json_object_get(reply, "cameras"), camera) {
		const json_t *setup = json_object_get(camera, "setup");
		const json_t *qualifications = json_object_get(camera, "qualifications");

		printf("Slot %lld: %s, %lld x %lld, %s%s\n", member_integer(camera, "slot"),
		       member_text(setup, "instrument"), member_integer(setup, "width_px"),
		       member_integer(setup, "height_px"),
		       *member_text(setup, "flat_at") ? "flat field of " : "no flat field",
		       member_text(setup, "flat_at"));
		if (!json_array_size(qualifications))
			puts("  It is qualified for no model, so it only proposes.");
		list_foreach(qualifications, each)
			printf("  %-16s %s run %lld of %.10s%s%s\n", member_text(each, "recipe"),
			       member_flag(each, "in_force") ? "qualified, by" :
							       "not qualified; see",
			       member_integer(each, "run"), member_text(each, "at"),
			       member_flag(each, "in_force") ? "" : ": ", member_text(each, "why"));
	}
	return CLI_PASS;
}

const struct cli_command command_camera_qualify = {
	.name = "camera qualify",
	.summary = "Have a good panel draw defects, and show which the camera finds",
	.arguments = { "LABEL" },
	.options = { { "recipe", "NAME", "the recipe, if the label and EDID fit several" },
		     CLI_OPTION_SLOT,
		     { "rounds", "N", "draw N times as many, for tighter bounds; default: 1" },
		     CLI_OPTION_URL },
	.run = qualify,
};

const struct cli_command command_camera_flat = {
	.name = "camera flat",
	.summary = "Take the camera's flat field, through a diffuser on its lens",
	.arguments = { "LABEL" },
	.options = { { "recipe", "NAME", "the recipe of the panel that gives the light" },
		     CLI_OPTION_SLOT,
		     CLI_OPTION_URL },
	.run = take_flat,
};

const struct cli_command command_camera_list = {
	.name = "camera list",
	.summary = "List the cameras, and the models that each is qualified for",
	.options = { CLI_OPTION_URL },
	.run = list,
};
