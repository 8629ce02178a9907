"""Short names for the kinds of numpy array that the learner passes around."""

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]
Reals = NDArray[np.float32]
Flags = NDArray[np.bool_]
