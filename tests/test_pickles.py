import pickle
import pickletools
from pathlib import Path

import pytest

from z2z4 import AdditiveCode, AmbientSpace, InputError, Isometry, MixedWord, _pickles, catalog, classify

FIXTURE = Path(__file__).parent / "fixtures" / "pickle-1.bin"


def samples():
    """One object of each kind in the fixture, whose last item is a classification of (2, 2)."""
    code = catalog.paper_code(1)
    return [
        *(MixedWord("01|13"), AmbientSpace(2, 3), code.generator_matrix(), code.type()),
        *(Isometry([1, 0, 3, 2], [1, 1, -1, 1], alpha=2), AdditiveCode("10|2"), catalog.zero_code(0, 0)),
        *(code, code.self_dual_type(), code.gray_image(), code.shadow(), code.shadow().cosets()[0, 1]),
    ]


def test_format_1():
    *loaded, classification = pickle.loads(FIXTURE.read_bytes())
    assert loaded == samples() and list(map(type, loaded)) == list(map(type, samples()))
    assert len(classification) == 2 and classification.verify()


def test_a_pickle_names_one_function_and_no_class():
    objects = [*samples(), classify(2, 2)]
    stored = pickle.dumps(objects, protocol=3)
    names = {name for opcode, name, _ in pickletools.genops(stored) if opcode.name == "GLOBAL"}
    assert names == {"z2z4._pickles restore"} and pickle.loads(stored) == objects


def test_a_newer_format_is_refused():
    with pytest.raises(InputError, match="upgrade"):
        _pickles.restore(_pickles.VERSION + 1, "word", 0, b"")
