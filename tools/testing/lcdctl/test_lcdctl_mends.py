# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl and the drivers, in whichever way those were built: with the mends or without."""

import pytest

import colour
from control import field, lcdctl
from displays import display
from guests import HDMI
from vm import kernel
from vm.machine import GuestError


def test_list_says_when_the_mends_are_absent(boot):
    pi = boot("ra8808-spi ra8860-i2c rw1063-gpio")
    status, output = lcdctl(pi, "list")
    assert status == 0
    assert [text.split(",")[0] for text in field(output, "mends")] == (
        [] if kernel.MENDS else 3 * ["absent"])


@pytest.mark.parametrize("overlay", ["ra8808-i2c", "ra8860-i2c"])
def test_it_returns_only_when_the_glass_has_the_picture(boot, overlay):
    """No time passes in the guest between lcdctl's end and the look at the glass."""
    pi = boot(overlay, nodes=HDMI)
    before = pi.view()
    assert lcdctl(pi, "test")[0] == 0
    at_once = pi.view()
    pi.settle()
    assert before != at_once == pi.view()

    pi.breaches_expected = True
    pi.fault("absent")
    status, output = lcdctl(pi, "test")
    assert status == 6 and "is lost" in output


def test_a_kms_client_keeps_its_ra8860(boot):
    lcd, pi = display("ra8860-spi"), boot("ra8860-spi")
    pi.run("kmstool /dev/dri/card0 XR24 80 2 320 0 0 0 fsync", lcd.content(0))
    for command in "test", "list":
        status, output = lcdctl(pi, command)
        assert status == 7 and "held by a KMS client" in output
    lcd.check(pi, 0)


def test_two_at_once(boot):
    pi = boot("ra8860-i2c")
    assert pi.run("for n in 1 2 3; do (lcdctl test >/dev/null; echo $?) & done; wait") == 3 * "0\n"


def test_the_cards_fsync_waits_for_the_glass_or_fails(boot):
    lcd, pi = display("ra8808-i2c"), boot("ra8808-i2c")
    command = "kmstool /dev/dri/card0 XR24 128 64 512 0 0 0 fsync"
    pi.breaches_expected = True
    pi.fault("absent")
    with pytest.raises(GuestError, match="Input/output error"):
        pi.run(command, lcd.content(0))
    pi.fault("none")
    pi.run(command, lcd.content(1))
    lcd.check(pi, 1)


def test_an_ra8860_costs_no_terminal_and_has_an_fb_device_only_with_the_mends(boot):
    pi = boot("ra8860-spi")
    assert pi.run("stty size </dev/tty1; stty size </dev/tty7") == 2 * "25 80\n"
    assert ("ra8860" in pi.text("/proc/fb")) == kernel.MENDS
    colour.assert_draws(pi)
