# SPDX-License-Identifier: GPL-2.0-only
"""The bindings, the ABI pages and the entry in MAINTAINERS, which all name whoever sends them."""

import json
import re
import time
from pathlib import Path

from patches.tree import Tree
from vm import host

_MAINTAINERS = Path("MAINTAINERS")
_TITLE = "PASSIVE LCD DRIVERS (RAIO RA8808, RA8860 AND ROCKWORKS RW1063)\n"
_VENDORS = Path("Documentation/devicetree/bindings/vendor-prefixes.yaml")


def ours() -> list[Path]:
    return [file for file in host.source_files()
            if file.parts[:2] in [("Documentation", "ABI"), ("Documentation", "devicetree")]]


def text(file: Path, author: str) -> str:
    page = (host.CHECKOUT / file).read_text()
    if file.suffix != ".yaml":
        return page.replace("\nDescription:", f"\nDate:\t\t{time.strftime('%B %Y')}\n"
                                              f"Contact:\t{author}\nDescription:")
    scalar = author if re.fullmatch(r"\w[^:#]*", author) else json.dumps(author, ensure_ascii=False)
    return re.sub(r"(?m)^(?:#.*\n)*maintainers:\n.*", lambda _: f"maintainers:\n  - {scalar}", page)


def add_vendor(tree: Tree, prefix: str, name: str) -> None:
    key = f'  "^{prefix},.*":\n'
    if key not in tree.read(_VENDORS):
        tree.insert_sorted(_VENDORS, r'  "\^[\w-]+,.*', f"{key}    description: {name}\n")


def _pattern(file: Path) -> str:
    if file.parts[0] == "drivers" and file.suffix:
        return f"{file.parent}/{file.stem.partition('-')[0]}*"
    return str(file)


def maintain(tree: Tree, author: str, files: list[Path]) -> None:
    """Lists new files in the entry, which the first of them makes."""
    head = f"{_TITLE}M:\t{author}\nL:\tdri-devel@lists.freedesktop.org\nS:\tMaintained\n"
    if head not in tree.read(_MAINTAINERS):
        tree.insert_sorted(_MAINTAINERS, r"(?<=\n\n).+\n(?=[A-Z]:\t)", f"{head}\n")
    listed = tree.read(_MAINTAINERS).partition(head)[2].splitlines(keepends=True)
    old = listed[:listed.index("\n")]
    new = sorted({*old, *(f"F:\t{_pattern(file)}\n" for file in files)})
    tree.replace(_MAINTAINERS, head + "".join(old), head + "".join(new))
