# SPDX-License-Identifier: GPL-2.0-only
"""Compiles the drivers in the ways that no test boots. Any warning is a failure."""

import re
import shutil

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


def _built_in() -> str:
    """Every driver of the series, in a kernel with only their buses: no fb device, no suspend."""
    tree, build = _HOME / "in-tree/source", _HOME / "in-tree/build"
    version = source.prepare(source.NEWEST)
    tree.parent.mkdir(exist_ok=True)
    mainline.update(compose(source.folder(source.NEWEST), mainline.AUTHOR), version, tree)
    shutil.rmtree(build, ignore_errors=True)
    kernel.configure(tree, build, f"{_BUSES}CONFIG_DRM=y\nCONFIG_AUXDISPLAY=y\n" + "".join(
        f"CONFIG_{option}=y\n" for option in kbuild.options() if not option.endswith("_TEST")))
    make = ["make", "-sk", f"-j{host.JOBS}", "-C", str(build)]
    host.run(*make, "prepare")
    return host.run(*make, "W=1", f"{sources.SHARED}/", f"{sources.GRAPHIC}/",
                    f"{sources.CHARACTER}/")


def check() -> None:
    with host.locked(_HOME):
        host.report("builds", {
            "the newest kernel": lambda: _compile_modules("newest", source.NEWEST, ""),
            "32-bit ARM": lambda: _compile_modules("arm", source.OLDEST, _ARM_OPTIONS, *_ARM),
            "MENDS=n": lambda: _compile_modules("arm", source.OLDEST, _ARM_OPTIONS, *_ARM,
                                                "MENDS=n"),
            "the series, built in": _built_in,
        })
