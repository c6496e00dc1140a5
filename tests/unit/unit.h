/* cmocka, with the headers that it needs before it, and a few more assertions. */
#pragma once

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_near(value, expected, tolerance)                                                    \
	do {                                                                                       \
		double value_ = (value);                                                           \
		if (!(fabs(value_ - (expected)) <= (tolerance)))                                   \
			fail_msg("%s is %.12g, not %.12g", #value, value_, (double)(expected));    \
	} while (0)

#define assert_contains(text, part)                                                                \
	do {                                                                                       \
		const char *text_ = (text);                                                        \
		if (!strstr(text_, part))                                                          \
			fail_msg("\"%s\" lacks \"%s\"", text_, part);                              \
	} while (0)
