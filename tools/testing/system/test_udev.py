# SPDX-License-Identifier: GPL-2.0-only
"""The udev rules, under Debian's udev."""

import pytest

import userland
from displays import display
from guests import HDMI
from vm import host

OVERLAYS = ["ra8808-spi", "ra8860-i2c", "rw1063-gpio"]


def start_udev(boot, overlays, first):
    # systemd has the rules for seats
    pi = userland.start(boot, userland.root("udev", ["udev", "systemd"]), " ".join(overlays),
                        nodes=HDMI, load=False)
    pi.run("mkdir -p /run/udev/rules.d")
    pi.write("/run/udev/rules.d/72-passive-lcd.rules",
             (host.CHECKOUT / "packaging/72-passive-lcd.rules").read_bytes())
    userland.run(pi, "/lib/systemd/systemd-udevd --daemon")
    pi.run(f"modprobe {first}")
    userland.run(pi, "export SYSTEMD_IGNORE_CHROOT=1; udevadm trigger -c add && udevadm settle")
    return pi


def properties(pi, node):
    lines = userland.run(pi, f"udevadm info -q property {node}").splitlines()
    return dict(line.split("=", 1) for line in lines)


@pytest.mark.parametrize("first", OVERLAYS[:2])
def test_names_access_and_seats(boot, first):
    pi = start_udev(boot, OVERLAYS, first)
    assert pi.run(f"readlink /dev/fb-{first[:6]}") == "fb1\n"
    lcds = [display(overlay, f"lcd{index or ''}") for index, overlay in enumerate(OVERLAYS)]
    for lcd, node in zip(lcds, ["/dev/fb-ra8808", "/dev/fb-ra8860", "/dev/lcd"]):
        pi.write(node, lcd.content(0))
        pi.settle()
        lcd.check(pi, 0)
    assert userland.run(pi, "stat -c '%G %a' /dev/lcd") == "video 660\n"
    terminal = "/dev/charlcd/by-path/character-lcd"
    assert userland.run(pi, f"stat -Lc '%G %a' {terminal}") == "video 660\n"
    assert properties(pi, terminal)["DEVNAME"] == "/dev/ttyLCD0"
    assert " /dev/fb-ra8860 " in pi.run("lcdctl list /dev/fb-ra8860")

    hdmi = properties(pi, "/dev/dri/card0")
    assert "ID_SEAT" not in hdmi and ":master-of-seat:" in hdmi["CURRENT_TAGS"]
    for node in "/dev/dri/card1", "/dev/dri/card2", "/dev/fb1", "/dev/fb2":
        ours = properties(pi, node)
        assert ours["ID_SEAT"] != "seat0" and ":mutter-device-ignore:" in ours["CURRENT_TAGS"]
        assert "master-of-seat" not in ours["CURRENT_TAGS"]


def test_two_of_a_kind_by_path(boot):
    overlays = ["ra8808-spi", "ra8808-i2c"]
    pi = start_udev(boot, overlays, "ra8808-i2c")
    for seed, lcd in enumerate([display(overlays[0]), display(overlays[1], "lcd1")]):
        pi.write(f"/dev/fb/by-path/{lcd.device}", lcd.content(seed))
        pi.settle()
        lcd.check(pi, seed)


def test_systemd_accepts_the_unit(boot):
    pi = start_udev(boot, OVERLAYS[:1], OVERLAYS[0])
    unit = "lcd-console.service"
    pi.write(f"/tmp/{unit}", (host.CHECKOUT / "packaging" / unit).read_bytes())
    assert userland.run(pi, f"systemd-analyze verify --man=no /tmp/{unit}") == ""
    # Only a tagged device gets the unit to which this one is bound
    assert ":systemd:" in properties(pi, "/dev/fb-ra8808")["CURRENT_TAGS"]
