"""Solar geometry and radiation as pure functions on numpy arrays.

Angles are in degrees; latitude north and longitude east are positive; an azimuth is a
compass bearing. Unless its docstring says otherwise, a function takes numbers or arrays
that broadcast, and returns an array. The names listed here are the public ones.
"""

from sunfolio.solar.clock import (
    equation_of_time_short,
    equation_of_time_spencer,
    hour_angle,
    solar_time,
)
from sunfolio.solar.geometry import (
    air_mass,
    day_length,
    declination,
    incidence,
    sun_position,
    sunlit_hours,
    sunlit_spells,
    sunset_hour_angle,
)
from sunfolio.solar.radiation import (
    akinoglu_ecevit,
    angstrom_prescott,
    diffuse_fraction,
    extraterrestrial_daily,
    extraterrestrial_flux,
    hourly_diffuse_share,
    hourly_global_share,
)
from sunfolio.solar.thermal import (
    black_body_spectrum,
    cover_transmittance,
    transmittance_absorptance,
)
from sunfolio.solar.tilt import (
    daily_tilt_factor,
    hourly_tilt_factor,
    tilt_factor,
    tilted_radiation,
    yearly_tilt_factor,
)

__all__ = [
    "air_mass",
    "akinoglu_ecevit",
    "angstrom_prescott",
    "black_body_spectrum",
    "cover_transmittance",
    "daily_tilt_factor",
    "day_length",
    "declination",
    "diffuse_fraction",
    "equation_of_time_short",
    "equation_of_time_spencer",
    "extraterrestrial_daily",
    "extraterrestrial_flux",
    "hour_angle",
    "hourly_diffuse_share",
    "hourly_global_share",
    "hourly_tilt_factor",
    "incidence",
    "solar_time",
    "sun_position",
    "sunlit_hours",
    "sunlit_spells",
    "sunset_hour_angle",
    "tilt_factor",
    "tilted_radiation",
    "transmittance_absorptance",
    "yearly_tilt_factor",
]
