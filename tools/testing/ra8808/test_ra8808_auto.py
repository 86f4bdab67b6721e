# SPDX-License-Identifier: GPL-2.0-only
"""mono=auto on the console, and on pictures that LVGL and Qt have drawn (see themes/)."""

from pathlib import Path

import pytest
from PIL import Image

from graphic import assert_cells_legible, assert_shows, console, xrgb

THEMES = Path(__file__).parent / "themes"
# The console has 16 inks and 8 papers
PAIRS = [(ink, paper) for paper in range(8) for ink in range(16) if ink != paper]


def coloured(ink, paper, text):
    return f"\033[0;{'1;' * (ink // 8)}{30 + ink % 8};{40 + paper}m{text}"


@pytest.mark.parametrize("bpp", [32, 16])
def test_console_text_is_legible_in_every_pair_of_colours(boot, bpp):
    pi = boot(f"ra8808-spi,mono=auto,bpp={bpp}")

    def check(output, lines):
        pi.write("/dev/tty1", f"\033[0m\033[H\033[2J{output}".encode())
        assert_cells_legible(pi, lines)

    check("\033[37;44mHello", ["Hello"])
    check("plain\n\033[34mblue\n\033[37;44m  on blue .  ", ["plain", "blue", "  on blue .  "])

    # All at once, which no one division of the colours could show
    text = "".join(chr(ord("!") + index % 94) for index in range(len(PAIRS)))
    check("".join(coloured(*pair, letter) for pair, letter in zip(PAIRS, text)),
          [text[at:at + 21] for at in range(0, len(text), 21)])

    # Each alone, by turns as a word on black and on a screen of its paper
    for index, pair in enumerate(PAIRS):
        check(coloured(*pair, "\033[2J" * ((index + bpp // 16) % 2) + "Wq_ |.#"), ["Wq_ |.#"])

    pi.write("/dev/tty1", ("\033[0m\033[H\033[2J"
                           + "".join(coloured(ink, 0, "#") for ink in range(1, 16))).encode())
    assert_shows(pi, console(["#" * 15]))


# For each picture, the boxes of its labels and marks, and the luma of their paper and ink
MARKS = {
    "lvgl-button": [((34, 24, 94, 42), 125, 255), ((20, 26, 32, 40), 245, 125)],
    "lvgl-dark": [((34, 24, 94, 42), 125, 255)],
    "lvgl-widgets": [((6, 11, 22, 25), 125, 255), ((30, 10, 60, 26), 245, 33),
                     ((74, 10, 112, 28), 125, 255), ((20, 36, 40, 50), 245, 125)],
    "qt-dialog": [((2, 10, 50, 22), 239, 0), ((84, 10, 100, 22), 239, 0),
                  ((22, 39, 44, 51), 239, 0), ((74, 39, 116, 51), 239, 0),
                  ((80, 31, 110, 38), 239, 171)],
    "qt-form": [((2, 10, 32, 24), 239, 0), ((41, 11, 80, 23), 119, 255),
                ((66, 42, 82, 53), 130, 255)],
}


def test_toolkits_default_themes_are_legible(boot):
    """What is nearly paper has one dot, and what is nearly ink has the other."""
    pi = boot("ra8808-spi,mono=auto")
    for name, marks in MARKS.items():
        picture = Image.open(THEMES / f"{name}.png")
        pi.write("/dev/fb0", xrgb(picture))
        pi.settle()
        glass, luma = pi.glass(), picture.convert("L")
        for (left, top, right, bottom), paper, ink in marks:
            places = [(x, y) for y in range(top, bottom) for x in range(left, right)]
            share = {place: (luma.getpixel(place) - paper) / (ink - paper) for place in places}
            papers = {glass.dot(*place) for place in places if share[place] < 0.15}
            inks = {glass.dot(*place) for place in places if share[place] > 0.7}
            assert sorted([*papers, *inks]) == [0, 1], "\n".join(
                [f"{name} at {left},{top}", *glass.text(200, 0)])
