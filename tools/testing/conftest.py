# SPDX-License-Identifier: GPL-2.0-only
import pytest

pytest.register_assert_rewrite("bench", "colour", "displays", "dtmerge", "graphic", "text", "trees",
                               "workloads")

from bench import Bench  # noqa: E402


@pytest.fixture
def boot():
    """Starts virtual Pis. At the test's end, a breach or a kernel warning fails it."""
    benches = []

    def start(*args, **kwargs):
        benches.append(Bench(*args, **kwargs))
        return benches[-1]

    yield start
    try:
        for bench in benches:
            bench.assert_clean()
    finally:
        for bench in benches:
            bench.close()


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if not reporter or hasattr(config, "workerinput"):
        return

    def tests(*outcomes):
        return {report.nodeid for outcome in outcomes for report in reporter.stats.get(outcome, [])}

    failed, skipped = tests("failed", "error"), tests("skipped")
    print(f"{len(tests('passed') - failed)} passed, {len(failed)} failed"
          + (f", {len(skipped)} skipped" if skipped else ""))
