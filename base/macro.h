/* The few macros that every folder shares. */
#pragma once

#include <stddef.h>

#define must_use __attribute__((warn_unused_result))
#define printf_like(format_at, args_at) __attribute__((format(printf, format_at, args_at)))

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define container_of(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))

/*
 * Releases a local variable when it leaves scope:
 *
 *	cleanup(doc_free) struct doc *doc = NULL;
 *
 * The header that declares the releasing function follows it with DEFINE_CLEANUP().
 */
#define cleanup(release) __attribute__((cleanup(release##_at)))
#define DEFINE_CLEANUP(type, release)                                                              \
	static inline void release##_at(__typeof__(type) *variable)                                \
	{                                                                                          \
		if (*variable)                                                                     \
			release(*variable);                                                        \
	}

/* Hands a pointer on and empties the variable, so that its cleanup does nothing. */
#define take(variable)                                                                             \
	__extension__({                                                                            \
		__typeof__(variable) taken_ = (variable);                                          \
		(variable) = NULL;                                                                 \
		taken_;                                                                            \
	})
