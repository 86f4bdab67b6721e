# SPDX-License-Identifier: GPL-2.0-only
"""A kernel tree with changes that are kept in memory. The tree itself is only read."""

import re
from pathlib import Path

from vm import VmError


class Tree:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files: dict[Path, str] = {}

    def has(self, file: Path) -> bool:
        return file in self.files or (self.folder / file).exists()

    def read(self, file: Path) -> str:
        if not self.has(file):
            raise VmError(f"the series changes {file}, which {self.folder} does not have")
        return self.files.get(file) or (self.folder / file).read_text()

    def add(self, file: Path, text: str) -> None:
        if self.has(file):
            raise VmError(f"the series adds {file}, which {self.folder} has already")
        self.files[file] = text

    def replace(self, file: Path, old: str, new: str) -> None:
        text = self.read(file)
        if (count := text.count(old)) != 1:
            raise VmError(f"{self.folder / file} is not as the series expects. It has this "
                          f"{count} times, and must have it once:\n{old}")
        self.files[file] = text.replace(old, new)

    def insert_sorted(self, file: Path, heading: str, new: str) -> None:
        """Puts text into a sorted list, of which each item starts with a match of `heading`."""
        text = self.read(file)
        items = list(re.finditer(f"(?m)^{heading}", text))
        # Such lists have strays, so this takes the place that the most items agree with
        earlier = [item[0].lower() < new.lower() for item in items]
        if not any(earlier) or all(earlier):
            raise VmError(f"{self.folder / file} has no sorted list with a place for:\n{new}")
        best = max(range(len(items)), key=lambda n: 2 * sum(earlier[:n]) - n)
        self.files[file] = text[:items[best].start()] + new + text[items[best].start():]
