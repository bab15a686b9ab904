"""The 365-day climate year, and its division into the periods that the models work on."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from sunfolio.solar import geometry, radiation
from sunfolio.solar.arrays import Floats, Integers, floats, ratio
from sunfolio.solar.ephemeris import SUNRISE_ALTITUDE_DEG

DAYS_IN_MONTH = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
DAY_NUMBERS = np.arange(1, 366)
MONTH_OF_DAY = np.repeat(np.arange(12), DAYS_IN_MONTH)
# The days whose H0 is nearest to their month's mean: Klein (1977), Solar Energy 19.
MEAN_DAYS = np.array([17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344])
# Nearer the poles a mean day can be dark in a month that has sun.
MEAN_DAY_LIMIT_DEG = 65.0

_MONTH_STARTS = np.cumsum(DAYS_IN_MONTH) - DAYS_IN_MONTH
_THIRD_STARTS = (_MONTH_STARTS[:, None] + [0, 10, 20]).ravel()
_DECLINATION = geometry.declination(DAY_NUMBERS)


def month_means(daily: Floats) -> Floats:
    """Twelve means from the year's 365 daily values."""
    return floats(np.add.reduceat(daily, _MONTH_STARTS) / DAYS_IN_MONTH)


def month_runs(months: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each run of three months or more, and the other months by themselves.

    A run may cross New Year. All twelve months make no run, since none of them is the first.
    """
    chosen = {int(month) for month in months}
    runs = []
    for first in sorted(month for month in chosen if (month - 1) % 12 not in chosen):
        run = [first]
        while (run[-1] + 1) % 12 in chosen:
            run.append((run[-1] + 1) % 12)
        runs += [(first, run[-1])] if len(run) > 2 else [(month, month) for month in run]
    return runs


def year_total(monthly: Floats) -> float:
    """The year's sum from twelve daily means."""
    return float(monthly @ DAYS_IN_MONTH)


@lru_cache(maxsize=4)
def extraterrestrial_by_day(latitude: float) -> Floats:
    """H0 on each of the 365 days. A site's periods and its estimate both need it."""
    h0 = radiation.extraterrestrial_daily(latitude, DAY_NUMBERS)
    h0.flags.writeable = False
    return h0


def longest_sunshine(latitude: float) -> Floats:
    """Each month's mean hours from sunrise to sunset, refraction included."""
    sunset = geometry.sunset_hour_angle(latitude, _DECLINATION, SUNRISE_ALTITUDE_DEG)
    return month_means(sunset * 2 / 15)


@dataclass(frozen=True)
class Periods:
    """A year cut into whole months or thirds of months, each stood for by one day."""

    latitude: float
    start: Integers  # days since 1 January
    days: Integers
    declination: Floats
    day_length_h: Floats
    extraterrestrial: Floats  # kWh/m²/day

    @cached_property
    def month(self) -> Integers:
        return MONTH_OF_DAY[self.start]

    @cached_property
    def _share_of_month(self) -> Floats:
        return floats(self.days / DAYS_IN_MONTH[self.month])

    def by_month(self, values: Floats) -> Floats:
        """Monthly means of values whose first axis runs over the periods."""
        weighted = (values.T * self._share_of_month).T
        return floats(weighted.reshape(12, -1, *values.shape[1:]).sum(axis=1))

    def spread(self, monthly: Floats) -> Floats:
        """Radiation by period that varies smoothly and keeps each month's mean.

        What is interpolated is the share of H0, which changes far less than radiation does.
        """
        h0 = self.by_month(self.extraterrestrial)
        lit = h0 > 0
        middles = (_MONTH_STARTS + DAYS_IN_MONTH / 2)[lit]
        # Twilight can be any multiple of a barely lit month's H0, and must not bend its neighbours.
        shares = np.minimum(ratio(monthly, h0), 1.0)
        three_years = np.concatenate([middles - 365, middles, middles + 365])
        for _ in range(3):  # move the nodes until the line through them has the right means
            nodes = np.concatenate([shares[lit]] * 3)
            line = np.interp(self.start + self.days / 2, three_years, nodes)
            values = line * self.extraterrestrial
            correction = ratio(monthly, self.by_month(values))
            shares = np.minimum(shares * correction, 1.0)
        return floats(values * correction[self.month])


def textbook_months(latitude: float) -> Periods:
    """The twelve mean days, or the months' averages where mean days fail."""
    if abs(latitude) > MEAN_DAY_LIMIT_DEG:
        return averaged_months(latitude)
    declination = geometry.declination(MEAN_DAYS)
    day_length = geometry.day_length(latitude, declination)
    h0 = radiation.extraterrestrial_daily(latitude, MEAN_DAYS)
    return Periods(latitude, _MONTH_STARTS, DAYS_IN_MONTH, declination, day_length, h0)


def averaged_months(latitude: float) -> Periods:
    return _averaged(latitude, _MONTH_STARTS)


def month_thirds(latitude: float) -> Periods:
    """36 periods, starting on the 1st, 11th and 21st of each month."""
    return _averaged(latitude, _THIRD_STARTS)


def _averaged(latitude: float, starts: Integers) -> Periods:
    days = np.diff(starts, append=365)
    h0 = extraterrestrial_by_day(latitude)
    day_length = np.add.reduceat(geometry.day_length(latitude, _DECLINATION), starts) / days
    # Weighted by H0, so that a period with any sun at all is stood for by a sunlit day.
    total = np.add.reduceat(h0, starts)
    weighted = ratio(np.add.reduceat(h0 * _DECLINATION, starts), total)
    declination = np.where(total > 0, weighted, np.add.reduceat(_DECLINATION, starts) / days)
    return Periods(latitude, starts, days, declination, day_length, total / days)
