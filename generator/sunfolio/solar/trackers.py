"""Which way a lone tracker faces. Vectors are east, north and up along the last axis."""

import numpy as np

from sunfolio.solar.arrays import Floats

SINGLE_AXIS_LIMIT_DEG = 60.0


def single_axis(sun: Floats) -> Floats:
    """On a level north–south axis, turned as far towards the sun as it goes: no backtracking.

    Marion and Dobos (2013), Rotation angle for the optimum tracking of one-axis trackers, NREL.
    """
    limit = np.radians(SINGLE_AXIS_LIMIT_DEG)
    rotation = np.clip(np.arctan2(sun[..., 0], sun[..., 2]), -limit, limit)
    return np.stack([np.sin(rotation), np.zeros_like(rotation), np.cos(rotation)], axis=-1)


def two_axis(sun: Floats) -> Floats:
    """Straight at the sun. In the polar night it stands upright."""
    return np.concatenate([sun[..., :2], np.maximum(sun[..., 2:], 0.0)], axis=-1)
