"""The sun's precise place through one calendar year, from NREL's SPA as pvlib has it.

The sun's declination and Greenwich hour angle are the same for every site, so SPA runs once
a year of half-day steps and sites interpolate in that table. Instants are Unix seconds.

Reda and Andreas (2004), Solar position algorithm for solar radiation applications, Solar Energy 76.
"""

import calendar
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sunfolio.solar import geometry
from sunfolio.solar.arrays import Floats, floats, sin

DAY_S = 86400
SECONDS_PER_DEG = DAY_S // 360  # of hour angle, or of longitude
# The sun's centre at a published sunrise: 34′ of refraction and 16′ of half-diameter down.
SUNRISE_ALTITUDE_DEG = -0.833
CIVIL_TWILIGHT_ALTITUDE_DEG = -6.0
# Seen from the ground instead of the Earth's centre, a low sun stands 8.8″ lower.
_PARALLAX_DEG = 8.794 / 3600


@dataclass(frozen=True)
class Crossings:
    """For each solar day, when the sun passes an altitude, and for how long it is above."""

    rising: Floats  # NaN on a day with no such crossing
    setting: Floats
    morning_h: Floats  # hours above it before solar noon
    afternoon_h: Floats


@dataclass(frozen=True)
class Ephemeris:
    instants: Floats
    declinations: Floats
    equations_of_time_s: Floats

    def declination(self, instant: ArrayLike) -> Floats:
        return floats(np.interp(floats(instant), self.instants, self.declinations))

    def hour_angle(self, instant: ArrayLike, longitude: float) -> Floats:
        """From −180° up to 180°."""
        apparent = floats(instant) + self._equation_of_time_s(instant)
        return floats((apparent % DAY_S / SECONDS_PER_DEG + longitude) % 360 - 180)

    def position(
        self, instant: ArrayLike, latitude: float, longitude: float
    ) -> geometry.SunPosition:
        """Where the sun is, without refraction."""
        zenith, azimuth = geometry.sun_position(
            latitude, self.declination(instant), self.hour_angle(instant, longitude)
        )
        return geometry.SunPosition(zenith + _PARALLAX_DEG * sin(zenith), azimuth)

    def at_hour_angle(self, midnight_utc: Floats, longitude: float, angle: ArrayLike) -> Floats:
        """The instant of an hour angle, on the solar day that goes with a UTC date."""
        mean = midnight_utc + (180 + floats(angle) - longitude) * SECONDS_PER_DEG
        return floats(mean - self._equation_of_time_s(mean))

    def crossings(
        self, midnight_utc: Floats, latitude: float, longitude: float, altitude: float
    ) -> Crossings:
        """Solve for an altitude in each half of each solar day, by bisection.

        At the poles the sun can set in the morning half or rise in the afternoon half, so
        the direction of a crossing is found and not assumed.
        """

        def above(instant: Floats) -> Floats:
            return 90 - self.position(instant, latitude, longitude).zenith_deg - altitude

        edges = self.at_hour_angle(midnight_utc, longitude, [[-180], [0], [180]])
        up = above(edges) > 0
        early, late = edges[:2], edges[1:]
        for _ in range(22):  # to a hundredth of a second, which tells the days at a solstice apart
            middle = (early + late) / 2
            before = (above(middle) > 0) == up[:2]
            early, late = np.where(before, middle, early), np.where(before, late, middle)
        instant = (early + late) / 2

        rises, sets = ~up[:2] & up[1:], up[:2] & ~up[1:]
        cut = np.where(rises | sets, instant, edges[1:])
        seconds = up[:2] * (cut - edges[:2]) + up[1:] * (edges[1:] - cut)
        # A solar day is up to 30 s off 24 h, but a half with the sun always up counts as 12.
        morning, afternoon = np.where(up[:2] & up[1:], 12.0, np.minimum(seconds / 3600, 12.0))
        return Crossings(
            rising=np.fmin(*np.where(rises, instant, np.nan)),
            setting=np.fmin(*np.where(sets, instant, np.nan)),
            morning_h=morning,
            afternoon_h=afternoon,
        )

    def _equation_of_time_s(self, instant: ArrayLike) -> Floats:
        return floats(np.interp(floats(instant), self.instants, self.equations_of_time_s))


@lru_cache(maxsize=4)
def ephemeris(year: int) -> Ephemeris:
    """The table for a year, with some days to spare at both ends."""
    from pvlib import spa

    instants = calendar.timegm((year, 1, 1, 0, 0, 0)) + np.arange(-4, 371, 0.5) * DAY_S
    delta_t = spa.calculate_deltat(year, 7)
    # With sst=True the observer's arguments are unused and the geocentric place comes back.
    sidereal, ascension, declination = spa.solar_position(
        instants, 0, 0, 0, 0, 0, delta_t, 0, numthreads=1, sst=True
    )[:3]
    mean_hour_angle = instants % DAY_S / SECONDS_PER_DEG - 180
    ahead = (sidereal - ascension - mean_hour_angle + 180) % 360 - 180
    return Ephemeris(instants, declination, ahead * SECONDS_PER_DEG)
