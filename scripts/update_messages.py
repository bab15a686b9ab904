"""Gather a report's sentences into languages/messages.pot, and carry them into each .po file.

python scripts/update_messages.py
"""

import io
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parents[1]
LANGUAGES = ROOT / "generator" / "sunfolio" / "languages"

_JINJA = {"trimmed": "true", "newstyle_gettext": "true", "silent": "false"}
_SOURCES = {
    "generator/sunfolio/render": [("**.py", "python")],
    "templates": [("**.html", "jinja2"), ("*.css", "jinja2"), ("static/*.js", "javascript")],
}
_HEADER = """\
# The sentences of Sunfolio's reports. Save a copy as languages/CODE.po, and fill in each msgstr.
# Keep each %(blank)s and <tag>, in any order, and write a per cent sign as %%."""


def messages() -> Catalog:
    catalog = Catalog(header_comment=_HEADER, project="Sunfolio", fuzzy=False)
    for folder, methods in _SOURCES.items():
        for file, _, text, _, _ in extract_from_dir(ROOT / folder, methods, {"**": _JINJA}):
            catalog.add(text, locations=[(f"{folder}/{Path(file).as_posix()}", 0)])
    return catalog


def _write(path: Path, catalog: Catalog) -> None:
    """Without dates or line numbers, so that a file changes only when its sentences do."""
    with path.open("wb") as file:
        file.write(f"{catalog.header_comment}\n\n".encode())
        write_po(file, catalog, 100, omit_header=True, include_lineno=False, ignore_obsolete=True)


if __name__ == "__main__":
    template = messages()
    _write(LANGUAGES / "messages.pot", template)
    for path in sorted(LANGUAGES.glob("*.po")):
        heading, _, entries = path.read_text("utf-8").partition("\n\n")
        translated = read_po(io.StringIO(entries), locale=path.stem)
        translated.update(template, no_fuzzy_matching=True)
        translated.header_comment = heading
        _write(path, translated)
