/* The cameras with their qualifications, and a run's pictures. */
#include "api/routes/routes.h"

#include "base/json.h"
#include "base/memory.h"
#include "db/cameras.h"
#include "db/retention.h"
#include "inspect/camera/trust.h"

static int describe(const struct api *api, const struct bench_slot *slot, json_t *cameras,
		    struct error *err)
{
	json_t *qualifications = NULL, *camera;
	int r = camera_list_qualifications(api->store, slot, library_catalog(api->library), NULL,
					   api_is_simulated(api), &qualifications, err);

	if (r < 0)
		return r;
	camera = json_pack("{si so sb so}", "slot", slot->number, "setup",
			   camera_setup(slot->camera), "takes_flat",
			   slot->camera->flat_file != NULL, "qualifications", qualifications);
	json_array_append_new(cameras, camera);
	return 0;
}

static struct http_reply list(const struct http_request *request)
{
	const struct api *api = request->context;
	cleanup(json_decref) json_t *cameras = json_array();
	struct error err;
	int r = 0;

	for (size_t i = 0; r == 0 && i < bench_slot_count(api->bench); i++)
		if (bench_slot(api->bench, i)->camera)
			r = describe(api, bench_slot(api->bench, i), cameras, &err);
	return r < 0 ? api_problem(r, &err) : api_list("cameras", take(cameras));
}

static struct http_reply list_pictures(const struct http_request *request)
{
	const struct api *api = request->context;
	cleanup(json_decref) json_t *rows = NULL, *pruned_at = NULL;
	struct error err;
	int r = runs_get_list(api->store, request->number, "pictures", &rows, &err);

	if (r == 0)
		r = retention_pruned_at(api->store, request->number, &pruned_at, &err);
	if (r < 0)
		return api_problem(r, &err);
	list_foreach(rows, row) {
		json_int_t size = (json_int_t)strlen(member_text(row, "bytes")) / 2;

		json_object_del(row, "bytes");
		json_object_set_new(row, "size", json_integer(size));
	}
	return (struct http_reply){ 200, json_pack("{sO sO}", "pictures", rows, "pruned_at",
						   pruned_at) };
}

static struct http_reply get_picture(const struct http_request *request)
{
	const struct api *api = request->context;
	struct http_reply reply = { 200, .type = "image/png" };
	struct error err;
	int r = cameras_picture(api->store, request->number, request->text, &reply.bytes,
				&reply.size, &err);

	return r < 0 ? api_problem(r, &err) : reply;
}

const struct http_route api_camera_routes[] = {
	{ "GET", "/api/v1/cameras", list, FOR_ACCOUNTS },
	{ "GET", "/api/v1/runs/#/pictures", list_pictures, FOR_ACCOUNTS },
	{ "GET", "/api/v1/runs/#/pictures/*", get_picture, FOR_ACCOUNTS },
	{ 0 },
};
