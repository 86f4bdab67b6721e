# SPDX-License-Identifier: GPL-2.0-only
"""Compiles the drivers in the ways that no test boots. Any warning is a failure."""

import re
import shutil
from pathlib import Path

from vm import host, image, kernel, source

_HOME = image.HOME / "builds"

_ARM = ("ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-")
_ARM_OPTIONS = "".join(f"CONFIG_{option}=y\n" for option in
                       ["MMU", "ARCH_MULTIPLATFORM", "ARCH_MULTI_V7", "ARCH_VIRT", "SMP"])
_BUSES = "CONFIG_GPIOLIB=y\nCONFIG_I2C=y\nCONFIG_SPI=y\nCONFIG_BACKLIGHT_CLASS_DEVICE=y\n"
# What 32-bit kernels do not provide
_UNLINKABLE = re.compile(r"__aeabi_u?ldivmod|__bad_\w+")


def _compile_modules(name: str, series: str, options: str, *flags: str) -> str:
    """With no kernel to link against, this stops at each module's object."""
    source.prepare(series)
    build, sources = _HOME / name / "build", _HOME / name / "sources"
    kernel.configure(source.folder(series), build, kernel.CONFIG.read_text() + options, *flags)
    make = ["make", "-sk", f"-j{host.JOBS}", "-C", str(build), *flags]
    host.run(*make, "modules_prepare")

    shutil.rmtree(sources, ignore_errors=True)
    host.mirror_sources(sources)
    objects = host.run(sources / "packaging/list-modules", "built", build).split()
    return (host.run(sources / "packaging/list-modules", "skipped", build)
            + host.run(*make, f"M={sources}", "W=1", *objects)
            + "\n".join(_UNLINKABLE.findall(host.run("nm", "-u", *objects, cwd=sources))))


def _graft(tree: Path) -> None:
    """A linked copy of the kernel's source, with the project in drivers/passive-lcd."""
    shutil.rmtree(tree, ignore_errors=True)
    tree.parent.mkdir(exist_ok=True)
    host.run("cp", "-al", source.folder(source.OLDEST), tree)
    host.mirror_sources(tree / "drivers/passive-lcd")
    for name, line in [("Kconfig", 'source "drivers/passive-lcd/Kconfig"'),
                       ("Makefile", "obj-y += passive-lcd/")]:
        file = tree / "drivers" / name
        text = file.read_text()
        file.unlink()
        file.write_text(f"{text}{line}\n")


def _built_in(name: str, options: str) -> str:
    """Every driver through Kconfig, in a kernel with only their buses and these options."""
    tree, build = _HOME / "in-tree/source", _HOME / "in-tree" / name
    ours = re.findall(r"(?m)^config ((?:DRM_|RW)\w+)(?<!_TEST)$",
                      (host.CHECKOUT / "Kconfig").read_text())
    shutil.rmtree(build, ignore_errors=True)
    kernel.configure(tree, build, f"{_BUSES}CONFIG_DRM=y\nCONFIG_AUXDISPLAY=y\n{options}"
                     + "".join(f"CONFIG_{option}=y\n" for option in ours))
    make = ["make", "-sk", f"-j{host.JOBS}", "-C", str(build)]
    host.run(*make, "prepare")
    return host.run(*make, "W=1", "drivers/passive-lcd/")


def _in_tree() -> str:
    _graft(_HOME / "in-tree/source")
    return _built_in("bare", "") + _built_in("console", (
        "CONFIG_DRM_FBDEV_EMULATION=y\nCONFIG_FRAMEBUFFER_CONSOLE=y\nCONFIG_SUSPEND=y\n"))


def check() -> None:
    with host.locked(_HOME):
        host.report("builds", {
            "the newest kernel": lambda: _compile_modules("newest", source.NEWEST, ""),
            "32-bit ARM": lambda: _compile_modules("arm", source.OLDEST, _ARM_OPTIONS, *_ARM),
            "built in, with and without the console": _in_tree,
        })
