# SPDX-License-Identifier: GPL-2.0-only
"""Where each C file goes in the kernel's tree, and what its includes become there."""

import os
import re
from pathlib import Path

from patches import unmend
from vm import VmError, host

SHARED = Path("drivers/video/plcd")
GRAPHIC = Path("drivers/gpu/drm/raio")
CHARACTER = Path("drivers/auxdisplay/rw1063")

_FOLDERS = {"core": SHARED, "bus": SHARED, "kms": GRAPHIC, "ra8808": GRAPHIC, "ra8860": GRAPHIC,
            "rw1063": CHARACTER, "text": CHARACTER}
_PUBLIC = Path("include/video")
_CHARLCD = Path("drivers/auxdisplay/charlcd.h")
_INCLUDE = re.compile(r'(?m)^#include "(.*)"$')


def ours() -> list[Path]:
    """The C files that the kernel gets."""
    return [file for file in host.source_files() if file.suffix in (".c", ".h")
            and file.parts[0] in ("drivers", "kunit") and file.parts[1] != "mends"]


def home(file: Path) -> Path:
    """The folder whose Makefile builds a file. A KUnit suite is named after its driver."""
    part = file.name.partition("-")[0] if file.parts[0] == "kunit" else file.parts[1]
    if part not in _FOLDERS:
        raise VmError(f"{__file__} has no place in the kernel for {file}")
    return _FOLDERS[part]


def _beside(file: Path, name: str) -> Path:
    return Path(os.path.normpath(file.parent / name))


def _in_order(text: str) -> str:
    """Headers that have become public go in a paragraph above the local ones."""
    def arranged(found: re.Match[str]) -> str:
        lines = sorted(found[0].splitlines(keepends=True))
        return "\n".join(filter(None, ("".join(line for line in lines if mark in line)
                                       for mark in '<"')))

    return re.sub(r'(?m)(?:^#include (?:<video/plcd-|").*\n)+', arranged, text)


class Sources:
    def __init__(self) -> None:
        self._texts = {file: unmend.strip((host.CHECKOUT / file).read_text()) for file in ours()}
        self._public = {header for file in self._texts for header in self.needs(file)
                        if home(header) != home(file)}

    def needs(self, file: Path) -> set[Path]:
        """The file, and each header of ours that it includes, however indirectly."""
        found = [file]
        for includer in found:
            if includer not in self._texts:
                raise VmError(f"{file} needs {includer}, which the kernel does not get")
            found += {_beside(includer, name) for name in _INCLUDE.findall(self._texts[includer])
                      if name != _CHARLCD.name} - set(found)
        return set(found)

    def place(self, file: Path) -> Path:
        if file in self._public:
            return _PUBLIC / file.name
        return home(file) / ("tests" if file.parts[0] == "kunit" else "") / file.name

    def text(self, file: Path) -> str:
        def moved(include: re.Match[str]) -> str:
            header = (_CHARLCD if include[1] == _CHARLCD.name
                      else self.place(_beside(file, include[1])))
            if header.parent == _PUBLIC:
                return f"#include <{header.relative_to('include')}>"
            return f'#include "{os.path.relpath(header, self.place(file).parent)}"'

        return _in_order(_INCLUDE.sub(moved, self._texts[file]))
