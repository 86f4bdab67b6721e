# SPDX-License-Identifier: GPL-2.0-only
"""Each driver on each bus, through Debian's kernel and the Pi's own controller drivers."""

import re

import pytest
from PIL import Image

import colour
import graphic
import text
from displays import display
from vm import kernel

CONTROLLERS = {"spi": "spi-bcm2835", "i2c": "i2c-bcm2835"}


def console(lines):
    """What fbcon draws for these lines in the kernel's 8x8 font."""
    source = (kernel.SOURCE / "lib/fonts/font_8x8.c").read_text()
    font = bytes.fromhex("".join(re.findall(r"0x(..), /\* [01]{8} \*/", source)))
    picture = graphic.blank()
    for row, line in enumerate(lines):
        for column, code in enumerate(line.encode()):
            picture.paste(Image.frombytes("1", (8, 8), font[8 * code:][:8]), (8 * column, 8 * row))
    return picture


def assert_works(pi, overlay, terminal=False):
    """Whole frames arrive through the real controller, and lcdctl finds no error."""
    lcd = display(overlay, terminal=terminal)
    for seed in 1, 2:
        lcd.assert_draws(pi, seed)
    assert "errors 0, recoveries 0" in pi.run("lcdctl list")

    bus = lcd.bus
    if bus in CONTROLLERS:
        controller = pi.run(f"realpath $(realpath {lcd.path} | grep -o '.*\\.{bus}')/driver")
        assert controller.strip().endswith(f"/{CONTROLLERS[bus]}")


@pytest.mark.parametrize("overlay", graphic.BUSES.values())
def test_console_and_picture(boot, overlay):
    pi = boot(overlay)
    lines = [f"Line {number} of 12" for number in range(1, 13)]
    pi.write("/dev/tty1", "\n".join(lines[:8]).encode())
    graphic.assert_shows(pi, console(lines[:8]))
    pi.write("/dev/tty1", "".join(f"\n{line}" for line in lines[8:]).encode())
    graphic.assert_shows(pi, console(lines[4:]))
    assert_works(pi, overlay)


@pytest.mark.parametrize("overlay", [colour.BUSES[bus] for bus in ("i2c", "3-wire", "4-wire-a")])
def test_colours(boot, overlay):
    pi = boot(overlay)
    pi.write("/dev/tty1", b"Not for these segments")
    colour.assert_shows(pi, colour.plain(colour.WHITE))
    assert_works(pi, overlay)


@pytest.mark.parametrize("overlay", [*(text.BUSES[bus] for bus in ("4-bit", "i2c", "spi")),
                                     "hd44780-pcf8574"])
def test_text(boot, board, overlay):
    pi = boot(overlay)
    assert ("lcd" in pi.run("ls /dev").split()) == board.charlcd
    for file in text.DEVICE_FILES[not board.charlcd:]:
        pi.write(file, f"\f5€ é\n{file[5:]}".encode())
        text.assert_reads(pi, ["5€ é", file[5:]])
    assert_works(pi, overlay, terminal=True)


@pytest.mark.parametrize("overlay", [
    "ra8808-spi,display_width=256,speed=5000000,pin_reset=24",
    "ra8808-i2c,speed=400000",
    "ra8860-spi,cascade,display_width=160,pin_reset=24",
])
def test_further_chips_and_the_fastest_clocks(boot, overlay):
    assert_works(boot(overlay), overlay)
