# SPDX-License-Identifier: GPL-2.0-only
"""Nothing that user space does to the three drivers brings the kernel down."""

import itertools

import pytest

from displays import display, mend
from vm import kernel

pytestmark = pytest.mark.every_case

ONE_OF_EACH = ["ra8808-spi,display_width=64", "ra8860-i2c,display_width=8", "rw1063-gpio"]


def keep_drawing(pi, lcd, seeds=(1, 2)):
    """Leaves a writer running in the background, until stop_drawing()."""
    files = [f"/tmp/{lcd.name}-{seed}" for seed in seeds]
    for seed, file in zip(seeds, files):
        pi.write(file, lcd.content(seed))
    # A copy of the node, as dd would put a file in the place of one that has gone
    node = f"/tmp/{lcd.name}-node-{seeds[0]}"
    pi.run(f"""touch /tmp/drawing; cp -a {lcd.node(pi)} {node}
        while [ -e /tmp/drawing ]; do for file in {' '.join(files)}; do
        {lcd.copy_command('$file', node)}; usleep 15000; done; done >/dev/null 2>&1 &""")


def stop_drawing(pi):
    pi.run("rm /tmp/drawing; sleep 1")


@pytest.mark.soak
@pytest.mark.parametrize("overlay", ONE_OF_EACH)
def test_200_loads_and_unloads(boot, overlay):
    lcd = display(overlay)
    pi = boot(overlay, cmdline="fbcon=map:9")
    pi.run("dmesg -n 5")
    module = f"/lib/modules/$(uname -r)/{lcd.module.replace('_', '-')}.ko"
    for _ in range(10):
        pi.run(f"set -e; for n in $(seq 20); do rmmod {lcd.module}; insmod {module}; done")
    lcd.assert_draws(pi, 0)
    pi.unload()
    pi.load()
    lcd.assert_draws(pi, 1)


@pytest.mark.debug_sample
@pytest.mark.parametrize("overlay", [*ONE_OF_EACH, "ks0108-gpio,pin_bl=18", "hd44780-pcf8574"])
def test_unbind_rmmod_and_suspend_while_a_client_draws(boot, overlay):
    lcd = display(overlay)
    pi = boot(overlay)
    keep_drawing(pi, lcd)
    for delay_us in 1, 7000, 16000, 23000, 250000:
        pi.run(f"usleep {delay_us}; echo {lcd.device} >{lcd.driver}/unbind")
        assert pi.state()["on"] == 0
        lcd.bind(pi)
        pi.run(f"usleep {delay_us}; rmmod {lcd.module} && modprobe {lcd.module}")
        pi.run(f"usleep {delay_us}")
        pi.suspend_and_resume()
    stop_drawing(pi)
    lcd.assert_draws(pi, 3)


@pytest.mark.debug_sample
def test_unbind_while_the_fb_emulation_waits_for_a_vblank(boot):
    """Newer kernels wait before they flush damage, and warn if no vblank comes."""
    lcd = display(ONE_OF_EACH[0])
    pi = boot(lcd.overlay, cmdline="fbcon=map:9")
    for delay_us in range(0, 54000, 3000):
        # A store through a mapping becomes damage 50 ms later, even in the middle of an unbind
        pi.run(f"echo x | fbtool {lcd.node(pi)} mmap 0; usleep {delay_us}; "
               f"echo {lcd.device} >{lcd.driver}/unbind; sleep 1.2; killall fbtool; usleep 100000")
        lcd.bind(pi)
    assert "vblank wait timed out" not in pi.whole_log()
    lcd.assert_draws(pi, 0)


@pytest.mark.debug_sample
@pytest.mark.parametrize("overlay, client", [
    (ONE_OF_EACH[0], "fb"), (ONE_OF_EACH[0], "kms"), mend(ONE_OF_EACH[1], "fb"),
    (ONE_OF_EACH[1], "kms")])
def test_a_client_outlives_its_device(boot, overlay, client):
    """It keeps the device open and mapped, and goes on storing and flipping."""
    lcd = display(overlay)
    pi = boot(overlay, cmdline="fbcon=map:9")
    pi.run(f"clinger {'/dev/fb0' if client == 'fb' else '/dev/dri/card0'}")
    pi.sleep(100)
    pi.run(f"rmmod {lcd.module}; usleep 200000; modprobe {lcd.module}")
    lcd.assert_draws(pi, 0)
    pi.run("killall clinger; usleep 200000")
    assert "clinger" not in pi.run("ps")
    pi.unload()
    pi.load()
    lcd.assert_draws(pi, 1)


@pytest.mark.debug_sample
@pytest.mark.parametrize("overlay", [ONE_OF_EACH[0], mend(ONE_OF_EACH[1])])
@pytest.mark.parametrize("access", ["mmap 0", "peek 0"])
def test_unbind_ends_after_a_program_has_mapped_the_fb_device(boot, overlay, access):
    """On 6.12, freeing pages that have been mapped would loop for ever."""
    lcd = display(overlay)
    pi = boot(overlay, cmdline="fbcon=map:9")
    pi.run(f"echo x | fbtool /dev/fb0 {access}; killall -q fbtool; usleep 100000")
    pi.run(f"(echo {lcd.device} >{lcd.driver}/unbind; touch /tmp/unbound) & sleep 1")
    assert "unbound" in pi.run("ls /tmp")
    lcd.bind(pi)
    lcd.assert_draws(pi, 0)


@pytest.mark.parametrize("overlay", ["ra8860-i2c", "ra8860-spi,cascade,display_width=160"])
@pytest.mark.parametrize("how", ["poweroff", "reboot"])
def test_ra8860_shutdown_in_mid_frame(boot, overlay, how):
    lcd = display(overlay)
    pi = boot(overlay, cmdline="console=tty0")
    keep_drawing(pi, lcd)
    pi.halt(f"usleep 33000; {how}")
    assert "lcd-sim: lcd: at shutdown: on 0 backlight 0 breaches 0" in pi.log()


def test_all_at_once_with_two_writers_each_and_sysfs_changes(boot):
    overlays = ["ra8808-spi", "ra8808-i2c,addr=0x50,speed=400000", "ra8860-i2c", "rw1063-gpio"]
    lcds = [display(overlay, f"lcd{index or ''}") for index, overlay in enumerate(overlays)]
    pi = boot(" ".join(overlays))
    for lcd in lcds:
        keep_drawing(pi, lcd, (1, 2))
        keep_drawing(pi, lcd, (3, 4))
    for _ in range(3):
        for lcd in lcds:
            for name, value in [*lcd.SETTINGS, ("refresh", 1), ("refresh_ms", 10),
                                ("refresh_ms", 0)]:
                lcd.set(pi, name, value)
                pi.sleep(3)
    stop_drawing(pi)
    for seed, lcd in enumerate(lcds):
        lcd.assert_draws(pi, seed)


@pytest.mark.parametrize("overlay",
                         ["ks0108-gpio,display_width=64,pin_reset=4", "ra8860-spi,pin_rs=25",
                          "rw1063-gpio,pin_rw=17,read,pin_bl=18"])
def test_a_gpio_expander_that_sleeps(boot, overlay):
    lcd = display(overlay)
    pi = boot(overlay, board="pi4 sleeping_gpio=1", cmdline="console=tty0")
    pi.run("dmesg -n 1")
    lcd.draw(pi, 0)
    pi.sleep(3000)
    lcd.check(pi, 0)


@pytest.mark.parametrize("overlay, limit", [
    ("ra8808-i2c,read", "i2c_max_write=5"), ("ra8808-spi,read", "spi_max_transfer=7"),
    ("rw1063-i2c", "i2c_max_write=3"), ("rw1063-i2c,speed=380000", "i2c_max_write=5"),
])
def test_controllers_with_short_transfers(boot, overlay, limit):
    display(overlay).assert_draws(boot(overlay, board=f"pi4 {limit}"), 0)


@pytest.mark.parametrize("overlay, warned", [
    ("ra8808-i2c,display_width=64", True), ("ra8860-i2c,display_width=8", True),
    ("rw1063-i2c", False),
])
def test_a_bus_slowed_for_another_device(boot, overlay, warned):
    lcd = display(overlay)
    pi = boot(f"{overlay},speed=50000")
    lcd.assert_draws(pi, 0)
    assert pi.messages(lcd.device) == [
        "the bus's clock-frequency is 50000, should be at least 100000"] * warned


def address_range(function):
    symbols = [line.split() for line in (kernel.BUILD / "System.map").read_text().splitlines()]
    return next((start[0], end[0]) for start, end in itertools.pairwise(symbols)
                if start[2] == function)


if kernel.DEBUG:
    @pytest.mark.parametrize("overlay", ["ra8808-i2c,display_width=64,speed=400000,pin_power=4",
                                         "ra8860-spi,display_width=8", "rw1063-gpio,pin_bl=18"])
    def test_each_allocation_of_the_probe_fails_in_turn(boot, overlay):
        lcd = display(overlay)
        pi = boot(overlay, cmdline="fbcon=map:9")
        pi.drm_errors_expected = True
        lcd.unbind(pi)
        # The DRM core itself oopses if this function cannot allocate a minor's device
        start, end = address_range("drm_dev_init")
        pi.run(f"""set -e; cd /sys/kernel/debug/failslab; echo N >ignore-gfp-wait; echo 0 >verbose
            echo 0x{start} >reject-start; echo 0x{end} >reject-end""")

        # The kernel's fb emulation leaks when it runs out of memory; we allocate nothing in it
        emulation = "/sys/module/drm_kms_helper/parameters/fbdev_emulation"
        pi.write(emulation, b"N")
        for nth in range(1, 10000):
            left = pi.run(f"failalloc {nth} {lcd.driver}/bind {lcd.device}; "
                          f"echo {lcd.device} 2>/dev/null >{lcd.driver}/unbind; true")
            if left.strip() != "0":
                break
        assert nth > 30

        pi.write(emulation, b"Y")
        lcd.bind(pi)
        lcd.assert_draws(pi, 0)
