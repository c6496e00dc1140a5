noinst_LIBRARIES += libinspect.a
INSPECT_LIBS = libinspect.a $(DB_LIBS) $(DRIVERS_LIBS)
libinspect_a_SOURCES = \
	inspect/camera/album.c inspect/camera/album.h \
	inspect/camera/backlights.c inspect/camera/backlights.h \
	inspect/camera/check.c inspect/camera/check.h \
	inspect/camera/covered.c inspect/camera/covered.h \
	inspect/camera/darkness.c inspect/camera/darkness.h \
	inspect/camera/dead-area.c inspect/camera/dead-area.h \
	inspect/camera/flat-file.c inspect/camera/flat-file.h \
	inspect/camera/plan.c inspect/camera/plan.h \
	inspect/camera/shooter.c inspect/camera/shooter.h \
	inspect/camera/sight.c inspect/camera/sight.h \
	inspect/camera/trust.c inspect/camera/trust.h \
	inspect/power/guard.c inspect/power/guard.h \
	inspect/power/sequencer.c inspect/power/sequencer.h \
	inspect/power/strings.c inspect/power/strings.h \
	inspect/power/supplies.c inspect/power/supplies.h \
	inspect/power/switchboard.c inspect/power/switchboard.h \
	inspect/power/trace-test.c inspect/power/trace-test.h \
	inspect/recipe/catalog.c inspect/recipe/catalog.h \
	inspect/recipe/definition.c inspect/recipe/definition.h \
	inspect/recipe/draft.c inspect/recipe/draft.h \
	inspect/recipe/figure.c inspect/recipe/figure.h \
	inspect/recipe/file.c \
	inspect/recipe/label-files.c inspect/recipe/label-files.h \
	inspect/recipe/library.c inspect/recipe/library.h \
	inspect/recipe/limits.c inspect/recipe/limits.h \
	inspect/recipe/lines.c inspect/recipe/lines.h \
	inspect/recipe/measurement.c inspect/recipe/measurement.h \
	inspect/recipe/method.c inspect/recipe/method.h \
	inspect/recipe/places.c inspect/recipe/places.h \
	inspect/recipe/power-spec.c inspect/recipe/power-spec.h \
	inspect/recipe/quantity.c inspect/recipe/quantity.h \
	inspect/recipe/recipe.c inspect/recipe/recipe.h \
	inspect/recipe/step-kind.c inspect/recipe/step-kind.h \
	inspect/recipe/video-spec.c inspect/recipe/video-spec.h \
	inspect/record/halt.c inspect/record/halt.h \
	inspect/record/record.c inspect/record/record.h \
	inspect/record/verdict.c inspect/record/verdict.h \
	inspect/run/not-checked.c inspect/run/not-checked.h \
	inspect/run/progress.c inspect/run/progress.h \
	inspect/run/run.c inspect/run/run.h \
	inspect/session/ambient.c inspect/session/ambient.h \
	inspect/session/calibration.c inspect/session/calibration.h \
	inspect/session/coverage.c inspect/session/coverage.h \
	inspect/session/dark.c inspect/session/dark.h \
	inspect/session/edid-read.c inspect/session/edid-read.h \
	inspect/session/load.c inspect/session/load.h \
	inspect/session/operator.c inspect/session/operator.h \
	inspect/session/panel-change.c inspect/session/panel-change.h \
	inspect/session/picture.c inspect/session/picture.h \
	inspect/session/probe.c inspect/session/probe.h \
	inspect/session/prompt.c inspect/session/prompt.h \
	inspect/session/scoresheet.c inspect/session/scoresheet.h \
	inspect/session/session.c inspect/session/session.h \
	inspect/session/survey.c inspect/session/survey.h \
	inspect/session/turns.c inspect/session/turns.h \
	inspect/session/uncertainty.c inspect/session/uncertainty.h \
	inspect/session/warmup-history.c inspect/session/warmup-history.h \
	inspect/steps/actions.c \
	inspect/steps/camera.c \
	inspect/steps/camera-review.c \
	inspect/steps/camera-trials.c \
	inspect/steps/current-probe.c inspect/steps/current-probe.h \
	inspect/steps/dimensions.c \
	inspect/steps/edge-capture.c inspect/steps/edge-capture.h \
	inspect/steps/edid.c \
	inspect/steps/edp-link.c inspect/steps/edp-link.h \
	inspect/steps/flicker.c inspect/steps/flicker.h \
	inspect/steps/hpd-level.c inspect/steps/hpd-level.h \
	inspect/steps/inrush-latch.c inspect/steps/inrush-latch.h \
	inspect/steps/inrush.c inspect/steps/inrush.h \
	inspect/steps/label.c \
	inspect/steps/led-power.c \
	inspect/steps/manual.c \
	inspect/steps/operation.c \
	inspect/steps/optical.c \
	inspect/steps/peak.c inspect/steps/peak.h \
	inspect/steps/power-down.c \
	inspect/steps/power-up.c \
	inspect/steps/response-time.c \
	inspect/steps/ripple.c inspect/steps/ripple.h \
	inspect/steps/screening.c \
	inspect/steps/set-up.c \
	inspect/steps/start.c \
	inspect/steps/step.c inspect/steps/step.h \
	inspect/steps/steps.h \
	inspect/steps/stray-light.c \
	inspect/steps/vdd-load.c \
	inspect/steps/viewing-angle.c \
	inspect/steps/visual.c \
	inspect/steps/warmup.c

nobase_dist_pkgdata_DATA += \
	labels/auo-carton.json \
	labels/auo.json \
	labels/dell-ppid.json \
	labels/innolux.json \
	labels/ivo-barcode.json \
	labels/ivo-lot.json \
	labels/lenovo-8s.json \
	recipes/B101EVT03-V0.json \
	recipes/M101NWN8-R0.json \
	recipes/M116NWR7-R4.json \
	recipes/M140NWF5-R2.json \
	recipes/M156NWR2-R0.json \
	recipes/N116BGE-EA2.json \
	recipes/plans/notebook.json \
	recipes/schema/recipe.schema.json \
	recipes/standard/measurements.json
