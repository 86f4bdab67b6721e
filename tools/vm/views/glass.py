# SPDX-License-Identifier: GPL-2.0-only
"""What monochrome glass shows, as a picture and as terminal text."""

from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageDraw

# In place of a dot: the space between two characters
GAP = 2

_BACKGROUND = (158, 186, 66)
_IDLE_DOT = (148, 176, 62)
_DRIVEN_DOT = (24, 40, 32)
_DOT_PITCH = 5
_MARGIN = 20

_BRAILLE_BITS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))


@dataclass(frozen=True)
class Glass:
    width: int
    height: int
    dots: bytes  # row by row; 1 is a driven dot

    @classmethod
    def from_pgm(cls, data: bytes) -> "Glass":
        width, height = map(int, data.split(maxsplit=3)[1:3])
        return cls(width, height, data[-width * height:])

    def dot(self, x: int, y: int) -> int:
        return self.dots[y * self.width + x]

    def save(self, path: Path) -> None:
        size = (self.width * _DOT_PITCH + 2 * _MARGIN, self.height * _DOT_PITCH + 2 * _MARGIN)
        picture = Image.new("RGB", size, _BACKGROUND)
        draw = ImageDraw.Draw(picture)
        for index, driven in enumerate(self.dots):
            y, x = (_MARGIN + _DOT_PITCH * place for place in divmod(index, self.width))
            draw.rectangle((x, y, x + _DOT_PITCH - 2, y + _DOT_PITCH - 2),
                           (_IDLE_DOT, _DRIVEN_DOT, _BACKGROUND)[driven])
        picture.save(path, optimize=True)

    def text(self, columns: int, rows: int) -> list[str]:
        """Framed lines: half blocks if they fit the space, and otherwise braille."""
        if self.width + 2 <= columns and self.height // 2 + 2 <= rows:
            lines = ["".join(" ▀▄█"[self.dot(x, y) + 2 * self.dot(x, y + 1)]
                             for x in range(self.width)) for y in range(0, self.height, 2)]
        else:
            lines = ["".join(self._braille(x, y) for x in range(0, self.width, 2))
                     for y in range(0, self.height, 4)]
        edge = "─" * len(lines[0])
        return [line[:columns] for line in (f"┌{edge}┐", *(f"│{line}│" for line in lines),
                                            f"└{edge}┘")]

    def _braille(self, x: int, y: int) -> str:
        return chr(0x2800 + sum(self.dot(x + dx, y + dy) << bit
                                for bit, (dx, dy) in enumerate(_BRAILLE_BITS)))
