# SPDX-License-Identifier: GPL-2.0-only
"""Calls by which a member of the group video could hurt the kernel, each on its own."""

import pytest

import graphic
import hdmi
import text
from displays import display
from graphic import noise, xrgb
from guests import HDMI
from vm import kernel
from vm.machine import GuestError

CHECKED_HEAP = "slub_debug=FZP"


@pytest.mark.parametrize("overlay, lines", [("ra8860-spi", 2), ("ra8808-spi", 4000)])
def test_a_stereo_mode_is_refused(boot, overlay, lines):
    """It would let the plane be taller than the panel."""
    lcd, pi = display(overlay), boot(overlay, cmdline=f"fbcon=map:9 {CHECKED_HEAP}")
    width, height = lcd.size
    with pytest.raises(GuestError, match="setting a stereo mode: Invalid argument"):
        pi.run(f"kmstool /dev/dri/card0 XR24 {width} {height + lines} {4 * width} 0 0 0 "
               f"stereo={lines}", b"A" * 4 * width * (height + lines))
    lcd.assert_draws(pi, 0)
    lcd.unbind(pi)


def start_client(pi, steps="", card=0, frames=(noise(seed=1),)):
    pi.run(f"kmstool /dev/dri/card{card} XR24 128 64 512 0 0 0 {steps}",
           b"".join(map(xrgb, frames)))


@pytest.mark.mend
def test_unbind_under_a_mapping_after_a_refused_open(boot):
    lcd, pi = display("ra8808-spi"), boot("ra8808-spi", cmdline=f"fbcon=map:9 {CHECKED_HEAP}")
    with pytest.raises(GuestError, match="busy"):
        pi.run("cp /bin/fbtool /tmp/plymouthd; /tmp/plymouthd /dev/fb0 info")
    pi.run("clinger /dev/fb0; usleep 100000")
    lcd.unbind(pi)
    pi.run("usleep 25000; killall clinger; usleep 200000")
    lcd.bind(pi)
    lcd.assert_draws(pi, 0)


@pytest.mark.parametrize("overlay", ["ra8808-spi", "ra8808-i2c", "ra8808-gpio"])
def test_a_buffer_of_another_card_shows(boot, overlay):
    pi = boot(overlay, nodes=HDMI)
    start_client(pi, "import=/dev/dri/card0", card=1, frames=[noise(seed=1), noise(seed=2)])
    graphic.assert_shows(pi, noise(seed=2))
    pi.run("killall kmstool")


def test_blanking_outlasts_a_write_after_a_client_has_gone(boot):
    pi = boot("ra8808-spi,pin_bl=18", cmdline="fbcon=map:9")
    start_client(pi)
    pi.run("sleep 1000 </dev/dri/card0 >/dev/null 2>&1 & usleep 10000; killall kmstool")
    pi.settle()
    lcd = display("ra8808-spi")
    lcd.blank(pi)
    lcd.draw(pi, 2)
    pi.settle()
    assert (pi.state()["on"], pi.state()["backlight"]) == (0, 0)
    lcd.unblank(pi)
    graphic.assert_shows(pi, noise(seed=2))


@pytest.mark.mend
@pytest.mark.parametrize("terminals", ["fbcon=vc:1-6", ""])
def test_a_terminal_cannot_be_moved_to_an_ra8860(boot, terminals):
    pi = boot("ra8860-spi", nodes=hdmi.FIRMWARE_AND_DRIVER, cmdline=terminals, load=False)
    hdmi.begin_handover(pi)
    hdmi.end_handover(pi)
    pi.load()
    size = pi.run("stty size </dev/tty1")
    answer = pi.run("fbtool /dev/fb1 console 5 1; usleep 100000")
    assert pi.run("vttool /dev/tty1 fb; vttool /dev/tty5 fb") == "0\n0\n"
    assert pi.run("stty size </dev/tty5") == size
    hdmi.assert_has_console(pi)
    assert "No such device" in answer


@pytest.mark.mend
def test_signals_during_fsync_with_a_flip_pending(boot):
    pi = boot("ra8808-spi", cmdline="fbcon=map:9")
    # The debug kernel needs longer than 30 us for a signal, and would do nothing else
    period_us = 1000 if kernel.DEBUG else 30
    assert int(pi.run(f"impatient /dev/fb0 /dev/dri/card0 {period_us}")) > 0
    graphic.assert_draws(pi)


def test_waiting_for_vblanks_while_a_former_master_exits(boot):
    pi = boot("ra8808-spi", cmdline="fbcon=map:9")
    for delay_us in range(20000, 35000, 3000):
        start_client(pi, "drop")
        pi.run(f"fbtool /dev/fb0 vsync 9 & usleep {delay_us}; killall kmstool; wait")
        pi.settle()
    assert "vblank wait timed out" not in pi.whole_log()


@pytest.mark.mend
def test_the_fb_core_refuses_any_size_on_an_ra8860(boot):
    pi = boot("ra8860-spi")
    for size in "80 2", "80 8":
        with pytest.raises(GuestError, match="Invalid argument"):
            pi.run(f"fbtool /dev/fb0 resize {size}")
    display("ra8860-spi").assert_draws(pi, 0)


def test_writers_that_share_dev_lcd_take_turns(boot):
    """Their escape sequences would otherwise meet in one buffer of the charlcd core's."""
    pi = boot("rw1063-spi", cmdline=CHECKED_HEAP)
    for row, word in enumerate(["first", "second"]):
        # 16 bytes each, as a kernel with our patches gives a writer turns of 256
        pi.write(f"/tmp/{word}", f"\033[Lx000y{row};{word:6}".encode() * 4000)
    pi.run("""exec 3>/dev/lcd; for word in first second first second; do
        dd if=/tmp/$word bs=1M >&3 2>/dev/null & done; wait""")
    text.assert_shows(pi, [b"first", b"second"])


def test_a_write_that_runs_past_the_last_visible_row(boot):
    pi = boot("ra8808-spi", cmdline="fbcon=map:9 drm_kms_helper.drm_fbdev_overalloc=200")
    pi.run(f"fbtool /dev/fb0 write {63 * 512}", bytes(1024))
    pi.settle()
    graphic.assert_draws(pi)


def test_a_long_write_to_dev_lcd_can_be_killed(boot):
    pi = boot("rw1063-spi")
    pi.run("dd if=/dev/zero of=/dev/lcd bs=4M count=1 2>/dev/null & usleep 150000")
    assert "dd" in pi.run("ps -o comm").split()
    pi.run("killall -9 dd; usleep 20000")
    assert "dd" not in pi.run("ps -o comm").split()


@pytest.mark.mend
def test_a_new_terminal_that_falls_to_an_ra8860(boot):
    """fbcon gives the terminals that are not open to the first fb device that is left."""
    pi = boot("ra8860-i2c ra8808-spi", nodes=HDMI, load=False)
    pi.run("""set -e; modprobe -a ra8860-i2c ra8808-spi; : >/dev/tty63
        echo 0 >/sys/class/vtconsole/vtcon1/bind; echo 1 >/sys/class/vtconsole/vtcon1/bind
        fbtool /dev/fb2 console 1 2""")
    pi.unbind("/sys/class/graphics/fb0/device")
    pi.run("stty size </dev/tty9; usleep 100000")
    assert pi.run("stty size </dev/tty9").split()[0] != "0"
    pi.run("fbtool /dev/fb2 console 1 2; echo >/dev/tty9")
