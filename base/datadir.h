/* Where the shipped files are. Release results with free(). Any thread. */
#pragma once

/*
 * The path of shipped data such as "recipes": under $PANELD_DATA_DIR if that is set, else in the
 * source tree for a program run from its build folder, else where "make install" put it.
 */
char *datadir_path(const char *name);

/* The path of a file in the running program's own folder. */
char *datadir_beside_program(const char *name);
