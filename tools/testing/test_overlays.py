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
PAGES = [host.CHECKOUT / "README.md", *sorted((host.CHECKOUT / "Documentation").glob("*.rst"))]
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
        assert_same_as_dtmerge(image.BASE_TREE.read_bytes(), config_for(",".join([overlay, *words])),
                               image.OVERLAYS, tmp_path)
