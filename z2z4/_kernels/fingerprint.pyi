import numpy as np
from numpy.typing import NDArray

def fingerprint(rows: NDArray[np.uint8], alpha: int, delta: int) -> int: ...
