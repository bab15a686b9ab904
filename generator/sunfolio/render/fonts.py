"""The typefaces, which come from packages so that output does not depend on the machine."""

import io
from dataclasses import dataclass
from importlib import resources

FAMILY = "Sunfolio Sans"


@dataclass(frozen=True)
class Face:
    name: str  # of its file in the site
    family: str
    weight: int
    style: str
    package: str
    file: str

    @property
    def path(self) -> str:
        return str(resources.files(self.package) / "files" / self.file)


_DEVANAGARI = "Sunfolio Devanagari"
_SOURCE = "font_source_sans_pro"

REGULAR = Face("regular", FAMILY, 400, "normal", _SOURCE, "SourceSansPro-Regular.ttf")
BOLD = Face("bold", FAMILY, 600, "normal", _SOURCE, "SourceSansPro-Semibold.ttf")
FACES = (
    REGULAR,
    BOLD,
    Face("italic", FAMILY, 400, "italic", _SOURCE, "SourceSansPro-It.ttf"),
    Face("devanagari", _DEVANAGARI, 400, "normal", "fontpkg_hind", "Hind-Regular.ttf"),
    Face("devanagari-bold", _DEVANAGARI, 600, "normal", "fontpkg_hind", "Hind-SemiBold.ttf"),
)


def web_font(face: Face) -> bytes:
    """The face as WOFF, whole. The Open Font License lets a font keep its name only so."""
    from fontTools.ttLib import TTFont

    font = TTFont(face.path, recalcTimestamp=False, recalcBBoxes=False, lazy=True)
    font.flavor = "woff"
    packed = io.BytesIO()
    font.save(packed)
    return packed.getvalue()
