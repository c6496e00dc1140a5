/* panelsim: starts the simulated bench, and says on standard output how to wire a station to it. */
#include "base/datadir.h"
#include "base/log.h"
#include "base/memory.h"
#include "sim/control.h"
#include "sim/stage.h"

#include <getopt.h>
#include <time.h>
#include <unistd.h>

static const char usage[] = "Usage: panelsim [--listen ADDR:PORT] [--exit-with-stdin]\n";

/* The instruments' threads use it until the process ends. */
static struct control control;

static void announce(const char *url)
{
	json_t *list = json_object();
	cleanup(json_decref) json_t *by_fixture = json_pack("{ss}", "instrument", fixture.name);
	cleanup(json_decref) json_t *announcement = json_pack(
		"{ss s{so s[{sO sO sO sO s{ss si} s{ss si} s{ss s{si si} s{si si}} s{ss} s{ss s[ff] s[ii]}}]}}",
		"url", url, "bench", "instruments", list, "slots", "lines", by_fixture, "pwm",
		by_fixture, "edid", by_fixture, "video", by_fixture, "vdd", "instrument",
		supply.name, "channel", 1, "vled", "instrument", supply.name, "channel", 2, "scope",
		"instrument", scope.name, "vdd_voltage", "channel", 1, "volts_per_unit", 1,
		"vdd_current", "channel", 2, "volts_per_unit", 1, "colorimeter", "instrument",
		colorimeter.name, "probe", "instrument", stage.name, "origin_mm", STAGE_ORIGIN_X_MM,
		STAGE_ORIGIN_Y_MM, "direction", 1, -1);

	for (struct instrument *const *at = instruments; *at; at++)
		json_object_set_new(
			list, (*at)->name,
			json_pack("{ss so ss*}", "profile", (*at)->profile, "address",
				  json_sprintf("tcp://127.0.0.1:%d", (*at)->port),
				  "calibration_due",
				  *at == &fixture || *at == &stage ? NULL : "2099-12-31"));
	json_dumpf(announcement, stdout, JSON_COMPACT);
	putchar('\n');
	fflush(stdout);
}

static int run(const char *listen, bool exit_with_stdin, struct error *err)
{
	cleanup(free) char *path = datadir_path("sim/models.json");
	cleanup(http_free) struct http_server *server = NULL;
	int r;

	slot_init(&control.slot);
	control.next_serial = (unsigned)time(NULL);
	control.models = doc_load(path);
	r = doc_finish(control.models, err);
	if (r == 0)
		r = http_listen(listen, &server, err);
	for (struct instrument *const *at = instruments; r == 0 && *at; at++)
		r = wire_start(*at, &control.slot, err);
	if (r == 0)
		r = http_serve(server, control_routes, &control, err);
	if (r < 0)
		return r;

	announce(http_url(server));
	while (exit_with_stdin ? getchar() != EOF : pause() < 0)
		;
	return 0;
}

int main(int argc, char **argv)
{
	static const struct option known[] = {
		{ "listen", required_argument, NULL, 'l' },
		{ "exit-with-stdin", no_argument, NULL, 'e' },
		{ "help", no_argument, NULL, 'h' },
		{ 0 },
	};
	const char *listen = "127.0.0.1:0";
	bool exit_with_stdin = false;
	struct error err;
	int found;

	memory_init();
	while ((found = getopt_long(argc, argv, "", known, NULL)) == 'l' || found == 'e') {
		listen = found == 'l' ? optarg : listen;
		exit_with_stdin |= found == 'e';
	}
	if (found != -1 || optind < argc) {
		fputs(usage, found == 'h' ? stdout : stderr);
		return found == 'h' ? 0 : 2;
	}
	if (run(listen, exit_with_stdin, &err) < 0) {
		log_error("%s", err.message);
		return EXIT_FAILURE;
	}
	return EXIT_SUCCESS;
}
