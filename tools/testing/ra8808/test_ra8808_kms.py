# SPDX-License-Identifier: GPL-2.0-only
"""The DRM device, as KMS clients use it."""

import random

import pytest

from graphic import assert_shows, blank, console, noise, rgb565, xrgb
from vm import kernel
from vm.machine import GuestError

FORMATS = {
    "XR24": xrgb,
    "AR24": xrgb,
    "RG16": rgb565,
    "R8": lambda picture: picture.convert("L").tobytes(),
    "R1": lambda picture: picture.tobytes(),
}
FRAME_US = 1e6 / 70


def buffer(picture, fourcc, pitch, offset):
    """The picture's rows, with rubbish before and between them."""
    data = FORMATS[fourcc](picture)
    length = len(data) // picture.height
    rubbish = random.Random(0).randbytes
    return rubbish(offset) + b"".join(data[y * length:(y + 1) * length] + rubbish(pitch - length)
                                      for y in range(picture.height))


def kmstool(pi, fourcc, pictures, steps=(), padding=0, offset=0, origin=(0, 0)):
    width, height = pictures[0].size
    pitch = len(FORMATS[fourcc](pictures[0])) // height + padding
    return pi.run(f"kmstool /dev/dri/card0 {fourcc} {width} {height} {pitch} {offset} "
                  f"{origin[0]} {origin[1]} {' '.join(steps)}",
                  b"".join(buffer(picture, fourcc, pitch, offset) for picture in pictures))


@pytest.mark.parametrize("rotation", [0, 270])
def test_formats_with_pitch_offset_origin_and_damage(boot, rotation):
    pi = boot(f"ra8808-spi,rotate={rotation}")
    width, height = (64, 128) if rotation else (128, 64)
    for seed, fourcc in enumerate(FORMATS):
        first, second = (noise((150, 140), 2 * seed + n) for n in range(2))
        damage = (2, 9, 41, 30)
        kmstool(pi, fourcc, [first, second], ["dirty=%d,%d,%d,%d" % damage], padding=3, offset=13,
                origin=(5, 3))
        first.paste(second.crop(damage), damage)
        visible = first.crop((5, 3, 5 + width, 3 + height))
        assert_shows(pi, visible.rotate(-rotation, expand=True))
        pi.run("killall kmstool")
        pi.settle()


def test_the_console_returns_after_a_client(boot):
    pi = boot("ra8808-spi")
    pi.write("/dev/tty1", b"before")
    kmstool(pi, "XR24", [noise()])
    pi.write("/dev/tty1", b" during")
    assert_shows(pi, noise())
    pi.run("killall kmstool")
    assert_shows(pi, console(["before during"]))


@pytest.mark.parametrize("overlay, frames_sent", [("ra8808-spi", range(40, 41)),
                                                  ("ra8808-i2c", range(5, 9))])
def test_flips_keep_the_panels_pace_and_the_newest_wins(boot, overlay, frames_sent):
    """A frame takes 9 ms on SPI, where none is lost, and 100 ms on I2C, where most are."""
    pi = boot(overlay)
    before = pi.state()["data_writes"]
    pictures = [blank(), *(noise(seed=seed) for seed in range(40))]
    events = [list(map(int, line.split()))
              for line in kmstool(pi, "R1", pictures, ["flip"] * 40).splitlines()]

    assert len(events) == len(pictures) - 1
    for (number, time), (next_number, next_time) in zip(events, events[1:]):
        assert next_number == number + 1
        assert next_time - time == pytest.approx(FRAME_US, rel=0.005)
    assert_shows(pi, pictures[-1])
    # The debug kernel is slower than either bus, and so skips more frames
    fewest = 1 if kernel.DEBUG else frames_sent.start
    assert fewest <= round((pi.state()["data_writes"] - before) / 1020) < frames_sent.stop


def test_no_timer_runs_while_idle(boot):
    pi = boot("ra8808-spi")
    kmstool(pi, "R1", [blank(), noise()], ["flip"])
    pi.settle()
    # A vblank timer would make 700
    assert pi.wake_ups(10) < 70 or kernel.DEBUG
    assert_shows(pi, noise())


def test_an_absurd_frame_rate_is_refused_and_another_is_rounded(boot):
    pi = boot("ra8808-spi")
    # Lines are 1000 clocks long, so each of the 64 rows takes a kHz for each frame a second
    for khz in 1, 64 * 1001, 2**31 - 1:
        with pytest.raises(GuestError, match="setting the clock: Invalid argument"):
            kmstool(pi, "R1", [noise()], [f"clock={khz}"])

    for seed, hz in enumerate([1, 1000]):
        flips = kmstool(pi, "R1", [blank(), blank(), noise(seed=seed)],
                        [f"clock={64 * hz}", "flip", "flip"]).split()
        frames, microseconds = (int(flips[2 + n]) - int(flips[n]) for n in range(2))
        assert microseconds / frames == pytest.approx(FRAME_US, rel=0.005)
        assert_shows(pi, noise(seed=seed))
        pi.run("killall kmstool")
        pi.settle()
