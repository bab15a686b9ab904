"""Where the bundled templates and catalogue are."""

from pathlib import Path
from typing import Literal


def bundled(name: Literal["templates", "sites"]) -> Path:
    """The folder inside an installed package, or at the top of a checkout."""
    package = Path(__file__).resolve().parent
    installed = package / name
    return installed if installed.is_dir() else package.parent.parent / name
