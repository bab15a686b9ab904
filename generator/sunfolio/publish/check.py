"""All that can be found wrong with a project without drawing it."""

from pathlib import Path

from sunfolio.catalogue.load import Catalogue
from sunfolio.problems import Problem
from sunfolio.render.theme import load_text, load_theme
from sunfolio.settings import Settings


def check_project(catalogue: Catalogue, project: Path, settings: Settings) -> list[Problem]:
    from sunfolio.render import prose
    from sunfolio.render.templating import syntax_problems

    theme, theme_problems = load_theme(project, settings)
    problems = [*catalogue.problems, *theme_problems, *syntax_problems(theme)]
    for page in theme.pages:
        problems += [
            Problem("warning", w, page.file) for w in prose.page_html(page.text, "").warnings
        ]
    for site in catalogue.sites:
        if site.notes:
            warnings = prose.note_html(load_text(site.notes, project), "").warnings
            problems += [Problem("warning", f"{site.name} ({site.id}): {w}") for w in warnings]
    return problems
