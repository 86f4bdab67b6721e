# SPDX-License-Identifier: GPL-2.0-only
import pytest

from patches import mail, series
from vm import kernel, source

collect_ignore_glob = [] if kernel.MAINLINE else ["test_*"]


@pytest.fixture(scope="session")
def composed():
    return series.compose(source.folder(kernel.SERIES), "Sender of the test <to@example.invalid>")


@pytest.fixture(scope="session")
def mails(composed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("mails")
    mail.write(composed, folder)
    return sorted(folder.glob("*.patch"))
