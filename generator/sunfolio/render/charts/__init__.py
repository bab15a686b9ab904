"""Charts as matplotlib SVG with real text, each drawn at the width it will be shown at."""

import contextlib
import os
import sys


def _import_matplotlib() -> None:
    """Jupyter hands MPLBACKEND to the programs that it starts, and matplotlib will not load if
    that backend is not installed beside it. We use none, so it is passed on only if it is there.
    """
    if "matplotlib" in sys.modules or not (backend := os.environ.pop("MPLBACKEND", None)):
        return
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = backend
    with contextlib.suppress(ValueError):
        matplotlib.rcParams["backend"] = backend


_import_matplotlib()
