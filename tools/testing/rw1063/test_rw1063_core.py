# SPDX-License-Identifier: GPL-2.0-only
"""Our driver beside the kernel's charlcd core, and its hd44780 driver on the same model."""

import random
import re
import subprocess

import pytest

from displays import display
from guests import wired
from text import define_glyph
from trees import hd44780
from vm import host, kernel

CORE = kernel.SOURCE / "drivers/auxdisplay/charlcd.h"
OURS = host.CHECKOUT / "drivers/mends/compat/charlcd.h"


def test_our_declarations_match_the_cores(tmp_path):
    """Compiles both headers, with the core's names changed, and asserts that the layouts agree."""
    core = re.sub(r"(?s)/\*.*?\*/", "", CORE.read_text())
    members = [*(("charlcd_ops", name) for name in re.findall(r"\(\*(\w+)\)", core)),
               *(("charlcd", name)
                 for name in "ops char_conv height width addr.x addr.y drvdata".split())]
    checks = [f"sizeof(struct {name}) == sizeof(struct core_{name})"
              for name in ("charlcd", "charlcd_ops")]
    checks += [f"__builtin_offsetof(struct {name}, {member}) == "
               f"__builtin_offsetof(struct core_{name}, {member})" for name, member in members]
    checks += [f"(int){name} == (int)CORE_{name}"
               for name in set(re.findall(r"\bCHARLCD_\w+", core))]
    renamed = re.sub(r"\bcharlcd", "core_charlcd", re.sub(r"\bCHARLCD_", "CORE_CHARLCD_", core))
    (tmp_path / "layout.c").write_text(
        renamed + OURS.read_text() + "".join(f'_Static_assert({check}, "");\n' for check in checks))
    subprocess.run(["gcc", "-fsyntax-only", tmp_path / "layout.c"], check=True)

    def prototypes(header):
        text = re.sub(r"(?s)/\*.*?\*/", "", header)
        return {name: (result.strip(), re.sub(r"\w+(,|$)", r"\1", " ".join(arguments.split())))
                for result, name, arguments in re.findall(
                    r"(?m)^\s*([\w *]+?)\(?\*?(\w+)\)?\(([^()]*)\);", text)}

    ours = prototypes(OURS.read_text())
    # Otherwise a pattern that found nothing would pass
    assert {"charlcd_register", "print", "redefine_char"} <= ours.keys()
    assert ours.items() <= prototypes(core).items()


CHANGES = {
    "a new first operation": ("struct charlcd_ops {", "struct charlcd_ops { void (*new)(void);"),
    "a new later operation": ("\tint (*display)(", "\tvoid (*new)(void); int (*display)("),
    "a new member": ("\tint height;", "\tlong new; int height;"),
}


@pytest.mark.mend
@pytest.mark.parametrize("change", CHANGES)
def test_a_core_with_another_layout_is_not_trusted(boot, tmp_path, change):
    old, new = CHANGES[change]
    assert CORE.read_text().count(old) == 1
    (tmp_path / "charlcd.h").write_text(CORE.read_text().replace(old, new))
    (tmp_path / "changed.c").write_text(CORE.with_suffix(".c").read_text())
    (tmp_path / "Kbuild").write_text("obj-m := charlcd.o\ncharlcd-y := changed.o\n")
    host.run("make", "-C", kernel.BUILD, f"M={tmp_path}", "modules")

    pi = boot("rw1063-i2c", load=False)
    pi.write("/tmp/charlcd.ko", (tmp_path / "charlcd.ko").read_bytes())
    pi.run("insmod /tmp/charlcd.ko")
    pi.load()
    assert pi.messages("1-003c") == [
        "this kernel's charlcd core has changed, so there is only the terminal"]
    assert "lcd" not in pi.run("ls /dev").split()
    display("rw1063-i2c", terminal=True).assert_draws(pi, 0)


def stream(chance, width, height, raw):
    """Random text and escape sequences. The modes that leave DDRAM's map alone are all there."""
    def goto():
        return f"\033[Lx{chance.randrange(width + 2)}y{chance.randrange(height)};".encode()

    pieces = [
        lambda: bytes(chance.choices(range(32, 256 if raw else 127), k=chance.randrange(1, width))),
        lambda: bytes([chance.randrange(8)]),
        lambda: chance.choice([b"\n", b"\b", b"\t", b"\033[H", b"\033[Lq\n"]),
        lambda: b"\033[L" + bytes([chance.choice(b"DDDdCcBb+-fFlrLRk")]),
        lambda: define_glyph(chance.randrange(9),
                             bytes(chance.choices(range(32), k=chance.randrange(9)))),
        # Only in raw mode is a return to column 0 before LF nothing special
        lambda: chance.choice([b"\r", goto()]) + (b"" if raw else b"."),
    ]
    start = chance.choice([b"\f", b"\033[2J", b"\033[LI\033[H", b"", b"", b""])
    return start + b"".join(chance.choice(pieces)() for _ in range(12))


def screen(pi):
    pi.settle()
    glass, state = pi.characters(), pi.state()
    cursor_shows = state["on"] and (state["cursor"] or state["blink"]) and state["cursor_x"] >= 0
    return (glass.rows(), glass.cgram, state["tall_font"],
            cursor_shows and [state[key] for key in ("cursor", "blink", "cursor_x", "cursor_y")]
            or None)


@pytest.mark.parametrize("charset", ["utf-8", "raw"])
@pytest.mark.parametrize("width, height", [(8, 2), (16, 1), (40, 2), (20, 4)])
def test_same_screens_as_mainline(boot, width, height, charset):
    overlay = f"rw1063-gpio,display_width={width},display_height={height},charset={charset}"
    ours, mainline = boot(overlay), boot(panels=[wired(overlay)], nodes=hd44780(width, height))
    # It sets the entry mode before its first clear, where the RW1063's chart has the reverse
    assert mainline.breaches() == ["sequence: start-up needs clear, not instruction 0x06"]
    mainline.forget_breaches()

    chance = random.Random(overlay)
    streams = [b"".join(define_glyph(n, bytes(8)) for n in range(8)),
               *(stream(chance, width, height, charset == "raw") for _ in range(40))]
    for data in streams:
        for pi in ours, mainline:
            pi.write("/dev/lcd", data)
        assert screen(ours) == screen(mainline), data
