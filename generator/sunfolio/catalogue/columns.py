"""The catalogue's columns: their names, the spellings accepted, and how a cell is read."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from sunfolio.catalogue import units
from sunfolio.catalogue.horizons import read_horizon
from sunfolio.catalogue.units import Unit
from sunfolio.geography import time_zones
from sunfolio.settings import MODELS, one_of
from sunfolio.site import ABSORBER_EMITTANCE
from sunfolio.solar.radiation import CORRELATIONS
from sunfolio.tables import coordinates, numbers
from sunfolio.tables.coordinates import coordinate
from sunfolio.tables.numbers import MONTHLY_FILL_VALUES
from sunfolio.tables.text import is_blank, one_line, paragraphs, tidy


@dataclass(frozen=True)
class Reading:
    """What a cell's column and table say about how to read it."""

    decimal: str | None = None
    unit: str | None = None  # one of the field's `units`
    folder: Path = Path()  # of the catalogue


Reader = Callable[[str, Reading], object]


@dataclass(frozen=True)
class Field:
    read: Reader
    spellings: str = ""  # besides its name; lower case, without spaces or punctuation
    units: tuple[str, ...] = ()  # words that its heading may end with


DEGREE_WORDS = ("deg", "degree", "degrees", "dd", "decimal", "dms")
_METRES = {"m": 1.0, "metres": 1.0, "meters": 1.0, "masl": 1.0, "ft": 0.3048, "feet": 0.3048}
_KILOMETRES = {"km": 1.0, "mi": 1.609344, "miles": 1.609344, "m": 0.001}


def _text(text: str, _: Reading) -> object:
    return one_line(text)


def _word(read: Callable[[str], str]) -> Reader:
    remembered = lru_cache(maxsize=1024)(read)
    return lambda text, _: None if is_blank(text) else remembered(tidy(text))


def _number(
    low: float, high: float, suffix: str = "", factors: dict[str, float] | None = None
) -> Reader:
    def read(text: str, how: Reading) -> float | None:
        factor = (factors or {}).get(how.unit or "", 1.0)
        value = numbers.number(text, how.decimal, suffix if factor == 1 else how.unit or "")
        if value is not None and not low <= value * factor <= high:
            raise ValueError(f"write a number from {low / factor:g} to {high / factor:g}")
        return value and round(value * factor, 6)

    return read


def _latitude(text: str, how: Reading) -> float | None:
    degrees = coordinate(text, "ns", how.unit and how.unit[0])
    if degrees is not None and abs(degrees) > 90:
        hint = ", and latitude and longitude may be swapped" if abs(degrees) <= 180 else ""
        raise ValueError(f"a latitude lies from −90 to 90{hint}")
    return degrees


def _longitude(text: str, how: Reading) -> float | None:
    degrees = coordinate(text, "ew", how.unit and how.unit[0])
    if degrees is not None and not -180 <= degrees <= 360:
        raise ValueError("a longitude lies from −180 to 180")
    return round(degrees - 360, 8) if degrees and degrees > 180 else degrees


def _angle() -> Reader:
    return _number(0, 90, "°|deg")


def _share(least: float) -> Reader:
    def read(text: str, how: Reading) -> float | None:
        value = numbers.number(text, how.decimal, "%")
        share = value and round(value / 100 if text.endswith("%") else value, 6)
        if share is not None and not least <= share <= 1:
            raise ValueError(f"write a share from {least:g} to 1, such as 0.8 or 80%")
        return share

    return read


def _covers(text: str, how: Reading) -> int | None:
    value = numbers.number(text, how.decimal)
    if value is not None and value not in range(1, 7):
        raise ValueError("write a whole number from 1 to 6")
    return None if value is None else int(value)


def _named(names: dict[str, float], read_number: Reader) -> Reader:
    def read(text: str, how: Reading) -> object:
        try:
            return names.get(text.casefold()) or read_number(text, how)
        except ValueError as error:
            raise ValueError(f"{error}, or {' or '.join(names)}") from None

    return read


def _unit(quantity: str) -> Reader:
    def read(text: str, _: Reading) -> Unit | None:
        unit = units.declared(quantity, text)
        if unit is None and not is_blank(text):
            raise ValueError("write a unit such as h/day or kWh/m2/day")
        return unit

    return read


GLASS = {"clear": 4.0, "green": 25.0}
REQUIRED = ("name", "latitude", "longitude")
FIELDS = {
    "id": Field(_text, "slug siteid"),
    "name": Field(_text, "city place town site location village sitename placename cityname"),
    "local_name": Field(_text, "nativename"),
    "region": Field(_text, "state province stateut"),
    "country": Field(_text, "countrycode countryname nation"),
    "latitude": Field(_latitude, "lat", (*DEGREE_WORDS, "n", "s", "north", "south")),
    "longitude": Field(_longitude, "lon long lng", (*DEGREE_WORDS, "e", "w", "east", "west")),
    "elevation_m": Field(
        _number(-500, 9000, "m", _METRES), "elevation elev altitude alt height", tuple(_METRES)
    ),
    "timezone": Field(_word(time_zones.zone_name), "tz"),
    "a": Field(_number(0, 1), "angstroma constanta"),
    "b": Field(_number(0, 1), "angstromb constantb"),
    "fit_error_pct": Field(_number(0, 100, "%"), "fiterror", ("%", "pct", "percent")),
    "constants_source": Field(_text),
    "tilt": Field(_angle(), "slope pitch tiltangle roofpitch roofslope rooftilt", DEGREE_WORDS),
    "azimuth": Field(
        lambda text, how: coordinates.bearing(text, how.decimal),
        "bearing facing orientation rooffaces rooffacing",
        DEGREE_WORDS,
    ),
    "horizon": Field(lambda text, how: read_horizon(text, how.folder), "horizonfile skyline"),
    "system_kwp": Field(
        _number(0.001, 1e7, "kwp?"), "kwp system systemsize capacity", ("kwp", "kw")
    ),
    "performance_ratio": Field(_share(0.1), "pr"),
    "covers": Field(_covers, "numberofcovers"),
    "glass": Field(_named(GLASS, _number(0, 100, "/m")), "extinction"),
    "glass_mm": Field(_number(0.5, 20, "mm"), "glassthickness", ("mm",)),
    "absorber": Field(_named(dict.fromkeys(ABSORBER_EMITTANCE, 0.95), _share(0.1)), "absorptance"),
    "emittance": Field(_share(0.01), "emissivity"),
    "plate_temp": Field(_number(0, 250, "°?c"), "platetemperature plate", ("c", *DEGREE_WORDS)),
    "loss_coefficient": Field(_number(0.1, 50), "heatlosscoefficient", ("w", "m", "2", "k")),
    "min_tilt": Field(_angle(), "minimumtilt", DEGREE_WORDS),
    "model": Field(_word(one_of(*MODELS))),
    "diffuse_model": Field(_word(one_of(*CORRELATIONS)), "correlation"),
    "sunshine_unit": Field(_unit("sunshine")),
    "radiation_unit": Field(_unit("global")),
    "station": Field(_text, "stationname weatherstation"),
    "station_km": Field(
        _number(0, 20000, "km", _KILOMETRES), "stationdistance", tuple(_KILOMETRES)
    ),
    "station_elevation_m": Field(
        _number(-500, 9000, "m", _METRES), "stationelevation", tuple(_METRES)
    ),
    "period": Field(_text, "years"),
    "source": Field(_text, "datasource"),
    "notes": Field(lambda text, _: paragraphs(text), "note remarks comment comments"),
}
# The columns that come by month, and the attribute of Site that holds each.
SERIES = {
    "sunshine": "sunshine",
    "global": "global_radiation",
    "diffuse": "diffuse_radiation",
    "albedo": "albedo",
    "air": "air_temp",
}
# Those of which one figure may stand for every month.
STEADY = ("albedo", "air")


def monthly_value(quantity: str, text: str, decimal: str | None) -> float | None:
    """One month's figure, in the unit of its column. Sunshine may be written 8:30."""
    if quantity == "sunshine" and (clock := re.fullmatch(r"(\d{1,3}):([0-5]\d)(:00)?", text)):
        return int(clock[1]) + int(clock[2]) / 60
    suffix = {"sunshine": "h|hrs?|hours|%", "albedo": "%", "air": "°?c"}.get(quantity, "")
    value = numbers.number(text, decimal, suffix)
    if value is None or value in MONTHLY_FILL_VALUES:
        return None
    if quantity == "air":
        if not -70 <= value <= 55:
            raise ValueError("write a temperature from −70 to 55 °C")
    elif value < 0:
        raise ValueError("it cannot be negative, so correct it or leave the cell empty")
    return value
