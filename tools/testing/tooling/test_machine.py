# SPDX-License-Identifier: GPL-2.0-only
"""One QEMU serves many machines, and none of them can tell."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from guests import Guest
from vm import VmError, host

MARK = "left-by-the-first"


def ram(pi):
    return next(file for file in Path(f"/proc/{pi._qemu.pid}/fd").iterdir()
                if "memfd:ram" in os.readlink(file)).read_bytes()


def marked_machine():
    """It is closed, and its QEMU is a spare. Now and then the loader gives one up."""
    for _ in range(20):
        with Guest("ra8808-spi", cmdline=f"mark={MARK}") as pi:
            # The host name is in the kernel's own pages, which are not cleared
            pi.run(f"hostname {MARK}; echo {MARK} | tee /tmp/file /dev/tty1 /dev/kmsg")
            assert MARK.encode() in ram(pi) and MARK in pi.whole_log()
        if pi._qemu.poll() is None:
            return pi
    raise AssertionError("no QEMU has outlived its machine")


def test_the_next_machine_has_nothing_of_the_last():
    first = marked_machine()
    with Guest() as second:
        assert second._qemu is first._qemu
        assert MARK.encode() not in ram(second) and MARK not in second.whole_log()
        with pytest.raises(VmError, match="has stopped"):
            first.run("true")
        first.close()
        assert second.run("echo alive") == "alive\n"


@pytest.mark.parametrize("end", ["reboot -f", "poweroff -f"])
def test_a_machine_that_goes_down_stays_down(end):
    with Guest() as pi:
        with pytest.raises(VmError, match="(?s)has stopped.*reboot: "):
            pi.run(end)
        assert not pi.is_running()
    with Guest() as pi:
        assert pi.run("echo alive") == "alive\n"


@pytest.mark.parametrize("closing", ["", "pi.close(); "], ids=["in use", "spare"])
def test_qemu_ends_when_its_host_program_is_killed(closing, tmp_path):
    script = ("import os, vm.machine; pi = vm.machine.Machine(b''); "
              f"print(pi._qemu.pid, flush=True); {closing}os._exit(0)")
    pid = int(subprocess.check_output([sys.executable, "-B", "-c", script],
                                      cwd=host.CHECKOUT / "tools",
                                      env={**os.environ, "TMPDIR": str(tmp_path)}))
    for _ in range(300):
        if not Path(f"/proc/{pid}/exe").exists():
            return
        time.sleep(0.1)
    raise AssertionError(f"QEMU is still running, as process {pid}")
