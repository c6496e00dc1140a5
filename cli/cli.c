#include "cli/cli.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/text.h"

#include <stdarg.h>
#include <string.h>

const char *cli_option(const struct cli *cli, const char *name)
{
	for (size_t i = 0; i < CLI_OPTION_LIMIT && cli->command->options[i].name; i++)
		if (!strcmp(cli->command->options[i].name, name))
			return cli->values[i];
	return NULL;
}

void cli_print_json(const json_t *json)
{
	json_dumpf(json, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
	putchar('\n');
}

enum cli_exit cli_complain(const struct cli *cli, enum cli_exit status, const char *format, ...)
{
	char message[2048];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	text_make_printable(message);

	log_error("%s", message);
	if (cli->json) {
		cleanup(json_decref) json_t *json = json_pack("{ss}", "error", message);

		cli_print_json(json);
	}
	return status;
}
