bin_PROGRAMS += panelctl
panelctl_LDADD = $(CORE_LIBS)
panelctl_SOURCES = cli/main.c cli/cli.c cli/cli.h cli/commands.h

# EDID

# Labels

# The rest
