"""A cell's text, made plain."""

import re
import unicodedata

_NO_VALUE = {
    "", "-", "--", "---", "—", ".", "..", "...", "?", "na", "n/a", "n.a.", "#n/a", "nan", "null",
    "none", "missing", "\\n",
}  # fmt: skip
_SIGNS = str.maketrans("−–‐‑º˚′’‘´`″”“", "----°°'''''\"\"\"")


def tidy(text: str) -> str:
    """With typographic signs, odd spaces and other scripts' digits made plain."""
    if text.isascii():
        return text.strip()
    plain = unicodedata.normalize("NFKC", text.translate(_SIGNS))
    digits = (str(unicodedata.decimal(c, c)) for c in plain if unicodedata.category(c) != "Cf")
    return "".join(digits).strip()


def is_blank(text: str) -> bool:
    return tidy(text).casefold() in _NO_VALUE


def one_line(text: str) -> str | None:
    """One line of text, without the apostrophe that keeps a spreadsheet from running it."""
    return " ".join((paragraphs(text) or "").split()) or None


def paragraphs(text: str) -> str | None:
    plain = re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\ud800-\udfff]", " ", str(text))
    plain = plain.replace("\u200b", "")
    return unicodedata.normalize("NFC", re.sub(r"^'(?=[=+@-])", "", plain)).strip() or None
