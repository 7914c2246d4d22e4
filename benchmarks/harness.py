"""What the benchmarks share: a row of the table, and a timer."""

import time
from collections.abc import Callable
from typing import NamedTuple, TypeVar

T = TypeVar("T")


class Row(NamedTuple):
    """One line of the performance table. All but `met` is text, as it is printed."""

    work: str
    ours: str
    peer: str  # the peer or baseline and its figure, "Sage 9.5: 8.1 s"
    ratio: str
    target: str
    met: bool | None  # None where there is no target, or the peer is missing


def timed(function: Callable[[], T], repeat: int = 1) -> tuple[float, T]:
    """Return the shortest wall time of some calls, and the last result."""
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - start)
    return min(times), result


def duration(seconds: float) -> str:
    for unit, scale in (("s", 1), ("ms", 1e3), ("µs", 1e6)):
        if seconds * scale >= 1:
            return f"{seconds * scale:.3g} {unit}" if seconds < 1000 else f"{seconds:.0f} s"
    return f"{seconds * 1e9:.3g} ns"


def agree(ours: object, theirs: object, work: str) -> None:
    if ours != theirs:
        raise SystemExit(f"{work}: we found {ours}, the peer {theirs}")
