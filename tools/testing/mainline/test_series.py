# SPDX-License-Identifier: GPL-2.0-only
"""The mails of `make patches`. That they apply, the kernel of these tests has shown."""

import email
import os
import re
import subprocess
from pathlib import Path

import pytest

from patches import mail, series
from patches.tree import Tree
from vm import VmError, host, kernel

pytestmark = pytest.mark.mainline_sample


def test_checkpatch_has_nothing_to_say(mails):
    assert host.run("perl", "scripts/checkpatch.pl", "--strict", "--terse", "--no-summary",
                    "--show-types", *mails, cwd=kernel.SOURCE) == ""


def test_nothing_tells_of_this_project(mails):
    for file in mails[0].parent.iterdir():
        added = re.sub(r"(?m)^[ @-].*", "", file.read_text())
        assert not re.findall(r"(?i)(?:\b|_)(?:mends?|compat)(?:\b|_)|lcdctl|tools/|out.of.tree"
                              r"|passive-lcd project|\*\*\* \w+ HERE", added), file.name


def make_patches(folder, configuration):
    host.mirror_sources(folder)
    (folder / "gitconfig").write_text(configuration)
    return subprocess.run(
        ["make", "-s", "-o", "packages", "patches", f"KERNEL={kernel.SERIES}"], cwd=folder,
        text=True, capture_output=True, env=host.environment() | {
            "GIT_CONFIG_GLOBAL": str(folder / "gitconfig"), "GIT_CONFIG_NOSYSTEM": "1"})


def test_the_series_is_from_whoever_makes_it(tmp_path):
    """The other settings would spoil the mails, if they were heeded."""
    result = make_patches(tmp_path, "[user]\nname = The sender\nemail = me@example.invalid\n"
                                    "[commit]\ngpgSign = true\n[diff]\nnoprefix = true\n")
    assert result.returncode == 0, result.stderr
    sender = "The sender <me@example.invalid>"
    cover, *patches = (file.read_text() for file in sorted((tmp_path / "dist/patches").iterdir()))
    assert "QEMU" in cover and "real hardware" in cover
    for patch in patches:
        assert email.message_from_string(patch)["From"] == sender
        assert f"\n\nSigned-off-by: {sender}\n---\n" in patch and "\n+++ b/" in patch
    named = re.findall(r"(?m)^\+(M:\t|Contact:\t|maintainers:\n\+  - )(.*)", "".join(patches))
    assert len(set(named)) == 3 and {name for _, name in named} == {sender}


def test_without_an_identity_there_is_no_series(tmp_path):
    result = make_patches(tmp_path, "")
    assert result.returncode and "set user.name and user.email" in result.stderr
    assert not (tmp_path / "dist").exists()


def test_the_given_tree_is_only_read(composed, tmp_path):
    def times():
        return [os.stat(composed.base / file).st_mtime_ns for file in composed.files()
                if (composed.base / file).exists()]

    before = times()
    mail.write(series.compose(composed.base, composed.author), tmp_path / "mails")
    mail.apply(composed, tmp_path / "mails", tmp_path / "applied")
    assert times() == before
    for file, text in composed.files().items():
        assert (tmp_path / "applied" / file).read_text() == text


def test_a_lost_anchor_is_named(composed, monkeypatch):
    read = Tree.read
    monkeypatch.setattr(Tree, "read", lambda *args: read(*args).replace("fbcon_is_active", "x"))
    with pytest.raises(VmError, match=r"(?s)fbcon\.c is not as the series expects.*is_active"):
        series.compose(composed.base, composed.author)


def test_a_tree_that_has_the_series_is_refused(composed):
    with pytest.raises(VmError, match="is not as the series expects"):
        series.compose(kernel.SOURCE, composed.author)
    with pytest.raises(VmError, match="has already"):
        Tree(kernel.SOURCE).add(Path("drivers/video/plcd/Kconfig"), "")
