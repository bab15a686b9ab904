"""When two spellings are the same name, and when they are one slip apart."""

import re
import string
import unicodedata
from functools import cache

from anyascii import anyascii

_SHORT_FORMS = {"saint": "st", "sainte": "ste", "mount": "mt", "fort": "ft"}
# The Latin alphabets and their accents end here, apart from the block that Vietnamese uses.
_END_OF_LATIN = "\u0370"
# Marks that writers of Devanagari, Arabic and Hebrew put in or leave out as they please.
_OPTIONAL_MARKS = re.compile("[\u093c\u0640\u064b-\u0655\u05b0-\u05c7]")


def words_of(name: str) -> list[str]:
    """A name's words, without case, accents or punctuation.

    Other scripts are kept as they are: transliteration drops vowels, and so confuses towns.
    """
    letters = unicodedata.normalize("NFKD", name.replace("&", " and ")).casefold()
    words = "".join(map(_plain, letters)).split()
    return [_SHORT_FORMS.get(word, word) for word in words]


def key_of(name: str) -> str:
    """What all the spellings of a name have in common. The extract is sorted by this."""
    return "".join(words_of(name))


def one_slip_from(key: str) -> set[str]:
    """The keys with one letter dropped, added or changed, or with two neighbours swapped."""
    slips = set()
    for index in range(len(key) + 1):
        before, after = key[:index], key[index:]
        slips.add(before + after[1:])
        slips.add(before + after[1:2] + after[:1] + after[2:])
        for letter in string.ascii_lowercase:
            slips.add(before + letter + after)
            slips.add(before + letter + after[1:])
    return slips - {key}


@cache
def _plain(character: str) -> str:
    kind = unicodedata.category(character)
    if kind == "Cf" or _OPTIONAL_MARKS.match(character):
        return ""
    if kind[0] not in "LMN":
        return " "
    if character < _END_OF_LATIN or unicodedata.name(character, "").startswith("LATIN"):
        return "".join(filter(str.isalnum, anyascii(character).lower()))
    return character
