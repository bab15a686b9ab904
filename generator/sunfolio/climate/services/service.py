"""What must be known of a service to ask it for a position's climate."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from sunfolio.climate.series import Series


@dataclass(frozen=True)
class Service:
    name: str  # in --source, and in fetched.csv
    title: str
    address: str
    query: Callable[[float, float], Mapping[str, str]]  # from a latitude and a longitude
    read: Callable[[dict[str, Any]], Series]  # its JSON reply
    complaint: Callable[[dict[str, Any]], object]  # its own words, from a reply that refuses
    cell_deg: float  # the side of the squares on which it holds radiation
    pause_s: float  # between two requests

    def cell(self, latitude: float, longitude: float) -> tuple[str, int, int]:
        """Positions with the same cell get the same radiation, and share one request."""
        # The rounding keeps 0.15 / 0.05 from falling into the cell below.
        north, east = (math.floor(round(each / self.cell_deg, 6)) for each in (latitude, longitude))
        return self.name, north, east
