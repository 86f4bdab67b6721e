# SPDX-License-Identifier: GPL-2.0-only
"""The trace and its replay can fail a driver."""

import struct

import pytest

from guests import Guest
from vm import VmError
from vm.boards import BOARDS
from vm.boards.header import EXPECT_LOW, HIGH, LOW, Header
from vm.machine import SIM, GuestError

one_board = pytest.mark.parametrize("board", BOARDS[-1:], ids=lambda board: board.name)

GPFSEL1, GPSET0, SPI_CS, SPI_FIFO, SPI_CLK = 0x200004, 0x20001c, 0x204000, 0x204004, 0x204008
# Mode 3 at 1 MHz: A5h, and then GPIO 12 is raised
SPI_BYTE = [(SPI_CS, 0x0c), (SPI_CLK, 250), (SPI_CS, 0x8c), (SPI_FIFO, 0xa5), (SPI_CS, 0x0c),
            (GPSET0, 1 << 12)]


def follow(writes):
    """The edges of register writes that are 100 ns apart."""
    return Header(250_000_000).follow("".join(
        f"{100 * index} memory_region_ops_write cpu 0 mr 0x1 addr {0x3f000000 + address:#x} "
        f"value {value:#x} size 4 name 'any'\n" for index, (address, value) in enumerate(writes)))


def test_the_cpu_waits_for_the_wire():
    steps = follow([(GPFSEL1, 0o144), *SPI_BYTE])
    assert [time for time, pin, level in steps if (pin, level) == (11, HIGH)] == [
        100, *range(900, 8900, 1000)]
    assert [(time, level) for time, pin, level in steps if pin == 10] == [
        (0, LOW), (400, HIGH), (1400, LOW), (2400, HIGH), (3400, LOW), (5400, HIGH), (6400, LOW),
        (7400, HIGH)]
    assert steps[-1] == (8500, 12, HIGH)


def test_pins_without_their_function_carry_nothing():
    assert follow(SPI_BYTE) == []


def test_a_trace_without_times_is_refused():
    with pytest.raises(VmError, match="no write with a time"):
        Header(1).follow("memory_region_ops_write cpu 0 mr 0x1 addr 0x0 value 0x0 size 4")


def test_the_replay_file_refuses_bad_steps():
    def steps(*fields):
        return b"".join(struct.pack("<qII", *step) for step in fields)

    with Guest(load=False) as pi:
        for data, cause in [(b"short", "whole steps of 16 bytes"),
                            (steps((0, 28, LOW)), "pin 28"), (steps((0, 4, 4)), "action 4"),
                            (steps((9, 4, LOW), (8, 4, HIGH)), "8 ns follows an edge at 9 ns"),
                            (steps((10, 2, EXPECT_LOW)), "nothing holds GPIO 2 low")]:
            with pytest.raises(GuestError):
                pi.write(f"{SIM}/replay", data)
            assert cause in pi.whole_log()


@one_board
@pytest.mark.parametrize("overlay", ["ra8808-gpio", "ra8808-spi"])
def test_a_driver_that_outruns_the_chip_is_caught(boot, overlay):
    pi = boot(f"{overlay},busy_ns=5000", busy_ns=12000)
    pi.breaches_expected = True
    assert any(breach.startswith("busy: ") for breach in pi.breaches())


@one_board
def test_only_the_model_can_acknowledge(boot):
    pi = boot("rw1063-i2c", load=False)
    pi.fault("absent")
    pi.load()
    with pytest.raises(GuestError, match="nothing holds GPIO 2 low"):
        pi.characters()
