/*
 * Allocation that never returns NULL.
 *
 * Every input has a size limit, so running out of memory is a fault of the machine. The process
 * then aborts, and the service manager and the hardware watchdog make the bench safe.
 * Release results with free(). Any thread.
 */
#pragma once

#include "base/macro.h"

#include <jansson.h>
#include <stdlib.h>

/* Extends the same rule to jansson. Each program calls it first. */
void memory_init(void);

void *xcalloc(size_t count, size_t size) __attribute__((returns_nonnull));
void *xreallocarray(void *old, size_t count, size_t size) __attribute__((returns_nonnull));

/* Makes room for one more than `count`, in an array that only this has grown. */
void *xgrow(void *array, size_t count, size_t size) __attribute__((returns_nonnull));

char *xstrdup(const char *text) __attribute__((returns_nonnull));
char *xasprintf(const char *format, ...) printf_like(1, 2) __attribute__((returns_nonnull));

/* cleanup(free), for a pointer of any type. */
static inline void free_at(void *variable)
{
	free(*(void **)variable);
}

DEFINE_CLEANUP(json_t *, json_decref)
