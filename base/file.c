#include "base/file.h"

#include "base/memory.h"

#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <strings.h>

int file_read(const char *path, size_t limit, char **ret_bytes, size_t *ret_size, struct error *err)
{
	cleanup(close) int fd = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC) :
						    fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
	cleanup(free) char *bytes = NULL;
	size_t size = 0, room = 0;
	ssize_t got;

	if (fd < 0)
		return error_errno(err, "cannot open %s", path);
	do {
		if (size == room) {
			room = room ? room * 2 : 8192;
			bytes = xreallocarray(bytes, room + 1, 1);
		}
		got = TEMP_FAILURE_RETRY(read(fd, bytes + size, room - size));
		if (got < 0)
			return error_errno(err, "cannot read %s", path);
		size += got;
		if (size > limit)
			return error_set(err, -EFBIG, "%s is larger than the limit of %zu bytes",
					 path, limit);
	} while (got);

	bytes[size] = '\0';
	*ret_bytes = take(bytes);
	*ret_size = size;
	return 0;
}

int file_list(const char *folder, const char *suffix, char ***ret_paths, struct error *err)
{
	struct dirent **entries;
	int count = scandir(folder, &entries, NULL, alphasort);
	size_t kept = 0, tail = strlen(suffix);
	char **paths;

	if (count < 0)
		return error_errno(err, "cannot list %s", folder);
	paths = xcalloc(count + 1, sizeof(*paths));
	for (int i = 0; i < count; i++) {
		const char *name = entries[i]->d_name;
		size_t length = strlen(name);

		if (name[0] != '.' && length > tail && !strcasecmp(name + length - tail, suffix))
			paths[kept++] = xasprintf("%s/%s", folder, name);
		free(entries[i]);
	}
	free(entries);
	*ret_paths = paths;
	return 0;
}

void file_list_free(char **paths)
{
	for (char **path = paths; path && *path; path++)
		free(*path);
	free(paths);
}

char *file_beside(const char *file, const char *path)
{
	const char *slash = strrchr(file, '/');

	if (path[0] == '/' || !slash)
		return xstrdup(path);
	return xasprintf("%.*s/%s", (int)(slash - file), file, path);
}
