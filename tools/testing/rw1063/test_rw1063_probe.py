# SPDX-License-Identifier: GPL-2.0-only
"""A wrong device tree or a silent RW1063 fails the probe with one message."""

import pytest

from guests import Guest
from text import READABLE_BUSES
from trees import NO_SPIDEVS, PINS_4_BIT, assert_refused, bus_nodes, gpios, root_nodes

COMPATIBLE = "rockworks,rw1063"

BAD_PARALLEL = [
    ({"display-height-chars": "<3>"}, "display-height-chars is 3, must be 1, 2 or 4"),
    ({"display-width-chars": "<41>"}, "display-width-chars is 41, must be 2 to 40"),
    ({"display-width-chars": "<40>", "display-height-chars": "<4>"},
     "display-width-chars is 40, must be 2 to 20"),
    ({"rockworks,split-row": ""}, "rockworks,split-row needs a display-height-chars of 1"),
    ({"rockworks,charset": '"latin-1"'},
     'rockworks,charset is "latin-1", must be utf-8, rom or raw'),
    ({"rockworks,screen-saver-sec": "<86401>"}, "is 86401, must be 0 to 86400"),
    ({"rockworks,busy-time-ns": "<0>"}, "rockworks,busy-time-ns is 0, must be 1 to 200000"),
    ({"data-gpios": gpios(20, 21, 22)}, "data-gpios has 3 pins, must have 4 or 8"),
    ({"enable-gpios": None}, "enable-gpios has 0 pins, must have 1"),
    ({"rockworks,read-back": ""}, "rw-gpios is missing, reading needs 1 pin"),
]
BAD_I2C = [
    (0x27, {}, "reg is 0x27, must be 0x3c to 0x3f"),
    (0x3c, {"rockworks,read-back": ""}, "rockworks,read-back needs the parallel bus"),
    (0x3d, {}, "no answer from address 0x3d"),
]
BAD_SPI = [
    (0, {"spi-max-frequency": "<2000000>"}, "spi-max-frequency is 2000000, must be 1 to 1562500"),
    (1, {"spi-max-frequency": "<1000000>"}, "rs-gpios must be a free pin that exists"),
]


@pytest.fixture(scope="module")
def bad_tree():
    nodes = (root_nodes(COMPATIBLE, [PINS_4_BIT | changes for changes, _ in BAD_PARALLEL])
             + NO_SPIDEVS + bus_nodes("i2c1", COMPATIBLE, BAD_I2C)
             + bus_nodes("spi0", COMPATIBLE, BAD_SPI))
    with Guest(nodes=nodes) as pi:
        yield pi
        assert "lcd" not in pi.run("ls /dev").split()
        pi.assert_clean()


@pytest.mark.parametrize("device, message", [
    *((f"bad-{index}", message) for index, (_, message) in enumerate(BAD_PARALLEL)),
    *((f"1-{reg:04x}", message) for reg, _, message in BAD_I2C),
    *((f"spi0.{reg}", message) for reg, _, message in BAD_SPI),
])
def test_wrong_tree(bad_tree, device, message):
    assert_refused(bad_tree, device, message)


@pytest.mark.parametrize("fault, message", [("stuck-busy", "it stays busy"),
                                            ("absent", "no answer from the module")])
def test_a_silent_chip(boot, fault, message):
    pi = boot(READABLE_BUSES["4-bit"], load=False)
    # The start-up instructions come before the busy flag may be read
    pi.breaches_expected = fault == "stuck-busy"
    pi.fault(fault)
    pi.load()
    assert_refused(pi, "character-lcd", message)
