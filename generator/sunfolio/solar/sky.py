"""A year's light, step by step through each period's day, and what any surface gets of it.

Every sky model here is a sum of light from the sun's direction, from the whole dome and
from a band at the horizon. So the sky is split once, and a surface then costs one dot
product a step. A step counts only while the sun is in front of the surface, which makes no
assumption about the number of sunlit spells.

Isotropic: Liu and Jordan (1963), Solar Energy 7. Hay and Davies (1980), Proceedings of the First
Canadian Solar Radiation Data Workshop. Driesse, Jensen and Perez (2024), Solar Energy 267.
"""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sunfolio.solar import geometry, radiation
from sunfolio.solar.arrays import Floats, cos, floats, ratio, sin
from sunfolio.solar.skyline import Skyline, hidden_view
from sunfolio.solar.year import Periods

SkyModel = Literal["isotropic", "hay-davies", "perez"]
SKY_MODELS: dict[SkyModel, str] = {
    "isotropic": "Liu–Jordan",
    "hay-davies": "Hay–Davies",
    "perez": "Perez–Driesse",
}

# Steps in the year: 96 a day for 36 periods, 288 for twelve.
_STEPS = 3456
# Surfaces evaluated at once, which keeps the work array in the processor's cache.
_CHUNK = 16
# Looks at the sun within each step, to tell for how much of it the horizon hides it.
_SAMPLES = 8
# The height of Perez's bright band at the horizon.
_BAND_DEG = 6.5


class Components(NamedTuple):
    """kWh/m²/day on surfaces, by period (rows) and surface (columns)."""

    beam: Floats
    sky: Floats
    ground: Floats


@dataclass(frozen=True)
class Sky:
    """Arrays by period and step. Radiation is the step's kWh/m² on one day."""

    periods: Periods
    hour_angle: Floats
    step_h: Floats  # by period alone
    sun: Floats  # unit vectors: east, north, up
    beam: Floats  # facing the sun
    circumsolar: Floats  # facing the sun
    dome: Floats  # on the level
    band: Floats  # on a wall; negative where the horizon is darker than the dome
    reflected: Floats  # leaving the ground
    skyline: Skyline | None = None

    def behind(self, skyline: Skyline) -> "Sky":
        """The same sky with part of it hidden. What hides it is taken to reflect nothing."""
        within = (np.arange(_SAMPLES) + 0.5) / _SAMPLES - 0.5
        angles = self.hour_angle[..., None] + 15 * self.step_h[:, None, None] * within
        declination = self.periods.declination[:, None, None]
        clear = skyline.clears(self.periods.latitude, declination, angles).mean(axis=2)
        from_sun = (self.beam + self.circumsolar) * np.maximum(self.sun[..., 2], 0.0)
        sky_view = 1 - skyline.hidden_view(floats([0]), floats([0]))
        on_ground = ratio(from_sun * clear + self.dome * sky_view, from_sun + self.dome)
        return replace(
            self,
            beam=self.beam * clear,
            circumsolar=self.circumsolar * clear,
            reflected=self.reflected * on_ground,
            skyline=skyline,
        )

    def on(self, tilt: ArrayLike, azimuth: ArrayLike) -> Floats:
        """kWh/m²/day by period (rows) on each of the given surfaces (columns)."""
        tilt, azimuth = _surfaces(tilt, azimuth)
        sky, ground = self._scattered(tilt, azimuth)
        return self._from_sun(self.beam + self.circumsolar, tilt, azimuth) + sky + ground

    def components(self, tilt: ArrayLike, azimuth: ArrayLike) -> Components:
        """The parts that `on` adds up."""
        tilt, azimuth = _surfaces(tilt, azimuth)
        sky, ground = self._scattered(tilt, azimuth)
        sky = sky + self._from_sun(self.circumsolar, tilt, azimuth)
        return Components(self._from_sun(self.beam, tilt, azimuth), sky, ground)

    def steps_on(self, tilt: float, azimuth: float) -> tuple[Floats, Floats, Floats]:
        """By period and step on one surface: cos θ, the beam, and all the other light."""
        cosine = np.maximum(self.sun @ geometry.surface_normal(tilt, azimuth), 0.0)
        sky, ground = self._scattered(floats([tilt]), floats([azimuth]))
        scattered = sky * _shares(self.dome) + ground * _shares(self.reflected)
        return cosine, self.beam * cosine, self.circumsolar * cosine + scattered

    def _from_sun(self, facing_sun: Floats, tilt: Floats, azimuth: Floats) -> Floats:
        sun, normals = self.sun, geometry.surface_normal(tilt, azimuth)
        if not (azimuth % 180).any():
            # On the meridian, each morning step strikes as its afternoon twin does.
            half = sun.shape[1] // 2
            sun, facing_sun = sun[:, half:], facing_sun[:, half:] + facing_sun[:, half - 1 :: -1]
        rays = (sun * facing_sun[..., None]).reshape(-1, 3).T.copy()
        ones = np.ones(sun.shape[1])
        total = np.empty((len(normals), len(facing_sun)))
        for first in range(0, len(normals), _CHUNK):
            received = normals[first : first + _CHUNK] @ rays
            np.maximum(received, 0.0, out=received)
            total[first : first + _CHUNK] = received.reshape(-1, *facing_sun.shape) @ ones
        return total.T

    def _scattered(self, tilt: Floats, azimuth: Floats) -> tuple[Floats, Floats]:
        sky_view, band = (1 + cos(tilt)) / 2, self.band.sum(axis=1)
        # A band that is darker than the dome is part of the dome, and is hidden with it.
        dome = np.outer(self.dome.sum(axis=1), sky_view) + np.outer(band.clip(max=0), sin(tilt))
        dome, bright = dome.clip(min=0), np.outer(band.clip(min=0), sin(tilt))
        if self.skyline:
            dome *= (1 - self.skyline.hidden_view(tilt, azimuth) / sky_view).clip(min=0)
            whole_band = hidden_view(floats(_BAND_DEG), tilt, azimuth)
            bright *= (1 - self.skyline.hidden_view(tilt, azimuth, _BAND_DEG) / whole_band).clip(
                min=0
            )
        return dome + bright, np.outer(self.reflected.sum(axis=1), 1 - sky_view)


def build_sky(
    periods: Periods,
    beam: Floats,
    diffuse: Floats,
    albedo: Floats,
    model: SkyModel,
    terrestrial: bool,
) -> Sky:
    """The sky that gives a level surface exactly these monthly means, in kWh/m²/day.

    A `terrestrial` beam is weakened towards sunrise and sunset; otherwise it is steady.
    """
    latitude, declination = periods.latitude, periods.declination[:, None]
    steps = _STEPS // len(periods.days)
    sunset = geometry.sunset_hour_angle(latitude, declination)
    hour_angle = sunset * (np.arange(1 - steps, steps, 2) / steps)
    step_h = (2 * sunset / 15 / steps)[:, 0]
    sun = geometry.sun_vector(latitude, declination, hour_angle)
    height = np.maximum(sun[..., 2], 0.0)

    day_beam, day_diffuse = periods.spread(beam)[:, None], periods.spread(diffuse)[:, None]
    strength = np.ones_like(height)
    if terrestrial:
        steady, peak = radiation.global_profile(latitude, declination)
        fraction = ratio(day_diffuse, day_beam + day_diffuse)
        strength = np.maximum(steady + peak * cos(hour_angle) - fraction, 0.0)
    normal_beam = strength * ratio(day_beam, (strength * height).sum(axis=1, keepdims=True))
    level_diffuse = day_diffuse * _shares(height)

    flux = radiation.extraterrestrial_flux(periods.start + periods.days / 2 + 0.5)[:, None]
    to_watts = ratio(1000.0, step_h)[:, None]
    circumsolar, dome, band = _split_diffuse(
        model, sun, normal_beam * to_watts, level_diffuse * to_watts, flux
    )
    # Back to kWh. This also restores what Perez's model loses near the horizon.
    scale = ratio(day_diffuse, (circumsolar * height + dome).sum(axis=1, keepdims=True))
    reflected = albedo[periods.month, None] * (normal_beam * height + level_diffuse)
    parts = (circumsolar * scale, dome * scale, band * scale)
    return Sky(periods, hour_angle, step_h, sun, normal_beam, *parts, reflected)


def _split_diffuse(
    model: SkyModel, sun: Floats, beam: Floats, diffuse: Floats, flux: Floats
) -> tuple[Floats, Floats, Floats]:
    """Circumsolar (facing the sun), dome (on the level) and band (on a wall), in W/m²."""
    if model == "perez":
        return _perez(sun, beam, diffuse, flux)
    # Hay and Davies: the share Ib/I0 of the diffuse light comes from the sun's direction.
    share = np.minimum(beam / flux, 1.0) if model == "hay-davies" else np.zeros_like(beam)
    return ratio(diffuse * share, sun[..., 2]), diffuse * (1 - share), np.zeros_like(diffuse)


def _perez(
    sun: Floats, beam: Floats, diffuse: Floats, flux: Floats
) -> tuple[Floats, Floats, Floats]:
    """Perez–Driesse's three parts, read off a surface that faces the sun."""
    from pvlib.irradiance import perez_driesse

    zenith = np.clip(geometry.direction(sun).zenith_deg, 0.01, 90.0)
    parts = perez_driesse(zenith, 0, diffuse, beam, flux, zenith, 0, return_components=True)
    dome = parts["poa_isotropic"] / ((1 + cos(zenith)) / 2)
    return parts["poa_circumsolar"], dome, parts["poa_horizon"] / sin(zenith)


def _shares(by_step: Floats) -> Floats:
    return ratio(by_step, by_step.sum(axis=1, keepdims=True))


def _surfaces(tilt: ArrayLike, azimuth: ArrayLike) -> tuple[Floats, Floats]:
    tilts, azimuths = np.broadcast_arrays(floats(tilt), floats(azimuth))
    return tilts.ravel(), azimuths.ravel()
