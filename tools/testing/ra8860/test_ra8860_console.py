# SPDX-License-Identifier: GPL-2.0-only
"""fbcon, which would overrun a framebuffer of two rows, never draws on the RA8860."""

import pytest

import graphic
from colour import WHITE, assert_draws, assert_shows, plain
from guests import HDMI
from vm.machine import GuestError

pytestmark = pytest.mark.mend

CHATTER = r"""for vt in 1 2 1; do chvt $vt; seq 40 >/dev/tty$vt
    printf '\033[?25h\033[2J' >/dev/tty$vt
    done; echo '<0>to the console' >/dev/kmsg; printf '\033[?25l\033[H\033[2J' >/dev/tty1"""


def assert_left_alone(pi, fb="/dev/fb0"):
    pi.run(CHATTER)
    assert_shows(pi, plain(WHITE))
    assert pi.read(fb)[:640] == b"\xff" * 640


@pytest.mark.parametrize("how, fb", [
    (dict(cmdline="console=tty0"), 0), (dict(cmdline="console=tty0 fbcon=map:0"), 0),
    (dict(nodes=HDMI), 1), (dict(nodes=HDMI, cmdline="fbcon=map:1"), 1),
    (dict(nodes=HDMI, cmdline="fbcon=map:01"), 1),
], ids=["fb0", "map:0", "hdmi", "map:1", "map:01"])
def test_no_way_of_mapping_reaches_it(boot, how, fb):
    pi = boot("ra8860-spi", **how, load=False)
    pi.run("echo >/dev/tty2")
    pi.load()
    assert_left_alone(pi, f"/dev/fb{fb}")
    pi.run(f"for vt in 1 2 3; do fbtool /dev/fb{fb} console $vt {fb}; done; true")
    pi.run("for bind in /sys/class/vtconsole/*/bind; do echo 0 >$bind; echo 1 >$bind; done; true")
    assert_left_alone(pi, f"/dev/fb{fb}")
    picture = assert_draws(pi, fb=f"/dev/fb{fb}")
    pi.suspend_and_resume()
    assert_shows(pi, picture)
    pi.unbind(f"/sys/class/graphics/fb{fb}/device")()
    pi.run(CHATTER)


def test_terminals_still_open_when_it_is_fb0(boot):
    """A desktop starts by opening a new one."""
    pi = boot("ra8860-i2c")
    assert pi.run("stty size </dev/tty1; stty size </dev/tty7") == 2 * "25 80\n"


# With the RA8860 first, the debug kernel sees whether fbcon has let go of it
@pytest.mark.debug_sample
@pytest.mark.every_case
@pytest.mark.parametrize("order", ["ra8860-i2c ra8808-spi", "ra8808-spi ra8860-i2c"])
def test_beside_an_ra8808(boot, order):
    pi = boot("ra8860-i2c ra8808-spi", load=False)
    pi.run(f"modprobe -a {order}")
    colour, mono = (0, 1) if order.startswith("ra8860") else (1, 0)
    assert_left_alone(pi, f"/dev/fb{colour}")

    pi.run(f"fbtool /dev/fb{mono} console 1 {mono}")
    with pytest.raises(GuestError, match="No such device"):
        pi.run(f"fbtool /dev/fb{colour} console 1 {colour}")
    assert_left_alone(pi, f"/dev/fb{colour}")
    pi.run(f"fbtool /dev/fb{mono} console 1 {mono}")
    pi.write("/dev/tty1", b"on the RA8808")
    graphic.assert_shows(pi, graphic.console(["on the RA8808"]), "lcd1")
