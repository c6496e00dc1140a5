/* Evenly spaced samples of one signal, and what is read off them. Pure; any thread. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct waveform {
	double *samples; /* owned; in the signal's own unit: V, A, or proportional to luminance */
	size_t count;
	double start_s; /* time of the first sample, from the trigger */
	double step_s;
	bool clipped; /* it left the instrument's range, so it must not be measured */
};

/* Releases the samples and leaves an empty waveform. */
void waveform_done(struct waveform *waveform);

/* cleanup(waveform_done), for a waveform that starts zeroed. */
static inline void waveform_done_at(struct waveform *waveform)
{
	waveform_done(waveform);
}
