# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl console, with Debian's setfont and its small font."""

import gzip

import pytest
from PIL import Image

import userland
from bench import HDMI
from graphic import assert_shows, blank, console


@pytest.fixture(scope="module")
def root():
    return userland.root("console", ["fonts-spleen", "gzip", "kbd"])


def in_spleen(root, word):
    font = gzip.decompress((root / "usr/share/consolefonts/spleen-5x8.psfu.gz").read_bytes())
    glyphs = font[32 if font[0] == 0x72 else 4:]
    picture = blank()
    for column, code in enumerate(word.encode()):
        picture.paste(Image.frombytes("1", (5, 8), glyphs[8 * code:8 * code + 8]), (5 * column, 0))
    return picture


def test_from_hdmi_and_back(boot, root):
    pi = userland.start(boot, root, "ra8808-spi", nodes=HDMI, cmdline="fbcon=font:TER16x32")

    def on_hdmi():
        pi.write("/dev/tty2", "\033[?25l\033[H\033[2Jé½".encode())
        pi.run("chvt 2; sleep 1")
        return pi.run("stty -F /dev/tty2 size"), pi.read("/dev/fb0")

    before = on_hdmi()
    assert any(before[1])
    for font, message in ("/nowhere", "cannot read /nowhere"), ("/etc/passwd", "has refused"):
        assert message in userland.run(pi, f"! lcdctl console --font {font}")
        assert on_hdmi() == before

    pi.run("chvt 1")
    for _ in range(2):
        assert userland.run(pi, "lcdctl console --vt 2") == ""
    assert pi.run("stty -F /dev/tty2 size") == "8 25\n"
    pi.write("/dev/tty2", b"\033[H\033[2Jhello")
    assert_shows(pi, in_spleen(root, "hello"))

    assert userland.run(pi, "lcdctl console --off") == ""
    assert on_hdmi() == before
    assert userland.run(pi, "lcdctl console --off") == "lcdctl: no terminal needs moving back\n"


def test_a_console_that_was_there_gets_its_font_back(boot, root):
    pi = userland.start(boot, root, "ra8808-spi")
    userland.run(pi, "lcdctl console && printf hello >/dev/tty1")
    assert_shows(pi, in_spleen(root, "hello"))
    userland.run(pi, "lcdctl console --off")
    assert_shows(pi, console(["hello"]))


def test_from_the_dummy_console_and_back(boot, root):
    pi = userland.start(boot, root, "ra8860-i2c ra8808-spi", load=False)
    pi.run("modprobe ra8860-i2c; modprobe ra8808-spi")
    userland.run(pi, "lcdctl console && printf hello >/dev/tty1")
    assert_shows(pi, in_spleen(root, "hello"), "lcd1")
    userland.run(pi, "lcdctl console --off && printf again >/dev/tty1")
    assert pi.run("cat /sys/class/vtconsole/*/bind") == "1\n0\n"
