# SPDX-License-Identifier: GPL-2.0-only
"""Seeded random input to all that the drivers parse. Each is served or gets an error."""

import random
import re

import pytest

import colour
import graphic
import text
from displays import display
from trees import PINS_4_BIT, PINS_8_BIT, gpios, node, root_nodes
from vm import host
from vm.machine import GuestError

NUMBERS = [0, 1, 2, 4, 8, 16, 20, 32, 48, 64, 75, 90, 128, 255, 256, 5000000, 2**31, 2**32 - 1]
WORDS = ["", "peak", "luma", "raw", "auto", "red", "v0", "vref", "0-1", "4-wire-b", "active-low",
         "0-3,7", "all", "N", "0-N:1/2", "1 2 3", "-1", "1" * 30]


@pytest.mark.debug_sample
@pytest.mark.parametrize("geometry", ["8,display_height=2", "2,display_height=4",
                                      "16,display_height=1,split", "40,charset=raw"])
def test_dev_lcd(boot, geometry):
    lcd = display(f"rw1063-spi,display_width={geometry}")
    pi, chance = boot(lcd.overlay), random.Random(geometry)
    pieces = [b"\033[L", b"\033[LG", b"\033[Lx", b"y", b";", b"\r", b"\n", b"\b", b"4294967295",
              b"9" * 20,
              *(b"\033[L" + bytes([letter]) for letter in b"DdCcBbfFnNlrLRkI"),
              *map(str.encode, "°→😀\u0308")]
    for _ in range(100):
        pi.write("/dev/lcd", b"".join(chance.choice([chance.choice(pieces), chance.randbytes(1)])
                                      for _ in range(200)))
        pi.sleep(50)
    pi.write("/dev/lcd", b"\n\033[LI")
    lcd.assert_draws(pi, 0)


@pytest.mark.every_case
@pytest.mark.parametrize("geometry", ["8,display_height=2", "2,display_height=4",
                                      "40,display_height=1,charset=raw"])
def test_terminal(boot, geometry):
    lcd = display(f"rw1063-spi,display_width={geometry}", terminal=True)
    pi, chance = boot(lcd.overlay), random.Random(geometry)
    pieces = [*8 * [b"\033["], b"\033[?", b"\033", b"\033_L", b"\033_LG", b"\033(0", b"\a", b";",
              b"\r", b"\n", b"\n", b"\b", b"\t", b"4294967295", b"\xff\xfe",
              *(bytes([letter]) for letter in b"0123478ABCDEFGHIJKLMPSTXZ@bdghlrsu"),
              *map(str.encode, "°é€Ж…が😀\u0308\uf003")]
    for _ in range(40):
        # /dev/lcd can shift the screen, or leave rows undriven
        pi.write("/dev/lcd", b"\033[L" + bytes([chance.choice(b"LRnNfF")]))
        pi.write("/dev/ttyLCD0", b"".join(
            chance.choice(pieces) if chance.random() < 0.9 else chance.randbytes(1)
            for _ in range(500)))
        pi.sleep(50)
    pi.sleep(1000)
    pi.write("/dev/ttyLCD0", b"\033c" + b"\n".join(text.letters(lcd.size)).replace(b"\\", b"|"))
    text.assert_shows(pi, [row.replace(b"\\", b"|") for row in text.letters(lcd.size)])


@pytest.mark.parametrize("overlay", ["ra8808-spi,display_width=64", "ra8860-spi,display_width=8",
                                     "rw1063-i2c"])
def test_sysfs(boot, overlay):
    lcd = display(overlay)
    pi, chance = boot(overlay, cmdline="fbcon=map:9"), random.Random(overlay)
    files = set(pi.run(f"cd {lcd.path}; find . -maxdepth 1 -type f -perm 644").split()) - {
        "./uevent", "./driver_override"}
    settings = {file: pi.read(f"{lcd.path}/{file}") for file in sorted(files)}
    refused = 0

    for _ in range(400):
        path = f"{lcd.path}/{chance.choice(list(settings))}"
        value = chance.choice([str(chance.choice(NUMBERS)).encode(), chance.choice(WORDS).encode()
                               + b"\n",
                               chance.randbytes(chance.choice([1, 5, 4000]))])
        before = pi.read(path)
        try:
            pi.write(path, value)
        except GuestError as error:
            assert "Invalid argument" in str(error) and pi.read(path) == before
            refused += 1

    assert 100 < refused == len(pi.messages(lcd.device)) < 400
    for file, value in settings.items():
        pi.write(f"{lcd.path}/{file}", value)
    pi.settle()
    lcd.assert_draws(pi, 0)


def random_properties(chance, compatible):
    binding = host.CHECKOUT / f"Documentation/devicetree/bindings/{compatible}.yaml"
    names = re.findall(r"(?m)^  ((?:raio,|rockworks,|display-|flip-)[\w-]+|rotation|\w+-mm):",
                       binding.read_text())
    values = [lambda: "", lambda: f"<{chance.choice(NUMBERS)}>",
              lambda: f"<{chance.choice(NUMBERS)}>",
              lambda: f'"{chance.choice(WORDS)}"',
              lambda: f"[{chance.randbytes(chance.choice([1, 3, 4, 70])).hex()}]"]
    return {name: chance.choice(values)() for name in chance.sample(names, chance.randrange(1, 4))
            if "secondary" not in name}


def assert_served_or_refused(pi, driver, devices):
    """Binds the devices one at a time, as they share their pins."""
    pi.run(f"echo 0 >{driver.split('/drivers/')[0]}/drivers_autoprobe; "
           f" modprobe {driver.rpartition('/')[2]}")
    served = 0
    for device in devices:
        try:
            pi.write(f"{driver}/bind", device.encode())
        except GuestError:
            assert len(pi.messages(device)) == 1
        else:
            pi.sleep(50)
            pi.write(f"{driver}/unbind", device.encode())
            served += 1
    assert 0 < served < len(devices)


@pytest.mark.parametrize("binding, driver, pins", [
    ("display/raio,ra8808", "ra8808-gpio", PINS_8_BIT | {"cs-gpios": gpios(12, 13, 16, 19)}),
    ("auxdisplay/rockworks,rw1063", "rw1063-gpio", PINS_4_BIT),
])
def test_device_tree_on_gpio(boot, binding, driver, pins):
    chance = random.Random(driver)
    cases = [pins | random_properties(chance, binding) for _ in range(100)]
    pi = boot(nodes=root_nodes(binding.split("/")[1], cases), load=False)
    assert_served_or_refused(pi, f"/sys/bus/platform/drivers/{driver}",
                             [f"bad-{n}" for n in range(100)])


def test_device_tree_of_the_ra8860(boot):
    chance, buses, selects = random.Random(0), range(2, 8), range(16)

    def bus(number):
        chips = "".join(node(f"lcd@{select:x}", "raio,ra8860", {
            "reg": f"<{select}>", "spi-max-frequency": "<1000000>",
            **random_properties(chance, "display/raio,ra8860")}) for select in selects)
        return f"""/ {{ aliases {{ spi{number} = &bus{number}; }}; bus{number}: bus-{number} {{
            compatible = "spi-gpio"; #address-cells = <1>; #size-cells = <0>;
            sck-gpios = {gpios(number)}; mosi-gpios = {gpios(10 + number)};
            cs-gpios = {", ".join("<0>" for _ in selects)}; {chips} }}; }};"""

    pi = boot(load=False, nodes="".join(map(bus, buses)))
    pi.run("modprobe spi-gpio")
    assert_served_or_refused(pi, "/sys/bus/spi/drivers/ra8860-spi",
                             [f"spi{number}.{select}" for number in buses for select in selects])


@pytest.mark.debug_sample
@pytest.mark.parametrize("overlay, size", [
    ("ra8808-spi,display_width=64,display_height=48,rotate=90", (48, 64)),
    ("ra8808-spi,display_width=64,mono=floyd-steinberg", (64, 64)),
    ("ra8860-spi,display_width=33", (33, 2))], ids=range(3))
def test_pitches_offsets_and_damage_clips(boot, overlay, size):
    pi, chance = boot(overlay, cmdline="fbcon=map:9"), random.Random(overlay)

    # The clips are true, though they may overhang, so the glass is known
    judge, pictures = (colour, colour.confetti) if "ra8860" in overlay else (graphic, graphic.noise)
    for seed in range(0, 24, 4):
        x, y, padding, offset = (chance.randrange(9) for _ in range(4))
        width, height = whole = (size[0] + x + chance.randrange(9), size[1] + y)
        frames, steps = [pictures(whole, seed)], []
        for step in 1, 2, 3:
            left, top = chance.randrange(width), chance.randrange(height)
            clip = (left, top, chance.randint(left + 1, width + 9),
                    chance.randint(top + 1, height + 9))
            frames.append(frames[-1].copy())
            frames[-1].paste(pictures(whole, seed + step).crop(clip), clip)
            steps.append("dirty=%d,%d,%d,%d" % clip)

        pi.run(f"kmstool /dev/dri/card0 XR24 {width} {height} {4 * (width + padding)} {offset} "
               f"{x} {y} {' '.join(steps)}", b"".join(
                   bytes(offset) + graphic.xrgb(frame.crop((0, 0, width + padding, height)))
                   for frame in frames))
        visible = frames[-1].crop((x, y, x + size[0], y + size[1]))
        judge.assert_shows(pi, visible.rotate(-90, expand=True) if "=90" in overlay else visible)
        pi.run("killall kmstool")
        pi.settle()
