# SPDX-License-Identifier: GPL-2.0-only
"""The virtual Pi: a real arm64 kernel in QEMU, with models of the chips on its header."""


class VmError(Exception):
    """A failure whose message is all that the user needs to see."""
