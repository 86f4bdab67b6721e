# SPDX-License-Identifier: GPL-2.0-only
"""What lcdctl reads in config.txt."""

import itertools
import re

import pytest

from control import lcdctl, write_config
from vm import image
from vm.firmware import config_txt, fdt

LINE = "dtoverlay=ks0108-gpio\n"

LINES = [
    ["ks0108-gpio", "ra8808-gpio,pin_en=4,fb0", "ks0108-gpio,unit=0", "ks0108-gpio,unit=1",
     "rw1063-gpio", "rw1063-gpio,unit=1", "ra8808-spi"],
    ["ra8808-i2c", "ra8860-i2c,addr=64,i2c1", "ra8808-i2c,addr=0x44", "rw1063-i2c",
     "ra8808-i2c,i2c3", "rw1063-i2c,addr=0x3c,unit=1", "ra8808-i2c,i2c-path=i2c3",
     "ra8808-i2c,i2c-gpio", "ra8808-i2c,i2c_csi_dsi", "ra8808-i2c,i2c0",
     "ra8808-i2c,pin_scl=5", "ra8808-i2c,pin_sda=4", "ra8808-i2c,pin_sda=4,unit=1",
     "ra8808-i2c,fb0", "ra8808-i2c,addr=0x44,fb0"],
    ["ra8808-spi", "rw1063-spi,spi0-0,unit=1", "ra8860-spi,spi0-1", "rw1063-spi,spi0-1",
     "ra8808-spi,spi3-0", "ra8808-spi,spi-gpio", "ra8808-spi,pin_cs1=5", "ra8860-spi,pin_sdo=9",
     "ra8808-spi,pin_sck=21", "rw1063-spi,pin_sck=21", "ra8808-spi,spi-gpio,unit=1",
     "ra8808-spi,fb0", "ra8808-spi,display_width=256"],
]


def merges(pi, config):
    write_config(pi, config)
    status, output = lcdctl(pi, "list")
    assert status == 0
    return [tuple(map(int, pair))
            for pair in re.findall(r"one device:\n.* line (\d+).*\n.* line (\d+)", output)]


def displays(node):
    ours = node.props.get("compatible", b"").startswith((b"raio,", b"samsung,", b"rockworks,"))
    return (ours and "raio,secondary" not in node.props) + sum(map(displays, node.children))


@pytest.mark.parametrize("lines", LINES, ids=["gpio", "i2c", "spi"])
def test_lines_merge_where_the_overlays_make_one_node(boot, lines):
    pi = boot("ks0108-gpio")
    for pair in itertools.combinations_with_replacement(lines, 2):
        config = "".join(f"dtoverlay={line}\n" for line in pair).encode()
        tree = fdt.parse(config_txt.apply(image.BASE_TREE.read_bytes(), config, image.OVERLAYS))
        assert merges(pi, config) == [(1, 2)] * (displays(tree) == 1), pair


def test_the_remedy_fits_the_bus(boot):
    pi = boot("ks0108-gpio")
    for config, advice in [
        (2 * LINE, "give the second unit=1 and pins"),
        (2 * LINE + "dtoverlay=ks0108-gpio,unit=1\n", "give the second unit=2"),
        (2 * "dtoverlay=rw1063-i2c\n", "another addr"),
        (2 * "dtoverlay=hd44780-pcf8574\n", "another addr"),
        ("dtoverlay=rw1063-i2c,addr=0x27\ndtoverlay=hd44780-pcf8574\n", "another addr"),
        (2 * "dtoverlay=ra8808-spi\n", "another chip select"),
        (2 * "dtoverlay=ra8808-spi,spi-gpio\n", "unit=1"),
        (LINE + f"dtoverlay=ks0108-gpio{9 * ',pin_rs=4'},unit=1\n", "cuts lines at 98"),
    ]:
        write_config(pi, config)
        assert advice in lcdctl(pi, "list")[1], config


def test_filters_includes_and_continuations(boot):
    pi = boot("ks0108-gpio", nodes="/ { system { linux,revision = <0xc03130>; }; };")  # a Pi 400
    write_config(pi, "# more\n\n" + LINE + "include config.txt\n", "more.txt")
    write_config(pi, "[none]\n", "off.txt")
    for between, merged in [
        ("", True), ("#", False), ("  # ", False), ("\t", True),
        ("[none]\n", False), ("[none]\n[pi4]\n", False), ("[none]\n[all]\n", True),
        ("[pi4]\n", True), ("[pi400] # this one\n", True), ("[cm4]\n", False), ("[pi5]\n", False),
        ("[pi5]\n[pi4]\n", True), ("[board-type=0x13]\n", True), ("[board-type=0x11]\n", False),
        ("[gpio4=1]\n", False), ("[EDID=DEL-X]\n[pi4]\n", False), ("include off.txt\n", False),
        ("dtparam=unit=1\n", False), ("dtparam=pin_rs=4\ndtparam=invert,unit=1\n", False),
        ("#dtparam=unit=1\n", True), ("[pi5]\ndtparam=unit=1\n[all]\n", True),
        ("[gpio4=1]\ndtparam=unit=1\n[all]\n", False), ("dtoverlay=\ndtparam=unit=1\n", True),
        ("dtoverlay=w1-gpio\ndtparam=unit=1\n", True),
        ("[pi5]\ndtoverlay=w1-gpio\n[all]\ndtparam=unit=1\n", False),
        ("include absent.txt\ninclude overlays\n", True),
    ]:
        config = LINE + between + LINE
        expected = [(1, config.count("\n"))] * merged
        assert merges(pi, config) == expected, between
        assert merges(pi, config.replace("\n", "\r\n").rstrip()) == expected, between

    assert merges(pi, LINE + "include more.txt\n") == [(1, 3)]
    assert "/boot/firmware/more.txt line 3: ks0108-gpio" in lcdctl(pi, "list")[1]
    assert merges(pi, LINE + "[pi5]\ninclude more.txt\n") == []
    assert merges(pi, 2 * "dtoverlay=ks0108-spi\n") == []


def test_a_model_filter_on_an_unknown_board_raises_no_alarm(boot):
    assert merges(boot("ks0108-gpio"), f"[pi4]\n{LINE}[pi5]\n{LINE}") == []


def test_why_a_line_has_added_nothing(boot):
    pi = boot()
    write_config(pi, LINE, "more.txt")
    for config, advice in [
        ("include more.txt", "more.txt asks for ks0108-gpio"),
        (f"[none]\n{LINE}", "A filter above line 2"),
        (f"[none]\n{LINE}[all]\ndtoverlay=ra8808-spi", "asks for ra8808-spi"),
        (LINE.encode("utf-16"), "is UTF-16"),
        (LINE.encode("utf-8-sig"), "byte-order mark"),
        (f"# LCD\n{LINE}".replace("\n", "\r"), "CR alone"),
    ]:
        write_config(pi, config)
        status, output = lcdctl(pi, "list")
        assert status == 3 and advice in output, config
