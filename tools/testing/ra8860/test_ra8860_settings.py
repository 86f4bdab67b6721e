# SPDX-License-Identifier: GPL-2.0-only
"""The RA8860's backlight, sysfs files and power."""

import pytest
from PIL import ImageChops, ImageOps

from colour import (BLACK, BUSES, WHITE, assert_draws, assert_shows, blinking, draw, plain, shown,
                    switch)
from displays import display
from vm import kernel
from vm.machine import GuestError

BACKLIGHT = "/sys/class/backlight/ra8860-spi0.0"
DEVICE = "/sys/bus/spi/devices/spi0.0"


def v0_mv(contrast):
    """Section 7-7-2 of the datasheet, with VREF at 2.1 V."""
    return 4200 + 100 * contrast


def change(pi, name, value, device=DEVICE):
    pi.write(f"{device}/{name}", f"{value}\n".encode())
    pi.settle()
    assert pi.text(f"{device}/{name}") == str(value)


def leds(pi, what, chip=0):
    pi.settle()
    return [pi.state()[f"chip{chip}_{led}_{what}"] for led in ("red", "green", "blue")]


def test_brightness_scales_the_white_balance(boot):
    pi = boot("ra8860-spi,cascade,display_width=160,white_balance=c86432,led_start=0a141e")
    draw(pi, plain(WHITE, (160, 2)))
    assert (leds(pi, "width"), leds(pi, "start")) == ([200, 100, 50], [10, 20, 30])
    assert pi.text(f"{BACKLIGHT}/max_brightness") == "255"

    for brightness, widths in (51, [40, 20, 10]), (1, [1, 1, 1]), (0, [0, 0, 0]), (255,
                                                                                   [200, 100, 50]):
        pi.write(f"{BACKLIGHT}/brightness", str(brightness).encode())
        assert leds(pi, "width") == leds(pi, "width", 1) == widths

    change(pi, "white_balance", "255 0 255")
    change(pi, "led_start", "0 1 56")
    assert (leds(pi, "width"), leds(pi, "start")) == ([255, 0, 200], [0, 1, 56])
    assert_shows(pi, plain((255, 0, 255), (160, 2)))

    pi.write(f"{BACKLIGHT}/bl_power", b"4")
    assert_shows(pi, plain(BLACK, (160, 2)))


def test_switches(boot):
    pi = boot("ra8860-spi,led_buffered,led_active_high,mirror_y,v0_uv=4550000,v0_max_uv=6000000",
              shl=0)
    picture = assert_draws(pi)
    assert (pi.state()["v0_mv"], pi.text(f"{DEVICE}/max_contrast")) == (4500, "18")

    change(pi, "mirror_y", 0)
    assert_shows(pi, ImageOps.flip(picture))
    change(pi, "mirror_y", 1)
    change(pi, "all_on", 1)
    assert_shows(pi, plain(BLACK))
    change(pi, "all_on", 0)
    change(pi, "contrast", 18)
    assert pi.state()["v0_mv"] == v0_mv(contrast=18)
    assert_shows(pi, picture)

    draw(pi, plain(WHITE))
    for name, rgb in dict(off=BLACK, blue=(0, 0, 255), cyan=(0, 255, 255), red=(255, 0, 0),
                          yellow=(255, 255, 0), auto=WHITE).items():
        change(pi, "led_color", name)
        assert_shows(pi, plain(rgb))

    change(pi, "led_polarity", "active-low")
    assert_shows(pi, plain(BLACK))


def test_frame_rate_is_the_mode(boot):
    pi = boot("ra8860-spi,frame_rate=105")
    # In the order of the register's values
    rates = range(65, 136, 10)
    picture = assert_draws(pi)
    assert pi.state()["chip0_frame_rate"] == rates.index(105)
    resets = pi.state()["chip0_sw_resets"]
    for setting, hz in enumerate(rates):
        if not kernel.MENDS:
            # It is only the preferred mode, which the next client takes
            pi.write(f"{DEVICE}/frame_rate", str(hz).encode())
            draw(pi, picture)
        change(pi, "frame_rate", hz)
        assert pi.state()["chip0_frame_rate"] == setting
    assert_shows(pi, picture)
    assert pi.state()["chip0_sw_resets"] == resets

    flips = pi.run("kmstool /dev/dri/card0 C8 80 2 80 0 0 0 flip flip", bytes(480)).split()
    assert int(flips[3]) - int(flips[1]) == pytest.approx(1e6 / 135, rel=0.005)


def test_any_set_of_segments_blinks(boot):
    pi = boot("ra8860-spi,cascade,display_width=100")
    red = plain((255, 0, 0), (100, 2))
    draw(pi, red)
    change(pi, "blink", "0,79-81,199")
    change(pi, "blink_frames", 8)
    assert blinking(pi) == [0, 79, 80, 81, 199]
    assert (pi.state()["chip0_blink_interval"], pi.state()["chip1_blink_interval"]) == (1, 1)

    boxes = set()
    for _ in range(12):
        pi.sleep(50)
        boxes.add(ImageChops.difference(shown(pi), red).getbbox())
    assert boxes == {None, (0, 0, 100, 2)}

    # One segment changes, which takes its address and its flag
    assert pi.cost(lambda: change(pi, "blink", "0,79-80,199"))["commands"] == 2
    change(pi, "blink", "")
    assert blinking(pi) == []


def test_wrong_values_change_nothing(boot):
    pi = boot("ra8860-spi,display_height=1")
    settings = f"cd {DEVICE}; cat all_on blink* contrast frame_rate led_* mirror_y white_balance"
    before = pi.run(settings), pi.state()["wire_bytes"]
    together = "needs raio,led-buffered, as it lights LEDs together"
    three = "must be 3 numbers from 0 to 255: red, green, blue"
    cases = [
        ("all_on", "2", "all_on must be 0 to 1"),
        ("blink", "3,80", "blink must list segments from 0 to 79, as in 0,2-5"),
        ("blink", "5-2", "blink must list segments from 0 to 79, as in 0,2-5"),
        ("blink_frames", "12", "blink_frames must be 4, 8, 16, 32, 64, 128, 256 or 512"),
        ("contrast", "9", "contrast must be 0 to 8"),
        ("frame_rate", "60", "frame_rate must be 65, 75, 85, 95, 105, 115, 125 or 135"),
        ("led_color", "mauve",
         "led_color must be off, blue, green, cyan, red, pink, yellow, white or auto"),
        *(("led_color", name, f"led_color: a mixed colour {together}")
          for name in ("cyan", "pink", "yellow", "white")),
        ("led_polarity", "active-high", f"led_polarity: raio,led-active-high {together}"),
        ("led_start", "1 2", f"led_start {three}"),
        ("led_start", "1 2 3 4", f"led_start {three}"),
        ("white_balance", "1 2 256", f"white_balance {three}"),
        ("mirror_y", "1", "mirror_y: flipping the rows (flip-vertical) needs a raio,height of 2"),
    ]
    for name, value, _ in cases:
        with pytest.raises(GuestError, match="Invalid argument"):
            pi.write(f"{DEVICE}/{name}", value.encode())
    pi.settle()
    assert pi.messages("spi0.0") == [message for *_, message in cases]
    assert (pi.run(settings), pi.state()["wire_bytes"]) == before


@pytest.mark.parametrize("params, power", [
    ("external=vout", 0x17), ("external=vref,vref_uv=2100000", 0x1e),
    ("external=vout-vref,vref_uv=2100000", 0x16), ("external=v0", 0x04), ("external=v0-vcm", 0x00),
    ("external_divider", 0x0f),
])
def test_each_row_of_table_7_8(boot, params, power):
    pi = boot(f"ra8860-spi,{params}")
    picture = assert_draws(pi)
    pi.suspend_and_resume()
    assert_shows(pi, picture)
    assert pi.state()["chip0_power"] == power
    assert ("contrast" in pi.run(f"ls {DEVICE}/").split()) == bool(power & 0x10)


def test_vop_follows_an_external_reference(boot):
    pi = boot("ra8860-spi,external=vref,vref_uv=1500000,v0_uv=4500000,v0_max_uv=9000000")
    assert_draws(pi)
    assert (pi.state()["chip0_vop"], pi.text(f"{DEVICE}/max_contrast")) == (21, "63")


@pytest.mark.parametrize("bus", ["i2c", "3-wire"])
@pytest.mark.parametrize("lines",
                         ["", ",pin_reset=4", ",pin_power=14", ",pin_reset=4,pin_power=14"])
def test_sleep_and_wake(boot, bus, lines):
    # Without a reset line, figure 7-13's RC network holds the chip for 85 ms
    wires = dict(reset_ns=85000000) if lines == ",pin_power=14" else {}
    pi = boot(BUSES[bus] + lines, **wires)
    picture = assert_draws(pi)
    device = display(BUSES[bus]).path
    resting = [0, 0, 0] if "power" in lines else [0, 1, 1]

    def power():
        pi.settle()
        return [pi.state()[key] for key in ("on", "powered", "chip0_asleep")]

    switch(pi, False)
    change(pi, "contrast", 2, device)
    assert power() == resting
    switch(pi, True)
    assert_shows(pi, picture)
    assert pi.state()["v0_mv"] == v0_mv(contrast=2)

    pi.suspend_and_resume()
    assert_shows(pi, picture)

    bind = pi.unbind(device)
    assert (power()[:2], pi.state()["chip0_power"] & 0x0e) == (resting[:2], 0)
    bind()
    assert_draws(pi, seed=1)
