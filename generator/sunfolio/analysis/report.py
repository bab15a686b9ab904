"""All that is known of one site. Its page, its PDF and its data files are views of this."""

from dataclasses import dataclass
from functools import cached_property

from sunfolio.analysis import notices, rounding
from sunfolio.analysis.daylight import Daylight, daylight
from sunfolio.analysis.level_means import level_means
from sunfolio.analysis.method import Method, choose_method
from sunfolio.analysis.notices import Notice
from sunfolio.analysis.radiation import Radiation, own_bearing, radiation_at
from sunfolio.analysis.rounding import Twelve
from sunfolio.analysis.shade import SunnyDay, sunny_days
from sunfolio.analysis.sunpath import SunPath, sun_path
from sunfolio.settings import Settings, calendar_year
from sunfolio.site import Site, Surface
from sunfolio.solar.ephemeris import ephemeris
from sunfolio.solar.year import month_thirds, textbook_months


@dataclass(frozen=True)
class Report:
    """What needs the calendar is worked out when first asked for, since `calc` seldom asks."""

    site: Site
    settings: Settings
    method: Method
    day_length_h: Twelve  # geometric
    extraterrestrial: Twelve
    annual_extraterrestrial: float
    radiation: Radiation | None  # None for a site without a full year of climate figures
    surface: Surface | None  # the site's own
    notices: tuple[Notice, ...]

    @property
    def known_radiation(self) -> Radiation:
        """For the parts of a report that apply only where there is radiation."""
        assert self.radiation is not None
        return self.radiation

    @cached_property
    def year(self) -> int:
        return calendar_year(self.settings)

    @cached_property
    def daylight(self) -> Daylight:
        return daylight(self.site, self.year)

    @cached_property
    def sun_path(self) -> SunPath:
        return sun_path(ephemeris(self.year), self.year, self.site)

    @cached_property
    def surface_days(self) -> tuple[SunnyDay, ...]:
        return sunny_days(self.site, self.year, self.surface) if self.surface else ()

    @cached_property
    def horizon_days(self) -> tuple[SunnyDay, ...]:
        return sunny_days(self.site, self.year, Surface(0, 0)) if self.site.horizon else ()


def analyse_site(site: Site, settings: Settings) -> Report:
    method = choose_method(site, settings)
    periods = (textbook_months if method.textbook else month_thirds)(site.latitude)
    h0 = periods.by_month(periods.extraterrestrial)
    day_length = periods.by_month(periods.day_length_h)
    surface = None if site.tilt is None else Surface(site.tilt, own_bearing(site))

    radiation, stated = None, [notices.no_climate(site)]
    if level := level_means(site, method, h0, day_length):
        radiation = radiation_at(site, settings, method, periods, level)
        surface = radiation.surface if radiation.own else None
        stated = [
            *notices.climate_notices(site, method, level.origin),
            *notices.tilt_notices(method, radiation.advice),
        ]
    return Report(
        site=site,
        settings=settings,
        method=method,
        day_length_h=rounding.monthly(day_length),
        extraterrestrial=rounding.monthly(h0),
        annual_extraterrestrial=rounding.annual(h0),
        radiation=radiation,
        surface=surface,
        notices=tuple(stated),
    )
