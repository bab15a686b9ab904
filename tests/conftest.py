import json
import shutil
from pathlib import Path

import pytest

from helpers import AWKWARD_ROWS, POLAR_ROWS, ROOT, SHOWN, invoke, write_catalogue

SHARED = Path(__file__).resolve().parents[2] / "shared"


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="Fail where a test would be skipped.")


@pytest.fixture(scope="session")
def lacking(request):
    """Call with the reason that a test cannot run here."""
    return pytest.fail if request.config.getoption("--no-skips") else pytest.skip


@pytest.fixture(scope="session")
def shared(lacking):
    if not (SHARED / "data").is_dir():
        lacking("the reference data is not in ../shared, and may not be redistributed")
    return SHARED / "data"


@pytest.fixture(scope="session")
def pango(lacking):
    from sunfolio.render import pango

    if not pango.available():
        lacking("Pango is not installed")


@pytest.fixture(scope="session")
def browser(lacking):
    from playwright.sync_api import sync_playwright

    names = "chromium", "chromium-browser", "google-chrome"
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        lacking("no Chromium on the PATH")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=quiet)
        yield chromium
        chromium.close()


@pytest.fixture
def project(tmp_path, monkeypatch):
    """An empty project folder, which is the working directory."""
    folder = tmp_path / "project"
    folder.mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1780000000")  # in 2026
    return folder


@pytest.fixture(scope="session")
def atlas(tmp_path_factory, pango):
    """A site with PDFs: some bundled places, the extreme latitudes, and awkward names."""
    from sunfolio.bundled import bundled

    folder = tmp_path_factory.mktemp("atlas")
    write_catalogue(folder / "more.csv", POLAR_ROWS + AWKWARD_ROWS)
    (folder / "pages").mkdir()
    (folder / "pages" / "About us.md").write_text("# About\n\nSee [angles](../method/angles.md).")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        added = [
            site["site"]["id"]
            for site in json.loads(invoke("calc", "more.csv", "--format", "json").stdout)
        ]
        added += ["valley", "water-heater"]
        only = [word for id_ in (*SHOWN, *added) for word in ("--only", id_)]
        invoke(
            "build",
            bundled("sites"),
            "more.csv",
            ROOT / "docs/examples",
            "-o",
            "atlas",
            "--year",
            2026,
            "--strict",
            *only,
        )
    return folder / "atlas"
