#include "core/waveform.h"

#include <stdlib.h>

void waveform_done(struct waveform *waveform)
{
	free(waveform->samples);
	*waveform = (struct waveform){ 0 };
}
