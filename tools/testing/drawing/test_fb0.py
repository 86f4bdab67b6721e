# SPDX-License-Identifier: GPL-2.0-only
"""Who gets fb0 and the console, with the manual's recipes, in each order of probing."""

import pytest

import colour
import graphic
import hdmi
from displays import display
from vm import kernel

# The Raspberry Pi's kernel numbers every DRM driver's fb device by the drm-fbN aliases
PI_KERNEL = "custom_fb_num" in (kernel.SOURCE / "include/linux/fb.h").read_text()

pytestmark = pytest.mark.mend

# When the LCD probes, compared with HDMI's handover
ORDERS = ["before", "during", "after"]
# An older Pi's firmware makes a framebuffer even if there is no monitor
SCREENS = {"monitor": hdmi.FIRMWARE_AND_DRIVER, "none": hdmi.DRIVER,
           "firmware-only": hdmi.FIRMWARE_AND_DRIVER}
HEADLESS = ["none", "firmware-only"]


def start(boot, overlay, screen, order, **more):
    pi = boot(overlay, nodes=SCREENS[screen], load=False, **more)
    steps = [lambda: hdmi.begin_handover(pi, screen == "monitor"), lambda: hdmi.end_handover(pi)]
    steps.insert(ORDERS.index(order), lambda: pi.run(f"modprobe {overlay.split(',')[0]}"))
    for step in steps:
        step()
        pi.sleep(1500)
    return pi


def owners(pi):
    """The driver of each fb device, by number."""
    return {int(number): name.removesuffix("drmfb")
            for number, name in map(str.split, pi.text("/proc/fb").splitlines())}


def assert_console_on_lcd(pi, name="lcd"):
    pi.write("/dev/tty1", b"\033[H\033[2Jon the LCD")
    graphic.assert_shows(pi, graphic.console(["on the LCD"]), name)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("overlay", ["ra8808-spi", "ra8860-i2c", "ra8808-spi,drm_fb0_vc4"])
def test_a_monitor_keeps_both(boot, overlay, order):
    pi = start(boot, overlay, "monitor", order)
    hdmi.assert_has_console(pi)
    assert owners(pi) == {0: "hdmi", 1: overlay[:6]}
    display(overlay.split(",")[0]).assert_draws(pi, 0)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("screen", HEADLESS)
def test_fb0_is_kept_for_a_monitor_that_comes_later(boot, screen, order):
    pi = start(boot, "ra8808-spi,drm_fb0_vc4", screen, order)
    lcd = display("ra8808-spi")
    lcd.assert_draws(pi, 0)
    # The console never clears the columns to the right of its last cell
    pi.write(lcd.node(pi), graphic.xrgb(graphic.blank()))
    hdmi.plug_monitor(pi)
    if PI_KERNEL or (screen, order) == ("firmware-only", "before"):
        assert owners(pi) == {0: "hdmi", 1: "ra8808"}
        hdmi.assert_has_console(pi)
    else:
        assert owners(pi) == {0: "ra8808", 1: "hdmi"}
        assert_console_on_lcd(pi)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("screen", SCREENS)
def test_the_lcd_takes_both(boot, screen, order):
    pi = start(boot, "ra8808-spi,fb0", screen, order)
    if (screen, order) == ("monitor", "after") and not PI_KERNEL:
        assert owners(pi) == {0: "hdmi", 1: "ra8808"}
        assert "fb0 is taken, so this is fb1" in pi.whole_log()
        hdmi.assert_has_console(pi)
        return

    if screen != "monitor":
        hdmi.plug_monitor(pi)
    assert owners(pi) == {0: "ra8808", 1: "hdmi"}
    assert_console_on_lcd(pi)


@pytest.mark.parametrize("order", ORDERS)
def test_with_no_screen_at_all_the_lcd_needs_no_recipe(boot, order):
    pi = start(boot, "ra8808-spi", "none", order)
    assert owners(pi) == {0: "ra8808"}
    assert_console_on_lcd(pi)


@pytest.mark.parametrize("order", ["ra8860-i2c ra8808-spi", "ra8808-spi ra8860-i2c"])
def test_fb0_chooses_between_two_lcds(boot, order):
    pi = boot("ra8860-i2c ra8808-spi,fb0", load=False)
    pi.run(f"modprobe -a {order}")
    pi.settle()
    assert owners(pi) == {0: "ra8808", 1: "ra8860"}
    assert_console_on_lcd(pi, "lcd1")


@pytest.mark.parametrize("order", ORDERS[:2])
def test_an_ra8860_as_fb0_with_the_console_mapped_to_hdmi(boot, order):
    pi = start(boot, "ra8860-i2c,fb0", "monitor", order, cmdline="fbcon=map:1")
    assert owners(pi) == {0: "ra8860", 1: "hdmi"}
    hdmi.assert_has_console(pi)
    colour.assert_draws(pi)


def test_a_handover_that_never_ends(boot):
    pi = boot("ra8808-spi", nodes=hdmi.FIRMWARE_AND_DRIVER, load=False)
    hdmi.begin_handover(pi)
    pi.run("modprobe ra8808-spi; sleep 9")
    assert owners(pi) == {}
    pi.sleep(1500)
    assert_console_on_lcd(pi)


@pytest.mark.every_case
@pytest.mark.parametrize("event", ["unload", "suspend", "poweroff"])
def test_while_it_waits(boot, event):
    pi = boot("ra8808-spi", nodes=hdmi.FIRMWARE_AND_DRIVER, load=False)
    hdmi.begin_handover(pi)
    pi.run("modprobe ra8808-spi")
    if event == "poweroff":
        pi.halt("poweroff")
        assert "at shutdown: on 0" in pi.log()
        return

    pi.unload() if event == "unload" else pi.suspend_and_resume()
    hdmi.end_handover(pi)
    pi.sleep(11000)
    assert owners(pi) == {0: "hdmi"} | ({} if event == "unload" else {1: "ra8808"})
