"""From a source's figures to monthly global and diffuse radiation on level ground."""

from dataclasses import dataclass

import numpy as np

from sunfolio.analysis.method import Method
from sunfolio.analysis.sources import Months, Relation, Source, Sun, months_of
from sunfolio.solar import radiation
from sunfolio.solar.arrays import Floats, ratio


@dataclass(frozen=True)
class Origin:
    """Where each month's figures come from."""

    source: Source
    diffuse_estimated: Months
    diffuse_capped: Months
    outside_correlation: Months
    twilight_only: Months
    dark: Months

    @property
    def relation(self) -> Relation:
        return self.source.relation

    @property
    def from_sunshine(self) -> Months:
        return self.source.from_sunshine

    @property
    def global_measured(self) -> bool:
        """Whether the site's row gives it for any month."""
        derived = len(self.from_sunshine) + len(self.source.filled)
        return self.source.is_own and derived + len(self.dark) < 12

    @property
    def diffuse_measured(self) -> bool:
        return len(self.diffuse_estimated) + len(self.dark) < 12


@dataclass(frozen=True)
class LevelMeans:
    """Unrounded monthly means in kWh/m²/day."""

    total: Floats
    diffuse: Floats
    origin: Origin


def level_means(source: Source, method: Method, sun: Sun) -> LevelMeans:
    lit, total = sun.extraterrestrial > 0, source.total
    clearness = ratio(total, sun.extraterrestrial)
    fraction = radiation.diffuse_fraction(clearness, method.correlation, sun.day_length_h * 7.5)
    # More than H0 can only be twilight, at the edge of the polar night, and has no beam.
    twilight = clearness > 1
    estimated = lit & np.isnan(source.diffuse)
    diffuse = np.where(np.isnan(source.diffuse), fraction * total, source.diffuse)
    low, high = radiation.CORRELATIONS[method.correlation].valid
    outside = (clearness < low) | (clearness > high)
    origin = Origin(
        source,
        diffuse_estimated=months_of(estimated),
        diffuse_capped=months_of(lit & (diffuse > total + 1e-9)),
        outside_correlation=months_of(estimated & ~twilight & outside),
        twilight_only=months_of(twilight),
        dark=months_of(~lit),
    )
    return LevelMeans(total, np.where(twilight, total, np.minimum(diffuse, total)), origin)
