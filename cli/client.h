/* Calling a JSON API over HTTP. */
#pragma once

#include "base/error.h"

#include <jansson.h>

/* `body` may be NULL. A problem document fails with its detail. The caller releases the reply. */
must_use int client_call(const char *method, const char *base_url, const char *path,
			 const json_t *body, json_t **ret_reply, struct error *err);
