"""Text with one spelling of each sign, and without comments, prompts and the chatter of a session."""

import re

from z2z4._formats.drafts import refusal

_WIDE_SPACES, _PDF_BRACKETS = [*range(0x2000, 0x200B)], [*range(0xF8EB, 0xF8F1), *range(0xF8F6, 0xF8FC)]
# Unicode's own normalization would not do: it turns the power 2² into the entries 22.
_SPELLINGS = {
    "\n": "\r\v\f\x85\u2028\u2029",
    " ": "\xa0\u202f\u205f\u3000⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦┌┐└┘" + "".join(map(chr, _WIDE_SPACES + _PDF_BRACKETS)),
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

_PROMPTS = (
    r"^[ ]*+(?:>>>?(?=[ ]|$)|>>(?=\w)|>(?![ ]*+(?:[;,)]|$))|(?:gap|julia|octave:\d+)>|sage:|\.{3,4}:"
    r"|In[ ]\[\d+\]:)"
)
_PROMPT = re.compile(rf"{_PROMPTS}|^Out\[\d+\]:", re.M)
# A question at a prompt whose answer is no matrix, though it may look like a row, and that answer.
_QUESTION = re.compile(
    rf"""{_PROMPTS}[ ]*+
    (?: \#\w++;
      | (?:\w++\.)?(?:[Ii]s[_A-Z]\w*+|(?i:\w{{0,40}}(?:weight|distance|distribution|enumerator|spectrum|type
          |length|dimension|rank|cardinality|size|radius|order)))\(\w*+\);? )[ ]*+$
    (?:\n\n?ans[ ]=\n?)? (?:\n(?!{_PROMPTS})[^|\n]++$)*+""",
    re.M | re.X,
)
# Magma's brackets around a list of codes, and the sign that hides the name of each matrix that Octave saves.
_WRAPPING = re.compile(r"^\[((?=\n ++[(\[].*[Cc]ode)(?:\n .*+|\n(?=\n| ))++\n)\]|^# (?=name: \w++$)", re.M)
_PYTHON_CONTINUATION = re.compile(r"^\.\.\. ", re.M)
_COMMENT = re.compile(
    r"""
    (?P<keep> "[^"\n]*+"
      | \\[\\%\#]
      | (?<=[0-9])(?:\#|%|//)[0-9|]                   # a slip of the finger inside a row
      | \#(?:N/A|[A-Z/0]{3,5}[!?]|\#*+(?=[,;\t]))     # what a spreadsheet puts in a cell
      | (?:[\])]|\b[A-Za-z]\w*+)[ ]*+(?:%|//)=?[ ]*+[23](?=[ ]*+(?:$|[,;)\#]))  # Python's arithmetic
    )
    | ^[ \t]*+%\{[ \t]*+$ (?s:.*?) (?:^[ \t]*+%\}|(?P<open>\Z))
    | /\* (?s:.*?) (?:\*/|(?P<also_open>\Z))
    | (?:\#|%|//).*
    """,
    re.M | re.X,
)
# Rules as Sage, Markdown and typists draw them, and Markdown's fences.
_RULE = re.compile(r"^[ \t]*+(?:\[?(?=[-=_*+| ]*?[-=_*]{2})[-=_*+| ]++\]?|```\w*+)[ \t]*+$", re.M)


def _without_comment(match: re.Match[str]) -> str:
    if match.lastgroup in ("open", "also_open"):
        raise refusal(match.string.count("\n", 0, match.start()) + 1, "this comment is never closed")
    return match["keep"] or "\n" * match[0].count("\n") or " "


def cleaned(text: str) -> str:
    """Return the text as the readers want it. Every line keeps its number."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").translate(_SIGNS)
    if (place := text.find("\begin")) >= 0:
        cause = r'Python has turned the \b of \begin into a backspace; write LaTeX in a raw string, r"..."'
        raise refusal(text.count("\n", 0, place) + 1, cause)
    text = _WRAPPING.sub(r"\1", _QUESTION.sub(lambda match: "\n" * match[0].count("\n"), text))
    if ">>> " in text:
        text = _PYTHON_CONTINUATION.sub("", text)
    return _RULE.sub("", _COMMENT.sub(_without_comment, _PROMPT.sub("", text)))
