# SPDX-License-Identifier: GPL-2.0-only
"""The virtual Pi's RAM, which the host fills with a kernel, a tree and an initramfs.

QEMU spends half of a boot on translating the kernel's code, and forgets that if it loads a kernel
or a snapshot. So the kernel's pages stay from one boot to the next, and guest/loader.S undoes
what has changed in them from a copy. All else is cleared: no boot sees a byte of the one before.
"""

import mmap
import os

from vm import VmError
from vm.firmware import fdt

_BASE = 0x40000000
# From the base
_TREE = 0
_LOADER = 0x1ff000
_KERNEL = 0x200000
_KERNEL_COPY = 0x4000000
_INITRAMFS = 0x8000000


class Memory:
    def __init__(self, megabytes: int) -> None:
        self.fd = os.memfd_create("ram")
        self._size = megabytes << 20
        os.ftruncate(self.fd, self._size)

    def close(self) -> None:
        os.close(self.fd)

    def fill(self, kernel: bytes, tree: bytes, initramfs: bytes, cmdline: str) -> None:
        """While the loader waits."""
        # The size in its header includes the bss
        kernel_end = _KERNEL + int.from_bytes(kernel[16:24], "little")
        if kernel_end > _KERNEL_COPY or _INITRAMFS + len(initramfs) > self._size:
            raise VmError("the kernel or the initramfs is too large for the virtual Pi's RAM")

        with mmap.mmap(self.fd, self._size) as ram:
            ram.madvise(mmap.MADV_REMOVE, 0, _LOADER)
            ram.madvise(mmap.MADV_REMOVE, kernel_end)
        os.pwrite(self.fd, kernel, _KERNEL_COPY)
        os.pwrite(self.fd, initramfs, _INITRAMFS)
        os.pwrite(self.fd, self._completed(tree, len(initramfs), cmdline), _TREE)

    def _completed(self, tree: bytes, initramfs_size: int, cmdline: str) -> bytes:
        root = fdt.parse(tree)
        root.props_at("/memory")["reg"] = _BASE.to_bytes(8) + self._size.to_bytes(8)
        root.props_at("/chosen").update({
            "bootargs": fdt.encode_string(cmdline),
            "linux,initrd-start": (_BASE + _INITRAMFS).to_bytes(8),
            "linux,initrd-end": (_BASE + _INITRAMFS + initramfs_size).to_bytes(8)})
        return fdt.serialise(root)
