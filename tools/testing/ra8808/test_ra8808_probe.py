# SPDX-License-Identifier: GPL-2.0-only
"""A wrong device tree or a silent chip fails the probe with one message."""

import pytest

from graphic import READABLE_BUSES, assert_draws
from guests import Guest, wired
from trees import NO_SPIDEVS, PINS_8_BIT, assert_refused, bus_nodes, gpios, root_nodes

COMPATIBLE = "raio,ra8808"
PINS = PINS_8_BIT | {"cs-gpios": gpios(12, 13)}
LEVELS = 'must be 2 different groups of 1 to 4 binary digits, as in "10-01"'

# Changes to a good node (None removes a property), and the message
BAD_PARALLEL = [
    ({"raio,width": "<100>"}, "raio,width is 100, must be 64, 128, 192 or 256"),
    ({"raio,width": "<0>"}, "raio,width is 0, must be 64, 128, 192 or 256"),
    ({"raio,width": "<320>"}, "raio,width is 320, must be 64, 128, 192 or 256"),
    ({"raio,width": "<128 64>"}, "raio,width is not one number, must be 64, 128, 192 or 256"),
    ({"raio,width": '"128"'}, "raio,width is 825374720, must be 64, 128, 192 or 256"),
    ({"raio,height": "<32>"}, "raio,height is 32, must be 48 or 64"),
    ({"rotation": "<45>"}, "rotation is 45, must be 0, 90, 180 or 270"),
    ({"raio,fbdev-bpp": "<24>"}, "raio,fbdev-bpp is 24, must be 16 or 32"),
    ({"raio,threshold": "<256>"}, "raio,threshold is 256, must be 0 to 255"),
    ({"raio,busy-time-ns": "<200001>"}, "raio,busy-time-ns is 200001, must be 0 to 200000"),
    ({"raio,strobe-time-ns": "<200001>"}, "raio,strobe-time-ns is 200001, must be 0 to 200000"),
    ({"width-mm": "<5000>"}, "width-mm is 5000, must be 0 to 1000"),
    ({"raio,mono-mode": '"dither"'},
     'raio,mono-mode is "dither", must be peak, luma, ordered, floyd-steinberg or auto'),
    ({"raio,width": "<64>", "raio,swap-halves": ""},
     "raio,swap-halves needs a raio,width of 128, 192 or 256"),
    ({"data-gpios": None}, "data-gpios has 0 pins, must have 8"),
    ({"data-gpios": "<&gpio 20 0>, <&gpio 21 0>"}, "data-gpios has 2 pins, must have 8"),
    ({"rs-gpios": None}, "rs-gpios has 0 pins, must have 1"),
    ({"enable-gpios": None}, "enable-gpios has 0 pins, must have 1"),
    ({"cs-gpios": "<&gpio 12 0>"}, "cs-gpios has 1 pins, must have 2 to 4"),
    ({"raio,width": "<192>"}, "cs-gpios has 2 pins, must have 3 to 4"),
    ({"rs-gpios": "<&gpio 6 0>"}, "rs-gpios: entry 0 must be a free pin that exists"),
    ({"rs-gpios": "<&gpio 99 0>"}, "rs-gpios: entry 0 must be a free pin that exists"),
    ({"reset-gpios": "<&gpio 20 1>"}, "reset-gpios must be a free pin that exists"),
    ({"raio,read-back": ""}, "rw-gpios is missing, reading needs 1 pin"),
    ({"raio,read-back": "", "enable-gpios": None, "wr-gpios": "<&gpio 17 1>"},
     "rd-gpios is missing, reading needs 1 pin"),
    ({"wr-gpios": "<&gpio 17 1>"},
     "there must be enable-gpios (6800) or wr-gpios (8080), not both"),
    ({"compatible": '"hit,hd61202"', "enable-gpios": None, "wr-gpios": "<&gpio 17 1>"},
     "wr-gpios is for an 8080 bus, this chip must have enable-gpios"),
    *(({"raio,select-levels": f'"{text}"'}, f'raio,select-levels is "{text}", {LEVELS}')
      for text in ["", "10", "10-", "10-10", "10-1", "10-01-11", "1x-01", "10000-00001"]),
]
# The first address, changes, and the message
BAD_I2C = [
    (0x04, {}, "reg is 0x04, must be a multiple of 4 from 0x08 to 0x74"),
    (0x78, {}, "reg is 0x78, must be a multiple of 4 from 0x08 to 0x74"),
    (0x11, {}, "reg is 0x11, must be a multiple of 4 from 0x08 to 0x74"),
    (0x10, {}, "reg is 0x10 but 0x11 is taken, 0x10 to 0x13 must be free"),
    (0x20, {"raio,width": "<192>"}, "reg must have 2 addresses for this raio,width"),
    (0x24, {"raio,width": "<256>", "reg": "<0x24>, <0x24>"},
     "reg is 0x24 but 0x24 is taken, 0x24 to 0x27 must be free"),
    (0x28, {"raio,width": "<256>", "reg": "<0x28>, <0x144>"},
     "reg is 0x144, must be a multiple of 4 from 0x08 to 0x74"),
    (0x30, {}, "no answer from address 0x30"),
    (0x40, {"raio,width": "<256>", "reg": "<0x40>, <0x44>"}, "no answer from address 0x44"),
]
BAD_SPI = [
    (0, {"spi-max-frequency": "<1000000>", "raio,width": "<192>"},
     "raio,secondary-chips must name 1 enabled raio,secondary node(s) for this raio,width"),
    (1, {}, "spi-max-frequency is 0, must be 1 to 5000000"),
]


@pytest.fixture(scope="module")
def bad_tree():
    nodes = (root_nodes(COMPATIBLE, [PINS | changes for changes, _ in BAD_PARALLEL]) + NO_SPIDEVS
             + bus_nodes("i2c1", COMPATIBLE, BAD_I2C) + bus_nodes("spi0", COMPATIBLE, BAD_SPI))
    with Guest(panels=[wired("ra8808-i2c")], nodes=nodes) as pi:
        # gpiolib waits for a pin that does not exist, and the kernel says so after 10 s
        pi.sleep(11000)
        yield pi
        pi.assert_clean()


@pytest.mark.parametrize("device, message", [
    *((f"bad-{index}", message) for index, (_, message) in enumerate(BAD_PARALLEL)),
    *((f"1-{reg:04x}", message) for reg, _, message in BAD_I2C),
    *((f"spi0.{reg}", message) for reg, _, message in BAD_SPI),
])
def test_wrong_tree(bad_tree, device, message):
    assert_refused(bad_tree, device, message)


@pytest.mark.parametrize("overlay, board, device, message", [
    ("ra8808-spi,speed=8000000", "pi4", "spi0.0",
     "spi-max-frequency is 8000000, must be 1 to 5000000"),
    ("ra8808-i2c,speed=1000000", "pi4", "1-0040",
     "clock-frequency is 1000000, must be at most 400000"),
    ("ra8808-spi,read", "pi5", "spi0.0", "raio,read-back needs a controller with 3-wire mode"),
])
def test_wrong_config_txt(boot, overlay, board, device, message):
    pi = boot(overlay, board=board)
    assert_refused(pi, device, message)
    assert pi.state()["wire_bytes"] == 0


@pytest.mark.parametrize("bus, fault, device, message", [
    ("spi", "absent", "spi0.0", "no answer from half A of spi0.0"),
    ("8080", "absent", "graphic-lcd", "no answer from select levels 10"),
    ("i2c", "stuck-busy", "1-0040", "no answer from address 0x40: it stays busy"),
    ("ks0108", "stuck-busy", "graphic-lcd", "no answer from select levels 10: it stays busy"),
])
def test_a_silent_chip(boot, bus, fault, device, message):
    pi = boot(f"{READABLE_BUSES[bus]},pin_power=4", load=False)
    pi.fault(fault)
    pi.load()
    assert_refused(pi, device, message)
    assert pi.state()["powered"] == 0


def test_two_selects_that_reach_one_half(boot):
    pi = boot(READABLE_BUSES["ks0108"], width=64, select="xx")
    assert_refused(pi, "graphic-lcd", "select levels 10: wrote 55 aa, read back 56 a9")


def test_hd61202_loads_by_itself(boot):
    assert_draws(boot(panels=[wired("ks0108-gpio")], nodes=root_nodes("hit,hd61202", [PINS])))
