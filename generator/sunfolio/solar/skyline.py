"""A horizon that hides part of the sky, and rows of panels that hide each other."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sunfolio.solar import geometry
from sunfolio.solar.arrays import Floats, cos, floats, ratio, sin

_BEARINGS = np.arange(0.5, 360)


class Skyline:
    """Heights in degrees at rising compass bearings, joined by straight lines all the way round."""

    def __init__(self, points: Sequence[tuple[float, float]]) -> None:
        bearings, heights = floats(points).T
        self._bearings = np.concatenate([bearings - 360, bearings, bearings + 360])
        self._heights = np.tile(heights, 3)

    def height(self, bearing: ArrayLike) -> Floats:
        return floats(np.interp(floats(bearing) % 360, self._bearings, self._heights))

    def clears(
        self, latitude: float, declination: ArrayLike, hour_angle: ArrayLike
    ) -> NDArray[np.bool_]:
        """Whether the sun's centre is above it."""
        zenith, bearing = geometry.sun_position(latitude, declination, hour_angle)
        return 90 - zenith > self.height(bearing)

    def spells(self, latitude: float, declination: float) -> list[tuple[float, float]]:
        """The hour angles between which the sun is above it, to twelve seconds."""
        edges = np.linspace(-180, 180, 7201)
        clear = self.clears(latitude, declination, (edges[1:] + edges[:-1]) / 2)
        changes = edges[np.diff(clear, prepend=False, append=False)].tolist()
        return list(zip(changes[::2], changes[1::2], strict=True))

    def hidden_view(self, tilt: Floats, azimuth: Floats, up_to: float = 90.0) -> Floats:
        """How much of each surface's view of the sky, (1 + cos β)/2, it takes away."""
        return hidden_view(np.minimum(self.height(_BEARINGS), up_to), tilt, azimuth)


def hidden_view(heights: Floats, tilt: Floats, azimuth: Floats) -> Floats:
    """(1/π) ∫∫ cos θ cos α dα dγ below `heights`, one for each degree of bearing.

    The integral over altitude α is exact, and starts where the surface's own plane allows.
    """
    lean = sin(tilt)[:, None] * cos(_BEARINGS - azimuth[:, None])
    level = cos(tilt)[:, None]
    top = np.radians(heights)
    bottom = np.clip(np.arctan2(-lean, level), 0, top)

    def primitive(altitude: Floats) -> Floats:
        return floats(level * np.sin(altitude) ** 2 + lean * (altitude + np.sin(2 * altitude) / 2))

    return floats(np.maximum(primitive(top) - primitive(bottom), 0).mean(axis=1))


def row_pitch(latitude: float, declination: float, tilt: float, azimuth: float) -> float | None:
    """The distance between long rows on level ground that leaves them unshaded from 09:00 to 15:00.

    It is measured from the foot of one row to the foot of the next, in lengths of the panel's
    slope. None if the sun is not up for all that time, when no distance is enough.
    """
    sun = geometry.sun_vector(latitude, declination, np.linspace(-45, 45, 181))
    if tilt > 0 and sun[:, 2].min() <= 0:
        return None
    ahead = sun[:, 0] * sin(azimuth) + sun[:, 1] * cos(azimuth)
    return float(cos(tilt) + sin(tilt) * max(ratio(ahead, sun[:, 2]).max(), 0.0))
