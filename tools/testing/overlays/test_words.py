# SPDX-License-Identifier: GPL-2.0-only
"""Words in config.txt and in sysfs are taken in any letter case."""

import pytest

from displays import display
from text import assert_shows
from vm.machine import GuestError


def test_mono(boot):
    pi = boot("ra8808-spi,mono=Luma")
    lcd = display("ra8808-spi")
    assert pi.text(f"{lcd.path}/mono") == "luma"
    lcd.set(pi, "mono", "Floyd-STEINBERG\n")
    for wrong in "Lum", "Lumas", "luma\n\n", "-luma", "\n":
        with pytest.raises(GuestError, match="Invalid argument"):
            lcd.set(pi, "mono", wrong)
    assert pi.text(f"{lcd.path}/mono") == "floyd-steinberg"


@pytest.mark.parametrize("charset, shown", [
    ("UTF-8", b"\xdf"), ("utf8", b"\xdf"), ("UTF8", b"\xdf"), ("Raw", "°".encode())])
def test_charset(boot, charset, shown):
    pi = boot(f"rw1063-i2c,charset={charset}")
    pi.write("/dev/lcd", "\f°".encode())
    assert_shows(pi, [shown])


def test_supplies(boot):
    overlay = "ra8860-i2c,external=vout"
    pi = boot(overlay.replace("vout", "VOUT"), external="vout")
    display(overlay).assert_draws(pi, 0)
