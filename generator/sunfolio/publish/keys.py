"""Digests of what each group of the output is made from. File times play no part."""

import hashlib
from functools import cache
from importlib import metadata

from sunfolio.bundled import PACKAGE
from sunfolio.render.theme import Theme

# Every library whose version can change a byte of the output.
_LIBRARIES = (
    "anyascii", "babel", "contourpy", "font-source-sans-pro", "fontpkg-hind", "fonttools", "jinja2",
    "latex2mathml", "markdown", "markupsafe", "matplotlib", "nh3", "numpy", "pillow", "pvlib",
    "pydyf", "scipy", "tzdata", "weasyprint",
)  # fmt: skip
# Templates that no site's own files are made from.
_NOT_FOR_SITES = (
    "method/", "static/", "screen.css", "extra.css", "index.html", "index-row.html",
    "compare.html", "page.html", "sources.html", "404.html", "sitemap.xml",
)  # fmt: skip


def key(*inputs: object) -> str:
    """Inputs are plain values and dataclasses, whose repr says all that they hold."""
    return hashlib.sha256(ascii(inputs).encode()).hexdigest()


@cache
def program_key() -> str:
    """Our libraries and our own source, which can change under one version number."""
    sources = sorted(
        (path.relative_to(PACKAGE).as_posix(), path)
        for path in (
            *PACKAGE.rglob("*.py"),
            *PACKAGE.glob("*.json"),
            *PACKAGE.glob("climate/*.npz"),
        )
    )
    code = hashlib.sha256(b"".join(path.read_bytes() for _, path in sources)).hexdigest()
    return key(code, [metadata.version(name) for name in _LIBRARIES])


def sites_theme_key(theme: Theme) -> str:
    """The part of the theme that a site's own files depend on."""
    own = {n: text for n, text in theme.templates.items() if not n.startswith(_NOT_FOR_SITES)}
    # An overriding template may include any other.
    named = "".join(own[name] for name in own if name in theme.overridden)
    own |= {name: text for name, text in theme.templates.items() if name in named}
    menu = [(page.name, page.title) for page in theme.pages]
    return key(program_key(), theme.settings, own, theme.logo, menu, theme.languages)
