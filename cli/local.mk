bin_PROGRAMS += panelctl
panelctl_LDADD = $(INSPECT_LIBS) $(CURL_LIBS)
panelctl_SOURCES = \
	cli/cli.c cli/cli.h \
	cli/commands.h \
	cli/main.c
