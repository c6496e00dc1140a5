noinst_LIBRARIES += libdrivers.a
DRIVERS_LIBS = libdrivers.a $(GPIOD_LIBS) $(I2C_LIBS) $(DRM_LIBS) $(CORE_LIBS)
libdrivers_a_SOURCES = \
	drivers/bench.h \
	drivers/colorimeter.h \
	drivers/ddc.h \
	drivers/instrument.h \
	drivers/kernel/kernel.h \
	drivers/lines.c drivers/lines.h \
	drivers/meter.h \
	drivers/pwm.h \
	drivers/scope.h \
	drivers/stage.h \
	drivers/supply.h \
	drivers/transport.h \
	drivers/video.h
