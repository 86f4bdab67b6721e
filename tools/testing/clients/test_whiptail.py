# SPDX-License-Identifier: GPL-2.0-only
"""Debian's whiptail in its default colours, with mono=auto."""

import pytest

import userland
from graphic import assert_cells_legible


@pytest.fixture(scope="module")
def root():
    return userland.root("whiptail", ["ncurses-base", "whiptail"])


@pytest.mark.parametrize("width", [128, 256])
@pytest.mark.parametrize("option, chosen", [("", b"<Yes>"), ("--defaultno", b"<No>")])
def test_the_text_and_the_chosen_button_show(boot, root, width, option, chosen):
    pi = userland.start(boot, root, f"ra8808-spi,mono=auto,display_width={width}")
    userland.in_background(pi, f"TERM=linux whiptail --title Disk {option} --yesno Erase? 7 20 "
                           "</dev/tty1 >/dev/tty1")
    userland.wait_until(pi, lambda: b"<No>" in pi.read("/dev/vcs1"))
    pi.settle()

    screen, columns = pi.read("/dev/vcs1"), width // 6
    inverted = assert_cells_legible(pi, [screen[at:at + columns]
                                         for at in range(0, len(screen), columns)])

    def is_inverted(word):
        row, column = divmod(screen.index(word), columns)
        return (column, row) in inverted

    for button in b"<Yes>", b"<No>":
        assert (is_inverted(button) != is_inverted(b"Erase?")) == (button == chosen)
