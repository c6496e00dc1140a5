# Each test is one file, linked against every library.
LDADD = $(STATION_LIBS) $(CMOCKA_LIBS)
EXTRA_DIST += tests/unit/blemish.h tests/unit/random.h tests/unit/rig.h tests/unit/unit.h
check_PROGRAMS += $(unit_tests)
TESTS += $(unit_tests)
AM_TESTS_ENVIRONMENT = export PANELD_DATA_DIR='$(abs_top_srcdir)';

tests_unit_test_dots_LDADD = librender.a $(LDADD)
tests_unit_test_mura_LDADD = librender.a $(LDADD)
tests_unit_test_survey_LDADD = librender.a $(LDADD)

unit_tests = \
	tests/unit/test-camera-verdicts \
	tests/unit/test-connections \
	tests/unit/test-cosmetic \
	tests/unit/test-decision \
	tests/unit/test-doc \
	tests/unit/test-dots \
	tests/unit/test-flicker \
	tests/unit/test-gauge-frames \
	tests/unit/test-good-panels \
	tests/unit/test-identity \
	tests/unit/test-scans \
	tests/unit/test-image \
	tests/unit/test-journal \
	tests/unit/test-judging \
	tests/unit/test-kernel \
	tests/unit/test-limit-properties \
	tests/unit/test-link \
	tests/unit/test-lot-rule \
	tests/unit/test-lot-trend \
	tests/unit/test-mode \
	tests/unit/test-mura \
	tests/unit/test-replies \
	tests/unit/test-sampling \
	tests/unit/test-screening \
	tests/unit/test-sequencer-properties \
	tests/unit/test-statistics \
	tests/unit/test-survey \
	tests/unit/test-text \
	tests/unit/test-v4l2 \
	tests/unit/test-waveform
