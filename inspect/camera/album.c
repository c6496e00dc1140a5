#include "inspect/camera/album.h"

#include "base/memory.h"
#include "base/text.h"
#include "core/image/evidence.h"

#include <string.h>

/* With the rows that describe the findings, a run's evidence then stays within 300 kB. */
#define BYTE_LIMIT 220000
/* For the map and the crops of mura, which come after those of the dots. */
#define RESERVED_BYTES 70000

bool album_has_room(const struct album *album, size_t size)
{
	return album->bytes + size <= BYTE_LIMIT;
}

bool album_add(struct album *album, struct record *record, const char *name, uint8_t *png,
	       size_t size)
{
	bool fits = album_has_room(album, size);
	cleanup(free) char *hex = text_hex(png, size);

	free(png);
	if (fits) {
		album->bytes += size;
		record_append(record, "pictures", json_pack("{ss ss}", "name", name, "bytes", hex));
	}
	return fits;
}

static const char *name_crop(int index, char name[ALBUM_NAME_SIZE])
{
	snprintf(name, ALBUM_NAME_SIZE, "finding-%d", index + 1);
	return name;
}

/* A side light may show later that a dark dot is dust. */
static enum finding_kind kind_at_first(const struct finding *finding)
{
	return finding->kind == FINDING_DUST ? FINDING_DARK_DOT : finding->kind;
}

const char *album_crop_name(const struct album *album, const struct finding *finding,
			    char name[ALBUM_NAME_SIZE])
{
	for (int i = 0; i < album->crop_count; i++)
		if (album->crops[i].kind == kind_at_first(finding) &&
		    !memcmp(&album->crops[i].box, &finding->box, sizeof(finding->box)))
			return name_crop(i, name);
	return NULL;
}

int album_add_crops(struct album *album, struct record *record, const struct findings *findings,
		    bool last, struct error *err)
{
	for (const struct finding *f = findings->list; f < findings->list + findings->count; f++) {
		char name[ALBUM_NAME_SIZE];
		uint8_t *png;
		size_t size;
		int r;

		if (album->crop_count == FINDING_LIMIT ||
		    (!last && album->bytes > BYTE_LIMIT - RESERVED_BYTES))
			return 0;
		if (album_crop_name(album, f, name))
			continue;
		r = evidence_crop_png(&f->crop, &png, &size, err);
		if (r < 0)
			return r;
		if (!album_add(album, record, name_crop(album->crop_count, name), png, size))
			return 0;
		album->crops[album->crop_count].kind = kind_at_first(f);
		album->crops[album->crop_count++].box = f->box;
	}
	return 0;
}
