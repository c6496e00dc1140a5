#include "base/error.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Goes through a copy, so that the old message may be among the arguments. */
static printf_like(3, 0) void compose(struct error *err, const char *cause, const char *format,
				      va_list args)
{
	struct error fresh;

	vsnprintf(fresh.message, sizeof(fresh.message), format, args);
	if (cause)
		text_append(fresh.message, sizeof(fresh.message), ": ", "%s", cause);
	text_make_printable(fresh.message);
	*err = fresh;
}

void error_write(struct error *err, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	compose(err, NULL, format, args);
	va_end(args);
}

void error_prepend(struct error *err, const char *format, ...)
{
	struct error earlier = *err;
	va_list args;

	va_start(args, format);
	compose(err, earlier.message, format, args);
	va_end(args);
}

int error_from_errno(struct error *err, const char *format, ...)
{
	int code = errno;
	char buffer[128];
	va_list args;

	va_start(args, format);
	compose(err, strerror_r(code, buffer, sizeof(buffer)), format, args);
	va_end(args);
	return -code;
}
