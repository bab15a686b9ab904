"""A user's file as bytes and as text. This is the one place that guesses an encoding."""

import codecs
import re
from itertools import islice
from pathlib import Path

from sunfolio.problems import Problem, failure, quote

MOST_BYTES = 100_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# What Western text does not look like, but other code pages do when read as Windows-1252:
# a run of accented letters, a symbol or stray capital inside a word, or an unassigned byte.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7f\xa0]{4}|[A-Za-zÀ-ÿ][‚ƒ„†‡ˆ‰‹˜›¡-¬®¯±³µ¶¸¹¼-¿×÷][A-Za-zÀ-ÿ]|[a-z][À-ÞŒŠŽŸ]|[A-Z][À-ÞŒŠŽŸ][a-z]"
    r"|[ÂÃ][\x80-\xbf]|[‚ƒ„†‡ˆ‰‹˜›][A-Za-z]{2}|[a-z]{2}[‚ƒ†‡ˆ‰‹˜›]|\ufffd"
)
_TWICE_ENCODED = re.compile(r"Ã[\xa0-\xbf]|Â[°²]|à¤|â€")
_SETTLE = (
    'Save the file as CSV UTF-8, or name its encoding in sunfolio.toml, as in encoding = "cp1251".'
)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            too_large = path.stat().st_size > MOST_BYTES
            data = b"" if too_large else file.read(MOST_BYTES + 1)  # a pipe has no size
    except FileNotFoundError:
        raise failure("There is no such file. Check its name and folder.", path) from None
    except OSError as error:
        raise failure(f"Cannot read the file: {error.strerror}.", path) from None
    if too_large or len(data) > MOST_BYTES:
        raise failure(f"The file is over the limit of {MOST_BYTES // 10**6} MB. Split it.", path)
    return data


def decode(data: bytes, path: Path, encoding: str | None, problems: list[Problem]) -> str:
    """Text with \\n line ends. `encoding` is for a file that is not in one of Unicode's own."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide(data)
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked:
            line = data.count(b"\n", 0, error.start) + 1
            message = f"Line {line} is not {marked.upper()}, as the file claims. Save it again."
            raise failure(message, path) from None
        text = _legacy(data, path, encoding, problems)
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n")
    text = text.replace("\r", "\n").rstrip("\x1a\0")
    if "\0" in text:
        raise failure("This is not a text file or a spreadsheet. Save it as CSV or xlsx.", path)
    if garbled := _TWICE_ENCODED.search(text) or _through_a_console(text):
        message = f"{_around(text, garbled)} looks garbled by a wrong encoding."
        message += " Retype it; or if `>` made this file, use -o FILE instead."
        problems.append(Problem("warning", message, str(path)))
    return text


def _through_a_console(text: str) -> re.Match[str] | None:
    """UTF-8 that was read in a DOS code page, as Windows PowerShell does to what it redirects."""
    for run in islice(re.finditer(r"[^\x00-\x7f]{2,}", text), 2000):
        for page in "cp437", "cp850":
            try:
                run[0].encode(page).decode("utf-8")
            except UnicodeError:
                continue
            return run
    return None


def read_text(path: Path) -> str:
    """A settings file, page or template: UTF-8, or the UTF-16 that Windows tools write."""
    try:
        data = path.read_bytes()
        wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return re.sub(r"\r\n?", "\n", data.decode("utf-16" if wide else "utf-8-sig"))
    except OSError as error:
        raise failure(f"Cannot read the file: {error.strerror}.", path) from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise failure(f"Line {line} is not UTF-8 text. Save the file as UTF-8.", path) from None


def _wide(data: bytes) -> str | None:
    """UTF-16 without its mark shows in the zero byte beside each plain letter."""
    start = data[:200]
    for name, offset in ("utf-16-le", 1), ("utf-16-be", 0):
        if start and start[offset::2].count(0) > len(start) / 4:
            return name
    return None


def _legacy(data: bytes, path: Path, encoding: str | None, problems: list[Problem]) -> str:
    if encoding:
        try:
            return data.decode(encoding)
        except UnicodeError:
            raise failure(f"The file is neither UTF-8 nor {encoding}. {_SETTLE}", path) from None
    text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        return text
    if odd := _NOT_WESTERN.search(text):
        message = f"The encoding is unclear: as Windows-1252, {_around(text, odd)} makes no sense."
        raise failure(f"{message} {_SETTLE}", path)
    if letter := re.search(r"[À-ÿŒœŠšŽžŸ]", text):
        message = f"Read as Windows-1252, which gives {_around(text, letter)}. If that is wrong:"
        problems.append(Problem("notice", f"{message} {_SETTLE}", str(path)))
    return text


def _around(text: str, found: re.Match[str]) -> str:
    before = re.split(r"[\n\r,;\t]", text[max(0, found.start() - 20) : found.start()])[-1]
    after = re.split(r"[\n\r,;\t]", text[found.end() : found.end() + 20])[0]
    line = text.count("\n", 0, found.start()) + 1
    cell = (before + found[0] + after).strip('"')
    return f"{quote(cell)} on line {line}"
