/* Intervals and deadlines use the monotonic clock; the wall clock is only recorded. Any thread. */
#pragma once

#include <stdint.h>

#define NS_PER_US INT64_C(1000)
#define NS_PER_MS INT64_C(1000000)
#define NS_PER_S INT64_C(1000000000)

/* "2026-01-31T23:59:59.999Z" and its NUL. */
#define CLOCK_UTC_SIZE 25

int64_t clock_now_ns(void);

/* The deadline that lies `ms` from now. */
int64_t clock_after_ms(double ms);

double clock_ms_since(int64_t start_ns);

/* Milliseconds to the deadline, rounded up and never negative, as poll() wants them. */
int clock_ms_until(int64_t deadline_ns);

/* Never returns early, signals or not. */
void clock_sleep_until(int64_t deadline_ns);

void clock_utc(char text[CLOCK_UTC_SIZE]);
