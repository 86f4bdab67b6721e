# SPDX-License-Identifier: GPL-2.0-only
"""Sets the parameters that a tree declares in its __overrides__ node.

A declaration is a run of targets. Each is a phandle and a string: the name of a property, a
mark for its type, and then perhaps "=literal" or "{lookup table}". Phandle 0 switches fragments.
"""

import re

from vm.firmware.fdt import Node, TreeError, decode_string, encode_string
from vm.firmware.overlay import ACTIVE, DORMANT, fragments_of, set_property

_INTEGER_SIZES = {".": 1, ";": 2, ":": 4, "#": 8}
_TRUE_WORDS = ("y", "yes", "on", "true")
_FALSE_WORDS = ("n", "no", "off", "false")
_NUMBER_WORDS = {**dict.fromkeys(_FALSE_WORDS, 0), **dict.fromkeys(_TRUE_WORDS, 1),
                 "": 0, "down": 1, "up": 2}
_STATUS_WORDS = {**dict.fromkeys((*_FALSE_WORDS, "0"), "disabled"),
                 **dict.fromkeys((*_TRUE_WORDS, "1", "enable"), "okay")}
_ESCAPES = dict(zip(b"abfnrtv\\'\"", b"\a\b\f\n\r\t\v\\'\""))
_MAX_BYTE_STRING = 32


def names(tree: Node) -> list[str]:
    return list(tree.props_at("/__overrides__"))


def apply(tree: Node, name: str, value: str) -> None:
    """Give a value to one of names(tree)."""
    declaration = _Declaration(tree.props_at("/__overrides__")[name])
    while declaration.rest:
        phandle = declaration.cell()
        if phandle == 0:
            _switch_fragments(tree, declaration.string(), value)
        elif node := tree.find_phandle(phandle):
            _apply_to_node(tree, node, declaration, value)
        else:
            raise TreeError(f"its target, phandle {phandle}, is not in the tree that declares it")


class _Declaration:
    """Consumes the mixed cells and strings of one __overrides__ property."""

    def __init__(self, data: bytes) -> None:
        self.rest = data

    def accept(self, pattern: bytes) -> bytes | None:
        match = re.match(pattern, self.rest, re.DOTALL)
        if not match:
            return None
        self.rest = self.rest[match.end():]
        return match[match.lastindex or 0]

    def expect(self, pattern: bytes) -> bytes:
        taken = self.accept(pattern)
        if taken is None:
            where = repr(decode_string(self.rest)) if self.rest else "its end"
            raise TreeError(f"its declaration in __overrides__ is malformed at {where}")
        return taken

    def text(self, pattern: bytes) -> str:
        return decode_string(self.expect(pattern))

    def string(self) -> str:
        return self.text(rb"[^\0]*\0")

    def cell(self, signed: bool = False) -> int:
        return int.from_bytes(self.expect(rb".{4}"), signed=signed)


def _apply_to_node(tree: Node, node: Node, declaration: _Declaration, value: str) -> None:
    prop = declaration.text(rb"[^.;:#?![{=\0]+")
    mark = declaration.text(rb"[.;:#?![]?")
    offset = int(declaration.text(rb"([0-9]*)[^{=\0]*") or 0)

    if declaration.accept(rb"\{"):
        value = _look_up(declaration, value)
    elif declaration.accept(rb"="):
        value = _literal(declaration, mark)
    else:
        declaration.expect(rb"\0")

    if mark in _INTEGER_SIZES:
        _set_integer(tree, node, prop, offset, _INTEGER_SIZES[mark], _number(value))
    elif mark == "[":
        node.props[prop] = _byte_string(value)
    elif mark in ("?", "!"):
        if bool(_number(value)) == (mark == "?"):
            node.props[prop] = b""
        else:
            node.props.pop(prop, None)
    elif prop == "name":
        _rename(tree, node, decode_string(_unescape(value)))
    elif prop == "status":
        node.props[prop] = _unescape(_STATUS_WORDS.get(value, value))
    else:
        set_property(node, prop, _unescape(value))


def _literal(declaration: _Declaration, mark: str) -> str:
    literal = declaration.string()
    if literal or mark == "[":
        return literal
    # The value follows as an item of its own, which lets dtc fill it in from a label.
    if mark:
        return str(declaration.cell())
    return declaration.string() if declaration.rest else ""


def _look_up(declaration: _Declaration, value: str) -> str:
    keys = []
    matched = defaulted = False
    while declaration.rest and not declaration.accept(rb"\}\0"):
        key = declaration.text(rb"(?![}\0])[^=,}\0]*")
        if declaration.accept(rb"="):
            result = _table_value(declaration)
        else:
            declaration.accept(rb",")
            result = value
        if key:
            keys.append(key)
        if matched:
            continue
        if key and key == value:
            value, matched = result, True
        elif not key and not defaulted:
            # As in dtmerge, later keys are compared with the default, not with the user's value.
            value, defaulted = result, True
    if not matched and not defaulted:
        raise TreeError(f"'{value}' is not one of {', '.join(keys)}")
    return value


def _table_value(declaration: _Declaration) -> str:
    if declaration.accept(rb"\0(?=.)"):
        return str(declaration.cell(signed=True))
    return declaration.text(rb"'([^'\0]*)',?|(?!')([^,}\0]*),?")


def _parse_number(text: str) -> int | None:
    """Read a word such as "on", or a number as C's strtoull() does: 010 is eight."""
    match = re.fullmatch(r"\s*([-+]?)(?:0[xX]([0-9a-fA-F]+)|(0[0-7]*)|([1-9][0-9]*))", text)
    if not match:
        return _NUMBER_WORDS.get(text)
    sign, hexadecimal, octal, decimal = match.groups()
    magnitude = int(hexadecimal, 16) if hexadecimal else int(octal, 8) if octal else int(decimal)
    if magnitude >= 2**64:
        return 2**64 - 1
    return -magnitude if sign == "-" else magnitude


def _number(text: str) -> int:
    number = _parse_number(text)
    if number is None:
        raise TreeError(f"'{text}' is not a number (such as 39 or 0x27; a leading 0 means octal) "
                        f"or one of {', '.join(filter(None, _NUMBER_WORDS))}")
    return number


def _byte_string(text: str) -> bytes:
    try:
        data = bytes.fromhex(text.replace(":", " "))
    except ValueError:
        raise TreeError(f"'{text}' is not pairs of hexadecimal digits, such as 01:ab") from None
    if len(data) > _MAX_BYTE_STRING:
        raise TreeError(f"{len(data)} bytes are too many; the limit is {_MAX_BYTE_STRING}")
    return data


def _unescape(text: str) -> bytes:
    """Encode a string, with C's backslash escapes."""
    def expand(match: re.Match[bytes]) -> bytes:
        octal, hexadecimal, letter = match.groups()
        try:
            code = int(octal, 8) if octal else int(hexadecimal, 16) if hexadecimal else None
            return bytes([_ESCAPES[letter[0]] if code is None else code])
        except (KeyError, ValueError):
            raise TreeError(f"'{text}' has a bad backslash escape") from None

    return re.sub(rb"\\(?:([0-7]{1,3})|x([0-9a-fA-F]{2})|(.))", expand, encode_string(text))


def _set_integer(tree: Node, node: Node, prop: str, offset: int, size: int, number: int) -> None:
    data = node.props.get(prop, b"")
    # A node without reg can still take a unit address from it, so reg never grows.
    if prop != "reg" or offset + size <= len(data):
        field = (number % 256**size).to_bytes(size)
        node.props[prop] = data[:offset].ljust(offset, b"\0") + field + data[offset + size:]
    if prop == "reg" and offset == 0 and "@" in node.name:
        _rename(tree, node, f"{node.name.partition('@')[0]}@{number % 2**32:x}")


def _rename(tree: Node, node: Node, name: str) -> None:
    old_path = tree.path_of(node)
    node.name = name
    # dtmerge keeps the labels of a base tree up to date, but not those of an overlay.
    if fragments_of(tree):
        return
    symbols = tree.props_at("/__symbols__")
    for label, data in symbols.items():
        path = decode_string(data)
        if f"{path}/".startswith(f"{old_path}/"):
            symbols[label] = encode_string(tree.path_of(node) + path.removeprefix(old_path))


def _switch_fragments(tree: Node, switches: str, value: str) -> None:
    if not re.fullmatch(r"([-+=!][0-9]+)*", switches):
        raise TreeError(f"its fragment switches, '{switches}', are malformed")
    # Any text that is not a number counts as true.
    truth = _parse_number(value) != 0
    for switch, digits in re.findall(r"(.)([0-9]+)", switches):
        number = _number(digits)
        fragment = tree.child(f"fragment@{number}") or tree.child(f"fragment-{number}")
        if not fragment:
            raise TreeError(f"it switches fragment@{number}, which does not exist")
        active = {"+": True, "-": False, "=": truth, "!": not truth}[switch]
        old_name, new_name = (DORMANT, ACTIVE) if active else (ACTIVE, DORMANT)
        if body := fragment.child(old_name):
            body.name = new_name
