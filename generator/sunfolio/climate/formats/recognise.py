"""Tell a file's format from its content, and read it."""

import csv
import json
import re
from collections.abc import Callable
from pathlib import Path

from sunfolio.catalogue.settings import CatalogueSettings
from sunfolio.climate.formats import climwat, hourly, nasa_power, plain, pvgis, stations
from sunfolio.climate.series import Series
from sunfolio.problems import Problem, failure
from sunfolio.tables.decoding import decode, read_bytes
from sunfolio.tables.sheets import text_sheet
from sunfolio.tables.workbooks import is_workbook, workbook_sheets

_STATION_HISTORY = r"^\W*Stations_id\W+Stationshoehe"


def _json(text: str, path: Path) -> list[Series]:
    content = json.loads(text)
    if "geometry" in content:
        return nasa_power.read_json(content, path)
    return pvgis.read_json(content, path) if "outputs" in content else []


# A mark near the start of a file, the format's name, and its reader.
_FORMATS: tuple[tuple[str, str, Callable[[str, Path], list[Series]]], ...] = (
    (r"\A\s*\{", "NASA POWER or PVGIS JSON", _json),
    (r"-BEGIN HEADER-|ALLSKY_SFC_SW|^\W*PARAMETER\W+(YEAR|JAN)", "NASA POWER", nasa_power.read_csv),
    (r"\A\s*LOCATION,", "EPW", hourly.read_epw),
    (r"Date \(MM/DD/YYYY\),Time \(HH:MM\)", "TMY3", hourly.read_tmy3),
    (r"Latitude \(decimal degrees\):|\bH\((h|i|i_opt)\)_m\b|time\(UTC\)", "PVGIS", pvgis.read_csv),
    (r'\A.*,\s*"?[NS]\.L\."?\s*,', "CLIMWAT", climwat.read),
    (r"^\W*STATIONS_ID\W+MESS_DATUM", "DWD", stations.read_dwd),
    (r"^\W*STN\W+YYYYMMDD", "KNMI", stations.read_knmi),
)


def is_station_history(path: Path) -> bool:
    """Whether this is the file that DWD's reader finds by itself, beside a station's data."""
    return path.name.startswith("Metadaten_Geographie_")


def read_series(path: Path, settings: CatalogueSettings, problems: list[Problem]) -> list[Series]:
    """A series for each place in the file, each with some sunshine or global radiation."""
    data = read_bytes(path)
    if is_workbook(data):
        sheets = workbook_sheets(data, path, problems)
        found = [series for sheet in sheets for series in plain.read(sheet, path, settings)]
    else:
        # Only a name is at stake, and these formats are Latin-1 where they are not UTF-8.
        text = decode(data, path, settings.encoding or "latin-1", problems)
        found = _from_text(text, path, settings)
    if not found:
        raise failure(
            "No sunshine or radiation is found here. Sunfolio imports NASA POWER, PVGIS, EPW, "
            "TMY3, CLIMWAT, DWD and KNMI files, and tables of date, sunshine and radiation.",
            path,
        )
    if not all(series.values.get("sunshine") or series.values.get("global") for series in found):
        raise failure(
            "The file has no radiation or sunshine: they are absent or all missing.", path
        )
    return found


def _from_text(text: str, path: Path, settings: CatalogueSettings) -> list[Series]:
    start = "\n".join(line[:1000] for line in text[:30_000].lstrip().split("\n"))
    if re.search(_STATION_HISTORY, start, re.MULTILINE):
        message = "This is a DWD station's position, with no radiation or sunshine."
        raise failure(f"{message} Import the produkt_ file, and keep this one beside it.", path)
    for mark, name, read in _FORMATS:
        if re.search(mark, start, re.MULTILINE):
            try:
                return read(text, path)
            except (
                ValueError,
                LookupError,
                TypeError,
                AttributeError,
                ArithmeticError,
                RecursionError,
                csv.Error,
            ) as error:
                cause = (
                    f"it lacks {error}"
                    if isinstance(error, KeyError)
                    else str(error).split("\n")[0]
                )
                raise failure(
                    f"This looks like {name}, but cannot be read "
                    f"({cause[:200]}). Download it again, "
                    "and import it without saving it from a spreadsheet.",
                    path,
                ) from None
    return plain.read(text_sheet(text, str(path), plain.heading), path, settings)
