from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

def systematic(
    generators: NDArray[np.uint8], alpha: int, columns: NDArray[np.intp], poll: Callable[[], None]
) -> tuple[NDArray[np.uint8], bytes, list[int]]: ...
def weight_divisor(generators: NDArray[np.uint8], alpha: int, euclidean: bool) -> int: ...
