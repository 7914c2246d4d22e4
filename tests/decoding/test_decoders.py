import numpy as np
import pytest

from z2z4 import DecodingError, LimitError, MixedWord, catalog, config

import reference
import strategies


@pytest.mark.parametrize("first", range(0, 600, 200))
def test_every_decoder_finds_a_nearest_word(first):
    for seed in range(first, first + 200):
        code = strategies.shaped_code(seed, 7, 6)
        found, moduli = reference.word_array(code), reference.moduli(code.alpha(), code.length())
        for word in (code.ambient_space().random_element(seed=seed + k) for k in range(3)):
            differences = (found - np.array(tuple(word), int)) % np.array(moduli, int)
            least = reference.weight_array(differences, code.alpha()).min()
            for name in (None, *code.decoders_available()):
                decoded = code.decode_to_code(word, name)
                assert decoded in code and (decoded - word).weight() == least, (code.to_text(), word, name)


@pytest.mark.parametrize("shape", [(20, 14, 14, 6, 8), (0, 26, 6, 10, 0), (46, 0, 25, 0, 25)], ids=str)
def test_the_decoders_agree_on_larger_codes(shape):
    code = catalog.random_code(*shape, seed=3)
    for word in (code.ambient_space().random_element(seed=seed) for seed in range(4)):
        names = (None, *code.decoders_available())
        assert len({(code.decode_to_code(word, name) - word).weight() for name in names}) == 1


def test_eight_errors_in_the_lifted_code_of_length_48():
    code = catalog.lifted_qr_code(47)
    sent = code.random_element(seed=1)
    assert code.decode_to_code(sent + MixedWord("|" + "100000300000" * 4)) == sent


def test_no_guess_is_returned():
    code = catalog.random_code(300, 0, 150, 0, 150, seed=0)
    word = code.ambient_space().random_element(seed=1)
    with config(max_steps=2**24), pytest.raises(DecodingError, match="a codeword lies at distance"):
        code.decode_to_code(word)
    for name in ("Syndrome", "NearestNeighbor"):
        with pytest.raises(LimitError):
            code.decode_to_code(word, name)
