"""A page's list of the nearest sites.

It is set into the finished page between two marks, so that a change to one site redraws
nothing of its neighbours'.
"""

from collections.abc import Sequence

from sunfolio.render.templating import render
from sunfolio.render.theme import Theme

_OPEN, _CLOSE = b"<!--nearby-->", b"<!--/nearby-->"


def with_nearby(
    page: bytes, own_id: str, nearby: Sequence[tuple[str, str, int]], theme: Theme
) -> bytes:
    """The page with its list of (id, name, km) replaced. A page without the marks has none."""
    before, opened, rest = page.partition(_OPEN)
    _, closed, after = rest.partition(_CLOSE)
    if not (opened and closed):
        return page
    return (
        before
        + _OPEN
        + render(theme, "sections/nearby.html", own_id=own_id, nearby=nearby).encode()
        + _CLOSE
        + after
    )
