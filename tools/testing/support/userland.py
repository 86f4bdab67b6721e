# SPDX-License-Identifier: GPL-2.0-only
"""Debian's arm64 programs in the guest, from a folder that stays on the host."""

import shlex
import time

from vm import debian

_BASE = ["base-files", "base-passwd", "coreutils", "dash"]
_LIBRARIES = ":".join(f"/usr/lib/aarch64-linux-gnu/{name}" for name in ("blas", "lapack"))


def root(name, packages):
    folder = debian.guest_root(name, _BASE + packages, dependencies=True)
    for name in "lib/modules", "usr/local/bin":
        (folder / name).mkdir(parents=True, exist_ok=True)
    return folder


def start(boot, folder, *arguments, **keywords):
    """Boots, and makes /host a root with the guest's own /dev, /tmp and so on."""
    pi = boot(*arguments, machine=dict(shared=folder), **keywords)
    pi.run("""set -e; mkdir /tmp/etc; cp -a /host/etc/* /tmp/etc; mount --bind /tmp/etc /host/etc
        for db in passwd group; do cp /host/usr/share/base-passwd/$db.master /host/etc/$db; done
        for name in dev proc sys run tmp lib/modules; do mount --rbind /$name /host/$name; done
        mount -t tmpfs local /host/usr/local/bin; cp /bin/lcdctl /host/usr/local/bin""")
    return pi


def command(script):
    return (f"PATH=/usr/local/bin:/usr/bin:/usr/sbin LD_LIBRARY_PATH={_LIBRARIES} "
            f"/bin/chroot /host /bin/dash -c {shlex.quote(script)}")


def run(pi, script):
    return pi.run(command(script))


def in_background(pi, script):
    pi.run(f"{command(script)} >/tmp/output 2>&1 &")


def wait_until(pi, condition):
    """The guest's clock runs ahead while it waits for the host's files, so no sleep will do."""
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, pi.text("/tmp/output")
        pi.sleep(20)
