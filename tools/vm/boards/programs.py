# SPDX-License-Identifier: GPL-2.0-only
"""Debian 13's QEMU and compilers, made to run from a folder on an older host."""

import shlex
from collections.abc import Iterable
from pathlib import Path

from vm import debian, host
from vm.boards import BOARDS, SUITE

HOME = host.CACHE / "debian-boards-programs"
ROOT = HOME / "root"
BIN = ROOT / "usr/bin"

_PACKAGES = ["qemu-system-arm",
             *(f"gcc-14-{board.triplet}" for board in BOARDS),
             *(f"libc6-dev-{board.architecture}-cross" for board in BOARDS)]


def architecture() -> str:
    return host.run("dpkg", "--print-architecture").strip()


def prepare() -> None:
    debian.guest_root("boards-programs", _PACKAGES, True, SUITE, architecture())
    with host.locked(HOME):
        adopt([*BIN.glob("*-linux-gnu*"), *ROOT.glob("usr/libexec/gcc*/*/*/*")])


def _loader() -> list[str]:
    """Runs a program with Debian 13's libraries."""
    loader = next(ROOT.glob("usr/lib/*-linux-gnu/ld-linux*"))
    return [str(loader), "--library-path", str(loader.parent)]


def qemu(preload: Path) -> list[str]:
    return [*_loader(), "--preload", str(preload), str(BIN / "qemu-system-aarch64")]


def adopt(files: Iterable[Path]) -> None:
    """Put a launcher in the place of each program among these files, for those who call it."""
    # gcc finds its parts from the name by which it is called
    prefix = f'{shlex.join(_loader())} --argv0 "$0"'
    for file in files:
        if _is_program(file):
            original = file.with_name(f"{file.name}.elf")
            file.rename(original)
            write_launcher(file, f"{prefix} {shlex.quote(str(original))}")


def write_launcher(file: Path, command: str) -> None:
    file.write_text(f'#!/bin/sh\nexec {command} "$@"\n')
    file.chmod(0o755)


def _is_program(file: Path) -> bool:
    if file.is_symlink() or not file.is_file() or file.suffix in (".elf", ".so"):
        return False
    with open(file, "rb") as content:
        return content.read(4) == b"\x7fELF"
