"""FAO CLIMWAT's .pen files: a line about the station, then seven figures for each month."""

import csv
from pathlib import Path

from sunfolio.climate.series import Series
from sunfolio.problems import failure
from sunfolio.tables.fixed_formats import figure

_SUNSHINE = 4  # after maximum and minimum temperature, humidity and wind


def read(text: str, path: Path) -> list[Series]:
    (_, first), *months = ((n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip())
    _, name, elevation, latitude, hemisphere, longitude, *_ = next(
        csv.reader([first], skipinitialspace=True)
    )
    name = name.strip().title()
    series = Series(
        "FAO CLIMWAT 2.0",
        name=name,
        station=name,
        latitude=-abs(float(latitude)) if hemisphere.startswith("S") else float(latitude),
        longitude=float(longitude),
        elevation_m=float(elevation),
        no_fit="CLIMWAT's radiation is computed from its sunshine, with a = 0.25 and b = 0.50.",
    )
    if len(months) != 12:
        raise failure(f"A .pen file has twelve rows of figures, and this has {len(months)}.", path)
    for month, (number, line) in enumerate(months, 1):
        if len(values := line.split()) != 7:
            raise failure(
                f"A row of a .pen file has seven figures, not {len(values)}.", path, number
            )
        if (hours := figure(values[_SUNSHINE], path, number, "5")) is not None:
            series.values["sunshine"][0, month, 0] = hours
        warm, cool = (figure(values[index], path, number, str(index + 1)) for index in (0, 1))
        if warm is not None and cool is not None:
            series.values["air"][0, month, 0] = (warm + cool) / 2
    series.notices.append(f"Its radiation is not imported: {series.no_fit}")
    # The format has no published rule for the west, so the user is asked to look.
    if not 0 <= float(longitude) <= 180 or not first.rstrip('" ').endswith(" 01"):
        series.notices.append(f"Check that longitude {longitude} is right. If not, give --lon.")
    return [series]
