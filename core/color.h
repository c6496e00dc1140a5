/* Colorimetry in CIE 1931. Pure; any thread. */
#pragma once

struct xy {
	double x, y;
};

/* What a colorimeter reads. */
struct light {
	double luminance_cd_m2;
	struct xy xy;
};
