"""Array helpers shared by the science modules."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]


def floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)


def sin(degrees: ArrayLike) -> Floats:
    return floats(np.sin(np.radians(degrees)))


def cos(degrees: ArrayLike) -> Floats:
    return floats(np.cos(np.radians(degrees)))


def arccos(cosine: ArrayLike) -> Floats:
    """The angle in degrees; a cosine beyond ±1 gives 0° or 180°."""
    return floats(np.degrees(np.arccos(floats(cosine).clip(-1.0, 1.0))))


def ratio(numerator: ArrayLike, denominator: ArrayLike) -> Floats:
    """A quotient that is zero where the denominator is not positive: no sun, no share."""
    top, bottom = floats(numerator), floats(denominator)
    positive = bottom > 0
    if positive.all():  # as it mostly is, and far quicker
        return floats(top / bottom)
    zeros = np.zeros(np.broadcast(top, bottom).shape)
    return floats(np.divide(top, bottom, out=zeros, where=positive))
