"""Which figures differ between two built sites, as Markdown for a pull request."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from sunfolio import english
from sunfolio.problems import failure
from sunfolio.render import formats
from sunfolio.render.data import SCHEMA, Document
from sunfolio.render.language import ABSENT, ENGLISH
from sunfolio.site import Surface

# GitHub refuses a job summary over 1 MiB, and nobody reads one so long.
_MOST_SITES_IN_FULL = 100
_MOST_NAMES = 300
_RADIATION = ("global", "diffuse", "tilted")


def diff_markdown(old_folder: Path, new_folder: Path) -> str:
    old, new = _read(old_folder), _read(new_folder)
    if not new:
        raise failure("There is no built site here. Give the output folder of a build.", new_folder)
    added, removed = sorted(new.keys() - old.keys()), sorted(old.keys() - new.keys())
    changed = [id_ for id_ in sorted(old.keys() & new.keys()) if old[id_] != new[id_]]
    if not (added or removed or changed):
        return f"No figures changed in {english.count(len(new), 'site')}.\n"
    same = len(new) - len(added) - len(changed)
    lines = [
        "## Solar atlas changes",
        "",
        f"{len(added)} added, {len(removed)} removed, {len(changed)} changed, {same} unchanged.",
    ]
    for title, ids, sites in ("Added", added, new), ("Removed", removed, old):
        if ids:
            lines += [
                "",
                f"### {title}",
                "",
                *(_headline(id_, sites[id_]) for id_ in ids[:_MOST_NAMES]),
            ]
            lines += [f"- and {len(ids) - _MOST_NAMES:,} more"] * (len(ids) > _MOST_NAMES)
    for id_ in changed[:_MOST_SITES_IN_FULL]:
        lines += [
            "",
            f"### {_title(id_, new[id_])}",
            "",
            "| Figure | Before | After | Change |",
            "|---|---|---|--:|",
        ]
        for label in new[id_] | old[id_]:
            before, after = old[id_].get(label), new[id_].get(label)
            if before != after:
                lines.append(
                    f"| {label} | {_shown(before)} | {_shown(after)} | "
                    f"{_change(label, before, after)} |"
                )
    if rest := changed[_MOST_SITES_IN_FULL:]:
        more = f", and {len(rest) - _MOST_NAMES:,} more" * (len(rest) > _MOST_NAMES)
        lines += ["", f"Also changed: {', '.join(map(_text, rest[:_MOST_NAMES]))}{more}."]
    return "\n".join(lines) + "\n"


def _read(folder: Path) -> dict[str, dict[str, Any]]:
    """Each site's figures by label. An empty folder stands for an atlas with no sites."""
    if not folder.is_dir():
        raise failure("There is no such folder. Give the output folder of a build.", folder)
    sites = {}
    for path in folder.glob("sites/*/data.json"):
        try:
            document = json.loads(path.read_bytes())
            if document["schema"] > SCHEMA:
                raise failure("A newer Sunfolio wrote this file. Upgrade to compare it.", path)
            sites[path.parent.name] = {k: v for k, v in _figures(document) if v is not None}
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise failure("This file is damaged. Build the site again.", path) from None
    return sites


def _figures(data: Document) -> Iterator[tuple[str, Any]]:
    """Inputs, advice, then results. Clock times move with the calendar year, and are left out."""

    def at(*keys: str) -> Any:
        value: Any = data
        for key in keys:
            value = value and value.get(key)
        return value

    def facing(surface: Document | None) -> str | None:
        return (
            ENGLISH.facing(Surface(surface["tilt_deg"], surface["azimuth_deg"]))
            if surface
            else None
        )

    def monthly(key: str, label: str) -> Iterator[tuple[str, Any]]:
        return zip(
            (f"{label} in {m}" for m in english.MONTHS), at("monthly", key) or (), strict=False
        )

    yield "`name`", data["site"]["name"]
    for group in "site", "basis":
        named = (at(group) or {}).items()
        yield from ((f"`{key}`", value) for key, value in named if key.isidentifier())
    yield from monthly("sunshine_h", "Sunshine")
    yield from monthly("albedo", "Albedo")
    yield "Own surface", facing(at("own_surface"))
    yield "Horizon", at("horizon") and " ".join(f"{b:g}:{h:g}" for b, h in at("horizon", "points"))
    yield "PV system, kWp", at("pv", "system_kwp")
    yield "PV losses, %", at("pv", "losses_pct")
    yield "Performance ratio", at("pv", "performance_ratio")

    for schedule in data["schedules"] or ():
        count, periods = schedule["positions"], schedule["periods"]
        if count == 1:
            yield "Best fixed tilt", facing(periods[0])
            continue
        if count == 12:
            yield from (
                (f"Monthly tilt in {m}", facing(p))
                for m, p in zip(english.MONTHS, periods, strict=True)
            )
        else:
            yield (
                f"{count} positions",
                "; ".join(f"{facing(p)} from {formats.month_day(p['start'])}" for p in periods),
            )
        yield f"Gain of {count} positions, %", round(schedule["gain_pct"], 1)
    yield "Best tilt for the worst month", facing(at("advice", "worst_month"))
    yield from ((f"{name.title()}, kWh/m² a year", at("annual", name)) for name in _RADIATION)
    yield "Direct normal, kWh/m² a year", at("annual", "direct_normal")
    for tracker in at("trackers") or ():
        kind = "Single-axis" if tracker["kind"] == "single-axis" else "Two-axis"
        yield f"{kind} tracker, kWh/m² a year", tracker["annual"]
    yield "Uncertainty, ±%", at("uncertainty_pct", "tilted")
    yield "Lost to the horizon, %", at("horizon", "loss_pct", "total", "annual")
    yield "PV, kWh/kWp a year", at("pv", "kwh_per_kwp", "annual")
    yield "PV system, kWh a year", at("pv", "kwh", "annual")
    yield "Row pitch, panel lengths", at("pv", "row_pitch")
    yield "Absorbed, kWh/m² a year", at("collector", "absorbed", "annual")
    yield "Useful heat, kWh/m² a year", at("collector", "heat", "useful", "annual")
    for name in _RADIATION:
        yield from monthly(name, name.title())
    yield "Warnings", " ".join(data["warnings"]) or None


def _title(id_: str, figures: dict[str, Any]) -> str:
    return f"{_text(str(figures.get('`name`')))} ({_text(id_)})"


def _headline(id_: str, figures: dict[str, Any]) -> str:
    total, tilt = figures.get("Global, kWh/m² a year"), figures.get("Best fixed tilt")
    detail = f"{_shown(total)} kWh/m² a year on level ground; best fixed panel {tilt}"
    return f"- {_title(id_, figures)}: {detail if tilt else 'no radiation figures'}"


def _shown(value: object) -> str:
    if isinstance(value, int | float):
        return f"{value:,}"
    return ABSENT if value is None else _text(str(value)[:600])


def _change(label: str, before: object, after: object) -> str:
    if label.startswith("`") or not (
        isinstance(before, int | float) and isinstance(after, int | float)
    ):
        return ""
    if label.endswith("%") or not before:
        return ENGLISH.signed(after - before, 1)
    return f"{ENGLISH.signed(100 * (after / before - 1), 2)}%"


def _text(text: str) -> str:
    """As character references, which stay text in Markdown, in its tables and in a terminal."""
    return re.sub(
        r"[\\`*_\[\]<>|~&#!@$\x00-\x1f\x7f-\x9f]|:(?=/)", lambda m: f"&#{ord(m[0])};", text
    )
