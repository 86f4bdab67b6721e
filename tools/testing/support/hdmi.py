# SPDX-License-Identifier: GPL-2.0-only
"""A Pi's HDMI output: the firmware's framebuffer, and sim-hdmi, which takes over as vc4 does."""

from PIL import Image

import graphic
from guests import HDMI

SIZE = (320, 240)

# With the parameter of the Pi's own trees that keeps fb0 for this driver
DRIVER = """/ {
    vc4: gpu { compatible = "passive-lcd,sim-hdmi"; };
    aliases: aliases { };
    __overrides__ { drm_fb0_vc4 = <&aliases>, "drm-fb0=", &vc4; };
};"""
FIRMWARE_AND_DRIVER = HDMI + DRIVER

_PARAMETERS = "/sys/module/sim_hdmi/parameters"


def begin_handover(pi, monitor=True):
    """The firmware's framebuffer goes, and the driver waits for its other parts."""
    pi.run(f"modprobe sim-hdmi defer=1 monitor={monitor:d}")


def end_handover(pi):
    pi.run(f"echo 0 >{_PARAMETERS}/defer; echo gpu >/sys/bus/platform/drivers_probe")


def plug_monitor(pi):
    pi.write(f"{_PARAMETERS}/monitor", b"1")
    # DRM polls the connector every 10 s
    pi.sleep(11000)


def screen(pi):
    return Image.frombytes("RGB", SIZE, pi.read("/sys/kernel/debug/hdmi-screen"), "raw", "BGRX")


def assert_has_console(pi):
    pi.write("/dev/tty1", b"\033[H\033[2Jon HDMI")
    pi.settle()
    shown = screen(pi).convert("L").point(lambda level: 255 * bool(level), "1")
    assert shown.tobytes() == graphic.console(["on HDMI"], SIZE).tobytes()
