# SPDX-License-Identifier: GPL-2.0-only
"""Reads our Kconfig and Kbuild, and words each option for the folder that it goes to."""

import re
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path

from patches import sources
from vm import host

_DUMP = "\n$(foreach name,$(.VARIABLES),$(if $(filter %.o,$($(name))),$(info $(name) $($(name)))))"


@dataclass
class Option:
    entry: str
    """Its paragraph of Kconfig."""
    lists: dict[str, list[Path]]
    """Its variables of Kbuild, each with its objects. One without a folder is a module's name."""

    def files(self) -> list[Path]:
        return [item.with_suffix(".c") for items in self.lists.values() for item in items
                if item.parent.name]

    def rules(self, tree: sources.Sources) -> str:
        def named(item: Path) -> str:
            return str(tree.place(item).relative_to(sources.home(item))
                       if item.parent.name else item)

        return "".join(" \\\n\t".join(textwrap.wrap(
            f"{name} += {' '.join(map(named, items))}", 72, break_on_hyphens=False)) + "\n"
            for name, items in self.lists.items())


def _lists() -> dict[str, list[Path]]:
    """make reads Kbuild with each option set to its own name, which so stays in the variables'."""
    text = re.sub(r"(?m)^-?include .*", "", (host.CHECKOUT / "Kbuild").read_text())
    with tempfile.NamedTemporaryFile("w") as makefile:
        makefile.write(f"{text}{_DUMP}\nall: ; @:\n")
        makefile.flush()
        lines = host.run("make", "-srRf", makefile.name,
                         *(f"{name}={name}" for name in set(re.findall(r"CONFIG_\w+", text))))
    lists = {re.sub(r"CONFIG_\w+", r"$(\g<0>)", name):
             [Path(item) for item in items if "mends" not in item]
             for name, *items in map(str.split, sorted(lines.splitlines()))}
    return {name: items for name, items in lists.items() if items}


def options() -> dict[str, Option]:
    lists, found = _lists(), {}
    kconfig = (host.CHECKOUT / "Kconfig").read_text()
    for entry, name in re.findall(r"(?m)^(config (\w+)\n(?:\n*\t.*\n)+)", kconfig):
        if objects := lists.get(top := f"obj-$(CONFIG_{name})"):
            modules = "|".join(item.stem for item in objects)
            parts = [key for key in lists if re.fullmatch(rf"(?:{modules})-(?:y|\$.*)", key)]
            # In the kernel the entry is inside the menu of that name
            found[name] = Option(entry.replace(" if AUXDISPLAY", ""),
                                 {key: lists[key] for key in [top, *reversed(parts)]})
    return found
