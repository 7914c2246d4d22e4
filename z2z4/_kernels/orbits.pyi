import numpy as np
from numpy.typing import NDArray

def vector_orbits(maps: NDArray[np.uint32], rank: int) -> tuple[list[int], list[int]]: ...
