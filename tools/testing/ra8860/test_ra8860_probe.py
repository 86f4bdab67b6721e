# SPDX-License-Identifier: GPL-2.0-only
"""A wrong device tree or a silent RA8860 fails the probe with one message."""

import pytest

from guests import Guest
from trees import assert_refused, bus_nodes

BAD_PROPERTIES = [
    ({"raio,width": "<641>"}, "raio,width is 641, must be 1 to 640"),
    ({"raio,height": "<3>"}, "raio,height is 3, must be 1 to 2"),
    ({"raio,width": "<81>"}, "reg must have 2 addresses for this raio,width"),
    ({"raio,colors": "<4>"}, "raio,colors is 4, must be 8 or 16"),
    ({"raio,colors": "<16>", "raio,normally-black": ""},
     "raio,colors is 16, must be 8: the chip has no 16 colours for normally black glass"),
    ({"raio,fbdev-bpp": "<24>"}, "raio,fbdev-bpp is 24, must be 8, 16 or 32"),
    ({"raio,frame-rate-hz": "<60>"}, "raio,frame-rate-hz is 60, must be 65, 75, 85, 95, 105,"),
    ({"raio,palette": "[01 02 03]"}, "raio,palette must be 1 to 16 groups of 4 bytes"),
    ({"raio,palette": "[08 00 00 00]", "raio,colors": "<8>"}, "has code 8, must be 0 to 7"),
    ({"raio,led-start": "<6 6 6>"}, "raio,led-start must be 3 bytes"),
    ({"raio,white-balance": "[ff]"}, "raio,white-balance must be 3 bytes"),
    ({"raio,led-active-high": ""}, "raio,led-active-high needs raio,led-buffered"),
    ({"flip-vertical": "", "raio,height": "<1>"}, "(flip-vertical) needs a raio,height of 2"),
    ({"raio,external-supplies": '"vcm"'}, "must be none, vout, vref, vout-vref, v0 or v0-vcm"),
    ({"raio,v0-microvolt": "<7400000>", "raio,v0-max-microvolt": "<6000000>"},
     "raio,v0-microvolt is 7400000, must be 4200000 to 6000000"),
    ({"raio,v0-microvolt": "<11000000>"}, "is 11000000, must be 4200000 to 10500000"),
    ({"raio,v0-max-microvolt": "<3300000>"}, "is 3300000, must be 4200000 to 15000000"),
    ({"raio,v0-max-microvolt": "<6000000>", "raio,external-divider": ""},
     "raio,v0-max-microvolt must be absent when the board sets V0"),
    ({"raio,external-supplies": '"vref"'}, "raio,vref-microvolt must be given when"),
    ({"raio,vref-microvolt": "<2000000>"}, "raio,vref-microvolt must be given when"),
    ({"raio,external-supplies": '"vref"', "raio,vref-microvolt": "<3300000>"},
     "raio,v0-microvolt is missing, with this VREF it must be 6600000 to 15000000"),
    ({}, "no answer from address 0x5c"),
]
CASES = [(8 + 4 * index, *case) for index, case in enumerate(BAD_PROPERTIES)]


@pytest.fixture(scope="module")
def bad_tree():
    with Guest(nodes=bus_nodes("i2c1", "raio,ra8860", CASES)) as pi:
        yield pi
        pi.assert_clean()


@pytest.mark.parametrize("reg, message", [(reg, message) for reg, _, message in CASES])
def test_wrong_tree(bad_tree, reg, message):
    assert_refused(bad_tree, f"1-{reg:04x}", message)


@pytest.mark.parametrize("overlay, wires, device, message", [
    ("ra8860-spi,speed=6000000", {}, "spi0.0", "is 6000000, must be 1 to 5000000"),
    ("ra8860-spi,interface=5-wire", {}, "spi0.0", "must be 3-wire, 4-wire-a or 4-wire-b"),
    ("ra8860-spi,read", {}, "spi0.0", "needs 4-wire-b, or a controller with 2-bit words"),
    ("ra8860-spi,display_width=160", {}, "spi0.0", "raio,secondary-chips must name 1 enabled"),
    ("ra8860-spi,pin_rs=8", dict(rs=25), "spi0.0", "rs-gpios must be a free pin that exists"),
    ("ra8860-spi,interface=4-wire-b,read", dict(sdo=4), "spi0.0", "wrote 55 aa, read back"),
    ("ra8860-i2c,display_width=640", {}, "1-0040", "must be under 3000: raise the bus's clock"),
    ("ra8860-i2c,display_width=160,addr2=0x48", dict(addr="0x40,0x44"), "1-0040",
     "no answer from address 0x48"),
])
def test_wrong_config_txt(boot, overlay, wires, device, message):
    pi = boot(overlay, **wires)
    assert_refused(pi, device, message)
    assert pi.state()["on"] == 0
