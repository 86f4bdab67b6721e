# SPDX-License-Identifier: GPL-2.0-only
"""The pins while nothing is shown: before the driver, after it, and with the supply off."""

import pytest

from displays import display
from guests import wired
from trees import shared_by_both
from vm import kernel

NO_CONSOLE = "fbcon=map:9"
SWITCHED = [
    "ks0108-gpio", "ks0108-gpio,select=01-10,pin_rw=17,read", "ra8808-gpio,bus=8080,pin_rd=6",
    "ra8808-spi,display_width=256", "ra8808-spi,spi-gpio,read", "ra8808-i2c,pin_reset=17",
    "ra8860-spi,interface=4-wire-a", "ra8860-spi,pin_cs2=7,pin_cs3=12,display_width=240",
    "ra8860-i2c", "rw1063-gpio", "rw1063-spi", "rw1063-i2c",
]


def test_the_pins_power_up_with_the_pis_pulls(boot):
    assert boot().sim_text("pins").splitlines() == [
        f"{gpio} in {int(gpio <= 8)}" for gpio in range(28)]


@pytest.mark.parametrize("overlay", [
    "rw1063-gpio,pin_rw=17", "ks0108-gpio,pin_rw=4,select=0-1", "ks0108-gpio,pin_rw=4,pin_cs1=7,"
    "pin_cs2=12",
])
def test_rw_on_a_pin_lets_a_5_volt_module_drive_the_pi_before_any_driver(boot, overlay):
    pi = boot(overlay, five_volt=1, load=False)
    pi.breaches_expected = True
    assert [breach[:41] for breach in pi.breaches()] == [
        "direction: a 5 V module drives 3.3 V GPIO"]


@pytest.mark.parametrize("overlay", [
    "rw1063-gpio", "rw1063-gpio,bus_width=8", "rw1063-gpio,pin_rs=17", "ks0108-gpio",
    "ks0108-gpio,select=0-1", "ks0108-gpio,select=0-1,pin_rs=17", "ra8808-gpio,bus=8080,select=0-1",
])
def test_with_rw_tied_the_pulls_do_no_harm(boot, overlay):
    """A strobe rests active until it is claimed, so the chip gets a stray byte first."""
    pi = boot(overlay, five_volt=1, cmdline=NO_CONSOLE)
    lcd = display(overlay)
    lcd.assert_draws(pi, 0)
    lcd.unbind(pi)
    assert "out" not in pi.sim_text("pins")
    lcd.bind(pi)
    lcd.assert_draws(pi, 1)


def assert_unfed(pi, name="lcd"):
    pi.settle()
    state = pi.state(name)
    assert (state["powered"], state["feeding"]) == (0, 0)


@pytest.mark.parametrize("overlay, board", [
    *((overlay, "pi4") for overlay in SWITCHED), ("ra8808-spi", "pi5"), ("rw1063-spi", "pi5")])
def test_no_pin_feeds_a_module_whose_supply_is_off(boot, overlay, board):
    if kernel.DEBUG and "pin_cs3" in overlay:
        pytest.skip("that kernel's spi-gpio cannot start three chips in 3 ms")
    # On the debug kernel, the rest after a frame on spi-gpio would outlast settle()
    budget = ",cpu_percent=100" * (kernel.DEBUG and "spi-gpio" in overlay)
    pi = boot(f"{overlay},pin_power=18{budget}", board=board, cmdline=NO_CONSOLE)
    lcd = display(overlay, device=pi.only_device())
    lcd.assert_draws(pi, 0)
    before = pi.state()["fed_ns"]

    if overlay.startswith("rw1063"):
        lcd.set(pi, "screen_saver", 1)
        pi.sleep(1000)
        assert_unfed(pi)
        lcd.set(pi, "screen_saver", 0)
    else:
        lcd.blank(pi)
        assert_unfed(pi)
        lcd.unblank(pi)
    pi.settle()
    lcd.assert_draws(pi, 1)

    # The lines follow the supply at once, long before its capacitors have emptied
    assert pi.state()["fed_ns"] - before < 5_000_000

    lcd.unbind(pi)
    assert_unfed(pi)
    lcd.bind(pi)
    pi.settle()
    lcd.assert_draws(pi, 2)


def test_two_modules_on_one_switch(boot):
    overlays = ["ra8808-spi", "ks0108-gpio"]
    panels = [wired(overlays[0], power=18), wired(overlays[1], power=18, name="lcd1")]
    pi = boot(" ".join(overlays), panels, cmdline=NO_CONSOLE, nodes=shared_by_both(
        "vdd-supply", 'compatible = "regulator-fixed"; regulator-name = "both";'
        "gpios = <&gpio 18 0>; enable-active-high;"))
    first, second = display(overlays[0]), display(overlays[1], "lcd1")

    first.blank(pi)
    second.assert_draws(pi, 0)
    assert pi.state()["powered"] and "8 out 1" in pi.sim_text("pins").splitlines()

    second.blank(pi)
    assert_unfed(pi)
    assert_unfed(pi, "lcd1")

    second.unblank(pi)
    second.assert_draws(pi, 1)
    assert "8 out 1" in pi.sim_text("pins").splitlines()
    first.unblank(pi)
    first.assert_draws(pi, 2)
