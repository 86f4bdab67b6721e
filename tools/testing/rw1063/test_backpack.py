# SPDX-License-Identifier: GPL-2.0-only
"""hd44780-pcf8574: a module behind an I2C port expander."""

import pytest

import workloads
from displays import display
from guests import HDMI, Guest, wired
from text import assert_prints, assert_shows, letters
from trees import assert_refused
from vm import kernel

OVERLAY = "hd44780-pcf8574"
# Every parameter of the Pi's hd44780-i2c-lcd, for the wiring of an mjkdz backpack
OTHER_WIRING = ("pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7,"
                "display_width=20,display_height=4,addr=0x20,i2c-path=i2c1")


@pytest.mark.parametrize("parameters, how", [
    ("addr=0x3f", {}),
    (f"{OTHER_WIRING},bl_active_low", {}),
    ("display_width=40", dict(osc_khz=380)),
    ("display_height=1,split", {}),
    ("pin_sda=23,pin_scl=24", {}),
    ("speed=90000", dict(board="pi5")),
    ("busy_ns=200000", dict(osc_khz=50)),
    ("i2c1", dict(board="pi4 i2c_max_write=7")),
])
def test_every_cell_is_lit_text(boot, parameters, how):
    lcd = display(f"{OVERLAY},{parameters}")
    pi = boot(lcd.overlay, **how)
    lcd.decorate(pi)
    lcd.assert_draws(pi, 0)
    lcd.check_decorations(pi)
    assert pi.state()["backlight"]


def test_start_up_from_any_state(boot):
    for first in 0, 8:
        overlays = [f"{OVERLAY},addr={0x20 + n}" for n in range(8)]
        panels = [wired(overlay, name=f"lcd{n}", start="half-byte", seed=first + n)
                  for n, overlay in enumerate(overlays)]
        pi = boot(" ".join(overlays), panels)
        pi.sleep(500)
        for number in range(8):
            pi.write(f"/dev/ttyLCD{number}", b"\f" + b"\n".join(letters()))
        for panel in panels:
            assert_shows(pi, letters(), panel.name)


@pytest.fixture(scope="module")
def pi():
    with Guest(OVERLAY) as guest:
        yield guest
        guest.assert_clean()


@pytest.mark.parametrize("workload", workloads.BACKPACK, ids=lambda workload: workload.name)
def test_bytes_on_the_wire(pi, workload):
    assert 0 < workloads.text_bytes(pi, workload) <= workload.limit


def test_the_backlight_bit(pi):
    brightness = "/sys/class/backlight/hd44780-1-0027/brightness"
    if not kernel.MENDS:
        # The charlcd core holds the backlight on for its first 4 s
        pi.sleep(5000)
        pi.write("/dev/lcd", b"\033[L+")
    for file, written, lit in [("/dev/lcd", b"\033[L-\ftext", 0), ("/dev/ttyLCD0", b"\033_L+\a", 1),
                               (brightness, b"0", 0), ("/dev/lcd", b"\fmore", 0),
                               (brightness, b"1", 1), ("/dev/lcd", b"\fstill more", 1)]:
        was = pi.state()["backlight"]
        assert pi.cost(lambda: pi.write(file, written))["backlight_edges"] == (lit != was)
        assert pi.state()["backlight"] == lit


def test_hdmi_does_not_switch_the_backlight(boot):
    pi = boot("hd44780-pcf8574", nodes=HDMI)
    pi.run("cd /sys/class/graphics/fb0; echo 0 >blank; echo 4 >blank")
    pi.settle()
    assert pi.state()["backlight"]


def test_a_fast_bus_gets_a_warning_and_keeps_the_execution_time(boot):
    pi = boot(f"{OVERLAY},speed=400000")
    pi.breaches_expected = True
    assert pi.messages("1-0027") == [
        "the bus's clock-frequency is 400000, a PCF8574 is specified for 100000"]
    # The model takes every byte from a fast clock, but none that finds the chip busy
    assert_prints(pi, (16, 2))


@pytest.mark.parametrize("overlay, device, message", [
    (f"{OVERLAY},pin_bl=18", "1-0027", "hit,backlight-pin is 18, must be 0 to 7"),
    (f"{OVERLAY},pin_en=4", "1-0027", "E and DB4 are both on the expander's P4"),
    (f"{OVERLAY},addr=0x3f", "1-003f", "no answer from address 0x3f"),
    ("rw1063-i2c,addr=0x27", "1-0027", "a module with a PCF8574 backpack needs hd44780-pcf8574"),
    ("rw1063-i2c,addr=0x38", "1-0038", "a module with a PCF8574 backpack needs hd44780-pcf8574"),
])
def test_a_wrong_line(boot, overlay, device, message):
    assert_refused(boot(overlay, [wired(OVERLAY)]), device, message)


def test_the_address_that_both_kinds_can_have_gets_the_hint(boot):
    pi = boot("rw1063-i2c,addr=0x3f", [wired(f"{OVERLAY},addr=0x3f")])
    pi.breaches_expected = True
    assert "needs hd44780-pcf8574" in pi.messages("1-003f")[0]
