"""Entries and rows in the paper's notation: "11|20", "1 1 | 2 0", "1,1|2,0; 0,1|1,1"."""

import re

from z2z4._arguments import shown
from z2z4._formats.drafts import Row, in_even_groups, refusal

BOLD_DIGITS = "𝟎𝟏𝟐𝟑"
_ENTRIES = {str(value): bytes([value % 256]) for value in range(-3, 4)}
_VALUES = bytes.maketrans(b"0123", bytes(range(4)))
# A whole number as numpy, MATLAB or a spreadsheet prints it. No float is made, so nothing is rounded.
_WHOLE = re.compile(r"(?:\+|(-))?([0-3])(?:[.,]0*)?(?:[eE][-+]?0+)?")
_NUMBER = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")
_RUN = re.compile(r"(?:-?[0-3])++")
_BARRED_WORD = re.compile(r"[^|]++\|[^|]++|\|[^|]*+|[^|]++\|")
_EMPTY_CELL = re.compile(r",\s*+,")
_TIGHT_COMMA, _NO_COMMA = re.compile(r"[0-9],[0-9]"), re.compile(r"[0-9]\s++-?[0-9]")


def is_entry(token: str) -> bool:
    return token in _ENTRIES or bool(_WHOLE.fullmatch(token))


def entry(token: str, line: int) -> bytes:
    if token in _ENTRIES:
        return _ENTRIES[token]
    if match := _WHOLE.fullmatch(token):
        return _ENTRIES[str(int((match[1] or "") + match[2]))]
    if "..." in token or token in (".", ".."):
        raise refusal(line, "dots stand for entries that are left out; write the matrix in full")
    if token.startswith(tuple(BOLD_DIGITS)):
        raise refusal(line, "a bold digit may stand for a block; write its entries out")
    if "&" in token:
        raise refusal(line, r"rows with & must stand in a matrix environment, such as \begin{pmatrix}")
    if re.fullmatch(r"[0-9][.,]?[0-9]*+E\+[0-9]++", token):
        raise refusal(line, f"{shown(token)} may be a row that a spreadsheet rounded; give each entry a cell")
    if _NUMBER.fullmatch(token):
        raise refusal(line, f"{shown(token)} is not made of entries: they are whole numbers from -3 to 3")
    raise refusal(line, f"{shown(token)} is not a number")


def entries(tokens: list[str], line: int) -> bytes:
    """Return one entry for each token."""
    try:
        return b"".join(map(_ENTRIES.__getitem__, tokens))
    except KeyError:
        known = {token: entry(token, line) for token in dict.fromkeys(tokens)}
        return b"".join(map(known.__getitem__, tokens))


def run(token: str, line: int) -> bytes:
    """Return the entries of digits that are written together."""
    if not _RUN.fullmatch(token):
        return entry(token, line)
    if "-" in token:
        return entries(re.findall("-?.", token), line)
    return token.encode().translate(_VALUES)


def _part(tokens: list[str], line: int) -> bytes:
    """Read one side of a bar, whose digits stand together or in groups: "11110000", "1111 0000 11"."""
    runs = [run(token, line) for token in tokens]
    sizes = [len(digits) for digits in runs]
    if len(sizes) > 1 and not (min(sizes) > 1 or in_even_groups(sizes)):
        return entries(tokens, line)
    return b"".join(runs)


def check_commas(text: str, line: int) -> None:
    if _EMPTY_CELL.search(text):
        raise refusal(line, "an entry is missing between two commas")
    if _TIGHT_COMMA.search(text) and _NO_COMMA.search(text):
        raise refusal(line, "a comma is missing between two entries, or the commas start decimals")


def read_row(text: str, line: int) -> Row:
    """Read a text that holds one row."""
    sides = text.split("|")
    if len(sides) > 2:
        raise refusal(line, f"{shown(text.strip())} has {len(sides) - 1} bars, but a row has one")
    check_commas(text, line)
    parts = [side.replace(",", " ").split() for side in sides]
    tokens = parts[0] + parts[1] if len(parts) == 2 else parts[0]
    if len(tokens) > 1 and tokens[0].endswith(".") and "." not in tokens[1]:
        raise refusal(line, f"{shown(tokens[0])} may be an entry or the number of the row; remove the dot")
    apart = any(len(part) > 1 and all(map(is_entry, part)) for part in parts)
    if apart or ("," in text.strip(", \t") and len(tokens) > len(parts)):
        return Row(entries(tokens, line), line, len(parts[0]) if len(parts) == 2 else None)
    if len(parts) == 2:
        left, right = (_part(part, line) for part in parts)
        return Row(left + right, line, len(left))
    return grouped_row(tokens, line)


def grouped_row(tokens: list[str], line: int) -> Row:
    """Read a row with no bar whose digits stand together, or in groups."""
    # Without a bar, "2020-01-01" is no row.
    runs = [entry(token, line) if "-" in token else run(token, line) for token in tokens]
    groups = tuple(map(len, runs)) if len(runs) > 1 else ()
    return Row(b"".join(runs), line, None, groups if max(groups, default=1) > 1 else ())


def _rows_of(piece: str, line: int) -> list[Row]:
    items = [item for item in map(str.strip, piece.split(",")) if item]
    if piece.count("|") > 1:
        if all(item.count("|") == 1 for item in items):
            return [read_row(item, line) for item in items]
        words = piece.replace(",", " ").split()
        if all(map(_BARRED_WORD.fullmatch, words)) and len(set(map(len, words))) == 1:
            return [read_row(word, line) for word in words]
    elif "|" not in piece and len(items) > 1:
        if not any(map(is_entry, items)) and not _EMPTY_CELL.search(piece.strip(", ")):
            return [read_row(item, line) for item in items]
    elif len(items) > 1 and "|" not in items and not any(map(is_entry, re.split(r"[,|\s]", piece))):
        return [read_row(item, line) for item in items]  # a list of words, of which only one has its bar
    return [read_row(piece.strip(", \t"), line)] if items else []


def read_rows(text: str, line: int) -> list[Row]:
    """Read a line that holds any number of rows."""
    return [row for piece in text.split(";") for row in _rows_of(piece, line)]
