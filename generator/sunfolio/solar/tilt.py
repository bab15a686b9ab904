"""Tilt factors in closed form: the beam on a surface as a multiple of the beam on the level.

These serve one surface and one day, as a hand calculation does. A report needs thousands of
surfaces, and sums steps in `sky` instead. tests/solar/test_worked_values.py holds the two equal.
"""

import numpy as np
from numpy.typing import ArrayLike

from sunfolio.solar import geometry
from sunfolio.solar.arrays import Floats, arccos, cos, floats, ratio, sin
from sunfolio.solar.radiation import extraterrestrial_daily, global_profile
from sunfolio.solar.year import DAY_NUMBERS, DAYS_IN_MONTH, MONTH_OF_DAY, month_means


def tilt_factor(
    latitude: ArrayLike,
    declination: ArrayLike,
    hour_angle: ArrayLike,
    tilt: ArrayLike,
    azimuth: ArrayLike,
) -> Floats:
    """rb = cos θ / cos θz at an instant; zero with the sun down or behind the surface."""
    sun = geometry.sun_vector(latitude, declination, hour_angle)
    facing = (sun * geometry.surface_normal(tilt, azimuth)).sum(axis=-1)
    return ratio(np.maximum(facing, 0.0), sun[..., 2])


def hourly_tilt_factor(
    latitude: ArrayLike,
    declination: ArrayLike,
    hour_angle: ArrayLike,
    tilt: ArrayLike,
    azimuth: ArrayLike,
) -> Floats:
    """Rb of the hour centred on `hour_angle`: ∫cos θ dω ÷ ∫cos θz dω over its sunlit part.

    Unlike `tilt_factor` at mid-hour, it stays sensible in the hours of sunrise and sunset.
    """
    sunset = geometry.sunset_hour_angle(latitude, declination)
    middle = (floats(hour_angle) + 180) % 360 - 180

    def integral(tilt: ArrayLike, azimuth: ArrayLike) -> Floats:
        terms = geometry.incidence_terms(latitude, declination, tilt, azimuth)
        starts, ends = geometry.spell_edges(terms, sunset + 0 * middle)
        total = floats(0.0)
        for turn in (-360, 0, 360):  # an hour can reach across midnight
            window = middle + turn - 7.5, middle + turn + 7.5
            total = total + _integral(terms, np.clip(starts, *window), np.clip(ends, *window))
        return total

    return ratio(integral(tilt, azimuth), integral(0.0, 180.0))


def daily_tilt_factor(
    latitude: ArrayLike,
    declination: ArrayLike,
    tilt: ArrayLike,
    azimuth: ArrayLike,
    diffuse_fraction: ArrayLike | None = None,
) -> Floats:
    """Rb of a day, for any surface: ∫cos θ dω over its sunlit spells ÷ ∫cos θz dω.

    With no `diffuse_fraction` this is the extraterrestrial factor, which takes the beam to
    be as strong at dawn as at noon. With Hd/H it is the terrestrial one: both integrals are
    weighted by max(0, a′ + b′ cos ω − Hd/H), as in `hourly_global_share`. Zero in the polar
    night.

    Klein (1977), Solar Energy 19; the weighting is Klein and Theilacker's (1981), Journal of Solar
    Energy Engineering 103.
    """
    limit = geometry.sunset_hour_angle(latitude, declination)
    steady, peak = floats(1.0), floats(0.0)
    if diffuse_fraction is not None:
        steady, peak = global_profile(latitude, declination)
        steady = steady - floats(diffuse_fraction)
        limit = np.minimum(limit, np.where(steady < peak, arccos(-ratio(steady, peak)), 180.0))

    def integral(tilt: ArrayLike, azimuth: ArrayLike) -> Floats:
        terms = geometry.incidence_terms(latitude, declination, tilt, azimuth)
        return _integral(terms, *geometry.spell_edges(terms, limit), steady, peak)

    return ratio(integral(tilt, azimuth), integral(0.0, 180.0))


def yearly_tilt_factor(
    latitude: float,
    tilt: float,
    azimuth: float,
    monthly_beam: ArrayLike | None = None,
    monthly_diffuse_fraction: ArrayLike | None = None,
) -> float:
    """Rb of a year: the mean of its 365 daily factors, weighted by their beam radiation.

    `monthly_beam` is twelve daily means on the level, in any unit; without it the weight is
    H0. Twelve values of Hd/H make the daily factors terrestrial.
    """
    weight = extraterrestrial_daily(latitude, DAY_NUMBERS)
    if monthly_beam is not None:
        if np.shape(monthly_beam) != DAYS_IN_MONTH.shape:
            raise ValueError("monthly_beam needs twelve values, January to December")
        weight = weight * ratio(monthly_beam, month_means(weight))[MONTH_OF_DAY]
    fraction = None
    if monthly_diffuse_fraction is not None:
        fraction = np.broadcast_to(floats(monthly_diffuse_fraction), 12)[MONTH_OF_DAY]
    daily = daily_tilt_factor(latitude, geometry.declination(DAY_NUMBERS), tilt, azimuth, fraction)
    return float(ratio(daily @ weight, weight.sum()))


def tilted_radiation(
    global_radiation: ArrayLike,
    diffuse_radiation: ArrayLike,
    tilt_factor: ArrayLike,
    tilt: ArrayLike,
    albedo: ArrayLike = 0.2,
) -> Floats:
    """Liu and Jordan's isotropic sum for an hour or a day, in the unit of its arguments.

    HT = (H − Hd) Rb + Hd (1 + cos β)/2 + H ρ (1 − cos β)/2. The albedo ρ is about 0.2 for
    grass or concrete and 0.7 for snow.

    Liu and Jordan (1963), The long-term average performance of flat-plate solar-energy
    collectors, Solar Energy 7.
    """
    total, diffuse = floats(global_radiation), floats(diffuse_radiation)
    sky_view = (1 + cos(tilt)) / 2
    beam = (total - diffuse) * floats(tilt_factor)
    return floats(beam + diffuse * sky_view + total * floats(albedo) * (1 - sky_view))


def _integral(
    terms: tuple[Floats, Floats, Floats],
    starts: Floats,
    ends: Floats,
    steady: Floats | float = 1.0,
    peak: Floats | float = 0.0,
) -> Floats:
    """∫(steady + peak cos ω)(A + B cos ω + C sin ω) dω, summed over the spells."""
    a, b, c = terms

    def primitive(angle: Floats) -> Floats:
        radians, sine = np.radians(angle), sin(angle)
        plain = a * radians + b * sine - c * cos(angle)
        weighted = a * sine + b * (radians / 2 + sin(2 * angle) / 4) + c * sine**2 / 2
        return floats(steady * plain + peak * weighted)

    # Each spell's integrand is positive; the floor removes rounding noise only.
    return floats(np.maximum(primitive(ends) - primitive(starts), 0.0).sum(axis=0))
