# SPDX-License-Identifier: GPL-2.0-only
"""Composes the patches that fixes.toml and drivers.toml describe."""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from patches import documents, kbuild, sources, unmend
from patches.tree import Tree
from vm import VmError

_LICENCE = "# SPDX-License-Identifier: GPL-2.0-only\n"

# The lines above which a new folder joins its parent's Kconfig and Makefile
_ANCHORS = {
    sources.SHARED: ('source "drivers/auxdisplay/Kconfig"\n', "obj-y\t\t\t\t  += backlight/\n"),
    sources.GRAPHIC: ('source "drivers/gpu/drm/renesas/Kconfig"\n', "obj-y\t\t\t+= sitronix/\n"),
    sources.CHARACTER: ("menuconfig PARPORT_PANEL\n", "obj-$(CONFIG_SEG_LED_GPIO)\t"),
}
_DESCENTS = {
    sources.SHARED: "obj-y\t\t\t\t  += plcd/\n",
    sources.GRAPHIC: "obj-y\t\t\t+= raio/\n",
    sources.CHARACTER: "obj-$(CONFIG_RW1063)\t\t+= rw1063/\n",
}


@dataclass
class Patch:
    message: str
    files: dict[Path, str]
    """The whole text of each file that it changes."""


@dataclass
class Series:
    base: Path
    author: str
    cover: str
    patches: list[Patch]

    def files(self) -> dict[Path, str]:
        return {file: text for patch in self.patches for file, text in patch.files.items()}


def _add_folder(tree: Tree, folder: Path) -> None:
    entry, rule = _ANCHORS[folder]
    gap = "" if entry.startswith("source") else "\n"
    tree.replace(folder.parent / "Kconfig", entry, f'source "{folder}/Kconfig"\n{gap}{entry}')
    tree.replace(folder.parent / "Makefile", rule, _DESCENTS[folder] + rule)
    for name in "Kconfig", "Makefile":
        tree.add(folder / name, _LICENCE)


def _add_option(tree: Tree, option: kbuild.Option, code: sources.Sources) -> None:
    folder = sources.home(option.files()[0])
    if folder / "Kconfig" not in tree.files:
        _add_folder(tree, folder)
    tree.files[folder / "Kconfig"] += f"\n{option.entry}"
    tree.files[folder / "Makefile"] += f"\n{option.rules(code)}"
    for file in {needed for source in option.files() for needed in code.needs(source)}:
        if code.place(file) not in tree.files:
            tree.add(code.place(file), code.text(file))


def _plan(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text())


def compose(base: Path, author: str) -> Series:
    tree, code, options = Tree(base), sources.Sources(), kbuild.options()
    drivers, patches = _plan("drivers"), []
    for step in _plan("fixes")["patch"] + drivers["patch"]:
        before = dict(tree.files)
        for edit in step.get("edit", []):
            tree.replace(Path(step["file"]), edit["old"], edit["new"])
        for prefix, name in step.get("vendors", {}).items():
            documents.add_vendor(tree, prefix, name)
        for name in step.get("options", []):
            _add_option(tree, options.pop(name), code)
        for file in documents.ours():
            if file.name == step.get("document"):
                tree.add(file, documents.text(file, author))
        if new := [file for file in tree.files.keys() - before if not (base / file).exists()]:
            documents.maintain(tree, author, new)
        if changed := {file: text for file, text in tree.files.items() if before.get(file) != text}:
            patches.append(Patch(step["message"], changed))

    wanted = [*map(code.place, sources.ours()), *documents.ours()]
    if left := [*options, *(file.name for file in wanted if file not in tree.files)]:
        raise VmError(f"no patch of tools/patches/drivers.toml has {', '.join(left)}")
    if traces := "".join(unmend.traces(str(file), text.replace(author, ""))
                         for file, text in tree.files.items() if not (base / file).exists()):
        raise VmError(f"the series must stand by itself:\n{traces}")
    return Series(base, author, drivers["cover"], patches)
