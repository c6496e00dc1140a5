noinst_LIBRARIES += libcore.a
CORE_LIBS = libcore.a $(BASE_LIBS)
libcore_a_SOURCES =

libcore_a_SOURCES += core/color.h

libcore_a_SOURCES += core/date.c core/date.h

libcore_a_SOURCES += core/pattern.h

libcore_a_SOURCES += core/timing.h

libcore_a_SOURCES += core/waveform.c core/waveform.h
