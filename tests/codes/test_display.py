import pytest

from z2z4 import AdditiveCode, InputError, MixedWord, catalog, classify

LARGE = catalog.random_code(100, 100, 40, 40, 30, seed=0)


def test_small_objects_show_their_entries():
    code = catalog.paper_code(1)
    for shown in code, code.generator_matrix(), code.shadow(), code.gray_image():
        assert r"{cc|cc} 1 & 1 & 2 & 0 \\ 0 & 1 & 1 & 1 \end{array}" in shown._repr_latex_()
    assert code.shadow()._latex_().startswith(r"(1\,1 \mid 2\,2) + ")
    assert classify(2, 2)._repr_html_().count("<tr>") == 3


def test_a_large_one_is_cut_to_a_screen_but_prints_whole():
    matrix = LARGE.generator_matrix()
    lines = repr(matrix).splitlines()
    assert len(lines) <= 25 and max(map(len, lines)) <= 80 and len(repr(matrix[0])) <= 80
    assert len(LARGE._repr_latex_()) < 5000 and len(repr(classify(6, 6)).splitlines()) <= 26
    assert AdditiveCode(str(matrix)) == AdditiveCode(LARGE._latex_()) == LARGE


@pytest.mark.parametrize("code", [LARGE, catalog.random_code(30, 0, 26, 0, 26, seed=0)])
def test_what_was_cut_never_reads_back_as_a_code(code):
    for text in repr(code.generator_matrix()), code._repr_latex_():
        with pytest.raises(InputError):
            AdditiveCode(text)
    with pytest.raises(InputError):
        MixedWord(repr(LARGE.gens()[0]))
