# SPDX-License-Identifier: GPL-2.0-only
"""The virtual header's hardware buses, and stand-ins for the Pi's overlays that turn them on."""

import subprocess
from typing import NamedTuple


class Spi(NamedTuple):
    sck: int
    sda: int
    selects: tuple[int, ...]


class I2c(NamedTuple):
    scl: int
    sda: int


# By alias. These are a Pi 4's pins, or a Pi 5's for SPI2 and I2C2.
SPI = {"spi0": Spi(11, 10, (8, 7)), "spi1": Spi(21, 20, (18, 17, 16)), "spi2": Spi(3, 2, (0, 24)),
       "spi3": Spi(3, 2, (0, 24)), "spi4": Spi(7, 6, (4, 25)), "spi5": Spi(15, 14, (12, 26)),
       "spi6": Spi(21, 20, (18, 27))}
# The camera's bus, i2c10, is not on a real header.
I2C = {"i2c0": I2c(1, 0), "i2c1": I2c(3, 2), "i2c2": I2c(5, 4), "i2c3": I2c(5, 4),
       "i2c4": I2c(9, 8), "i2c5": I2c(13, 12), "i2c6": I2c(23, 22), "i2c10": I2c(17, 16)}

# Each name has the bus's alias, and the pins of the selects that it gives the bus
STAND_INS = {f"{alias}-{count}cs{'-pi5' if alias == 'spi2' else ''}": (alias, bus.selects[:count])
             for alias, bus in SPI.items() if alias != "spi0"
             for count in range(1, len(bus.selects) + 1)}


def stand_in(name: str) -> bytes:
    """Like the Pi's spiN-Ncs, this overlay gives a bus its selects and puts spidev on each."""
    alias, pins = STAND_INS[name]
    selects = range(len(pins))
    gpios = ", ".join(f"<&gpio {pin} 1>" for pin in pins)
    spidevs = "".join(f'spidev{n}: spidev@{n} {{ compatible = "rohm,dh2228fv"; reg = <{n}>; '
                      'spi-max-frequency = <125000000>; status = "okay"; };' for n in selects)
    switches = "".join(f'cs{n}_spidev = <&spidev{n}>, "status";' for n in selects)
    source = f"""/dts-v1/; /plugin/;
        &{alias} {{ cs-gpios = {gpios}; status = "okay"; {spidevs} }};
        / {{ __overrides__ {{ {switches} }}; }};"""
    return subprocess.check_output(["dtc", "-q", "-@", "-O", "dtb"], input=source.encode())
