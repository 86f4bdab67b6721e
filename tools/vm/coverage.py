# SPDX-License-Identifier: GPL-2.0-only
"""Counts the lines and branches of the drivers and of lcdctl that the tests run."""

import io
import json
import os
import shutil
import tarfile
import tempfile
from collections.abc import Iterable
from pathlib import Path

from vm import VmError, host, image
from vm.machine import Machine

LEAST_PERCENT = 95

_PARTS = {"The drivers": "drivers/", "lcdctl": "tools/lcdctl/"}
_SUMS = image.HOME / "counts"
_REPORT = host.CHECKOUT / "dist/coverage"


def forget() -> None:
    shutil.rmtree(_SUMS, ignore_errors=True)
    for counts in image.SOURCES.rglob("*.gcda"):
        counts.unlink()


def _add(counts: Path, total: Path) -> None:
    if total.exists():
        host.run(f"{host.CROSS_COMPILE}gcov-tool", "merge", "-o", counts.with_name("sum"),
                 total, counts)
        shutil.rmtree(total)
        counts = counts.with_name("sum")
    counts.rename(total)


def collect(machine: Machine) -> None:
    """Adds a guest's counts to those of this process. The kernel keeps them past an rmmod."""
    # tar believes debugfs that its files are empty, and cp does not
    machine.run(f"""mkdir -p /tmp/counts; cd /tmp/counts
        cp -R /sys/kernel/debug/gcov{image.SOURCES}/drivers {image.SOURCES}/tools . 2>/dev/null
        tar cf ../counts.tar .""")
    with tarfile.open(fileobj=io.BytesIO(machine.read("/tmp/counts.tar"))) as archive:
        files = [member for member in archive if member.name.endswith(".gcda")]
        if not files:
            return
        _SUMS.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=image.HOME) as folder:
            archive.extractall(Path(folder) / "guest", files)
            _add(Path(folder) / "guest", _SUMS / str(os.getpid()))


def _print_row(name: str, files: Iterable[dict[str, int]]) -> float:
    """Returns the percentage of lines."""
    files, cells, percents = list(files), "", []
    for kind in "line", "branch":
        run, total = (sum(file[f"{kind}_{key}"] for file in files) for key in ("covered", "total"))
        percents.append(100 * run / total if total else 100)
        cells += f"{f'{run}/{total}':>13}{percents[-1]:7.1f}%"
    print(f"{name:<44}{cells}")
    return percents[0]


def report(whole: bool) -> None:
    """Only a run of all the tests is held to LEAST_PERCENT."""
    sums = sorted(_SUMS.glob("*"))
    if not sums:
        raise VmError("no test has loaded a driver or run lcdctl")
    for counts in sums[1:]:
        _add(counts, sums[0])
    # gcov looks for them beside the compiler's notes. A file with none counts as never run.
    shutil.copytree(sums[0], image.SOURCES, dirs_exist_ok=True)

    shutil.rmtree(_REPORT, ignore_errors=True)
    _REPORT.mkdir(parents=True)
    # The kernel's counters are not atomic, so a race can leave one that gcov takes for negative
    host.run("gcovr", "--gcov-executable", f"{host.CROSS_COMPILE}gcov", "--root", image.SOURCES,
             *(f"--filter={folder}" for folder in _PARTS.values()), "--gcov-ignore-parse-errors",
             "--json-summary", _REPORT / "summary.json", "--txt", _REPORT / "not-run.txt",
             "--html-details", _REPORT / "index.html", *_PARTS.values(), cwd=image.SOURCES)

    files, percents = json.loads((_REPORT / "summary.json").read_text())["files"], []
    for part, folder in _PARTS.items():
        print(f"\n{part:<44}{'lines':>21}{'branches':>21}")
        own = [file for file in files if file["filename"].startswith(folder) and file["line_total"]]
        for file in own:
            _print_row(file["filename"], [file])
        percents.append(_print_row("In all", own))
    print(f"\nThe lines that were not run are in {_REPORT}: see not-run.txt or index.html.")

    if whole and percents[0] < LEAST_PERCENT:
        raise VmError(f"the tests run {percents[0]:.2f}% of the drivers' lines, and must run "
                      f"{LEAST_PERCENT}%")
