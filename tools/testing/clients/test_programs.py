# SPDX-License-Identifier: GPL-2.0-only
"""Debian's programs for framebuffers and consoles, each judged by the glass."""

import io
import re

import pytest

import colour
import userland
from graphic import assert_draws, assert_shows, console, noise


@pytest.fixture(scope="module")
def root():
    return userland.root("programs", ["fbi", "fbset", "ffmpeg", "fonts-dejavu-core",
                                      "libdrm-tests", "login", "util-linux"])


def png(picture):
    file = io.BytesIO()
    picture.convert("RGB").save(file, "PNG")
    return file.getvalue()


def modetest(pi, driver, size, options):
    connector = re.search(r"(?m)^(\d+)\t\d+\tconnected",
                          userland.run(pi, f"modetest -M {driver} -c"))
    pi.run("touch /tmp/showing")
    userland.in_background(pi, "while [ -e /tmp/showing ]; do sleep 1; done | "
                           f"modetest -M {driver} -s {connector[1]}:{size}{options}")
    userland.wait_until(pi, lambda: "by = modetest" in pi.text("/sys/kernel/debug/dri/0/state"))
    pi.settle()


def end_modetest(pi):
    pi.run("rm /tmp/showing; while pidof modetest; do sleep 1; done")


@pytest.mark.parametrize("pixels", ["XR24", "RG16"])
def test_modetest_shows_its_bars_in_monochrome(boot, root, pixels):
    pi = userland.start(boot, root, "ra8808-spi,mono=luma,threshold=100")
    modetest(pi, "ra8808", "128x64", f"@{pixels} -F smpte")
    # Grey, yellow, cyan and green are bright, and magenta, red and blue are not
    assert [pi.glass().dot(9 + 18 * bar, 10) for bar in range(7)] == [1, 1, 1, 1, 0, 0, 0]
    end_modetest(pi)
    assert_shows(pi, console([]))


@pytest.mark.parametrize("pixels", ["XR24", "RG16", "C8"])
def test_modetest_shows_its_bars_in_colour(boot, root, pixels):
    pi = userland.start(boot, root, "ra8860-spi,colors=8")
    modetest(pi, "ra8860", "80x2", f"@{pixels} -F smpte")
    assert [colour.shown(pi).getpixel((5 + 11 * bar, 0)) for bar in range(7)] == [
        colour.WHITE, (255, 255, 0), (0, 255, 255), (0, 255, 0), (255, 0, 255), (255, 0, 0),
        (0, 0, 255)]


def test_modetest_flips_at_the_panels_rate(boot, root):
    pi = userland.start(boot, root, "ra8808-spi")
    modetest(pi, "ra8808", "128x64", " -v")
    seen = set()
    for _ in range(20):
        pi.sleep(9)
        seen.add(pi.glass().dots)
    pi.sleep(3000)
    end_modetest(pi)
    rates = re.findall(r"freq: ([\d.]+)Hz", pi.text("/tmp/output"))
    assert rates and all(abs(float(rate) - 70) < 1.5 for rate in rates) and len(seen) > 1


def test_fbset(boot, root):
    pi = userland.start(boot, root, "ra8808-spi,rotate=90")
    assert "geometry 64 128 64 128 32" in userland.run(pi, "fbset")
    userland.run(pi, "fbset -g 64 128 64 128 32; ! fbset -g 640 480 640 480 32")
    pi.run("dd of=/dev/fb0", b"\xff" * 4 * 64)
    pi.settle()
    glass = pi.glass()
    assert [index % 128 for index, dot in enumerate(glass.dots) if dot] == [127] * 64


def test_fbi(boot, root):
    pi = userland.start(boot, root, "ra8808-spi")
    pi.write("/tmp/picture.png", png(noise()))
    userland.in_background(pi, "fbi -d /dev/fb0 -T 1 -noverbose /tmp/picture.png")
    userland.wait_until(pi, lambda: sum(pi.glass().dots) > 3000)
    assert_shows(pi, noise())


def test_ffmpeg_plays_a_clip(boot, root):
    pi = userland.start(boot, root, "ra8808-spi")
    frames = [noise(seed=seed) for seed in range(20)]
    for number, frame in enumerate(frames):
        pi.write(f"/tmp/{number}.png", png(frame))
    wanted = [bytes(map(bool, frame.getdata())) for frame in frames]
    userland.in_background(pi, "ffmpeg -nostdin -re -framerate 5 -i /tmp/%d.png -pix_fmt bgra "
                           "-f fbdev /dev/fb0")
    userland.wait_until(pi, lambda: any(pi.glass().dots))

    shown = []
    for _ in range(300):
        pi.sleep(40)
        if (dots := pi.glass().dots) in wanted:
            shown.append(wanted.index(dots))
    assert shown == sorted(shown) and len(set(shown)) >= 18, pi.text("/tmp/output")
    assert_shows(pi, frames[-1])


def test_a_getty_login(boot, root):
    pi = userland.start(boot, root, "ra8808-spi")
    pi.run("""cd /host/etc; hostname pi; echo 'root::0:0::/tmp:/bin/dash' >passwd
        touch /tmp/.hushlogin
        for kind in auth account session; do echo $kind required pam_permit.so; done >pam.d/login
        echo "PS1='# '" >profile; rm pam.d/other""")
    userland.in_background(pi, "setsid agetty --noissue --nonewline tty1 linux")
    userland.wait_until(pi, lambda: b"login:" in pi.read("/dev/vcs1"))
    assert_shows(pi, console(["pi login:"]))

    for prompts, line in enumerate(["root", "echo $((6 * 7))"], 1):
        pi.run(f"typist /dev/tty1 '{line}'")
        userland.wait_until(pi, lambda: pi.read("/dev/vcs1").count(b"#") == prompts)
    assert_shows(pi, console(["pi login: root", "# echo $((6 * 7))", "42", "#"]))
    assert_draws(pi)
