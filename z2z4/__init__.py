"""Additive codes in Z2^alpha x Z4^beta."""

from importlib import import_module
from typing import Any

__version__ = "1.0.0"

_EXPORTS = {
    "_errors": "Z2Z4Error InputError NotSelfDualError LimitError DecodingError StoreError VerificationError "
    "MissingExtraError",
    "_settings": "config",
    "_algebra": "MixedWord AmbientSpace MixedMatrix Isometry",
    "_weights": "macwilliams_transform",
    "_selfdual": "SelfDualType gleason_generators molien_series mass distance_upper_bound "
    "putative_weight_enumerator",
    "_codes.additive": "AdditiveCode",
    "_codes.self_dual": "SelfDualAdditiveCode",
    "_codes.shadow": "Shadow",
    "_codes.gray": "GrayImage",
    "_codes.text": "read_code read_codes",
    "catalog._existence": "self_dual_code self_dual_code_exists",
    "_neighbors.graph": "neighbor_graph neighborhood",
    "_neighbors.classification": "classify Classification",
    "_neighbors.search": "search",
    "plot": "write_graph",
}
_HOMES = {name: module for module, names in _EXPORTS.items() for name in names.split()}
__all__ = [*_HOMES, "catalog", "atlas"]


def __getattr__(name: str) -> Any:
    try:
        if name in ("catalog", "atlas", "plot"):
            return import_module(f"z2z4.{name}")
        return getattr(import_module(f"z2z4.{_HOMES[name]}"), name)
    except (KeyError, ModuleNotFoundError) as error:
        raise AttributeError(name) from error
