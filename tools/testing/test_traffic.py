# SPDX-License-Identifier: GPL-2.0-only
"""Bytes on the wire. They are exact, so the benchmark's limits hold here too."""

import pytest
from PIL import ImageChops

import workloads
from bench import Bench
from graphic import BUSES, assert_draws, assert_shows, console, noise, xrgb
from workloads import LINES


@pytest.fixture(scope="module")
def pi():
    with Bench("ra8808-i2c") as bench:
        yield bench
        bench.assert_clean()


@pytest.mark.parametrize("workload", workloads.GRAPHIC, ids=lambda workload: workload.name)
def test_workload(pi, workload):
    assert workloads.wire_bytes(pi, workload) <= workload.limit


def test_an_idle_display_is_left_alone(pi):
    assert_draws(pi)
    assert workloads.header_use(pi, lambda: pi.sleep(60000))["transfers"] == 0
    assert "plcd" not in pi.text("/proc/timer_list")


@pytest.mark.parametrize("params, size", [("", (128, 64)), (",display_height=48", (128, 48)),
                                          (",rotate=180,display_width=192", (192, 64)),
                                          (",mirror_y,display_height=48", (128, 48))])
def test_any_program_scrolls_by_the_start_line(boot, params, size):
    pi = boot(f"ra8808-spi{params}", cmdline="fbcon=map:9")
    tall, top = noise((size[0], 400)), 200

    for rows in 0, 1, 3, 8, -1, -13, 24, -8:
        top += rows
        picture = tall.crop((0, top, size[0], top + size[1]))
        cost = pi.cost(lambda: pi.write("/dev/fb0", xrgb(picture)))
        assert_shows(pi, picture.rotate(180) if "rotate" in params else
                     picture.transpose(1) if "mirror" in params else picture)
        assert not rows or cost["data_writes"] <= size[0] * ((abs(rows) + 6) // 8 + 1)


def test_the_start_line_can_be_left_alone(boot):
    pi = boot("ra8808-spi,scroll=off")
    picture = ImageChops.offset(assert_draws(pi), 0, 8)
    assert pi.cost(lambda: pi.write("/dev/fb0", xrgb(picture)))["data_writes"] > 1000
    assert_shows(pi, picture)


def test_the_console_scrolls_cheaply_on_4_cpus(boot):
    pi = boot("ra8808-i2c", machine=dict(cpus=4))
    assert pi.run("nproc") == "4\n"
    pi.write("/dev/tty1", "\n".join(LINES[:8]).encode())
    pi.settle()
    for line in range(8, 40):
        command = f"taskset {1 << line % 4} cat >/dev/tty1"
        assert pi.cost(lambda: pi.run(command, f"\n{LINES[line]}".encode()))["wire_bytes"] <= 125
    assert_shows(pi, console(LINES[-8:]))


def test_a_flood_of_text_does_not_wait_for_the_bus(boot):
    pi = boot("ra8808-i2c")
    pi.write("/tmp/lines", "\n".join(25 * LINES).encode())
    frames = pi.cost(lambda: pi.run("cat /tmp/lines >/dev/tty1"))["wire_bytes"] / 1088
    # One frame for each line would be 1000
    assert frames < 50
    assert_shows(pi, console(LINES[-8:]))


@pytest.mark.parametrize("bus", ["6800", "8080"])
def test_pins_that_keep_their_level_are_not_written(boot, bus):
    pi = boot(BUSES[bus])
    use = workloads.header_use(pi, lambda: assert_draws(pi))
    assert use["gpio_sets"] > 2048 and use["idle_gpio_sets"] == 0


def test_twice_the_width_costs_twice_the_bytes(boot):
    pi = boot("ra8808-i2c,display_width=256")
    assert pi.cost(lambda: assert_draws(pi, (256, 64)))["wire_bytes"] <= 2 * 1088
