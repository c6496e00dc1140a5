bin_PROGRAMS += panelsim
panelsim_LDADD = $(BASE_LIBS) $(MHD_LIBS)
panelsim_SOURCES = \
	sim/colorimeter.c \
	sim/control.c sim/control.h \
	sim/fixture.c \
	sim/main.c \
	sim/optics.c sim/optics.h \
	sim/panel.c sim/panel.h \
	sim/referee.c sim/referee.h \
	sim/scope.c \
	sim/slot.c sim/slot.h \
	sim/stage.c sim/stage.h \
	sim/supply.c \
	sim/wire.c sim/wire.h

nobase_dist_pkgdata_DATA += \
	sim/models.json
