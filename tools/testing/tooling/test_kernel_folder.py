# SPDX-License-Identifier: GPL-2.0-only
"""KERNEL=<folder>, short of building a second kernel."""

import pytest

from vm import VmError, host, source


def tree_in(folder, patchlevel=18):
    (folder / "init").mkdir(parents=True)
    (folder / "init/main.c").touch()
    (folder / "Makefile").write_text(f"VERSION = 6\nPATCHLEVEL = {patchlevel}\n")
    return folder


def test_each_tree_is_built_apart_and_again_when_it_changes(tmp_path):
    first, second = (str(tree_in(tmp_path / name / "linux")) for name in "ab")
    assert source.home(first) == source.home(f"{first}/init/..") != source.home(second)
    assert source.home(first).parent == host.CACHE

    version = source.prepare(first)
    assert source.prepare(first) == version
    (source.folder(first) / "init/main.c").write_text("changed")
    assert source.prepare(first) != version


def test_a_folder_that_cannot_be_built_is_refused_with_the_cause(tmp_path):
    (tree_in(tmp_path / "used") / ".config").touch()
    for folder, cause in [("kernel8", "must be 6.12, newest or the folder"),
                          (tree_in(tmp_path / "my linux"), "has a space"),
                          (tmp_path / "used", "make mrproper"),
                          (tree_in(tmp_path / "old", 6), "is Linux 6.6, must be 6.12 or later")]:
        with pytest.raises(VmError, match=cause):
            source.prepare(str(folder))
