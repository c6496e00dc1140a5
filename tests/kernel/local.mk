# Built only for scripts/test-kernel.
EXTRA_PROGRAMS = tests/kernel/remote
CLEANFILES += $(EXTRA_PROGRAMS)
EXTRA_DIST += tests/kernel/ddc-module.c tests/kernel/init tests/kernel/test_kernel.py
