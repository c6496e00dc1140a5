#include "base/text.h"

#include "base/memory.h"

#include <ctype.h>
#include <iconv.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define DOS_END_OF_FILE 0x1a
#define UTF8_MARK "\xef\xbb\xbf"

/* Without a mark, the zero bytes of the first character, taken to be ASCII, give the encoding. */
static const char *detect_encoding(const uint8_t *b, size_t size)
{
	if (size >= 4 && !b[2] && !b[3] && b[0] && (!b[1] || (b[0] == 0xff && b[1] == 0xfe)))
		return "UTF-32LE";
	if (size >= 4 && !b[0] && !b[1] && b[3] && (!b[2] || (b[2] == 0xfe && b[3] == 0xff)))
		return "UTF-32BE";
	if (size >= 2 && ((b[0] == 0xff && b[1] == 0xfe) || (b[0] && !b[1])))
		return "UTF-16LE";
	if (size >= 2 && ((b[0] == 0xfe && b[1] == 0xff) || (!b[0] && b[1])))
		return "UTF-16BE";
	return "UTF-8";
}

static void normalize(char *text)
{
	const char *from = text;
	char *to = text;

	while (!strncmp(from, UTF8_MARK, strlen(UTF8_MARK)))
		from += strlen(UTF8_MARK);
	for (; *from; from++) {
		if (*from == '\r' && from[1] == '\n')
			continue;
		if (*from == DOS_END_OF_FILE && !from[1])
			break;
		*to++ = *from == '\r' ? '\n' : *from;
	}
	*to = '\0';
}

static unsigned last_line_number(const char *text)
{
	unsigned line = 1;

	for (; *text; text++)
		line += *text == '\n';
	return line;
}

int text_decode(const void *bytes, size_t size, char **ret_text, struct error *err)
{
	const char *encoding = detect_encoding(bytes, size);
	size_t room = size * 2;
	cleanup(free) char *text = xcalloc(room + 1, 1);
	char *in = (char *)bytes, *out = text;
	iconv_t converter = iconv_open("UTF-8", encoding);
	bool whole, has_nul;

	if ((intptr_t)converter == -1)
		return error_errno(err, "cannot convert from %s", encoding);
	whole = !size || iconv(converter, &in, &size, &out, &room) != (size_t)-1;
	iconv_close(converter);

	has_nul = strlen(text) != (size_t)(out - text);
	normalize(text);
	if (has_nul)
		return error_set(err, -EILSEQ, "line %u holds a NUL byte, so this is not text",
				 last_line_number(text));
	if (!whole)
		return error_set(err, -EILSEQ, "line %u is not valid %s; save the file as UTF-8",
				 last_line_number(text), encoding);
	*ret_text = take(text);
	return 0;
}

size_t text_next_character(const char *text, uint32_t *ret_character)
{
	static const uint32_t least[] = { 0, 1, 0x80, 0x800, 0x10000 };
	const uint8_t *b = (const uint8_t *)text;
	size_t length = b[0] < 0x80 ? 1 : b[0] < 0xe0 ? 2 : b[0] < 0xf0 ? 3 : 4;
	uint32_t character = length == 1 ? b[0] : b[0] & (0xffu >> (length + 1));

	if ((b[0] & 0xc0) == 0x80 || b[0] > 0xf4)
		return 0;
	for (size_t i = 1; i < length; i++) {
		if ((b[i] & 0xc0) != 0x80)
			return 0;
		character = character << 6 | (b[i] & 0x3f);
	}
	if (character < least[length] || character > 0x10ffff ||
	    (character >= 0xd800 && character <= 0xdfff))
		return 0;
	*ret_character = character;
	return length;
}

void text_make_printable(char *text)
{
	while (*text) {
		uint32_t character;
		size_t length = text_next_character(text, &character);

		if (!length)
			*text = '?';
		else if (character < 0x20 || (character >= 0x7f && character < 0xa0))
			memset(text, ' ', length);
		text += length ? length : 1;
	}
}

void text_append(char *buffer, size_t size, const char *separator, const char *format, ...)
{
	size_t used = strlen(buffer);
	va_list args;

	if (used) {
		snprintf(buffer + used, size - used, "%s", separator);
		used = strlen(buffer);
	}
	va_start(args, format);
	/* A cut may fall inside a character. */
	if ((size_t)vsnprintf(buffer + used, size - used, format, args) + 1 >= size - used)
		text_make_printable(buffer);
	va_end(args);
}

bool text_to_number(const char *text, double *ret_number)
{
	char *end;
	double number = strtod(text, &end);

	if (end == text || !isfinite(number) || strpbrk(text, "xX"))
		return false;
	while (isspace((unsigned char)*end))
		end++;
	if (*end)
		return false;
	*ret_number = number;
	return true;
}

size_t text_distance(const char *a, const char *b)
{
	size_t length = strlen(b);
	cleanup(free) size_t *row = xcalloc(length + 1, sizeof(*row));

	for (size_t j = 0; j <= length; j++)
		row[j] = j;
	for (; *a; a++) {
		size_t diagonal = row[0]++;

		for (size_t j = 1; j <= length; j++) {
			size_t replace =
				diagonal + (tolower((uint8_t)*a) != tolower((uint8_t)b[j - 1]));
			size_t add_or_drop = (row[j] < row[j - 1] ? row[j] : row[j - 1]) + 1;

			diagonal = row[j];
			row[j] = replace < add_or_drop ? replace : add_or_drop;
		}
	}
	return row[length];
}

char *text_hex(const void *bytes, size_t size)
{
	char *hex = xcalloc(2 * size + 1, 1);

	for (size_t i = 0; i < size; i++)
		snprintf(hex + 2 * i, 3, "%02x", ((const uint8_t *)bytes)[i]);
	return hex;
}

int text_hex_byte(const char *digits)
{
	if (!isxdigit((uint8_t)digits[0]) || !isxdigit((uint8_t)digits[1]))
		return -1;
	return (int)strtol((char[]){ digits[0], digits[1], '\0' }, NULL, 16);
}
