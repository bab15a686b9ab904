"""What photovoltaic panels on the report's surface yield, and how far apart their rows stand."""

from dataclasses import dataclass

import numpy as np

from sunfolio.analysis.rounding import Twelve
from sunfolio.settings import Settings
from sunfolio.site import Site, Surface
from sunfolio.solar.arrays import Floats, cos
from sunfolio.solar.skyline import row_pitch
from sunfolio.solar.year import DAYS_IN_MONTH


@dataclass(frozen=True)
class Yield:
    """Each month's total, and the year's."""

    monthly: Twelve
    annual: float


@dataclass(frozen=True)
class Rows:
    """In lengths of the panel's slope."""

    pitch: float
    gap: float
    on_shortest_day: bool  # a panel that faces the pole is shaded more on the longest


@dataclass(frozen=True)
class Photovoltaic:
    performance_ratio: float
    per_kwp: Yield
    system_kwp: float | None
    system: Yield | None
    rows: Rows | None  # None where no distance is enough


def photovoltaic(site: Site, settings: Settings, surface: Surface, tilted: Floats) -> Photovoltaic:
    """A kWp is rated at 1 kW/m², so each kWh/m² gives one kWh before the losses."""
    ratio = site.performance_ratio or settings.performance_ratio
    size = site.system_kwp or settings.system_kwp
    per_kwp = tilted * DAYS_IN_MONTH * ratio

    def rounded(months: Floats) -> Yield:
        return Yield(tuple(np.round(months, 1).tolist()), round(float(months.sum()), 1))

    system = rounded(per_kwp * size) if size else None
    return Photovoltaic(ratio, rounded(per_kwp), size, system, _rows(site.latitude, surface))


def _rows(latitude: float, surface: Surface) -> Rows | None:
    winter = -23.45 if latitude >= 0 else 23.45
    shortest, longest = (
        row_pitch(latitude, declination, surface.tilt_deg, surface.azimuth_deg)
        for declination in (winter, -winter)
    )
    if shortest is None or longest is None:
        return None
    pitch = max(shortest, longest)
    return Rows(
        round(pitch, 2), round(pitch - float(cos(surface.tilt_deg)), 2), shortest >= longest
    )
