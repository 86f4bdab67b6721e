# SPDX-License-Identifier: GPL-2.0-only
"""Reset, supply and backlight through blank, suspend, unbind and shutdown."""

import pytest

from graphic import BUSES, DEVICE, assert_draws, assert_shows, blank, console, noise, xrgb

LINES = "pin_reset=4,pin_power=14,pin_bl=18"
BLANK = "/sys/class/graphics/fb0/blank"


def power(pi):
    pi.settle()
    state = pi.state()
    return [state[key] for key in ("on", "powered", "backlight")]


def reset_level(pi):
    return pi.text("/sys/kernel/debug/lcd-sim/pins").splitlines()[4]


@pytest.mark.parametrize("bus", BUSES)
def test_life_cycle_with_every_line(boot, bus):
    pi = boot(f"{BUSES[bus]},{LINES},display_width=192")
    size = 192, 64
    assert (power(pi), reset_level(pi)) == ([3, 1, 1], "4 out 1")

    pi.write("/dev/tty1", b"one")
    pi.write(BLANK, b"4")
    assert (power(pi), reset_level(pi)) == ([0, 0, 0], "4 out 0")
    pi.write(BLANK, b"0")
    assert power(pi) == [3, 1, 1]
    assert_shows(pi, console(["one"], size))

    before = pi.state()
    pi.suspend_and_resume()
    assert power(pi) == [3, 1, 1]
    assert pi.state()["backlight_edges"] == before["backlight_edges"] + 2
    assert pi.state()["resets"] == before["resets"] + 1
    assert_shows(pi, console(["one"], size))

    bind = pi.unbind(DEVICE)
    assert power(pi) == [0, 0, 0]
    bind()
    assert_draws(pi, size)


@pytest.mark.parametrize("bus", BUSES)
def test_life_cycle_with_no_optional_line(boot, bus):
    pi = boot(BUSES[bus], cmdline="fbcon=map:9")
    pi.write(BLANK, b"4")
    pi.write("/dev/fb0", xrgb(noise()))
    assert_shows(pi, blank())
    pi.write(BLANK, b"0")
    assert_shows(pi, noise())

    pi.suspend_and_resume()
    assert_shows(pi, noise())

    pi.unload()
    assert pi.state()["on"] == 0
    pi.load()
    assert_shows(pi, blank())
    assert_draws(pi, seed=1)


@pytest.mark.parametrize("how", ["poweroff", "reboot"])
@pytest.mark.parametrize("bus", BUSES)
def test_shutdown_in_mid_frame(boot, bus, how):
    pi = boot(f"{BUSES[bus]},pin_bl=18", cmdline="console=tty0")
    pi.write("/tmp/frame", xrgb(noise()))
    pi.halt(f"cat /tmp/frame >/dev/fb0; usleep 2000; {how}")
    assert "lcd-sim: lcd: at shutdown: on 0 backlight 0 breaches 0" in pi.log()


def test_unbinding_the_second_spi_chip_stops_the_display(boot):
    pi = boot("ra8808-spi,display_width=256")
    assert "mono" not in pi.run("ls /sys/bus/spi/devices/spi0.1/").split()
    bind_second = pi.unbind("/sys/bus/spi/devices/spi0.1")
    assert pi.state()["on"] == 0
    bind_second()
    pi.write("/sys/bus/spi/drivers/ra8808-spi/bind", b"spi0.0")
    assert_draws(pi, (256, 64))


@pytest.mark.debug_sample
def test_unbind_under_open_files(boot):
    pi = boot("ra8808-i2c")
    pi.run("fbtool /dev/fb0 mmap 0", xrgb(noise()))
    pi.run("kmstool /dev/dri/card0 R1 128 64 16 0 0 0", noise().tobytes())
    bind = pi.unbind(DEVICE)
    assert pi.state()["on"] == 0
    pi.run("killall fbtool kmstool")
    pi.settle()
    bind()
    assert_draws(pi)


def test_pwm_backlight_dims(boot):
    pi = boot("ra8808-spi,pin_bl_pwm=18")

    def duty():
        pi.sleep(20)
        before = pi.state()
        pi.sleep(1000)
        after = pi.state()
        return ((after["backlight_high_ns"] - before["backlight_high_ns"])
                / (after["now_ns"] - before["now_ns"]))

    assert duty() == pytest.approx(1, abs=0.01)
    pi.run("echo 30 >$(echo /sys/class/backlight/*)/brightness")
    assert duty() == pytest.approx(0.3, abs=0.01)
    pi.write(BLANK, b"4")
    assert duty() == 0
    pi.write(BLANK, b"0")
    pi.settle()
    assert duty() == pytest.approx(0.3, abs=0.01)
