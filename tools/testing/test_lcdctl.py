# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl, as someone with blank glass uses it."""

import re

import pytest
from PIL import Image

import colour
import miswiring
import text


def lcdctl(pi, arguments):
    *lines, status = pi.run(f"lcdctl {arguments}; echo $?").splitlines()
    return int(status), "\n".join(lines)


def test_list_and_test_with_every_kind(boot):
    pi = boot("ra8808-spi,display_width=192,rotate=90 ra8860-i2c,display_width=8,bpp=16 "
              "rw1063-gpio", cmdline="fbcon=map:9")
    status, output = lcdctl(pi, "list")
    assert status == 0 and sorted(re.findall(r"(?m)^\S.*", output)) == [
        "1-0040: RA8860 on i2c, 8x2 segments", "character-lcd: RW1063 on gpio, 8x2 characters",
        "spi0.0: RA8808 on spi, 64x192 dots"]
    assert len(re.findall(r"devices:  /dev/fb\d /dev/dri/card\d\n", output)) == 2
    assert lcdctl(pi, "list /dev/lcd")[1].count("counters: frames 1, bytes ") == 1

    assert lcdctl(pi, "test rw1063")[0] == 0
    text.assert_shows(pi, [b"1ABCDEF\xff", b"2ABCDEF\xff"], "lcd2")
    assert not any(pi.glass().dots)

    assert lcdctl(pi, "test")[0] == 0
    pi.settle()
    colours = [(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0), (0, 255, 255), (255, 0, 255),
               colour.WHITE, colour.BLACK]
    assert list(colour.shown(pi, "lcd1").getdata()) == colours + colours[::-1]
    assert all(pi.glass().dots[:192])

    pi.breaches_expected = True
    pi.fault("absent", "lcd1")
    pi.run("echo 1 >/sys/bus/i2c/devices/1-0040/refresh; sleep 1")
    pi.fault("none", "lcd1")
    pi.sleep(1000)
    assert re.search(r"errors [1-9]\d*, recoveries 1", lcdctl(pi, "list 1-0040")[1])

    for arguments, message in [
        ("", "must be list, test or console"), ("lst", "must be list"),
        ("list --off", "no options"),
        ("test ra8809", "no display 'ra8809'"), ("list a b", "'b' is one display too many"),
        ("console --vt 64", "must be 1 to 63"), ("console --vt 1x", "'1x'"), ("--what", "--help"),
    ]:
        status, output = lcdctl(pi, arguments)
        assert status == 2 and message in output, arguments
    assert lcdctl(pi, "console ra8860") == (
        1, "lcdctl: only an RA8808 or a KS0108 can show a console")
    assert lcdctl(pi, "--help")[1].startswith("Usage: ")


def test_no_overlay(boot):
    pi = boot()
    for setup, advice in [
        ("mkdir -p /boot/firmware/overlays; echo '#dtoverlay=ra8808-i2c' >$config", "Add a line"),
        (r"printf 'dtoverlay=ra8808-i2c,read\r\n' >>$config", "overlays has no such file"),
        ("touch /boot/firmware/overlays/ra8808-i2c.dtbo", "asks for ra8808-i2c. Reboot"),
    ]:
        pi.run(f"config=/boot/firmware/config.txt; {setup}")
        status, output = lcdctl(pi, "list")
        assert status == 3 and advice in output


def test_no_module_and_no_bus(boot):
    pi = boot("ra8808-i2c rw1063-i2c,pin_scl=17,pin_sda=18", load=False)
    status, output = lcdctl(pi, "list rw1063")
    assert status == 5 and "Its bus is not running" in output
    status, output = lcdctl(pi, "list ra8808")
    assert status == 4 and "sudo modprobe ra8808-i2c" in output

    pi.run("sed -i /ra8808/d /lib/modules/*/modules.dep")
    status, output = lcdctl(pi, "console")
    assert status == 4 and f"install linux-headers-{pi.run('uname -r').strip()} " in output


def test_a_failed_probe(boot):
    pi = boot("ra8808-spi,display_height=50 ra8860-i2c rw1063-gpio", load=False, height=64)
    pi.fault("absent", "lcd1")
    pi.load()
    status, output = lcdctl(pi, "list")
    assert status == 5 and "raio,height is 50, must be 48 or 64" in output
    assert "no answer from address 0x40" in output and "8x2 characters" in output


@pytest.mark.parametrize("mistake", miswiring.MISTAKES)
def test_the_manual_shows_each_mistake_and_its_cure(mistake, tmp_path):
    def kept(name):
        return Image.open(miswiring.IMAGES / f"card-{name}.png").tobytes()

    def seen(*arguments):
        miswiring.card(*arguments).save(tmp_path / "card.png")
        return Image.open(tmp_path / "card.png").tobytes()

    wires, cure = miswiring.MISTAKES[mistake]
    assert [name for name in miswiring.MISTAKES if kept(name) == kept(mistake)] == [mistake]
    assert seen(wires) == kept(mistake)
    assert not cure or seen(dict(cs="12,13") | wires, cure) == kept("right")
