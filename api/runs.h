/* The handlers of /runs; private to api/. */
#pragma once

#include "api/api.h"

struct http_reply api_runs_start(const struct http_request *request);
struct http_reply api_runs_list(const struct http_request *request);
struct http_reply api_runs_get(const struct http_request *request);
struct http_reply api_runs_abort(const struct http_request *request);
struct http_reply api_runs_waveforms(const struct http_request *request);
struct http_reply api_runs_recipe(const struct http_request *request);
