#include "base/doc.h"
#include "tests/unit/unit.h"

/* Reads {"rails": [{"volts", "name"?}]} and returns the message, which is empty on success. */
static const char *problems_of(const char *text)
{
	cleanup(doc_free) struct doc *doc = doc_parse("f.json", text, strlen(text));
	struct node rails = node_get(doc_root(doc), "rails");
	static struct error err;

	for (size_t i = 0; i < node_count(rails, 1, 2); i++) {
		node_number(node_get(node_at(rails, i), "volts"), 0, 30);
		node_string_or(node_get(node_at(rails, i), "name"), "");
	}
	return doc_finish(doc, &err) < 0 ? err.message : "";
}

TEST(notes_are_allowed_anywhere)
{
	assert_string_equal(
		problems_of("{\"note\": \"a\", \"rails\": [{\"volts\": 3, \"note\": \"b\"}]}"), "");
}

TEST(every_mistake_is_named_with_its_place)
{
	assert_string_equal(problems_of("{\"rails\": [{\"volts\": \"3,3\"}, {\"volts\": 31}]}"),
			    "f.json: rails[0].volts: must be a number from 0 to 30, not \"3,3\"; "
			    "rails[1].volts: must be a number from 0 to 30, not 31");
}

TEST(unknown_keys_are_refused)
{
	assert_string_equal(problems_of("{\"rails\": [{\"volts\": 3, \"Nane\": 1}], \"x.y\": 1}"),
			    "f.json: \"x.y\": unknown key; the keys here are rails; "
			    "rails[0].Nane: unknown key; did you mean \"name\"?");
}

TEST(a_wrong_parent_is_reported_once)
{
	assert_string_equal(problems_of("{\"rails\": [7]}"),
			    "f.json: rails[0]: must be an object, not 7");
	assert_string_equal(problems_of("{}"), "f.json: rails: is missing; it must be a list");
}

TEST(syntax_errors_give_the_line)
{
	assert_contains(problems_of("{\n\"rails\": [,]}"), "f.json: line 2, column 11: not valid");
	assert_contains(problems_of("{\"rails\": 1, \"rails\": 2}"), "duplicate");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(notes_are_allowed_anywhere),
		cmocka_unit_test(every_mistake_is_named_with_its_place),
		cmocka_unit_test(unknown_keys_are_refused),
		cmocka_unit_test(a_wrong_parent_is_reported_once),
		cmocka_unit_test(syntax_errors_give_the_line),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
