# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's processes. Each can serve one virtual Pi after another; memory.py says why."""

import atexit
import os
import socket
import struct
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from vm import image, kernel
from vm.qemu.memory import Memory

_GDB_PORT = os.environ.get("GDB_PORT")
TIMEOUT_S = None if _GDB_PORT else 300
# What the loader says after each reset, in the place of an answer of the agent's
RESET = struct.pack("<iI", -1, 0)

_START = b"\xff"
_QUIT = struct.pack("<III", ord("q"), 0, 0)
_RESET_TIMEOUT_S = 10


class Qemu:
    """Its loader and then its agent are at the other end of `link`."""

    def __init__(self, cpus: int, megabytes: int, console: socket.socket | None,
                 shared: Path | None) -> None:
        self._memory = Memory(megabytes)
        self._folder = tempfile.TemporaryDirectory(prefix="virtual-pi-")
        self.log = Path(self._folder.name) / "console.log"
        self.link, guest = socket.socketpair()
        serial = f"socket,fd={console.fileno()}" if console else "null"
        share = ["-fsdev", f"local,id=host,path={shared},security_model=none,readonly=on",
                 "-device", "virtio-9p-device,bus=virtio-mmio-bus.0,fsdev=host,mount_tag=host"
                 ] if shared else []
        with guest, open(self.log.with_name("qemu.log"), "w") as errors:
            self.process = subprocess.Popen([
                *image.QEMU, "-icount", f"shift=0,sleep={'on' if console else 'off'}",
                # Discarded translations would pile up to a gigabyte
                "-accel", "tcg,tb-size=256",
                "-kernel", image.LOADER, "-smp", str(cpus), *share, "-M", "memory-backend=ram",
                "-object", f"memory-backend-file,id=ram,size={megabytes}M,share=on,"
                           f"mem-path=/proc/self/fd/{self._memory.fd}",
                "-chardev", f"{serial},id=console,logfile={self.log},logappend=on",
                "-serial", "chardev:console",
                *(["-gdb", f"tcp:127.0.0.1:{_GDB_PORT}"] if _GDB_PORT else []),
                "-semihosting-config", "enable=on,target=native,userspace=on",
            ], pass_fds=[self._memory.fd, *([console.fileno()] if console else [])],
                stdin=guest.fileno(), stdout=guest.fileno(), stderr=errors)
        # A failure shows when the agent does not answer either
        self._reaches_loader(b"", TIMEOUT_S)

    def boot(self, tree: bytes, initramfs: Path, cmdline: str) -> None:
        self.log.write_bytes(b"")
        self._memory.fill(kernel.IMAGE.read_bytes(), tree, initramfs.read_bytes(), cmdline)
        with suppress(ConnectionError):
            self.link.sendall(_START)

    def reset(self) -> bool:
        """Whether it can boot again, which it cannot if its guest has hung or stopped."""
        return self._reaches_loader(_QUIT, _RESET_TIMEOUT_S)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        self.link.close()
        self._memory.close()
        self._folder.cleanup()

    def _reaches_loader(self, request: bytes, timeout: float | None) -> bool:
        self.link.settimeout(timeout)
        try:
            self.link.sendall(request)
            return self.link.recv(len(RESET)) == RESET
        except OSError:
            return False


# By their number of CPUs
_spares: dict[int, list[Qemu]] = defaultdict(list)


@atexit.register
def _close_spares() -> None:
    for spares in _spares.values():
        for qemu in spares:
            qemu.close()


@contextmanager
def borrowed(cpus: int, megabytes: int, console: socket.socket | None,
             shared: Path | None) -> Iterator[Qemu]:
    """One that waits in its loader."""
    ordinary = megabytes == image.MEGABYTES and not (console or shared or _GDB_PORT)
    spares = _spares[cpus] if ordinary else []
    qemu = spares.pop() if spares else Qemu(cpus, megabytes, console, shared)
    try:
        yield qemu
    finally:
        if ordinary and qemu.reset():
            spares.append(qemu)
        else:
            qemu.close()
