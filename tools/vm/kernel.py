# SPDX-License-Identifier: GPL-2.0-only
"""Builds the virtual Pi's kernel, once for each series and flavour."""

import os
import re
import subprocess
import sys
import time
from pathlib import Path

from patches import series
from vm import VmError, host, mainline, source

# In the environment, so that the processes of the tests agree
SERIES = os.environ.get("PASSIVE_LCD_KERNEL") or source.OLDEST
FLAVOUR = os.environ.get("PASSIVE_LCD_FLAVOUR") or "plain"
DEBUG = FLAVOUR == "debug"
# Our drivers are part of this kernel, by the series of `make patches`
MAINLINE = FLAVOUR == "mainline"

CONFIG = Path(__file__).with_name("kernel.config")

HOME = source.home(SERIES) / FLAVOUR
SOURCE = HOME / "source" if MAINLINE else source.folder(SERIES)
BUILD = HOME / "build"
IMAGE = BUILD / "arch/arm64/boot/Image"

# Roughly how many files a first build compiles; only the progress line depends on it.
_EXPECTED_OBJECTS = {"debug": 900, "mainline": 880}.get(FLAVOUR, 1020)

# make puts this in the environment, where Kbuild finds it too
MENDS = os.environ.get("MENDS") != "n" and not MAINLINE


def release() -> str:
    return (BUILD / "include/config/kernel.release").read_text().strip()


def prepare() -> None:
    version = source.prepare(SERIES)
    options = CONFIG.read_text() + CONFIG.with_stem(f"kernel-{FLAVOUR}").read_text()
    patched = series.compose(source.folder(SERIES), mainline.AUTHOR) if MAINLINE else None
    ours = [repr(sorted(patched.files().items())).encode()] if patched else []
    with host.locked(HOME):
        built = host.Stamp(HOME / "build.stamp", version, options.encode(), *ours)
        if built.is_stale() or not IMAGE.exists():
            if patched:
                mainline.update(patched, version, SOURCE)
                options += mainline.options()
            configure(SOURCE, BUILD, options)
            _compile()
            built.finish()


def configure(tree: Path, build: Path, options: str, *flags: str) -> None:
    """allnoconfig plus these options, all of which the kernel must take."""
    build.mkdir(parents=True, exist_ok=True)
    wanted = build / "wanted.config"
    wanted.write_text(options)
    host.run("make", "-C", tree, f"O={build}", f"KCONFIG_ALLCONFIG={wanted}", *flags, "allnoconfig")
    # Only an expert may switch these off, but allnoconfig would then drop far more
    if unwanted := re.findall(r"(?m)^# CONFIG_(\w+) is not set", options):
        host.run(tree / "scripts/config", "--file", build / ".config", "--enable", "EXPERT",
                 *(word for name in unwanted for word in ("--disable", name)))
        host.run("make", "-C", tree, f"O={build}", *flags, "olddefconfig")
    granted = (build / ".config").read_text().splitlines()
    refused = [line for line in options.splitlines()
               if line.startswith("CONFIG_") and line not in granted]
    if refused:
        raise VmError(f"the kernel in {tree} does not take {', '.join(refused)}")


def _compile() -> None:
    print(f"Building the kernel in {BUILD}. The first time, this takes minutes.", flush=True)
    log_path = HOME / "build.log"
    command = ["make", "-C", str(BUILD), f"-j{host.JOBS}", "Image", "modules", "headers"]
    live = sys.stdout.isatty()
    start, objects = time.monotonic(), 0
    with open(log_path, "w") as log, subprocess.Popen(
            command, env=host.environment(), text=True, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as make:
        for line in make.stdout or ():
            log.write(line)
            if not line.startswith("  CC "):
                continue
            objects += 1
            if live or objects % 50 == 0:
                percent = min(99, 100 * objects // _EXPECTED_OBJECTS)
                print(f"  {percent:2}%  {objects} files in {time.monotonic() - start:.0f} s",
                      end="\r" if live else "\n", flush=True)
    if make.returncode:
        # Other jobs go on after an error, and their steps would push it out of sight
        said = re.sub(r"(?m)^  [A-Z]+ .*\n", "", log_path.read_text())
        tail = "\n".join(said.splitlines()[-20:])
        raise VmError(f"the kernel build failed; the end of {log_path}:\n{tail}")
    print(f"Built Linux {release()} in {time.monotonic() - start:.0f} s", flush=True)
