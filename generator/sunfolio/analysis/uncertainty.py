"""How far a site's yearly radiation may be from the truth, nine times in ten.

Each figure is the 90th percentile of an error that tests/benchmarks/accuracy.py measures,
rounded up; docs/accuracy.md has the method. Independent errors add in quadrature.
"""

import math
from dataclasses import dataclass

from sunfolio.analysis.level_means import LevelMeans
from sunfolio.analysis.method import Method
from sunfolio.site import Site
from sunfolio.solar.year import DAYS_IN_MONTH

MEASURED_PCT = 6
FROM_SUNSHINE_PCT = {"local": 9, "akinoglu-ecevit": 12, "fao-56": 15}
# A station within this distance counts as the site's own.
OWN_STATION_KM = 25
BORROWED_PCT_UP_TO_KM = {60: 10, 120: 11, 230: 12, 500: 15, math.inf: 20}
# From the level to the tilted panel.
TILTING_PCT = {"standard": 3, "textbook": 4}
HIGH_LATITUDE_DEG, HIGH_LATITUDE_TILTING_PCT = 55, 6
# A surface that loses this much against the best is as uncertain as a wall.
WALL_LIKE_LOSS_PCT = 25
WALL_PCT = {"standard": 14, "textbook": 20}


@dataclass(frozen=True)
class Uncertainty:
    """Whole percentages: the parts, and their sums for the level and the tilted year."""

    input_pct: int
    borrowed_pct: int
    tilting_pct: int
    global_pct: int
    tilted_pct: int


def is_borrowed(site: Site) -> bool:
    return (site.station_km or 0) > OWN_STATION_KM


def assess(site: Site, method: Method, level: LevelMeans, loss_pct: float) -> Uncertainty:
    """`loss_pct` is what the report's surface loses against the best."""
    energy = level.total * DAYS_IN_MONTH
    estimated = float(energy[list(level.origin.from_sunshine)].sum() / energy.sum())
    from_sunshine = FROM_SUNSHINE_PCT[level.origin.relation]
    given = round(estimated * from_sunshine + (1 - estimated) * MEASURED_PCT)
    borrowed = 0
    if is_borrowed(site):
        distance = site.station_km or 0
        borrowed = next(pct for km, pct in BORROWED_PCT_UP_TO_KM.items() if distance <= km)
    high = abs(site.latitude) > HIGH_LATITUDE_DEG
    tilting = HIGH_LATITUDE_TILTING_PCT if high else TILTING_PCT[method.model]
    if loss_pct > WALL_LIKE_LOSS_PCT:
        tilting = WALL_PCT[method.model]
    on_ground, tilted = math.hypot(given, borrowed), math.hypot(given, borrowed, tilting)
    return Uncertainty(given, borrowed, tilting, round(on_ground), round(tilted))
