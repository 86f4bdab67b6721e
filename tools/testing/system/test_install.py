# SPDX-License-Identifier: GPL-2.0-only
"""The package and `make install`, for real, in a copy-on-write view of this machine."""

import os
import re
import shutil
import subprocess
import warnings

import pytest

from displays import display
from machine_view import HEADERS, INITRAMFS, RELEASE, View
from vm import host, kernel

OVERLAYS = sorted(f"{path.name.removesuffix('-overlay.dts')}.dtbo"
                  for path in (host.CHECKOUT / "dts-overlays").glob("*-overlay.dts"))
CONFIG_TXT = "dtparam=audio=on\n"
NO_HEADERS = "6.18.1+rpt-rpi-2712"
COMMIT_OF_1_0 = "1e242f7"


@pytest.fixture
def view(tmp_path):
    """Set up as a Pi is, with a second kernel whose headers are missing, and one too old."""
    machine = View(tmp_path)
    machine.run(f"""mkdir -p /boot/firmware/overlays
        printf '{CONFIG_TXT}' >/boot/firmware/config.txt
        mkdir -p /lib/modules/{NO_HEADERS}/kernel /lib/modules/6.6.1-v8/kernel""")
    machine.want_in_initramfs("ra8808-spi")
    before = machine.traces()
    yield machine
    assert machine.traces() == before
    assert machine.run("cat /boot/firmware/config.txt; dkms status passive-lcd") == CONFIG_TXT
    assert "plcd" not in machine.initramfs()
    machine.discard()


def copy_of_the_project(folder):
    host.mirror_sources(folder)
    (folder / ".mirrored").unlink()
    return folder


def make(*arguments):
    return subprocess.run(["make", "-s", *arguments], env={"PATH": os.environ["PATH"]}, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def assert_installed(view, output):
    assert "/ra8808-spi.ko" in view.initramfs()
    assert f"Install the package linux-headers-{NO_HEADERS}." in output
    assert "skipping Linux 6.6.1-v8" in output
    assert re.search(f"{re.escape(RELEASE)}, .*: installed", view.run("dkms status passive-lcd"))
    assert "raio,ra8808" in view.run(f"modinfo -k {RELEASE} -F alias ra8808-spi")
    assert sorted(view.run("find /boot/firmware/overlays -type f -links 1 -printf '%f '").split()
                  ) == OVERLAYS
    version = view.run("lcdctl --version").split()[1]
    assert re.findall(r"passive-lcd[/-](\d[\d.]*)", view.run(
        "dkms status passive-lcd; ls -d /usr/src/passive-lcd-*")) == [version, version]
    assert "no overlay" in view.run("lcdctl list", status=3)
    assert view.run("find /etc -name lcd-console.service") == ""


def assert_boots(boot, unpacked):
    """Builds the package's source for the virtual Pi, in place of the modules that it has."""
    source, = unpacked.glob("usr/src/passive-lcd-*")
    assert host.run("make", "-s", f"-j{host.JOBS}", "-C", kernel.BUILD, f"M={source}") == ""
    overlays = ["ra8808-spi", "ra8860-i2c", "rw1063-gpio"]
    pi = boot(" ".join(overlays), load=False,
              machine=dict(overlays=unpacked / "usr/share/passive-lcd/overlays"))
    folder = f"/lib/modules/{kernel.release()}"
    pi.run(f"cd {folder}; rm plcd* ra88* rw1063*")
    for module in source.rglob("*.ko"):
        pi.write(f"{folder}/{module.name}", module.read_bytes())
    pi.load()
    for index, overlay in enumerate(overlays):
        display(overlay, f"lcd{index or ''}").assert_draws(pi, index)


def build_package(project):
    built = make("-C", project, "deb")
    assert built.returncode == 0, built.stdout
    package, = project.glob("dist/passive-lcd_*.deb")
    return package


def install_1_0(view, folder):
    """A copy without the project's history cannot, and so tests a first installation instead."""
    if subprocess.run(["git", "-C", host.CHECKOUT, "archive", "-o", folder / "tar",
                       COMMIT_OF_1_0]).returncode:
        warnings.warn("no upgrade is tested, as this copy lacks the history that has 1.0")
        return

    host.run("tar", "-xf", "tar", cwd=folder)
    view.run(f"dpkg -i {build_package(folder)}; update-initramfs -u -k {RELEASE}")
    assert "passive-lcd/1.0" in view.run("dkms status passive-lcd")
    assert "/ra8808-spi.ko" in view.initramfs()


@pytest.mark.ci_sample
def test_the_package_as_an_upgrade_from_1_0(view, boot, tmp_path_factory):
    project = copy_of_the_project(tmp_path_factory.mktemp("project"))
    package = build_package(project)
    host.run("lintian", "--fail-on", "error,warning", *project.glob("dist/*.deb"))

    install_1_0(view, tmp_path_factory.mktemp("old"))
    assert_installed(view, view.run(f"dpkg -i {package}"))
    # The initramfs has the new modules, as those of 1.0 do not know this word
    view.run(f"unmkinitramfs {INITRAMFS} /root/unpacked")
    view.run("""find /root/unpacked -name 'plcd-core.ko*' -exec xzcat -f {} + | grep -q cpu_percent
        rm -r /root/unpacked""")
    assert "remove it with apt" in view.run(f"make -C {project} install", status=2)
    view.run("dpkg --purge passive-lcd")

    unpacked = tmp_path_factory.mktemp("unpacked")
    host.run("dpkg-deb", "-x", package, unpacked)
    assert_boots(boot, unpacked)


def test_make_install_from_a_clone(view, tmp_path_factory):
    origin = copy_of_the_project(tmp_path_factory.mktemp("origin"))
    host.run("sh", "-ec", "git init -q; git add .; git -c user.name=t -c user.email=t commit -qmt",
             cwd=origin)
    view.run(f"git -c safe.directory='*' clone -q file://{origin} /root/clone")

    assert_installed(view, view.run("make -C /root/clone install"))
    view.run("make -C /root/clone uninstall; make -C /root/clone uninstall")


def test_a_kernel_without_charlcd_builds_the_rest(tmp_path):
    project, headers = copy_of_the_project(tmp_path / "project"), tmp_path / "headers"
    shutil.copytree(HEADERS.resolve(), headers, symlinks=False)
    for name in ".config", "include/config/auto.conf", "include/generated/autoconf.h":
        (headers / name).write_text(re.sub(r".*CONFIG_CHARLCD\b.*\n", "",
                                           (headers / name).read_text()))

    skip = "passive-lcd: skipping /dev/lcd, as the kernel lacks CHARLCD\n"
    assert host.run(project / "packaging/list-modules", "skipped", headers) == skip
    built = make(f"-j{host.JOBS}", "-C", project, f"KDIR={headers}", "modules")
    assert built.returncode == 0 and skip in built.stdout, built.stdout

    listed = host.run("bash", "-c", f"kernel_source_dir={headers}; . {project}/dkms.conf;"
                      'echo "${BUILT_MODULE_NAME[@]}"').split()
    assert sorted(listed) == sorted(module.stem for module in project.rglob("*.ko"))
    assert {"ra8808-spi", "rw1063"} <= set(listed)
    assert "charlcd" not in host.run("modinfo", "-F", "depends", project / "rw1063.ko")


def test_lcdctl_without_its_libraries_says_so_and_is_built_again(tmp_path):
    folder = copy_of_the_project(tmp_path) / "tools/lcdctl"
    # A library that is not one stands for one that is missing
    (tmp_path / "libpng.so").write_text("nothing")
    built = make("-C", folder, "CFLAGS=-O0", f"LDFLAGS=-L{tmp_path}")
    assert (built.returncode, built.stdout) == (
        0, "lcdctl show and text are left out: install libpng-dev and libjpeg-dev.\n")
    assert "libpng" not in host.run("ldd", folder / "lcdctl")

    assert make("-C", folder, "CFLAGS=-O0").stdout == ""
    assert "libpng" in host.run("ldd", folder / "lcdctl")


def test_missing_headers_and_old_kernels_get_one_clear_error(tmp_path):
    assert "install linux-headers-" in make("-C", host.CHECKOUT, f"KDIR={tmp_path}",
                                            "modules").stdout
    old = make("-f", host.CHECKOUT / "external.mk", "VERSION=6", "PATCHLEVEL=6")
    assert old.returncode and old.stdout.count("\n") == 1
    assert "needs Linux 6.12 or later, and this is 6.6" in old.stdout
