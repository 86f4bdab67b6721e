# SPDX-License-Identifier: GPL-2.0-only
"""Builds the virtual Pi's kernel from Debian's source package, once."""

import shutil
import subprocess
import sys
import time
from pathlib import Path

from vm import VmError, host

TARBALL = Path("/usr/src/linux-source-6.12.tar.xz")
CONFIG = Path(__file__).with_name("kernel.config")

HOME = host.CACHE / "linux-6.12"
SOURCE = HOME / "source"
BUILD = HOME / "build"
IMAGE = BUILD / "arch/arm64/boot/Image"

# Roughly how many files a first build compiles; only the progress line depends on it.
_EXPECTED_OBJECTS = 980


def release() -> str:
    return (BUILD / "include/config/kernel.release").read_text().strip()


def prepare() -> None:
    if not TARBALL.exists():
        raise VmError(f"{TARBALL} is missing; `make packages` installs it")
    version = f"{TARBALL.stat().st_size} {int(TARBALL.stat().st_mtime)}".encode()
    with host.locked(HOME):
        unpacked = host.Stamp(HOME / "source.stamp", version)
        built = host.Stamp(HOME / "build.stamp", version, CONFIG.read_bytes())
        if unpacked.is_stale():
            _unpack()
            unpacked.finish()
        if built.is_stale() or not IMAGE.exists():
            _configure()
            _compile()
            built.finish()


def _unpack() -> None:
    print(f"Unpacking {TARBALL}", flush=True)
    for folder in SOURCE, BUILD:
        shutil.rmtree(folder, ignore_errors=True)
    SOURCE.mkdir()
    host.run("tar", "-xf", TARBALL, "-C", SOURCE, "--strip-components=1")


def _configure() -> None:
    host.run("make", "-C", SOURCE, f"O={BUILD}", f"KCONFIG_ALLCONFIG={CONFIG}", "allnoconfig")
    granted = (BUILD / ".config").read_text().splitlines()
    refused = [line for line in CONFIG.read_text().splitlines()
               if line.startswith("CONFIG_") and line not in granted]
    if refused:
        raise VmError(f"{CONFIG.name}: the kernel does not take {', '.join(refused)}")


def _compile() -> None:
    print(f"Building the kernel in {BUILD}. This takes minutes, but only once.", flush=True)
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
        tail = "\n".join(log_path.read_text().splitlines()[-20:])
        raise VmError(f"the kernel build failed; the end of {log_path}:\n{tail}")
    print(f"Built Linux {release()} in {time.monotonic() - start:.0f} s", flush=True)
