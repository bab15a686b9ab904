"""The pages about all the sites together: index, comparison, sources and sitemap."""

import json
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence

from anyascii import anyascii
from markupsafe import Markup

from sunfolio.render import csv_files, data, markdown_html
from sunfolio.render.charts import worldmap
from sunfolio.render.charts.drawing import Link
from sunfolio.render.charts.frame import NARROW
from sunfolio.render.formats import RadiationFormat
from sunfolio.render.images import Text
from sunfolio.render.language import ABSENT, N_, Language
from sunfolio.render.shared_pages import method_pages
from sunfolio.render.templating import render
from sunfolio.render.theme import Theme
from sunfolio.render.translations import language_of
from sunfolio.site import Surface

_SHADES = 5
_BASES = {
    "measured": N_("Measured"),
    "sunshine": N_("Sunshine"),
    "fetched": N_("Fetched"),
    "estimate": N_("Estimate"),
}
# Beyond this a map has no names to shrink, so one drawing serves every screen.
_MOST_SITES_DRAWN_TWICE = 200


def render_atlas(
    entries: Sequence[data.Document], credits: Sequence[str], theme: Theme
) -> tuple[dict[str, bytes], list[str]]:
    """The files by path, and any warnings. `credits` is the Markdown of each sources.md."""
    entries = sorted(entries, key=lambda e: (anyascii(e["row"]["name"]).casefold(), e["row"]["id"]))
    rows = [entry["row"] for entry in entries]
    language = language_of(theme)
    units = RadiationFormat(theme.settings.units, language)
    bounds = _shade_bounds([r["global_kwh_m2"] * units.factor for r in rows if r["global_kwh_m2"]])
    credited = markdown_html.page_html(Text("\n\n".join(credits), {}), "")

    months = {
        "short": language.month_names("abbreviated"),
        "narrow": language.month_names("narrow"),
    }
    texts = {
        "index.html": render(
            theme,
            "index.html",
            root="",
            path="index.html",
            rows=[row | _labels(row, language) for row in rows],
            maps=_maps(rows, bounds, units, theme.settings.estimate),
            bounds=bounds,
        ),
        # The byte-order mark is what tells Excel that the names are UTF-8.
        "sites.csv": "\ufeff" + csv_files.summary_csv(rows),
        "assets/sites.js": (
            f"window.SUNFOLIO_SITES = {_compare_data(entries, units)};\n"
            f"window.SUNFOLIO_MONTHS = {json.dumps(months)};\n"
        ),
        "method/sources.html": render(
            theme,
            "sources.html",
            root="../",
            path="method/sources.html",
            method_pages=method_pages(theme),
            sources=sorted(Counter(e["source"] or "" for e in entries if e["global"]).items()),
            constants=sorted(
                Counter(filter(None, (e["constants_source"] for e in entries))).items()
            ),
            positions=sorted(
                Counter(filter(None, (e.get("position_source") for e in entries))).items()
            ),
            credits=credited.html,
        ),
    }
    if theme.settings.base_url:
        paths = [
            "index.html",
            "compare.html",
            *(f"method/{name}.html" for name in method_pages(theme)),
            *(f"pages/{page.name}.html" for page in theme.pages),
            *(
                f"sites/{row['id']}/{name}.html"
                for row in rows
                for name in ("index", "calculation")
            ),
        ]
        texts["sitemap.xml"] = render(theme, "sitemap.xml", paths=paths)
    return {path: text.encode() for path, text in texts.items()}, list(credited.warnings)


def _labels(row: data.Document, language: Language) -> dict[str, object]:
    country = row["country"] and language.country(row["country"])
    tilt = row["best_tilt_deg"]
    return {
        "place": ", ".join(part for part in (row["region"], country) if part),
        "tilt": ABSENT
        if tilt is None
        else language.short_facing(Surface(tilt, row["best_azimuth_deg"])),
        "basis": language.gettext(_BASES[origin]) if (origin := row.get("origin")) else ABSENT,
        "is_estimate": origin == "estimate",
        "search": f"{row['id'].replace('-', ' ')} {row['local_name'] or ''}".strip(),
    }


def _shade_bounds(values: list[float]) -> list[int]:
    """Four round values that part the sites' range into five even classes."""
    if not values:
        return []
    low, high = min(values), max(values)
    steps = (size * 10**power for power in range(1, 5) for size in (1, 2, 2.5, 4, 5))
    step = next(int(s) for s in steps if (low // s + _SHADES) * s > high)
    return [int(low // step + index) * step for index in range(1, _SHADES)]


def _maps(
    rows: Sequence[data.Document], bounds: list[int], units: RadiationFormat, shaded: bool
) -> list[Markup]:
    _, dots = units.language.gettext, []
    for row in rows:
        total = row["global_kwh_m2"]
        figure = f"{units.yearly(total)} {units.per_year}" if total else _("no radiation figures")
        link = Link(f"sites/{row['id']}/index.html", f"{row['name']}: {figure}")
        colour = f"sun{bisect_right(bounds, total * units.factor)}" if total else None
        dots.append(worldmap.Dot(row["latitude"], row["longitude"], row["name"], colour, link))

    def drawn(
        shown: Sequence[worldmap.Dot], size: tuple[int, int], phone_height: int, text: str,
        unnamed: Sequence[worldmap.Dot] = (),
    ) -> Markup:  # fmt: skip
        sizes = {"wide": size, "narrow": (NARROW, phone_height)}
        if len(shown) > _MOST_SITES_DRAWN_TWICE:
            sizes = {"fluid": size}
        drawings = (
            (kind, worldmap.site_map(shown, *box, unnamed, units if shaded else None))
            for kind, box in sizes.items()
        )
        return Markup("".join(drawing.inline(kind, text, "group") for kind, drawing in drawings))

    everywhere = _("Map of the sites. The table below lists the same places and figures.")
    if crowd := worldmap.crowd(dots):
        closer = _("Closer map of the %(count)s sites that lie together.", count=len(crowd))
        return [
            drawn(dots, (600, 440), 200, everywhere, crowd),
            drawn(crowd, (424, 440), 340, closer),
        ]
    return [drawn(dots, (1040, 520), 280, everywhere)]


def _compare_data(entries: Sequence[data.Document], units: RadiationFormat) -> str:
    language, sites = units.language, []
    for entry in entries:
        row = entry["row"]
        tilt = row["best_tilt_deg"]
        sites.append(
            {
                "id": row["id"],
                "name": row["name"],
                "place": _labels(row, language)["place"],
                "basis": _labels(row, language)["basis"],
                "position": language.position(row["latitude"], row["longitude"]),
                "tilt": None
                if tilt is None
                else language.facing(Surface(tilt, row["best_azimuth_deg"])),
                "yearGlobal": units.yearly(row["global_kwh_m2"]),
                "yearFixed": units.yearly(row["best_fixed_kwh_m2"]),
                "gain": None
                if tilt is None
                else f"{language.signed(row['two_position_gain_pct'])}%",
                "uncertainty": row["uncertainty_pct"],
                "global": entry["global"],
                "fixed": entry["fixed"],
                "dayLength": entry["day_length_h"],
            }
        )
    return json.dumps(sites, separators=(",", ":"))
