noinst_LIBRARIES += libapi.a
API_LIBS = libapi.a $(INSPECT_LIBS) $(MHD_LIBS)
libapi_a_SOURCES = \
	api/api.c api/api.h \
	api/runs.c api/runs.h
