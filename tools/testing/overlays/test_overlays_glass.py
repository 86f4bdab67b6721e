# SPDX-License-Identifier: GPL-2.0-only
"""What all overlays share, judged by the glass: buses, several displays, and active-low pins."""

import pytest

from displays import display
from vm import VmError

SECOND_PINS = ("pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3,pin_d4=4,pin_d5=7,pin_d6=8,pin_d7=9,"
               "pin_rs=10,pin_en=11,pin_cs1=14,pin_cs2=15")
NO_CONSOLE = "fbcon=map:9"


def assert_each_shows_its_own(pi, lines, devices):
    displays = [display(line, panel.name, device)
                for line, panel, device in zip(lines, pi.panels, devices, strict=True)]
    for seed, each in enumerate(displays):
        each.draw(pi, seed)
    pi.settle()
    for seed, each in enumerate(displays):
        each.check(pi, seed)


@pytest.mark.parametrize("line, device, pins", [
    ("ra8808-i2c,i2c0", "0-0040", dict(scl=1, sda=0)),
    ("ra8860-i2c,i2c1", "1-0040", dict(scl=3, sda=2)),
    ("ra8860-i2c,i2c2", "2-0040", dict(scl=5, sda=4)),
    ("ra8808-i2c,i2c3", "3-0040", dict(scl=5, sda=4)),
    ("rw1063-i2c,i2c4", "4-003c", dict(scl=9, sda=8)),
    ("ra8808-i2c,display_width=256,i2c5,speed=400000", "5-0040", dict(scl=13, sda=12)),
    ("rw1063-i2c,i2c6,addr=0x3d", "6-003d", dict(scl=23, sda=22)),
    ("ra8860-i2c,i2c_csi_dsi", "10-0040", {}),
    ("rw1063-i2c,i2c-path=/i2c-5", "5-003c", dict(scl=13, sda=12)),
    ("ra8808-i2c,i2c-path=i2c6", "6-0040", dict(scl=23, sda=22)),
    ("ra8808-spi,spi3-0", "spi3.0", dict(sck=3, sda=2, cs=0)),
    ("rw1063-spi,spi3-1", "spi3.1", dict(sck=3, sda=2, cs=24)),
    ("ra8860-spi,spi4-0", "spi4.0", dict(sck=7, sda=6, cs=4)),
    ("ra8808-spi,spi4-1,display_width=256", "spi4.1", dict(sck=7, sda=6, cs="25,4")),
    ("rw1063-spi,spi5-0", "spi5.0", dict(sck=15, sda=14, cs=12)),
    ("ra8808-spi,spi5-1", "spi5.1", dict(sck=15, sda=14, cs=26)),
    ("ra8860-spi,spi6-0,cascade,display_width=160", "spi6.0", dict(sck=21, sda=20, cs="18,27")),
    ("ra8860-spi,spi6-1", "spi6.1", dict(sck=21, sda=20, cs=27)),
])
def test_a_chosen_bus(boot, line, device, pins):
    pi = boot(line, cmdline=NO_CONSOLE)
    assert {pin: str(pi.panels[0].words[pin]) for pin in pins} == {
        pin: str(number) for pin, number in pins.items()}
    display(line, device=device).assert_draws(pi, 1)


@pytest.mark.parametrize("width, spidevs", [(128, ["spidev3.1"]), (256, [])])
@pytest.mark.parametrize("order", ["spi3-2cs {}", "{} spi3-2cs"])
def test_the_pis_overlay_for_the_bus_can_come_first_or_last(boot, order, width, spidevs):
    line = f"ra8808-spi,spi3-0,display_width={width}"
    pi = boot(order.format(line), cmdline=NO_CONSOLE,
              nodes="&spi3 { /delete-property/ cs-gpios; };")
    display(line, device="spi3.0").assert_draws(pi, 1)
    assert [name for name in pi.run("ls /dev").split() if "spidev" in name] == spidevs


def test_a_bus_that_the_virtual_pi_lacks_is_an_error(boot):
    with pytest.raises(VmError, match="no spi2-2"):
        boot("ra8808-spi,spi2-2")
    with pytest.raises(VmError, match="no I2C bus '/soc/nowhere'"):
        boot("ra8808-i2c,i2c-path=/soc/nowhere")


@pytest.mark.parametrize("displays", [
    {"ks0108-gpio": "graphic-lcd", f"ks0108-gpio,unit=1,{SECOND_PINS}": "graphic-lcd-1"},
    {f"ra8808-gpio,{SECOND_PINS},unit=9": "graphic-lcd-9", "ks0108-gpio": "graphic-lcd"},
    {"ra8808-gpio,unit=0": "graphic-lcd", f"ra8808-gpio,{SECOND_PINS},unit=2": "graphic-lcd-2"},
    {"rw1063-gpio,unit=1": "character-lcd-1", f"ks0108-gpio,unit=1,{SECOND_PINS}": "graphic-lcd-1"},
    {"ra8808-spi": "spi0.0", "ra8808-spi,spi0-1": "spi0.1", "ra8808-spi,spi3-0": "spi3.0"},
    {"ra8860-spi,spi0-1": "spi0.1", "ra8860-spi": "spi0.0", "rw1063-spi,spi5-0": "spi5.0"},
    {"ra8808-i2c": "1-0040", "ra8808-i2c,i2c3": "3-0040", "ra8808-i2c,addr=0x48": "1-0048"},
    {"ra8860-i2c,i2c-gpio": "11-0040", "ra8860-i2c,i2c-gpio,addr=0x48": "11-0048"},
    # Without unit, a bus on GPIO 0 has the name of one on the default pins
    {"ra8808-spi,spi-gpio": "spi8.0", "ra8808-spi,unit=1,pin_sck=0,pin_sda=1,pin_cs1=4": "spi7.0"},
    {"ra8860-i2c,i2c-gpio": "12-0040", "ra8860-i2c,unit=1,pin_sda=0,pin_scl=1": "11-0040"},
], ids=lambda displays: " ".join(displays).replace(SECOND_PINS, "..."))
def test_several_displays(boot, displays):
    pi = boot(" ".join(displays), cmdline=NO_CONSOLE)
    assert_each_shows_its_own(pi, displays, displays.values())


def test_each_backlight_is_named_by_its_pin(boot):
    pi = boot(f"ks0108-gpio,pin_bl=18 ks0108-gpio,unit=1,pin_bl_pwm=17,{SECOND_PINS}")
    assert pi.run("ls /sys/class/backlight").split() == ["lcd-backlight@11", "lcd-backlight@12"]
    pi.write("/sys/class/backlight/lcd-backlight@12/brightness", b"0")
    pi.settle()
    assert [pi.state(name)["backlight"] for name in ("lcd", "lcd1")] == [0, 1]


def test_two_displays_on_one_switched_supply(boot):
    lines = ["ra8808-spi,pin_power=4", "ra8808-i2c,pin_power=4,unit=1"]
    pi = boot(" ".join(lines), cmdline=NO_CONSOLE)
    assert_each_shows_its_own(pi, lines, [None, None])

    first, second = display(lines[0]), display(lines[1], "lcd1")
    second.blank(pi)
    first.assert_draws(pi, 2)
    first.blank(pi)
    pi.settle()
    assert pi.state()["powered"] == 0


@pytest.mark.parametrize("line", [
    "ks0108-gpio,pin_bl=18,bl_active_low", "ra8808-spi,bl_active_low,pin_bl=4",
    "ra8808-i2c,pin_bl_pwm=18,bl_active_low", "ra8808-gpio,bl_active_low=on,pin_bl_pwm=4",
    "rw1063-i2c,bl_active_low,pin_bl=18", "rw1063-spi,pin_bl_pwm=4,bl_active_low",
    "ra8808-spi,pin_bl=18,bl_active_low=off"])
def test_an_active_low_backlight(boot, line):
    pi, lcd = boot(line), display(line)
    if "rw1063" in line:
        pi.write("/dev/lcd", b"\033[L+")
    pi.settle()
    assert pi.state()["backlight"] == 1
    lcd.unbind(pi)
    pi.settle()
    assert pi.state()["backlight"] == 0


def test_an_active_low_backlight_dims_the_right_way(boot):
    pi = boot("ra8808-spi,pin_bl_pwm=18,bl_active_low")
    pi.write("/sys/class/backlight/lcd-backlight@12/brightness", b"25")
    pi.settle()
    spent = pi.cost(lambda: None)
    assert spent["backlight_high_ns"] / spent["now_ns"] == pytest.approx(0.25, abs=0.02)


@pytest.mark.parametrize("line", [
    "ks0108-gpio,pin_power=4,power_active_low", "ra8808-spi,power_active_low,pin_power=18",
    "ra8860-i2c,power_active_low,pin_power=4", "rw1063-gpio,pin_power=18,power_active_low",
    "ra8860-spi,pin_power=18,power_active_low=0"])
def test_an_active_low_supply(boot, line):
    pi, lcd = boot(line, cmdline=NO_CONSOLE), display(line)
    lcd.assert_draws(pi, 1)
    lcd.unbind(pi)
    pi.settle()
    assert pi.state()["powered"] == 0
    assert "GPIO handle" not in pi.whole_log()
