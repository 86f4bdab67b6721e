# SPDX-License-Identifier: GPL-2.0-only
"""IGT's tests for a one-plane KMS device, on our drivers and on mainline's ssd130x."""

import re
from collections import Counter

import pytest

import userland
from trees import ssd130x

PROGRAMS = ["core_auth", "core_getclient", "core_getstats", "core_getversion", "drm_read", "fbdev",
            "kms_addfb_basic", "kms_atomic", "kms_getfb", "kms_invalid_mode", "kms_prop_blob",
            "kms_rmfb", "core_hotunplug"]
FOLDER = "/usr/libexec/igt-gpu-tools"


def outcomes(pi, program):
    """Each subtest's result, and the last reason that it gave."""
    pi.run("dmesg -n 5")
    output = userland.run(pi, f"timeout 600 {FOLDER}/{program} 2>&1; true")
    results, reason = {}, ""
    for line in output.splitlines():
        if found := re.match(r"(?:Test requirement|.*Failed assertion): (.*)", line):
            reason = found[1]
        if found := re.match(r"(?:Subtest (\S+): )?(SUCCESS|SKIP|FAIL|CRASH) \(", line):
            results[found[1] or program] = (found[2], "" if found[2] == "SUCCESS" else reason)
    assert results, output
    return results


@pytest.mark.parametrize("program", PROGRAMS)
def test_we_pass_all_that_ssd130x_passes(boot, program):
    # Debian 12 has it for x86 alone
    root = userland.root("igt", ["intel-gpu-tools"], "trixie")
    theirs = outcomes(userland.start(boot, root, **ssd130x()), program)
    report = {"ssd130x": theirs}
    for overlay in "ra8808-i2c", "ra8860-i2c":
        report[overlay] = outcomes(userland.start(boot, root, overlay), program)

    for driver, results in report.items():
        for (result, reason), count in sorted(Counter(results.values()).items()):
            print(f"{program} on {driver}: {count} {result} {reason}")
    for driver, results in report.items():
        assert [name for name, (result, _) in theirs.items()
                if result == "SUCCESS"
                and results.get(name, ("absent",))[0] != result] == [], driver
