/*
 * The maps of good panels' backlights that runs keep, and the typical one that a qualification
 * makes of them. The run's thread calls these. Each does its work on the shooter's, and fails the
 * run if it fails.
 */
#pragma once

#include "inspect/camera/album.h"
#include "inspect/camera/shooter.h"

/* A camera that is sure only of stronger mura cannot say that a panel has none. */
#define BACKLIGHTS_CLEARING_SEMU 3.0

struct backlights;

/* Release with backlights_free(), after the shooter. */
struct backlights *backlights_new(struct session *session, struct shooter *shooter,
				  struct album *album);
void backlights_free(struct backlights *backlights);

/* Notes the figures of a qualification's evidence. */
void backlights_take_figures(struct backlights *backlights, const json_t *trials);

/*
 * Before the search for mura, which it gives a typical backlight if there is one: that of the run
 * `qualified_by`, which may be 0, in an inspection; and that of enough earlier panels in a
 * qualification. Returns 1, and leaves the run going, if that of `qualified_by` is damaged or gone.
 */
must_use int backlights_recall(struct backlights *backlights, int64_t qualified_by,
			       struct error *err);

/* After it, in a qualification: learns, `from_own` panel too, and records what was learned. */
must_use int backlights_learn(struct backlights *backlights, bool from_own, struct error *err);

/* After it, in an inspection of a panel that is good to learn from: records its maps. */
must_use int backlights_keep(struct backlights *backlights, struct error *err);

/* From which mura is sure to be found anywhere on the panel. Infinite without a typical one. */
double backlights_sure_semu(const struct backlights *backlights);
