"""A parser for the expressions that Magma, GAP, Sage, Python and MATLAB have in common. It runs nothing."""

from __future__ import annotations

import re
from typing import NamedTuple

from z2z4._arguments import shown
from z2z4._errors import InputError
from z2z4._formats.drafts import refusal

MAX_DEPTH = 20
NAME = r"[A-Za-z_]\w*+(?:\.[A-Za-z_]\w*+)*+"
_CLOSERS = {"[": "]", "(": ")", "{": "}", "<": ">"}
_INSIDE = r"""[^\[\](){}<>"']*+"""
# Brackets with no others inside, except those of entries such as Z(2). Taking them whole keeps rows quick.
_LEAF = re.compile(rf"[\[({{<]{_INSIDE}(?:(?<=\w)\([-0-9.,\s]*+\){_INSIDE})*[\])}}>]")
_NAMES = re.compile(r".\s*+(?!Z\(|ZmodnZObj\(|(?:np|numpy)\.)[A-Za-z_]")
_AFTER_ROW = re.compile(r"[ \t]*+(?:[,;.(\[\n]|\Z)")
_BETWEEN_ROWS = re.compile(r"[\s,;]*+")
_ATOM = re.compile(rf"""(?P<name>{NAME})|(?P<number>-?[0-9]++)|(?P<string>"[^"]*+"|'[^']*+')""")
_OPERATOR = re.compile(r"[!*^]|mod\b")
_KEYWORD = re.compile(r"(\w++)\s*+:?=")
_SPACE, _BLANK = re.compile(r"(?:\s|\\(?=[\n\[]))*+"), re.compile(r"[ \t]*+")


class Node(NamedTuple):
    kind: str  # name, number, string, leaf, list, rows, call, keyword or operation
    text: str  # the source of an atom or a leaf, the name of a keyword, or the signs between the items
    line: int
    items: tuple[Node, ...] = ()


class Cursor:
    """A place in a text, which knows its line."""

    def __init__(self, text: str, line: int) -> None:
        self.text, self.position, self.line = text, 0, line

    def move(self, position: int) -> None:
        self.line += self.text.count("\n", self.position, position)
        self.line -= self.text.count("\n", position, self.position)
        self.position = position

    def sees(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self.position)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := self.sees(pattern):
            self.move(match.end())
        return match

    def sign(self) -> str:
        return self.text[self.position : self.position + 1]

    def surprise(self) -> InputError:
        rest = self.text[self.position : self.position + 30].partition("\n")[0]
        found = shown(rest) if rest else "the end of the " + ("line" if self.sign() else "text")
        return refusal(
            self.line, f"{found} is not expected here; a matrix is read as written and never computed"
        )


def _leaf(cursor: Cursor) -> Node | None:
    match, line = cursor.sees(_LEAF), cursor.line
    if not match or cursor.sees(_NAMES) or match[0][-1] != _CLOSERS[match[0][0]]:
        return None
    cursor.move(match.end())
    return Node("leaf", match[0], line)


def _items(cursor: Cursor, depth: int) -> tuple[tuple[Node, ...], str]:
    """Parse from an opening bracket to its partner. Return the items and the sign before each."""
    opener, line = cursor.sign(), cursor.line
    if depth > MAX_DEPTH:
        raise refusal(line, f"brackets are nested more than {MAX_DEPTH} deep")
    cursor.move(cursor.position + 1)
    items: list[Node] = []
    signs: list[str] = []
    while True:
        before = cursor.line
        cursor.take(_SPACE)
        sign = " " if cursor.line == before else "\n"
        if items and cursor.sign() in (",", ";", ":", "|"):
            sign = cursor.sign()
            cursor.move(cursor.position + 1)
            cursor.take(_SPACE)
        if cursor.sign() == _CLOSERS[opener]:
            cursor.move(cursor.position + 1)
            return tuple(items), "".join(signs)
        if not cursor.sign():
            raise refusal(line, f"the bracket {opener} is never closed")
        keyword = cursor.take(_KEYWORD)
        item = expression(cursor, depth + 1)
        items.append(Node("keyword", keyword[1], item.line, (item,)) if keyword else item)
        signs.append(sign)


def _primary(cursor: Cursor, depth: int) -> Node:
    cursor.take(_SPACE)
    line = cursor.line
    if cursor.sign() in _CLOSERS:
        if leaf := _leaf(cursor):
            return leaf
        items, signs = _items(cursor, depth)
        return Node("list", signs[1:], line, items)
    atom = cursor.take(_ATOM)
    if not atom:
        raise cursor.surprise()
    node = Node(str(atom.lastgroup), atom[0], line)
    cursor.take(_BLANK)
    # A second call makes an element of a space, as in Sage's MatrixSpace(R, 2, 4)([...]).
    for _ in range(2):
        if atom.lastgroup == "name" and cursor.sign() in ("(", "<"):
            items, signs = _items(cursor, depth)
            if gap := re.search(r"\s", signs[1:]):
                raise refusal(items[gap.end()].line, "a comma is missing between two arguments")
            node = Node("call", "", line, (node, *items))
    return node


def expression(cursor: Cursor, depth: int = 0) -> Node:
    operands, operators = [_primary(cursor, depth)], []
    while cursor.take(_BLANK) and (operator := cursor.take(_OPERATOR)):
        operators.append(operator[0])
        operands.append(_primary(cursor, depth))
    return (
        Node("operation", " ".join(operators), operands[0].line, tuple(operands))
        if operators
        else operands[0]
    )


def value(cursor: Cursor) -> Node:
    """Parse an expression, or rows in brackets of their own with none around them all."""
    first = expression(cursor)
    leaves, signs = [first], []
    while first.kind == "leaf" and first.text[0] in "[(" and not _is_matrix(first):
        end = cursor.position
        cursor.take(_BETWEEN_ROWS)
        gap = cursor.text[end : cursor.position]
        leaf = _leaf(cursor) if cursor.sign() == first.text[0] else None
        if not leaf or not cursor.sees(_AFTER_ROW):
            cursor.move(end)
            break
        leaves.append(leaf)
        signs.append(next((sign for sign in ";,\n" if sign in gap), " "))
    return Node("rows", "".join(signs), first.line, tuple(leaves)) if leaves[1:] else first


def _is_matrix(leaf: Node) -> bool:
    return leaf.text[0] == "[" and ";" in leaf.text
