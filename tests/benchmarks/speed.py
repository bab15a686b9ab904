"""Time Sunfolio beside the plain script that it replaces. docs/speed.md holds the results.

    python tests/benchmarks/speed.py SHARED [cold] [calc] [incremental] [scale] [stations]

SHARED holds bench/plain_reports.py and data/. With no parts named, all run, in about 17 minutes.
Every figure is the wall time of a whole command, start-up included. It needs Linux or macOS.
"""

import csv
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from sunfolio.bundled import bundled

SUNFOLIO = [sys.executable, "-m", "sunfolio"]
REPEATS = 3


def run(*command):
    """Seconds, and the peak megabytes of the largest process."""
    start = time.perf_counter()
    with Path("log").open("w") as log:
        process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(Path("log").read_text())
    return time.perf_counter() - start, usage.ru_maxrss / (
        1e6 if sys.platform == "darwin" else 976.6
    )


def cold_build(*arguments):
    shutil.rmtree("public", ignore_errors=True)
    return run(*SUNFOLIO, "build", *arguments)


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def write(name, rows):
    with Path(name).open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list({key: None for row in rows for key in row}))
        writer.writeheader()
        writer.writerows(rows)
    return name


def medians(*measures):
    """Taken in turn, so that a slow spell of the machine falls on all alike."""
    rounds = [[measure() for measure in measures] for _ in range(REPEATS)]
    return map(statistics.median, zip(*rounds, strict=True))


def bundled_rows():
    return [row for path in sorted(bundled("sites").glob("*.csv")) for row in read(path)]


def cold(shared):
    twenty = write("twenty.csv", read(shared / "data/cities.csv")[:20])
    plain, ours, single = medians(
        lambda: run(sys.executable, shared / "bench/plain_reports.py", "reports", twenty, "plain")[
            0
        ],
        lambda: cold_build(twenty)[0],
        lambda: cold_build(twenty, "--jobs", 1)[0],
    )
    print(f"20 reports: plain {plain:.1f} s, ours {ours:.1f} s, {plain / ours:.1f} times as fast")
    print(f"  on one core {single:.1f} s, {plain / single:.1f} times as fast")


def calc(shared):
    stations = shared / "data/stations.csv"
    rows = read(stations)
    sample = rows[::32]
    plain, ours = medians(
        lambda: run(
            sys.executable, shared / "bench/plain_reports.py", "tilts", write("some.csv", sample)
        )[0],
        lambda: run(*SUNFOLIO, "calc", stations, "--format", "json")[0],
    )
    rates = len(sample) / plain, len(rows) / ours
    print(
        f"Tilt searches a second: plain {rates[0]:.1f}, ours {rates[1]:.0f} ({ours:.1f} s in "
        f"all), {rates[1] / rates[0]:.0f} times the rate"
    )


def incremental(_):
    rows = bundled_rows()

    def edited():
        rows[0]["sunshine_jan"] = f"{float(rows[0]['sunshine_jan']) - 0.1:.2f}"
        return run(*SUNFOLIO, "build", write("all.csv", rows))[0]

    whole, nothing, one = medians(
        lambda: cold_build(write("all.csv", rows))[0],
        lambda: run(*SUNFOLIO, "build", "all.csv")[0],
        edited,
    )
    print(
        f"41 sites: cold {whole:.1f} s, unchanged {nothing:.2f} s ({nothing / whole:.1%}), "
        f"one row {one:.1f} s ({one / whole:.0%})"
    )


def scale(_):
    for copies in 1, 10:
        rows = [
            row | {"name": f"{row['name']} {n}"} for n in range(copies) for row in bundled_rows()
        ]
        seconds, megabytes = cold_build(write("many.csv", rows))
        print(
            f"{len(rows)} sites: {seconds / len(rows):.3f} s a site, "
            f"largest process {megabytes:.0f} MB"
        )


def stations(shared):
    arguments = shared / "data/stations.csv", "--no-pdf"
    seconds, megabytes = cold_build(*arguments)
    again = run(*SUNFOLIO, "build", *arguments)[0]
    index = Path("public/index.html").stat().st_size / 1e6
    print(
        f"All stations, no PDFs: {seconds:.0f} s, largest process {megabytes:.0f} MB, "
        f"unchanged {again:.1f} s, index {index:.1f} MB"
    )


if __name__ == "__main__":
    parts = {part.__name__: part for part in (cold, calc, incremental, scale, stations)}
    if len(sys.argv) < 2 or set(sys.argv[2:]) - set(parts):
        sys.exit(__doc__)
    folder = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in sys.argv[2:] or parts:
            parts[name](folder)
