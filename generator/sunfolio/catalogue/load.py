"""Read and check a whole catalogue."""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from sunfolio import words
from sunfolio.catalogue import places
from sunfolio.catalogue.addresses import choose_ids, slug
from sunfolio.catalogue.checks import check_site
from sunfolio.catalogue.fields import FIELDS, REQUIRED, SERIES, number
from sunfolio.catalogue.site import Site
from sunfolio.problems import Problem, failure, nearest, quote, raise_errors
from sunfolio.resources import bundled
from sunfolio.settings import Settings, read_text


@dataclass(frozen=True)
class Catalogue:
    """Valid sites in the order of their rows, and the warnings and notices about them."""

    sites: tuple[Site, ...]
    problems: tuple[Problem, ...]
    files: tuple[Path, ...]

    def select(self, ids: Sequence[str]) -> tuple[Site, ...]:
        """The sites with these ids, or all of them if none is asked for."""
        known = {site.id for site in self.sites}
        wanted = {id_ if id_ in known else slug(id_) for id_ in ids}
        raise_errors(
            Problem("error", f"No site has the id {quote(id_)}. Try {quote(nearest(id_, known))}.")
            for id_ in sorted(wanted - known)
        )
        return tuple(site for site in self.sites if not ids or site.id in wanted)


def catalogue_paths(project: Path, settings: Settings, given: Sequence[Path]) -> list[Path]:
    """The paths given, else those in the settings, else the project's sites/, else ours."""
    own = project / "sites"
    named = list(given) or [project / name for name in settings.catalogue]
    return named or [own if own.exists() else bundled("sites")]


def read_catalogue(paths: Sequence[Path], settings: Settings) -> Catalogue:
    """Read files and folders. Any error raises SunfolioError, with every problem found."""
    files = [f for path in paths for f in (sorted(path.glob("*.csv")) if path.is_dir() else [path])]
    problems: list[Problem] = []
    rows = [(site, str(file), row) for file in files for site, row in _read(file, problems)]
    first: dict[str, str] = {}
    sites = []
    for id_, (site, file, row) in zip(choose_ids([row[0] for row in rows]), rows, strict=True):
        if id_ in first:
            message = f"The id {quote(id_)} is also that of {first[id_]}. Give each its own."
            problems.append(Problem("error", message, file, row, "id"))
        first.setdefault(id_, f"{file}, row {row}")
        sites.append(replace(site, id=id_))
    raise_errors(problems)
    if not sites:
        raise failure("The catalogue has no sites.", paths[0])
    return Catalogue(tuple(sites), tuple(problems), tuple(files))


def _read(path: Path, problems: list[Problem]) -> Iterator[tuple[Site, int]]:
    monthly = [f"{name}_{month}" for name in SERIES for month in words.MONTH_KEYS]
    readers = FIELDS | dict.fromkeys([*monthly, "albedo"], number(0))
    table = csv.DictReader(read_text(path).splitlines(keepends=True))
    for header in table.fieldnames or ():
        if header not in readers:
            message = f"Unknown column. Did you mean {quote(nearest(header, readers))}?"
            problems.append(Problem("warning", message, str(path), 1, header))
    for row, cells in enumerate(table, 2):
        values: dict[str, Any] = {}
        errors = [(key, "A value is required.") for key in REQUIRED if not cells.get(key)]
        for key, text in cells.items():
            if key in readers and text:
                try:
                    values[key] = readers[key](text.strip())
                except ValueError as error:
                    errors.append((key, f"Cannot use {quote(text)}: {error}."))
        problems += [Problem("error", message, str(path), row, key) for key, message in errors]
        if errors:
            continue
        for name, attribute in SERIES.items():
            every = values.pop(name, None)
            series = tuple(values.pop(f"{name}_{month}", every) for month in words.MONTH_KEYS)
            values[attribute] = series if set(series) != {None} else None
        zone_given = "timezone" in values
        values.setdefault("timezone", places.zone_at(values["latitude"], values["longitude"]))
        values["id"] = slug(values["id"]) if "id" in values else ""
        site = Site(**values)
        findings = list(check_site(site, zone_given))
        problems += [Problem(f.level, f.message, str(path), row, f.field) for f in findings]
        yield replace(site, warnings=tuple(f.message for f in findings)), row
