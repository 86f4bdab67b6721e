# SPDX-License-Identifier: GPL-2.0-only
"""Fetches Debian packages without root or installing them, from the host's own mirror."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from vm import VmError, host

_KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


class Apt:
    """An apt with its own lists and cache, on which nothing is installed."""

    def __init__(self, state: Path, suite: str | None, architecture: str) -> None:
        self._state = state
        self._options = [f"Dir::State::Lists={state}/lists", f"Dir::Cache={state}",
                         "Dir::State::status=/dev/null", f"APT::Architecture={architecture}",
                         f"APT::Architectures::={architecture}", "Acquire::Languages=none",
                         "Acquire::Retries=3", "Debug::NoLocking=1"]
        for folder in "lists", "archives":
            (state / folder / "partial").mkdir(parents=True)
        if suite:
            sources = state / "sources.list"
            sources.write_text(f"deb [signed-by={_KEYRING}] {_mirror()} {suite} main\n")
            self._options += [f"Dir::Etc::SourceList={sources}", "Dir::Etc::SourceParts=-"]
        self._run("apt-get", "update", "--error-on=any")

    def depends(self, package: str) -> str:
        return self._run("apt-cache", "depends", "--important", package)

    def names(self, prefix: str) -> str:
        return self._run("apt-cache", "pkgnames", prefix)

    def unpack(self, packages: Sequence[str], root: Path, dependencies: bool = False) -> None:
        command = ["install", "-dy", "--no-install-recommends"] if dependencies else ["download"]
        # A fetch that failed may have left some of its packages
        for package in self._state.glob("*.deb"):
            package.unlink()
        self._run("apt-get", *command, *packages)
        root.mkdir(parents=True, exist_ok=True)
        for package in sorted(self._state.glob("**/*.deb")):
            host.run("sh", "-c", 'dpkg-deb --fsys-tarfile "$0" | tar -x -h -C "$1"', package, root)
            package.unlink()

    def _run(self, program: str, *arguments: str) -> str:
        return host.run(program, *(f"-o{option}" for option in self._options), *arguments,
                        cwd=self._state)


@contextmanager
def apt(state: Path, suite: str | None = None, architecture: str = "arm64") -> Iterator[Apt]:
    """For the host's suites, or for another one."""
    shutil.rmtree(state, ignore_errors=True)
    try:
        yield Apt(state, suite, architecture)
    finally:
        shutil.rmtree(state, ignore_errors=True)


def _mirror() -> str:
    uris = host.run("apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI)")
    for uri in uris.split():
        if uri.rstrip("/").endswith("/debian"):
            return uri
    raise VmError("apt's sources name no Debian mirror")


def guest_root(name: str, packages: Sequence[str], dependencies: bool = False,
               suite: str | None = None, architecture: str = "arm64") -> Path:
    """A folder in which these packages, of the host's suites or of another one, lie unpacked."""
    home = host.CACHE / f"debian-{name}"
    root = home / "root"
    with host.locked(home):
        origin = f"{suite}/{architecture}" if suite else architecture
        # The default origin is left out, which keeps older caches valid
        inputs = [*packages] if origin == "arm64" else [origin, *packages]
        stamp = host.Stamp(home / "stamp", *map(str.encode, inputs))
        if stamp.is_stale():
            print(f"Fetching {', '.join(packages)} for {origin}", flush=True)
            shutil.rmtree(root, ignore_errors=True)
            # Debian 12 still ships files in both places, and expects them merged
            for folder in "bin", "sbin", "lib":
                (root / "usr" / folder).mkdir(parents=True)
                (root / folder).symlink_to(f"usr/{folder}")
            with apt(home / "apt", suite, architecture) as archive:
                archive.unpack(packages, root, dependencies)
            stamp.finish()
    return root
