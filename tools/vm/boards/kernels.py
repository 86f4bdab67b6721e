# SPDX-License-Identifier: GPL-2.0-only
"""A board's kernel, modules and headers, as Debian 13 ships them."""

import re
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

from vm import VmError, debian, host
from vm.boards import SUITE, Board, programs


@dataclass(frozen=True)
class Kernel:
    root: Path
    release: str

    @property
    def image(self) -> Path:
        return self.root / f"boot/vmlinuz-{self.release}"

    @property
    def headers(self) -> Path:
        return self.root / f"usr/src/linux-headers-{self.release}"

    @property
    def modules(self) -> Path:
        return self.root / "usr/lib/modules" / self.release

    def tree(self, name: str) -> Path:
        return next((self.root / f"usr/lib/linux-image-{self.release}").rglob(name))


def _root(board: Board) -> Path:
    return host.CACHE / f"debian-boards-{board.name}" / "root"


def of(board: Board) -> Kernel:
    image, = _root(board).glob("boot/vmlinuz-*")
    return Kernel(_root(board), image.name.removeprefix("vmlinuz-"))


def prepare(board: Board) -> Kernel:
    root = _root(board)
    with host.locked(root.parent):
        fetched = host.Stamp(root.with_name("stamp"), SUITE.encode(), bytes(root))
        if fetched.is_stale():
            version = _fetch_newest(board, root)
            _add_kbuild(root, version)
            if board.bits == 32:
                _add_32_bit_modpost(board, root, version)
            makefile = of(board).headers / "Makefile"
            makefile.write_text(makefile.read_text().replace("/usr/src/", f"{root}/usr/src/"))
            fetched.finish()
    return of(board)


def _fetch_newest(board: Board, root: Path) -> str:
    """A mirror can list a kernel that it does not hold, so older ones are tried in turn."""
    with debian.apt(root.with_name("apt"), SUITE, board.architecture) as archive:
        versions = re.findall(rf"(?m)^linux-headers-(\d[\d.]+\+deb\d+[^-\s]*)-{board.flavour}$",
                              archive.names("linux-headers-"))
        versions.sort(key=lambda version: [int(part) for part in re.findall(r"\d+", version)])
        failure = "none is listed"
        for version in reversed(versions):
            release = f"{version}-{board.flavour}"
            print(f"Fetching Linux {release}", flush=True)
            shutil.rmtree(root, ignore_errors=True)
            try:
                archive.unpack([f"linux-image-{release}", f"linux-headers-{release}",
                                f"linux-headers-{version}-common", "busybox-static"], root)
                return str(version)
            except VmError as error:
                failure = str(error)
                print(f"Linux {release} could not be fetched", flush=True)
    raise VmError(f"{SUITE} has no {board.flavour} kernel for {board.architecture}: {failure}")


def _add_kbuild(root: Path, version: str) -> None:
    """The headers' scripts, with programs that run on the host."""
    with debian.apt(root.with_name("apt"), SUITE, programs.architecture()) as archive:
        archive.unpack([f"linux-kbuild-{version}"], root)
    programs.adopt(list((root / f"usr/lib/linux-kbuild-{version}/scripts").rglob("*")))


def _add_32_bit_modpost(board: Board, root: Path, version: str) -> None:
    """The host's modpost has the wrong size for struct of_device_id, so emulate the board's."""
    native = root / "native"
    with debian.apt(root.with_name("apt"), SUITE, board.architecture) as archive:
        archive.unpack([f"linux-kbuild-{version}"], native)
    # Its libraries are among those of qemu-system-arm, which the host has
    emulator = debian.guest_root("boards-qemu-user", ["qemu-user"],
                                 architecture=programs.architecture()) / "usr/bin/qemu-arm"
    libraries = programs.ROOT / "usr" / board.triplet / "lib"
    modpost = f"usr/lib/linux-kbuild-{version}/scripts/mod/modpost.real-lsb-32"
    programs.write_launcher(root / modpost, shlex.join(map(str, [
        emulator, libraries / "ld-linux.so.3", "--library-path", libraries, native / modpost])))
