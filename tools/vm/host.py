# SPDX-License-Identifier: GPL-2.0-only
"""Places and commands on the host. Nothing is built inside the checkout."""

import fcntl
import hashlib
import os
import subprocess
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from vm import VmError

CHECKOUT = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").resolve() / "passive-lcd"
CROSS_COMPILE = "aarch64-linux-gnu-"
JOBS = len(os.sched_getaffinity(0))


def environment() -> dict[str, str]:
    """Ours, without what an outer make or the user's own kernel builds would leak into it."""
    leaks = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "KBUILD_", "KCONFIG_", "LOCALVERSION", "LLVM")
    env = {key: value for key, value in os.environ.items() if not key.startswith(leaks)}
    env.update(ARCH="arm64", CROSS_COMPILE=CROSS_COMPILE, PATH=env["PATH"] + ":/usr/sbin:/sbin")
    return env


def run(*command: str | Path, cwd: Path | None = None) -> str:
    """Run a command and return all that it printed."""
    try:
        result = subprocess.run(command, cwd=cwd, env=environment(), text=True, errors="replace",
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT)
    except FileNotFoundError as error:
        raise VmError(f"{error.filename} is missing; `make packages` installs it") from None
    if result.returncode:
        raise VmError(f"{' '.join(map(str, command))} failed:\n{result.stdout}")
    return result.stdout


def report(what: str, checks: Mapping[str, Callable[[], str]]) -> None:
    """Run every check, and fail if any of them has returned complaints."""
    failed = []
    for name, check in checks.items():
        try:
            complaints = check()
        except VmError as error:
            complaints = str(error)
        print(f"{name}: {'FAILED' if complaints else 'clean'}", flush=True)
        if complaints:
            print(complaints)
            failed.append(name)
    if failed:
        raise VmError(f"{what} failed: {'; '.join(failed)}")


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Make a folder of the cache, and keep other runs out of it."""
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / "lock", "w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            print(f"Waiting for another build in {folder}", flush=True)
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def digest(*parts: bytes) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:16]


class Stamp:
    """Records the inputs from which a step of the build was last finished."""

    def __init__(self, path: Path, *inputs: bytes) -> None:
        self._path = path
        self._digest = digest(*inputs)

    def is_stale(self) -> bool:
        if self._path.exists() and self._path.read_text() == self._digest:
            return False
        self._path.unlink(missing_ok=True)
        return True

    def finish(self) -> None:
        self._path.write_text(self._digest)


def source_files() -> list[Path]:
    """The project's files, relative to the checkout, whether or not it is a git one."""
    ignored = (CHECKOUT / ".gitignore").read_text().split()
    files = []
    for folder, subfolders, names in os.walk(CHECKOUT):
        here = Path(folder).relative_to(CHECKOUT)
        subfolders[:] = [name for name in subfolders
                         if (not name.startswith(".") or name == ".ci")
                         and f"{name}/" not in ignored and f"/{here / name}/" not in ignored]
        # In a git worktree .git is a file, by which a copy would commit to the original
        files += [here / name for name in set(names) - {".git"}
                  if not any(Path(name).match(pattern) for pattern in ignored if "/" not in pattern)
                  and f"/{here / name}" not in ignored and (CHECKOUT / here / name).is_file()]
    return sorted(files)


def mirror_sources(target: Path) -> None:
    """Bring a copy of the project up to date, touching only what has changed."""
    files = source_files()
    listing = target / ".mirrored"
    if listing.exists():
        for gone in set(listing.read_text().splitlines()) - set(map(str, files)):
            (target / gone).unlink(missing_ok=True)
    for file in files:
        content, copy = (CHECKOUT / file).read_bytes(), target / file
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
            copy.chmod((CHECKOUT / file).stat().st_mode)
    listing.write_text("\n".join(map(str, files)))
