"""The built-in estimate of monthly radiation and air temperature, from position alone.

Each is a yearly level on a fine grid plus twelve departures from it on a coarser one.
scripts/build_estimate.py writes the table, and docs/estimate.md gives its measured errors.
"""

import math
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sunfolio.solar import year
from sunfolio.solar.arrays import Floats, floats

Ground = Literal["ordinary", "mountain", "coarse"]

TABLE = Path(__file__).with_name("estimate.npz")
# Every layer's rows run north from here to the pole, and its columns east from 180°W.
SOUTH_EDGE = -60.0
# What one unit of each layer's whole numbers is worth.
STEPS = {
    "clearness": 0.003,
    "clearness_by_month": 0.003,
    "sea_level_temp": 0.3,  # °C
    "temp_by_month": 0.3,  # °C
    "height": 25.0,  # m
}
# The layer "ground" holds places in this list.
GROUNDS: tuple[Ground | None, ...] = (None, "ordinary", "mountain", "coarse")
UNCERTAINTY_PCT: dict[Ground, int] = {"ordinary": 13, "mountain": 20, "coarse": 22}
# Errors are larger near the equator. The ± of ordinary ground widens between these latitudes.
EQUATORIAL_UNCERTAINTY_PCT = 19
EQUATORIAL_EDGE_DEG = (10.0, 15.0)
LAPSE_RATE_C_PER_M = 0.0065  # the standard atmosphere's


@dataclass(frozen=True)
class Estimate:
    global_radiation: tuple[float, ...]  # twelve means, kWh/m²/day
    uncertainty_pct: int  # of the year, nine times in ten
    ground: Ground  # why the ± is what it is; "coarse" is an island or a high latitude


def estimate_radiation(latitude: float, longitude: float) -> Estimate | None:
    """The months' global radiation on level ground, or None where the table has nothing."""
    ground = _ground(latitude, longitude)
    if ground is None:
        return None
    months = _clearness(latitude, longitude) * _extraterrestrial(latitude)
    return Estimate(tuple(months.tolist()), _uncertainty_pct(ground, latitude), ground)


def estimate_air_temp(
    latitude: float, longitude: float, elevation_m: float | None = None
) -> tuple[float, ...] | None:
    """Twelve means in °C, at the given height or else at that of the land around."""
    if _ground(latitude, longitude) is None:
        return None
    if elevation_m is None:
        elevation_m = float(_interpolate("height", latitude, longitude))
    sea_level = _interpolate("sea_level_temp", latitude, longitude)
    seasons = _interpolate("temp_by_month", latitude, longitude)
    return tuple((sea_level + seasons - LAPSE_RATE_C_PER_M * elevation_m).tolist())


def yearly_radiation(latitudes: ArrayLike, longitudes: ArrayLike) -> Floats:
    """kWh/m² a year, with a row for each latitude; NaN where there is no estimate."""
    rows, columns = floats(latitudes), floats(longitudes)
    totals = np.full((len(rows), len(columns)), np.nan)
    for total, latitude in zip(totals, rows.tolist(), strict=True):
        if SOUTH_EDGE <= latitude < 90:
            covered = _ground_codes(latitude, columns) > 0
            month_totals = _extraterrestrial(latitude) * year.DAYS_IN_MONTH
            total[covered] = _clearness(latitude, columns[covered]) @ month_totals
    return totals


@cache
def _layer(name: str) -> NDArray[np.integer]:
    with np.load(TABLE) as table:
        return np.asarray(table[name])


def _uncertainty_pct(ground: Ground, latitude: float) -> int:
    if ground != "ordinary":
        return UNCERTAINTY_PCT[ground]
    widths = EQUATORIAL_UNCERTAINTY_PCT, UNCERTAINTY_PCT[ground]
    return round(float(np.interp(abs(latitude), EQUATORIAL_EDGE_DEG, widths)))


def _extraterrestrial(latitude: float) -> Floats:
    return year.month_means(year.extraterrestrial_by_day(latitude))


def _clearness(latitude: float, longitude: float | Floats) -> Floats:
    """H/H0, with the months on the last axis."""
    level = _interpolate("clearness", latitude, longitude)
    return level[..., None] + _interpolate("clearness_by_month", latitude, longitude)


def _ground(latitude: float, longitude: float) -> Ground | None:
    if not (SOUTH_EDGE <= latitude < 90 and math.isfinite(longitude)):
        return None
    return GROUNDS[int(_ground_codes(latitude, longitude))]


def _ground_codes(latitude: float, longitude: float | Floats) -> NDArray[np.integer]:
    codes = _layer("ground")
    cells_per_degree = codes.shape[1] / 360
    row = min(int((latitude - SOUTH_EDGE) * cells_per_degree), len(codes) - 1)
    column = np.floor((longitude + 180) * cells_per_degree).astype(int)
    return np.asarray(codes[row, column % codes.shape[1]])


def _interpolate(name: str, latitude: float, longitude: float | Floats) -> Floats:
    """A layer's value, bilinear between the centres of its cells."""
    layer = _layer(name)
    rows, columns = layer.shape[:2]
    cells_per_degree = columns / 360
    y = (latitude - SOUTH_EDGE) * cells_per_degree - 0.5
    x = (longitude + 180) * cells_per_degree - 0.5
    south = min(max(math.floor(y), 0), rows - 2)
    west = np.floor(x).astype(int)
    northward = min(max(y - south, 0.0), 1.0)
    eastward = floats(x - west)
    if layer.ndim == 3:
        eastward = eastward[..., None]
    on_west, on_east = (
        layer[south, column] * (1 - northward) + layer[south + 1, column] * northward
        for column in (west % columns, (west + 1) % columns)
    )
    return floats((on_west + (on_east - on_west) * eastward) * STEPS[name])
