"""LaTeX: matrix environments, and the markup around words."""

import re
from collections.abc import Iterator
from itertools import accumulate

from z2z4._arguments import shown
from z2z4._formats.drafts import Claim, Draft, Row, refusal
from z2z4._formats.rows import BOLD_DIGITS, run
from z2z4._formats.tables import Line

_SIGN = re.compile(r"\\(?:[A-Za-z]{2}|[{(,;]|\[(?! *+-?[0-9]++,))|[$&]|\\\\")
_BEGIN = re.compile(r"\\begin *+\{((?:[pbB]?(?:small|Nice)?[Mm]atrix|array|tabular)\*?)\}(?:\[[a-z]\])?")
_ARGUMENT = r"\{[^{}\n]*+\}"
_SPEC = re.compile(r"(?:\[[a-z]\])?\s*+[{\[]((?:[^{}\]\n]|\{(?:[^{}\n]|\{[^{}\n]*+\})*+\})*+)[}\]]")
_REPEAT = re.compile(r"\*\{?([0-9]{1,9})\}?(?:\{([lcr|: ]{1,9})\}|([lcr]))")
_ROW_END = re.compile(r"\\\\\*?(?:\[[-0-9. ]++[a-z]{2}\])?|\\(?:cr|tabularnewline)\b")
_BOLD = re.compile(r"\\(?:mathbf|bf|boldsymbol|bm|textbf)(?![A-Za-z])")
_END = r"(?![A-Za-z])"
_BOLD_DIGIT = re.compile(rf"{_BOLD.pattern}[ {{]*+([0-3])(?= *+(?![0-9]))")
_BODY = re.compile(r"\s*+(?:\\hline\s*+)?[-0-9]++ *+&")
_LOST_ROW_END = re.compile(r"[0-9][ \t]*+(?:\\\s|\n)\s*+-?[0-9]")
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (rf"\\(?:[hv]?phantom|[hv]space\*?|c(?:dash)?line|label|tag|(?:text|cell)?color) *+{_ARGUMENT}", ""),
        (r"\\(?:begin|end) *+\{(?:equation|align|aligned|gather|eqnarray|displaymath|center)\*?\}", " "),
        (rf"\\(?:left|right|middle|[bB]igg?[lrm]?){_END} *+\.?", ""),
        (rf"\\(?:mid|[lr]?vert|vline|vrule|textbar){_END}", "|"),
        (rf"\\(?:[lcvd]?dots[bc]?){_END}", "..."),
        (
            rf"\\(?:hline|hdashline|(?:top|mid|bottom)rule|q?quad|nonumber|notag|(?:display|text|script)style){_END}",
            " ",
        ),
        (r"\\[,;:> ()\[\]]|[~$]", " "),
        (rf"\\!|\\(?:math[a-z]{{2,4}}|text(?:bf|tt|rm|it)?|bf|tt|rm|cal|bm|boldsymbol|mbox){_END}", ""),
        (r"(?<!\\)[{}]", ""),
        (rf"\\(?:\{{|lbrace{_END})", "{"),
        (rf"\\(?:\}}|rbrace{_END})", "}"),
        (rf"\\langle{_END}", "<"),
        (rf"\\rangle{_END}", ">"),
        (rf"\\times{_END}", "x"),
    ]
]
# What may stand directly before and after a matrix without changing it.
_LEAD = re.compile(r"(?:^|[=:;,.]|(?<![\\\w])[^\W\d_]{2,}+|\n)[ \t]*+\Z")
_OPERATOR = re.compile(r"(?:[-+*^]|\\(?:o?times|oplus|cdot))\s*+\Z")
_TAIL = re.compile(r"[\s)\]]*+(?:[.,;][ \t]*+)?(?:\([0-9]{1,3}\))?")
_CHANGES = re.compile(
    r"\s*+(?:[-+*^'|]|x(?![A-Za-z])|\\(?:otimes|oplus|cdot))|[0-9_]|[A-Z](?![a-z]|\S*+ *+=)"
)


def _plain(text: str) -> str:
    """Return LaTeX as it would be typed without markup. Every line keeps its number."""
    if re.search(r"[\\${}~]", text):
        for pattern, replacement in _REWRITES:
            text = pattern.sub(replacement, text)
    return text


def _outside(text: str) -> str:
    """Return the text around matrices without markup, but for what may change the meaning of a row."""
    text = _BOLD_DIGIT.sub(lambda match: BOLD_DIGITS[int(match[1])], text)
    text = _plain(re.sub(r",?[ ]{0,9}(?:" + _ROW_END.pattern + ")", ";", text))
    return re.sub(r"([0-9] *+& *+(?=-?[0-9]))|&", lambda match: match[1] or " ", text)


def _columns(spec: str, most: int, line: int) -> str:
    """Return a column spec as a string of "c" and "|"."""
    spec = re.sub(r"[@!]\{([^{}]*+(?:\{[^{}]*+\})?)\}", lambda m: "|" if "|" in _plain(m[1]) else "", spec)
    spec = re.sub(rf"[<>]{_ARGUMENT}", "", re.sub(rf"[pmb]{_ARGUMENT}", "c", spec))
    if sum(int(match[1]) for match in _REPEAT.finditer(spec)) > most:
        raise refusal(line, "the column spec has far more columns than the rows have cells")
    spec = _REPEAT.sub(lambda match: int(match[1]) * (match[2] or match[3]), spec)
    if re.search(r"[^lcr|:\s]", spec):
        raise refusal(line, f"the column spec {shown(spec)} is not understood")
    return re.sub(r"\|+", "|", re.sub("[lr]", "c", re.sub(r"[:\s]", "", spec)))


def _cell(text: str, line: int) -> tuple[bytes, int | None]:
    sides = [b"".join(run(token, line) for token in side.split()) for side in text.split("|")]
    if len(sides) > 2:
        raise refusal(line, "a row has more than one bar")
    return b"".join(sides), len(sides[0]) if sides[1:] else None


def _rows(body: str, line: int) -> Iterator[tuple[Row, list[int], list[bool]]]:
    """Yield each row, the number of entries in each of its cells, and which cells are bold."""
    for source in _ROW_END.split(body):
        text = re.sub(r"-\s++", "-", _plain(source))
        own = line + text.count("\n", 0, len(text) - len(text.lstrip()))
        line += source.count("\n")
        if not text.strip("& \t\n"):
            continue
        texts = [cell.strip() for cell in text.split("&")]
        known = {cell: _cell(cell, own) for cell in dict.fromkeys(texts)}
        cells = [known[cell] for cell in texts]
        sizes = [len(entries) for entries, _ in cells]
        starts = accumulate(sizes, initial=0)
        bars = [start + bar for start, (_, bar) in zip(starts, cells, strict=False) if bar is not None]
        if len(bars) > 1:
            raise refusal(own, "a row has more than one bar")
        if "" in known and not (len(cells) == 2 and max(sizes) > 1):
            raise refusal(own, f"cell {texts.index('') + 1} is empty")
        row = Row(b"".join(entries for entries, _ in cells), own, bars[0] if bars else None)
        yield row, sizes, [bool(_BOLD.search(cell)) for cell in source.split("&")] if "\\" in source else []


def _matrix(body: str, spec: str, line: int) -> Draft:
    read = list(_rows(body, line))
    draft = Draft(line, [row for row, _, _ in read])
    if not read:
        raise refusal(line, "the matrix has no rows")
    if len(read) == 1 and _LOST_ROW_END.search(body):
        raise refusal(line, r"this may be one row or several; end each row with \\")
    sizes = read[0][1]
    for number, (row, own, _) in enumerate(read, 1):
        if own != sizes and len(row.entries) == sum(sizes):
            raise refusal(row.line, f"the cells of row {number} are not as wide as those of row 1")
    if any(all(column) for column in zip(*(bold for _, _, bold in read), strict=False)) and 1 in sizes:
        raise refusal(line, "a column of bold digits may stand for a block; write its entries out")
    if len(sizes) > 2 and 1 in sizes and max(sizes) > 1 and len(read) == 1 and read[0][0].bar is None:
        raise refusal(line, "a cell with several digits may be a block or a number above 3")
    if spec and spec.count("c") < len(sizes):
        raise refusal(line, f"the rows have {len(sizes)} cells, but the column spec has {spec.count('c')}")
    # Bars at both ends are a frame. Several inside mark blocks, and so say nothing about alpha.
    inner = spec[1:-1] if spec.startswith("|") and spec.endswith("|") else spec
    if inner.count("|") == 1:
        draft.claims.append(Claim("alpha", sum(sizes[: inner.index("|")]), line))
    elif len(sizes) == 2 and max(sizes) > 1 and draft.rows[0].bar is None:
        draft.claims.append(Claim("alpha", sizes[0], line))
    return draft


def _side_by_side(left: Draft, right: Draft) -> Draft:
    if len(left.rows) != len(right.rows) or any(row.bar is not None for row in left.rows + right.rows):
        raise refusal(right.line, "matrices side by side must have as many rows, and one bar between them")
    pairs = zip(left.rows, right.rows, strict=True)
    return Draft(left.line, [Row(a.entries + b.entries, a.line, len(a.entries)) for a, b in pairs])


def _between(text: str, line: int, after: bool, before: bool) -> Line:
    """Return the text between matrices, without the brackets and punctuation that belong to them."""
    if after:
        tail = _TAIL.match(text)
        assert tail
        ended = re.search(r"[.,;\n]", tail[0])
        change = _CHANGES.match(text, tail.end())
        if change and (not ended or change[0].strip() in ("^", "\\otimes", "\\oplus", "+")):
            raise refusal(
                line, "the matrix is part of a formula, which is not computed; write the result out"
            )
        line, text = line + tail[0].count("\n"), text[tail.end() :]
    if before:
        lead = text.rstrip("([ \t\n")
        gap = text[len(lead) :]
        if _OPERATOR.search(lead[-20:]) or not ("\n" in gap or _LEAD.search(lead[-80:])):
            cause = "the matrix is part of a formula, which is not computed; write the result out"
            raise refusal(line + text.count("\n"), cause)
        text = lead
    return Line(text, line)


def split(text: str) -> Iterator[Line | Draft]:
    """Yield the matrix environments of a text, and the text around them, free of markup."""
    if not _SIGN.search(text):
        yield Line(text, 1)
        return
    if _BODY.match(text) and "\\begin" not in text:  # rows copied without their environment
        yield _matrix(text, "", 1)
        return
    position, line, last, bare = 0, 1, None, False
    while begin := _BEGIN.search(text, position):
        between = _outside(text[position : begin.start()])
        own = line + text.count("\n", position, begin.start())
        name, start = begin[1], begin.end()
        wants_spec = name.startswith(("array", "tabular")) or text.startswith(("[c", "[r", "[l", "[*"), start)
        spec = _SPEC.match(text, start) if wants_spec else None
        start = spec.end() if spec else start
        end = text.find(f"\\end{{{name}}}", start)
        if end < 0:
            raise refusal(own, f"\\begin{{{name}}} is never closed")
        first = own + text.count("\n", begin.start(), start)
        draft = _matrix(text[start:end], _columns(spec[1], end - start + 100, own) if spec else "", first)
        if last and bare and between.strip() in ("|", ""):
            if "|" not in between and not last.claims + draft.claims:
                raise refusal(own, "matrices side by side need a bar between them")
            draft = _side_by_side(last, draft)
        else:
            if last:
                yield last
            yield _between(between, line, last is not None, True)
        position, line = end + len(name) + 6, first + text.count("\n", start, end)
        last, bare = draft, name in ("array", "matrix", "smallmatrix")
    if last:
        yield last
    yield _between(_outside(text[position:]), line, last is not None, False)
