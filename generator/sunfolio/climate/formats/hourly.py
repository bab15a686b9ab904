"""Typical years of hourly irradiance: EPW and TMY3, through pvlib's readers."""

import io
import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from statistics import fmean
from typing import Any

from sunfolio.climate.series import LEAST_SHARE, Series
from sunfolio.solar.year import DAYS_IN_MONTH

# EPW marks a missing hour 9999, and TMY3 −9900. No real hour is outside this range.
_LOWEST_W, _HIGHEST_W = -50, 2000
Hour = tuple[int, int, float | None]  # month, hour of the day, W/m²


def add_hours(series: Series, quantity: str, hours: Iterable[Hour]) -> None:
    """A month's day is the sum of its 24 hourly means, so gaps by day or by night bias nothing."""
    sound: dict[tuple[int, int], list[float]] = defaultdict(list)
    rows = missing = 0
    for month, hour, watts in hours:
        rows += 1
        if watts is not None and _LOWEST_W <= watts < _HIGHEST_W:
            sound[month, hour % 24].append(max(watts, 0.0))
        else:
            missing += 1
    for month in range(1, 13):
        counts = [len(sound[month, hour]) for hour in range(24)]
        if all(counts) and sum(counts) >= LEAST_SHARE * 24 * DAYS_IN_MONTH[month - 1]:
            total = sum(fmean(sound[month, hour]) for hour in range(24))
            series.values[quantity][0, month, 0] = total / 1000
    if missing := missing + max(0, 8760 - rows):
        series.notices.append(f"Missing hours of {quantity} radiation left out: {missing:,}.")


def read_epw(text: str, path: Path) -> list[Series]:
    import pvlib

    # A leap year has room for 29 February, whatever years the months were taken from.
    hours, place = pvlib.iotools.read_epw(io.StringIO(text.lstrip()), coerce_year=2000)
    series = _series(place, place["city"], f"EnergyPlus weather file, {place['data_type']}")
    years = re.search(r"Period of Record\W*(\d{4})\W+(\d{4})", text[:20_000])
    series.period = f"{years[1]}-{years[2]} (typical year)" if years else "typical year"
    return _with_hours(series, hours, hours["month"], hours["hour"])


def read_tmy3(text: str, path: Path) -> list[Series]:
    import pvlib

    hours, place = pvlib.iotools.read_tmy3(io.StringIO(text.lstrip()))
    series = _series(place, place["Name"], "NREL TMY3")
    # The file's own columns, since pvlib's index moves each 24:00 into the next day.
    dates, times = hours["Date (MM/DD/YYYY)"].str.split("/"), hours["Time (HH:MM)"].str.split(":")
    series.period = f"{dates.str[2].min()}-{dates.str[2].max()} (typical year)"
    return _with_hours(series, hours, dates.str[0], times.str[0])


def _series(place: dict[str, Any], stated: str, source: str) -> Series:
    stated = stated.strip('" ')
    if " " not in stated:
        stated = stated.replace(".", " ")  # as in Chennai.Intl.AP
    name = None if stated in ("", "-", "unknown") else stated  # PVGIS writes "unknown"
    return Series(
        source,
        name=name,
        station=name,
        latitude=float(place["latitude"]),
        longitude=float(place["longitude"]),
        elevation_m=float(place["altitude"]),
    )


def _with_hours(series: Series, table: Any, months: Any, hours: Any) -> list[Series]:
    for quantity, column in ("global", "ghi"), ("diffuse", "dhi"):
        watts = table[column].astype(float)
        add_hours(series, quantity, zip(months.astype(int), hours.astype(int), watts, strict=True))
    return [series]
