# SPDX-License-Identifier: GPL-2.0-only
"""The KUnit suites of the drivers and of the models, in the virtual Pi."""

import re

import pytest

from vm import host

MODULES = [*sorted(path.stem for path in (host.CHECKOUT / "kunit").glob("*-test.c")),
           "lcd-sim-test"]


@pytest.mark.mainline_sample
@pytest.mark.parametrize("module", MODULES)
def test_suite_passes(boot, module):
    pi = boot(cmdline="kunit.enable=1")
    pi.run(f"modprobe {module}")
    results = pi.run("cat /sys/kernel/debug/kunit/*/results")
    assert re.search(r"^ok \d", results, re.MULTILINE), results
    assert "not ok" not in results and "# SKIP" not in results, results
