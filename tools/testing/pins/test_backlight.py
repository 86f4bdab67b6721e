# SPDX-License-Identifier: GPL-2.0-only
"""A backlight follows its own display, and no other."""

import pytest

from displays import display
from guests import HDMI
from trees import shared_by_both

pytestmark = pytest.mark.mend


def lit(pi, name="lcd"):
    pi.settle()
    return pi.state(name)["backlight"]


def blank_hdmi(pi, *levels):
    for level in levels:
        pi.write("/sys/class/graphics/fb0/blank", str(level).encode())


@pytest.mark.parametrize("pin", ["pin_bl", "pin_bl_pwm"])
@pytest.mark.parametrize("overlay", ["ks0108-gpio", "rw1063-gpio"])
def test_hdmi_does_not_switch_it(boot, overlay, pin):
    pi = boot(f"{overlay},{pin}=18", nodes=HDMI)
    assert pi.run("ls /sys/class/backlight") == "lcd-backlight@12\n"
    assert lit(pi)

    edges = pi.state()["backlight_edges"]
    blank_hdmi(pi, 0, 1)
    assert lit(pi)
    blank_hdmi(pi, 0, 4)
    assert lit(pi) and pi.state()["backlight_edges"] == edges

    if overlay.startswith("rw1063"):
        pi.write("/dev/lcd", b"\033[L-")
    else:
        display(overlay).blank(pi)
    assert not lit(pi)
    blank_hdmi(pi, 0)
    assert not lit(pi)


def test_another_lcd_does_not_switch_it(boot):
    pi = boot("ra8808-spi,pin_bl=18 ra8808-i2c,pin_bl=17", cmdline="fbcon=map:9")
    other = display("ra8808-i2c", "lcd1")
    other.unblank(pi)
    other.blank(pi)
    assert (lit(pi), lit(pi, "lcd1")) == (1, 0)


def test_two_displays_with_one_backlight_may_leave_in_either_order(boot):
    overlays = ["ra8808-spi", "ks0108-gpio"]
    pi = boot(" ".join(overlays), backlight=18, nodes=HDMI + shared_by_both(
        "backlight", 'compatible = "gpio-backlight"; gpios = <&gpio 18 0>;'))
    lcds = [display(overlay) for overlay in overlays]
    for leaving, staying in lcds, lcds[::-1]:
        leaving.unbind(pi)
        staying.blank(pi)
        pi.settle()
        staying.unblank(pi)
        pi.settle()
        blank_hdmi(pi, 0, 1)
        assert lit(pi)
        staying.unbind(pi)
        blank_hdmi(pi, 0, 1, 0)
        assert not lit(pi)
        for lcd in lcds:
            lcd.bind(pi)
