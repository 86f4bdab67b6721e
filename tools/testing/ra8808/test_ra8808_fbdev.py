# SPDX-License-Identifier: GPL-2.0-only
"""The fb device and the console, as programs use them."""

import random

import pytest
from PIL import Image, ImageOps

from graphic import DEVICE, assert_draws, assert_shows, blank, console, noise, xrgb
from guests import HDMI
from vm.machine import GuestError


@pytest.mark.parametrize("how, fb", [(dict(cmdline="fbcon=map:9"), "fb0"),
                                     (dict(nodes=HDMI), "fb1")], ids=["map:9", "hdmi"])
def test_shows_without_fbcon(boot, how, fb):
    pi = boot("ra8808-i2c", **how)
    pi.write("/dev/tty1", b"elsewhere")
    assert_shows(pi, blank())
    assert_draws(pi, fb=f"/dev/{fb}")
    pi.run(f"fbtool /dev/{fb} mmap 0", xrgb(noise(seed=1)))
    assert_shows(pi, noise(seed=1))


@pytest.mark.mend
def test_writes_of_any_size_and_offset(boot):
    pi = boot("ra8808-spi")
    pi.run("dd of=/dev/fb0", xrgb(noise()))
    assert_shows(pi, noise())

    content = bytearray(xrgb(noise()))
    chance = random.Random(1)
    writes = [(0, 512), (512 * 63, 512), (1020, 4), (600, 424), (1026, 1), (510, 4), (32764, 4),
              (2048, 513), (4095, 513)]
    writes += [(chance.randrange(30000), chance.randrange(1, 2 ** n)) for n in range(2, 12)]
    for offset, length in writes:
        # Lights the dark pixels that it touches, and darkens bright ones that it covers
        data = bytes(255 - byte for byte in content[offset:offset + length])
        content[offset:offset + length] = data
        pi.run(f"fbtool /dev/fb0 write {offset}", data)
        picture = blank()
        picture.putdata([any(content[at:at + 3]) for at in range(0, len(content), 4)])
        assert_shows(pi, picture)


@pytest.mark.parametrize("bpp", [32, 16])
def test_all_15_console_colours_show(boot, bpp):
    pi = boot(f"ra8808-spi,bpp={bpp}")
    colours = [f"0;{30 + n}" for n in range(1, 8)] + [f"1;{30 + n}" for n in range(8)] + ["0;30"]
    pi.write("/dev/tty1", "".join(f"\033[{colour}m#" for colour in colours).encode())
    assert_shows(pi, console(["#" * 15]))


def colour_bars():
    """Blue, dark grey, mid grey and yellow, 32 columns each."""
    picture = Image.new("RGB", (128, 64))
    for index, colour in enumerate([(0, 0, 255), (64, 64, 64), (128, 128, 128), (255, 255, 0)]):
        picture.paste(colour, (32 * index, 0, 32 * index + 32, 64))
    return picture


def percent_driven(pi):
    pi.settle()
    glass = pi.glass()
    return [round(sum(glass.dot(left + x, y) for x in range(32) for y in range(64)) / 20.48)
            for left in range(0, 128, 32)]


def test_sysfs_redraws_at_once(boot):
    pi = boot("ra8808-spi")
    pi.write("/dev/fb0", xrgb(colour_bars()))
    assert (pi.text(f"{DEVICE}/mono"), pi.text(f"{DEVICE}/threshold")) == ("peak", "64")
    assert pi.text(f"{DEVICE}/mono_chosen") == "0"
    assert percent_driven(pi) == [100, 100, 100, 100]

    for name, value, expected in [
        ("threshold", "129", [100, 0, 0, 100]),
        ("mono", "luma", [0, 0, 0, 100]),
        ("threshold", "0", [0, 0, 100, 100]),
        ("mono", "ordered", [11, 25, 50, 89]),
        ("mono", "floyd-steinberg", pytest.approx([11, 25, 50, 89], abs=2)),
        ("threshold", "64", pytest.approx([22, 50, 67, 92], abs=2)),
    ]:
        pi.write(f"{DEVICE}/{name}", f"{value}\n".encode())
        assert pi.text(f"{DEVICE}/{name}") == {"0": "128"}.get(value, value)
        assert percent_driven(pi) == expected

    before = pi.glass()
    for name, value in [("mono", "dither"), ("mono", "\n"), ("threshold", "256"),
                        ("threshold", "-1"), ("threshold", "half")]:
        with pytest.raises(GuestError):
            pi.write(f"{DEVICE}/{name}", value.encode())
    assert pi.run(f"cat {DEVICE}/mono {DEVICE}/threshold") == "floyd-steinberg\n64\n"
    assert pi.glass() == before
    assert set(pi.messages("spi0.0")) == {
        "mono must be peak, luma, ordered, floyd-steinberg, auto or default",
        "threshold must be 0 to 255"}


def test_invert_and_the_choice_of_mode_change_while_running(boot):
    pi = boot("ra8808-spi,invert,mono=peak")
    pi.write("/dev/fb0", xrgb(noise()))
    assert pi.text(f"{DEVICE}/invert") == "1"
    assert_shows(pi, ImageOps.invert(noise()))
    pi.write(f"{DEVICE}/invert", b"0\n")
    for wrong in b"2", b"-1", b"maybe":
        with pytest.raises(GuestError, match="Invalid argument"):
            pi.write(f"{DEVICE}/invert", wrong)
    assert pi.text(f"{DEVICE}/invert") == "0"
    assert_shows(pi, noise())

    assert pi.text(f"{DEVICE}/mono_chosen") == "1"
    for word, state in ("default", "peak 0"), ("auto", "auto 1"), ("Default", "peak 0"):
        pi.write(f"{DEVICE}/mono", word.encode())
        assert pi.run(f"cat {DEVICE}/mono {DEVICE}/mono_chosen").split() == state.split()


def test_a_setting_made_while_blank_holds(boot):
    pi = boot("ra8808-spi,mono=luma,threshold=20", cmdline="fbcon=map:9")
    pi.write("/dev/fb0", xrgb(colour_bars()))
    assert percent_driven(pi) == [100, 100, 100, 100]
    pi.run(f"cd /sys/class/graphics/fb0; echo 4 >blank; echo 65 >{DEVICE}/threshold; echo 0 >blank")
    assert percent_driven(pi) == [0, 0, 100, 100]


@pytest.mark.parametrize("rotation", [0, 90])
def test_no_font_overruns_the_framebuffer(boot, rotation):
    """A console that brings a font larger than the display keeps its old size."""
    pi = boot(f"ra8808-spi,display_width=64,display_height=48,rotate={rotation}", nodes=HDMI)
    for width, height in (32, 32), (32, 64), (64, 32), (64, 128):
        for turn in range(4):
            pi.run(f"""set -e; fbtool /dev/fb0 console 1 0; fbtool /dev/tty1 font {width} {height}
                fbtool /dev/fb0 console 1 1; echo {turn} >/sys/class/graphics/fbcon/rotate
                printf '\\033[?25h\\033[2J%080d\\n\\033[L\\033[H\\033[M\\033[99;99Hx' 0 >/dev/tty1
                echo 0 >/sys/class/graphics/fbcon/rotate""")
    pi.run("fbtool /dev/fb0 console 1 0")
    picture = noise((48, 64) if rotation else (64, 48))
    pi.write("/dev/fb1", xrgb(picture))
    assert_shows(pi, picture.rotate(-rotation, expand=True))
