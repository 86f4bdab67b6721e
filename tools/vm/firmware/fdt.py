# SPDX-License-Identifier: GPL-2.0-only
"""Reads and writes flattened device trees (.dtb and .dtbo files)."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from vm import VmError

_MAGIC = b"\xd0\x0d\xfe\xed"
_VERSION = 17
_OLDEST_COMPATIBLE_VERSION = 16
_HEADER = struct.Struct(">4s9I")
_RESERVATION = struct.Struct(">2Q")
_BEGIN_NODE, _END_NODE, _PROP, _NOP, _END = 1, 2, 3, 4, 9


class TreeError(VmError):
    """A device tree is damaged, or cannot be changed as asked."""


@dataclass
class Node:
    name: str
    props: dict[str, bytes] = field(default_factory=dict)
    children: list[Node] = field(default_factory=list)
    # The (address, size) of each /memreserve/ entry. Only the root has any.
    reservations: list[tuple[int, int]] = field(default_factory=list)

    @property
    def phandle(self) -> int:
        """The number by which other nodes refer to this one, or 0."""
        return int.from_bytes(self.props.get("phandle", self.props.get("linux,phandle", b"")))

    def child(self, name: str) -> Node | None:
        """The first child of that name. As in libfdt, "spi" also matches "spi@0"."""
        for child in self.children:
            if name in (child.name, child.name.partition("@")[0]):
                return child
        return None

    def find(self, path: str) -> Node | None:
        """The node at a path below this one. Without a leading "/" it starts with an alias."""
        first, *names = path.split("/")
        node: Node | None = self
        if first:
            aliased = decode_string(self.props_at("/aliases").get(first, b""))
            node = self.find(aliased) if aliased.startswith("/") else None
        for name in names:
            if node and name:
                node = node.child(name)
        return node

    def props_at(self, path: str) -> dict[str, bytes]:
        """The properties of the node at a path, or none if there is no such node."""
        node = self.find(path)
        return node.props if node else {}

    def find_phandle(self, phandle: int) -> Node | None:
        matches = (node for _, node in self.walk() if node.phandle == phandle)
        return next(matches, None) if phandle else None

    def path_of(self, descendant: Node) -> str:
        return next(path for path, node in self.walk() if node is descendant)

    def walk(self, path: str = "/") -> Iterator[tuple[str, Node]]:
        """This node and all below it, with their paths, in the order of the blob."""
        yield path, self
        for child in self.children:
            yield from child.walk(f"{path.rstrip('/')}/{child.name}")


def encode_cell(value: int) -> bytes:
    return value.to_bytes(4)


def encode_string(text: str) -> bytes:
    return text.encode(errors="surrogateescape") + b"\0"


def decode_string(data: bytes) -> str:
    """The text before the first NUL."""
    return data.partition(b"\0")[0].decode(errors="surrogateescape")


def parse(blob: bytes) -> Node:
    if not blob.startswith(_MAGIC):
        raise TreeError("not a compiled device tree")
    try:
        _, size, nodes_at, names_at, reservations_at, *_ = _HEADER.unpack_from(blob)
        if size > len(blob):
            raise TreeError(f"the device tree is cut short: {len(blob)} of {size} bytes")
        root = _parse_nodes(blob, nodes_at, names_at)
        while (entry := _RESERVATION.unpack_from(blob, reservations_at)) != (0, 0):
            root.reservations.append((entry[0], entry[1]))
            reservations_at += _RESERVATION.size
    except (struct.error, IndexError, ValueError):
        raise TreeError("the device tree is damaged") from None
    return root


def _parse_nodes(blob: bytes, at: int, names_at: int) -> Node:
    outside = Node("")
    open_nodes = [outside]
    while True:
        at += -at % 4
        token, = struct.unpack_from(">I", blob, at)
        at += 4
        if token == _BEGIN_NODE:
            end = blob.index(0, at)
            node = Node(decode_string(blob[at:end]))
            open_nodes[-1].children.append(node)
            open_nodes.append(node)
            at = end + 1
        elif token == _PROP:
            length, name_offset = struct.unpack_from(">2I", blob, at)
            name_at = names_at + name_offset
            name = decode_string(blob[name_at:blob.index(0, name_at)])
            at += 8 + length
            open_nodes[-1].props[name] = blob[at - length:at]
        elif token == _END_NODE:
            open_nodes.pop()
        elif token == _END and len(open_nodes) == 1:
            return outside.children[0]
        elif token != _NOP:
            raise ValueError(token)


def serialise(root: Node) -> bytes:
    nodes = bytearray()
    names = bytearray()
    name_offsets: dict[str, int] = {}

    def emit(token: int, payload: bytes = b"") -> None:
        nodes.extend(encode_cell(token) + payload + bytes(-len(payload) % 4))

    def emit_node(node: Node) -> None:
        emit(_BEGIN_NODE, encode_string(node.name))
        for name, value in node.props.items():
            if name not in name_offsets:
                name_offsets[name] = len(names)
                names.extend(encode_string(name))
            emit(_PROP, encode_cell(len(value)) + encode_cell(name_offsets[name]) + value)
        for child in node.children:
            emit_node(child)
        emit(_END_NODE)

    emit_node(root)
    emit(_END)
    reservations = b"".join(_RESERVATION.pack(*entry) for entry in [*root.reservations, (0, 0)])
    nodes_at = _HEADER.size + len(reservations)
    names_at = nodes_at + len(nodes)
    boot_cpu = 0
    header = _HEADER.pack(_MAGIC, names_at + len(names), nodes_at, names_at, _HEADER.size,
                          _VERSION, _OLDEST_COMPATIBLE_VERSION, boot_cpu, len(names), len(nodes))
    return header + reservations + nodes + names
