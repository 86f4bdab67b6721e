# SPDX-License-Identifier: GPL-2.0-only
"""Unpacks Debian's arm64 packages for the guest, from the host's apt sources, without root."""

import shutil
from pathlib import Path

from vm import host

PACKAGES = ["busybox-static"]

_HOME = host.CACHE / "debian-arm64"


def prepare() -> Path:
    """The folder in which the packages lie unpacked."""
    root = _HOME / "root"
    with host.locked(_HOME):
        stamp = host.Stamp(_HOME / "stamp", *map(str.encode, PACKAGES))
        if stamp.is_stale():
            print(f"Fetching {', '.join(PACKAGES)} for arm64", flush=True)
            state = _HOME / "apt"
            for folder in root, state:
                shutil.rmtree(folder, ignore_errors=True)
            (state / "lists/partial").mkdir(parents=True)
            _apt(state, "update")
            _apt(state, "download", *PACKAGES)
            for package in state.glob("*.deb"):
                host.run("dpkg-deb", "-x", package, root)
            shutil.rmtree(state)
            stamp.finish()
    return root


def _apt(state: Path, *arguments: str) -> None:
    options = [f"Dir::State::Lists={state}/lists", f"Dir::Cache={state}",
               "Dir::State::status=/dev/null", "APT::Architecture=arm64",
               "APT::Architectures::=arm64", "Acquire::Languages=none", "Acquire::Retries=3"]
    host.run("apt-get", *(f"-o{option}" for option in options), *arguments, cwd=state)
