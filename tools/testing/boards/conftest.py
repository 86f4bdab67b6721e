# SPDX-License-Identifier: GPL-2.0-only
import contextlib
from concurrent.futures import ThreadPoolExecutor

import pytest

from board import BoardBench
from vm import VmError
from vm.boards import BOARDS, build, programs


def prepare(ids):
    """The boards that the chosen tests name. Before any test, so that the progress shows."""
    boards = [board for board in BOARDS if any(board.name in name for name in ids)]
    try:
        if boards:
            programs.prepare()
        with ThreadPoolExecutor() as pool:
            list(pool.map(lambda board: build.Image(board).prepare(), boards))
    except VmError as error:
        pytest.exit(str(error), 1)


def pytest_xdist_node_collection_finished(ids):
    prepare(ids)


def pytest_collection_finish(session):
    if not hasattr(session.config, "workerinput"):
        prepare([item.nodeid for item in session.items])


# CI has the board with 32 bits, for which none of its other steps compiles
@pytest.fixture(ids=lambda board: board.name, params=[
    pytest.param(board, marks=[pytest.mark.ci_sample] * (board.bits == 32)) for board in BOARDS])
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
