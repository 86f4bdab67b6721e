# SPDX-License-Identifier: GPL-2.0-only
"""Kernel source trees, from Debian's packages or in a folder of the user's."""

import os
import re
import shutil
from pathlib import Path

from vm import VmError, debian, host

OLDEST = "6.12"
NEWEST = "newest"

_TARBALL = Path(f"/usr/src/linux-source-{OLDEST}.tar.xz")
_NEWEST_SUITE = "trixie-backports"


def home(series: str) -> Path:
    """Where all that is built for a kernel goes. Any other series is the path of a tree."""
    name = series if series in (OLDEST, NEWEST) else host.digest(bytes(folder(series)))
    return host.CACHE / f"linux-{name}"


def folder(series: str) -> Path:
    if series in (OLDEST, NEWEST):
        return home(series) / "source"
    return (host.CHECKOUT / os.path.expanduser(series)).resolve()


def prepare(series: str) -> bytes:
    """Unpack a tree if it is missing or out of date, and return what tells its version."""
    tree = folder(series)
    if series not in (OLDEST, NEWEST):
        return _check_folder(series, tree)
    with host.locked(tree.parent):
        return _prepare_newest(tree) if series == NEWEST else _prepare_installed(tree)


def _check_folder(series: str, tree: Path) -> bytes:
    """The tree is only read. Any change to one of its files makes a new version."""
    if not (tree / "init/main.c").is_file():
        raise VmError(f"KERNEL is '{series}', must be {OLDEST}, {NEWEST} or the folder of a "
                      "whole kernel source tree")
    if re.search(r"[\s:]", str(tree)):
        raise VmError(f"the kernel cannot be built from {tree}, which has a space or a colon")
    if (tree / ".config").exists() or (tree / "include/config").exists():
        raise VmError(f"a kernel has been configured inside {tree}, so no other can be built from "
                      "it: use a fresh copy, or run `make mrproper` there")

    makefile = (tree / "Makefile").read_text()
    numbers = re.findall(r"(?m)^(?:VERSION|PATCHLEVEL) = (\d+)", makefile)
    if list(map(int, numbers)) < list(map(int, OLDEST.split("."))):
        raise VmError(f"{tree} is Linux {'.'.join(numbers)}, must be {OLDEST} or later")

    files = host.run("find", tree, "-name", ".git", "-prune", "-o", "-type", "f",
                     "-printf", r"%P %s %T@\n")
    return host.digest(*sorted(files.encode().splitlines())).encode()


def _prepare_installed(tree: Path) -> bytes:
    if not _TARBALL.exists():
        raise VmError(f"{_TARBALL} is missing; `make packages` installs it")
    version = f"{_TARBALL.stat().st_size} {int(_TARBALL.stat().st_mtime)}".encode()
    stamp = host.Stamp(tree.with_suffix(".stamp"), version)
    if stamp.is_stale():
        _unpack(_TARBALL, tree)
        stamp.finish()
    return version


def _prepare_newest(tree: Path) -> bytes:
    with debian.apt(tree.with_name("apt"), _NEWEST_SUITE) as archive:
        found = re.search(r"linux-source-[\d.]+", archive.depends("linux-source"))
        if not found:
            raise VmError(f"{_NEWEST_SUITE} has no linux-source package")
        stamp = host.Stamp(tree.with_suffix(".stamp"), found[0].encode())
        if stamp.is_stale():
            print(f"Fetching {found[0]} from {_NEWEST_SUITE}", flush=True)
            package = tree.with_name("package")
            archive.unpack([found[0]], package)
            _unpack(package / f"usr/src/{found[0]}.tar.xz", tree)
            shutil.rmtree(package)
            stamp.finish()
    return found[0].encode()


def _unpack(tarball: Path, tree: Path) -> None:
    print(f"Unpacking {tarball.name}", flush=True)
    # The builds go too, as the new files can be older than their objects
    for old in tree, *tree.parent.glob("*/build"):
        shutil.rmtree(old, ignore_errors=True)
    tree.mkdir()
    host.run("tar", "-xf", tarball, "-C", tree, "--strip-components=1")
