# SPDX-License-Identifier: GPL-2.0-only
"""After any fault the glass is exact again within a second, with no help from user space."""

import random

import pytest

from displays import display
from vm import kernel
from vm.machine import SIM, GuestError

NO_CONSOLE = "fbcon=map:9"

# Small glass has every kind of transfer. A GPIO bus makes thousands, in a short cycle of calls
# for each byte, so there a prime stride stands in for each one.
SWEEPS = [
    ("ra8808-i2c,display_width=64,speed=400000", 1), ("ra8808-spi,display_width=64", 1),
    ("ra8860-i2c,display_width=4,read", 1), ("ra8860-spi,display_width=4,pin_reset=4", 1),
    ("rw1063-i2c", 1), ("rw1063-spi,pin_power=4", 1), ("hd44780-pcf8574,display_width=4", 1),
    ("ra8808-gpio,display_width=64", 211), ("rw1063-gpio", 23),
]


def fail(pi, nth, count=1, partial=False):
    pi.write(f"{SIM}/fail", f"{nth} {count}{' partial' * partial}".encode())


def assert_healed(pi, lcd, seed):
    pi.sleep(1000)
    lcd.check(pi, seed)
    lcd.check_decorations(pi)


def live_once(pi, lcd):
    """Probe, first frame, update, blank and resume. False if the probe fails."""
    try:
        lcd.bind(pi)
    except GuestError:
        return False
    lcd.decorate(pi)
    for step in lambda: lcd.draw(pi, 1), lambda: lcd.draw(pi, 2), lambda: lcd.blank(pi):
        step()
        pi.sleep(300)
    lcd.unblank(pi)
    assert_healed(pi, lcd, 2)
    return True


@pytest.mark.soak
@pytest.mark.parametrize("overlay, stride", SWEEPS)
def test_each_transfer_fails_in_turn(boot, overlay, stride):
    lcd = display(overlay)
    pi = boot(overlay, cmdline=NO_CONSOLE, board=f"pi4 fallible_writes={int('-gpio' in overlay)}")
    pi.breaches_expected = True
    lcd.unbind(pi)

    for nth in range(1, 100000, stride):
        said = len(pi.messages(lcd.device))
        fail(pi, nth, partial=nth % 2)
        bound = live_once(pi, lcd)
        messages = pi.messages(lcd.device)[said:]
        if pi.sim_text("fail") != "0":
            break
        if bound:
            assert messages == ["display lost (-5), retrying", "display is back"], nth
            assert [lcd.counters(pi)[key] for key in ("errors", "recoveries")] == [1, 1]
            lcd.unbind(pi)
        else:
            assert len(messages) == 1 and "error -5: " in messages[0], nth
    assert nth > 20 * stride and bound and messages == []


@pytest.mark.parametrize("overlay", ["ra8808-spi,display_width=64", "ra8860-i2c,display_width=4",
                                     "rw1063-i2c"])
def test_each_transfer_of_a_suspend_fails_in_turn(boot, overlay):
    lcd = display(overlay)
    pi = boot(overlay, cmdline=NO_CONSOLE)
    pi.breaches_expected = True
    lcd.decorate(pi)
    lcd.assert_draws(pi, 0)
    for nth in range(1, 1000):
        fail(pi, nth)
        pi.suspend_and_resume()
        assert_healed(pi, lcd, 0)
        if pi.sim_text("fail") != "0":
            break
    assert lcd.counters(pi)["errors"] == nth - 1 > 10


@pytest.mark.parametrize("overlay, fault", [
    ("ra8808-i2c,display_width=256", "absent"), ("ks0108-gpio,pin_rw=17,read,pin_reset=4",
                                                 "stuck-busy"),
    # The debug kernel is too slow to start five chips in 3 ms at 100 kHz
    ("ra8860-i2c,display_width=400,pin_power=4" + ",speed=400000" * kernel.DEBUG, "absent"),
    ("rw1063-i2c", "absent"), ("rw1063-gpio,pin_rw=17,read", "stuck-busy"),
    ("hd44780-pcf8574", "absent"), ("hd44780-pcf8574,pin_power=4", "absent"),
])
def test_a_long_fault_is_logged_once_and_blocks_nobody(boot, overlay, fault):
    lcd = display(overlay)
    pi = boot(overlay, cmdline=NO_CONSOLE)
    pi.breaches_expected = True
    lcd.decorate(pi)
    lcd.assert_draws(pi, 0)
    assert pi.text(f"{lcd.path}/state") == "showing"

    pi.fault(fault)
    pi.write("/tmp/frame", lcd.content(1))
    command = lcd.copy_command("/tmp/frame", lcd.node(pi))
    assert pi.milliseconds(f"for n in 1 2 3 4 5; do {command}; done") < 150
    pi.sleep(10000)
    assert 20 < lcd.counters(pi)["errors"] < 45
    assert pi.text(f"{lcd.path}/state") == "lost"
    pi.fault("none")

    assert_healed(pi, lcd, 1)
    lost, back = pi.messages(lcd.device)
    assert lost.startswith("display lost") and back == "display is back"
    assert lcd.counters(pi)["recoveries"] == 1
    assert pi.text(f"{lcd.path}/state") == "showing"


SILENT = [
    "ra8808-spi", "ra8808-i2c,read", "ks0108-gpio,pin_rw=17,read", "ra8860-spi", "ra8860-i2c,read",
    "ra8860-i2c,display_width=160,read,pin_reset=4,speed=400000", "rw1063-gpio",
    "rw1063-gpio,display_width=16,display_height=1", "rw1063-gpio,pin_rw=17,read",
    "rw1063-gpio,bus_width=8", "rw1063-i2c", "rw1063-spi", "hd44780-pcf8574",
]


def silent_faults(overlay):
    nibbles = overlay.startswith(("rw1063-gpio", "hd44780")) and "=8" not in overlay
    return ["scramble", "brown-out", *["slip"] * nibbles]


@pytest.mark.parametrize("overlay", SILENT)
def test_a_refresh_mends_what_no_error_reveals(boot, overlay):
    lcd = display(overlay)
    pi = boot(f"{overlay},refresh_ms=300", cmdline=NO_CONSOLE)
    # The debug kernel takes 0.4 s to read a KS0108 back, and up to 2 s to mend it with no budget
    slow = kernel.DEBUG and overlay.startswith("ks0108")
    if slow:
        lcd.set(pi, "cpu_percent", 100)
    lcd.decorate(pi)
    lcd.assert_draws(pi, 0)

    # On healthy glass it cannot be seen, and with read-back it writes no RAM
    before, frames = pi.state(), lcd.counters(pi)["frames"]
    for _ in range(40):
        pi.sleep(37)
        lcd.check(pi, 0)
    after = pi.state()
    assert lcd.counters(pi)["frames"] > frames
    assert (after["data_writes"] == before["data_writes"]) == (",read" in overlay)
    for key in "resets", "chip0_sw_resets", "clears", "cell_changes":
        assert after.get(key) == before.get(key)
    assert pi.breaches() == []

    pi.breaches_expected = True
    for seed, fault in enumerate(silent_faults(overlay)):
        # First on a still picture, and then under a new one
        for shown in seed, seed + 1:
            # A refresh passes through 8-bit mode, in which there is no phase to lose
            for _ in range(10):
                if fault == "slip" and pi.state()["eight_bit"]:
                    pi.sleep(10)
            pi.fault(fault)
            lcd.draw(pi, shown)
            pi.sleep(2000 if slow else 300)
            assert_healed(pi, lcd, shown)
    assert (lcd.counters(pi)["recoveries"] > 0) == (",read" in overlay)


@pytest.mark.parametrize("overlay",
                         ["ks0108-gpio", "ra8860-spi,cascade,display_width=160", "rw1063-gpio"])
def test_a_refresh_on_demand(boot, overlay):
    lcd = display(overlay)
    pi = boot(overlay, cmdline=NO_CONSOLE)
    pi.breaches_expected = True
    lcd.decorate(pi)
    lcd.assert_draws(pi, 0)
    for fault in silent_faults(overlay)[:2]:
        pi.fault(fault)
        pi.sleep(2000)
        with pytest.raises(AssertionError):
            lcd.check(pi, 0)
        lcd.set(pi, "refresh", 1)
        assert_healed(pi, lcd, 0)

    lcd.set(pi, "refresh_ms", 100)
    assert pi.cost(lambda: None)["wire_bytes"] > 0
    lcd.set(pi, "refresh_ms", 0)
    pi.settle()
    assert pi.cost(lambda: pi.sleep(5000))["wire_bytes"] == 0


@pytest.mark.soak
@pytest.mark.parametrize("overlay",
                         ["ra8808-spi,display_width=64", "ra8860-i2c,display_width=8,read",
                          "rw1063-gpio"])
def test_1000_mixed_faults_while_drawing(boot, overlay):
    lcd = display(overlay)
    pi = boot(f"{overlay},refresh_ms=300", cmdline=NO_CONSOLE)
    pi.breaches_expected = True
    lcd.decorate(pi)
    node, chance = lcd.node(pi), random.Random(overlay)

    for seed in range(1000):
        pi.write(node, lcd.content(seed))
        pi.sleep(chance.randrange(30))
        fault = chance.choice(["errors", "errors", "absent", *silent_faults(overlay)])
        if fault == "errors":
            fail(pi, chance.randrange(1, 20), chance.randrange(1, 4), chance.random() < 0.5)
        elif fault == "slip" and pi.state()["eight_bit"]:
            pi.fault("scramble")
        else:
            pi.fault(fault)
        if fault == "absent" or seed % 10 == 9:
            pi.sleep(chance.randrange(50))
            pi.fault("none")
        if seed % 10 == 9:
            fail(pi, 0, 0)
            assert_healed(pi, lcd, seed)
    assert lcd.counters(pi)["errors"] > 50
