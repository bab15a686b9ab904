"""The caveats that a report states: nothing is assumed or filled in without one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from sunfolio import english
from sunfolio.analysis.advice import Advice
from sunfolio.analysis.horizontal import Origin
from sunfolio.analysis.method import INDIAN_CORRELATIONS, Method, in_india
from sunfolio.analysis.uncertainty import HIGH_LATITUDE_DEG, is_borrowed
from sunfolio.site import Site
from sunfolio.solar.radiation import CORRELATIONS

# Flatter than this, rain no longer washes the dust off.
_SELF_CLEANING_TILT_DEG = 10
# A difference in height that changes the cloud enough to be worth stating.
_NOTABLE_HEIGHT_M = 300
# The most northerly station against which the tilted figures have been checked.
_CHECKED_TO_DEG = 61


@dataclass(frozen=True)
class Notice:
    heading: str
    text: str
    changes_answer: bool  # then it stands beside the answer, not under "Basis"

    def __str__(self) -> str:
        return f"{self.heading}. {self.text}"


def no_climate(site: Site) -> Notice:
    lack = "has no sunshine or radiation figures for this place"
    if site.sunshine or site.global_radiation:
        lack = "lacks sunshine or radiation for part of the year"
    return Notice(
        "Geometry only",
        f"The catalogue {lack}, so this report gives the sun's path and the length of the day, "
        "but no radiation and no tilt advice. Twelve monthly means of sunshine or of global "
        "radiation would complete it.",
        True,
    )


def climate_notices(site: Site, method: Method, origin: Origin) -> Iterator[Notice]:
    if is_borrowed(site):
        text = (
            f"The record is that of {site.station or 'a station'}, {site.station_km:,.0f} km away"
        )
        if site.elevation_m is not None and site.station_elevation_m is not None:
            rise = site.station_elevation_m - site.elevation_m
            if abs(rise) > _NOTABLE_HEIGHT_M:
                text += f" and {round(abs(rise), -2):,.0f} m {'higher' if rise > 0 else 'lower'}"
        heading = "Borrowed sunshine" if origin.from_sunshine else "Borrowed radiation"
        yield Notice(heading, f"{text}. Cloud here may differ.", True)
    if origin.from_sunshine and origin.relation != "local":
        general = "Akinoglu and Ecevit's general relation turns"
        if origin.relation == "fao-56":
            general = "FAO-56's general constants (a = 0.25, b = 0.50) turn"
        text = f"The catalogue has no Angstrom constants for this place, so {general} sunshine"
        yield Notice("General constants", f"{text} into radiation.", True)
    years = [int(year) for year in re.findall(r"\b(?:18|19|20)\d\d\b", site.period or "")]
    if origin.from_sunshine and in_india(site) and years and max(years) <= 1990:
        yield Notice(
            "Old record",
            f"The sunshine was recorded in {site.period}. At ten Indian stations, sunshine in "
            "2003–21 was 4 to 21% below 1971–90, so today's radiation may be lower.",
            True,
        )
    if abs(site.latitude) > HIGH_LATITUDE_DEG:
        text = "With the sun so low, tilted figures tend to read a few per cent high"
        if abs(site.latitude) > _CHECKED_TO_DEG + 1:
            text += f", and the method has not been checked beyond {_CHECKED_TO_DEG}°"
        if site.albedo is None:
            text += ". Lasting snow would add radiation and favour steeper panels"
        yield Notice("High latitude", f"{text}.", True)
    yield from _diffuse_notices(site, method, origin)


def _diffuse_notices(site: Site, method: Method, origin: Origin) -> Iterator[Notice]:
    correlation = CORRELATIONS[method.correlation]
    if (
        origin.diffuse_estimated
        and method.correlation in INDIAN_CORRELATIONS
        and not in_india(site)
    ):
        text = (
            f"{correlation.title} was fitted in India, and overstates diffuse radiation elsewhere."
        )
        yield Notice("Indian correlation", text, True)
    if origin.outside_correlation:
        low, high = correlation.valid
        yield Notice(
            "Diffuse share extrapolated",
            f"In {english.month_listing(origin.outside_correlation)} the clearness is outside "
            f"{low:g} to {high:g}, the range of the {correlation.title} correlation.",
            False,
        )
    if origin.diffuse_capped:
        yield Notice(
            "Diffuse radiation capped",
            f"In {english.month_listing(origin.diffuse_capped)} the diffuse radiation given is "
            "above the global estimate, and is taken as equal to it.",
            True,
        )
    if origin.twilight_only:
        yield Notice(
            "Twilight",
            f"In {english.month_listing(origin.twilight_only)} the sun barely rises, and all the "
            "radiation given is taken as diffuse.",
            False,
        )


def tilt_notices(method: Method, advice: Advice) -> Iterator[Notice]:
    def shallow(*schedules: int) -> bool:
        positions = (p for index in schedules for p in advice.schedules[index].positions)
        return any(p.surface.tilt_deg < _SELF_CLEANING_TILT_DEG for p in positions)

    if shallow(0, 1, 2, 3):
        yield Notice(
            "Shallow tilts",
            f"Rain does not clean a panel tilted less than {_SELF_CLEANING_TILT_DEG}°. Wash it, or "
            f"use {_SELF_CLEANING_TILT_DEG}° instead (Sunfolio's min_tilt setting plans for that).",
            shallow(0, 1),
        )
    if method.min_tilt > 0:
        text = f"No tilt under {method.min_tilt:g}° was considered, so that rain cleans the panel."
        yield Notice("Minimum tilt", text, True)
