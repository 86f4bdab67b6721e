# SPDX-License-Identifier: GPL-2.0-only
"""Applies the dtoverlay and dtparam lines of a config.txt, as the Raspberry Pi firmware does.

The firmware skips what it cannot use and boots anyway. Here that is an error, so that lines
which work in the virtual Pi also work in a real one.

[all] and [none] are obeyed. The virtual Pi is no particular board, so a device tree line under
any other filter is an error. Other firmware settings are ignored.
"""

import codecs
import difflib
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from vm import VmError
from vm.firmware import buses, fdt, overlay, overrides

MAX_LINE_LENGTH = 98

_LONG_SPELLINGS = {"device_tree_overlay": "dtoverlay", "device_tree_param": "dtparam"}


class ConfigError(VmError):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"config.txt line {line}: {cause}")


@dataclass(frozen=True)
class Param:
    name: str
    value: str  # "true" for a name on its own
    line: int


@dataclass(frozen=True)
class Overlay:
    """A dtoverlay line, with its parameters and those of the dtparam lines after it."""

    name: str | None  # None for parameters given to the base tree while no overlay is open
    line: int
    params: list[Param] = field(default_factory=list)

    @property
    def values(self) -> dict[str, str]:
        """The last value given to each parameter."""
        return {param.name: param.value for param in self.params}


def parse(text: bytes) -> list[Overlay]:
    overlays: list[Overlay] = []
    for line, setting, value in _device_tree_settings(text):
        if setting == "dtparam":
            if not overlays:
                overlays.append(Overlay(None, line))
            items = value.split(",")
        else:
            # The firmware also takes a colon after the overlay's name.
            name, *items = re.sub("^([^,]*?):", r"\1,", value).split(",")
            if items and not name:
                raise ConfigError(line, "the overlay's name is missing")
            overlays.append(Overlay(name or None, line))
        overlays[-1].params.extend(_parse_param(line, item) for item in items)
    return [entry for entry in overlays if entry.name or entry.params]


def apply(base: bytes, text: bytes, overlay_dir: Path) -> bytes:
    """The base tree with the overlays and parameters of a config.txt applied."""
    root = fdt.parse(base)
    for entry in parse(text):
        if entry.name is None:
            _set_params(entry, [root])
            continue
        with _blame(entry.line, f"overlay '{entry.name}'"):
            tree = fdt.parse(_read_overlay(entry.line, entry.name, overlay_dir))
            overlay.link(root, tree)
            _set_params(entry, [tree, root])
            overlay.merge(root, tree)
    return fdt.serialise(root)


def _statements(text: bytes) -> Iterator[tuple[int, bytes]]:
    """The lines that are neither blank nor comments, with their numbers."""
    if b"\0" in text:
        raise ConfigError(1, "the file is UTF-16 or is not text; save it as plain ASCII or UTF-8")
    for line, raw in enumerate(text.split(b"\n"), 1):
        raw = raw.rstrip(b"\r")
        if b"\r" in raw:
            raise ConfigError(line, "lines must end in LF or CR LF, not in CR alone")
        if raw.removeprefix(codecs.BOM_UTF8).strip()[:1] in (b"", b"#"):
            continue
        if raw.startswith(codecs.BOM_UTF8):
            raise ConfigError(line, "a byte-order mark hides this line; save the file without one")
        yield line, raw


def _device_tree_settings(text: bytes) -> Iterator[tuple[int, str, str]]:
    """The line number, "dtoverlay" or "dtparam", and the value of each line that applies."""
    section = "[all]"
    for line, raw in _statements(text):
        statement = raw.strip().decode(errors="surrogateescape")
        if header := re.fullmatch(r"(\[[^]]+\])\s*(#.*)?", statement):
            section = header[1]
            continue
        if section == "[none]":
            continue
        if len(raw.rstrip()) > MAX_LINE_LENGTH:
            raise ConfigError(line, f"the line has {len(raw.rstrip())} characters and the firmware "
                              f"reads only {MAX_LINE_LENGTH}; move parameters to a dtparam= line")
        if setting := _device_tree_setting(line, statement):
            if section != "[all]":
                raise ConfigError(line, f"the virtual Pi cannot tell whether {section} applies; "
                                  "put this line under [all] or [none]")
            yield line, setting, statement.partition("=")[2]


def _device_tree_setting(line: int, statement: str) -> str | None:
    """Whether a statement is a "dtoverlay", a "dtparam", or of no concern here."""
    match = re.match(r"(\w+)(:\w+)?[=\s]", statement, re.ASCII)
    if not match:
        raise ConfigError(line, f"{statement!a} is not a setting=value, a [filter] or a # comment")
    key = match[1].lower()
    if key == "include":
        raise ConfigError(line, "include is not supported; paste that file's lines here")
    setting = _nearest(_LONG_SPELLINGS.get(key, key), _LONG_SPELLINGS.values(), likeness=0.8)
    if not setting:
        return None
    if not statement.startswith((f"{setting}=", *(f"{long}=" for long in _LONG_SPELLINGS))):
        raise ConfigError(line, f"the line must start with exactly '{setting}='")
    if re.search(r"\s[#;]", statement):
        raise ConfigError(line, "the firmware takes a comment here as part of the value; "
                          "put it on a line of its own, after a #")
    if re.search(r"\s[,=]|[,=]\s", statement):
        raise ConfigError(line, "remove the spaces around ',' and '='")
    if not statement.isprintable():
        raise ConfigError(line, f"{statement!a} has a character that is invisible or not UTF-8")
    return setting


def _parse_param(line: int, item: str) -> Param:
    name, equals, value = item.partition("=")
    if not name:
        raise ConfigError(line, "a parameter's name is missing; is there a stray ',' or '='?")
    return Param(name, value if equals else "true", line)


def _read_overlay(line: int, name: str, overlay_dir: Path) -> bytes:
    files = {path.stem: path for path in overlay_dir.glob("*.dtbo")}
    if name in buses.STAND_INS and name not in files:
        return buses.stand_in(name)
    if not files:
        raise ConfigError(line, f"unknown overlay '{name}'; {overlay_dir} has no .dtbo files")
    if name not in files:
        raise ConfigError(line, _unknown("overlay", name, files))
    return files[name].read_bytes()


def _set_params(entry: Overlay, trees: list[fdt.Node]) -> None:
    """Give each parameter to the first of the trees that declares it."""
    for param in entry.params:
        owner = next((tree for tree in trees if param.name in overrides.names(tree)), None)
        if not owner:
            known = {name for tree in trees for name in overrides.names(tree)}
            cause = _unknown("parameter", param.name, known)
            raise ConfigError(param.line, f"{entry.name or 'the base tree'}: {cause}")
        with _blame(param.line, f"parameter '{param.name}'"):
            overrides.apply(owner, param.name, param.value)


def _unknown(kind: str, name: str, known: Iterable[str]) -> str:
    choices = sorted(known)
    nearest = _nearest(name.lower(), choices, likeness=0.6)
    guess = f" (did you mean '{nearest}'?)" if nearest else ""
    return f"unknown {kind} '{name}'{guess}; known: {', '.join(choices) or 'none'}"


def _nearest(word: str, choices: Iterable[str], likeness: float) -> str | None:
    return next(iter(difflib.get_close_matches(word, choices, n=1, cutoff=likeness)), None)


@contextmanager
def _blame(line: int, subject: str) -> Iterator[None]:
    try:
        yield
    except fdt.TreeError as error:
        raise ConfigError(line, f"{subject}: {error}") from None
