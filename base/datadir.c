#include "base/datadir.h"

#include "base/file.h"
#include "base/memory.h"

#include <limits.h>

char *datadir_beside_program(const char *name)
{
	cleanup(free) char *program = realpath("/proc/self/exe", NULL);

	return file_beside(program ? program : "", name);
}

char *datadir_path(const char *name)
{
	cleanup(free) char *marker = datadir_beside_program("uninstalled-data-dir");
	cleanup(free) char *source_tree = NULL;
	const char *root = getenv("PANELD_DATA_DIR");
	struct error absent;
	size_t size;

	if (!root)
		root = file_read(marker, PATH_MAX, &source_tree, &size, &absent) ? PKGDATADIR :
										   source_tree;
	return xasprintf("%s/%s", root, name);
}
