"""Kasten's clear-sky beam, straight from the formula and with pvlib's air mass."""

import numpy as np
import pvlib
from scipy.optimize import brentq


def clear_beam(cos_zenith, turbidity):
    """As a share of the beam above the air; zero while the sun is down."""
    zenith = np.degrees(np.arccos(np.clip(cos_zenith, 0, 1)))
    mass = pvlib.atmosphere.get_relative_airmass(zenith, "kastenyoung1989")
    return np.exp(-turbidity * mass / (9.4 + 0.9 * mass)) * (cos_zenith > 0)


def sunny_beam(level, wanted):
    """The beam while the sun is out, and its share of the time, for a mean share of the flux."""

    def mean(turbidity):
        return (clear_beam(level, turbidity) * level).mean()

    if wanted <= mean(5.5):
        return clear_beam(level, 5.5), wanted / mean(5.5)
    return clear_beam(level, brentq(lambda turbidity: mean(turbidity) - wanted, 0, 5.5)), 1.0
