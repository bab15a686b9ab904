"""Where the bundled templates and catalogue are."""

from pathlib import Path
from typing import Literal

PACKAGE = Path(__file__).resolve().parent


def bundled(name: Literal["templates", "sites"]) -> Path:
    """The folder inside an installed package, or at the top of a checkout."""
    installed = PACKAGE / name
    return installed if installed.is_dir() else PACKAGE.parent.parent / name
