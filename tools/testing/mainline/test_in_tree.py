# SPDX-License-Identifier: GPL-2.0-only
"""Each driver on the glass, from the kernel that has the series; and the series' fixes."""

import io

import pytest

import colour
import graphic
import text
from control import lcdctl
from guests import HDMI, wired
from trees import hd44780

pytestmark = pytest.mark.mainline_sample


def test_the_modules_are_the_kernels_own(boot):
    pi = boot("ra8808-spi ra8860-i2c rw1063-gpio")
    for module in "plcd_core", "plcd_kms", "ra8808", "ra8860", "rw1063":
        assert pi.text(f"/sys/module/{module}/taint") == ""
    assert "plcd_mend" not in pi.text("/proc/kallsyms")


def test_the_console_and_a_picture_on_an_ra8808(boot):
    pi = boot("ra8808-spi")
    pi.write("/dev/tty1", b"in the tree")
    graphic.assert_shows(pi, graphic.console(["in the tree"]))
    pi.write("/dev/fb0", graphic.xrgb(graphic.noise()))
    graphic.assert_shows(pi, graphic.noise())


def test_lcdctl_shows_a_picture_on_an_ra8860(boot):
    pi = boot("ra8860-i2c")
    file = io.BytesIO()
    colour.confetti().save(file, "PNG")
    pi.run("cat >/tmp/picture", file.getvalue())
    status, said = lcdctl(pi, "show /tmp/picture 2>&1")
    assert status == 0, said
    assert colour.shown(pi).tobytes() == colour.confetti().tobytes()


@pytest.mark.parametrize("node", text.DEVICE_FILES)
def test_text_on_an_rw1063(boot, node):
    pi = boot("rw1063-i2c")
    pi.write(node, "\fin tree\n21°C".encode())
    text.assert_reads(pi, ["in tree", "21°C"])


@pytest.mark.parametrize("turn", range(4))
def test_fbcon_draws_a_console_only_while_it_fits(boot, turn):
    """A glyph of 32x64 fits on 64x48 dots only when it lies on its side."""
    pi = boot("ra8808-spi,display_width=64,display_height=48", nodes=HDMI,
              cmdline=f"fbcon=rotate:{turn} slub_debug=FZP")
    picture = graphic.noise((64, 48))
    pi.run("fbtool /dev/tty1 font 32 64; fbtool /dev/fb0 console 1 1")
    pi.write("/dev/fb1", graphic.xrgb(picture))
    pi.write("/dev/tty1", b"\033[?25h\033[2J")
    pi.sleep(1000)
    assert (pi.read("/dev/fb1") == graphic.xrgb(picture)) == (turn % 2 == 0)


def test_charlcd_refuses_a_second_display(boot):
    pi = boot("rw1063-i2c", [wired("rw1063-gpio"), wired("rw1063-i2c", name="ours")],
              nodes=hd44780(), load=False)
    pi.run("modprobe -a rw1063-i2c hd44780")
    pi.forget_breaches()
    assert pi.run("head -n 50 /proc/misc").split().count("lcd") == 1
    text.assert_prints(pi, name="ours")


def test_charlcd_keeps_writers_apart(boot):
    """The kernel's hd44780 sleeps while it clears, which lets the other writer in."""
    pi = boot("", [wired("rw1063-gpio")], nodes=hd44780())
    pi.breaches_expected = True
    pi.run(r"""exec 3>/dev/lcd; printf '\f\f\f\f\f\f\f\fone' >&3 &
        (usleep 9000; printf two >&3); wait""")
    assert pi.characters().rows()[0] == b"onetwo  "


def test_charlcd_fails_a_write_once_the_display_has_gone(boot):
    pi = boot("", [wired("rw1063-gpio")], nodes=hd44780())
    pi.breaches_expected = True
    assert "No such device" in pi.run("exec 3>/dev/lcd; rmmod hd44780; echo x 2>&1 >&3 || :")
