"""Each site's nearest others."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from sunfolio.geography.distance import distance_km
from sunfolio.solar.geometry import surface_normal

_LISTED = 4
Neighbour = tuple[str, str, str | None, int]  # id, name, local name, km


def nearest_sites(rows: Sequence[Mapping[str, Any]]) -> dict[str, list[Neighbour]]:
    """By id, from rows with id, names, latitude and longitude. Ties go by id."""
    rows = sorted(rows, key=lambda row: row["id"])
    places = [(row["latitude"], row["longitude"]) for row in rows]
    points = surface_normal([90 - north for north, _ in places], [east for _, east in places])
    count = min(_LISTED, len(rows) - 1)
    found = {}
    for index, row in enumerate(rows):
        apart = np.round(1 - points @ points[index], 13)
        apart[index] = np.inf
        within = np.flatnonzero(apart <= np.partition(apart, count)[count])
        found[row["id"]] = [
            (
                rows[other]["id"],
                rows[other]["name"],
                rows[other]["local_name"],
                round(distance_km(places[index], places[other])),
            )
            for other in within[np.argsort(apart[within], kind="stable")][:count]
        ]
    return found
