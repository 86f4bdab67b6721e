# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's Raspberry Pis, with Debian 13's kernels."""

from dataclasses import dataclass

SUITE = "trixie"


@dataclass(frozen=True)
class Board:
    name: str  # of QEMU's machine
    architecture: str  # as Debian names it
    bits: int
    flavour: str
    triplet: str
    tree: str
    cmdline: str = ""
    charlcd: bool = False  # gets that module, which Raspberry Pi OS has and Debian does not


BOARDS = [
    Board("raspi3b", "arm64", 64, "arm64", "aarch64-linux-gnu", "bcm2837-rpi-3-b.dtb"),
    # QEMU lacks the registers of the power domains, and a 32-bit kernel dies of reading them
    Board("raspi0", "armel", 32, "rpi", "arm-linux-gnueabi", "bcm2835-rpi-zero.dtb",
          "initcall_blacklist=bcm2835_pm_driver_init", charlcd=True),
]
