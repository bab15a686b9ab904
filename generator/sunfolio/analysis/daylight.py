"""Everything that a site's page and PDF show, for one calendar year."""

from dataclasses import dataclass, replace
from datetime import date, datetime, time
from itertools import groupby, pairwise

from sunfolio.analysis import orientation, rounding
from sunfolio.analysis.almanac import Day, almanac, dates_of, offset_h
from sunfolio.analysis.calculation import Calculation, calculation
from sunfolio.analysis.horizontal import with_gaps
from sunfolio.analysis.resource import Radiation, Resource, analyse_resource
from sunfolio.analysis.sunpath import SunPath, sun_path
from sunfolio.geography import time_zones
from sunfolio.settings import Settings
from sunfolio.site import Site
from sunfolio.solar.ephemeris import ephemeris


@dataclass(frozen=True)
class Run:
    """Days on end. One that spans New Year has its last day before its first."""

    first: Day
    last: Day
    days: int


@dataclass(frozen=True)
class Daylight:
    days: tuple[Day, ...]
    longest: Day
    shortest: Day
    midnight_sun: Run | None
    polar_night: Run | None
    clock_changes: tuple[tuple[date, float], ...]  # each date with its new offset from UTC
    noon_in_north: Run | None  # only where the noon sun stands on both sides in a year

    @property
    def sampled(self) -> tuple[Day, ...]:
        """The 1st, 11th and 21st of each month."""
        return tuple(day for day in self.days if day.date.day in (1, 11, 21))

    def on(self, month: int, day: int) -> Day:
        return next(d for d in self.days if (d.date.month, d.date.day) == (month, day))


@dataclass(frozen=True)
class Exposure:
    """The parts of a report that need radiation."""

    best_month: int  # on the report's surface
    worst_month: int
    tilted_range: tuple[float, float]  # the year's radiation, less and plus its uncertainty
    tilted_over_global_pct: float
    annual_sunshine_h: float | None
    annual_clearness: float
    diffuse_pct: float
    grid: orientation.Grid
    comparisons: tuple[orientation.Comparison, ...]
    typical_day: orientation.TypicalDay


@dataclass(frozen=True)
class Report:
    resource: Resource
    year: int
    daylight: Daylight
    sun_path: SunPath
    working: Calculation
    exposure: Exposure | None


def analyse_report(site: Site, settings: Settings, year: int) -> Report:
    resource = analyse_resource(site, replace(settings, year=year))
    sun, zone = ephemeris(year), time_zones.zone(site.timezone)
    return Report(
        resource,
        year,
        _daylight(almanac(sun, dates_of(year), site.latitude, site.longitude, zone)),
        sun_path(sun, year, site),
        calculation(resource),
        _exposure(resource, resource.radiation) if resource.radiation else None,
    )


def _daylight(days: tuple[Day, ...]) -> Daylight:
    def run(flags: list[bool]) -> Run | None:
        if all(flags) or not any(flags):
            return None
        start = flags.index(False)
        turned = zip(days[start:] + days[:start], flags[start:] + flags[:start], strict=True)
        runs = ([day for day, _ in group] for on, group in groupby(turned, lambda p: p[1]) if on)
        longest = max(runs, key=len)
        return Run(longest[0], longest[-1], len(longest))

    def middle_of(length_h: float) -> Day:
        """Near the equator, the days around a solstice are equal to within a second."""
        alike = [day for day in days if abs(day.length_h - length_h) <= 1 / 3600]
        return alike[len(alike) // 2]

    lengths = [day.length_h for day in days]
    middays = (datetime.combine(day.date, time(12), day.noon.tzinfo) for day in days)
    offsets = [(midday.date(), offset_h(midday)) for midday in middays]
    return Daylight(
        days=days,
        longest=middle_of(max(lengths)),
        shortest=middle_of(min(lengths)),
        midnight_sun=run([day.length_h == 24 for day in days]),
        polar_night=run([day.length_h == 0 for day in days]),
        clock_changes=tuple(new for old, new in pairwise(offsets) if old[1] != new[1]),
        noon_in_north=run([day.noon_azimuth_deg == 0 for day in days]),
    )


def _exposure(resource: Resource, radiation: Radiation) -> Exposure:
    sunshine = resource.site.sunshine
    complete = sunshine is not None and None not in sunshine
    margin = radiation.annual_tilted * radiation.uncertainty.tilted_pct / 100
    return Exposure(
        best_month=radiation.tilted.index(max(radiation.tilted)),
        worst_month=radiation.tilted.index(min(radiation.tilted)),
        tilted_range=(radiation.annual_tilted - margin, radiation.annual_tilted + margin),
        tilted_over_global_pct=rounding.percent_above(
            radiation.annual_tilted, radiation.annual_total
        ),
        annual_sunshine_h=rounding.annual(with_gaps(sunshine)) if complete else None,
        annual_clearness=radiation.annual_total / resource.annual_extraterrestrial,
        diffuse_pct=100 + rounding.percent_above(radiation.annual_diffuse, radiation.annual_total),
        grid=orientation.orientation_grid(radiation),
        comparisons=orientation.common_tilts(radiation),
        typical_day=orientation.typical_day(radiation.sky, radiation.surface),
    )
