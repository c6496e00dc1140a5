/* Every answer about a run is read from the store, so nobody sees a verdict before it is durable.
 */
#include "api/runs.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"

#include <string.h>

#define WAIT_LIMIT_S 3600
#define PAGE_SIZE 50
#define PAGE_LIMIT 500
#define NAME_LIMIT 128

static struct http_reply store_problem(int code, const struct error *err)
{
	return http_problem(code == -ENOENT ? 404 : 503, "%s", err->message);
}

static struct http_reply show_run(const struct api *api, int64_t id, unsigned status)
{
	/* In this order, a run that ends meanwhile cannot show as neither going nor ended. */
	cleanup(json_decref) json_t *progress = station_progress(api->station, id);
	struct error err;
	json_t *run;
	int r = runs_get(api->store, id, &run, &err);

	if (r < 0)
		return store_problem(r, &err);
	/* The slot is free a moment after the verdict is stored; whoever sees that may scan at
	 * once. */
	if (json_is_string(json_object_get(run, "verdict"))) {
		station_wait(api->station, id, clock_after_ms(1000));
		json_object_set_new(run, "progress", json_null());
	} else {
		json_object_set(run, "progress", progress);
	}
	return (struct http_reply){ status, run };
}

static const char *read_name(struct node node)
{
	const char *name = node_string_or(node, NULL);

	if (name && strlen(name) > NAME_LIMIT)
		node_problem(node, "is longer than %d bytes", NAME_LIMIT);
	return name;
}

struct http_reply api_runs_start(const struct http_request *request)
{
	const struct api *api = request->context;
	struct node body = doc_root(request->body);
	struct run_request wanted = {
		.label = node_string(node_get(body, "label")),
		.recipe = read_name(node_get(body, "recipe")),
		.profile =
			node_choice_or(node_get(body, "profile"), PROFILE_AUTOMATIC, profile_names),
		.slot = node_integer_or(node_get(body, "slot"), 1, 1, 99),
		.lot = read_name(node_get(body, "lot")),
		.operator_name = read_name(node_get(body, "operator")),
	};
	struct http_reply reply;
	struct error err;
	int64_t id = 0;
	int r;

	if (doc_finish(request->body, &err) < 0)
		return http_bad_body(request, &err);
	r = station_start(api->station, &wanted, &id, &err);
	switch (r) {
	case 0:
		return show_run(api, id, 202);
	case -EBUSY:
		reply = http_problem(409, "%s", err.message);
		json_object_set_new(reply.json, "run", json_integer(id));
		return reply;
	case -ENOLCK:
		return http_problem(409, "%s", err.message);
	case -EINVAL:
	case -ENODATA:
	case -ENODEV:
		return http_problem(422, "%s", err.message);
	default:
		return http_problem(503, "%s", err.message);
	}
}

/* Leaves `*value` alone where the parameter is absent. */
static int read_number(const struct http_request *request, const char *name, double least,
		       double most, double *value, struct error *err)
{
	const char *text = http_query(request, name);

	if (text && !(text_to_number(text, value) && *value >= least && *value <= most))
		return error_set(err, -EINVAL, "%s must be a number from %g to %g, not \"%.40s\"",
				 name, least, most, text);
	return 0;
}

struct http_reply api_runs_get(const struct http_request *request)
{
	const struct api *api = request->context;
	double wait_s = 0;
	struct error err;

	if (read_number(request, "wait", 0, WAIT_LIMIT_S, &wait_s, &err) < 0)
		return http_problem(400, "%s", err.message);
	station_wait(api->station, request->number, clock_after_ms(wait_s * 1000));
	return show_run(api, request->number, 200);
}

struct http_reply api_runs_abort(const struct http_request *request)
{
	const struct api *api = request->context;

	return show_run(api, request->number,
			station_abort(api->station, request->number) ? 202 : 200);
}

/* The canonical forms that a label, typed or scanned in any way, may be stored under. */
static int find_labels(const struct api *api, const char *text, json_t *filter, struct error *err)
{
	/* A date in the future is no reason not to look: the clock may be wrong. */
	const struct label_context context = { .today = { 2200, 1, 1 } };
	cleanup(free) struct label *labels = xcalloc(LABEL_SCHEME_LIMIT, sizeof(*labels));
	json_t *forms = json_array();
	size_t count = 0;
	int r = label_decode_any(catalog_schemes(api->catalog), text, &context, labels, &count,
				 err);

	for (size_t i = 0; i < count; i++)
		json_array_append_new(forms, json_string(labels[i].canonical));
	json_object_set_new(filter, "labels", forms);
	return r;
}

struct http_reply api_runs_list(const struct http_request *request)
{
	const struct api *api = request->context;
	const char *label = http_query(request, "label");
	cleanup(json_decref) json_t *filter = json_object();
	double limit = PAGE_SIZE, cursor = 0;
	json_t *runs, *next = NULL;
	struct error err;
	int r;

	if (read_number(request, "limit", 1, PAGE_LIMIT, &limit, &err) < 0 ||
	    read_number(request, "cursor", 1, 1e15, &cursor, &err) < 0)
		return http_problem(400, "%s", err.message);
	if (label && find_labels(api, label, filter, &err) < 0)
		return http_problem(422, "%s", err.message);
	if (cursor > 0)
		json_object_set_new(filter, "before", json_integer((json_int_t)cursor));

	/* One more than a page shows whether there is another. */
	r = runs_list(api->store, filter, (int)limit + 1, &runs, &err);
	if (r < 0)
		return store_problem(r, &err);
	if (json_array_remove(runs, (size_t)limit) == 0)
		next = json_sprintf("%lld",
				    json_integer_value(json_object_get(
					    json_array_get(runs, (size_t)limit - 1), "id")));
	return (struct http_reply){ 200, json_pack("{so so?}", "runs", runs, "next", next) };
}

struct http_reply api_runs_waveforms(const struct http_request *request)
{
	const struct api *api = request->context;
	struct error err;
	json_t *list;
	int r = runs_get_list(api->store, request->number, "waveforms", &list, &err);

	return r < 0 ? store_problem(r, &err) :
		       (struct http_reply){ 200, json_pack("{so}", "waveforms", list) };
}

struct http_reply api_runs_recipe(const struct http_request *request)
{
	const struct api *api = request->context;
	struct error err;
	json_t *body;
	int r = runs_get_recipe(api->store, request->number, &body, &err);

	return r < 0 ? store_problem(r, &err) : (struct http_reply){ 200, body };
}
