/*
 * Back ends on the kernel's own interfaces.
 *
 * Each constructor reads its settings, notes mistakes in their doc and touches no device. Release
 * the result through its own free().
 */
#pragma once

#include "base/doc.h"
#include "drivers/ddc.h"
#include "drivers/lines.h"
#include "drivers/pwm.h"
#include "drivers/transport.h"
#include "drivers/video.h"

/* {"gpio": "/dev/gpiochip0", "pins": {"vdd": 17, "hpd": {"pin": 4, "active_low", "bias"}}} */
struct lines *gpio_lines_new(struct node settings);

/* {"sysfs": "/sys/class/pwm/pwmchip0", "channel": 0} */
struct pwm *sysfs_pwm_new(struct node settings);

/* {"i2c": "/dev/i2c-1"} */
struct ddc *i2c_ddc_new(struct node settings);

/* Both: {"drm": "/dev/dri/card0", "connector": "DSI-1"}. They may name the same card. */
struct ddc *drm_ddc_new(struct node settings);
struct video *drm_video_new(struct node settings);

/* `path` is a /dev/usbtmc node. A read that is under way cannot be cancelled. */
struct transport *usbtmc_transport_new(const char *path);
