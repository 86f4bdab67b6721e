# SPDX-License-Identifier: GPL-2.0-only
"""What the Makefile's targets for the virtual Pi do."""

import argparse
import subprocess
import sys
from pathlib import Path

from vm import coverage, demo, exit_status, host, image, interactive, kernel


def _test(arguments: list[str]) -> int:
    image.prepare()
    return subprocess.run([sys.executable, "-B", "-m", "pytest", f"-n{min(host.JOBS, 8)}",
                           *arguments], cwd=host.CHECKOUT / "tools/testing").returncode


def _measure_coverage(arguments: list[str]) -> int:
    # pytest passes over the random calls unless it is given their folder
    tests = host.CHECKOUT / "tools/testing"
    has_paths = any((tests / word.partition("::")[0]).exists() and option != "-k"
                    for option, word in zip(["", *arguments], arguments))
    coverage.forget()
    status = _test(["-m", "not soak", *arguments, *([] if has_paths else [".", "calls"])])
    coverage.report(whole=not arguments)
    return status


def main() -> int:
    parser = argparse.ArgumentParser(prog="vm", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("demo").add_argument("folder", type=Path, help="for the pictures")
    commands.add_parser("run").add_argument(
        "overlays", help="what follows dtoverlay= in config.txt; spaces separate several")
    commands.add_parser("test").add_argument("arguments", nargs="*", help="for pytest")
    commands.add_parser("coverage").add_argument("arguments", nargs="*", help="for pytest")
    commands.add_parser("kernel")
    options = parser.parse_args()

    match options.command:
        case "demo":
            demo.show(options.folder)
        case "run":
            interactive.run(options.overlays)
        case "test":
            return _test(options.arguments)
        case "coverage":
            return _measure_coverage(options.arguments)
        case "kernel":
            kernel.prepare()
    return 0


sys.exit(exit_status(main))
