# SPDX-License-Identifier: GPL-2.0-only
"""install-packages, with the real apt simulating an installation from an archive in a folder."""

import os
import re
import subprocess

import pytest

from vm import host

LIST = host.CHECKOUT / "tools/testing/system/packages.txt"
ARCH = host.run("dpkg", "--print-architecture").strip()
PLAIN_NAMES = re.findall(r"(?m)^[a-z-]+$", LIST.read_text())


def headers(version):
    return f"linux-headers-{version}-{ARCH}"


def entry(name, *fields):
    return "\n".join([f"Package: {name}", "Version: 1", "Architecture: all", "Maintainer: none",
                      "Description: none", *fields, "\n"])


def offer(name, *fields):
    return entry(name, "Filename: none", "Size: 1", *fields)


@pytest.fixture
def install(tmp_path):
    (tmp_path / "lists/partial").mkdir(parents=True)
    (tmp_path / "sources.list").write_text(f"deb [trusted=yes] file:{tmp_path} ./\n")
    (tmp_path / "apt.conf").write_text(
        f'Dir::Etc "{tmp_path}"; Dir::State "{tmp_path}"; Dir::Cache "{tmp_path}";'
        f'Dir::State::status "{tmp_path}/status"; Dir::Log "{tmp_path}"; APT::Get::Simulate "1";')
    (tmp_path / "sudo").symlink_to("/usr/bin/env")

    def run(offered, installed=()):
        # As in the days between an update of Debian's kernel and its signing
        stale = offer(headers("6.12"), f"Depends: {headers('6.12.121+deb12')}")
        (tmp_path / "Packages").write_text(stale + "".join(map(offer, offered)))
        (tmp_path / "status").write_text("".join(
            entry(name, "Status: install ok installed") for name in [*PLAIN_NAMES, *installed]))
        return subprocess.run(
            [host.CHECKOUT / "tools/vm/install-packages", LIST], text=True, capture_output=True,
            env={"PATH": f"{tmp_path}:{os.environ['PATH']}", "DPKG_ADMINDIR": tmp_path,
                 "APT_CONFIG": tmp_path / "apt.conf"})

    return run


def test_the_newest_headers_are_installed_while_the_metapackage_lags(install):
    result = install(map(headers, ["6.12.99+deb12", "6.12.122+deb12", "6.12.122+deb12-rt"]))
    assert result.returncode == 0, result.stdout + result.stderr
    assert re.findall(r"(?m)^Inst (\S+)", result.stdout) == [headers("6.12.122+deb12")]


def test_older_headers_that_are_installed_will_do(install):
    result = install([headers("6.12.122+deb12")], installed=[headers("6.12.99+deb12")])
    assert (result.returncode, result.stdout) == (0, "")


def test_a_pattern_that_matches_nothing_is_named(install):
    result = install([headers("6.1.0-40")])
    assert result.returncode and "no package that matches linux-headers-6.12." in result.stderr
