#include "core/table/xlsx/workbook.h"

#include "base/json.h"
#include "base/memory.h"
#include "base/text.h"
#include "core/table/xlsx/worksheet.h"

/* No spreadsheet writes so many relations or number formats. */
#define ENTRY_LIMIT 10000

struct workbook {
	struct package *package;
	json_t *paths;	 /* of parts, by their relation's id and by the last word of its type */
	json_t *sheets;	 /* [{"name", "id", "hidden"}] */
	json_t *formats; /* their codes, by id */
	char folder[128];
	struct shared shared;
	size_t string_start;
	bool in_cell_styles;
	size_t cell_bytes; /* of the sheets read so far */
};

static int open_relation(void *context, const char *name, const char **attributes,
			 struct error *err)
{
	struct workbook *workbook = context;
	const char *target = xml_attribute(attributes, "Target");
	const char *type = strrchr(xml_attribute(attributes, "Type"), '/');
	json_t *path;

	(void)err;
	if (strcmp(name, "Relationship") || !type ||
	    json_object_size(workbook->paths) > ENTRY_LIMIT)
		return 0;
	path = json_sprintf("%s%s", *target == '/' ? "" : workbook->folder,
			    target + (*target == '/'));
	json_object_set(workbook->paths, type, path);
	json_object_set_new(workbook->paths, xml_attribute(attributes, "Id"), path);
	return 0;
}

static int open_listing(void *context, const char *name, const char **attributes, struct error *err)
{
	struct workbook *workbook = context;
	char title[128] = "";

	if (!strcmp(name, "workbookPr"))
		workbook->shared.from_1904 |= xml_flag(attributes, "date1904");
	if (strcmp(name, "sheet"))
		return 0;
	if (json_array_size(workbook->sheets) == TABLE_SHEET_LIMIT)
		return error_set(err, -EFBIG, "there are more than the limit of %d sheets",
				 TABLE_SHEET_LIMIT);
	text_append(title, sizeof(title), "", "%s", xml_attribute(attributes, "name"));
	text_make_printable(title);
	json_array_append_new(
		workbook->sheets,
		json_pack("{ss ss sb}", "name", title, "id", xml_attribute(attributes, "id"),
			  "hidden", !!strcasestr(xml_attribute(attributes, "state"), "hidden")));
	return 0;
}

static int open_string(void *context, const char *name, const char **attributes, struct error *err)
{
	struct workbook *workbook = context;

	(void)attributes, (void)err;
	rich_text_open(&workbook->shared.strings, name);
	return 0;
}

static int close_string(void *context, const char *name, char *text, struct error *err)
{
	struct workbook *workbook = context;
	struct shared *shared = &workbook->shared;

	(void)err;
	rich_text_close(&shared->strings, name, text);
	if (strcmp(name, "si"))
		return 0;
	shared->strings.phonetic = false;
	rich_text_close(&shared->strings, "t", "");
	shared->offsets = xgrow(shared->offsets, shared->string_count, sizeof(*shared->offsets));
	shared->offsets[shared->string_count++] = (uint32_t)workbook->string_start;
	workbook->string_start = ++shared->strings.length;
	return 0;
}

static int open_style(void *context, const char *name, const char **attributes, struct error *err)
{
	struct workbook *workbook = context;
	struct shared *shared = &workbook->shared;
	const char *id = xml_attribute(attributes, "numFmtId");

	(void)err;
	workbook->in_cell_styles |= !strcmp(name, "cellXfs");
	if (!strcmp(name, "numFmt") && json_object_size(workbook->formats) < ENTRY_LIMIT)
		json_object_set_new(
			workbook->formats, id,
			json_sprintf("%s", strlen(xml_attribute(attributes, "formatCode")) < 256 ?
						   xml_attribute(attributes, "formatCode") :
						   ""));
	if (!workbook->in_cell_styles || strcmp(name, "xf"))
		return 0;
	shared->styles = xgrow(shared->styles, shared->style_count, sizeof(*shared->styles));
	shared->styles[shared->style_count++] = number_format_of(
		strtoul(id, NULL, 10), json_string_value(json_object_get(workbook->formats, id)));
	return 0;
}

/* Reads the part of that type, if the workbook has one. */
static int read_related(struct workbook *workbook, const char *type, struct xml_reader reader,
			struct error *err)
{
	const char *path = member_text(workbook->paths, type);

	return package_has(workbook->package, path) ?
		       package_read(workbook->package, path, &reader, workbook, err) :
		       0;
}

static int refuse_other_zip(const struct workbook *workbook, struct error *err)
{
	if (package_has(workbook->package, "content.xml") ||
	    package_has(workbook->package, "xl/workbook.bin"))
		return error_set(err, -EILSEQ,
				 "this is an .ods or .xlsb workbook; save it as .xlsx or CSV");
	return error_set(
		err, -EILSEQ,
		"this is a ZIP file but no .xlsx workbook; unpack it, or save its table as .xlsx or CSV");
}

static int read_index(struct workbook *workbook, struct error *err)
{
	const struct xml_reader relations = { open_relation };
	cleanup(free) char *path = NULL, *its_relations = NULL;
	const char *name;
	int r = package_has(workbook->package, "_rels/.rels") ?
			package_read(workbook->package, "_rels/.rels", &relations, workbook, err) :
			0;

	if (r < 0)
		return r;
	path = xstrdup(member_text(workbook->paths, "/officeDocument"));
	if (!strstr(path, ".xml"))
		return refuse_other_zip(workbook, err);
	r = package_read(workbook->package, path, &(struct xml_reader){ open_listing }, workbook,
			 err);
	if (r < 0)
		return r;
	if (!json_array_size(workbook->sheets))
		return refuse_other_zip(workbook, err);

	name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
	text_append(workbook->folder, sizeof(workbook->folder), "", "%.*s", (int)(name - path),
		    path);
	its_relations = xasprintf("%s_rels/%s.rels", workbook->folder, name);
	json_object_clear(workbook->paths);
	return package_read(workbook->package, its_relations, &relations, workbook, err);
}

int workbook_open(const void *bytes, size_t size, struct workbook **ret_workbook, struct error *err)
{
	cleanup(workbook_free) struct workbook *workbook = xcalloc(1, sizeof(*workbook));
	int r = package_open(bytes, size, &workbook->package, err);

	workbook->paths = json_object();
	workbook->sheets = json_array();
	workbook->formats = json_object();
	if (r == 0)
		r = read_index(workbook, err);
	if (r == 0)
		r = read_related(workbook, "/sharedStrings",
				 (struct xml_reader){ open_string, close_string }, err);
	if (r == 0)
		r = read_related(workbook, "/styles", (struct xml_reader){ open_style }, err);
	if (r == 0)
		*ret_workbook = take(workbook);
	return r;
}

void workbook_free(struct workbook *workbook)
{
	if (!workbook)
		return;
	package_free(workbook->package);
	json_decref(workbook->paths);
	json_decref(workbook->sheets);
	json_decref(workbook->formats);
	free(workbook->shared.strings.bytes);
	free(workbook->shared.offsets);
	free(workbook->shared.styles);
	free(workbook);
}

size_t workbook_sheet_count(const struct workbook *workbook)
{
	return json_array_size(workbook->sheets);
}

const char *workbook_sheet_name(const struct workbook *workbook, size_t sheet)
{
	return member_text(json_array_get(workbook->sheets, sheet), "name");
}

bool workbook_sheet_is_hidden(const struct workbook *workbook, size_t sheet)
{
	return member_flag(json_array_get(workbook->sheets, sheet), "hidden");
}

int workbook_read_sheet(struct workbook *workbook, size_t sheet, struct table **ret_table,
			struct error *err)
{
	const char *name = workbook_sheet_name(workbook, sheet);
	const char *id = member_text(json_array_get(workbook->sheets, sheet), "id");
	cleanup(table_free) struct table *table = table_new("xlsx", "none", name);
	int r = worksheet_read(workbook->package, member_text(workbook->paths, id),
			       &workbook->shared, table, err);

	workbook->cell_bytes += table_bytes(table);
	if (r == 0 && workbook->cell_bytes > TABLE_UNPACKED_LIMIT)
		r = error_set(
			err, -EFBIG,
			"the cells take more than the limit of %d bytes; name one sheet with --sheet",
			TABLE_UNPACKED_LIMIT);
	if (r < 0)
		return error_wrap(err, r, "sheet \"%s\"", name);
	*ret_table = take(table);
	return 0;
}
