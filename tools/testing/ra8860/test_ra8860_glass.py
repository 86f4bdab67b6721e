# SPDX-License-Identifier: GPL-2.0-only
"""Every bus, size and palette of the RA8860 shows what was drawn, segment for segment."""

import pytest

from colour import BLACK, BUSES, WHITE, assert_draws, assert_shows, confetti, draw, plain, switch
from displays import mend
from graphic import rgb565, xrgb
from vm import kernel
from vm.machine import SIM

EIGHT_SELECTS = ",".join(f"pin_cs{chip}={17 + chip}" for chip in range(2, 9))


def ram(pi):
    pi.settle()
    return pi.read(f"{SIM}/lcd/ram")


@pytest.mark.parametrize("overlay, board", [
    *((overlay, "pi4") for overlay in BUSES.values()),
    *((BUSES[bus], "pi5") for bus in ("3-wire", "4-wire-a")),
    ("ra8860-spi,spi-gpio", "pi4"), ("ra8860-spi,spi0-1,speed=5000000,pin_rs=4", "pi4"),
    ("ra8860-i2c,addr=0x5c,speed=400000", "pi4"),
])
def test_write_and_mmap(boot, overlay, board):
    pi = boot(overlay, board=board)
    if kernel.MENDS:
        assert pi.run("fbtool /dev/fb0 info").split()[:4] == ["80", "2", "32", "320"]
        assert_shows(pi, plain(WHITE))
        pi.run("fbtool /dev/fb0 mmap 0", xrgb(confetti(seed=1)))
        assert_shows(pi, confetti(seed=1))
    assert_draws(pi)
    assert (pi.state()["unwritten_shown"], pi.state()["data_reads"]) == (0, 0)


@pytest.mark.parametrize("overlay, board", [
    ("ra8860-i2c", "pi4"), ("ra8860-spi,spi-gpio", "pi4"), ("ra8860-spi,spi-gpio,pin_rs=25", "pi4"),
    ("ra8860-spi,pin_sdo=9", "pi4"), (BUSES["4-wire-b"], "pi4"), (BUSES["4-wire-b"], "pi5"),
])
def test_read_back(boot, overlay, board):
    pi = boot(f"{overlay},read", board=board)
    # The dummy read, and the two test bytes
    assert pi.state()["data_reads"] == 1 + 2
    assert_draws(pi)


@pytest.mark.parametrize("overlay, size", [
    ("ra8860-spi", (1, 1)), ("ra8860-spi", (33, 2)), ("ra8860-i2c", (80, 1)),
    ("ra8860-spi,cascade", (160, 2)), ("ra8860-spi,cascade,spi0-1,interface=4-wire-a", (101, 1)),
    (f"ra8860-spi,{EIGHT_SELECTS},read", (640, 2)), ("ra8860-i2c,speed=400000,read", (640, 2)),
    ("ra8860-i2c,addr=0x50,addr2=0x58,addr3=0x40", (230, 2)), ("ra8860-i2c", (400, 1)),
])
def test_sizes_and_cascades(boot, overlay, size):
    if kernel.DEBUG and size[0] >= 400:
        pytest.skip("that kernel cannot start five or more chips in 3 ms")
    pi = boot(f"{overlay},display_width={size[0]},display_height={size[1]}")
    assert_draws(pi, size)
    switch(pi, False)
    pi.sleep(200)
    switch(pi, True)
    assert_draws(pi, size, seed=1)
    assert pi.state()["unwritten_shown"] == 0


def test_a_missed_window_is_tried_again(boot):
    """Holds up each transfer of the start in turn, as when the host is preempted."""
    pi = boot("ra8860-spi,cascade,display_width=82,display_height=1,pin_power=4")
    picture = assert_draws(pi, (82, 1))
    for transfer in range(1, 12):
        switch(pi, False)
        pi.settle()
        pi.write(f"{SIM}/stall", f"{transfer} 3000".encode())
        switch(pi, True)
        assert_shows(pi, picture)
    # A window of figure 9-5 is missed by a stall before any of its later bytes. The first has the
    # slave's 01h, and D2h with its parameter; the second has two more 2Bh with theirs.
    assert pi.state()["missed_windows"] == (1 + 2) + 2 * 2
    assert pi.messages("spi0.0") == []


@pytest.mark.parametrize("params, start, codes", [
    ("", WHITE, "f0 c3 1d"), (",colors=8", WHITE, "70 53 16"),
    (",normally_black", BLACK, "07 24 61"),
    mend(",bpp=16", WHITE, "f0 c3 1d"), (",palette=06ff0000:03ff8000", WHITE, "f0 c6 1d"),
])
def test_named_colours_give_their_codes(boot, params, start, codes):
    pi = boot(f"ra8860-spi,display_width=6,display_height=1{params}")
    if kernel.MENDS:
        assert_shows(pi, plain(start, (6, 1)))
    picture = plain(WHITE, (6, 1))
    picture.putdata([WHITE, BLACK, (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0)])
    pi.write("/dev/fb0", rgb565(picture)) if "bpp" in params else draw(pi, picture)
    assert ram(pi)[:3].hex(" ") == codes


def test_colour_codes_pass_through(boot):
    pi = boot("ra8860-spi,display_width=16,display_height=1,bpp=8")
    if kernel.MENDS:
        pi.write("/dev/fb0", bytes(range(16)))
        assert ram(pi)[:8].hex() == "1032547698badcfe"
    pi.run("kmstool /dev/dri/card0 C4 16 1 8 0 0 0", bytes.fromhex("fedcba9876543210"))
    assert ram(pi)[:8].hex() == "efcdab8967452301"


def test_the_example_of_chapter_10(boot):
    pi = boot("ra8860-spi,led_buffered,led_active_high")
    picture, pink = plain(WHITE), (255, 0, 255)
    for place, rgb in {(1, 0): (0, 255, 255), (8, 0): (255, 255, 0), (0, 1): (255, 0, 0),
                       (11, 1): pink, (14, 1): pink, (16, 1): (0, 0, 128), (26, 1): pink,
                       (29, 1): pink}.items():
        picture.putpixel(place, rgb)
    draw(pi, picture)
    pi.write("/sys/bus/spi/devices/spi0.0/blink", b"96")

    by_address = {at // 40 << 6 | at % 40: byte for at, byte in enumerate(ram(pi)) if byte}
    assert by_address == {0x00: 0x90, 0x04: 0x01, 0x40: 0x03, 0x45: 0x20, 0x47: 0x02, 0x48: 0x0e,
                          0x4d: 0x02, 0x4e: 0x20}
    assert pi.sim_text("lcd/blinking").split()[1].index("1") == 96 - 80
    registers = dict(duty=1, frame_rate=1, vop=8, power=0x1f, columns=0x27, colours=16, led_mode=1,
                     red_start=6, blue_width=250, blink_interval=4)
    assert {name: pi.state()[f"chip0_{name}"] for name in registers} == registers


def test_only_changed_bytes_are_sent(boot):
    pi = boot("ra8860-i2c")
    picture = assert_draws(pi)
    assert pi.cost(lambda: draw(pi, picture))["wire_bytes"] == 0

    for place in (0, 0), (1, 0), (2, 0), (79, 1):
        picture.putpixel(place, BLACK if picture.getpixel(place) != BLACK else WHITE)
    cost = pi.cost(lambda: draw(pi, picture))
    assert (cost["data_writes"], cost["commands"]) == (3, 4)
    assert_shows(pi, picture)
