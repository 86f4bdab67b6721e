# SPDX-License-Identifier: GPL-2.0-only
"""Finds crowded folders, and C files that need each other. A header counts with its source."""

import graphlib
import os
import re
from collections import Counter, defaultdict
from pathlib import Path

from vm import host

_MOST_FILES = 20
_PROGRAMS = ["drivers", "tools/lcdctl", "tools/sim"]

_COMMENT_OR_STRING = re.compile(r'/\*.*?\*/|"(?:\\.|[^"\\\n])*"', re.DOTALL)
# A function or an initialised variable that is not static
_DEFINITION = re.compile(r"(?m)^(?!.*\bstatic\b)\w[\w *]*?[ *](\w+)"
                         r"(?:\([^;{]*\)\n\{|(?:\[.*\])? =)")
_NAME = re.compile(r"(?<![.>\w])\w+")


def _crowding() -> str:
    counts = Counter(file.parent for file in host.source_files() if file.parts[0] == "tools")
    return "".join(f"{folder} has {count} files; the most is {_MOST_FILES}\n"
                   for folder, count in counts.items() if count > _MOST_FILES)


def _needs(program: str) -> dict[Path, set[Path]]:
    texts = {file: (host.CHECKOUT / file).read_text() for file in host.source_files()
             if file.is_relative_to(program) and file.suffix in (".c", ".h")}
    code = {file: _COMMENT_OR_STRING.sub("", text) for file, text in texts.items()
            if file.suffix == ".c"}
    homes = {name: file for file, text in code.items() for name in _DEFINITION.findall(text)}

    needs: dict[Path, set[Path]] = defaultdict(set)
    for file, text in texts.items():
        included = [Path(os.path.normpath(file.parent / name))
                    for name in re.findall(r'#include "(.*)"', text)]
        used = [homes[name] for name in _NAME.findall(code.get(file, "")) if name in homes]
        needs[file.with_suffix("")] |= {other.with_suffix("") for other in included + used}
    return {unit: others - {unit} for unit, others in needs.items()}


def _circle(program: str) -> str:
    try:
        graphlib.TopologicalSorter(_needs(program)).prepare()
    except graphlib.CycleError as error:
        return f"a circle: {' needs '.join(map(str, reversed(error.args[1])))}\n"
    return ""


def complaints() -> str:
    return _crowding() + "".join(map(_circle, _PROGRAMS))
