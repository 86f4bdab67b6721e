# SPDX-License-Identifier: GPL-2.0-only
"""`make lint` and `make builds`."""

import argparse
import sys

from checks import builds, lint
from vm import exit_status

_CHECKS = {"builds": builds.check, "lint": lint.check}

parser = argparse.ArgumentParser(prog="checks", description=__doc__)
parser.add_argument("check", choices=_CHECKS)
sys.exit(exit_status(_CHECKS[parser.parse_args().check]))
