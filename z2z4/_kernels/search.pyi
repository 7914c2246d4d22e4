import numpy as np
from numpy.typing import NDArray

MAX_LENGTH: int

class Walk:
    def __init__(
        self,
        bits: NDArray[np.uint8],
        alpha: int,
        divisor: int,
        seed: int,
        steps: int,
        scored: int,
        tries: int,
        penalty: int,
    ) -> None: ...
    def improve(self) -> int: ...
    def stop(self) -> None: ...
    def bits(self) -> NDArray[np.uint8]: ...
    def costs(self) -> tuple[int, int]: ...
