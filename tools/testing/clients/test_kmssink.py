# SPDX-License-Identifier: GPL-2.0-only
"""GStreamer's kmssink, which shows a video on a plane without scaling it."""

import pytest

import userland
from graphic import blank, noise, xrgb
from vm import debian, host

LIBRARIES = "usr/lib/aarch64-linux-gnu"
PLUGINS = f"{LIBRARIES}/gstreamer-1.0"


@pytest.fixture(scope="module")
def root():
    """With only that plugin of its package, as the others need hundreds of libraries."""
    folder = userland.root("gstreamer", ["gstreamer1.0-tools", "libdrm2",
                                         "libgstreamer-plugins-base1.0-0"])
    plugins = debian.guest_root("gstreamer-plugins",
                                ["gstreamer1.0-plugins-bad", "gstreamer1.0-plugins-base"])
    with host.locked(folder.parent):
        for name in "kms", "rawparse":
            host.run("cp", "-u", plugins / PLUGINS / f"libgst{name}.so", folder / PLUGINS)
    return folder


def test_a_smaller_video_plays_in_the_middle(boot, root):
    pi = userland.start(boot, root, "ra8808-spi", cmdline="fbcon=map:9")
    frames = [noise((85, 64), seed) for seed in range(4)]
    pi.run("mkfifo /tmp/video; sleep 1000000 >/tmp/video 2>/dev/null &")
    userland.in_background(pi, "GST_REGISTRY=/tmp/registry gst-launch-1.0 fdsrc ! rawvideoparse "
                           "width=85 height=64 format=bgrx ! kmssink driver-name=ra8808 sync=false "
                           "</tmp/video")
    for frame in frames:
        expected = blank()
        expected.paste(frame, ((128 - 85) // 2, 0))
        pi.run("cat >/tmp/video", xrgb(frame))
        userland.wait_until(pi, lambda: pi.glass().dots == bytes(map(bool, expected.getdata())))
