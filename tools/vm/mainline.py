# SPDX-License-Identifier: GPL-2.0-only
"""Keeps a copy of a kernel's source with the series of `make patches` applied."""

import shutil
import tempfile
from pathlib import Path

from patches import kbuild, mail
from patches.series import Series
from vm import VmError, host

# These patches go nowhere, so the tests need no identity in git
AUTHOR = "Test of the series <nobody@example.invalid>"


def options() -> str:
    return "".join(f"CONFIG_{name}=m\n" for name in kbuild.options())


def link(base: Path, copy: Path) -> None:
    """Files are shared with the original, so they may be replaced but never written to."""
    for flags in "-al", "-a":
        shutil.rmtree(copy, ignore_errors=True)
        copy.mkdir(parents=True)
        try:
            host.run("cp", flags, *(item for item in base.iterdir() if item.name != ".git"), copy)
            return
        except VmError:
            # Links do not cross file systems
            if flags == "-a":
                raise


def replace(file: Path, content: bytes) -> None:
    """A file that is right keeps its time, so that make leaves its objects alone."""
    if not file.exists() or file.read_bytes() != content:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.unlink(missing_ok=True)
        file.write_bytes(content)


def update(series: Series, version: bytes, copy: Path) -> None:
    linked = host.Stamp(copy.with_suffix(".stamp"), version)
    if linked.is_stale():
        link(series.base, copy)
        linked.finish()

    listing = copy / ".patched"
    earlier = set(map(Path, listing.read_text().split())) if listing.exists() else set()
    for file in earlier - series.files().keys():
        (copy / file).unlink(missing_ok=True)
        if (series.base / file).exists():
            shutil.copy(series.base / file, copy / file)
    listing.write_text("\n".join(map(str, series.files())))

    with tempfile.TemporaryDirectory() as scratch:
        mails, applied = Path(scratch, "mails"), Path(scratch, "applied")
        mail.write(series, mails)
        mail.apply(series, mails, applied)
        for file in series.files():
            replace(copy / file, (applied / file).read_bytes())
