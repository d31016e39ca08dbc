"""Names for the kinds of NumPy array that the built-in plugins pass around."""

import numpy as np
from numpy.typing import NDArray

from trgam_core import Floats, Indices

__all__ = ["Floats", "Indices", "Mask"]

Mask = NDArray[np.bool_]
