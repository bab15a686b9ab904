"""The catalogue's columns, and how each one's cells are read."""

import math
from collections.abc import Callable

from sunfolio.catalogue import places
from sunfolio.settings import MODELS, one_of
from sunfolio.solar.radiation import CORRELATIONS


def number(low: float, high: float = math.inf) -> Callable[[str], float]:
    def read(text: str) -> float:
        try:
            value = float(text)
        except ValueError:
            raise ValueError("write a number") from None
        if not (low <= value <= high and math.isfinite(value)):
            raise ValueError(f"write a number from {low:g} to {high:g}")
        return value

    return read


REQUIRED = ("name", "latitude", "longitude")
FIELDS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("id", "name", "local_name", "region", "country", "notes"), str),
    **dict.fromkeys(("station", "period", "source", "constants_source"), str),
    "latitude": number(-90, 90),
    "longitude": number(-180, 180),
    "elevation_m": number(-500, 9000),
    "station_elevation_m": number(-500, 9000),
    "timezone": places.zone_name,
    "a": number(0, 1),
    "b": number(0, 1),
    "fit_error_pct": number(0, 100),
    "station_km": number(0, 20000),
    "tilt": number(0, 90),
    "azimuth": number(0, 360),
    "min_tilt": number(0, 90),
    "model": one_of(*MODELS),
    "diffuse_model": one_of(*CORRELATIONS),
}
SERIES = {
    "sunshine": "sunshine",
    "global": "global_radiation",
    "diffuse": "diffuse_radiation",
    "albedo": "albedo",
}
