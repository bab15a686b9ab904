"""PVGIS's monthly radiation and typical years, as CSV or JSON."""

import calendar
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from sunfolio.climate.formats.hourly_rows import stamp_of
from sunfolio.climate.hours import add_hours, years_of
from sunfolio.climate.series import Series
from sunfolio.problems import failure
from sunfolio.tables.dates import month_index
from sunfolio.tables.fixed_formats import bad_cell, figure, labelled, table

Rows = Sequence[tuple[int | None, Mapping[str, str]]]  # with their line numbers


def read_csv(text: str, path: Path) -> list[Series]:
    database = re.search(r"Radiation database:\W*([\w-]+)", text)
    series = Series(
        _source(database[1] if database else None),
        latitude=labelled(text, "Latitude"),
        longitude=labelled(text, "Longitude"),
        elevation_m=labelled(text, "Elevation"),
    )
    if "time(UTC)" in text:
        return _typical_year(series, list(table(text, path, "time(UTC)")), path)
    return _months(series, list(table(text, path, "year")), path)


def read_json(content: dict[str, Any], path: Path) -> list[Series]:
    place, outputs = content["inputs"]["location"], content["outputs"]
    about = content["inputs"].get("meteo_data", {})
    series = Series(
        _source(about.get("radiation_db")),
        latitude=float(place["latitude"]),
        longitude=float(place["longitude"]),
        elevation_m=None if place.get("elevation") is None else float(place["elevation"]),
        terrain_shade=about.get("use_horizon"),
    )
    records = outputs.get("tmy_hourly") or outputs.get("monthly")
    listed = records if isinstance(records, list) else []
    rows = [(None, {key: str(value) for key, value in each.items()}) for each in listed]
    if "tmy_hourly" in outputs:
        return _typical_year(series, rows, path)
    return _months(series, rows, path)


def _source(database: str | None) -> str:
    return f"{database or 'PVGIS'} (European Commission, Joint Research Centre)"


def _months(series: Series, rows: Rows, path: Path) -> list[Series]:
    if not rows:
        raise failure(
            "From PVGIS, import its monthly radiation data or its typical year (TMY).", path
        )
    if "H(h)_m" not in rows[0][1]:
        held = ", ".join(key for key in rows[0][1] if key not in ("year", "month"))
        raise failure(
            f"This PVGIS file has no horizontal column, H(h)_m, only {held}. Download it again "
            'with "Global horizontal irradiation" ticked.',
            path,
        )
    for number, row in rows:
        year, month = figure(row["year"], path, number, "year"), month_index(row["month"])
        if month is None or not year:
            raise bad_cell(path, number, "month", f"{row['month']} {row['year']}", "it is no month")
        if (total := figure(row["H(h)_m"], path, number, "H(h)_m")) is None:
            continue
        when = int(year), month + 1, 0
        daily = series.values["global"][when] = total / calendar.monthrange(*when[:2])[1]
        if (share := figure(row.get("Kd", ""), path, number, "Kd")) is not None:
            series.values["diffuse"][when] = daily * share
        if (air := figure(row.get("T2m", ""), path, number, "T2m")) is not None:
            series.values["air"][when] = air
    return [series]


def _typical_year(series: Series, rows: Rows, path: Path) -> list[Series]:
    if not rows:
        raise failure("The file has a header but no hours. Download it again.", path)
    stamps = []
    for number, row in rows:
        if not (stamp := re.fullmatch(r"(\d{4})(\d\d)(\d\d):(\d\d)\d\d", row["time(UTC)"])):
            raise bad_cell(path, number, "time(UTC)", row["time(UTC)"], "YYYYMMDD:HHMM is expected")
        stamps.append(stamp_of(stamp.groups(), path, number or 0))
    for quantity, column in ("global", "G(h)"), ("diffuse", "Gd(h)"), ("air", "T2m"):
        if column not in rows[0][1]:
            continue
        watts = (figure(row.get(column, ""), path, number, column) for number, row in rows)
        add_hours(series, quantity, zip(stamps, watts, strict=True))
    series.period = years_of(stamps, called_typical=True)
    return [series]
