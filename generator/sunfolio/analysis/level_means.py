"""From a site's climate figures to monthly global and diffuse radiation on level ground."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from sunfolio.analysis.method import Method
from sunfolio.site import Monthly, Site
from sunfolio.solar import radiation
from sunfolio.solar.arrays import Floats, floats, ratio

Relation = Literal["local", "fao-56", "akinoglu-ecevit"]
Months = tuple[int, ...]  # numbered from 0


@dataclass(frozen=True)
class Origin:
    """Which months were estimated and how; the other sunlit months were measured."""

    relation: Relation
    from_sunshine: Months
    diffuse_estimated: Months
    diffuse_capped: Months
    outside_correlation: Months
    twilight_only: Months
    dark: Months

    @property
    def global_measured(self) -> bool:
        return len(self.from_sunshine) + len(self.dark) < 12

    @property
    def diffuse_measured(self) -> bool:
        return len(self.diffuse_estimated) + len(self.dark) < 12


@dataclass(frozen=True)
class LevelMeans:
    """Unrounded monthly means in kWh/m²/day."""

    total: Floats
    diffuse: Floats
    origin: Origin


def with_gaps(values: Monthly | None) -> Floats:
    """A site's twelve figures, NaN where there is none."""
    return floats([np.nan if value is None else value for value in values or (None,) * 12])


def level_means(site: Site, method: Method, h0: Floats, day_length_h: Floats) -> LevelMeans | None:
    """None if any month with sun has neither sunshine nor global radiation."""
    lit = h0 > 0
    measured, measured_diffuse = with_gaps(site.global_radiation), with_gaps(site.diffuse_radiation)
    # Refraction lets real sunshine exceed the geometric day slightly.
    sunshine = np.minimum(ratio(with_gaps(site.sunshine), day_length_h), 1.0)
    relation, estimated_clearness = _clearness(site, method, sunshine)
    total = np.where(lit, np.where(np.isnan(measured), estimated_clearness * h0, measured), 0.0)
    if np.isnan(total).any() or not total.any():
        return None

    clearness = ratio(total, h0)
    fraction = radiation.diffuse_fraction(clearness, method.correlation, day_length_h * 7.5)
    # More than H0 can only be twilight, at the edge of the polar night, and has no beam.
    twilight = clearness > 1
    estimated = lit & np.isnan(measured_diffuse)
    diffuse = np.where(np.isnan(measured_diffuse), fraction * total, measured_diffuse)
    low, high = radiation.CORRELATIONS[method.correlation].valid
    origin = Origin(
        relation,
        from_sunshine=_months(lit & np.isnan(measured)),
        diffuse_estimated=_months(estimated),
        diffuse_capped=_months(lit & (diffuse > total + 1e-9)),
        outside_correlation=_months(
            estimated & ~twilight & ((clearness < low) | (clearness > high))
        ),
        twilight_only=_months(twilight),
        dark=_months(~lit),
    )
    return LevelMeans(total, np.where(twilight, total, np.minimum(diffuse, total)), origin)


def _clearness(site: Site, method: Method, sunshine: Floats) -> tuple[Relation, Floats]:
    if site.a is not None and site.b is not None:
        return "local", radiation.angstrom_prescott(sunshine, site.a, site.b)
    if method.textbook:
        return "fao-56", radiation.angstrom_prescott(sunshine)
    return "akinoglu-ecevit", radiation.akinoglu_ecevit(sunshine)


def _months(chosen: NDArray[np.bool_]) -> Months:
    return tuple(np.flatnonzero(chosen).tolist())
