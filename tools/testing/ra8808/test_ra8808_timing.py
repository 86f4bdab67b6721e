# SPDX-License-Identifier: GPL-2.0-only
"""Fast hosts and slow modules; and that the models object when a setting is left out."""

import pytest

from graphic import BUSES, READABLE_BUSES, assert_draws, noise, xrgb
from guests import wired
from vm import kernel


@pytest.mark.parametrize("overlay", [
    "ra8808-gpio", "ra8808-gpio,bus=8080", "ks0108-gpio,pin_reset=4", "ra8808-spi",
    READABLE_BUSES["6800"], READABLE_BUSES["8080"],
])
def test_pi5_with_late_and_bunched_gpio_writes(boot, overlay):
    assert_draws(boot(overlay, board="pi5"))


@pytest.mark.parametrize("overlay, wires", [
    ("ra8808-spi,speed=5000000", {}),
    ("ra8808-spi,speed=5000000,busy_ns=1000", dict(busy_ns=1000)),
    ("ra8808-spi,speed=100000", {}),
    ("ra8808-i2c,speed=400000", {}),
    ("ks0108-gpio,strobe_ns=5000", dict(strobe_ns=5000)),
    ("ra8808-gpio,bus=8080,strobe_ns=5000", dict(strobe_ns=5000)),
    ("ks0108-gpio,pin_reset=4", dict(reset_ns=45000000)),
    ("ks0108-gpio,pin_power=4,pin_rw=17,read", dict(reset_ns=45000000)),
    ("ks0108-gpio,pin_rw=17,read", dict(busy_ns=40000)),
    ("ra8808-i2c,speed=400000,busy_ns=60000", dict(busy_ns=60000)),
    ("ra8808-spi,busy_ns=60000", dict(busy_ns=60000)),
    ("ra8808-spi,spi-gpio,busy_ns=20000", dict(busy_ns=20000)),
    ("ks0108-gpio,busy_ns=60000", dict(busy_ns=60000)),
])
def test_speeds_and_slow_modules(boot, overlay, wires):
    assert_draws(boot(overlay, **wires))


@pytest.mark.parametrize("bus", ["ks0108", "8080"])
def test_a_5_volt_module_never_drives_the_bus(boot, bus):
    """Even with the read line wired, until the user opts in; nor can debugfs make it."""
    pi = boot(READABLE_BUSES[bus].removesuffix(",read"), five_volt=1)
    assert pi.run("find /sys/kernel/debug/regmap -type f") == ""
    assert_draws(pi)


@pytest.mark.skipif(kernel.DEBUG, reason="that kernel is too slow to outrun a slow module")
@pytest.mark.parametrize("overlay, wires, kind", [
    (BUSES["ks0108"], dict(strobe_ns=5000), "timing"),
    (BUSES["6800"], dict(chip="hd61202"), "busy"),
    (BUSES["spi"], dict(busy_ns=20000), "busy"),
    ("ks0108-gpio,pin_rw=17,read,select=11-01", dict(select="1x,x1"), "contention"),
    ("ra8808-spi,cpha=0", {}, "protocol|timing"),
])
def test_the_model_objects(boot, overlay, wires, kind):
    pi = boot(overlay, [wired(overlay, **wires)])
    pi.breaches_expected = True
    pi.write("/dev/fb0", xrgb(noise()))
    pi.settle()
    assert {breach.split(":")[0] for breach in pi.breaches()} & set(kind.split("|"))
