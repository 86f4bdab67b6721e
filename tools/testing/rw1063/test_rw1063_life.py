# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcd through backlight, screen saver, suspend, unbind and shutdown."""

import itertools

import pytest

from displays import display
from guests import wired
from text import BEFORE_DARKNESS, BUSES, assert_prints, assert_shows, letters
from trees import hd44780
from vm import kernel
from vm.machine import GuestError


def lit(pi, after_ms=400):
    pi.sleep(after_ms)
    return pi.state()["on"], pi.state()["backlight"]


@pytest.mark.parametrize("overlay", ["rw1063-i2c,pin_bl=18", "hd44780-pcf8574"])
def test_backlight_on_off_and_flash(boot, overlay):
    pi = boot(overlay)
    assert lit(pi, 5000) == (1, 1)
    for sequence, after_ms, state in [("-", 400, 0), ("+", 400, 1), ("-", 400, 0), ("*", 3500, 1),
                                      ("", 1000, 0), ("I", 5000, 1), ("-", 400, 0)]:
        if sequence == "-":
            pi.write("/dev/lcd", BEFORE_DARKNESS)
        pi.write("/dev/lcd", f"\033[L{sequence}".encode() if sequence else b"")
        assert lit(pi, after_ms) == (1, state)


def test_sysfs_switches_and_dims_the_backlight(boot):
    pi = boot("rw1063-i2c,pin_bl_pwm=18")
    pi.sleep(5000)
    for percent in 0, 30, 100:
        pi.write("/sys/class/backlight/lcd-backlight@12/brightness", str(percent).encode())
        pi.write("/dev/lcd", b"text")
        pi.settle()
        cost = pi.cost(lambda: None)
        assert abs(100 * cost["backlight_high_ns"] / cost["now_ns"] - percent) < 4


@pytest.mark.mend
@pytest.mark.parametrize("overlay", ["rw1063-i2c,pin_bl=18", "hd44780-pcf8574"])
def test_a_write_ends_the_screen_saver_and_nothing_else_does(boot, overlay):
    pi = boot(f"{overlay},screen_saver=3")
    pi.write("/dev/lcd", b"\033[L+")
    for file, written in [("/dev/lcd", b"\033[LD"), ("/dev/lcd", b"\033[L+"),
                          ("/dev/ttyLCD0", b"\033[m")]:
        assert lit(pi, 3500) == (0, 0)
        pi.write(file, written)
        assert lit(pi) == (1, 1)

    pi.write("/dev/lcd", b"\033[L-\033[L*")
    assert lit(pi, 3500) == (0, 0) and lit(pi, 1000) == (0, 0)
    pi.suspend_and_resume()
    pi.run(f": >/dev/lcd; : >/dev/ttyLCD0; echo 1 >{display(overlay).path}/refresh")
    assert lit(pi) == (0, 0)


@pytest.mark.parametrize("overlay, written, how, state", [
    ("rw1063-i2c,pin_bl=18", "\f\033[L-\033[Ld", "poweroff", "on 0 backlight 0"),
    ("hd44780-pcf8574", "\f\033[L-\033[Ld", "poweroff", "on 0 backlight 0"),
    ("rw1063-i2c,pin_bl=18", "\033[L-", "poweroff", "on 1 backlight 0"),
    ("rw1063-i2c,pin_bl=18,screen_saver=1", "text", "poweroff", "on 0 backlight 0"),
    ("rw1063-i2c,pin_bl=18,blank_at_halt", "text", "poweroff", "on 0 backlight 0"),
    ("hd44780-pcf8574,blank_at_halt", "text", "poweroff", "on 0 backlight 0"),
    ("hd44780-pcf8574,blank_at_halt", "text", "reboot", "on 1 backlight 1"),
], ids=range(7))
def test_a_dark_display_stays_dark_at_the_end(boot, overlay, written, how, state):
    pi = boot(overlay)
    pi.sleep(0 if kernel.MENDS else 5000)
    pi.write("/dev/lcd", BEFORE_DARKNESS + written.encode())
    pi.sleep(5000)
    pi.halt(how)
    assert f"lcd: at shutdown: {state} breaches 0" in pi.log()


@pytest.mark.parametrize("supply", ["", ",pin_power=4"])
def test_screen_saver(boot, supply):
    lcd = display(f"rw1063-gpio,pin_bl=18,screen_saver=1800{supply}")
    pi = boot(lcd.overlay)
    lcd.decorate(pi)
    pi.write("/dev/lcd", b"\033[L+kept")
    assert lit(pi, 1700 * 1000) == (1, 1)
    pi.write("/dev/lcd", b"\rkept")
    assert lit(pi, 1700 * 1000) == (1, 1)
    assert lit(pi, 400 * 1000) == (0, 0)
    assert pi.state()["powered"] == (not supply)

    pi.write("/dev/lcd", b"!")
    assert_shows(pi, [b"kept!"])
    lcd.check_decorations(pi)

    lcd.set(pi, "screen_saver", 2)
    assert lit(pi, 1000) == (1, 1) and lit(pi, 2000) == (0, 0)
    lcd.set(pi, "screen_saver", 0)
    assert lit(pi, 4000 * 1000) == (1, 1)
    with pytest.raises(GuestError, match="Invalid argument"):
        lcd.set(pi, "screen_saver", 86401)
    assert pi.messages(lcd.device) == ["screen_saver must be 0 to 86400"]


@pytest.mark.parametrize("bus", BUSES)
@pytest.mark.parametrize("how, words", [("reboot", [b"Reloading", b"System..."]),
                                        ("poweroff", [b"Power off.", b""])])
def test_suspend_and_the_cores_last_words(boot, bus, how, words):
    pi = boot(f"{BUSES[bus]},display_width=16,pin_bl=18")
    rows = assert_prints(pi, (16, 2))
    pi.suspend_and_resume()
    assert_shows(pi, rows)

    pi.halt(f"echo in mid-screen >/dev/lcd; usleep 21000; {how}")
    assert "lcd: at shutdown: on 1 backlight 1 breaches 0" in pi.log()
    cells = b"".join(row.ljust(16) for row in words).decode()
    assert f"lcd: cells at shutdown: {cells}" in pi.log()


@pytest.mark.debug_sample
def test_no_order_of_open_write_unbind_and_rmmod_crashes(boot):
    lcd = display("rw1063-i2c")
    pi = boot(lcd.overlay)
    steps = ["exec 3>/dev/lcd", r"printf 'x\033[L*' >&3", f"echo {lcd.device} >{lcd.driver}/unbind",
             "rmmod rw1063_i2c rw1063_spi rw1063_gpio; rmmod rw1063; rmmod charlcd"]
    for seed, order in enumerate(itertools.permutations(steps)):
        pi.run("\n".join(["exec 3>/dev/null", *order, "echo still open >&3",
                          "modprobe rw1063_i2c"]))
        lcd.assert_draws(pi, seed)


def test_text_written_while_unbound_shows_after_a_rebind(boot):
    lcd = display("rw1063-spi")
    pi = boot(lcd.overlay)
    lcd.unbind(pi)
    assert pi.state()["on"] == 0
    lcd.draw(pi, 1)
    lcd.bind(pi)
    assert_shows(pi, letters(seed=1))


@pytest.mark.debug_sample
def test_dev_lcd_passes_to_a_display_that_probes_once_the_first_has_gone(boot):
    first, second = display("rw1063-i2c"), display("rw1063-spi,display_width=20,display_height=4",
                                                   "lcd1")
    pi = boot(f"{first} {second}", load=False)
    pi.run("modprobe -a rw1063-i2c rw1063-spi")
    first.assert_draws(pi, 0)
    assert_shows(pi, [], "lcd1")
    first.unbind(pi)
    pi.unbind(second.path)()
    second.assert_draws(pi, 1)


@pytest.mark.every_case
@pytest.mark.parametrize("first", ["hd44780", "rw1063-i2c"])
def test_beside_another_charlcd_driver(boot, first):
    """The first has /dev/lcd. The list of misc devices survives, and ours has its terminal."""
    pi = boot("rw1063-i2c", [wired("rw1063-gpio"), wired("rw1063-i2c", name="ours")],
              nodes=hd44780(), load=False)
    pi.run(f"modprobe -a {first} hd44780 rw1063-i2c; rmmod rw1063_i2c; modprobe rw1063-i2c")
    pi.forget_breaches()
    assert pi.run("head -n 50 /proc/misc").split().count("lcd") == 1
    assert pi.messages("1-003c") == 2 * (first == "hd44780") * [
        "another driver has /dev/lcd, so there is only the terminal"]
    assert_prints(pi, name="lcd" if first == "hd44780" else "ours")
    display("rw1063-i2c", "ours", terminal=True).assert_draws(pi, 1)

    if first == "hd44780":
        pi.unload()
        pi.run("rmmod rw1063")
