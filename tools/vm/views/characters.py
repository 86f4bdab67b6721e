# SPDX-License-Identifier: GPL-2.0-only
"""What the glass of an RW1063 shows, as a picture and as terminal text."""

import functools
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from vm import VmError
from vm.views.glass import GAP, Glass

# From xfonts-base, and from fonts-misaki for the katakana. They only resemble the chip's ROM.
_LATIN_FONT = "/usr/share/fonts/X11/misc/5x8.pcf.gz"
_KATAKANA_FONT = "/usr/share/fonts/truetype/misaki/misaki_gothic.ttf"

_CELL = (5, 8)
_CUSTOM_CODES = 16
_ROM = (" " * 32 + "".join(map(chr, range(32, 0x7e))).replace("\\", "¥") + "→←" + " " * 33
        + "".join(map(chr, range(0xff61, 0xff9f))) + "°αäβεµσρg√¹jˣ¢£ñöpqθ∞ΩüΣπxy千万円÷ █")


@functools.cache
def _rom_glyph(code: int) -> bytes:
    path = _KATAKANA_FONT if 0xa1 <= code < 0xdf else _LATIN_FONT
    try:
        font = ImageFont.truetype(path, _CELL[1])
    except OSError:
        raise VmError(f"{path} is missing; `make packages` installs it") from None
    picture = Image.new("1", _CELL)
    ImageDraw.Draw(picture).text((0, 0), _ROM[code], 1, font)
    return bytes(map(bool, picture.getdata()))


@dataclass(frozen=True)
class Characters:
    width: int
    height: int
    codes: bytes  # row by row
    cgram: bytes
    cursor: int | None  # the cell that is underlined

    def rows(self) -> list[bytes]:
        return [self.codes[at:at + self.width] for at in range(0, len(self.codes), self.width)]

    def dots(self) -> Glass:
        columns, rows = (_CELL[0] + 1) * self.width - 1, (_CELL[1] + 1) * self.height - 1
        dots = bytearray([GAP]) * (columns * rows)
        for cell, code in enumerate(self.codes):
            glyph = self._glyph(code)
            if cell == self.cursor:
                glyph = glyph[:-_CELL[0]] + b"\1" * _CELL[0]
            top, left = divmod(cell, self.width)
            for y in range(_CELL[1]):
                at = (top * (_CELL[1] + 1) + y) * columns + left * (_CELL[0] + 1)
                dots[at:at + _CELL[0]] = glyph[y * _CELL[0]:][:_CELL[0]]
        return Glass(columns, rows, bytes(dots))

    def save(self, path: Path) -> None:
        self.dots().save(path)

    def text(self, columns: int, rows: int) -> list[str]:
        edge = "─" * self.width
        lines = ["".join("▒" if code < _CUSTOM_CODES else _ROM[code] for code in row)
                 for row in self.rows()]
        return [line[:columns] for line in (f"┌{edge}┐", *(f"│{line}│" for line in lines),
                                            f"└{edge}┘")]

    def _glyph(self, code: int) -> bytes:
        if code >= _CUSTOM_CODES:
            return _rom_glyph(code)
        return bytes(row >> bit & 1 for row in self.cgram[code % 8 * 8:][:8]
                     for bit in reversed(range(_CELL[0])))
