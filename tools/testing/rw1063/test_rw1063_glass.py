# SPDX-License-Identifier: GPL-2.0-only
"""Every bus and geometry of the RW1063 shows what was printed, cell for cell."""

import pytest

from guests import SETTLE_MS, wired
from text import (BUSES, READABLE_BUSES, assert_prints, assert_shows, define_glyph, letters)
from vm import kernel

GEOMETRIES = ["8x1", "8x2", "16x1", "16x1,split", "16x2", "20x2", "24x2", "40x2", "16x4", "20x4"]


@pytest.mark.parametrize("geometry", GEOMETRIES)
@pytest.mark.parametrize("bus", BUSES)
def test_every_cell(boot, bus, geometry):
    width, height = size = tuple(map(int, geometry.removesuffix(",split").split("x")))
    pi = boot(f"{BUSES[bus]},display_width={geometry.replace('x', ',display_height=')}")
    assert pi.characters().codes.startswith(b"Linux-")
    rows = assert_prints(pi, size)

    pi.write("/dev/lcd", f"\033[Lx{width - 1}y{height - 1};\033[LC".encode()
             + define_glyph(7, b"\x15" * 8))
    assert_shows(pi, rows)
    assert (pi.characters().cursor, pi.characters().cgram[56:]) == (width * height - 1, b"\x15" * 8)
    assert pi.state()["status_reads"] == 0


@pytest.mark.parametrize("overlay, how", [
    ("rw1063-i2c,speed=400000,addr=0x3f", dict(board="pi5")),
    ("rw1063-i2c,speed=333000", {}),
    ("rw1063-i2c,pin_sda=23,pin_scl=24", {}),
    ("rw1063-i2c,speed=400000,busy_ns=60000", dict(board="pi5", osc_khz=170)),
    ("rw1063-spi,speed=1562500,spi0-1,pin_rs=4", {}),
    ("rw1063-spi,speed=1562500", dict(board="pi5")),
    ("rw1063-gpio", dict(board="pi5", five_volt=1)),
    ("rw1063-gpio,pin_rw=17", {}),
    ("rw1063-gpio,strobe_ns=5000,busy_ns=60000", dict(strobe_ns=5000, osc_khz=170)),
    ("rw1063-gpio,pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26,pin_en=21,pin_rs=20", {}),
    ("rw1063-gpio,pin_d0=4,pin_d1=7,pin_d2=8,pin_d3=9,pin_d7=10", {}),
    (READABLE_BUSES["4-bit"], dict(board="pi5")),
    (READABLE_BUSES["8-bit"], {}),
])
def test_speeds_pins_and_slow_modules(boot, overlay, how):
    pi = boot(f"{overlay},display_width=20,display_height=4", **how)
    assert_prints(pi, (20, 4))
    assert bool(pi.state()["status_reads"]) == ("read" in overlay)


# E on a pin that is pulled up gives the chip one more nibble, as the driver claims it
@pytest.mark.parametrize("overlay", ["rw1063-gpio", "rw1063-gpio,pin_en=16"])
def test_start_up_from_any_state(boot, overlay):
    """Modules side by side on one bus, each left halfway through a byte by a different nibble."""
    states = [*(dict(start="half-byte", seed=seed) for seed in range(16)),
              dict(start="4bit", seed=1), dict(start="8bit", seed=2)]
    for first in range(0, len(states), 6):
        panels = [wired(overlay, name=f"lcd{n}", **state)
                  for n, state in enumerate(states[first:first + 6])]
        pi = boot(overlay, panels)
        pi.write("/dev/lcd", b"\n".join(letters()))
        for panel in panels:
            assert_shows(pi, letters(), panel.name)


@pytest.mark.parametrize("bus", ["8-bit", "i2c", "spi"])
def test_start_up_after_another_program(boot, bus):
    assert_prints(boot(BUSES[bus], start="8bit", seed=3))


def test_only_changed_cells_are_sent(boot):
    pi = boot("rw1063-i2c,display_width=16")
    pi.write("/dev/lcd", b"Time 12:00\nDate 1 May")
    pi.settle()

    for start in b"\f", b"\033[H", b"\033[2J":
        assert pi.cost(lambda: pi.write("/dev/lcd", start
                                        + b"Time 12:00\nDate 1 May"))["wire_bytes"] == 0
    cost = pi.cost(lambda: pi.write("/dev/lcd", b"\fTime 12:01\nDate 1 May"))
    assert [cost[key]
            for key in ("commands", "data_writes", "cell_changes", "clears")] == [1, 1, 1, 0]
    assert pi.cost(lambda: pi.sleep(10000))["wire_bytes"] == 0


def test_a_program_that_never_pauses_is_shown_without_flicker(boot):
    pi = boot("rw1063-gpio")
    pi.write("/dev/lcd", b"count:\n0")
    pi.settle()
    cost = pi.cost(lambda: pi.run(r"""exec >/dev/lcd; for n in $(seq 200); do
        printf '\fcount:'; usleep 1000; printf '\n%d' $((n % 10)); usleep 1000; done"""))
    views = (cost["now_ns"] // 10**6 - SETTLE_MS) // 50 + 1
    assert 4 <= cost["cell_changes"] == cost["data_writes"] <= views
    assert kernel.DEBUG or cost["data_writes"] <= 20
    assert_shows(pi, [b"count:", b"0"])


def test_one_line_and_tall_modes(boot):
    pi = boot("rw1063-gpio")
    pi.write("/dev/lcd", b"upper\nlower\033[Ln\033[LF")
    assert_shows(pi, [b"upper"])
    assert (pi.state()["two_lines"], pi.state()["tall_font"]) == (0, 1)
    pi.write("/dev/lcd", b"\033[Lf\033[LN")
    assert_shows(pi, [b"upper", b"lower"])


def test_a_shift_crosses_a_split_row(boot):
    pi = boot("rw1063-gpio,display_width=16,display_height=1,split")
    pi.write("/dev/lcd", b"0123456789abcdef\033[LL\033[LL")
    assert_shows(pi, [b"23456789abcdef"])
