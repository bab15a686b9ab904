"""From the clock to solar time, as the textbooks do it."""

import numpy as np
from numpy.typing import ArrayLike

from sunfolio.solar.arrays import Floats, cos, floats, sin


def equation_of_time_spencer(day_of_year: ArrayLike) -> Floats:
    """Minutes by which a sundial is ahead of local mean time, from Spencer's series.

    229.18 (0.000075 + 0.001868 cos B − 0.032077 sin B − 0.014615 cos 2B − 0.04089 sin 2B),
    with B = 360° (n − 1)/365. Good to about a minute.

    Spencer (1971), Fourier series representation of the position of the sun, Search 2.
    """
    b = 360 * (floats(day_of_year) - 1) / 365
    yearly = 0.000075 + 0.001868 * cos(b) - 0.032077 * sin(b)
    return floats(229.18 * (yearly - 0.014615 * cos(2 * b) - 0.04089 * sin(2 * b)))


def equation_of_time_short(day_of_year: ArrayLike) -> Floats:
    """The equation of time in minutes, 9.87 sin 2B − 7.53 cos B − 1.5 sin B.

    B = 360° (n − 81)/364. Good to about a minute and a half.

    A textbook approximation, as in Sukhatme and Nayak (2008), Solar Energy, 3rd edition.
    """
    b = 360 * (floats(day_of_year) - 81) / 364
    return floats(9.87 * sin(2 * b) - 7.53 * cos(b) - 1.5 * sin(b))


def solar_time(
    clock_h: ArrayLike,
    longitude: ArrayLike,
    utc_offset_h: ArrayLike,
    equation_of_time_min: ArrayLike,
) -> Floats:
    """Local apparent time in hours, from 0 up to 24.

    Clock time + 4 min × (longitude − zone meridian) + equation of time. The zone meridian
    is 15° × `utc_offset_h`, so an offset that includes daylight saving allows for it.
    """
    minutes = 4 * (floats(longitude) - 15 * floats(utc_offset_h)) + floats(equation_of_time_min)
    return floats(np.mod(floats(clock_h) + minutes / 60, 24))


def hour_angle(solar_time_h: ArrayLike) -> Floats:
    """ω = 15° (solar time − 12 h): negative in the morning."""
    return floats(15 * (floats(solar_time_h) - 12))
