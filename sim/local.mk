bin_PROGRAMS += panelsim
panelsim_LDADD = librender.a $(BASE_LIBS) $(MHD_LIBS)
panelsim_SOURCES = \
	sim/admesy.c \
	sim/bench.c sim/bench.h \
	sim/ca410.c \
	sim/camera.c sim/camera.h \
	sim/control.c sim/control.h \
	sim/edges.c sim/edges.h \
	sim/fixture.c \
	sim/flaws.c sim/flaws.h \
	sim/grid.c sim/grid.h \
	sim/ina.c sim/ina.h \
	sim/k10.c \
	sim/main.c \
	sim/makeup.c sim/makeup.h \
	sim/models.h \
	sim/multiplexer.c sim/multiplexer.h \
	sim/optics.c sim/optics.h \
	sim/panel.c sim/panel.h \
	sim/picture.c sim/picture.h \
	sim/quirks.c sim/quirks.h \
	sim/referee.c sim/referee.h \
	sim/rpicam.c sim/rpicam.h \
	sim/scope.c \
	sim/slot.c sim/slot.h \
	sim/stage.c sim/stage.h \
	sim/supply.c \
	sim/thermometer.c sim/thermometer.h \
	sim/traces.c sim/traces.h \
	sim/wire.c sim/wire.h

nobase_dist_pkgdata_DATA += \
	sim/models.json

# The camera's renderer is a library, so that tests and benchmarks can call it too.
noinst_LIBRARIES += librender.a
librender_a_SOURCES = \
	sim/backlight.c sim/backlight.h \
	sim/render.c sim/render.h \
	sim/render-panel.c sim/render-panel.h \
	sim/render-random.c sim/render-random.h
