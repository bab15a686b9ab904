"""A site's solar resource: the figures of data.json."""

from dataclasses import dataclass, field

import numpy as np

from sunfolio.analysis import notices, rounding
from sunfolio.analysis.advice import Advice, advise, allowed_tilts, equator_bearing
from sunfolio.analysis.collector import Collector, collector
from sunfolio.analysis.horizontal import Horizontal, Origin, estimate_horizontal, with_gaps
from sunfolio.analysis.method import Method, choose_method
from sunfolio.analysis.notices import Notice
from sunfolio.analysis.pv import Photovoltaic, photovoltaic
from sunfolio.analysis.rounding import Twelve
from sunfolio.analysis.shade import Shading, SunnyDay, shading, sunny_days
from sunfolio.analysis.uncertainty import Uncertainty, assess
from sunfolio.settings import Settings, calendar_year
from sunfolio.site import Monthly, Site, Surface
from sunfolio.solar import year
from sunfolio.solar.arrays import ratio
from sunfolio.solar.sky import Sky, build_sky
from sunfolio.solar.skyline import Skyline
from sunfolio.solar.year import Periods


@dataclass(frozen=True)
class OwnSurface:
    """How the surface that the catalogue gives compares."""

    loss_pct: float  # against the best fixed panel
    best: Surface  # at the same bearing
    annual_best: float


@dataclass(frozen=True)
class Radiation:
    """kWh/m²/day by month and kWh/m² by year. `tilted` is on `surface`."""

    origin: Origin
    albedo: Twelve
    clearness: Monthly  # None in a month with no sun
    total: Twelve
    diffuse: Twelve
    beam: Twelve
    tilted: Twelve
    annual_total: float
    annual_diffuse: float
    annual_beam: float
    annual_tilted: float
    surface: Surface
    uncertainty: Uncertainty
    advice: Advice
    own: OwnSurface | None
    shading: Shading | None
    pv: Photovoltaic
    collector: Collector | None
    sky: Sky = field(repr=False, compare=False)


@dataclass(frozen=True)
class Resource:
    site: Site
    method: Method
    day_length_h: Twelve  # geometric
    extraterrestrial: Twelve
    annual_extraterrestrial: float
    radiation: Radiation | None  # None for a site without a full year of climate figures
    surface: Surface | None  # the site's own
    surface_days: tuple[SunnyDay, ...] | None
    horizon_days: tuple[SunnyDay, ...] | None
    notices: tuple[Notice, ...]


def analyse_resource(site: Site, settings: Settings) -> Resource:
    method = choose_method(site, settings)
    periods = (year.textbook_months if method.textbook else year.month_thirds)(site.latitude)
    h0 = periods.by_month(periods.extraterrestrial)
    day_length = periods.by_month(periods.day_length_h)
    surface = None if site.tilt is None else Surface(site.tilt, _bearing(site))

    radiation, stated = None, [notices.no_climate(site)]
    if horizontal := estimate_horizontal(site, method, h0, day_length):
        radiation = _radiation(site, settings, method, periods, horizontal)
        surface = radiation.surface if radiation.own else None
        stated = [
            *notices.climate_notices(site, method, horizontal.origin),
            *notices.tilt_notices(method, radiation.advice),
        ]
    return Resource(
        site=site,
        method=method,
        day_length_h=rounding.monthly(day_length),
        extraterrestrial=rounding.monthly(h0),
        annual_extraterrestrial=rounding.annual(h0),
        radiation=radiation,
        surface=surface,
        surface_days=sunny_days(site, calendar_year(settings), surface) if surface else None,
        horizon_days=sunny_days(site, calendar_year(settings), Surface(0, 0))
        if site.horizon
        else None,
        notices=tuple(stated),
    )


def _radiation(
    site: Site, settings: Settings, method: Method, periods: Periods, horizontal: Horizontal
) -> Radiation:
    total, diffuse, origin = horizontal.total, horizontal.diffuse, horizontal.origin
    albedo = np.nan_to_num(with_gaps(site.albedo), nan=settings.albedo)
    open_sky = build_sky(periods, total - diffuse, diffuse, albedo, method.sky, not method.textbook)
    hilly = site.horizon and any(height > 0 for _, height in site.horizon)
    sky = open_sky.behind(Skyline(site.horizon)) if site.horizon and hilly else open_sky
    advice = advise(sky, method.min_tilt)

    surface, at_bearing = advice.best, None
    if site.tilt is not None or site.azimuth is not None:
        at_bearing = _best_at(sky, _bearing(site), method.min_tilt)
        surface = at_bearing[0] if site.tilt is None else Surface(site.tilt, _bearing(site))
    tilted = periods.by_month(sky.on(surface.tilt_deg, surface.azimuth_deg)[:, 0])
    loss_pct = 0.0 - rounding.percent_above(rounding.annual(tilted), advice.fixed.annual)

    clearness = rounding.monthly(ratio(total, periods.by_month(periods.extraterrestrial)))
    no_clearness = origin.dark + origin.twilight_only
    return Radiation(
        origin=origin,
        albedo=rounding.monthly(albedo),
        clearness=tuple(None if m in no_clearness else clearness[m] for m in range(12)),
        total=rounding.monthly(total),
        diffuse=rounding.monthly(diffuse),
        beam=rounding.monthly(np.subtract(rounding.monthly(total), rounding.monthly(diffuse))),
        tilted=rounding.monthly(tilted),
        annual_total=rounding.annual(total),
        annual_diffuse=rounding.annual(diffuse),
        annual_beam=rounding.annual(total - diffuse),
        annual_tilted=rounding.annual(tilted),
        surface=surface,
        uncertainty=assess(site, method, horizontal, loss_pct),
        advice=advice,
        own=OwnSurface(loss_pct, *at_bearing) if at_bearing else None,
        shading=shading(open_sky, sky, surface) if site.horizon else None,
        pv=photovoltaic(site, settings, surface, tilted),
        collector=collector(site, sky, surface),
        sky=sky,
    )


def _bearing(site: Site) -> float:
    """A tilt with no bearing faces the equator."""
    return equator_bearing(site.latitude) if site.azimuth is None else site.azimuth % 360


def _best_at(sky: Sky, bearing: float, min_tilt: float) -> tuple[Surface, float]:
    """The best surface with this bearing, and its year."""
    tilts = allowed_tilts(min_tilt)
    years = sky.periods.days @ sky.on(tilts, bearing)
    return Surface(float(tilts[years.argmax()]), bearing), round(float(years.max()), 1)
