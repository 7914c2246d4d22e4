"""The lightest word of a coset, by a table, by comparing with every codeword, or level by level."""

from __future__ import annotations

from functools import cached_property

from z2z4._algebra import Basis, Rows, contains, weights
from z2z4._decoding.syndromes import SyndromeTable, table_cost
from z2z4._errors import DecodingError, LimitError
from z2z4._settings import check_steps, never
from z2z4._weights.descent import Descent
from z2z4._weights.plans import Plan, enumeration_plan, search_plan, typical_distance
from z2z4._weights.tally import enumeration_cost

DECODERS = ("InformationSet", "NearestNeighbor", "Syndrome")

#: Work that nobody notices: once for a table, and for each word without one.
_QUICK_TABLE, _QUICK_WORD = 2**24, 2**20


class Decoder:
    """Keeps what the decoders of one code prepare. The choice among them depends on the word alone."""

    def __init__(self, basis: Basis) -> None:
        self._basis = basis
        self._costs = {"NearestNeighbor": enumeration_cost(basis.binary_length, basis.dimension, 0)}
        if (cost := table_cost(basis)) is not None:
            self._costs["Syndrome"] = cost

    @cached_property
    def _table(self) -> SyndromeTable:
        return SyndromeTable(self._basis)

    @cached_property
    def _levels(self) -> Plan:
        basis = self._basis
        if not basis.dimension:
            return enumeration_plan(basis, "lee")
        return search_plan(basis, "lee", (typical_distance(basis) + 1) // 2, never)

    def lightest_error(self, word: Rows, name: str | None) -> Rows:
        if name is None and self._costs.get("Syndrome", _QUICK_TABLE) < _QUICK_TABLE:
            name = "Syndrome"
        elif name is None and self._costs["NearestNeighbor"] < _QUICK_WORD:
            name = "NearestNeighbor"
        if name == "Syndrome":
            return self._table.leader(word)
        if name == "NearestNeighbor":
            check_steps(self._costs[name], "the NearestNeighbor decoder")
        if contains(self._basis, word[None])[0]:
            return word ^ word
        with Descent(int(weights(word, self._basis.alpha))) as descent:
            if name != "NearestNeighbor":
                descent.follow(self._levels.coset(word))
                name = self._after_probe(descent, self._costs if name is None else {})
            if name == "Syndrome":
                return self._table.leader(word)
            if name == "NearestNeighbor":
                descent.follow(enumeration_plan(self._basis, "lee").coset(word))
            descent.advance(never, description="decoding")
        return word if descent.word is None else descent.word

    @staticmethod
    def _after_probe(descent: Descent, others: dict[str, int]) -> str:
        try:
            return descent.cheapest_finish("InformationSet", others, never, "showing that none is nearer")
        except LimitError as error:
            raise DecodingError(f"a codeword lies at distance {descent.upper}, but {error}") from None
