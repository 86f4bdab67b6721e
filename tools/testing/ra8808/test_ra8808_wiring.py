# SPDX-License-Identifier: GPL-2.0-only
"""Every bus, size and wiring shows what was drawn, dot for dot."""

import pytest
from PIL import ImageChops, ImageOps

from graphic import (BUSES, READABLE_BUSES, assert_draws, assert_shows, blank, console, noise,
                     rgb565, xrgb)
from vm import kernel


@pytest.mark.parametrize("height", [64, 48])
@pytest.mark.parametrize("width", [64, 128, 192, 256])
@pytest.mark.parametrize("bus", BUSES)
def test_console_write_and_mmap(boot, bus, width, height):
    size = width, height
    pi = boot(f"{BUSES[bus]},display_width={width},display_height={height}")
    assert pi.state()["on"] == width // 64
    assert_shows(pi, blank(size))

    # Full lines, and enough of them to scroll
    lines = ["".join(chr(33 + (7 * row + column) % 94) for column in range(width // 6))
             for row in range(11)]
    pi.write("/dev/tty1", "\n".join(lines).encode())
    assert_shows(pi, console(lines[-height // 8:], size))

    assert_draws(pi, size, seed=1)

    pi.run("fbtool /dev/fb0 mmap 0", xrgb(noise(size, 2)))
    assert_shows(pi, noise(size, 2))

    state = pi.state()
    assert state["status_reads"] == state["data_reads"] == 0


@pytest.mark.parametrize("width, levels", [
    (128, "10-01"), (128, "01-10"), (128, "0-1"), (192, "011-101-110"), (192, "100-010-001"),
    (192, "00-01-10"), (256, "00-10-11-01"),
])
def test_select_schemes(boot, width, levels):
    pins = "12,13,16"[:3 * levels.index("-") - 1]
    pi = boot(f"ks0108-gpio,display_width={width},select={levels}", cs=pins,
              select=levels.replace("-", ","))
    assert_draws(pi, (width, 64))
    unused = {"12", "13", "16", "19"} - set(pins.split(","))
    assert all(f"\n{pin} in" in pi.text("/sys/kernel/debug/lcd-sim/pins") for pin in unused)


def test_a_wrong_select_scheme_gives_a_wrong_picture(boot):
    pi = boot("ks0108-gpio", select="01,10")
    pi.write("/dev/fb0", xrgb(noise()))
    assert_shows(pi, ImageChops.offset(noise(), 64, 0))


@pytest.mark.parametrize("bus, width", [("spi", 128), ("i2c", 256), ("ks0108", 192)])
def test_swapped_halves(boot, bus, width):
    assert_draws(boot(f"{BUSES[bus]},display_width={width},swap", swap=1), (width, 64))


@pytest.mark.parametrize("overlay, wires, width", [
    ("ra8808-spi,spi0-1", dict(cs=7), 128),
    ("ra8808-spi,spi0-1", dict(cs="7,8"), 256),
    ("ra8808-spi,pin_sck=21,pin_sda=20,pin_cs1=26", dict(sck=21, sda=20, cs=26), 128),
    ("ra8808-spi,pin_cs1=5,pin_cs2=6", dict(sck=11, sda=10, cs="5,6"), 192),
    ("ra8808-i2c,addr=0x5c,addr2=0x48,speed=400000", dict(addr="0x5c,0x48"), 256),
    ("ra8808-i2c,addr=0x08", dict(addr="0x08"), 128),
    ("ra8808-i2c,pin_sda=23,pin_scl=24", dict(sda=23, scl=24), 128),
    ("ra8808-gpio,pin_wr=4,pin_rd=18", dict(bus=8080, rw=4, e=18), 128),
    ("ks0108-gpio,pin_rw=17", dict(rw=17), 128),
    ("ks0108-gpio,pin_d0=11,pin_d1=10,pin_d2=9,pin_d3=8,pin_d4=7,pin_d5=6,pin_d6=5,pin_d7=4,"
     "pin_rs=27,pin_en=26,pin_cs1=25,pin_cs2=24,pin_cs3=23,pin_cs4=22",
     dict(data="11,10,9,8,7,6,5,4", rs=27, e=26, cs="25,24,23,22"), 256),
])
def test_other_pins_and_addresses(boot, overlay, wires, width):
    assert_draws(boot(f"{overlay},display_width={width}", **wires), (width, 64))


@pytest.mark.parametrize("params, spidevs", [
    ("", ["spidev0.1"]), (",spi0-1", ["spidev0.0"]), (",display_width=256", []),
    (",display_width=256,pin_sck=21,pin_sda=20,pin_cs1=5,pin_cs2=6", ["spidev0.0", "spidev0.1"]),
])
def test_only_the_replaced_spidev_goes(boot, params, spidevs):
    pi = boot(f"ra8808-spi{params},spi=on")
    assert [name for name in pi.run("ls /dev").split() if "spidev" in name] == spidevs
    assert pi.state()["on"]


@pytest.mark.parametrize("bus", READABLE_BUSES)
def test_read_back(boot, bus):
    pi = boot(f"{READABLE_BUSES[bus]},display_width=256")
    # From each of the four halves: the dummy read, and the two test bytes
    assert pi.state()["data_reads"] == 4 * (1 + 2)
    polls = pi.state()["status_reads"]
    pi.write("/dev/fb0", xrgb(noise((256, 64))))
    # The debug kernel takes 4 s for this frame, with a poll before each byte
    if kernel.DEBUG and bus == "spi-gpio":
        pi.sleep(4000)
    assert_shows(pi, noise((256, 64)))
    assert pi.state()["status_reads"] > polls


@pytest.mark.parametrize("rotation, size", [(90, (128, 64)), (180, (192, 48)), (270, (256, 48))])
def test_rotation_turns_the_framebuffer(boot, rotation, size):
    pi = boot(f"ra8808-spi,rotate={rotation},display_width={size[0]},display_height={size[1]},"
              "width_mm=66,height_mm=33")
    (width, height), mm = (size, "66 33") if rotation == 180 else (size[::-1], "33 66")
    assert pi.run("fbtool /dev/fb0 info") == f"{width} {height} 32 {4 * width} {mm}\n"

    pi.write("/dev/tty1", b"Turned\nover")
    assert_shows(pi, console(["Turned", "over"], (width, height)).rotate(-rotation, expand=True))
    pi.run("dd of=/dev/fb0", xrgb(noise((width, height))))
    assert_shows(pi, noise((width, height)).rotate(-rotation, expand=True))


@pytest.mark.parametrize("params, change", [
    ("mirror_x", ImageOps.mirror), ("mirror_y", ImageOps.flip), ("invert", ImageChops.invert),
])
def test_mirror_and_invert(boot, params, change):
    pi = boot(f"ra8808-spi,{params}")
    pi.write("/dev/fb0", xrgb(noise()))
    assert_shows(pi, change(noise()))


def test_mirrors_undo_the_straps_at_any_rotation(boot):
    pi = boot("ra8808-i2c,rotate=90,mirror_x", adc=0)
    pi.write("/dev/fb0", xrgb(noise((64, 128))))
    assert_shows(pi, noise((64, 128)).rotate(-90, expand=True))


@pytest.mark.mend
def test_16_bit_fb_device(boot):
    pi = boot("ra8808-spi,bpp=16")
    assert pi.run("fbtool /dev/fb0 info").split()[:4] == ["128", "64", "16", "256"]
    pi.run("dd of=/dev/fb0 bs=256", rgb565(noise()))
    assert_shows(pi, noise())


def test_two_displays_at_once(boot):
    pi = boot("ra8808-spi,pin_bl=4 ks0108-gpio,pin_bl=18")
    for name, driver in ("lcd", "ra8808-spi"), ("lcd1", "ra8808-gpio"):
        fb = pi.run(f"ls /sys/bus/*/drivers/{driver}/*/graphics").strip()
        assert_draws(pi, seed=len(name), fb=f"/dev/{fb}", name=name)
        assert pi.state(name)["backlight"] == 1
