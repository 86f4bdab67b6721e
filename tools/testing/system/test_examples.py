# SPDX-License-Identifier: GPL-2.0-only
"""The manual's examples, run as they stand."""

import pytest
from PIL import Image, ImageDraw

import colour
import text
import userland
from graphic import assert_shows, blank
from guests import HDMI
from vm import host

EXAMPLES = host.CHECKOUT / "Documentation/examples"


@pytest.fixture(scope="module")
def root():
    return userland.root("examples", ["libdrm-dev", "python3-pil"])


def test_shell(boot):
    pi = boot("rw1063-gpio")
    pi.run("date -s 12:34; echo '0.42 0 0' >/tmp/load; mount --bind /tmp/load /proc/loadavg; sh",
           (EXAMPLES / "status.sh").read_bytes())
    text.assert_shows(pi, [b"12:34", b"\x7e 0.42"])


def test_pillow(boot, root):
    pi = userland.start(boot, root, "ra8808-spi")
    pi.write("/tmp/hello.py", (EXAMPLES / "hello.py").read_bytes())
    userland.run(pi, "ln -s fb0 /dev/fb-ra8808; python3 /tmp/hello.py /dev/fb-ra8808")

    picture = blank()
    ImageDraw.Draw(picture).rectangle((0, 0, 127, 63), outline=1)
    ImageDraw.Draw(picture).text((8, 8), "Hello", fill=1)
    assert_shows(pi, picture)


def run_luma(boot, overlay):
    root = userland.root("luma", ["python3-luma.core"])
    pi = userland.start(boot, root, overlay, nodes=HDMI)
    pi.write("/tmp/example.py", (EXAMPLES / "luma_hello.py").read_bytes())
    userland.run(pi, "ln -s fb1 /dev/fb-lcd; python3 /tmp/example.py /dev/fb-lcd")
    return pi


def test_luma_core(boot):
    pi = run_luma(boot, "ra8808-spi")
    picture = blank()
    ImageDraw.Draw(picture).rectangle((0, 0, 127, 63), outline=1)
    ImageDraw.Draw(picture).text((8, 8), "Hello", fill=1)
    assert_shows(pi, picture)


def test_luma_core_in_colour(boot):
    pi = run_luma(boot, "ra8860-i2c")
    colour.assert_shows(pi, colour.plain((255, 0, 0)))


def test_libdrm(boot, root, tmp_path):
    assert host.run(f"{host.CROSS_COMPILE}gcc", "-Wall", "-Wextra", "-o", tmp_path / "checkers",
                    EXAMPLES / "checkers.c", f"-I{root}/usr/include/libdrm", "-idirafter",
                    root / "usr/include", root / "usr/lib/aarch64-linux-gnu/libdrm.so") == ""
    pi = userland.start(boot, root, "ra8808-spi")
    pi.write("/tmp/checkers", (tmp_path / "checkers").read_bytes())
    pi.run("chmod +x /tmp/checkers")
    userland.in_background(pi, "/tmp/checkers /dev/dri/card0")
    userland.wait_until(pi, lambda: any(pi.glass().dots))

    picture = Image.new("1", (128, 64))
    picture.putdata([(x // 8 + y // 8) % 2 for y in range(64) for x in range(128)])
    assert_shows(pi, picture)
