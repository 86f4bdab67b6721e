# SPDX-License-Identifier: GPL-2.0-only
"""What a maintainer's robots do with the series. Each test takes minutes."""

import re
import shutil

import pytest

from vm import debian, host, kernel, mainline

OPTIONS = kernel.CONFIG.read_text() + kernel.CONFIG.with_stem("kernel-mainline").read_text()


@pytest.fixture
def tree(composed):
    """In the cache, where it can be made of links."""
    home = kernel.HOME / "each-patch"
    with host.locked(home):
        shutil.rmtree(home / "build", ignore_errors=True)
        mainline.link(composed.base, home / "source")
        yield home / "source"
        shutil.rmtree(home / "source")


def make(tree, *arguments, variables=()):
    return host.run("env", *variables, "make", "-s", f"-j{host.JOBS}", "-C", tree,
                    f"O={tree.with_name('build')}", *arguments)


def symbols(kind, *objects):
    return set(host.run("nm", f"--{kind}-only", "--format=just-symbols", *objects).split())


def test_each_patch_builds(composed, tree):
    """With W=1, and needing no symbol that a later patch brings."""
    build, options, folders = tree.with_name("build"), OPTIONS, set()
    kernel.configure(tree, build, options)
    make(tree, "modules_prepare")
    kernels = {line.split()[1] for line in (kernel.BUILD / "Module.symvers").open()
               if "/plcd/" not in line and "/raio/" not in line and "/rw1063/" not in line}

    for patch in composed.patches:
        for file, text in patch.files.items():
            mainline.replace(tree / file, text.encode())
        theirs = [file.with_suffix(".o") for file in patch.files
                  if file.suffix == ".c" and (composed.base / file).exists()]
        entries = {file: text for file, text in patch.files.items()
                   if file.name == "Kconfig" and not (composed.base / file).exists()}
        for file, text in entries.items():
            folders.add(file.parent)
            wanted = (f"CONFIG_{name}=m\n" for name in re.findall(r"(?m)^config (.*)", text))
            options += "".join(line for line in wanted if line not in options)
        if theirs:
            assert make(tree, "W=1", *theirs) == "", patch.message
        if entries:
            # An option with no prompt has to be given one until a driver selects it
            for folder in folders:
                mainline.replace(tree / folder / "Kconfig", (tree / folder / "Kconfig").read_bytes()
                                 .replace(b"\ttristate\n", b'\ttristate "shared"\n'))
            kernel.configure(tree, build, options)
            assert make(tree, "W=1", *(f"{folder}/" for folder in folders)) == "", patch.message
            modules = [build / name for folder in folders
                       for name in (build / folder / "modules.order").read_text().split()]
            missing = symbols("undefined", *modules) - symbols("defined", *modules) - kernels
            assert missing <= {"__this_module"}, patch.message


def newer_dt_schema(folder):
    """The host's is too old for the kernel. Debian 14's can run on Debian 13's Python."""
    tools = debian.guest_root("dt-schema", ["dt-schema"], suite="forky")
    python = debian.guest_root(
        "dt-schema-python", ["python3-jsonschema", "python3-libfdt", "python3-rfc3987",
                             "python3-ruamel.yaml"],
        dependencies=True, suite="trixie",
        architecture=host.run("dpkg", "--print-architecture").strip())
    loader, = python.glob("usr/lib/*/ld-linux*")
    for program in (tools / "usr/bin").iterdir():
        (folder / program.name).write_text(
            f"#!/bin/sh\nPYTHONHOME={python}/usr PYTHONPATH={tools}/usr/lib/python3/dist-packages "
            f'exec {loader} --library-path {loader.parent} {python}/usr/bin/python3 {program} "$@"')
        (folder / program.name).chmod(0o755)


def test_the_bindings_and_the_abi_pages_pass_the_kernels_checks(composed, tree, tmp_path):
    for file, text in composed.files().items():
        mainline.replace(tree / file, text.encode())
    newer_dt_schema(tmp_path)
    # With more jobs, the kernel's script warns that it cannot join this make's job server
    assert make(tree, "-j1", "dt_binding_check", "DT_SCHEMA_FILES=raio,:rockworks,:vendor-prefixes",
                variables=[f"PATH={tmp_path}:/usr/bin:/bin"]) == ""
    assert len(list(tree.with_name("build").rglob("*.example.dtb"))) == 3

    pages = tmp_path / "ABI/testing"
    pages.mkdir(parents=True)
    for file in composed.files():
        if "ABI" in file.parts:
            shutil.copy(tree / file, pages)
    assert host.run("/usr/bin/python3", "-B", tree / "tools/docs/get_abi.py", "--dir", pages.parent,
                    "validate") == ""
