# SPDX-License-Identifier: GPL-2.0-only
"""Kernel source trees, from Debian's packages."""

import re
import shutil
from pathlib import Path

from vm import VmError, debian, host

OLDEST = "6.12"
NEWEST = "newest"

_TARBALL = Path(f"/usr/src/linux-source-{OLDEST}.tar.xz")
_NEWEST_SUITE = "trixie-backports"


def folder(series: str) -> Path:
    return host.CACHE / f"linux-{series}" / "source"


def prepare(series: str) -> bytes:
    """Unpack a tree if it is missing or out of date, and return what tells its version."""
    if series not in (OLDEST, NEWEST):
        raise VmError(f"KERNEL is '{series}', must be {OLDEST} or {NEWEST}")
    tree = folder(series)
    with host.locked(tree.parent):
        return _prepare_newest(tree) if series == NEWEST else _prepare_installed(tree)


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
