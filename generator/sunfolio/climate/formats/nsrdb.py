"""NREL's National Solar Radiation Database, and the same layout as its System Advisor Model writes.

Two rows describe the place, and a third heads the hours. pvlib's reader takes neither SAM's
spellings nor a time zone such as India's 5.5.
"""

import re
from collections.abc import Mapping
from pathlib import Path

from sunfolio.climate.formats.hourly_rows import (
    add_columns,
    hours_under,
    place_name,
    rows_of,
    stamp_of,
)
from sunfolio.climate.hours import years_of
from sunfolio.climate.series import Series
from sunfolio.problems import failure
from sunfolio.tables.fixed_formats import figure
from sunfolio.tables.sheets import cell_at

# The spellings of each, as `_key` leaves them.
_COLUMNS = {
    "global": ("ghi", "gh", "global", "globalhorizontal", "globalhorizontalirradiance"),
    "diffuse": ("dhi", "df", "diffuse", "diffusehorizontal", "diffusehorizontalirradiance"),
    "air": ("temperature", "tdry", "temp", "drybulb", "drybulbtemp", "drybulbtemperature",
            "ambient", "ambienttemp"),
}  # fmt: skip
_STAMP = {"year": ("year", "yr"), "month": ("month", "mo"), "day": ("day",), "hour": ("hour", "hr")}
_PLACE = {
    "latitude": ("latitude", "lat"),
    "longitude": ("longitude", "lon", "long", "lng"),
    "elevation_m": ("elevation", "elev", "el", "siteelevation"),
    # The hours may be in UTC, and the place's own zone is then given beside theirs.
    "utc_offset_h": ("localtimezone", "timezone", "tz"),
}


def read(text: str, path: Path) -> list[Series]:
    rows = list(rows_of(text))
    at = next((i for i, (_, cells) in enumerate(rows[:50]) if i > 1 and _is_header(cells)), None)
    if at is None:
        raise failure(
            "No row heads the hours with Year, Month, Day and Hour. Download it again.", path
        )
    (_, names), (number, values), (_, header) = rows[at - 2 : at + 1]
    about = dict(zip(map(_key, names), values, strict=False))
    series = Series(_credit(about), name=place_name(about.get("city", "")), headings=header)
    for attribute, spellings in _PLACE.items():
        if key := next((each for each in spellings if each in about), None):
            setattr(series, attribute, figure(about[key], path, number, key))

    body = rows[at + 1 :]
    if about.get("hasunits", about.get("units", "")).casefold() in ("yes", "1"):
        body = body[1:]
    hours = hours_under(header, body, path)
    places = list(_places(header, _STAMP).values())
    stamps = [stamp_of([cell_at(cells, i) for i in places], path, row) for row, cells in hours]
    columns = {name: (index, header[index]) for name, index in _places(header, _COLUMNS).items()}
    add_columns(series, stamps, hours, columns, path)
    series.period = years_of(stamps, called_typical="tmy" in about.get("source", "").casefold())
    return [series]


def _credit(about: dict[str, str]) -> str:
    source = about.get("source", "")
    if "locationid" not in about or "version" not in about:
        return f"SAM weather file, {source}".strip(", ")
    return "NREL NSRDB" if source == "NSRDB" else f"NREL NSRDB ({source})"


def _is_header(cells: list[str]) -> bool:
    return _places(cells, _STAMP).keys() == _STAMP.keys()


def _places(header: list[str], wanted: Mapping[str, tuple[str, ...]]) -> dict[str, int]:
    """The first column of each wanted thing that the header has."""
    keys = [_key(label) for label in header]
    places: dict[str, int] = {}
    for name, spellings in wanted.items():
        for index, key in enumerate(keys):
            if key in spellings:
                places.setdefault(name, index)
    return places


def _key(label: str) -> str:
    return re.sub(r"\(w/m.*|\(.?c\)|[^a-z]", "", label.casefold())
