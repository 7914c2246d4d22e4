"""Whatever the text, the reader returns the codes that were written or raises Z2Z4Error."""

import contextlib
import io
import re

from formats.samples import NEEDS_ALPHA, OVER_GF2, OVER_Z4, STATES_ALPHA
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from z2z4 import AdditiveCode, Z2Z4Error
from z2z4._codes.text import codes_in_stream, codes_in_text
from z2z4._formats import read_one

from strategies import matrices

SAMPLES = STATES_ALPHA + NEEDS_ALPHA + OVER_GF2 + OVER_Z4
TOKEN = re.compile(r"\\?[A-Za-z]\w*|:=|.", re.S)
TOKENS = sorted({token for text in SAMPLES for token in TOKEN.findall(text)} | {"9" * 5000, "-1", "[]"})
ALPHAS = st.none() | st.integers(0, 4)

# What starts the matrix, a row and an entry; the bar; what ends a row and the matrix.
LAYOUTS = [
    ("", "", "", "|", ", ", ""),
    ("Title\n", "", " ", " | ", "\n\n", "\n"),
    ("{", "(", ",", "|", "), ", ")}"),
    ("", "[", " ", "|", "]\n", "]"),
    ("", "", ",", None, "\n", ""),
    ("", "", "\t", None, "\r\n", ""),
    ("", "", ";", None, "\n", ""),
    ("", "", "", None, "\n", ""),
    ("array([", "[", ", ", None, "],\n", "]])"),
    ("G = [", "", " ", None, "; ", "];"),
    (r"\begin{pmatrix}", "", " & ", None, r" \\ ", r"\end{pmatrix}"),
]


def written(rows, alpha, layout):
    start, row_start, between, bar, row_end, end = layout
    parts = [[row] if bar is None else [row[:alpha], row[alpha:]] for row in rows.tolist()]
    return (
        start
        + row_end.join(row_start + (bar or "").join(between.join(map(str, p)) for p in row) for row in parts)
        + end
    )


def read_or_refuse(text, alpha):
    with contextlib.suppress(Z2Z4Error):
        found = codes_in_text(text, alpha)
        assert found and all(alpha in (None, code.alpha()) for code in found)


@settings(max_examples=400)
@given(matrices(), st.sampled_from(LAYOUTS))
def test_every_layout_gives_the_rows_back(matrix, layout):
    rows, alpha, _ = matrix
    assume(rows.size)
    read, found = read_one(written(rows, alpha, layout), alpha if layout[3] is None else None, False)
    assert (read.tolist(), found) == (rows.tolist(), alpha)


@settings(max_examples=400)
@given(st.text("0123|, \n", max_size=12) | st.text("01|,", max_size=8), ALPHAS)
def test_the_quick_reader_agrees_with_the_full_one(text, alpha):
    results = []
    for suffix in ("", " # a comment forces the full reader"):
        try:
            results.append(AdditiveCode(text + suffix, alpha))
        except Z2Z4Error:
            results.append(None)
    assert results[0] == results[1]


@settings(max_examples=300)
@given(st.text() | st.lists(st.sampled_from(TOKENS), max_size=25).map("".join), ALPHAS)
def test_any_text(text, alpha):
    read_or_refuse(text, alpha)


@settings(max_examples=800)
@given(
    st.sampled_from(SAMPLES),
    st.lists(st.tuples(st.integers(0, 200), st.integers(0, 2), st.sampled_from(["", *TOKENS])), max_size=3),
    ALPHAS,
)
def test_spoiled_samples(text, edits, alpha):
    tokens = TOKEN.findall(text)
    for place, count, token in edits:
        place %= len(tokens)
        tokens[place : place + count] = [token]
    read_or_refuse("".join(tokens), alpha)


@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"1|"]), st.binary())
def test_any_bytes(start, data):
    with contextlib.suppress(Z2Z4Error):
        assert codes_in_stream(io.BytesIO(start + data))
