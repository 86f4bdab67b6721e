# SPDX-License-Identifier: GPL-2.0-only
"""Calls by which a member of the group video could hurt the kernel, each on its own."""

import pytest

from displays import display
from vm.machine import GuestError

CHECKED_HEAP = "slub_debug=FZP"


@pytest.mark.parametrize("overlay, lines", [("ra8860-spi", 2), ("ra8808-spi", 4000)])
def test_a_stereo_mode_is_refused(boot, overlay, lines):
    """It would let the plane be taller than the panel."""
    lcd, pi = display(overlay), boot(overlay, cmdline=f"fbcon=map:9 {CHECKED_HEAP}")
    width, height = lcd.size
    with pytest.raises(GuestError, match="setting a stereo mode: Invalid argument"):
        pi.run(f"kmstool /dev/dri/card0 XR24 {width} {height + lines} {4 * width} 0 0 0 "
               f"stereo={lines}", b"A" * 4 * width * (height + lines))
    lcd.assert_draws(pi, 0)
    lcd.unbind(pi)
