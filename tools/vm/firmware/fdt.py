# SPDX-License-Identifier: GPL-2.0-only
"""Reads and writes flattened device trees (.dtb and .dtbo files)."""

from __future__ import annotations

import struct
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import libfdt  # type: ignore[import]

from vm import VmError

_MAGIC = b"\xd0\x0d\xfe\xed"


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
    if (size := int.from_bytes(blob[4:8])) > len(blob):
        raise TreeError(f"the device tree is cut short: {len(blob)} of {size} bytes")
    try:
        tree = libfdt.FdtRo(blob)
        root = _read_node(tree, 0)
        # Debian 12's get_mem_rsv() loses an address of 0, which a Pi's tree has
        root.reservations = [(address, length) for address, length in struct.iter_unpack(
            ">2Q", blob[tree.off_mem_rsvmap():][:16 * tree.num_mem_rsv()])]
    except libfdt.FdtException:
        raise TreeError("the device tree is damaged") from None
    return root


def _read_node(tree: libfdt.FdtRo, at: int) -> Node:
    def offsets(first: Callable[..., int], following: Callable[..., int]) -> Iterator[int]:
        offset = first(at, libfdt.QUIET_NOTFOUND)
        while offset >= 0:
            yield offset
            offset = following(offset, libfdt.QUIET_NOTFOUND)

    props = map(tree.get_property_by_offset,
                offsets(tree.first_property_offset, tree.next_property_offset))
    return Node(tree.get_name(at), {prop.name: bytes(prop) for prop in props},
                [_read_node(tree, child)
                 for child in offsets(tree.first_subnode, tree.next_subnode)])


def serialise(root: Node) -> bytes:
    def write(node: Node) -> None:
        with writer.add_node(node.name):
            for name, value in node.props.items():
                writer.property(name, value)
            for child in node.children:
                write(child)

    # It grows by itself, but not for the last few bytes of a tree
    writer = libfdt.FdtSw(size_hint=1 << 20)
    for entry in root.reservations:
        writer.add_reservemap_entry(*entry)
    writer.finish_reservemap()
    write(root)
    tree = writer.as_fdt()
    tree.pack()
    return bytes(tree.as_bytearray())
