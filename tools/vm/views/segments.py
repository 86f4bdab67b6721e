# SPDX-License-Identifier: GPL-2.0-only
"""What the colour glass of an RA8860 shows, as a picture and as terminal text."""

from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageDraw

_BEZEL = (56, 56, 60)
_PITCH = (9, 44)
_GAP = 2
_MARGIN = 12


@dataclass(frozen=True)
class Segments:
    width: int
    height: int
    rgb: bytes  # row by row

    @classmethod
    def from_ppm(cls, data: bytes) -> "Segments":
        width, height = map(int, data.split(maxsplit=3)[1:3])
        return cls(width, height, data[-3 * width * height:])

    def colour(self, x: int, y: int) -> tuple[int, int, int]:
        red, green, blue = self.rgb[3 * (y * self.width + x):][:3]
        return red, green, blue

    def save(self, path: Path) -> None:
        """Real glass has segments of any shape; here each is a bar."""
        size = (self.width * _PITCH[0] + 2 * _MARGIN, self.height * _PITCH[1] + 2 * _MARGIN)
        picture = Image.new("RGB", size, _BEZEL)
        draw = ImageDraw.Draw(picture)
        for y in range(self.height):
            for x in range(self.width):
                left, top = _MARGIN + x * _PITCH[0] + _GAP, _MARGIN + y * _PITCH[1] + _GAP
                draw.rectangle((left, top, left + _PITCH[0] - _GAP - 1, top + _PITCH[1] - _GAP - 1),
                               self.colour(x, y))
        picture.save(path, optimize=True)

    def text(self, columns: int, rows: int) -> list[str]:
        """Coloured blocks; a cascade that is wider than the space continues below."""
        return ["".join("\033[38;2;%d;%d;%dm█" % self.colour(x, y)
                        for x in range(left, min(left + columns, self.width))) + "\033[m"
                for left in range(0, self.width, columns) for y in range(self.height)]
