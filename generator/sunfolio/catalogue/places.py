"""Countries and time zones, from the tzdata package so that they are the same everywhere."""

import math
from datetime import datetime
from functools import cache
from importlib import resources
from zoneinfo import ZoneInfo

import tzfpy

from sunfolio.problems import nearest

_EARTH_RADIUS_KM = 6371.0
# Spellings in common use that tzdata's own list lacks.
_COUNTRY_ALIASES = {
    "bharat": "IN", "ind": "IN", "republic of india": "IN", "भारत": "IN",
    "usa": "US", "united states of america": "US", "uk": "GB", "united kingdom": "GB",
    "england": "GB", "scotland": "GB", "wales": "GB", "great britain": "GB",
}  # fmt: skip
# Names that zone.tab has dropped but operating systems still give out.
_ZONE_ALIASES = {"Asia/Calcutta": "IN", "Asia/Katmandu": "NP", "Asia/Saigon": "VN"}


@cache
def zone(name: str) -> ZoneInfo:
    with resources.files("tzdata").joinpath("zoneinfo", *name.split("/")).open("rb") as file:
        return ZoneInfo.from_file(file, key=name)


def zone_name(text: str) -> str:
    """The IANA name as it is properly spelt; ValueError if there is none like it."""
    if name := _zone_names().get(text.casefold().replace(" ", "_")):
        return name
    guess = nearest(text, _zone_names().values(), 0.6) or "Asia/Kolkata"
    raise ValueError(f"use an IANA time zone such as {guess}, or leave it out to have it found")


def zone_at(latitude: float, longitude: float) -> str:
    """The time zone of a position; at sea, the nautical one."""
    found = tzfpy.get_tz(longitude, latitude)
    if found and found.casefold() in _zone_names():
        return str(found)
    return f"Etc/GMT{-round(longitude / 15):+d}"


def utc_offsets_h(name: str) -> tuple[float, ...]:
    """A zone's offsets in a recent January and July, by which two zones can be compared."""
    offsets = (zone(name).utcoffset(datetime(2024, month, 15)) for month in (1, 7))
    return tuple(offset.total_seconds() / 3600 for offset in offsets if offset is not None)


def zone_country(name: str) -> str | None:
    return _zone_countries().get(name)


def country_code(country: str) -> str | None:
    """The two-letter code of a country given by code or name, if we know it."""
    if country.upper() in _country_names():
        return country.upper()
    return _country_codes().get(country.casefold())


def country_name(country: str) -> str:
    """A two-letter code spelt out; anything else as it was given."""
    return "United Kingdom" if country == "GB" else _country_names().get(country, country)


def distance_km(first: tuple[float, float], second: tuple[float, float]) -> float:
    """The great-circle distance between two (latitude, longitude) pairs."""
    (north1, east1), (north2, east2) = map(math.radians, first), map(math.radians, second)
    across = math.cos(north1) * math.cos(north2) * math.sin((east2 - east1) / 2) ** 2
    haversine = math.sin((north2 - north1) / 2) ** 2 + across
    return 2 * _EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(haversine)))


@cache
def _zone_names() -> dict[str, str]:
    names = resources.files("tzdata").joinpath("zones").read_text("utf-8").split()
    return {name.casefold(): name for name in names if name != "Factory"}


@cache
def _zone_countries() -> dict[str, str]:
    return {row[2]: row[0] for row in _table("zone.tab")} | _ZONE_ALIASES


@cache
def _country_names() -> dict[str, str]:
    return {row[0]: row[1] for row in _table("iso3166.tab")}


@cache
def _country_codes() -> dict[str, str]:
    return {name.casefold(): code for code, name in _country_names().items()} | _COUNTRY_ALIASES


def _table(name: str) -> list[list[str]]:
    lines = resources.files("tzdata").joinpath("zoneinfo", name).read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]
