#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Draws with luma.core (python3-luma.core): luma_hello.py /dev/fb-ra8808"""

import os
import sys

from luma.core.device import linux_framebuffer  # type: ignore[import]
from luma.core.framebuffer import full_frame  # type: ignore[import]
from luma.core.render import canvas  # type: ignore[import]

# luma.core takes only /dev/fbN, and its default of 16 segments does not fit every size
device = linux_framebuffer(os.path.realpath(sys.argv[1]), framebuffer=full_frame(), bgr=True)
# Otherwise the display is cleared at exit
device.persist = True

with canvas(device) as draw:
    draw.rectangle(device.bounding_box, outline="red")
    draw.text((8, 8), "Hello", fill="white")
