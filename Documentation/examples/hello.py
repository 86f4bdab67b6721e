#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Draws with Pillow on a framebuffer of 32 bits: hello.py /dev/fb-ra8808"""

import sys
from pathlib import Path

from PIL import Image, ImageDraw

device = Path(sys.argv[1]).resolve()
info = Path("/sys/class/graphics", device.name)
width, height = map(int, (info / "virtual_size").read_text().split(","))
stride = int((info / "stride").read_text())

picture = Image.new("RGB", (width, height))
draw = ImageDraw.Draw(picture)
draw.rectangle((0, 0, width - 1, height - 1), outline="white")
draw.text((8, 8), "Hello", fill="white")

device.write_bytes(picture.tobytes("raw", "BGRX", stride))
