"""A site's solar resource: the figures of data.json, which hold for any calendar year."""

from dataclasses import dataclass, field

import numpy as np

from sunfolio.analysis import figures, notices
from sunfolio.analysis.advice import Advice, Surface, advise, allowed_tilts, equator_bearing
from sunfolio.analysis.figures import Twelve
from sunfolio.analysis.horizontal import Origin, estimate_horizontal, with_gaps
from sunfolio.analysis.method import Method, choose_method
from sunfolio.analysis.notices import Notice
from sunfolio.analysis.uncertainty import Uncertainty, assess
from sunfolio.catalogue.site import Monthly, Site
from sunfolio.settings import Settings
from sunfolio.solar import year
from sunfolio.solar._arrays import ratio
from sunfolio.solar.sky import Sky, build_sky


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
    sky: Sky = field(repr=False, compare=False)


@dataclass(frozen=True)
class Resource:
    site: Site
    method: Method
    day_length_h: Twelve  # geometric
    extraterrestrial: Twelve
    annual_extraterrestrial: float
    radiation: Radiation | None  # None for a site without a full year of climate figures
    notices: tuple[Notice, ...]


def analyse_resource(site: Site, settings: Settings) -> Resource:
    method = choose_method(site, settings)
    periods = (year.textbook_months if method.textbook else year.month_thirds)(site.latitude)
    h0 = periods.by_month(periods.extraterrestrial)
    day_length = periods.by_month(periods.day_length_h)
    geometry = figures.monthly(day_length), figures.monthly(h0), figures.annual(h0)

    horizontal = estimate_horizontal(site, method, h0, day_length)
    if horizontal is None:
        return Resource(site, method, *geometry, None, (notices.no_climate(site),))

    total, diffuse = horizontal.total, horizontal.diffuse
    albedo = np.nan_to_num(with_gaps(site.albedo), nan=settings.albedo)
    sky = build_sky(periods, total - diffuse, diffuse, albedo, method.sky, not method.textbook)
    advice = advise(sky, method.min_tilt)
    surface = _surface(site, method, sky) or advice.best
    tilted = periods.by_month(sky.on(surface.tilt_deg, surface.azimuth_deg)[:, 0])
    clearness = figures.monthly(ratio(total, h0))
    no_clearness = horizontal.origin.dark + horizontal.origin.twilight_only
    radiation = Radiation(
        origin=horizontal.origin,
        albedo=figures.monthly(albedo),
        clearness=tuple(None if m in no_clearness else clearness[m] for m in range(12)),
        total=figures.monthly(total),
        diffuse=figures.monthly(diffuse),
        beam=figures.monthly(np.subtract(figures.monthly(total), figures.monthly(diffuse))),
        tilted=figures.monthly(tilted),
        annual_total=figures.annual(total),
        annual_diffuse=figures.annual(diffuse),
        annual_beam=figures.annual(total - diffuse),
        annual_tilted=figures.annual(tilted),
        surface=surface,
        uncertainty=assess(site, method, horizontal),
        advice=advice,
        sky=sky,
    )
    stated = (
        *notices.climate_notices(site, method, horizontal.origin),
        *notices.tilt_notices(method, advice),
    )
    return Resource(site, method, *geometry, radiation, stated)


def _surface(site: Site, method: Method, sky: Sky) -> Surface | None:
    """The site's own surface. A lone tilt faces the equator; a lone bearing gets its best tilt."""
    if site.tilt is None and site.azimuth is None:
        return None
    azimuth = equator_bearing(site.latitude) if site.azimuth is None else site.azimuth % 360
    if site.tilt is not None:
        return Surface(site.tilt, azimuth)
    tilts = allowed_tilts(method.min_tilt)
    return Surface(float(tilts[(sky.periods.days @ sky.on(tilts, azimuth)).argmax()]), azimuth)
