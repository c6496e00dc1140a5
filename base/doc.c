#include "base/doc.h"

#include "base/encoding.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

#define PROBLEM_LIMIT 100

/* An object that a reader has looked into. */
struct visit {
	struct node node;
	json_t *known; /* the keys asked for, as a set */
};

struct doc {
	char *name;
	json_t *root;
	json_t *problems;
	struct visit *visits;
	size_t visit_count;
};

struct doc *doc_wrap(const char *name, json_t *json)
{
	struct doc *doc = xcalloc(1, sizeof(*doc));

	doc->name = xstrdup(name);
	text_make_printable(doc->name);
	doc->root = json_incref(json);
	doc->problems = json_array();
	return doc;
}

static void add_problem(struct doc *doc, const char *place, const char *message)
{
	json_t *problem =
		json_pack("{ss ss ss}", "file", doc->name, "place", place, "message", message);
	json_t *earlier;
	size_t i;

	json_array_foreach(doc->problems, i, earlier) {
		if (i + 1 == PROBLEM_LIMIT || json_equal(earlier, problem)) {
			json_decref(problem);
			return;
		}
	}
	json_array_append_new(doc->problems, problem);
}

/* Counted before parsing, which would recurse that deep. */
static bool is_too_deep(const char *text)
{
	bool quoted = false;

	for (int depth = 0; *text; text++) {
		if (quoted && *text == '\\' && text[1])
			text++;
		else if (*text == '"')
			quoted = !quoted;
		else if (!quoted && (depth += (*text == '[' || *text == '{') -
					      (*text == ']' || *text == '}')) > DOC_DEPTH_LIMIT)
			return true;
	}
	return false;
}

/* What a person is likely to have done, where the parser's own words would not tell them. */
static const char *syntax_advice(const char *text, const json_error_t *syntax)
{
	static const char *const advice[][2] = {
		{ "near '/'", "JSON has no comments; use a \"note\" key" },
		{ "near '#'", "JSON has no comments; use a \"note\" key" },
		{ "near '`'", "remove the Markdown fence around it" },
		{ "near '''", "text stands in straight double quotes" },
		{ "near '“'", "text stands in straight double quotes" },
		{ "near '”'", "text stands in straight double quotes" },
		{ "near '，'", "this comma is a full-width one" },
		{ "near '：'", "this colon is a full-width one" },
		{ "near '\xc2\xa0'", "this is a no-break space" },
		{ "near '\xe3\x80\x80'", "this is a full-width space" },
		{ "or '}' expected near '}'", "no comma may follow the last item" },
		{ "unexpected token near ']'", "no comma may follow the last item" },
		{ "invalid escape", "a backslash is written as two" },
		{ "invalid token", "expected a number, quoted text, true, false or null" },
		{ "\\u0000", "text cannot hold \\u0000" },
	};
	const char *end = text + strnlen(text, syntax->position), *start = end;

	if (!text[strspn(text, " \t\n")])
		return "it is empty";
	for (size_t i = 0; i < ARRAY_SIZE(advice); i++)
		if (strstr(syntax->text, advice[i][0]))
			return advice[i][1];
	while (start > text && isdigit((uint8_t)start[-1]))
		start--;
	if (start < end && start - text >= 2 && start[-1] == ',' && isdigit((uint8_t)start[-2]))
		return "a number takes a decimal point, not a comma";
	return NULL;
}

struct doc *doc_parse(const char *name, const void *bytes, size_t size)
{
	struct doc *doc = doc_wrap(name, NULL);
	cleanup(free) char *text = NULL;
	json_error_t syntax;
	struct error err;
	char place[64];

	if (text_decode(bytes, size, &text, &err) < 0) {
		add_problem(doc, "", err.message);
		return doc;
	}
	if (is_too_deep(text)) {
		error_write(&err, "is nested deeper than %d levels", DOC_DEPTH_LIMIT);
		add_problem(doc, "", err.message);
		return doc;
	}
	doc->root = json_loads(text, JSON_REJECT_DUPLICATES, &syntax);
	if (!doc->root) {
		const char *advice = syntax_advice(text, &syntax);

		snprintf(place, sizeof(place), "line %d, column %d", syntax.line, syntax.column);
		/* What it was near may be a secret, and the place says as much. */
		if (strstr(syntax.text, " near ") && strncmp(syntax.text, "duplicate", 9))
			*strstr(syntax.text, " near ") = '\0';
		error_write(&err, "not valid JSON: %s", advice ? advice : syntax.text);
		add_problem(doc, place, err.message);
	}
	return doc;
}

struct doc *doc_load(const char *path)
{
	cleanup(free) char *bytes = NULL;
	struct error err;
	struct doc *doc;
	size_t size;

	if (file_read(path, DOC_SIZE_LIMIT, &bytes, &size, &err) == 0)
		return doc_parse(path, bytes, size);
	doc = doc_wrap(path, NULL);
	add_problem(doc, "", err.message);
	return doc;
}

void doc_free(struct doc *doc)
{
	if (!doc)
		return;
	for (size_t i = 0; i < doc->visit_count; i++)
		json_decref(doc->visits[i].known);
	free(doc->visits);
	json_decref(doc->problems);
	json_decref(doc->root);
	free(doc->name);
	free(doc);
}

struct node doc_root(struct doc *doc)
{
	return (struct node){ .doc = doc, .json = doc->root, .orphan = !doc->root };
}

const char *doc_name(const struct doc *doc)
{
	return doc->name;
}

json_t *doc_problems(const struct doc *doc)
{
	return doc->problems;
}

bool doc_has_problems(const struct doc *doc)
{
	return json_array_size(doc->problems) > 0;
}

void node_problem(struct node node, const char *format, ...)
{
	char message[768];
	va_list args;

	if (node.orphan)
		return;
	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	text_make_printable(message);
	text_make_printable(node.place);
	add_problem(node.doc, node.place, message);
}

/* Notes what the value should have been, unless it is `right`. */
static bool expect(struct node node, bool right, const char *wanted)
{
	cleanup(free) char *found = NULL;

	if (right)
		return true;
	if (!node.json) {
		node_problem(node, "is missing; it must be %s", wanted);
		return false;
	}
	found = json_dumps(node.json, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
	node_problem(node, "must be %s, not %.60s", wanted, found);
	return false;
}

static struct node child(struct node parent, bool parent_is_right, json_t *json)
{
	parent.json = json_is_null(json) ? NULL : json;
	parent.orphan = !parent_is_right;
	return parent;
}

static struct node member(struct node object, const char *key)
{
	struct node node =
		child(object, json_is_object(object.json), json_object_get(object.json, key));

	text_append(node.place, sizeof(node.place), ".", strchr(key, '.') ? "\"%s\"" : "%s", key);
	return node;
}

static json_t *known_keys(struct node object)
{
	struct doc *doc = object.doc;

	for (size_t i = doc->visit_count; i-- > 0;)
		if (doc->visits[i].node.json == object.json)
			return doc->visits[i].known;
	doc->visits = xgrow(doc->visits, doc->visit_count, sizeof(*doc->visits));
	doc->visits[doc->visit_count] = (struct visit){ object, json_object() };
	return doc->visits[doc->visit_count++].known;
}

struct node node_get(struct node object, const char *key)
{
	if (expect(object, json_is_object(object.json), "an object"))
		json_object_set_new(known_keys(object), key, json_true());
	return member(object, key);
}

void node_skip(struct node object)
{
	if (json_is_object(object.json))
		json_object_update(known_keys(object), object.json);
}

size_t node_count(struct node array, size_t least, size_t most)
{
	size_t count = json_array_size(array.json);

	if (!expect(array, json_is_array(array.json), "a list"))
		return 0;
	if (count >= least && count <= most)
		return count;
	if (least == most)
		node_problem(array, "must have %zu item%s, not %zu", least, least == 1 ? "" : "s",
			     count);
	else
		node_problem(array, "must have %zu to %zu items, not %zu", least, most, count);
	return 0;
}

struct node node_at(struct node array, size_t index)
{
	json_t *json = json_array_get(array.json, index);
	struct node node = child(array, json != NULL, json);

	text_append(node.place, sizeof(node.place), "", "[%zu]", index);
	return node;
}

const char *node_next_key(struct node object, const char *previous)
{
	void *at;

	if (!expect(object, json_is_object(object.json), "an object"))
		return NULL;
	at = previous ? json_object_iter_next(object.json, json_object_key_to_iter(previous)) :
			json_object_iter(object.json);
	if (at && !strcmp(json_object_iter_key(at), "note"))
		at = json_object_iter_next(object.json, at);
	return json_object_iter_key(at);
}

static double number(struct node node, bool whole, double least, double most)
{
	double value = json_number_value(node.json);
	char wanted[96];

	snprintf(wanted, sizeof(wanted), "a %snumber from %.10g to %.10g", whole ? "whole " : "",
		 least, most);
	return expect(node,
		      json_is_number(node.json) && value >= least && value <= most &&
			      (!whole || value == floor(value)),
		      wanted) ?
		       value :
		       least;
}

double node_number(struct node node, double least, double most)
{
	return number(node, false, least, most);
}

int node_integer(struct node node, int least, int most)
{
	return (int)number(node, true, least, most);
}

const char *node_string(struct node node)
{
	return expect(node, json_string_length(node.json) > 0, "some text") ?
		       json_string_value(node.json) :
		       "";
}

bool node_bool(struct node node)
{
	return expect(node, json_is_boolean(node.json), "true or false") && json_is_true(node.json);
}

int node_choice(struct node node, const char *const *names)
{
	char list[600] = "";
	cleanup(free) char *wanted = NULL;

	for (int i = 0; json_is_string(node.json) && names[i]; i++)
		if (!strcmp(json_string_value(node.json), names[i]))
			return i;
	for (int i = 0; names[i]; i++)
		text_append(list, sizeof(list), ", ", "\"%s\"", names[i]);
	wanted = xasprintf("one of %s", list);
	expect(node, false, wanted);
	return 0;
}

double node_number_or(struct node node, double fallback, double least, double most)
{
	return node.json ? node_number(node, least, most) : fallback;
}

int node_integer_or(struct node node, int fallback, int least, int most)
{
	return node.json ? node_integer(node, least, most) : fallback;
}

const char *node_string_or(struct node node, const char *fallback)
{
	return node.json ? node_string(node) : fallback;
}

bool node_bool_or(struct node node, bool fallback)
{
	return node.json ? node_bool(node) : fallback;
}

int node_choice_or(struct node node, int fallback, const char *const *names)
{
	return node.json ? node_choice(node, names) : fallback;
}

static void note_unknown_key(const struct visit *visit, const char *key)
{
	const char *known, *nearest = NULL;
	size_t least_distance = 3;
	char list[600] = "";
	json_t *unused;

	json_object_foreach(visit->known, known, unused) {
		size_t distance = text_distance(key, known);

		text_append(list, sizeof(list), ", ", "%s", known);
		if (distance < least_distance && !json_object_get(visit->node.json, known)) {
			least_distance = distance;
			nearest = known;
		}
	}
	if (nearest)
		node_problem(member(visit->node, key), "unknown key; did you mean \"%s\"?",
			     nearest);
	else
		node_problem(member(visit->node, key), "unknown key; the keys here are %s", list);
}

int doc_finish(struct doc *doc, struct error *err)
{
	char all[sizeof(err->message)] = "";
	const char *key;
	json_t *value;
	size_t i;

	for (i = 0; i < doc->visit_count; i++) {
		const struct visit *visit = &doc->visits[i];

		json_object_foreach(visit->node.json, key, value) {
			if (!strcmp(key, "note"))
				expect(member(visit->node, key),
				       json_is_string(value) || json_is_null(value), "some text");
			else if (!json_object_get(visit->known, key))
				note_unknown_key(visit, key);
		}
	}
	if (!doc_has_problems(doc))
		return 0;

	json_array_foreach(doc->problems, i, value) {
		const char *place = json_string_value(json_object_get(value, "place"));

		text_append(all, sizeof(all), "; ", "%s%s%s", place, *place ? ": " : "",
			    json_string_value(json_object_get(value, "message")));
	}
	return error_set(err, -EINVAL, "%s: %s", doc->name, all);
}
