# SPDX-License-Identifier: GPL-2.0-only
"""Each check of `make test-debug` fails a test that has its kind of bug."""

import pytest

from guests import Guest
from vm import kernel

if kernel.DEBUG:
    @pytest.mark.debug_sample
    @pytest.mark.every_case
    @pytest.mark.parametrize("bug, report", [
        ("leak", r"unreferenced object \w+ \(size 64\)"),
        ("use-after-free", "KASAN: slab-use-after-free"),
        ("lock-order", "circular locking dependency"), ("shift", "UBSAN: shift-out-of-bounds"),
    ])
    def test_a_deliberate_bug_is_caught(bug, report):
        with Guest() as pi:
            pi.run(f"modprobe sim-bugs bug={bug}")
            with pytest.raises(AssertionError, match=report):
                pi.assert_clean()
