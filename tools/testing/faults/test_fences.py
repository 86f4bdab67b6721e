# SPDX-License-Identifier: GPL-2.0-only
"""Commits with fences, which come from a GPU or a camera."""

import pytest

from displays import display
from vm.machine import GuestError


def test_a_fence_with_no_framebuffer_is_refused(boot):
    """DRM's helpers would warn of it."""
    pi = boot("ra8860-spi")
    with pytest.raises(GuestError, match="committing: Invalid argument"):
        pi.run("fencetool /dev/dri/card0 off")


def test_a_signal_does_not_lose_an_imported_frame(boot):
    lcd = display("ra8860-spi")
    pi = boot(lcd.overlay)
    pi.run("fencetool /dev/dri/card0 interrupted", lcd.content(0))
    pi.settle()
    lcd.check(pi, 0)


def test_a_signal_does_not_cut_an_unbind_short(boot):
    """It has to wait for the last commit, or it leaves the CRTC on and its objects in use."""
    lcd = display("ra8860-spi")
    pi = boot(lcd.overlay)
    pi.run(f"fencetool /dev/dri/card0 late; echo {lcd.device} >{lcd.driver}/unbind & "
           "usleep 100000; kill $!; wait; sleep 1; killall fencetool")
    lcd.bind(pi)
    lcd.assert_draws(pi, 0)
