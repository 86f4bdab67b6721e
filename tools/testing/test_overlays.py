# SPDX-License-Identifier: GPL-2.0-only
"""The overlays that users install, and the config.txt lines that the manual shows."""

import random
import re

import pytest

from bench import config_for
from dtmerge import assert_same_as_dtmerge, needs_dtmerge
from vm import VmError, config_txt, fdt, host, image

OVERLAYS = sorted(path.name.removesuffix("-overlay.dts")
                  for path in (host.CHECKOUT / "dts-overlays").glob("*-overlay.dts"))
README = host.CHECKOUT / "dts-overlays/README"
PAGES = [README, host.CHECKOUT / "README.md", *(host.CHECKOUT / "Documentation").glob("*.rst")]
# An overlay's line, with the dtparam lines that continue it
EXAMPLES = sorted({re.sub(r"(?m)^ +", "", example) for page in PAGES for example in re.findall(
    r"(?m)^ +dtoverlay=.*\n(?: +dtparam=.*\n)*", page.read_text())})

VALUES = {"bus": ["6800", "8080"], "display_width": ["64", "128", "192", "256"],
          "bus_width": ["4", "8"], "interface": ["3-wire", "4-wire-a"],
          **dict.fromkeys(["palette", "led_start", "white_balance"], ["010203", "0a:0b"])}


def parameters(overlay):
    tree = fdt.parse((image.OVERLAYS / f"{overlay}.dtbo").read_bytes())
    return list(tree.child("__overrides__").props)


def apply(config):
    return config_txt.apply(image.BASE_TREE.read_bytes(), config, image.OVERLAYS)


@pytest.mark.parametrize("example", EXAMPLES)
def test_documented_lines_fit_and_apply(example):
    assert max(map(len, example.splitlines())) <= 98
    assert apply(example.encode()) != apply(b"")


@pytest.mark.parametrize("overlay", OVERLAYS)
def test_the_manual_names_every_parameter(overlay):
    chip = overlay.split("-")[0].replace("ks0108", "ra8808")
    page = (host.CHECKOUT / f"Documentation/{chip}.rst").read_text()
    assert f"dtoverlay={overlay}\n" in page
    assert [name for name in parameters(overlay) if f"``{name}``" not in page] == []


@pytest.mark.parametrize("overlay", OVERLAYS)
def test_the_readme_has_the_pis_format_and_exactly_the_parameters(overlay):
    readme = README.read_text()
    assert re.findall(r"(?m)^Name:   (.*)", readme) == OVERLAYS
    assert max(map(len, readme.splitlines())) <= 80
    entry = re.search(rf"\n\n\nName:   {overlay}\nInfo:   .+\n(?: {{8}}.+\n)*"
                      rf"Load:   dtoverlay={overlay},<param>=<val>\nParams: ((?:.+\n)+)", readme)
    assert sorted(re.findall(r"(?m)^ {8}(?=.{23} \S)(\S+)", " " * 8 + entry[1])
                  ) == sorted(parameters(overlay))


@pytest.mark.parametrize("overlay", [name for name in OVERLAYS if "rw1063" not in name])
def test_the_fb0_alias_leads_to_the_display(overlay):
    moves = {"spi": ["spi0-1", "pin_sck=21"], "i2c": ["addr=0x48", "pin_sda=20"], "gpio": []}
    for move in "read", *moves[overlay.split("-")[1]]:
        for words in f"fb0,{move}", f"{move},fb0":
            tree = fdt.parse(apply(config_for(f"{overlay},{words}")))
            path = tree.props_at("/aliases")["drm-fb0"].rstrip(b"\0").decode()
            assert overlay[:6].encode() in tree.props_at(path)["compatible"], words
    assert "drm-fb0" not in fdt.parse(apply(config_for(overlay))).props_at("/aliases")


@pytest.mark.parametrize("overlay", OVERLAYS)
def test_an_unknown_parameter_is_an_error(overlay):
    with pytest.raises(VmError, match="rotation"):
        apply(config_for(f"{overlay},rotation=90"))


@needs_dtmerge
@pytest.mark.parametrize("overlay", OVERLAYS)
def test_same_tree_as_dtmerge(overlay, tmp_path):
    """With no parameter, with each alone, and with random sets in random order."""
    chance = random.Random(overlay)
    names = parameters(overlay)
    sets = [[], *([name] for name in names), *(chance.sample(names, 6) for _ in range(20))]
    for chosen in sets:
        words = [f"{name}={chance.choice(VALUES.get(name, '147'))}" for name in chosen]
        assert_same_as_dtmerge(image.BASE_TREE.read_bytes(),
                               config_for(",".join([overlay, *words])),
                               image.OVERLAYS, tmp_path)
