"""From bytes to text that has one spelling of each sign, no comments and no prompts."""

import codecs
import os
import re
from typing import IO

from z2z4._arguments import shown
from z2z4._errors import InputError, LimitError
from z2z4._formats.drafts import refusal
from z2z4._settings import config

# The UTF-32 marks come first, because one of them starts with a UTF-16 mark.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive; save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel or Word file; save it as CSV or as text",
    b"\x93NUMPY": "a numpy file; pass numpy.load(path) to AdditiveCode",
    b"MATLAB 5.0": "a MATLAB file; save the matrix with writematrix",
    b"%PDF-": "a PDF file; copy the matrix into a text file",
    b"\x1f\x8b": "a compressed file; unpack it first",
}

# Unicode's own normalization would not do: it turns the power 2² into the entries 22.
_SPELLINGS = {
    "\n": "\r\v\f\x85\u2028\u2029",
    " ": "\xa0\u202f\u205f\u3000⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦┌┐└┘" + "".join(map(chr, range(0x2000, 0x200B))),
    "": "\ufeff\xad\x1a\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060",
    "|": "∣│┃¦ǀ❘⏐⎪",
    "-": "−‐‑‒–—―﹣─",
    '"': "“”„",
    "'": "‘’",
    "<": "⟨\u2329\u3008",
    ">": "⟩\u232a\u3009",
    "...": "…⋯⋮⋱",
    "x": "×",
}
_SIGNS = {ord(sign): plain for plain, signs in _SPELLINGS.items() for sign in signs}
_SIGNS |= {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)}  # full-width forms

_PROMPT = re.compile(
    r"^ *+(?:>>>?(?= |$)|>>(?=\w)|>(?! *+(?:[;,)]|$))|(?:gap|julia|octave:\d+)>|sage:|\.{3,4}:"
    r"|(?:In |Out)\[\d+\]:)",
    re.M,
)
_PYTHON_CONTINUATION = re.compile(r"^\.\.\. ", re.M)
_COMMENT = re.compile(
    r"""
    (?P<keep> "[^"\n]*+"
      | \\[\\%\#]
      | (?<=[0-9])(?:\#|%|//)[0-9|]                   # a slip of the finger inside a row
      | \#(?:N/A|[A-Z/0]{3,5}[!?]|\#*+(?=[,;\t]))     # what a spreadsheet puts in a cell
      | [\])][ ]*+(?:%|//)[ ]*+2(?=[ ]*+(?:$|[,;)]))  # Python's arithmetic
    )
    | ^[ \t]*+%\{[ \t]*+$ (?s:.*?) (?:^[ \t]*+%\}|(?P<open>\Z))
    | /\* (?s:.*?) (?:\*/|(?P<also_open>\Z))
    | (?:\#|%|//).*
    """,
    re.M | re.X,
)
# Rules as Sage, Markdown and typists draw them, and Markdown's fences.
_RULE = re.compile(r"^[ \t]*+(?:\[?(?=[-=_*+| ]*?[-=_*]{2})[-=_*+| ]++\]?|```\w*+)[ \t]*+$", re.M)


def check_size(size: int) -> None:
    if size > config.max_text_bytes:
        raise LimitError(
            f"the text has more than {config.max_text_bytes} bytes; "
            "raise z2z4.config.max_text_bytes to allow it"
        )


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if 4 * abs(even - odd) > len(data[:200]):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _decoded(data: bytes) -> str:
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"this is not text but {what}")
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise InputError(f"the text is not valid {encoding.upper()} at byte {error.start}") from None
        # Windows' code pages agree on all that a row can hold, so a wrong guess spoils only titles.
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError("this is not text: it holds NUL bytes")
    return text


def read_stream(stream: IO[bytes]) -> str:
    """Return the text of a binary stream, in whatever encoding; stop reading at the size limit."""
    data = bytearray()
    while chunk := stream.read(1 << 20):
        data += chunk
        check_size(len(data))
    return _decoded(bytes(data))


def read_file(path: object) -> str:
    if not isinstance(path, str | bytes | os.PathLike):
        raise InputError(f"path must name a file, not {shown(path)}")
    name = os.fsdecode(path)
    if "\0" in name:
        raise InputError(f"path must name a file, not {shown(name)}")
    try:
        with open(name, "rb") as stream:
            return read_stream(stream)
    except OSError as error:
        hint = "; to read a matrix from a string, call AdditiveCode" if "|" in name or "\n" in name else ""
        raise InputError(f"cannot read {name[:200]!r}: {error.strerror}{hint}") from error


def _without_comment(match: re.Match[str]) -> str:
    if match.lastgroup in ("open", "also_open"):
        raise refusal(match.string.count("\n", 0, match.start()) + 1, "this comment is never closed")
    return match["keep"] or "\n" * match[0].count("\n") or " "


def cleaned(text: str) -> str:
    """Return the text as the readers want it. Every line keeps its number."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").translate(_SIGNS)
    if ">>> " in text:
        text = _PYTHON_CONTINUATION.sub("", text)
    return _RULE.sub("", _COMMENT.sub(_without_comment, _PROMPT.sub("", text)))
