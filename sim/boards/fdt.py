# SPDX-License-Identifier: GPL-2.0-only
"""Device trees as Python objects, read from and written to blobs."""

import struct
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

from sim.boards.host import ROOT, need, run

MAGIC = 0xd00dfeed
BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9
HEADER = struct.Struct(">10I")


def cell(value: int) -> bytes:
    return value.to_bytes(4, "big")


@dataclass
class Node:
    name: str
    props: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def __contains__(self, name: str) -> bool:
        return any(child.name == name for child in self.children)

    def __getitem__(self, path: str) -> "Node":
        node = self
        for name in filter(None, path.split("/")):
            node = {child.name: child for child in node.children}[name]
        return node

    def cells(self, name: str) -> list[int]:
        return [value for value, in struct.iter_unpack(">I", self.props[name])]

    def strings(self, name: str) -> list[str]:
        return self.props[name].decode().split("\0")[:-1]

    def put(self, name: str, offset: int, value: int) -> None:
        """Set one cell, creating or lengthening the property as needed."""
        old = self.props.get(name, b"").ljust(offset, b"\0")
        self.props[name] = old[:offset] + cell(value) + old[offset + 4:]

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def by_phandle(self, phandle: int) -> "Node":
        return {node.props.get("phandle"): node
                for node in self.walk()}[cell(phandle)]


def parse(blob: bytes) -> Node:
    _, _, at, names, *_ = HEADER.unpack_from(blob)

    def word() -> int:
        nonlocal at
        at += -at % 4 + 4
        return int.from_bytes(blob[at - 4:at], "big")

    def string(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    stack = [Node("")]
    while (token := word()) != END:
        if token == BEGIN_NODE:
            node = Node(string(at))
            at += len(node.name) + 1
            stack[-1].children.append(node)
            stack.append(node)
        elif token == END_NODE:
            stack.pop()
        elif token == PROPERTY:
            size, name = word(), string(names + word())
            stack[-1].props[name] = blob[at:at + size]
            at += size
    return stack[0].children[0]


def flatten(root: Node) -> bytes:
    body, names = bytearray(), bytearray()

    def emit(data: bytes) -> None:
        body.extend(data + bytes(-len(data) % 4))

    def visit(node: Node) -> None:
        emit(cell(BEGIN_NODE) + node.name.encode() + b"\0")
        for name, value in node.props.items():
            emit(cell(PROPERTY) + cell(len(value)) + cell(len(names)) + value)
            names.extend(name.encode() + b"\0")
        for child in node.children:
            visit(child)
        emit(cell(END_NODE))

    visit(root)
    emit(cell(END))
    no_reservations = bytes(16)
    start = HEADER.size + len(no_reservations)
    end = start + len(body)
    return HEADER.pack(MAGIC, end + len(names), start, end, HEADER.size, 17,
                       16, 0, len(names), len(body)
                       ) + no_reservations + body + names


def compile_source(source: str) -> Node:
    """Compile with labels kept. /include/ looks in dts/ and sim/boards/."""
    need("device-tree-compiler")
    with tempfile.TemporaryDirectory() as scratch:
        dts, dtb = Path(scratch, "tree.dts"), Path(scratch, "tree.dtb")
        dts.write_text(source)
        run(["dtc", "-@", "-q", "-i", ROOT / "dts", "-i", ROOT / "sim/boards",
             "-o", dtb, dts])
        return parse(dtb.read_bytes())
