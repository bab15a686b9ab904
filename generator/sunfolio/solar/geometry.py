"""Where the sun stands, and when it shines on a surface.

Angles are in degrees. Hour angles are negative before solar noon. Azimuths are compass
bearings: 0 north, 90 east, 180 south. Arguments broadcast against each other.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sunfolio.solar.arrays import Floats, arccos, cos, floats, ratio, sin

# A cosine this small is the sun grazing the surface: rounding noise, not sunshine.
_GRAZING = 1e-12
# Spells shorter than this many degrees of hour angle (a few milliseconds) are noise too.
_SHORTEST_SPELL_DEG = 1e-5


class SunPosition(NamedTuple):
    """The sun's angle from the vertical, and its compass bearing."""

    zenith_deg: Floats
    azimuth_deg: Floats


def declination(day_of_year: ArrayLike) -> Floats:
    """δ = 23.45° sin(360° (284 + n)/365), for n from 1 to 365.

    Cooper (1969), The absorption of radiation in solar stills, Solar Energy 12.
    """
    return floats(23.45 * sin(360 * (284 + floats(day_of_year)) / 365))


def sunset_hour_angle(
    latitude: ArrayLike, declination: ArrayLike, altitude: ArrayLike = 0.0
) -> Floats:
    """The hour angle ωs at which the sun's centre sinks to `altitude`.

    On the geometric horizon, cos ωs = −tan φ tan δ. The result is 0° where the sun stays
    below that altitude all day, and 180° where it stays above.
    """
    height = sin(latitude) * sin(declination) - sin(altitude)
    return _half_arc(height, cos(latitude) * cos(declination))


def day_length(latitude: ArrayLike, declination: ArrayLike) -> Floats:
    """The geometric day in hours, N = 2 ωs/15°: no refraction, and the sun as a point."""
    return floats(2 * sunset_hour_angle(latitude, declination) / 15)


def sun_vector(latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike) -> Floats:
    """The unit vector towards the sun; a new last axis holds east, north and up."""
    along_axis, across_axis = sin(declination), cos(declination)
    sin_latitude, cos_latitude = sin(latitude), cos(latitude)
    meridian = across_axis * cos(hour_angle)
    east = -across_axis * sin(hour_angle)
    north = cos_latitude * along_axis - sin_latitude * meridian
    up = sin_latitude * along_axis + cos_latitude * meridian
    return _vectors(east, north, up)


def surface_normal(tilt: ArrayLike, azimuth: ArrayLike) -> Floats:
    """The unit vector out of a surface; a new last axis holds east, north and up."""
    lean = sin(tilt)
    return _vectors(lean * sin(azimuth), lean * cos(azimuth), cos(tilt))


def _vectors(east: Floats, north: Floats, up: Floats) -> Floats:
    vectors = np.empty((*np.broadcast(east, north, up).shape, 3))
    vectors[..., 0], vectors[..., 1], vectors[..., 2] = east, north, up
    return vectors


def direction(vector: Floats) -> SunPosition:
    """The zenith angle and bearing of unit vectors given as east, north and up."""
    bearing = np.degrees(np.arctan2(vector[..., 0], vector[..., 1]))
    # The second remainder maps 360.0, which a tiny negative angle rounds to, to 0.
    return SunPosition(arccos(vector[..., 2]), floats(bearing % 360 % 360))


def sun_position(latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike) -> SunPosition:
    """Zenith angle and bearing: cos θz = sin φ sin δ + cos φ cos δ cos ω. No refraction.

    The bearing comes from atan2, so it holds at the zenith and at the poles.
    """
    return direction(sun_vector(latitude, declination, hour_angle))


def air_mass(zenith: ArrayLike) -> Floats:
    """Relative path length through a flat atmosphere, 1/cos θz.

    The Earth's curvature makes the real path shorter beyond a zenith angle of about 75°.
    The result is infinite once the sun is down.
    """
    return np.where(floats(zenith) < 90, ratio(1.0, cos(zenith)), np.inf)


def incidence_terms(
    latitude: ArrayLike, declination: ArrayLike, tilt: ArrayLike, azimuth: ArrayLike
) -> tuple[Floats, Floats, Floats]:
    """A, B and C of cos θ = A + B cos ω + C sin ω."""
    from_south = floats(azimuth) - 180
    lean = sin(tilt) * cos(from_south)
    a = sin(declination) * (sin(latitude) * cos(tilt) - cos(latitude) * lean)
    b = cos(declination) * (cos(latitude) * cos(tilt) + sin(latitude) * lean)
    c = cos(declination) * sin(tilt) * sin(from_south)
    return a, b, c


def incidence(
    latitude: ArrayLike,
    declination: ArrayLike,
    hour_angle: ArrayLike,
    tilt: ArrayLike,
    azimuth: ArrayLike,
) -> Floats:
    """The angle θ between the sun and a surface's normal; over 90° the sun is behind it.

    cos θ = A + B cos ω + C sin ω, where, with γ = azimuth − 180°,
    A = sin δ (sin φ cos β − cos φ sin β cos γ), B = cos δ (cos φ cos β + sin φ sin β cos γ)
    and C = cos δ sin β sin γ.
    """
    a, b, c = incidence_terms(latitude, declination, tilt, azimuth)
    return arccos(a + b * cos(hour_angle) + c * sin(hour_angle))


def spell_edges(terms: tuple[Floats, Floats, Floats], limit: Floats) -> tuple[Floats, Floats]:
    """Starts and ends of the spells with cos θ > 0 and |ω| < limit, along a new first axis.

    The sun is in front of the surface on one arc of the hour circle. That arc and its copy
    one turn away are both cut to the day, which gives two spells; an empty one has
    start = end.
    """
    a, b, c = terms
    half = _half_arc(a, np.hypot(b, c))
    centre = np.where(half < 180, np.degrees(np.arctan2(c, b)), 0.0)
    centre, half, limit = np.broadcast_arrays(centre, half, limit)
    centres = np.stack([centre, centre - np.copysign(360, centre)])
    return np.clip(centres - half, -limit, limit), np.clip(centres + half, -limit, limit)


def sunlit_spells(
    latitude: float, declination: float, tilt: float, azimuth: float
) -> list[tuple[float, float]]:
    """The hour angles (from, to) between which the sun is up and in front of one surface.

    There are none, one or two, in order; a north wall in a northern summer has two. Under
    the midnight sun, a spell across midnight is given as two, ending and starting at ±180°.
    """
    terms = incidence_terms(latitude, declination, tilt, azimuth)
    starts, ends = spell_edges(terms, sunset_hour_angle(latitude, declination))
    spells = zip(starts.tolist(), ends.tolist(), strict=True)
    return sorted((start, end) for start, end in spells if end - start > _SHORTEST_SPELL_DEG)


def sunlit_hours(
    latitude: ArrayLike, declination: ArrayLike, tilt: ArrayLike, azimuth: ArrayLike
) -> Floats:
    """Hours of a cloudless day for which the sun shines on a surface, over all its spells."""
    terms = incidence_terms(latitude, declination, tilt, azimuth)
    starts, ends = spell_edges(terms, sunset_hour_angle(latitude, declination))
    return floats((ends - starts).sum(axis=0) / 15)


def _half_arc(offset: Floats, amplitude: Floats) -> Floats:
    """Half the arc of x on which offset + amplitude cos x is positive."""
    arc = np.where(offset - amplitude > -_GRAZING, 180.0, arccos(-ratio(offset, amplitude)))
    return np.where(offset + amplitude < _GRAZING, 0.0, arc)
