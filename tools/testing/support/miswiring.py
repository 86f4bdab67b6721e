# SPDX-License-Identifier: GPL-2.0-only
"""The test card on miswired modules. Run as a program, this redraws the manual's pictures."""

from guests import Guest
from vm import host, image

IMAGES = host.CHECKOUT / "Documentation/images"

# GPIO 4 is high as a supply's switch, and so holds a data line high
OVERLAY = "ks0108-gpio,pin_power=4"
# How the module is wired, and the parameters that make up for it
MISTAKES = {
    "right": ({}, None),
    "swapped-halves": (dict(cs="13,12"), "swap"),
    "mirrored": (dict(adc=0, swap=1), "mirror_x"),
    "dead-select": (dict(cs="12,low"), None),
    # A half that is never busy takes every stray byte, whatever the kernel's speed
    "stuck-select": (dict(cs="12,high", select="1x,x1", busy_ns=0), None),
    "stuck-data": (dict(data="20,21,22,4,24,25,26,27", power="high"), None),
    "swapped-data": (dict(data="20,22,21,23,24,25,26,27"), "pin_d1=22,pin_d2=21"),
}


def card(wires, parameters=None):
    with Guest(",".join(filter(None, [OVERLAY, parameters])), cmdline="fbcon=map:9",
               **dict(data="20,21,22,23,24,25,26,27") | wires) as pi:
        pi.run("lcdctl test")
        pi.settle()
        return pi.glass()


if __name__ == "__main__":
    image.prepare()
    for name, (wires, _) in MISTAKES.items():
        card(wires).save(IMAGES / f"card-{name}.png")
