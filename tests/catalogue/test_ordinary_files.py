"""Files as people and other programs really write them."""

import csv
import io
from pathlib import Path

import pvlib
import pytest
import samples
from pytest import approx
from samples import G, imported, put

from helpers import MONTHS, calc, invoke

P = "--lat", 26.8, "--lon", 75.8, "--name", "Example"


def written(*arguments):
    [cells] = csv.DictReader(io.StringIO(invoke("import", *arguments).stdout))
    return cells


def twelve(cells, name):
    return [float(cells[f"{name}_{month}"]) for month in MONTHS]


@pytest.mark.parametrize(
    ("header", "factor"),
    [
        ("Months,Global radiation", 1),
        ("Month,Insolation (kWh/m2/day)", 1),
        ("Month,GlobHor", 1),
        ("Month,Solar exposure (MJ/m*m)", 3.6),
    ],
)
def test_other_words_for_a_month_and_for_global(project, header, factor):
    rows = (f"{month},{value * factor:.3f}" for month, value in zip(MONTHS, G, strict=True))
    assert twelve(written(put(samples.lines(header, rows)), *P), "global") == approx(G)


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("months-plural.csv", P, {"global": G}),
        ("insolation.csv", P, {"global": G}),
        ("open-meteo.csv", (), {"global": G, "sunshine": [8] * 12}),
        ("years-down.csv", P, {"sunshine": [7.5] * 12}),
        ("32-fields.epw", (), {"global": [5] * 12, "diffuse": [1.75] * 12}),
        ("comma-in-name.epw", (), {"global": [5] * 12, "diffuse": [1.75] * 12}),
    ],
)
def test_reported_files(project, shared, name, options, expected):
    cells = written(shared.parent / "failing" / name, *options)
    assert {key: twelve(cells, key) for key in expected} == expected
    assert float(cells["latitude"]) == (21.1 if name.endswith("epw") else 26.8)


@pytest.mark.parametrize(
    ("pattern", "options", "expected"),
    [
        ("nasa_power/*SinglePoint*", (), {"global_jan": 0.632, "global_jun": 5.542}),
        ("nsrdb/*mumbai*", (), {"global_jan": 4.87, "global_jul": 4.023, "latitude": 18.95}),
        (
            "bom/IDCJAC0003*",
            ("--lat", -32, "--lon", 116),
            {"global_jan": 8.086, "global_jun": 2.541},
        ),
        ("metoffice/heathrow*", (), {"latitude": 51.479, "longitude": -0.449}),
    ],
)
def test_real_downloads(project, shared, pattern, options, expected):
    [path] = shared.glob(f"formats/{pattern}")
    cells = written(path, *options)
    assert {key: float(cells[key]) for key in expected} == expected


def test_the_bureaus_daily_file(project):
    assert twelve(written(put(samples.BOM), *P), "global") == [5] * 12


def test_a_station_without_a_sensor_is_named_and_the_other_read(project, shared):
    document, said = imported(shared.parent / "failing/knmi-station-without-sensor.txt")
    assert document["site"]["name"] == "De Bilt" and "IJmuiden" in said


def test_an_epw_with_trailing_commas(project):
    cells = written(put(samples.epw().replace("\n", ",,\n")))
    assert (twelve(cells, "global"), twelve(cells, "diffuse")) == ([5] * 12, [2.5] * 12)


@pytest.mark.parametrize(
    "name", ["tmy3", "nsrdb", "sam", "open-meteo daily", "open-meteo hourly", "met office"]
)
def test_air_temperature_comes_too(project, name):
    assert twelve(written(put((samples.GLOBAL | samples.SUNSHINE)[name])), "air_temp") == [25] * 12


def test_our_readers_of_hours_agree_with_pvlibs(project, shared):
    files = [(path, pvlib.iotools.read_epw) for path in shared.glob("formats/epw/*")]
    files.append((Path(pvlib.__file__).parent / "data/723170TYA.CSV", pvlib.iotools.read_tmy3))
    for path, read in files:
        hours, place = read(path)
        means = hours[["ghi", "dhi", "temp_air"]].groupby(hours.index.month).mean()
        cells = written(path)
        assert float(cells["latitude"]) == approx(place["latitude"], abs=1e-4)
        assert twelve(cells, "global") == approx(list(means.ghi * 0.024), rel=0.003)
        assert twelve(cells, "diffuse") == approx(list(means.dhi * 0.024), rel=0.003)
        assert twelve(cells, "air_temp") == approx(list(means.temp_air), abs=0.08)


def test_years_down_under_a_title_with_semicolons(project):
    put(f"Sunshine (h/day)\nYear;{';'.join(MONTHS)}\n2020{';8' * 12}\n2021{';6,5' * 12}")
    assert twelve(written("data.txt", *P), "sunshine") == [7.25] * 12


def test_sites_across_and_months_down(project):
    rows = (f"Global {m},{value},{value + 0.2:.1f}" for m, value in zip(MONTHS, G, strict=True))
    put(samples.lines("City,Town A,Town B\nLatitude,26.8,21.1\nLongitude,75.8,79.1", rows), "a.csv")
    first, second = calc("a.csv")
    assert first["monthly"]["global"] == G and second["site"]["latitude"] == 21.1
    assert second["monthly"]["global"] == approx([value + 0.2 for value in G])


@pytest.mark.parametrize(
    "content",
    [
        'name,lat,lon\n"Pink\nCity",26.8,75.8',
        "name,lat,lon,elevation\n,-,-,m\nPink City,26.8,75.8,390",
        'name,coordinates\nPink City,"26.8, 75.8"',
        "name;Lat/Long\nPink City;26°48'N 75°48'E",
    ],
)
def test_a_catalogue_as_typed(project, content):
    invoke("check", put(content, "a.csv"), "--strict")
    [site] = (each["site"] for each in calc("a.csv"))
    assert (site["name"], site["latitude"], site["longitude"]) == ("Pink City", 26.8, 75.8)


def test_a_file_with_nothing_usable_has_its_headings_listed(project):
    said = invoke("import", put("Datum,Sunshin,Rain\n2020-01-01,5,0"), *P, status=1).stderr
    assert '"Sunshin" (nearest: sunshine)' in said and '"Rain"' in said
