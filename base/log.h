/* One line a message on standard error, with its priority where that is the journal. Any thread. */
#pragma once

#include "base/macro.h"

#include <syslog.h>

void log_write(int priority, const char *format, ...) printf_like(2, 3);

#define log_error(...) log_write(LOG_ERR, __VA_ARGS__)
#define log_warning(...) log_write(LOG_WARNING, __VA_ARGS__)
#define log_info(...) log_write(LOG_INFO, __VA_ARGS__)
