"""A clean sheet from the referee means something only if each of its rules can fire."""
import contextlib
import time

import pytest

from datasheets import M101
from station import Simulator

SUPPLY = ["supply :OUTP:OVP:VAL CH1,30;:OUTP:OCP:VAL CH1,2;:OUTP:OVP CH1,ON;:OUTP:OCP CH1,ON",
          "supply :SOUR:CURR 1"]
MODE = "VID:MODE 76850,1366,48,32,1560,0,768,3,12,821,0"


@pytest.mark.parametrize("commands, sheet, words", [
    (["VID:STAT 1"], "violations", "video went on before vdd"),
    (["LINE vdd,1", "LINE vled,1"], "violations", "vled went on before video"),
    (["LINE led_enable,1"], "violations", "led_enable went on before pwm"),
    (["LINE vdd,1", "VID:STAT 1", "LINE vdd,0"], "violations", "vdd went off before video"),
    (["LINE vdd,1;SLOT1:VID:STAT 1;SLOT1:LINE vled,1"], "violations", "video_to_backlight was"),
    (["LINE vdd,1;SLOT1:LINE vdd,0;SLOT1:LINE vdd,1"], "violations", "vdd_off was"),
    (["supply :SOUR:VOLT 5", "LINE vdd,1"], "violations", "vdd_v was 5"),
    (["PWM 50,100", "PWM:STAT 1"], "violations", "pwm_hz was 50"),
    ([MODE.replace("76850", "90000"), "VID:STAT 1"], "violations", "clock_mhz was 90"),
    (["LINE bist,1"], "violations", "bist went high"),
    (["supply :OUTP CH1,ON"], "violations", "without protection"),
    ([*SUPPLY, "LINE vdd,1", "supply :OUTP CH1,ON"], "violations", "not the load switch"),
    (["LINE vdd,1", 0.1, "VID:STAT 1"], "late", "vdd_to_video was"),
])
def test_each_rule_fires(commands, sheet, words):
    with contextlib.closing(Simulator()) as sim:
        sim.seat(M101)
        for command in commands:
            if isinstance(command, float):
                time.sleep(command)
                continue
            name, text = (command.split(" ", 1) if command.startswith("supply")
                          else ("fixture", "SLOT1:" + command))
            sim.command(name, text)
        assert words in "; ".join(sim.slot()[sheet])
