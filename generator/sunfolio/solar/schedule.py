"""The best dates on which to move a panel, found exactly."""

from functools import cache

import numpy as np

from sunfolio.solar.arrays import Floats, Integers


def best_change_dates(energy: Floats) -> dict[int, list[int]]:
    """For two and for four positions, the periods with which each position should start.

    `energy` holds each period's total (rows) on each candidate surface (columns). Every run
    of periods has one best surface, so only the cuts remain to be chosen. Four cuts are two
    runs that are each cut once more, which takes n³ sums instead of n⁴.
    """
    count, energy = len(energy), _contenders(energy)
    running = np.concatenate([np.zeros_like(energy[:1]), np.cumsum(energy, axis=0)])

    # single[i, j]: the most that one position gathers from period i up to j, round the year.
    single = np.full((count, count), -np.inf)
    first, after = _runs(count)
    inside = running.T[:, after] - running.T[:, first]
    single[first, after] = inside.max(axis=0)
    single[after, first] = (running[-1, :, None] - inside).max(axis=0)

    # split[j, i, k]: the most from period i up to k, with a change at j.
    split = single.T[:, :, None] + single[:, None, :] + _out_of_order(count)
    double = split.max(axis=0)

    two = divmod(int((single + single.T).argmax()), count)
    i, k = divmod(int((double + double.T).argmax()), count)
    middles = int(split[:, i, k].argmax()), int(split[:, k, i].argmax())
    return {2: sorted(two), 4: sorted([i, k, *middles])}


def _contenders(energy: Floats) -> Floats:
    """Without the surfaces that a neighbour matches in every period and beats in one."""
    step = np.diff(energy, axis=1)
    gains, loses = (step > 0).any(axis=0), (step < 0).any(axis=0)
    beaten = np.append(gains & ~loses, False) | np.append(False, loses & ~gains)
    return energy[:, ~beaten]


@cache
def _runs(count: int) -> tuple[Integers, ...]:
    """The first period of each run that does not cross New Year, and the period after it."""
    return np.triu_indices(count, 1)


@cache
def _out_of_order(count: int) -> Floats:
    """By j, i and k: zero if, going round from i, j comes before k, and otherwise −∞."""
    ahead = (np.arange(count) - np.arange(count)[:, None]) % count
    return np.where(ahead.T[:, :, None] < ahead[None, :, :], 0.0, -np.inf)
