# SPDX-License-Identifier: GPL-2.0-only
"""Seeded random calls from several processes on several CPUs, with the heap checked."""

import os
import re

import pytest

import graphic
import hdmi
from displays import Terminal, Text, display
from vm import VmError, host, kernel
from vm.machine import GuestError

# With U, the red zone starts where the request ends. It is slow, so only larger blocks get it.
CHECKED_HEAP = "slub_debug=FZP;FZPU," + ",".join(
    f"kmalloc-{size}" for size in "512 1k 2k 4k 8k".split())
# The second screen gives the fb device something to pan to
CMDLINE = "drm_kms_helper.drm_fbdev_overalloc=200" + f" {CHECKED_HEAP}" * (not kernel.DEBUG)

# Each seed takes the next of these. Small panels and quick buses leave the time to the calls.
OVERLAYS = {
    "ra8808": ["ra8808-spi,display_width=64,display_height=48,rotate=90",
               "ra8808-spi,display_width=64,read", "ks0108-gpio,display_width=64,pin_bl=18",
               "ra8808-i2c,speed=400000,rotate=180,bpp=16"],
    "ra8860": ["ra8860-spi,display_width=33,bpp=8", "ra8860-i2c",
               "ra8860-spi,cascade,display_width=160,bpp=16"],
    "rw1063": ["rw1063-spi", "rw1063-gpio,display_width=20,display_height=4,pin_bl=18",
               "hd44780-pcf8574", "rw1063-i2c,display_width=16,display_height=1,split"],
}

# What a driver cannot serve: it has no gamma table, no list in sysfs, or no console
NOT_SERVED = {
    "ra8808": {"kms gamma", "sysfs store-list"},
    "ra8860": {"vt set-font", "vt name-font", "vt get-font"},
    "rw1063": {"sysfs store-list"},
}


def seeds():
    """SEEDS is one number, or the first and the last as in 1-20."""
    first, _, last = (os.environ.get("SEEDS") or "0").partition("-")
    return range(int(first), int(last or first) + 1)


def start(boot, overlay, second_card=False, load=True):
    pi = boot(overlay, cmdline=CMDLINE, nodes=hdmi.FIRMWARE_AND_DRIVER * second_card, load=load,
              machine={"cpus": 3})
    # Warnings are enough, as each bind and suspend says a lot
    pi.run("dmesg -n 5")
    return pi


def waiting_tasks(pi):
    """The name and the stack of each task that no signal can wake, by its number."""
    found = pi.run("""cd /proc; for task in $(grep -l '^State:.D' [0-9]*/status | cut -d/ -f1); do
        echo "task $task"; cat $task/comm $task/stack; done 2>/dev/null; true""")
    return dict(task.split("\n", 1) for task in found.split("task ")[1:])


def make_calls(pi, lcd, seed, seconds=12):
    """For each kind of call, how many were made and how many were served."""
    try:
        lines = pi.run(f"calls {seed} {seconds} {lcd.path}").splitlines()
    except GuestError as error:
        pytest.fail("\n".join([str(error), *waiting_tasks(pi).values()]))
    return {f"{job} {call}": (int(made), int(served))
            for job, call, made, served in map(str.split, lines)}


def validate_heap(pi):
    """The debug kernel has KASAN instead."""
    if not kernel.DEBUG:
        pi.run("set -e; for cache in /sys/kernel/slab/*/validate; do echo 1 >$cache; done")


def assert_deep(tallies, driver, has_fb, second_card):
    """Each job has had a good share of its calls served, and some of each kind."""
    jobs = ["tty", "lcd"] if driver == "rw1063" else ["kms", *["fb", "vt"] * has_fb]
    left_out = NOT_SERVED[driver] | ({"vt rotate"} if second_card else set())
    for job in *jobs, "sysfs", "power":
        calls = {name: tally for name, tally in tallies.items()
                 if name.split()[0] == job and name not in left_out}
        made, served = map(sum, zip(*calls.values()))
        assert served >= made / 8, calls
        assert all(served for _, served in calls.values()), calls


def read_settings(pi, lcd):
    files = pi.run(f"cd {lcd.path}; find . -maxdepth 3 -type f -perm 644").split()
    return {file: pi.read(f"{lcd.path}/{file}") for file in files
            if re.fullmatch(r"\./(backlight/.*/)?(?!uevent|driver_override)\w+", file)}


def assert_draws_with_kms(pi, lcd):
    degrees = int((re.findall(r"rotate=(\d+)", lcd.overlay) or [0])[0])
    picture = lcd.picture(1).rotate(degrees, expand=True)
    card = pi.run(f"cd {lcd.path}/drm; echo card*").strip()
    pi.run(f"kmstool /dev/dri/{card} XR24 {picture.width} {picture.height} {4 * picture.width} "
           "0 0 0 fsync", graphic.xrgb(picture))
    lcd.check(pi, 1)
    pi.run("killall kmstool")


def assert_prints(pi, lcd):
    pi.write("/dev/lcd", b"\n\033[LI")
    lcd.assert_draws(pi, 0)
    terminal = Terminal(lcd.overlay)
    pi.write(terminal.node(pi), b"\033c")
    terminal.assert_draws(pi, 1)


@pytest.mark.parametrize("seed", seeds())
@pytest.mark.parametrize("second_card", [False, True], ids=["alone", "hdmi"])
@pytest.mark.parametrize("driver", OVERLAYS)
def test_random_calls(boot, driver, second_card, seed):
    lcd = display(OVERLAYS[driver][(seed + second_card) % len(OVERLAYS[driver])])
    pi = start(boot, lcd.overlay, second_card)
    settings, has_fb = read_settings(pi, lcd), "graphics" in pi.run(f"ls {lcd.path}").split()

    tallies = make_calls(pi, lcd, 2 * seed + second_card)
    print(*(f"{name}: {served} of {made}" for name, (made, served) in tallies.items() if made),
          sep=", ")
    validate_heap(pi)
    pi.assert_clean()

    # The display is not bound afresh, as that would hide a state from which it cannot recover
    for file, value in settings.items():
        pi.write(f"{lcd.path}/{file}", value)
    waiting = waiting_tasks(pi)
    pi.sleep(1000)
    assert not dict(waiting.items() & waiting_tasks(pi).items())
    (assert_prints if isinstance(lcd, Text) else assert_draws_with_kms)(pi, lcd)
    assert_deep(tallies, driver, has_fb, second_card)

    # Its memory is checked again as it is freed
    lcd.unbind(pi)


def build_without_stereo_fix(folder):
    """plcd-kms, as it was when it took stereo modes and trusted the plane's rectangle."""
    host.mirror_sources(folder)
    for file, fix, before in [
        ("plcd-pipeline.c", "drm_mode_is_stereo(mode)", "false"),
        ("plcd-plane.c", "drm_rect_intersect(&dst, &state->dst)", "(dst = state->dst, true)"),
    ]:
        source = folder / "drivers/kms" / file
        assert fix in source.read_text()
        source.write_text(source.read_text().replace(fix, before))
    # Its symbols from plcd-core are found when it loads
    host.run("make", "-s", f"-j{host.JOBS}", "-C", kernel.BUILD, f"M={folder}",
             "KBUILD_MODPOST_WARN=1", "plcd-kms.ko")
    return (folder / "plcd-kms.ko").read_bytes()


@pytest.mark.skipif(kernel.FLAVOUR != "plain", reason="needs modules, and slub_debug's report")
def test_the_calls_find_the_overflow_of_a_stereo_mode(boot, tmp_path):
    lcd = display(OVERLAYS["ra8860"][0])
    pi = start(boot, lcd.overlay, load=False)
    pi.write(f"/lib/modules/{kernel.release()}/plcd-kms.ko", build_without_stereo_fix(tmp_path))
    pi.load()

    # The overflow may also bring the kernel down
    with pytest.raises((AssertionError, VmError)):
        for seed in range(20):
            make_calls(pi, lcd, seed, seconds=4)
            validate_heap(pi)
            pi.assert_clean()
    assert "Redzone overwritten" in pi.whole_log()
    pi.assert_clean = lambda: None
