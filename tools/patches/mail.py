# SPDX-License-Identifier: GPL-2.0-only
"""Has git write a series as mails, and apply them. Its repositories hold only what changes."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from patches.series import Series
from vm import VmError, host


def configured_author() -> str:
    name, address = (subprocess.run(["git", "config", key], cwd=host.CHECKOUT, text=True,
                                    stdout=subprocess.PIPE).stdout.strip()
                     for key in ("user.name", "user.email"))
    if not name or not address:
        raise VmError("the patches are signed off by you, and git does not know who that is: "
                      "set user.name and user.email with `git config --global`")
    return f"{name} <{address}>"


def git(repository: Path, author: str, *arguments: str | Path) -> str:
    """Without the user's hooks, keys and formats, or the repository of an outer git."""
    name, _, address = author.removesuffix(">").rpartition(" <")
    return host.run("env", *(f"-u{key}" for key in os.environ if key.startswith("GIT_")),
                    "GIT_CONFIG_GLOBAL=/dev/null", "GIT_CONFIG_NOSYSTEM=1", "git",
                    "-c", f"user.name={name}", "-c", f"user.email={address}", *arguments,
                    cwd=repository)


def _commit(repository: Path, author: str, message: str, files: dict[Path, str]) -> None:
    for file, text in files.items():
        (repository / file).parent.mkdir(parents=True, exist_ok=True)
        (repository / file).write_text(text)
    git(repository, author, "add", "--force", ".")
    git(repository, author, "commit", "--signoff", "--message", message)


def _start(series: Series, repository: Path) -> None:
    git(repository, series.author, "init")
    _commit(repository, series.author, "Base", {
        file: (series.base / file).read_text() for file in series.files()
        if (series.base / file).exists()})


def _version(tree: Path) -> str:
    return ".".join(re.findall(r"(?m)^(?:VERSION|PATCHLEVEL|SUBLEVEL) = (\d+)",
                               (tree / "Makefile").read_text()))


def write(series: Series, folder: Path) -> None:
    """The cover letter is not named *.patch, as `git am` would stop at it."""
    with tempfile.TemporaryDirectory() as scratch:
        repository = Path(scratch)
        _start(series, repository)
        for patch in series.patches:
            _commit(repository, series.author, patch.message, patch.files)
        shutil.rmtree(folder, ignore_errors=True)
        git(repository, series.author, "format-patch", "--cover-letter", "--zero-commit",
            "--no-signature", f"-{len(series.patches)}", "-o", folder)

    cover = (folder / "0000-cover-letter.patch").rename(folder / "0000-cover-letter.txt")
    subject, _, body = series.cover.format(version=_version(series.base)).partition("\n\n")
    cover.write_text(cover.read_text().replace("*** SUBJECT HERE ***", subject)
                     .replace("*** BLURB HERE ***\n", body))


def apply(series: Series, folder: Path, repository: Path) -> None:
    """Makes a repository of the files that the mails in a folder change, and applies those."""
    repository.mkdir()
    _start(series, repository)
    git(repository, series.author, "am", "--whitespace=error", *sorted(folder.glob("*.patch")))
