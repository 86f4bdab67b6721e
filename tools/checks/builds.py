# SPDX-License-Identifier: GPL-2.0-only
"""Compiles the drivers in the ways that no test boots. Any warning is a failure."""

import re
import shutil
from pathlib import Path

from patches import kbuild, sources
from patches.series import compose
from vm import host, image, kernel, mainline, source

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
    build, copy = _HOME / name / "build", _HOME / name / "sources"
    kernel.configure(source.folder(series), build, kernel.CONFIG.read_text() + options, *flags)
    make = ["make", "-sk", f"-j{host.JOBS}", "-C", str(build), *flags]
    host.run(*make, "modules_prepare")

    shutil.rmtree(copy, ignore_errors=True)
    host.mirror_sources(copy)
    objects = host.run(copy / "packaging/list-modules", "built", build).split()
    return (host.run(copy / "packaging/list-modules", "skipped", build)
            + host.run(*make, f"M={copy}", "W=1", *objects)
            + "\n".join(_UNLINKABLE.findall(host.run("nm", "-u", *objects, cwd=copy))))


def _built_in(tree: Path, options: str, *folders: str) -> str:
    """Every driver through Kconfig, in a kernel with only their buses and these options."""
    build = tree.with_name("build")
    shutil.rmtree(build, ignore_errors=True)
    kernel.configure(tree, build, f"{_BUSES}CONFIG_DRM=y\nCONFIG_AUXDISPLAY=y\n{options}" + "".join(
        f"CONFIG_{option}=y\n" for option in kbuild.options() if not option.endswith("_TEST")))
    make = ["make", "-sk", f"-j{host.JOBS}", "-C", str(build)]
    host.run(*make, "prepare")
    return host.run(*make, "W=1", *folders)


def _series() -> str:
    tree = _HOME / "in-tree/source"
    version = source.prepare(source.NEWEST)
    tree.parent.mkdir(exist_ok=True)
    mainline.update(compose(source.folder(source.NEWEST), mainline.AUTHOR), version, tree)
    return _built_in(tree, "", f"{sources.SHARED}/", f"{sources.GRAPHIC}/", f"{sources.CHARACTER}/")


def _copied_in() -> str:
    """The project as it is, mends and all, in drivers/passive-lcd."""
    tree = _HOME / "copied-in/source"
    source.prepare(source.OLDEST)
    mainline.link(source.folder(source.OLDEST), tree)
    host.mirror_sources(tree / "drivers/passive-lcd")
    for name, line in [("Kconfig", 'source "drivers/passive-lcd/Kconfig"'),
                       ("Makefile", "obj-y += passive-lcd/")]:
        file = tree / "drivers" / name
        mainline.replace(file, f"{file.read_text()}{line}\n".encode())
    console = "CONFIG_DRM_FBDEV_EMULATION=y\nCONFIG_FRAMEBUFFER_CONSOLE=y\nCONFIG_SUSPEND=y\n"
    return "".join(_built_in(tree, options, "drivers/passive-lcd/") for options in ("", console))


def check() -> None:
    with host.locked(_HOME):
        host.report("builds", {
            "the newest kernel": lambda: _compile_modules("newest", source.NEWEST, ""),
            "32-bit ARM": lambda: _compile_modules("arm", source.OLDEST, _ARM_OPTIONS, *_ARM),
            "MENDS=n": lambda: _compile_modules("arm", source.OLDEST, _ARM_OPTIONS, *_ARM,
                                                "MENDS=n"),
            "the series, built in": _series,
            "copied in, with and without the console": _copied_in,
        })
