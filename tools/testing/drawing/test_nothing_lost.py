# SPDX-License-Identifier: GPL-2.0-only
"""Whatever is drawn reaches the glass, and a program can learn when it has."""

import random

import pytest
from PIL import Image

import colour
import graphic
from displays import display
from graphic import noise, rgb565, xrgb
from guests import Guest
from vm import kernel
from vm.machine import SIM, GuestError

NO_CONSOLE = "fbcon=map:9"
# The codes of the colours that every palette of 16 has
CODES = dict(zip(colour.PURE, [15, 13, 12, 9, 3, 2, 1, 0]))
PIXELS = {32: xrgb, 16: rgb565, 8: lambda picture: bytes(map(CODES.get, picture.getdata()))}


@pytest.fixture(scope="module")
def pi():
    with Guest("ra8808-i2c", cmdline=NO_CONSOLE) as guest:
        yield guest
        guest.assert_clean()


def kind_of(overlay):
    """The module that judges this glass, and the one that makes random pictures for it."""
    return (colour, colour.confetti) if "ra8860" in overlay else (graphic, noise)


def end_client(pi):
    pi.run("killall kmstool")
    pi.settle()


def geometries():
    """Each depth of each driver, with sizes from a seed; the smallest glass; and a cascade."""
    chance = random.Random(12)
    for bpp, turn in (32, 90), (16, 0):
        yield (f"ra8808-spi,display_width={chance.choice([64, 128, 192, 256])},bpp={bpp},"
               f"display_height={chance.choice([48, 64])},rotate={turn}")
    for bpp, rows in (16, 2), (8, 1):
        yield f"ra8860-spi,display_width={chance.randrange(2, 81)},display_height={rows},bpp={bpp}"
    yield "ra8860-i2c,display_width=1,display_height=1"
    yield "ra8860-i2c,display_width=170,speed=400000"


@pytest.mark.mend
@pytest.mark.parametrize("overlay", geometries())
def test_any_write_store_or_pan_shows(boot, overlay):
    pi = boot(overlay, cmdline=f"{NO_CONSOLE} drm_kms_helper.drm_fbdev_overalloc=300")
    (judge, pictures), chance = kind_of(overlay), random.Random(overlay)
    width, height, bpp, pitch = map(int, pi.run("fbtool /dev/fb0 info").split()[:4])
    size, top = bpp // 8, 0
    whole = (pitch // size, 3 * height)
    memory = pictures(whole)
    pi.write("/dev/fb0", PIXELS[bpp](memory))

    for seed in range(1, 10):
        if seed % 3 == 0:
            top = chance.randrange(2 * height + 1)
            pi.run(f"fbtool /dev/fb0 pan {top}")
        # In pixels. It starts on the glass, and often starts or ends with a row.
        row = (top + chance.randrange(height)) * whole[0]
        first = row + chance.choice([0, chance.randrange(width)])
        end = min(chance.choice([first + 1, row + whole[0], first + chance.randrange(1, 3000)]),
                  whole[0] * whole[1])
        pixels = list(memory.getdata())
        pixels[first:end] = list(pictures(whole, seed).getdata())[first:end]
        memory.putdata(pixels)
        pi.run(f"fbtool /dev/fb0 {chance.choice(['write', 'mmap'])} {first * size}",
               PIXELS[bpp](memory)[first * size:end * size])
        visible = memory.crop((0, top, width, top + height))
        judge.assert_shows(pi, visible.rotate(-90, expand=True) if "=90" in overlay else visible)


@pytest.mark.mend
def test_a_store_to_the_only_row(boot):
    pi = boot("ra8860-i2c,display_height=1")
    red = colour.plain((255, 0, 0), (80, 1))
    pi.run("fbtool /dev/fb0 mmap 0", xrgb(red))
    colour.assert_shows(pi, red)


@pytest.mark.mend
def test_a_smaller_size_is_rounded_up(pi):
    pi.run("fbtool /dev/fb0 resize 64 32")
    graphic.assert_draws(pi)
    assert pi.run("fbtool /dev/fb0 info").split()[:2] == ["128", "64"]


@pytest.mark.mend
@pytest.mark.parametrize("overlay", ["ra8808-i2c", "ra8860-i2c"])
def test_fsync_waits_for_the_glass_or_fails(boot, overlay):
    lcd, pi = display(overlay), boot(overlay, cmdline=NO_CONSOLE)
    pi.breaches_expected = True
    width, height = lcd.size
    ways = ["dd of=/dev/fb0 conv=fsync", "cat >/dev/fb0; dd of=/dev/fb0 count=0 conv=fsync",
            "fbtool /dev/fb0 store 0",
            f"kmstool /dev/dri/card0 XR24 {width} {height} {4 * width} 0 0 0 fsync"]
    for seed, way in enumerate(ways):
        pi.fault("absent")
        with pytest.raises(GuestError, match="Input/output error"):
            pi.run(way, lcd.content(seed + 10))
        pi.fault("none")
        pi.run(way, lcd.content(seed))
        lcd.check(pi, seed)

    end_client(pi)
    pi.run(ways[0], lcd.content(4))
    lcd.check(pi, 4)
    lcd.blank(pi)
    pi.run(ways[0], lcd.content(5))
    assert pi.text(f"{lcd.path}/state") == "off" and not pi.state()["on"]

    with pytest.raises(GuestError, match="No such device"):
        pi.run(f"(sleep 1; echo {lcd.device} >{lcd.driver}/unbind) | {ways[0]}")


def test_a_plain_write_does_not_wait_behind_an_fsync(pi):
    pi.write("/tmp/first", xrgb(noise(seed=7)))
    pi.write("/tmp/second", xrgb(noise(seed=1)))
    pi.run("dd if=/tmp/first of=/dev/fb0 bs=32k conv=fsync 2>/dev/null & usleep 40000")
    took = pi.milliseconds("fbtool /dev/fb0 mmap 0 </tmp/second; cat /tmp/second >/dev/fb0")
    assert took < 30 or kernel.DEBUG
    graphic.assert_shows(pi, noise(seed=1))


def with_alpha(picture):
    return picture.convert("RGBA").tobytes("raw", "BGRA")


def nibbles(picture):
    codes = PIXELS[8](picture)
    return bytes(high << 4 | low for high, low in zip(codes[::2], codes[1::2]))


@pytest.mark.parametrize("overlay, formats", [
    ("ra8808-spi", {"XR24": xrgb, "AR24": with_alpha, "RG16": rgb565, "R1": Image.Image.tobytes}),
    ("ra8860-spi", {"XR24": xrgb, "AR24": with_alpha, "C8": PIXELS[8], "C4": nibbles}),
])
def test_a_smaller_framebuffer_anywhere(boot, overlay, formats):
    pi = boot(overlay, cmdline=NO_CONSOLE)
    (judge, pictures), chance = kind_of(overlay), random.Random(overlay)
    width, height = size = display(overlay).size

    def anywhere():
        w, h = chance.randint(1, width), chance.randint(1, height)
        return chance.randrange(1 - w, width), chance.randrange(1 - h, height), w, h

    for fourcc, encode in formats.items():
        # Centred as kmssink does it; off the glass; and back to covering it
        for seed, (x, y, w, h) in enumerate([
                (width // 6, 0, width * 2 // 3, height), (width, 0, 1, 1), (0, 0, width, height),
                anywhere()]):
            frames = [pictures(size, 3 * seed + n) for n in range(3)]
            pi.run(f"kmstool /dev/dri/card0 {fourcc} {width} {height} "
                   f"{len(encode(frames[0])) // height} 0 0 0 "
                   f"plane={','.join(map(str, anywhere()))} plane={x},{y},{w},{h}",
                   b"".join(map(encode, frames)))
            expected = Image.new(frames[2].mode, size)
            expected.paste(frames[2].crop((0, 0, w, h)), (x, y))
            judge.assert_shows(pi, expected)
            end_client(pi)


@pytest.mark.mend
def test_the_palette_is_the_colour_map_and_the_gamma_lut(boot):
    pi = boot("ra8860-spi,display_width=4,display_height=1,bpp=8,palette=04:d0:20:90")

    def codes():
        pi.settle()
        return [byte >> shift & 15 for byte in pi.read(f"{SIM}/lcd/ram")[:2] for shift in (0, 4)]

    assert pi.run("fbtool /dev/fb0 colours").split()[:5] == [
        "ffffff", "ffff00", "ff00ff", "ff0000", "d02090"]
    pi.write("/dev/fb0", bytes([0, 1, 4, 19]))
    assert codes() == [0, 1, 4, 3]
    assert pi.run("fbtool /dev/fb0 colours 000000 0000f0").split()[:2] == ["000000", "0000f0"]
    assert codes() == [15, 13, 4, 3]

    assert pi.run("kmstool /dev/dri/card0 C8 4 1 4 0 0 0 gamma=4,00ff00 gamma=200,ff0000",
                  bytes([0, 1, 4, 200])).split() == ["d02090", "800000"]
    assert codes() == [0, 1, 12, 3]
    pi.run("killall kmstool")
    assert codes() == [15, 13, 4, 3]


@pytest.mark.mend
def test_the_fb_device_returns_while_the_card_stays_open(pi):
    picture = graphic.assert_draws(pi)
    pi.run("kmstool /dev/dri/card0 R1 128 64 16 0 0 0", noise(seed=1).tobytes())
    pi.run("sleep 1000 </dev/dri/card0 >/dev/null 2>&1 &")
    graphic.assert_shows(pi, noise(seed=1))
    pi.run("killall kmstool")
    pi.settle()
    assert not pi.state()["on"]
    pi.run("fbtool /dev/fb0 write 0", xrgb(picture)[:4])
    graphic.assert_shows(pi, picture)
    graphic.assert_draws(pi, seed=2)
    pi.run("killall sleep")


@pytest.mark.mend
def test_a_new_frame_rate_leaves_a_blank_display_blank(boot):
    lcd, pi = display("ra8860-spi"), boot("ra8860-spi")
    lcd.assert_draws(pi, 0)
    lcd.blank(pi)
    lcd.set(pi, "frame_rate", 115)
    pi.settle()
    assert not pi.state()["on"] and pi.text(f"{lcd.path}/frame_rate") == "115"
    lcd.unblank(pi)
    pi.settle()
    lcd.check(pi, 0)
    assert pi.state()["chip0_frame_rate"] == range(65, 136, 10).index(115)
