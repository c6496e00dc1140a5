bin_PROGRAMS += panelctl
panelctl_LDADD = $(INSPECT_LIBS) $(CURL_LIBS)
panelctl_SOURCES = \
	cli/cli.c cli/cli.h \
	cli/client.c cli/client.h \
	cli/commands.h \
	cli/demo.c \
	cli/edid.c \
	cli/label.c \
	cli/main.c \
	cli/recipe.c \
	cli/run.c
