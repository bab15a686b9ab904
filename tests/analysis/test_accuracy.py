"""The accuracy that docs/accuracy.md promises."""

import json
import math
from pathlib import Path

import accuracy
import numpy as np
import pvlib
import pytest

from helpers import calc
from sunfolio.analysis import uncertainty


@pytest.fixture(scope="module")
def references(shared):
    return json.loads((shared / "hourly_reference.json").read_text())


@pytest.mark.parametrize(
    ("group", "year", "tilt", "walls"), [("india", 0.6, 1.0, 12), ("world", 1.1, 1.5, 7)]
)
def test_against_hourly_simulation(references, group, year, tilt, walls):
    errors = accuracy.hourly_errors([each for each in references if each["group"] == group])
    assert errors.year.abs().mean() <= year
    assert errors.tilt.abs().mean() <= tilt
    assert errors.walls.mean() <= walls
    assert (errors.year.abs() <= np.where(errors.latitude.abs() > 55, 7, 5)).all()


def test_diffuse(references, shared):
    india = accuracy.hourly_errors([each for each in references if each["group"] == "india"])
    assert india.diffuse.abs().mean() <= 12
    assert abs(accuracy.mannheim_diffuse_error(shared)) <= 10


def test_from_sunshine_alone(shared):
    assert abs(accuracy.sunshine_errors(shared)).mean() <= 6.2


def test_the_stated_uncertainty_is_the_measured_one(shared, references):
    def nine_in_ten(errors):
        return math.ceil(accuracy.nine_in_ten(errors))

    assert nine_in_ten(accuracy.record_errors(shared)) == uncertainty.MEASURED_PCT
    assert {
        "local": nine_in_ten(accuracy.local_constant_errors(shared)),
        "akinoglu-ecevit": nine_in_ten(accuracy.sunshine_errors(shared)),
        "fao-56": nine_in_ten(accuracy.sunshine_errors(shared, "textbook")),
    } == uncertainty.FROM_SUNSHINE_PCT
    borrowed = accuracy.borrowing_errors(shared).values()
    assert list(map(nine_in_ten, borrowed)) == list(uncertainty.BORROWED_PCT_UP_TO_KM.values())
    world = [each for each in references if each["group"] == "world"]
    for model, stated in uncertainty.TILTING_PCT.items():
        assert nine_in_ten(accuracy.hourly_errors(world, model).year) == stated
        walls = accuracy.hourly_errors(references, model).walls
        assert nine_in_ten(walls) == uncertainty.WALL_PCT[model]


def test_the_benchmark_runs_on_a_users_own_typical_years():
    greensboro = accuracy.reduce_year(Path(pvlib.__file__).parent / "data" / "723170TYA.CSV")
    [error] = accuracy.hourly_errors([greensboro]).itertuples()
    assert abs(error.year) < 3 and abs(error.tilt) <= 3


def test_every_station_on_earth_gets_sane_figures(shared, project):
    documents = calc(shared / "stations.csv")
    assert len({document["site"]["id"] for document in documents}) == 3257
    for document in documents:
        annual, latitude = document["annual"], document["site"]["latitude"]
        assert 400 < annual["global"] < 2700
        assert 0.15 < annual["diffuse"] / annual["global"] < 0.8
        assert 1 <= annual["tilted"] / annual["global"] < 1.7
        assert abs(document["surface"]["tilt_deg"] - abs(latitude)) < 35
        if abs(latitude) > 15:
            assert document["surface"]["azimuth_deg"] == (180 if latitude > 0 else 0)
        assert document["warnings"] == []
    assert any(document["site"]["latitude"] == -90 for document in documents)
