"""EnergyPlus weather files.

pvlib's reader takes only those with all 35 fields, and splits a name at any comma in it.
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

_FIELDS = 35
_COLUMNS = {
    "global": (13, "14 (global horizontal)"),
    "diffuse": (15, "16 (diffuse horizontal)"),
    "air": (6, "7 (dry bulb)"),
}
_TYPICAL = r"tmy|typical|iwec|ishrae|cwec|cswd|swera|\b(try|rmy|dry)\b"


def read(text: str, path: Path) -> list[Series]:
    rows = list(rows_of(text))
    number, place = next(row for row in rows if row[1][0].upper() == "LOCATION")
    if len(place) < 10:
        raise failure(
            "The LOCATION line should end in a latitude, longitude, time zone and elevation, "
            f"as its 7th to 10th cells, and has {len(place)} cells. Correct it.",
            path,
            number,
        )
    # Counted from the end, since some programs leave a comma in the name unquoted.
    *name, _, _, kind, _ = place[1:-4]
    labels = "latitude", "longitude", "time zone", "elevation"
    latitude, longitude, offset, elevation = (
        figure(cell, path, number, label) for cell, label in zip(place[-4:], labels, strict=True)
    )
    station = place_name(", ".join(name))
    series = Series(
        f"EnergyPlus weather file, {kind}",
        name=station,
        station=station,
        latitude=latitude,
        longitude=longitude,
        elevation_m=elevation,
        utc_offset_h=offset,
    )
    hours = [row for row in rows if row[1][0][:1].isdecimal()]
    refuse_ragged(hours, _FIELDS, path)
    stamps = [stamp_of(cells[:4], path, row) for row, cells in hours]
    add_columns(series, stamps, hours, _COLUMNS, path)

    comments = " ".join(
        " ".join(cells) for _, cells in rows[:20] if cells[0].upper().startswith("COMMENTS")
    )
    typical = bool(re.search(_TYPICAL, f"{kind} {comments}", re.IGNORECASE))
    series.period = years_of(stamps, typical)
    record = re.search(r"Period of Record\W*(\d{4})\W+(\d{4})", comments)
    if record and "typical" in series.period:
        series.period = f"{record[1]}-{record[2]} (typical year)"
    return [series]
