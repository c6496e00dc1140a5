/*
 * The one error convention: a function that can fail returns 0 or a negative errno, and on
 * failure writes a message for a person into its last argument. Outputs named ret_* change only
 * on success. Library code does not log; the program does, once, at the top.
 *
 * A message starts in lower case, has no full stop, names the cause and, where there is one, the
 * remedy. It is always valid UTF-8 without control characters, whatever was quoted in it.
 */
#pragma once

#include "base/macro.h"

#include <errno.h>

struct error {
	char message[1024];
};

void error_write(struct error *err, const char *format, ...) printf_like(2, 3);
void error_prepend(struct error *err, const char *format, ...) printf_like(2, 3);

/* Writes "<text>: <description of errno>" and returns -errno. */
int error_from_errno(struct error *err, const char *format, ...) printf_like(2, 3);

/*
 * These yield their negative errno, so that failing is one statement:
 *
 *	return error_set(err, -EINVAL, "channel %d does not exist", channel);
 *	return error_wrap(err, r, "%s", path);		gives "<path>: <earlier message>"
 *	return error_errno(err, "cannot open %s", path);
 *
 * They are macros so that compilers and analysers can see that the result is negative.
 */
#define error_set(err, code, ...) (error_write((err), __VA_ARGS__), (code))
#define error_wrap(err, code, ...) (error_prepend((err), __VA_ARGS__), (code))
#define error_errno(err, ...) error_negative(error_from_errno((err), __VA_ARGS__))

static inline int error_negative(int code)
{
	return code < 0 ? code : -EIO;
}
