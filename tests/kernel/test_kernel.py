"""The shipped I2C, GPIO, PWM and DRM drivers on Debian's kernel, watched from outside."""
import errno
import json
import os
import socket
import subprocess
from pathlib import Path

import pytest

from datasheets import EDIDS, M140

WIDTH, HEIGHT = 1280, 800


class Guest:
    def __init__(self, process, folder):
        self.process, self.folder = process, folder
        self.answer()

    def answer(self):
        for line in self.process.stdout:
            if "= {" in line:
                return json.loads(line[line.index("= {") + 2:])
            print(line, end="")
        pytest.fail("the guest ended")

    def ask(self, **request):
        print(json.dumps(request), file=self.process.stdin, flush=True)
        return self.answer()

    def do(self, **request):
        reply = self.ask(**request)
        assert reply["errno"] == 0, reply
        return reply["value"]

    def shell(self, command):
        return self.do(command=command).strip()

    def bus(self, name):
        return int(self.shell(f"grep -l {name} /sys/class/i2c-dev/*/name").split("/")[-2][4:])

    def screen(self):
        path = self.folder / "screen.ppm"
        with socket.socket(socket.AF_UNIX) as qmp, qmp.makefile("rw") as stream:
            qmp.connect(str(self.folder / "qmp"))
            for command in ({"execute": "qmp_capabilities"},
                            {"execute": "screendump", "arguments": {"filename": str(path)}}):
                print(json.dumps(command), file=stream, flush=True)
                while "return" not in (reply := json.loads(stream.readline())):
                    assert "error" not in reply
        return path.read_bytes().split(b"\n", 3)[3]


@pytest.fixture(scope="module")
def guest(tmp_path_factory):
    folder, image = tmp_path_factory.mktemp("guest"), Path(os.environ["GUEST_DIR"])
    with subprocess.Popen(
            ["timeout", "600", "qemu-system-x86_64", "-M", "q35", "-accel", "tcg", "-m", "512",
             "-nic", "none", "-display", "none", "-monitor", "none", "-serial", "stdio",
             "-vga", "none", "-device", "bochs-display", "-no-reboot",
             "-qmp", f"unix:{folder}/qmp,server=on,wait=off", "-kernel", image / "vmlinuz",
             "-initrd", image / "initrd", "-append", "console=ttyS0 loglevel=1 panic=-1"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, errors="replace") as process:
        try:
            booted = Guest(process, folder)
            booted.shell("modprobe i2c-dev && modprobe i2c-stub chip_addr=0x50,0x40")
            yield booted
        finally:
            process.terminate()


def test_edid_by_combined_transfers_and_segments(guest):
    guest.shell("modprobe ddc-module")
    device = f"/dev/i2c-{guest.bus('test-ddc')}"
    for block in (3, 0, 2, 1):
        assert guest.do(i2c=device, block=block) == bytes(
            (n + 31 * block) % 251 for n in range(128)).hex()
    assert guest.ask(i2c=device, block=4)["errno"] == errno.ENXIO


def test_edid_on_an_smbus_only_adapter(guest):
    bus = guest.bus("stub")
    for at in range(0, 128, 32):
        guest.shell(f"i2cset -y {bus} 0x50 {at:#x} {' '.join(map(hex, EDIDS[M140][at:at + 32]))} i")
    assert guest.do(i2c=f"/dev/i2c-{bus}", block=0) == EDIDS[M140].hex()


def test_gpio_outputs_inputs_and_edges(guest):
    config = "/sys/kernel/config/gpio-sim/a"
    chip, device = guest.shell(
        "modprobe gpio-sim && mount -t configfs none /sys/kernel/config && "
        f"mkdir {config} {config}/b && echo 8 >{config}/b/num_lines && echo 1 >{config}/live && "
        f"cat {config}/b/chip_name {config}/dev_name").split()
    pin = f"/sys/devices/platform/{device}/{chip}/sim_gpio"
    lines = {"gpio": f"/dev/{chip}", "pins": {"vdd": 0, "vled": {"pin": 1, "active_low": True},
                                              "led_enable": 2, "hpd": 3}}

    def levels():
        return guest.shell(f"cat {pin}[012]/value").split()

    # Pulled towards "on", so that only the driver can make them read "off".
    guest.shell(f"echo pull-up >{pin}0/pull; echo pull-up >{pin}2/pull")
    assert levels() == ["1", "0", "1"]
    guest.do(**lines, action="cut")
    assert levels() == ["0", "1", "0"]
    for line in ("vdd", "vled"):
        guest.do(**lines, action="set", line=line, on=1)
    assert levels() == ["1", "0", "0"]

    assert guest.do(**lines, line="hpd") == [False, 0]
    guest.shell(f"echo pull-up >{pin}3/pull")
    guest.do(**lines, action="set", line="led_enable", on=1)
    highs, times = zip(*(guest.do(**lines, line=line) for line in ("vdd", "hpd", "led_enable")))
    assert all(highs) and times[0] < times[1] < times[2]
    guest.do(**lines, action="cut")
    assert levels() == ["0", "1", "0"]


def test_pwm_reaches_the_chip(guest):
    bus = guest.bus("stub")
    guest.shell(f"modprobe pwm-pca9685 && echo pca9685 0x40 >/sys/bus/i2c/devices/i2c-{bus}/"
                "new_device")
    pwm = {"sysfs": "/sys/class/pwm/pwmchip0", "channel": 0}

    def off_count():
        """Of 4096; a count of 4096 or more is the PCA9685's "always off"."""
        low, high = (int(guest.shell(f"i2cget -f -y {bus} 0x40 {r}"), 16) for r in (8, 9))
        return high << 8 | low

    guest.do(**pwm, on=0)
    guest.do(**pwm, action="prepare", hz=1000, duty=25)
    assert guest.shell(f"cd {pwm['sysfs']}/pwm0; cat period enable").split() == ["1000000", "0"]
    guest.do(**pwm, on=1)
    assert off_count() == 1024
    guest.do(**pwm, on=0)
    assert off_count() >= 4096


def picture(color_at):
    return b"".join(color_at(x, y).to_bytes(3, "big") for y in range(HEIGHT) for x in range(WIDTH))


def test_every_pattern_pixel_by_pixel(guest):
    guest.shell("modprobe bochs")
    video = {"drm": "/dev/dri/card0", "connector": "Virtual-1"}
    guest.do(**video, on=0)
    guest.do(**video, action="prepare")
    guest.do(**video, on=1)
    assert set(guest.screen()) == {0}
    for kind, rgb, color_at in [
        (0, 0xff0000, lambda x, y: 0xff0000),
        (0, 0x0000ff, lambda x, y: 0x0000ff),
        (1, 0, lambda x, y: 0 if (x // 160 + (2 * y + 1) * 3 // HEIGHT) % 2 else 0xffffff),
        (2, 0x808080, lambda x, y: 0 if 320 <= x < 960 and 200 <= y < 600 else 0x808080),
    ]:
        guest.do(**video, action="show", kind=kind, rgb=rgb)
        same = guest.screen() == picture(color_at)
        assert same, (kind, rgb)
    enabled = "cat /sys/class/drm/card0-Virtual-1/enabled"
    assert guest.shell(enabled) == "enabled"
    guest.do(**video, on=0)
    assert guest.shell(enabled) == "disabled"
