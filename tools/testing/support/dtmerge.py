# SPDX-License-Identifier: GPL-2.0-only
"""Checks our config_txt against dtmerge, the Raspberry Pi's own tool (raspberrypi/utils)."""

import shutil
import subprocess
from pathlib import Path

import pytest

from vm.firmware import config_txt, fdt

needs_dtmerge = pytest.mark.skipif(not shutil.which("dtmerge"), reason="no dtmerge on PATH")

_NOT_A_PI_WARNING = "DTOVERLAY[warn]: no matching platform found\n"


def run_dtmerge(base: bytes, text: bytes, overlay_dir: Path, tmp_path: Path) -> bytes:
    """Run dtmerge once for each overlay. Any complaint from it is an AssertionError."""
    tree = tmp_path / "dtmerge.dtb"
    tree.write_bytes(base)
    for entry in config_txt.parse(text):
        overlay = f"{overlay_dir}/{entry.name}.dtbo" if entry.name else "-"
        params = [f"{param.name}={param.value}" for param in entry.params]
        result = subprocess.run(["dtmerge", tree, tree, overlay, *params], errors="replace",
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        complaints = result.stdout.replace(_NOT_A_PI_WARNING, "")
        assert (result.returncode, complaints) == (0, ""), (
            f"dtmerge, line {entry.line}: status {result.returncode}: {complaints}")
    return tree.read_bytes()


def assert_same_as_dtmerge(base: bytes, text: bytes, overlay_dir: Path, tmp_path: Path) -> None:
    """Both give the same nodes in the same order, with the same properties and phandles."""
    base = _with_i2c_alias(base)
    ours = fdt.parse(config_txt.apply(base, text, overlay_dir))
    theirs = fdt.parse(run_dtmerge(base, text, overlay_dir, tmp_path))

    for (path, our_node), (_, their_node) in zip(ours.walk(), theirs.walk()):
        for name in sorted(our_node.props.keys() | their_node.props.keys()):
            _assert_same(f"{path}:{name}", our_node.props.get(name), their_node.props.get(name))
        _assert_same(f"children of {path}", [child.name for child in our_node.children],
                     [child.name for child in their_node.children])
    _assert_same("reserved memory", ours.reservations, theirs.reservations)


def _assert_same(what: str, ours: object, theirs: object) -> None:
    assert ours == theirs, f"{what}: {ours!r} here, {theirs!r} from dtmerge"


def _with_i2c_alias(base: bytes) -> bytes:
    """Without this alias dtmerge adds the I2C names of the first Model B, where ARM has I2C0."""
    root = fdt.parse(base)
    if not root.child("aliases"):
        root.children.append(fdt.Node("aliases"))
    root.props_at("/aliases").setdefault("i2c", fdt.encode_string("/"))
    return fdt.serialise(root)
