# SPDX-License-Identifier: GPL-2.0-only
"""The virtual Pi: a real arm64 kernel in QEMU, with models of the chips on its header."""

import sys
from collections.abc import Callable


class VmError(Exception):
    """A failure whose message is all that the user needs to see."""


def exit_status(command: Callable[[], int | None]) -> int:
    """Runs a command. An error that a user can mend becomes one line, with no traceback."""
    try:
        return command() or 0
    except (VmError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
