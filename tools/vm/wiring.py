# SPDX-License-Identifier: GPL-2.0-only
"""Modules on the virtual header, wired as the manual says. No device tree is read here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from vm import VmError, config_txt

_ONE_LINE_EACH = ["1", "10,01", "100,010,001", "1000,0100,0010,0001"]
_SELECT_PINS = (12, 13, 16, 19)


@dataclass(frozen=True)
class Panel:
    """The words that tools/sim takes to attach a model."""

    words: Mapping[str, object]

    @property
    def name(self) -> str:
        return str(self.words["name"])

    def but(self, **changes: object) -> "Panel":
        return Panel({**self.words, **changes})

    def description(self) -> str:
        return " ".join(f"{key}={value}" for key, value in self.words.items())


def from_config(config: bytes) -> list[Panel]:
    """The module that each overlay of a config.txt describes, with its straps set to match."""
    overlays = [entry for entry in config_txt.parse(config) if entry.name]
    return [_panel(entry).but(name=f"lcd{index or ''}") for index, entry in enumerate(overlays)]


class _Params:
    def __init__(self, entry: config_txt.Overlay) -> None:
        self.values = entry.values
        self.width = self.number("display_width", 128)
        self.chips = 2 if self.width > 128 else 1

    def number(self, name: str, default: int) -> int:
        text = self.values.get(name, str(default))
        try:
            return int(text, 8 if text.isdigit() and text.startswith("0") else 0)
        except ValueError:
            raise VmError(f"{name}={text} must be a number") from None

    def optional_pins(self, **params: str) -> dict[str, object]:
        return {word: self.number(param, 0) for word, param in params.items()
                if param in self.values}


def _join(numbers: list[int]) -> str:
    return ",".join(map(str, numbers))


def _ra8808_spi(params: _Params) -> dict[str, object]:
    selects = [params.number("pin_cs1", 8), params.number("pin_cs2", 7)]
    if "spi0-1" in params.values:
        selects.reverse()
    return dict(chip="ra8808", bus="spi", sck=params.number("pin_sck", 11),
                sda=params.number("pin_sda", 10), cs=_join(selects[:params.chips]))


def _ra8808_i2c(params: _Params) -> dict[str, object]:
    addresses = [params.number("addr", 0x40), params.number("addr2", 0x44)]
    return dict(chip="ra8808", bus="i2c", scl=params.number("pin_scl", 3),
                sda=params.number("pin_sda", 2), addr=_join(addresses[:params.chips]))


def _ks0108_gpio(params: _Params) -> dict[str, object]:
    default = _ONE_LINE_EACH[min(max(params.width // 64, 1), 4) - 1]
    select = params.values.get("select", default).replace("-", ",")
    selects = [params.number(f"pin_cs{line}", pin) for line, pin in enumerate(_SELECT_PINS, 1)]
    return dict(chip="hd61202", bus="6800",
                data=_join([params.number(f"pin_d{bit}", 20 + bit) for bit in range(8)]),
                rs=params.number("pin_rs", 5), e=params.number("pin_en", 6), rw="low",
                cs=_join(selects[:len(select.split(",")[0])]),
                select=select) | params.optional_pins(rw="pin_rw")


def _ra8808_gpio(params: _Params) -> dict[str, object]:
    words = _ks0108_gpio(params) | {"chip": "ra8808"}
    if params.values.get("bus") == "8080" or {"pin_wr", "pin_rd"} & params.values.keys():
        words |= dict(bus="8080", rw=params.number("pin_wr", 17), e="high")
        words |= params.optional_pins(e="pin_rd")
    return words


_BUSES: dict[str | None, Callable[[_Params], dict[str, object]]] = {
    "ks0108-gpio": _ks0108_gpio,
    "ra8808-gpio": _ra8808_gpio,
    "ra8808-i2c": _ra8808_i2c,
    "ra8808-spi": _ra8808_spi,
}


def _panel(entry: config_txt.Overlay) -> Panel:
    if entry.name not in _BUSES:
        raise VmError(f"there is no model for the overlay '{entry.name}'")
    params = _Params(entry)
    return Panel(_BUSES[entry.name](params)
                 | dict(width=params.width, height=params.number("display_height", 64))
                 | params.optional_pins(reset="pin_reset", power="pin_power", backlight="pin_bl")
                 | params.optional_pins(backlight="pin_bl_pwm"))
