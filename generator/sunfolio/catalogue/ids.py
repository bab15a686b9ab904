"""Each site's id: its folder and its address, whatever order the rows are in."""

import hashlib
import re
from collections import Counter
from collections.abc import Callable, Sequence

from anyascii import anyascii

from sunfolio.site import Site

_LONGEST = 60
_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


def slug(text: str) -> str:
    """Lower-case ASCII that is safe as a folder name on any system."""
    plain = anyascii(text[:400]).lower().replace("'", "")
    made = re.sub(r"[^a-z0-9_]+", "-", plain)[:_LONGEST].strip("-_")
    if not made:
        return "site-" + hashlib.sha256(text.encode(errors="replace")).hexdigest()[:8]
    return f"{made}-site" if _RESERVED_ON_WINDOWS.fullmatch(made) else made


def choose_ids(sites: Sequence[Site]) -> list[str]:
    """An id for each site. One that the catalogue gives is kept.

    Namesakes all get their country added, then their region, then their position, as far
    as it takes to tell them apart. Ids that are still equal are the caller's to report.
    """
    ids = [site.id or slug(site.name) for site in sites]
    details: list[Callable[[Site], str | None]] = [
        lambda site: site.country,
        lambda site: site.region,
        _position,
    ]
    for detail in details:
        uses = Counter(ids)
        clashes = [index for index, id_ in enumerate(ids) if uses[id_] > 1]
        kinds = Counter(id_ for id_, _ in {(ids[i], detail(sites[i])) for i in clashes})
        for index in clashes:
            text = detail(sites[index])
            if text and not sites[index].id and kinds[ids[index]] > 1:
                ids[index] += f"-{slug(text)}"
    return ids


def _position(site: Site) -> str:
    north = f"{abs(site.latitude):.3f}{'s' if site.latitude < 0 else 'n'}"
    return f"{north} {abs(site.longitude):.3f}{'w' if site.longitude < 0 else 'e'}"
