"""The methods of a code that concern rotation."""

from __future__ import annotations

from typing import Any

from z2z4 import _host
from z2z4._codes.base import CodeBase
from z2z4._cyclic import generators


class CyclicMethods(CodeBase):
    """Cyclic codes."""

    def is_cyclic(self) -> bool:
        """Tell whether rotating the binary and the quaternary part by one place, at once, keeps the code.

        Examples
        --------
        >>> AdditiveCode("10|11, 01|11").is_cyclic(), AdditiveCode("10|11").is_cyclic()
        (True, False)
        """
        return generators.is_cyclic(self._basis)

    def generator_polynomials(self) -> tuple[Any, Any, Any, Any]:
        """Return the polynomials (p, l, f, h) in x from which `catalog.cyclic_code` builds this code.

        The code must be cyclic, with beta odd or 0. The coefficients of p and l are integers that
        stand for elements of Z2, and those of f and h for elements of Z4.

        Examples
        --------
        >>> C = AdditiveCode("11|111, 00|220, 00|022")
        >>> C.generator_polynomials()
        (x**2 + 1, x + 1, 1, x**2 + x + 1)
        >>> catalog.cyclic_code(2, 3, *C.generator_polynomials()) == C
        True
        """
        p, link, f, h = (
            _host.polynomial({(i,): int(c) for i, c in enumerate(u)}, ["x"])
            for u in generators.generators_of(self._basis)
        )
        return p, link, f, h
