"""Text that is mistyped, cut short or ambiguous gets a message with the place and the cause."""

import pytest

from z2z4 import AdditiveCode, InputError, LimitError, config
from z2z4._formats import read_one

MAGMA = "(4, 8) Z2Z4-additive code of type (2, 2; 1, 1; 1)\nGenerator matrix:\n"
JSON = '{"format": "z2z4-code", "version": 1, "alpha": 1, "beta": 1, "rows": [[1, 2]]}'
PMATRIX = r"\begin{pmatrix} 11 & 20 \\ 01 & 11 \end{pmatrix}"

REFUSED = [
    ("", "no matrix"),
    ("Only a title", "no matrix"),
    ("code.txt", "read_code"),
    ("Title\n11|20\n\n01|1", r"row 2 \(line 4\) has 3 entries"),
    ("11|20, 0|111", "row 2.*before the bar"),
    ("11|20\n0111", "line 2 has no bar"),
    ("11|20, 0111", "row 2.*no bar"),
    ("11|2|0", "line 1.*bars"),
    ("11|24", "line 1.*-3 to 3"),
    ("1 1|2 10", "'10'"),
    ("1 1|12 0", "'12'"),
    ("1 1|2 0.5", "'0.5'"),
    ("1 1|2 1.0000000000000000001", "line 1"),
    ("1 1|2 1e1", "line 1"),
    ("1 -1|2 0", "binary entry"),
    ("# note\n22|20", r"line 2.*doubled"),
    ("11|2²", "line 1"),
    ("11|2٣", "line 1"),
    ("11|2#0", "line 1"),
    ("Code with |C| = 8\n11|20", "line 1"),
    ("1. 1 1|2 0", "number of the row"),
    ("11|20\n...\n01|11", "line 2.*left out"),
    ("11|20\n⋮\n01|11", "line 2.*left out"),
    ("1 1 ... 2 0", "left out"),
    ("[[1 1 ... 2 0]\n ...\n [0 1 ... 1 1]]", "line [12]"),
    ("11|20\n/* 01|11", "line 2.*never closed"),
    ("1,,2,0\n0,1,1,1", "line 1: cell 2 is empty"),
    ("1,1,2,0\n,1,1,1", "line 2: cell 1 is empty"),
    ("1\t1\t2\t0\n0\t\t1\t1", "line 2: cell 2 is empty"),
    ("1,,2,0\n0,,1,1", "groups"),
    ("x1,x2,y1,y2\n1,1,2,\n0,1,1,", "header"),
    ("x1,x2,y1,y2\n,1,2,0\n,1,1,1", "empty"),
    ("1,1,2,#N/A\n0,1,1,#N/A", "N/A"),
    ("1,0;1,0;2,0;0,0", "decimals"),
    ("1,0;1,0;2,0;0,0\n0,0;1,0;1,3;1,0", "line 2"),
    ("1,1,2,0\n0,1,10,1", "line 2"),
    ("1,0 1,0 2,0 0,0", "decimals"),
    ("[[1,1 2,0]]", "comma is missing"),
    ("type (2, 2; 1, 1; 1)\nu := [1,1,2,0]; C := Z2Z4AdditiveCode([u], 2);", "header"),
    ("1120\n111", "line 2"),
    ("1100 0011", "bar"),
    ("1 1 10 0\n0 1 11 1", "line 1"),
    ("[[1, 1, 2, 10], [0, 1, 1, 11]]", "'10'"),
    ("[11, 20]", "line 1"),
    ("(1,1;1,0), (0,1;1,1)", "semicolon"),
    ("[1, 1, 2, 0,\n 0, 1, 1, 1]", "wrapped"),
    ("[" + "1 " * 39 + "\n" + "1 " * 39 + "]", "wrapped"),
    ("[1 1 2 0\n 0 1 1]", "line 2"),
    ("[[1,1,2,0],\n[0,1,1,1]", "line 1.*never closed"),
    ("[[1,1,2,0],\n[0,l,1,1]]", "line 2"),
    ("[[1,1,2,0],\n[l,1,1,1]]", "line 2"),
    ("[1 1 2 0; 0 1 1 1]'", "never computed"),
    ("2*[1 1 2 0; 0 1 1 1]", "line 1"),
    ("[[1 1] [2 0]; [0 1] [1 1]]", "may be blocks"),
    ("0,1,2,3\n1,1,2,0", "a row or the header"),
    ("A = [1 1; 0 1]; B = [2 0; 1 1]; G = [A, B]", "blocks"),
    ("G = [eye(2) [2 0; 1 1]]", "line 1"),
    ("np.array([[1,1,2,0],[0,1,1,1]]).T", "never computed"),
    ("np.array([[1,1,2,0],[0,1,1,1]]) % 2", "never computed"),
    ("np.array([[1,1,2,0],[0,1,1,1]], dtype=bool)", "dtype"),
    ("G = [[1,1,2,0],[0,1,1,1]]\nG[0][0] = 0", "line 2"),
    ("G = [[1,1,2,0],[0,1,1,1]]\nG.pop()", "line 2"),
    ("G = [[1,1,2,0],[0,1,1,1]]\ndel G[0]", "line 2"),
    ("G = [[1,1,2,0],[0,1,1,1]]\nG *= 2", "line 2"),
    ("G = [[1,1,2,0],[0,1,1,1]]\nG = G.T", "line 2"),
    ("G = [1 1 2 0; 0 1 1 1];\nG(1,:) = 0;", "line 2"),
    ("G = [1 1 2 0; 0 1 1 1];\nG = G';", "line 2"),
    ("G := Matrix(Z4, [[1,1,2,0]]);\nfor i in I do G[1,i] := 0; end for;", "line 2"),
    ("C := Z2Z4AdditiveCode([[2,2,2,0]], 2);\nC := Dual(C);", "line 2.*not run"),
    ("C := Z2Z4AdditiveCode(G, 2);", "'G' is not defined"),
    ("Z2Z4AdditiveCode([[2,2,2,0],\n[0,1,1,1]], 2);", "binary part has a 1 in line 2 and a 2 in line 1"),
    ("Z2Z4AdditiveCode(Matrix(Z4, 2, 4, [2,2,2,0,0,2,1]), 2);", "7 entries"),
    ("Z2Z4AdditiveCode(Matrix(Z4, 3, 4, [[2,2,2,0],[0,2,1,1]]), 2);", "rows = 3"),
    ("Z2Z4AdditiveCode([[2,2,2,0]], 2 : Other := 1);", "Other"),
    ("R := RSpace(Z4, 5); Z2Z4AdditiveCode([R![2,2,2,0]], 2);", "length 5"),
    ("Matrix(Z4, 2, [1,1,2,0,0,1,1,1])", "give both"),
    ("Matrix(Z4, 2, 3, [<1,1,1>, <2,2,1>])", "sparse"),
    ("matrix(GF(4), [[1,1,2,0]])", r"GF\(4\)"),
    ("Z4 := IntegerRing(8); Matrix(Z4, [[1,1,2,0]]);", "8 elements"),
    ("F := GF(2, 2); Matrix(F, [[1,1,1,0]]);", "not read"),
    ("F<w> := GF(4); Matrix(F, [[1,1,1,0]]);", r"GF\(4\)"),
    ("[4, 1, 3] Linear Code over GF(3)\n[1 1 2 0]", "3 elements"),
    ("[4, 1, 3] Linear Code over GF(2^2)\n[1 1 1 0]", "line 1"),
    ('__import__("os").getcwd()', "no matrix"),
    (MAGMA, "line 1.*header"),
    (MAGMA + "[2 0 1 3]", "line 1.*header"),
    (MAGMA + "[2 0 1 3 0]\n[0 2 1 1 0]", "line 1.*header"),
    (MAGMA + MAGMA + "[2 2 2 0]\n[0 2 1 1]", "line 1.*header"),
    (MAGMA.replace("8", "16") + "[2 2 2 0]\n[0 2 1 1]", "dimension = 4"),
    ("type (2, 2; 1, 1; 0)\n11|20\n01|11", "kappa = 0"),
    ("11|20\ntype (2, 2; 1, 1; 1)", "line 2"),
    ("type (1, 3; 1, 1; 1)\n11|20\n01|11", "alpha"),
    ("3 x 4 matrix\n11|20\n01|11", "rows = 3"),
    ("Columns 1 through 2\n1 1\n0 1\nColumns 5 through 6\n2 0\n1 1", "line 4"),
    (PMATRIX + "^T", "formula"),
    ("2" + PMATRIX, "formula"),
    (r"G = \left(I_2 \mid " + PMATRIX + r"\right)", "formula"),
    (r"G = \left(I_2 \; " + PMATRIX + r"\right)", "formula"),
    ("I \\otimes\n" + PMATRIX, "formula"),
    (PMATRIX[:-5], "never closed"),
    (r"\begin{pmatrix} 11 & 20 \\ \vdots & \vdots \end{pmatrix}", "left out"),
    (r"\begin{pmatrix} 11 & 20 \\ 0 & 111 \end{pmatrix}", "row 2"),
    (r"\begin{pmatrix} I_2 & 20 \end{pmatrix}", "I_2"),
    (r"\begin{pmatrix} 1 & & 2 \\ 0 & 1 & 1 \end{pmatrix}", "empty"),
    (r"\begin{array}{c|c} \mathbf{1} & \mathbf{2} \end{array}", "block"),
    (r"\begin{array}{c|cc} 1&1&2&0 \end{array}", "column spec"),
    (r"\begin{array}{c|ccc} 1&1\mid 2&0 \end{array}", "alpha"),
    (JSON.replace('"version": 1', '"version": 2'), "version 2.*upgrade"),
    (JSON.replace("z2z4-code", "other"), "format"),
    (JSON.replace('"beta": 1', '"beta": 2'), "length = 3"),
    (JSON.replace('"beta": 1', '"beta": 1, "beta": 1'), "twice"),
    (JSON.replace("[1, 2]", "[true, 2]"), "row 1"),
    (JSON.replace("[1, 2]", "[1, NaN]"), "row 1"),
    (JSON[:-3], "not valid JSON"),
    ("[" * 10**6, "nested"),
    ("Matrix(" * 10**5, "nested"),
    ('{"rows": ' + "[" * 10**6, "nested"),
]


@pytest.mark.parametrize(("text", "cause"), REFUSED, ids=[text[:60] for text, _ in REFUSED])
def test_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        AdditiveCode(text, alpha=None if "|" in text or "z2z4-code" in text else 2)


@pytest.mark.parametrize(
    "layout", ["{}{}{}|{}{}", "{}{}{}{}{}", "{} {} {} {} {}", "{},{},{},{},{}", "[{} {} {} {} {}]"]
)
@pytest.mark.parametrize("slip", ["l", "O", "x", "?", "-", "4", "NaN", "#REF!"])
def test_a_slip_in_any_place_is_noticed(layout, slip):
    rows = [list("10120"), list("01131"), list("00022")]
    for i in range(3):
        for j in range(5):
            spoiled = [row[:j] + [slip] + row[j + 1 :] if k == i else row for k, row in enumerate(rows)]
            with pytest.raises(InputError):
                AdditiveCode("\n".join(layout.format(*row) for row in spoiled), alpha=3)


@pytest.mark.parametrize(
    "row", ["101l20", "101 I 20", "101/20", "1O1!2O", "1 0 1 / 2 0", "lOl20", "10120 first"]
)
def test_a_row_that_lost_its_bar_is_no_title(row):
    for text in (f"{row}\n011|31", f"011|31\n{row}"):
        with pytest.raises(InputError, match="line"):
            AdditiveCode(text)


def test_doubled_means_zero_or_two():
    with pytest.raises(InputError, match="0 or 2"):
        AdditiveCode("11|20", doubled=True)


def test_rows_stay_as_written_so_that_later_messages_can_name_them():
    rows, alpha = read_one("Title\n[0|0]\n[1|-1]\n[1|3]", None, False)
    assert (rows.tolist(), alpha) == ([[0, 0], [1, 3], [1, 3]], 1)


@pytest.mark.parametrize(
    "text",
    [
        "1" * 20_000 + "|",
        "(|" + "1" * 9_000 + ")",
        "Matrix(Z4, 0, 999999999, [])",
        JSON.replace('"beta": 1', '"beta": 999999999').replace("[1, 2]", ""),
        "v := [" + "1," * 5_000 + "1]; G := [" + "v," * 5_000 + "v];",
    ],
    ids=range(5),
)
def test_limits(text):
    with pytest.raises(LimitError):
        AdditiveCode(text)


def test_the_size_limit_counts_bytes():
    with config(max_text_bytes=6):
        assert AdditiveCode("11|20").length() == 4
        with pytest.raises(LimitError, match="max_text_bytes"):
            AdditiveCode("11∣20")
