"""Matrices as they are typed into Magma, GAP, Sage, Python and MATLAB.

Only names, lists and a fixed table of constructors have a meaning here. A statement that does anything else
with a matrix is refused, because skipping it could change the code.
"""

from __future__ import annotations

import re
from dataclasses import replace

from z2z4._arguments import shown
from z2z4._errors import InputError, LimitError
from z2z4._formats import brackets
from z2z4._formats.constructors import (
    CONSTRUCTORS,
    RINGS,
    UNREAD,
    Matrix,
    Ring,
    Space,
    Value,
    construct,
    element_of,
)
from z2z4._formats.drafts import Draft, Row, refusal
from z2z4._formats.expressions import NAME, Cursor, Node, value
from z2z4._formats.rows import entries, read_rows

_ASSIGNMENT = re.compile(rf"({NAME}(?:'++|\^\w++)?)(?:<\w++>)?[ \t]*+(:=|=(?!=))")
_CODE_LIKE = re.compile(
    rf"""[ \t]*+(?:\\\n\s*+)?(?:[\[({{<"']|{NAME}(?:[(<!]| ++!)|({NAME})|-?[0-9]++[ \t]*+;)"""
)
_START = re.compile(rf"({NAME})[ \t]*+([(<!]?)")
# "[8, 4, 4] code" and "(a)" start titles.
_TITLE = re.compile(r"""\(?[(\[][^(\[\])|\n]*+[)\]]++[ \t]*+["A-Za-z]|[(\[][A-Za-z][\w ]*+[)\]](?![,;])""")
_END = re.compile(r"[ \t]*+(?:;++|[.,]?[ \t]*+(?=\n|\Z)|,(?= *+\w++ *+=))")
_REST = re.compile(r"[^;\n]{0,1000}+;*+")
# A name where a program would use it. Prose, too, may mention a matrix, but not like this.
_USE = re.compile(
    r"(?:[(\[,~=*@]|^print|^del) *+(\w++)(?! ++\w)"
    r"|\b(\w++)(?=[\[(']|\.\w| *+[-+*/^%@:]{0,2}=| *+[*^@])|^(\w++)[ ;]*+$"
)
_QUERY = re.compile(r"(?:print ++)?(\w++)|(\w++)\( *+(\w++) *+\)|(\w++)\.\w++\(\)")
_LABEL = re.compile(r"\w++[ \t]*+[=:][ \t]*+(?:[-0-9|][-0-9|,;. \t]*+)?(?:\n|\Z)")
_DISPLAYS = {"print", "Print", "Display", "disp", "show", "latex"}
_MATLAB = re.compile(r"(?<!:)= *+\[[\[ ]*+-?[0-9] ++-?[0-9]")
# The entries that names may stand for, for each character and in any case. This keeps the work linear.
_REUSE, _SMALL_TEXT = 16, 10**5


class Program:
    """The names that a text has defined so far."""

    def __init__(self, text: str) -> None:
        self.budget = _REUSE * len(text) + _SMALL_TEXT
        self.magma = ":=" in text or "Z2Z4AdditiveCode" in text
        self.matlab = "|" not in text and bool(_MATLAB.search(text))  # There [u, v] is one long row.
        self.names: dict[str, Value] = {}
        self.asked: Draft | None = None  # what the last statement asked a session to print

    def _lookup(self, node: Node) -> Value:
        if "." in node.text and self._mentions(node.text):
            raise refusal(
                node.line, f"{shown(node.text)} is not computed; write the entries of the matrix out"
            )
        found = self.names.get(node.text, RINGS.get(node.text, node.text))
        if isinstance(found, Matrix):
            self.budget -= sum(len(row.entries) + 1 for row in found.draft.rows) + len(found.draft.claims)
            if self.budget < 0:
                raise LimitError(f"line {node.line}: the names stand for far more entries than the text has")
            found.draft.used = True
            copy = replace(found.draft, rows=list(found.draft.rows), claims=list(found.draft.claims))
            copy.used = copy.joins = False
            return replace(found, draft=copy, loose=False)
        return found

    def _list(self, node: Node) -> Value:
        items, signs, space = node.items, node.text, None
        if signs[:1] == "|":  # Magma's [V | ...]
            space, items, signs = self._value(items[0]), items[1:], signs[1:]
            if not isinstance(space, Ring | Space) and items[0].kind == "number":
                raise refusal(node.line, f"{shown(node.items[0].text)} is not a number")
        named = any(item.kind == "name" for item in items)
        if set(signs) & set(":|" + " " * named + ", " * self.matlab):
            raise refusal(node.line, "blocks side by side are not read; write each row in full")
        if len(set(signs)) > 1:
            raise refusal(
                items[len(signs) - len(signs.lstrip(signs[0])) + 1].line,
                "the rows are not all parted by the same sign, and so may be blocks or several matrices",
            )
        if items and all(item.kind == "number" for item in items):
            row = Row(entries([item.text for item in items], node.line), node.line)
            parts = [Matrix(Draft(node.line, [row]), vector=True)]
        else:
            parts = [self._part(item, len(items) == 1) for item in items]
        if len(parts) == 1 and (items[0].kind == "number" or not parts[0].vector):
            found = parts[0]
        elif all(part.vector for part in parts):
            moduli = {part.draft.modulus for part in parts} - {0}
            if len(moduli) > 1:
                raise refusal(node.line, "the rows lie in different rings")
            rows = [row for part in parts for row in part.draft.rows]
            claims = [claim for part in parts for claim in part.draft.claims]
            found = Matrix(Draft(node.line, rows, claims, max(moduli, default=0)))
        elif named or any(part.vector for part in parts):
            raise refusal(node.line, "a list must hold rows only; a matrix made of blocks is not read")
        else:
            return parts
        return found if space is None else element_of(space, found, node.line, each=True)

    def _part(self, node: Node, alone: bool) -> Matrix:
        if node.kind == "leaf" and not (alone and ";" in node.text):
            if node.text[0] == "<":
                raise refusal(node.line, "a sparse matrix is not read; write each row in full")
            return Matrix(Draft(node.line, [brackets.one_row(node)], modulus=brackets.modulus_of(node)), True)
        found = self._value(node)
        if isinstance(found, str):
            raise refusal(node.line, f"{shown(found)} is neither a number nor a row that the text defines")
        if not isinstance(found, Matrix):
            raise refusal(node.line, "a list must hold entries only or rows only, at most one matrix deep")
        return found

    def _operation(self, node: Node) -> Value:
        values = [self._value(item) for item in node.items]
        match node.text, values:
            case "!", [space, Matrix() as matrix]:
                return element_of(space, matrix, node.line)
            case "^", [Ring() as ring, int() as length]:
                return Space(ring, (length,))
            case "mod", [Ring(0), int() as modulus]:
                return Ring(modulus)
            case (
                (
                    "*",
                    [Matrix() as matrix, Ring(one=True) as ring]
                    | [Ring(one=True) as ring, Matrix() as matrix],
                )
                | ("* ^", [Matrix() as matrix, Ring(2, one=True) as ring, 0 | 1])
                | ("^ *", [Ring(2, one=True) as ring, 0 | 1, Matrix() as matrix])
            ):
                return element_of(ring, matrix, node.line)
        raise refusal(node.line, "a matrix is read as written and never computed; write its entries out")

    def _call(self, node: Node) -> Value:
        callee, *arguments = node.items
        name = callee.text.rpartition(".")[2]
        # Where the shape is stated, or commas part the entries, a new line does not start a new row.
        flat = len(arguments) > 1 or name not in CONSTRUCTORS
        values: list[Value] = []
        options: dict[str, Value] = {}
        for item in arguments:
            if item.kind == "keyword":
                options[item.text] = self._value(item.items[0])
            elif item.kind == "leaf" and flat and "," in item.text and not re.search(r"[;|]", item.text):
                values.append(self._part(item, alone=False))
            else:
                values.append(self._value(item, matlab=True))
        if callee.kind == "call" or callee.text in self.names:
            if len(values) == 1 and isinstance(values[0], Matrix) and not options:
                return element_of(self._value(callee), values[0], node.line)
        elif name in CONSTRUCTORS and callee.text.partition(".")[0] not in self.names:
            return construct(name, values, options, node.line, self.magma)
        raise refusal(
            node.line, f"{shown(callee.text or 'this')} is not run; write the entries of the matrix out"
        )

    def _value(self, node: Node, matlab: bool = False) -> Value:
        if node.kind == "name":
            return self._lookup(node)
        if node.kind == "number" and len(node.text) < 10:
            return int(node.text)
        if node.kind in ("leaf", "string"):
            if node.kind == "string":
                lines = enumerate(node.text[1:-1].split("\n"), node.line)
                rows = [row for number, text in lines for row in read_rows(text, number)]
            elif self.magma and "," in node.text and not re.search(r"[;|]", node.text):
                rows = [brackets.one_row(node)]
            else:
                rows = brackets.any_rows(node, matlab)
            return Matrix(Draft(node.line, rows, modulus=brackets.modulus_of(node)), len(rows) == 1)
        readers = {"list": self._list, "rows": self._list, "call": self._call, "operation": self._operation}
        if node.kind not in readers:
            raise refusal(node.line, f"{shown(node.text)} is not expected here")
        return readers[node.kind](node)

    def _mentions(self, text: str) -> list[Matrix]:
        found = (self.names.get(name) for name in re.findall(r"[A-Za-z_]\w*+", text))
        return [matrix for matrix in found if isinstance(matrix, Matrix)]

    def starts(self, cursor: Cursor) -> bool:
        """Tell whether a statement starts here, as opposed to a title or a row with no brackets."""
        if cursor.sign() in ("[", "(", "{", "<"):
            return not cursor.sees(_TITLE)
        if assignment := cursor.sees(_ASSIGNMENT):
            after = _CODE_LIKE.match(cursor.text, assignment.end())
            if assignment[2] == ":=" or (after and not after[1]):
                return True
        start = cursor.sees(_START)
        if not start:
            return False
        if start[2] == "!" or (start[2] and start[1].rpartition(".")[2] in CONSTRUCTORS):
            return True
        rest = cursor.sees(_REST)
        if not self.names or not rest or cursor.sees(_LABEL):
            return False
        return bool(self._mentions(" ".join("".join(names) for names in _USE.findall(rest[0]))))

    def _query(self, statement: str) -> bool:
        """Tell whether a statement only prints a matrix, or asks about a code, which cannot change."""
        match = _QUERY.fullmatch(statement.strip("; \t"))
        found = self.names.get(match[1] or match[3] or match[4]) if match else None
        if (
            not match
            or not isinstance(found, Matrix)
            or not (match[1] or match[2] in _DISPLAYS or found.code)
        ):
            return False
        self.asked = found.draft
        return True

    def read(self, cursor: Cursor, wrapped: bool) -> tuple[str, Value]:
        """Read a statement. Return the name that it defines, if any, and its value."""
        rest = cursor.sees(_REST)
        assert rest
        if self._query(rest[0]):
            cursor.move(rest.end())
            return "", ""
        assignment = cursor.take(_ASSIGNMENT)
        name = assignment[1] if assignment else ""
        try:
            if "." in name:
                self._lookup(Node("name", name, cursor.line))
            node = value(cursor)
            if wrapped and node.kind == "leaf":
                found: Value = self._part(node, alone=False)
            else:
                found = self._value(node, matlab=bool(assignment))
            if isinstance(found, Matrix):
                found.loose = node.kind == "rows" or (node.kind == "leaf" and found.vector)
            if not cursor.take(_END):
                raise cursor.surprise()
        except InputError:
            if cursor.position > rest.end() or not self._is_aside(rest[0]):
                raise
            cursor.move(rest.end())
            found = UNREAD
        if name:
            self.names[name] = found
        return name, found

    def _is_aside(self, statement: str) -> bool:
        """Tell whether a statement that is not understood is whole and has no part in any matrix."""
        names = re.findall(r"[A-Za-z_]\w*+", statement)
        return not (
            re.search(r"[\[{|]|<(?!\w++>)|= *+$|^\(|= *+\(|[0-3]{4}", statement)
            or re.search(r"(?:[0-3][ ,]++){3}", statement.partition("Code(")[0])
            or len(statement) >= 1000
            or statement.count("(") != statement.count(")")
            or self._mentions(statement)
            or any(CONSTRUCTORS.get(name) in ("matrix", "code", "vector") for name in names)
        )
