"""Radiation above the air and on level ground. Daily sums are in kWh/m²."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sunfolio.solar.arrays import Floats, cos, floats, ratio, sin
from sunfolio.solar.geometry import declination, sunset_hour_angle

SOLAR_CONSTANT_W_M2 = 1367.0
# The constants that FAO Irrigation and Drainage Paper 56 advises where none were fitted.
FAO_A, FAO_B = 0.25, 0.50
# Erbs fitted one cubic to short days and another to the rest.
ERBS_SHORT_DAY_DEG = 81.4


class Correlation(NamedTuple):
    """A monthly diffuse fraction as a polynomial in clearness, and where it was fitted."""

    title: str
    coefficients: tuple[float, ...]  # constant term first
    # Where its paper gives no range, we take that of the others.
    valid: tuple[float, float] = (0.3, 0.7)
    short_day_coefficients: tuple[float, ...] | None = None


CORRELATIONS = {
    "erbs": Correlation(
        "Erbs", (1.311, -3.022, 3.427, -1.821), (0.3, 0.8), (1.391, -3.560, 4.189, -2.137)
    ),
    "gupta": Correlation("Gupta", (1.354, -1.570), (0.3, 0.7)),
    "liu-jordan": Correlation("Liu–Jordan", (1.390, -4.027, 5.531, -3.108)),
    "modi-sukhatme": Correlation("Modi–Sukhatme", (1.411, -1.696), (0.3, 0.7)),
    "page": Correlation("Page", (1.0, -1.13)),
}


def extraterrestrial_flux(day_of_year: ArrayLike) -> Floats:
    """W/m² above the air, facing the sun: 1367 (1 + 0.033 cos(360° n/365))."""
    return floats(SOLAR_CONSTANT_W_M2 * (1 + 0.033 * cos(360 * floats(day_of_year) / 365)))


def cosine_integral(latitude: ArrayLike, declination: ArrayLike) -> Floats:
    """∫cos θz dω from noon to sunset: ωs sin φ sin δ + cos φ cos δ sin ωs."""
    sunset = sunset_hour_angle(latitude, declination)
    steady = np.radians(sunset) * sin(latitude) * sin(declination)
    return floats(np.maximum(steady + cos(latitude) * cos(declination) * sin(sunset), 0.0))


def extraterrestrial_daily(latitude: ArrayLike, day_of_year: ArrayLike) -> Floats:
    """H0, the day's kWh/m² on a level surface above the air; zero in the polar night.

    H0 = (24/π) × flux × (ωs sin φ sin δ + cos φ cos δ sin ωs), with Cooper's declination.
    """
    integral = cosine_integral(latitude, declination(day_of_year))
    return floats(24 / np.pi * extraterrestrial_flux(day_of_year) / 1000 * integral)


def angstrom_prescott(
    sunshine_fraction: ArrayLike, a: ArrayLike = FAO_A, b: ArrayLike = FAO_B
) -> Floats:
    """Clearness K = H/H0 = a + b S/N, for monthly means. The defaults are FAO-56's.

    Multiplied by a clear day's radiation instead of H0, it is Angstrom's first form.

    Ångström (1924), Solar and terrestrial radiation, Q. J. R. Meteorol. Soc. 50; Prescott (1940),
    Evaporation from a water surface in relation to solar radiation, Trans. R. Soc. S. Aust. 64.
    The defaults: Allen and co-workers (1998), FAO Irrigation and Drainage Paper 56.
    """
    return floats(floats(a) + floats(b) * floats(sunshine_fraction))


def akinoglu_ecevit(sunshine_fraction: ArrayLike) -> Floats:
    """Monthly clearness with no local constants: K = 0.145 + 0.845 s − 0.280 s², s = S/N.

    Akinoglu and Ecevit (1990), Construction of a quadratic model using modified Ångström
    coefficients to estimate global solar radiation, Solar Energy 45.
    """
    s = floats(sunshine_fraction)
    return floats(0.145 + 0.845 * s - 0.280 * s**2)


def diffuse_fraction(
    clearness: ArrayLike, correlation: str = "page", sunset_hour_angle: ArrayLike | None = None
) -> Floats:
    """Hd/H of a month from its clearness K, kept within 0 to 1.

    page            1 − 1.13K
    gupta           1.354 − 1.570K                        India, 0.3 ≤ K ≤ 0.7
    modi-sukhatme   1.411 − 1.696K                        India, 0.3 ≤ K ≤ 0.7
    liu-jordan      1.390 − 4.027K + 5.531K² − 3.108K³    fitted with a solar constant of 1394
    erbs            1.391 − 3.560K + 4.189K² − 2.137K³    ωs ≤ 81.4°, 0.3 ≤ K ≤ 0.8
                    1.311 − 3.022K + 3.427K² − 1.821K³    ωs > 81.4°

    Only Erbs needs `sunset_hour_angle`.

    Page (1961), UN Conference on New Sources of Energy, 4. Gupta, Usha Rao and Reddy (1979),
    Radiation design data for solar energy applications, Energy Management 3. Modi and Sukhatme
    (1979), Solar Energy 22. Liu and Jordan (1960), Solar Energy 4, in the cubic of Klein (1977),
    Solar Energy 19. Erbs, Klein and Duffie (1982), Solar Energy 28.
    """
    if correlation not in CORRELATIONS:
        raise ValueError(f"Unknown correlation {correlation!r}: use {', '.join(CORRELATIONS)}")
    chosen = CORRELATIONS[correlation]
    polynomial = np.polynomial.polynomial.polyval
    fraction = polynomial(floats(clearness), chosen.coefficients)
    if chosen.short_day_coefficients:
        if sunset_hour_angle is None:
            raise ValueError("Erbs needs ωs: diffuse_fraction(0.5, 'erbs', sunset_hour_angle=90)")
        short_day = polynomial(floats(clearness), chosen.short_day_coefficients)
        fraction = np.where(floats(sunset_hour_angle) <= ERBS_SHORT_DAY_DEG, short_day, fraction)
    return floats(np.clip(fraction, 0.0, 1.0))


def hourly_diffuse_share(
    latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> Floats:
    """rd, the share of a day's diffuse radiation in the hour around ω.

    rd = (π/24)(cos ω − cos ωs)/(sin ωs − ωs cos ωs). It is computed as the hour's share of
    H0, which is the same and also holds under the midnight sun.

    Liu and Jordan (1960), The interrelationship and characteristic distribution of direct, diffuse
    and total solar radiation, Solar Energy 4.
    """
    height = sin(latitude) * sin(declination) + cos(latitude) * cos(declination) * cos(hour_angle)
    return ratio(np.pi / 24 * np.maximum(height, 0.0), cosine_integral(latitude, declination))


def hourly_global_share(
    latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> Floats:
    """rt, the share of a day's global radiation in the hour around ω.

    rt = (a′ + b′ cos ω) rd, a′ = 0.409 + 0.5016 sin(ωs − 60°),
    b′ = 0.6609 − 0.4767 sin(ωs − 60°), scaled here so that the day sums to one.

    Collares-Pereira and Rabl (1979), The average distribution of solar radiation, Solar Energy 22.
    """
    a, b = global_profile(latitude, declination)
    diffuse_share = hourly_diffuse_share(latitude, declination, hour_angle)
    return floats((a + b * cos(hour_angle)) * diffuse_share)


def global_profile(latitude: ArrayLike, declination: ArrayLike) -> tuple[Floats, Floats]:
    """a′ and b′ of `hourly_global_share`, scaled so that rt sums to one."""
    sunset = sunset_hour_angle(latitude, declination)
    steady, swing = sin(latitude) * sin(declination), cos(latitude) * cos(declination)
    a = 0.409 + 0.5016 * sin(sunset - 60)
    b = 0.6609 - 0.4767 * sin(sunset - 60)
    # The fit knows no midnight sun. There, fade its noon peak with the daily swing of the
    # sun's height: it is whole at the edge of the polar day and gone at the pole.
    b = np.where(sunset < 180, b, b * ratio(swing, steady))
    peak = steady * sin(sunset) + swing * (np.radians(sunset) / 2 + sin(2 * sunset) / 4)
    total = a + b * ratio(peak, cosine_integral(latitude, declination))
    return ratio(a, total), ratio(b, total)
