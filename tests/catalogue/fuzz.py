"""Feed damaged files to every parser, under a cap on processor time and memory.

    python tests/catalogue/fuzz.py [ROUNDS [SEED]]

Anything but a result or one of Sunfolio's own errors ends it with a traceback.
"""

import io
import os
import random
import resource
import signal
import sys
import tempfile
from pathlib import Path

import openpyxl

sys.path.insert(0, str(Path(__file__).parents[1]))
import samples

from helpers import MONTHS, invoke, row, write_catalogue
from mangle import mangled

MOST_SECONDS_A_FILE, MOST_BYTES = 10, 2 << 30
POSITION = "--lat", 20, "--lon", 78
# What Python and its libraries say, and a user must never read.
FOREIGN = "Error:", "Traceback", "invalid literal", "could not convert", "codec can", "a fault in"


def cases():
    """A file's name, its sound content, and a command that reads it."""
    rows = [
        row("São", albedo=0.3, tilt=20, azimuth="SW", timezone="Asia/Kolkata", a=0.2, b=0.5),
        row("B", 70, 20, global_jan=0.01, diffuse_jun=2, notes="*x*", horizon="0:5 90:8 180:3"),
    ]
    wide = write_catalogue("a.csv", rows).read_text("utf-8")
    long = "Title\nCity;Coordinates;Month;Sunshine (%)\n"
    long += "".join(f"A;21°9'N 79°E;{m};55\n" for m in MONTHS)
    sideways = "City,A\nLat,20\nLon,78\n" + "".join(f"Global {m},5\n" for m in MONTHS)
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for line in wide.splitlines():
        book.active.append(line.split(","))
    book.save(packed)
    for content in [wide.encode(), long.encode(), sideways.encode(), packed.getvalue()] * 5:
        yield "a.csv", content, ["calc", "a.csv", "--format", "json"]

    years = f"Sunshine\nYear,{','.join(MONTHS)}\n2020{',7' * 12}\n"
    for text in (
        *samples.GLOBAL.values(),
        *samples.SUNSHINE.values(),
        samples.DWD,
        samples.BOM,
        years,
    ):
        yield "a", text[:45_000].encode(), ["import", "a", *POSITION]

    write_catalogue("b.csv", [row(horizon="hills.txt")])
    write_catalogue("c.csv", [{"name": "C", "latitude": 20, "longitude": 78}])
    settings = 'title = "A"\nmin_tilt = 10\nignore_columns = ["x"]\nsunshine_unit = "h/day"\n'
    fetched = "latitude,longitude,service,source,period,date,elevation_m,"
    fetched += ",".join(f"{name}_{m}" for name in ("global", "diffuse", "air_temp") for m in MONTHS)
    fetched += f"\n20,78,power,NASA POWER,2001-2020,2026-01-01,300{',5' * 12}{',2' * 24}\n"
    for _ in range(3):
        yield "hills.txt", b"azimuth,height\n0,5\n90,8.5\n180,3\n270,4\n", ["check", "b.csv"]
        yield "sunfolio.toml", settings.encode(), ["check", "c.csv"]
        yield "fetched.csv", fetched.encode(), ["check", "c.csv"]


def main(rounds=12, seed=14):
    resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
    dice, statuses = random.Random(seed), [0, 0]
    for name, content, command in list(cases()):
        for number in range(rounds + 1):
            Path(name).write_bytes(mangled(content, dice) if number else content)
            signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS_A_FILE)  # which ends the process
            result = invoke(*command, status=None)
            assert not any(words in result.stderr for words in FOREIGN), result.stderr
            assert number or name == "a" or result.exit_code == 0, result.stderr
            statuses[result.exit_code] += 1
        Path(name).unlink()
    print(f"read {statuses[0]}, refused {statuses[1]}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(*map(int, sys.argv[1:]))
