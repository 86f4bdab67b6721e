# SPDX-License-Identifier: GPL-2.0-only
"""Pictures for the graphic displays, and what the glass must show for them."""

import functools
import random
import re

from PIL import Image, ImageDraw

from vm import kernel
from vm.views.glass import Glass

BUSES = {
    "spi": "ra8808-spi",
    "i2c": "ra8808-i2c",
    "6800": "ra8808-gpio",
    "8080": "ra8808-gpio,bus=8080",
    "ks0108": "ks0108-gpio",
}
READABLE_BUSES = {
    "spi": "ra8808-spi,read",
    "spi-gpio": "ra8808-spi,spi-gpio,read",
    "i2c": "ra8808-i2c,read",
    "i2c-gpio": "ra8808-i2c,i2c-gpio,read",
    "6800": "ra8808-gpio,pin_rw=17,read",
    "8080": "ra8808-gpio,bus=8080,pin_rd=6,read",
    "ks0108": "ks0108-gpio,pin_rw=17,read",
}
DEVICE = "/sys/class/graphics/fb0/device"


def noise(size=(128, 64), seed=0):
    return Image.frombytes("1", size, random.Random(seed).randbytes(-(-size[0] // 8) * size[1]))


def blank(size=(128, 64)):
    return Image.new("1", size)


def xrgb(picture):
    return picture.convert("RGB").tobytes("raw", "BGRX")


def write_frame(pi, fb, picture):
    # 6.18 pads each row to a multiple of 8 bytes
    if picture.width % 2:
        stride = int(pi.run(f"fbtool {fb} info").split()[3])
        picture = picture.crop((0, 0, stride // 4, picture.height))
    pi.write(fb, xrgb(picture))


def rgb565(picture):
    return b"".join((r >> 3 << 11 | g >> 2 << 5 | b >> 3).to_bytes(2, "little")
                    for r, g, b in picture.convert("RGB").getdata())


@functools.cache
def _font_rows():
    source = (kernel.SOURCE / "lib/fonts/font_6x8.c").read_text()
    return bytes(int(row, 16) for row in re.findall(r"^\s*0x(..), /\* [01]{6}", source, re.M))


def console(lines, size=(128, 64)):
    """What fbcon draws for these lines in the kernel's 6x8 font."""
    picture = blank(size)
    for row, line in enumerate(lines):
        for column, code in enumerate(line if isinstance(line, bytes) else line.encode()):
            glyph = Image.frombytes("1", (6, 8), _font_rows()[8 * code:8 * code + 8])
            ImageDraw.Draw(picture).bitmap((6 * column, 8 * row), glyph, 1)
    return picture


def assert_shows(pi, picture, name="lcd"):
    """Every dot is driven where the picture is bright, once the bus has had its time."""
    pi.settle()
    got = pi.glass(name)
    want = Glass(*picture.size, bytes(map(bool, picture.getdata())))
    if got != want:
        raise AssertionError("\n".join(["the glass shows", *got.text(200, 0), "and not",
                                        *want.text(200, 0), *pi.breaches(name)]))


def assert_cells_legible(pi, lines):
    """Each cell of the console shows its glyph or the inverse. Returns the inverted cells."""
    pi.settle()
    glass = pi.glass()
    picture = console(lines, (glass.width, glass.height)).load()
    inverted = set()
    for row in range(glass.height // 8):
        for column in range(glass.width // 6):
            differs = {glass.dot(x, y) != bool(picture[x, y]) for y in range(8 * row, 8 * row + 8)
                       for x in range(6 * column, 6 * column + 6)}
            assert len(differs) == 1, "\n".join([f"cell {column},{row} of", *glass.text(200, 0)])
            if True in differs:
                inverted.add((column, row))
    return inverted


def assert_draws(pi, size=(128, 64), seed=0, fb="/dev/fb0", name="lcd"):
    picture = noise(size, seed)
    write_frame(pi, fb, picture)
    assert_shows(pi, picture, name)
    return picture
