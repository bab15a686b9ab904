"""NREL's TMY3 format, in which other providers write their own years too."""

import re
from pathlib import Path

from sunfolio.climate.formats.hourly_rows import (
    add_columns,
    hours_under,
    place_name,
    rows_of,
    stamp_of,
)
from sunfolio.climate.hours import Stamp, years_of
from sunfolio.climate.series import Series
from sunfolio.problems import failure
from sunfolio.tables.fixed_formats import bad_cell, figure

_COLUMNS = {"global": "GHI (W/m^2)", "diffuse": "DHI (W/m^2)", "air": "Dry-bulb (C)"}


def read(text: str, path: Path) -> list[Series]:
    rows = list(rows_of(text))
    at = next(index for index, (_, cells) in enumerate(rows) if "Date (MM/DD/YYYY)" in cells)
    header = rows[at][1]
    number, place = rows[at - 1] if at else (1, [])
    if len(place) < 7:
        raise failure(
            "The line above the header should have the station's number, name, state, time zone, "
            "latitude, longitude and elevation. Download it again.",
            path,
            number,
        )
    offset, latitude, longitude, elevation = (
        figure(cell, path, number, str(column)) for column, cell in enumerate(place[3:7], 4)
    )
    hours = hours_under(header, rows[at + 1 :], path)
    stamps = [_stamp(cells, path, row) for row, cells in hours]
    about = " ".join(place)
    period = years_of(stamps, called_typical="typical" in about.casefold())
    station = place_name(place[1])
    series = Series(
        _credit(place[0], about, period),
        name=station,
        station=station,
        latitude=latitude,
        longitude=longitude,
        elevation_m=elevation,
        utc_offset_h=offset,
        period=period,
        headings=header,
    )
    columns = {
        name: (header.index(label), label) for name, label in _COLUMNS.items() if label in header
    }
    add_columns(series, stamps, hours, columns, path)
    return [series]


def _credit(station: str, about: str, period: str) -> str:
    if re.search(r"solar ?anywhere|clean power research", about, re.IGNORECASE):
        return "SolarAnywhere (Clean Power Research)"
    # NREL's own are typical years, of stations with six-digit numbers.
    if re.fullmatch(r"[679]\d{5}", station) and "typical" in period:
        return "NREL TMY3"
    return "Weather file in TMY3 format"


def _stamp(cells: list[str], path: Path, row: int) -> Stamp:
    if iso := re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)", cells[0]):
        year, month, day = iso.groups()
    elif american := re.fullmatch(r"(\d\d?)/(\d\d?)/(\d{4})", cells[0]):
        month, day, year = american.groups()
    else:
        raise bad_cell(path, row, "Date", cells[0], "MM/DD/YYYY is expected")
    return stamp_of([year, month, day, cells[1].partition(":")[0]], path, row)
