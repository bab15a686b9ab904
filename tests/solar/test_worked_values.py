"""Textbook worked examples, as recomputed from their formulas, and FAO-56's."""

from dataclasses import replace

import numpy as np
import pvlib
import pytest
from pytest import approx

from helpers import make_site
from sunfolio import solar
from sunfolio.analysis.report import analyse_site
from sunfolio.settings import Settings
from sunfolio.solar import year
from sunfolio.solar.sky import build_sky


def hms(hours, minutes, seconds=0):
    return hours + minutes / 60 + seconds / 3600


def test_mumbai_solar_time():
    correction = solar.equation_of_time_short(182)
    assert correction == approx(-3.524, abs=0.001)
    assert solar.solar_time(14.5, hms(72, 51), 5.5, correction) == approx(hms(13, 47.9), abs=0.001)


def test_solar_time_with_a_given_correction():
    assert solar.solar_time(12.5, 77.5, 5.5, -61 / 60) == approx(hms(12, 8, 59))
    assert solar.declination(170) == approx(23.43, abs=0.005)
    assert solar.solar_time(13.5, 77.2, 5.5, -4) == approx(hms(13, 4, 48))


def test_formulas_agree_with_pvlib():
    days, position = np.arange(1, 366), pvlib.solarposition
    assert solar.equation_of_time_spencer(days) == approx(
        position.equation_of_time_spencer71(days), abs=0.03
    )
    assert solar.declination(days) == approx(np.degrees(position.declination_cooper69(days)))
    zeniths = [0, 30, 60, 80]
    assert solar.air_mass(zeniths) == approx(
        pvlib.atmosphere.get_relative_airmass(np.array(zeniths), "simple")
    )
    assert solar.air_mass([90, 120]).tolist() == [np.inf, np.inf]


@pytest.mark.parametrize(("day", "sunset"), [(172, 94.0), (355, 81.4)])
def test_mumbai_surface_sunset(day, sunset):
    [spell] = solar.sunlit_spells(hms(19, 7), solar.declination(day), 10, 180)
    assert spell == approx((-sunset, sunset), abs=0.05)


@pytest.mark.parametrize(
    ("day", "tilt", "declination", "incidence"),
    [(335, hms(38, 35), -22.11, 44.72), (307, 36, -15.96, 44.79)],
)
def test_delhi_incidence(day, tilt, declination, incidence):
    found = solar.declination(day)
    assert found == approx(declination, abs=0.005)
    assert solar.incidence(hms(28, 35), found, solar.hour_angle(9), tilt, 180) == approx(
        incidence, abs=0.005
    )


def test_nagpur_in_march():
    declination = solar.declination(75)
    length, h0 = (
        solar.day_length(21.15, declination),
        solar.extraterrestrial_daily(21.15, 75) * 3600,
    )
    assert declination == approx(-2.418, abs=0.001)
    assert solar.sunset_hour_angle(21.15, declination) == approx(89.064, abs=0.001)
    assert length == approx(11.875, abs=0.001)
    assert h0 == approx(34448, abs=1)
    assert h0 * solar.angstrom_prescott(9.2 / length, 0.27, 0.5) == approx(22645, abs=1)


def test_angstroms_first_form():
    assert 2100 * solar.angstrom_prescott(9 / 9.5, 0.27, 0.5) == approx(1562, abs=0.5)


def test_an_hour_on_a_tilted_surface():
    factor = solar.tilt_factor(15, solar.declination(293), 7.5, 12, 180)
    assert factor == approx(1.082, abs=0.0005)
    assert solar.hourly_tilt_factor(15, solar.declination(293), 7.5, 12, 180) == approx(
        1.082, abs=0.001
    )
    assert solar.tilted_radiation(2408, 1073, factor, 12, 0.2) == approx(2511, abs=0.5)


@pytest.mark.parametrize(
    ("latitude", "tilt", "from_south", "declination", "spells", "factor"),
    [
        (18, 90, 165, 23, [(-97.93, -50.17), (-31.69, 97.93)], 0.3185),
        (40, 90, 180, 23.45, [(-111.34, -58.87), (58.87, 111.34)], 0.2038),
        (0, 70, 170, 22, [(-90, 90)], 0.9293),
        (18, 90, 0, 18, [], 0),
        (20, 90, 0, 22, [], 0),
        (18, 90, 160, -25, [], 0),
        (0, 90, 0, 0, [], 0),
    ],
)
def test_sunlit_spells(latitude, tilt, from_south, declination, spells, factor):
    surface = latitude, declination, tilt, 180 + from_south
    assert solar.sunlit_spells(*surface) == [approx(spell, abs=0.006) for spell in spells]
    assert solar.daily_tilt_factor(*surface) == approx(factor, abs=0.00006)
    assert reports_factor(*surface) == approx(factor, abs=0.0002)


def reports_factor(latitude, declination, tilt, azimuth):
    """Rb as a report gets it: a level beam of one, in a year of days with this declination."""
    periods = replace(
        year.textbook_months(0), latitude=latitude, declination=np.full(12, declination)
    )
    sky = build_sky(periods, np.ones(12), np.zeros(12), np.zeros(12), "isotropic", False)
    return sky.on(tilt, azimuth)[0, 0]


def test_a_textbook_report_is_the_closed_form():
    random = np.random.default_rng(11)
    for latitude, tilt, azimuth in random.uniform((-60, 0, 0), (60, 90, 360), (40, 3)):
        total = solar.extraterrestrial_daily(latitude, year.MEAN_DAYS) * random.uniform(
            0.3, 0.7, 12
        )
        site = make_site(latitude, global_radiation=tuple(total), tilt=tilt, azimuth=azimuth)
        found = analyse_site(site, Settings(model="textbook")).radiation
        factor = solar.daily_tilt_factor(latitude, solar.declination(year.MEAN_DAYS), tilt, azimuth)
        expected = solar.tilted_radiation(total, found.diffuse, factor, tilt)
        assert found.tilted == approx(expected, rel=0.001, abs=0.003)


def test_fao_56_examples_8_to_10():
    assert solar.extraterrestrial_daily(-20, 246) * 3.6 == approx(32.2, abs=0.15)
    assert solar.day_length(-20, solar.declination(246)) == approx(11.7, abs=0.05)
    clearness = solar.angstrom_prescott(7.1 / solar.day_length(-22.9, solar.declination(135)))
    assert clearness * solar.extraterrestrial_daily(-22.9, 135) * 3.6 == approx(14.5, abs=0.1)


@pytest.mark.parametrize(
    ("name", "sunset", "at_half"),  # each polynomial worked by hand at K = 0.5
    [
        ("liu-jordan", None, 0.37075),
        ("erbs", 81.4, 0.391125),
        ("erbs", 81.5, 0.429125),
        ("modi-sukhatme", None, 0.563),
        ("gupta", None, 0.569),
        ("page", None, 0.435),
    ],
)
def test_diffuse_correlations(name, sunset, at_half):
    assert solar.diffuse_fraction(0.5, name, sunset) == approx(at_half)
    assert solar.diffuse_fraction([0, 1], name, sunset).tolist() == [1, 0]


def test_a_wrong_call_shows_the_right_one():
    with pytest.raises(ValueError, match="sunset_hour_angle=90"):
        solar.diffuse_fraction(0.5, "erbs")
    with pytest.raises(ValueError, match="gupta"):
        solar.diffuse_fraction(0.5, "guptha")
