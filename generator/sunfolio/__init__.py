"""Sunfolio turns a catalogue of places into a static solar atlas.

The names in `__all__` and those in `sunfolio.solar.__all__` are public. All else is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from sunfolio._version import __version__

if TYPE_CHECKING:
    from sunfolio import solar
    from sunfolio.api import (
        BuildResult,
        Problem,
        Site,
        SunfolioError,
        analyse,
        build,
        load_catalogue,
    )
else:
    # Loaded on first use, so that the command can set up numpy before it is imported.
    def __getattr__(name: str) -> object:
        if name == "solar":
            return import_module("sunfolio.solar")
        if name in __all__:
            return getattr(import_module("sunfolio.api"), name)
        raise AttributeError(f"module 'sunfolio' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "BuildResult",
    "Problem",
    "Site",
    "SunfolioError",
    "__version__",
    "analyse",
    "build",
    "load_catalogue",
    "solar",
]
