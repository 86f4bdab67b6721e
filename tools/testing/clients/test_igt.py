# SPDX-License-Identifier: GPL-2.0-only
"""IGT's tests for a one-plane KMS device, on our drivers and on mainline's ssd130x."""

import os
import re
from collections import Counter

import pytest

import userland
from trees import ssd130x
from vm import host

PROGRAMS = ["core_auth", "core_getclient", "core_getstats", "core_getversion", "drm_read", "fbdev",
            "kms_addfb_basic", "kms_atomic", "kms_getfb", "kms_invalid_mode", "kms_prop_blob",
            "kms_rmfb", "core_hotunplug"]
LIBRARIES = ["libcairo2", "libdrm2", "libdw1", "libglib2.0-0", "libkmod2", "libpciaccess0",
             "libproc2-0", "libudev1", "libunwind8"]
OURS = ["ra8808-i2c", "ra8860-i2c"]
# Subtests that ssd130x does not pass, and we must
ALSO_OURS = ["int-max-clock", "overflow-vrefresh", "empty-block", "short-buffer-wakeup"]
# These need more than a page, and the RA8860's framebuffer has 640 bytes
TOO_LARGE = {"ra8860-i2c": ["unaligned-read", "unaligned-write"]}
BUILD = os.environ.get("IGT")

pytestmark = pytest.mark.skipif(not BUILD, reason="IGT= names no folder of IGT's arm64 tests")


@pytest.fixture(scope="module")
def root():
    folder = userland.root("igt", LIBRARIES)
    with host.locked(folder.parent):
        host.run("cp", "-auT", BUILD, folder / "igt")
    return folder


def outcomes(pi, program):
    """Each subtest's result, and the last reason that it gave."""
    pi.run("dmesg -n 5")
    output = userland.run(pi, f"LD_LIBRARY_PATH=/igt /igt/{program} 2>&1; true")
    results, reason = {}, ""
    for line in output.splitlines():
        if found := re.match(r"(?:Test requirement|.*Failed assertion): (.*)", line):
            reason = found[1]
        if found := re.match(r"(?:Subtest (\S+): )?(SUCCESS|SKIP|FAIL|CRASH) \(", line):
            results[found[1] or program] = (found[2], "" if found[2] == "SUCCESS" else reason)
    assert results, output
    return results


@pytest.mark.parametrize("program", PROGRAMS)
def test_we_fail_none_and_pass_all_that_ssd130x_passes(boot, root, program):
    theirs = outcomes(userland.start(boot, root, **ssd130x()), program)
    report = {"ssd130x": theirs}
    for overlay in OURS:
        report[overlay] = outcomes(userland.start(boot, root, overlay), program)

    for driver, results in report.items():
        for (result, reason), count in sorted(Counter(results.values()).items()):
            print(f"{program} on {driver}: {count} {result} {reason}")
    required = {name for name, (result, _) in theirs.items()
                if result == "SUCCESS" or name in ALSO_OURS}
    for overlay in OURS:
        assert {result for result, _ in report[overlay].values()} <= {"SUCCESS", "SKIP"}, overlay
        passed = {name for name, (result, _) in report[overlay].items() if result == "SUCCESS"}
        assert required - passed <= set(TOO_LARGE.get(overlay, [])), overlay
