"""HTML to PDF with WeasyPrint, which is given the files it may use and can reach no others."""

import atexit
import contextlib
import gc
import io
import logging
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache
from pathlib import Path, PurePosixPath
from typing import Any

from sunfolio.problems import failure
from sunfolio.render import fonts
from sunfolio.render.images import IMAGE_TYPES

# The root of the addresses under which a document's files are known. No such host can exist.
BASE = "https://sunfolio.invalid/"

_INSTALL_PANGO = {
    "darwin": "brew install pango (and, unless Python is Homebrew's too, export "
    "DYLD_FALLBACK_LIBRARY_PATH=$(brew --prefix)/lib)",
    "win32": "install MSYS2, run pacman -S mingw-w64-ucrt-x86_64-pango in its UCRT64 shell, "
    r"and set WEASYPRINT_DLL_DIRECTORIES=C:\msys64\ucrt64\bin",
}
_INSTALL_PANGO_LINUX = {
    "/etc/alpine-release": "sudo apk add pango harfbuzz-subset",
    "/etc/arch-release": "sudo pacman -S pango",
    "/etc/redhat-release": "sudo dnf install pango",
}
_INSTALL_PANGO_DEBIAN = "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
_NEARLY_BLANK = 0.35


@cache
def available() -> bool:
    """Whether WeasyPrint finds Pango."""
    try:
        # When it does not, it prints its own advice, where our results go.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint  # noqa: F401
    except OSError:
        return False
    return True


def missing_pango_message() -> str:
    linux = (line for mark, line in _INSTALL_PANGO_LINUX.items() if Path(mark).exists())
    line = _INSTALL_PANGO.get(sys.platform) or next(linux, _INSTALL_PANGO_DEBIAN)
    return f"No PDFs were made, because the Pango library is missing. To get it: {line}"


def to_pdf(
    html: Callable[[bool], str], css: str, files: Mapping[str, bytes]
) -> tuple[bytes, list[str]]:
    """The PDF, and what WeasyPrint warned of. `files` are keyed by address under BASE.

    `html(True)` is the document set tighter, which is used where that saves a nearly blank page.
    """
    import weasyprint

    with _logged() as messages:
        stylesheet, font_config, style_messages = _stylesheet(css)

        def lay_out(tight: bool) -> Any:
            source = weasyprint.HTML(string=html(tight), base_url=BASE, url_fetcher=_fetcher(files))
            return source.render(font_config, stylesheets=[stylesheet], pdf_tags=True)

        document = lay_out(False)
        if _spills(document):
            document = min(document, lay_out(True), key=lambda each: len(each.pages))
        data = document.write_pdf(pdf_tags=True)
    # WeasyPrint catches everything while it draws an SVG, even Ctrl-C, and leaves a blank.
    for message in messages:
        if re.fullmatch(rf"Failed to render SVG image {BASE}[\w-]+\.svg", message):
            raise failure("A chart's drawing was cut short. Build again.")
    return data, _explained([*style_messages, *messages])


# CPython keeps its frames in 16 KB blocks, and maps and unmaps a block each time that a call
# crosses the end of one. WeasyPrint's deep recursion does so ten thousand times a report, which
# is a sixth of its time. A frame that asks for this much gets one block with room for it all.
to_pdf.__code__ = to_pdf.__code__.replace(co_stacksize=70_000)


def _spills(document: Any) -> bool:
    """Whether a page break, which the templates mark with an id of end-..., comes near the top."""
    return any(
        name.startswith("end-") and top < _NEARLY_BLANK * page.height
        for page in document.pages[1:]
        for name, (_, top, *_) in page.anchors.items()
    )


@lru_cache(maxsize=1)
def _stylesheet(css: str) -> tuple[Any, Any, list[str]]:
    """Parsed once in each process, with its fonts loaded."""
    import weasyprint
    from weasyprint.text.fonts import FontConfiguration

    faces = {f"assets/fonts/{face.name}.ttf": Path(face.path).read_bytes() for face in fonts.FACES}
    config = FontConfiguration()
    with _logged() as messages:
        sheet = weasyprint.CSS(
            string=css, base_url=BASE, font_config=config, url_fetcher=_fetcher(faces)
        )
    return sheet, config, messages


@atexit.register
def _release_fonts() -> None:
    """WeasyPrint removes its temporary font folder in a finaliser, which fails if run last."""
    if _stylesheet.cache_info().currsize:
        _stylesheet.cache_clear()
        gc.collect()


def _fetcher(files: Mapping[str, bytes]) -> Any:
    return _fetcher_class()(files)


@cache
def _fetcher_class() -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class OwnFiles(URLFetcher):  # type: ignore[misc]
        def __init__(self, files: Mapping[str, bytes]) -> None:
            super().__init__(allowed_protocols=["data"])
            self.files = files

        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            name = url.removeprefix(BASE)
            if name not in self.files:
                raise ValueError("only the project's own files are loaded")
            kind = IMAGE_TYPES.get(PurePosixPath(name).suffix, "application/octet-stream")
            return URLFetcherResponse(url, self.files[name], {"Content-Type": kind})

    return OwnFiles


@contextlib.contextmanager
def _logged() -> Iterator[list[str]]:
    messages: list[str] = []

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            messages.append(record.getMessage())

    logger, collector = logging.getLogger("weasyprint"), Collector(logging.WARNING)
    propagated, logger.propagate = logger.propagate, False
    logger.addHandler(collector)
    try:
        yield messages
    finally:
        logger.removeHandler(collector)
        logger.propagate = propagated


def _explained(messages: list[str]) -> list[str]:
    """Each message once, and all missing glyphs in one that says what to do."""
    glyphs: dict[str, None] = {}
    others: dict[str, None] = {}
    for message in messages:
        if glyph := re.search(r"\.notdef glyph.*\(U\+(\w+)\)", message, re.DOTALL):
            glyphs[chr(int(glyph[1], 16))] = None
        else:
            others[f"WeasyPrint: {message.replace(BASE, '')}"] = None
    if glyphs:
        others[
            f"No font on this system has {' '.join(glyphs)}, so the PDF shows empty boxes. Install "
            "a font for that script, such as its Noto Sans, and build with --force."
        ] = None
    return list(others)
