# SPDX-License-Identifier: GPL-2.0-only
import contextlib
from concurrent.futures import ThreadPoolExecutor

import pytest

from board import BoardBench
from vm import VmError
from vm.boards import BOARDS, build, programs


def pytest_sessionstart(session):
    """Before any test, so that the progress shows."""
    if hasattr(session.config, "workerinput"):
        return
    try:
        programs.prepare()
        with ThreadPoolExecutor() as pool:
            list(pool.map(lambda board: build.Image(board).prepare(), BOARDS))
    except VmError as error:
        pytest.exit(str(error), 1)


@pytest.fixture(params=BOARDS, ids=lambda board: board.name)
def board(request):
    return request.param


@pytest.fixture
def boot(board):
    """Starts the board. At the test's end, a breach or a kernel warning fails it."""
    with contextlib.ExitStack() as running:
        def start(*args, **kwargs):
            pi = running.enter_context(BoardBench(board, *args, **kwargs))
            running.callback(pi.assert_clean)
            return pi

        yield start
