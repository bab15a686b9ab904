"""NREL's National Solar Radiation Database, and the same layout as its System Advisor Model writes.

Two rows describe the place, and a third heads the hours. pvlib's reader takes neither SAM's
spellings nor a time zone such as India's 5.5.
"""

import re
from pathlib import Path

from sunfolio.climate.formats.hourly_rows import (
    add_columns,
    place_name,
    refuse_ragged,
    rows_of,
    stamp_of,
)
from sunfolio.climate.hours import years_of
from sunfolio.climate.series import Series
from sunfolio.problems import failure
from sunfolio.tables.fixed_formats import figure

# The spellings of each, as `_key` leaves them.
_COLUMNS = {
    "global": ("ghi", "gh", "global", "globalhorizontal", "globalhorizontalirradiance"),
    "diffuse": ("dhi", "df", "diffuse", "diffusehorizontal", "diffusehorizontalirradiance"),
    "air": ("temperature", "tdry", "temp", "drybulb", "drybulbtemp", "drybulbtemperature"),
}
_STAMP = (("year", "yr"), ("month", "mo"), ("day",), ("hour", "hr"))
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
    source = about.get("source", "")
    is_nrel = "locationid" in about and "version" in about
    series = Series(
        f"NREL NSRDB ({source})"
        if is_nrel and source != "NSRDB"
        else "NREL NSRDB"
        if is_nrel
        else f"SAM weather file, {source}".strip(", "),
        name=place_name(about.get("city", "")),
        headings=header,
    )
    for attribute, spellings in _PLACE.items():
        if key := next((each for each in spellings if each in about), None):
            setattr(series, attribute, figure(about[key], path, number, key))

    keys = [_key(label) for label in header]

    def place_of(spellings: tuple[str, ...]) -> int | None:
        return next((index for index, key in enumerate(keys) if key in spellings), None)

    hours = [row for row in rows[at + 1 :] if row[1][1:] and row[1] != header]
    refuse_ragged(hours, len(header), path)
    places = [place_of(spellings) or 0 for spellings in _STAMP]
    stamps = [
        stamp_of([(cells[i : i + 1] or [""])[0] for i in places], path, row) for row, cells in hours
    ]
    found = {name: place_of(spellings) for name, spellings in _COLUMNS.items()}
    columns = {name: (index, header[index]) for name, index in found.items() if index is not None}
    add_columns(series, stamps, hours, columns, path)
    series.period = years_of(stamps, called_typical="tmy" in source.casefold())
    return [series]


def _is_header(cells: list[str]) -> bool:
    keys = set(map(_key, cells))
    return all(keys & set(spellings) for spellings in _STAMP)


def _key(label: str) -> str:
    return re.sub(r"\(w/m.*|\(.?c\)|[^a-z]", "", label.casefold())
