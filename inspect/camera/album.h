/* The pictures that a run keeps as evidence, within their budget. One thread, the run's. */
#pragma once

#include "core/image/finding.h"
#include "inspect/record/record.h"

#define ALBUM_NAME_SIZE 24

/* Zeroed, it is empty. */
struct album {
	size_t bytes;
	int crop_count;
	struct {
		enum finding_kind kind;
		struct box box;
	} crops[FINDING_LIMIT];
};

bool album_has_room(const struct album *album, size_t size);

/* Adds a picture to the run, unless it has its fill of them. Frees the bytes. */
bool album_add(struct album *album, struct record *record, const char *name, uint8_t *png,
	       size_t size);

/* Adds the crops that it lacks, in order. Unless these are the last, it leaves room for more. */
must_use int album_add_crops(struct album *album, struct record *record,
			     const struct findings *findings, bool last, struct error *err);

/* NULL if that finding has no crop. */
const char *album_crop_name(const struct album *album, const struct finding *finding,
			    char name[ALBUM_NAME_SIZE]);
