"""Time zones, from the tzdata package so that they are the same everywhere."""

from datetime import datetime
from functools import cache
from importlib import resources
from zoneinfo import ZoneInfo

import tzfpy

from sunfolio.problems import nearest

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


def is_plain_offset(zone: str) -> bool:
    """Whether it is no country's, as at sea."""
    return zone.startswith(("Etc/", "UTC", "GMT"))


def utc_offsets_h(name: str) -> tuple[float, ...]:
    """A zone's offsets in a recent January and July, by which two zones can be compared."""
    offsets = (zone(name).utcoffset(datetime(2024, month, 15)) for month in (1, 7))
    return tuple(offset.total_seconds() / 3600 for offset in offsets if offset is not None)


def zone_country(name: str) -> str | None:
    return _zone_countries().get(name)


@cache
def _zone_names() -> dict[str, str]:
    names = resources.files("tzdata").joinpath("zones").read_text("utf-8").split()
    return {name.casefold(): name for name in names if name != "Factory"}


@cache
def _zone_countries() -> dict[str, str]:
    return {row[2]: row[0] for row in tzdata_table("zone.tab")} | _ZONE_ALIASES


def tzdata_table(name: str) -> list[list[str]]:
    """The rows of one of the lists that come with the zones."""
    lines = resources.files("tzdata").joinpath("zoneinfo", name).read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]
