"""The best dates on which to move a panel, found exactly."""

import numpy as np

from sunfolio.solar.arrays import Floats


def best_change_dates(energy: Floats) -> dict[int, list[int]]:
    """For two and for four positions, the periods with which each position should start.

    `energy` holds each period's total (rows) on each candidate surface (columns). Every run
    of periods has one best surface, so only the cuts remain to be chosen. Four cuts are two
    runs that are each cut once more, which takes n³ sums instead of n⁴.
    """
    count = len(energy)
    running = np.concatenate([np.zeros_like(energy[:1]), np.cumsum(energy, axis=0)])

    # single[i, j]: the most that one position gathers from period i up to j, round the year.
    single = np.full((count, count), -np.inf)
    for first in range(count - 1):
        inside = running[first + 1 : count] - running[first]
        single[first, first + 1 :] = inside.max(axis=1)
        single[first + 1 :, first] = (running[-1] - inside).max(axis=1)

    ahead = (np.arange(count) - np.arange(count)[:, None]) % count
    in_order = ahead[:, :, None] < ahead[:, None, :]  # from i, j comes before k
    split = np.where(in_order, single[:, :, None] + single[None, :, :], -np.inf)
    double, middle = split.max(axis=1), split.argmax(axis=1)

    two = divmod(int((single + single.T).argmax()), count)
    i, k = divmod(int((double + double.T).argmax()), count)
    return {2: sorted(two), 4: sorted([i, int(middle[i, k]), k, int(middle[k, i])])}
