noinst_LIBRARIES += libdrivers.a
DRIVERS_LIBS = libdrivers.a $(GPIOD_LIBS) $(I2C_LIBS) $(DRM_LIBS) $(CORE_LIBS)

# The roles, and the bench that joins them.
libdrivers_a_SOURCES = \
	drivers/bench.h \
	drivers/colorimeter.h \
	drivers/ddc.h \
	drivers/instrument.h \
	drivers/lines.c drivers/lines.h \
	drivers/meter.h \
	drivers/pwm.h \
	drivers/scope.h \
	drivers/stage.h \
	drivers/supply.h \
	drivers/video.h

# Back ends on the kernel's own interfaces.
libdrivers_a_SOURCES += drivers/kernel/kernel.h

# Instruments and their transports.
libdrivers_a_SOURCES += drivers/transport.h
