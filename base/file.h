/* Whole files and folder listings. Messages name the path. Any thread. */
#pragma once

#include "base/error.h"

#include <unistd.h>

/*
 * Reads a file, or standard input for "-", failing with -EFBIG beyond `limit` bytes. A NUL that
 * is not counted follows the bytes. Release them with free().
 */
must_use int file_read(const char *path, size_t limit, char **ret_bytes, size_t *ret_size,
		       struct error *err);

/* Sorted paths of the entries whose names end in `suffix`, in any case, then NULL. */
must_use int file_list(const char *folder, const char *suffix, char ***ret_paths,
		       struct error *err);
void file_list_free(char **paths);
DEFINE_CLEANUP(char **, file_list_free)

/* `path` as seen from the folder that holds `file`. Release with free(). */
char *file_beside(const char *file, const char *path);

/* cleanup(close), for a descriptor that is -1 while unset. */
static inline void close_at(const int *fd)
{
	if (*fd >= 0)
		close(*fd);
}
