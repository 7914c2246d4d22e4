"""The package's own JSON."""

import json
import re

from z2z4._arguments import shown
from z2z4._formats.drafts import Claim, Draft, Row, refusal
from z2z4._formats.expressions import MAX_DEPTH, Cursor
from z2z4._formats.rows import entries
from z2z4._formats.writers import FORMAT, VERSION

START = re.compile(r'(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:')
_BRACKET = re.compile(r'"(?:[^"\\]|\\.)*+"?|([\[{])|([\]}])')


def _end(cursor: Cursor) -> int:
    """Find the end of the value, so that `json` never meets deep nesting."""
    depth = 0
    for match in _BRACKET.finditer(cursor.text, cursor.position):
        depth += bool(match[1]) - bool(match[2])
        if depth > MAX_DEPTH:
            raise refusal(cursor.line, f"brackets are nested more than {MAX_DEPTH} deep")
        if not depth:
            return match.end()
    return len(cursor.text)


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a key occurs twice")
    return dict(pairs)


class _Number(str):
    """A number as it is written, so that the rules for entries are those of every other format."""


def _size(data: dict[str, object], key: str, line: int) -> int:
    found = data.get(key)
    if not isinstance(found, _Number) or not re.fullmatch(r"[0-9]{1,9}(\.0+)?", found):
        has = shown(str(found)) if key in data else "missing"
        raise refusal(line, f'"{key}" must be a whole number, at least 0, but is {has}')
    return int(found.partition(".")[0])


def _draft(data: object, line: int) -> Draft:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise refusal(line, f'this JSON is no code: it lacks "format": "{FORMAT}"')
    if (version := _size(data, "version", line)) != VERSION:
        advice = "; upgrade z2z4" if version > VERSION else ""
        raise refusal(line, f"this is version {version} of the format, and only {VERSION} is read{advice}")
    alpha, beta, rows = _size(data, "alpha", line), _size(data, "beta", line), data.get("rows")
    if not isinstance(rows, list):
        raise refusal(line, '"rows" must be a list of rows')
    stated = {"alpha": alpha, "length": alpha + beta, "rows": len(rows)}
    draft = Draft(line, claims=[Claim(what, size, line) for what, size in stated.items()])
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or set(map(type, row)) - {_Number}:
            raise refusal(line, f"row {number} must be a list of numbers")
        draft.rows.append(Row(entries(row, line), line))
    return draft


def read_json(cursor: Cursor) -> list[Draft]:
    """Read one code, or a list of codes."""
    line, end = cursor.line, _end(cursor)
    text = cursor.text[cursor.position : end]
    try:
        data = json.loads(text, parse_int=_Number, parse_float=_Number, object_pairs_hook=_unique)
    except json.JSONDecodeError as error:
        raise refusal(line + error.lineno - 1, f"this is not valid JSON: {error.msg}") from None
    except ValueError as error:
        raise refusal(line, f"this is not valid JSON: {error}") from None
    cursor.move(end)
    return [_draft(item, line) for item in (data if isinstance(data, list) else [data])]
