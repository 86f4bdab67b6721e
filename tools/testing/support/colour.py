# SPDX-License-Identifier: GPL-2.0-only
"""Pictures for the RA8860, and what its glass must show for them."""

import itertools
import random

from PIL import Image

from graphic import write_frame, xrgb
from vm import kernel

BUSES = {
    "i2c": "ra8860-i2c",
    "3-wire": "ra8860-spi",
    "4-wire-a": "ra8860-spi,interface=4-wire-a",
    "4-wire-b": "ra8860-spi,interface=4-wire-b",
}
WHITE, BLACK = (255, 255, 255), (0, 0, 0)
# The colours that every palette has, and whose values are no guess
PURE = list(itertools.product((0, 255), repeat=3))


def confetti(size=(80, 2), seed=0):
    picture = Image.new("RGB", size)
    picture.putdata(random.Random(seed).choices(PURE, k=size[0] * size[1]))
    return picture


def plain(colour, size=(80, 2)):
    return Image.new("RGB", size, colour)


def shown(pi, name="lcd"):
    segments = pi.segments(name)
    return Image.frombytes("RGB", (segments.width, segments.height), segments.rgb)


def assert_shows(pi, picture, name="lcd"):
    pi.settle()
    assert list(shown(pi, name).getdata()) == list(picture.getdata()), pi.breaches(name)


def card(pi, device="/sys/bus/*/drivers/ra8860-*/*"):
    return "/dev/dri/" + pi.run(f"basename {device}/drm/card?*").strip()


def draw(pi, picture, fb="/dev/fb0"):
    """On the only RA8860. Without the mends it has no fb device."""
    if kernel.MENDS:
        write_frame(pi, fb, picture)
    else:
        pi.run(f"cardtool {card(pi)} draw", xrgb(picture))


def switch(pi, on):
    if kernel.MENDS:
        pi.write("/sys/class/graphics/fb0/blank", b"0" if on else b"4")
    else:
        pi.run(f"cardtool {card(pi)} {'on' if on else 'off'}")


def assert_draws(pi, size=(80, 2), seed=0, fb="/dev/fb0", name="lcd"):
    picture = confetti(size, seed)
    draw(pi, picture, fb)
    assert_shows(pi, picture, name)
    return picture


def blinking(pi, name="lcd"):
    """The numbers of the segments that blink, counted row by row."""
    flags = pi.sim_text(f"{name}/blinking").replace("\n", "")
    return [index for index, flag in enumerate(flags) if flag == "1"]
