"""Jinja2, set up for a theme."""

import traceback
from collections.abc import Iterator
from typing import Any

import jinja2

from sunfolio import english
from sunfolio._version import __version__
from sunfolio.analysis.almanac import offset_h
from sunfolio.geography.countries import country_name
from sunfolio.problems import Problem, SunfolioError, failure
from sunfolio.render import fonts, formats, markdown_html, palette
from sunfolio.render.images import Text
from sunfolio.render.theme import Theme
from sunfolio.solar.radiation import CORRELATIONS

_environments: dict[str, jinja2.Environment] = {}


def render(theme: Theme, name: str, **context: Any) -> str:
    """Fill a template. A fault in one is reported with its file and line."""
    try:
        return _environment(theme).get_template(name).render(context)
    except jinja2.TemplateSyntaxError as error:
        raise SunfolioError([_syntax_problem(error)]) from None
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        inside = [frame for frame in frames if frame.filename.startswith("templates/")]
        if not inside or not theme.overridden:
            raise
        kind = "No such template" if isinstance(error, jinja2.TemplateNotFound) else "Cannot render"
        raise failure(f"Line {inside[-1].lineno}: {kind}: {error}", inside[-1].filename) from None


def syntax_problems(theme: Theme) -> Iterator[Problem]:
    """The faults in a project's own templates that show without filling them."""
    for name in sorted(name for name in theme.overridden if not name.startswith("static/")):
        try:
            _environment(theme).get_template(name)
        except jinja2.TemplateSyntaxError as error:
            yield _syntax_problem(error)


def _syntax_problem(error: jinja2.TemplateSyntaxError) -> Problem:
    return Problem("error", f"Line {error.lineno}: {error.message}", f"templates/{error.name}")


def _environment(theme: Theme) -> jinja2.Environment:
    """One for each process, so that templates are compiled once."""
    if (known := _environments.get(theme.digest)) is not None:
        return known

    def source(name: str) -> tuple[str, str, None] | None:
        text = theme.templates.get(name)
        return None if text is None else (text, f"templates/{name}", None)

    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(source),
        autoescape=jinja2.select_autoescape(("html", "xml")),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    units = formats.RadiationFormat(theme.settings.units)
    environment.filters.update(
        bearing=english.bearing,
        clock=formats.clock,
        compass=english.compass_word,
        count=english.count,
        country=country_name,
        daily=units.daily,
        day_month=formats.day_month,
        duration=formats.duration,
        facing=formats.facing,
        hours_minutes=formats.hours_minutes,
        math=markdown_html.mathml,
        month_listing=english.month_listing,
        number=formats.number,
        offset_h=offset_h,
        short_facing=formats.short_facing,
        signed=formats.signed,
        utc_offset=formats.utc_offset,
        yearly=units.yearly,
    )
    footer = Text(theme.settings.footer, {})
    environment.globals.update(
        MONTHS=english.MONTHS,
        SHORT_MONTHS=english.SHORT_MONTHS,
        CORRELATIONS=CORRELATIONS,
        accent=palette.accent(theme.settings.colour),
        faces=fonts.FACES,
        footer=markdown_html.note_html(footer, "", relative_links=False).html,
        last_day=formats.last_day,
        logo=theme.logo and f"assets/{theme.logo.name}",
        pages=theme.pages,
        palette=palette.PALETTE,
        position=english.position,
        settings=theme.settings,
        units=units,
        version=__version__,
    )
    _environments.clear()
    _environments[theme.digest] = environment
    return environment
