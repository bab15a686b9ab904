"""WeasyPrint's HTML, with less work for each table cell.

Its own style sheet has six rules for the markers of lists and footnotes. They match every element,
so it would work out six styles for each cell that nothing uses: a sixth of a report's time.
"""

import copy
from typing import Any

import weasyprint

_NEVER_MARKED = {"td", "th", "tr"}


class Html(weasyprint.HTML):  # type: ignore[misc]
    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        sheets = [copy.copy(sheet) for sheet in super()._ua_stylesheets(forms)]
        for sheet in sheets:
            sheet.matcher = _Matcher(sheet.matcher)
        return sheets


class _Matcher:
    """cssselect2's, without the pseudo-elements of rows and cells."""

    def __init__(self, matcher: Any) -> None:
        self._matcher = matcher

    def match(self, element: Any) -> Any:
        rules = self._matcher.match(element)
        if element.local_name not in _NEVER_MARKED:
            return rules
        return [(weight, order, None, rule) for weight, order, pseudo, rule in rules if not pseudo]
