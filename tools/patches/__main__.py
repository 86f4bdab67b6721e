# SPDX-License-Identifier: GPL-2.0-only
"""`make patches`."""

import sys

from patches import mail, series
from vm import exit_status, host, kernel, source


def main() -> None:
    author = mail.configured_author()
    source.prepare(kernel.SERIES)
    folder = host.CHECKOUT / "dist/patches"
    mail.write(series.compose(source.folder(kernel.SERIES), author), folder)
    print("\n".join(sorted(str(file.relative_to(host.CHECKOUT)) for file in folder.iterdir())))


sys.exit(exit_status(main))
