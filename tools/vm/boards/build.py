# SPDX-License-Identifier: GPL-2.0-only
"""Builds what a board boots: our modules for Debian's kernel, a tree and a root file system."""

import lzma
import re
import shlex
import shutil
from pathlib import Path

from vm import VmError, host, kernel, lcdctl
from vm.boards import Board, kernels, programs

# Each checkout builds in a copy of its own.
_HOME = host.CACHE / "boards" / f"checkout-{host.digest(bytes(host.CHECKOUT))}"
_HERE = Path(__file__).parent

# Those of Debian's modules that a display can need, where they are not built in
_DEBIAN_MODULES = ["fixed", "gpio_backlight", "i2c_bcm2835", "i2c_gpio", "spi_bcm2835", "spi_gpio"]


class Image:
    def __init__(self, board: Board) -> None:
        self._board = board
        self._home = _HOME / board.name
        self._sources = self._home / "sources"
        self._charlcd = self._home / "charlcd"
        self._root = self._home / "root"
        self.base_tree = self._home / "base.dtb"
        self.initramfs = self._home / "initramfs.cpio"
        self.timestamps = self._home / "timestamps.so"

    def prepare(self) -> None:
        linux = kernels.prepare(self._board)
        with host.locked(self._home):
            built = host.Stamp(self._home / "build.stamp", linux.release.encode(), *(
                bytes(file) + (host.CHECKOUT / file).read_bytes() for file in host.source_files()))
            if built.is_stale():
                print(f"Building the modules for Linux {linux.release}", flush=True)
                host.mirror_sources(self._sources)
                self._build_drivers(linux)
                self._build_base_tree(linux)
                self._build_initramfs(linux)
                host.run("gcc", "-O2", "-Wall", "-Wextra", "-Werror", "-D_GNU_SOURCE", "-shared",
                         "-fPIC", "-o", self.timestamps, _HERE / "timestamps.c")
                built.finish()

    def _cross(self, *command: str | Path) -> None:
        """Run a command with Debian 13's compiler. A warning is a failure."""
        path = f"{programs.BIN}:{host.environment()['PATH']}"
        output = host.run("env", f"PATH={path}", *command)
        if warnings := re.sub(r"passive-lcd: skipping /dev/lcd, .*\n", "", output):
            raise VmError(f"the build for {self._board.name} is not clean:\n{warnings}")

    def _build_drivers(self, linux: kernels.Kernel) -> None:
        # Debugging information would only cost time, and need pahole
        make = ["make", "-sk", f"-j{host.JOBS}", "CONFIG_DEBUG_INFO_BTF_MODULES=", "KCFLAGS=-g0"]

        options = []
        if self._board.charlcd:
            self._charlcd.mkdir(exist_ok=True)
            for name in "charlcd.c", "charlcd.h":
                shutil.copy2(kernel.SOURCE / "drivers/auxdisplay" / name, self._charlcd)
            (self._charlcd / "Kbuild").write_text(
                "obj-m := charlcd.o\nccflags-y := -DCONFIG_CHARLCD_BL_FLASH\n")
            self._cross(*make, "-C", linux.headers, f"M={self._charlcd}", "modules")
            options = ["CONFIG_CHARLCD=m", "KCPPFLAGS=-DCONFIG_CHARLCD_MODULE",
                       f"KBUILD_EXTRA_SYMBOLS={self._charlcd}/Module.symvers"]

        self._cross(*make, "-C", self._sources, f"KDIR={linux.headers}", *options, "modules")

    def _build_base_tree(self, linux: kernels.Kernel) -> None:
        source = self.base_tree.with_suffix(".dts")
        source.write_text(host.run("dtc", "-q", "-O", "dts", linux.tree(self._board.tree))
                          + (_HERE / "labels.dtsi").read_text())
        host.run("dtc", "-q", "-@", "-o", self.base_tree, source)

    def _compiler(self) -> list[str]:
        return [f"{self._board.triplet}-gcc-14", f"--sysroot={programs.ROOT}", "-O2", "-Wall",
                "-Wextra", "-D_GNU_SOURCE", "-static", "-s"]

    def _build_lcdctl(self) -> None:
        folder = self._sources / "tools/lcdctl"
        compiler = self._compiler() + lcdctl.flags(self._board.architecture)
        self._cross("make", "-s", "-C", folder, f"COMPILE={shlex.join(compiler)}")
        shutil.copy(folder / "lcdctl", self._root / "bin")
        lcdctl.install_fonts(self._root)

    def _agent_source(self) -> Path:
        """The agent's semihosting call is written for 64 bits."""
        text = (self._sources / "tools/vm/guest/agent.c").read_text()
        if self._board.bits == 32:
            text = re.sub(r"\bx([01])\b", r"r\1", text).replace("hlt #0xf000", "svc #0x123456")
        (self._home / "agent.c").write_text(text)
        return self._home / "agent.c"

    def _install_modules(self, linux: kernels.Kernel) -> None:
        folder = self._root / "lib/modules" / linux.release
        folder.mkdir(parents=True)
        builds = [self._sources, *[self._charlcd] * self._board.charlcd]
        ours = [(built / line).with_suffix(".ko") for built in builds
                for line in (built / "modules.order").read_text().splitlines()]
        files = {file.name.partition(".")[0].replace("-", "_"): file
                 for file in [*linux.modules.rglob("*.ko.xz"), *ours]}

        wanted = [*ours, *(files[name] for name in _DEBIAN_MODULES if name in files)]
        while wanted:
            file = wanted.pop()
            copy = folder / file.name.removesuffix(".xz")
            if not copy.exists():
                content = file.read_bytes()
                copy.write_bytes(lzma.decompress(content) if file.suffix == ".xz" else content)
                wanted += [files[name.replace("-", "_")] for name in
                           re.findall(r"[\w-]+", host.run("modinfo", "-F", "depends", copy))]

        for name in "modules.order", "modules.builtin", "modules.builtin.modinfo":
            shutil.copy(linux.modules / name, folder)
        host.run("depmod", "-b", self._root, linux.release)

    def _build_initramfs(self, linux: kernels.Kernel) -> None:
        shutil.rmtree(self._root, ignore_errors=True)
        (self._root / "bin").mkdir(parents=True)
        self._install_modules(linux)
        self._cross(*self._compiler(), "-o", self._root / "bin/agent", self._agent_source())
        self._build_lcdctl()
        guest = self._sources / "tools/vm/guest"
        for program in linux.root / "usr/bin/busybox", guest / "coldplug":
            shutil.copy(program, self._root / "bin")
        shutil.copy(guest / "init", self._root)
        host.run("sh", "-c", """find . -mindepth 1 \\( -type d -printf 'dir /%P' -o \\
                 -printf 'file /%P %P' \\) -printf ' 755 0 0\\n' | "$0" - >"$1" """,
                 kernel.BUILD / "usr/gen_init_cpio", self.initramfs, cwd=self._root)
