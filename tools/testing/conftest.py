# SPDX-License-Identifier: GPL-2.0-only
import itertools

import pytest

pytest.register_assert_rewrite("colour", "displays", "dtmerge", "graphic", "guests", "text",
                               "trees", "workloads")

from guests import Guest  # noqa: E402
from vm import kernel  # noqa: E402


@pytest.fixture
def boot():
    """Starts virtual Pis. At the test's end, a breach or a kernel warning fails it."""
    started = []

    def start(*args, **kwargs):
        started.append(Guest(*args, **kwargs))
        return started[-1]

    yield start
    try:
        for guest in started:
            guest.assert_clean()
    finally:
        for guest in started:
            guest.close()


def pytest_runtest_setup(item):
    if item.get_closest_marker("mend") and not kernel.MENDS:
        pytest.skip("about a mend")


def pytest_addoption(parser):
    parser.addoption("--cases", type=int, metavar="N",
                     help="run at most N cases of each test, evenly spread, unless it is marked "
                     "every_case")


def pytest_collection_modifyitems(config, items):
    if not (most := config.getoption("cases")):
        return

    kept, dropped = [], []
    for _, group in itertools.groupby(items, lambda item: item.function):
        cases = list(group)
        chosen = {(2 * n + 1) * len(cases) // (2 * most) for n in range(most)}
        for index, case in enumerate(cases):
            wanted = index in chosen or case.get_closest_marker("every_case")
            (kept if wanted else dropped).append(case)
    config.hook.pytest_deselected(items=dropped)
    items[:] = kept


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if not reporter or hasattr(config, "workerinput"):
        return

    def tests(*outcomes):
        return {report.nodeid for outcome in outcomes for report in reporter.stats.get(outcome, [])}

    failed, skipped = tests("failed", "error"), tests("skipped")
    print(f"{len(tests('passed') - failed)} passed, {len(failed)} failed"
          + (f", {len(skipped)} skipped" if skipped else ""))
