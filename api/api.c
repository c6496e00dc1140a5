#include "api/api.h"

#include "api/runs.h"

static struct http_reply health(const struct http_request *request)
{
	const struct api *api = request->context;

	return (struct http_reply){ 200, json_pack("{ss ss ss so}", "status", "ok", "station",
						   api->settings->name, "software", PACKAGE_STRING,
						   "slots", station_slots(api->station)) };
}

static struct http_reply recipes(const struct http_request *request)
{
	const struct api *api = request->context;
	json_t *list = json_array();

	for (const struct recipe *const *at = catalog_recipes(api->catalog); *at; at++)
		json_array_append_new(list,
				      json_pack("{ss ss ss ss sf}", "name", (*at)->name, "vendor",
						(*at)->vendor, "datasheet", (*at)->datasheet,
						"link", link_names[(*at)->link], "warmup_s",
						(*at)->method.warmup_s));
	return (struct http_reply){ 200, json_pack("{so}", "recipes", list) };
}

const struct http_route api_routes[] = {
	{ "GET", "/api/v1/health", health, false },
	{ "GET", "/api/v1/recipes", recipes, false },
	{ "POST", "/api/v1/runs", api_runs_start, true },
	{ "GET", "/api/v1/runs", api_runs_list, false },
	{ "GET", "/api/v1/runs/#", api_runs_get, false },
	{ "POST", "/api/v1/runs/#/abort", api_runs_abort, false },
	{ "GET", "/api/v1/runs/#/waveforms", api_runs_waveforms, false },
	{ "GET", "/api/v1/runs/#/recipe", api_runs_recipe, false },
	{ 0 },
};
