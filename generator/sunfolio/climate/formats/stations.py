"""Daily series from the German (DWD) and Dutch (KNMI) weather services."""

import re
from pathlib import Path

from sunfolio.climate.series import Series
from sunfolio.problems import failure
from sunfolio.tables.dates import compact_date
from sunfolio.tables.decoding import decode, read_bytes
from sunfolio.tables.fixed_formats import figure, table

_KWH_PER_J_CM2 = 1 / 360
# SDK and TMK are of the general climate product, and the rest are of the solar one.
_DWD_COLUMNS = {
    "FG_STRAHL": ("global", _KWH_PER_J_CM2),
    "FD_STRAHL": ("diffuse", _KWH_PER_J_CM2),
    "SD_STRAHL": ("sunshine", 1.0),
    "SDK": ("sunshine", 1.0),
    "TMK": ("air", 1.0),
}


def read_dwd(text: str, path: Path) -> list[Series]:
    stations: dict[str, Series] = {}
    for number, row in table(text, path, "STATIONS_ID"):
        if len(row.get("MESS_DATUM", "")) > 8 or "MESS_DATUM" not in row:
            raise failure(
                "This is not daily data. Download DWD's daily solar or climate file.", path
            )
        if row["STATIONS_ID"] not in stations:
            stations[row["STATIONS_ID"]] = Series("Deutscher Wetterdienst")
        when = compact_date(row["MESS_DATUM"], path, number, "MESS_DATUM")
        for column, (quantity, factor) in _DWD_COLUMNS.items():
            if (value := figure(row.get(column, ""), path, number, column)) is not None:
                stations[row["STATIONS_ID"]].values[quantity][when] = value * factor
    for id_, series in stations.items():
        series.station = f"DWD {id_}"
        _locate(series, id_, path.with_name(f"Metadaten_Geographie_{id_:0>5}.txt"))
    return list(stations.values())


def _locate(series: Series, id_: str, path: Path) -> None:
    """From the station's history, where it stood for most of the record."""
    if not path.is_file():
        series.notices.append(
            f"DWD keeps the position in {path.name}, which is not beside this file."
        )
        return
    days = {"{:04}{:02}{:02}".format(*when) for values in series.values.values() for when in values}
    rows = list(table(decode(read_bytes(path), path, "latin-1", []), path, "Stations_id"))
    if not rows:
        raise failure("This lists no position for the station. Download it again.", path)

    def days_there(row: dict[str, str]) -> int:
        first, last = row["von_datum"], row["bis_datum"] or "99991231"
        return sum(first <= day <= last for day in days)

    number, row = max(rows, key=lambda numbered: days_there(numbered[1]))
    series.name = row["Stationsname"]
    series.station = f"{series.name} (DWD {id_})"
    series.latitude, series.longitude, series.elevation_m = (
        figure(row[column], path, number, column)
        for column in ("Geogr.Breite", "Geogr.Laenge", "Stationshoehe")
    )


def read_knmi(text: str, path: Path) -> list[Series]:
    stations: dict[str, Series] = {}
    for number, row in table(text, path, "STN"):
        if "HH" in row or "H" in row:
            raise failure("This is hourly data. Download KNMI's daily data (daggegevens).", path)
        if row["STN"] not in stations:
            stations[row["STN"]] = _knmi_station(row["STN"], text)
        values = stations[row["STN"]].values
        when = compact_date(row["YYYYMMDD"], path, number, "YYYYMMDD")
        if (tenths := figure(row.get("SQ", ""), path, number, "SQ")) is not None:
            values["sunshine"][when] = 0.0 if tenths == -1 else tenths / 10  # −1 is under 0.05 h
        if (joules := figure(row.get("Q", ""), path, number, "Q")) is not None:
            values["global"][when] = joules * _KWH_PER_J_CM2
        if (tenths := figure(row.get("TG", ""), path, number, "TG")) is not None:
            values["air"][when] = tenths / 10
    return list(stations.values())


def _knmi_station(id_: str, text: str) -> Series:
    """A download of chosen stations lists them in its heading; a station's own file does not."""
    series = Series(
        "Royal Netherlands Meteorological Institute (KNMI)",
        station=f"KNMI {id_}",
        circular_fit="KNMI calculates its sunshine from its radiation, so this fit is circular.",
    )
    number = r"[ \t]+(-?\d+\.\d+)"
    listed = rf"^#\s*{re.escape(id_)}:?{number}{number}{number}[ \t]+(.+)$"
    if found := re.search(listed, text[:20_000], re.MULTILINE):
        series.longitude, series.latitude, series.elevation_m = map(float, found.groups()[:3])
        series.name = found[4].strip()
        series.station = f"{series.name} (KNMI {id_})"
    return series
