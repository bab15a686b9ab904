"""The cells of a workbook that hold an error, or a formula that was never calculated.

The workbook reader gives these as empty cells, which would pass for "use the default".
"""

import io
import re
import zipfile
from collections.abc import Iterator
from posixpath import join, normpath
from xml.etree.ElementTree import Element, fromstring, iterparse

# By sheet name, then by row and column from 0.
Faults = dict[str, dict[tuple[int, int], str]]

UNCALCULATED = "=(not calculated)"
_ERROR = re.compile(r"#(REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!|ERROR!)|Err:\d{3}")
# A repeat beyond this fills the rest of an ods sheet with nothing.
_MOST_REPEATS = 1000


class ErrorCell(str):
    """A workbook's cell that has no value, under the text that a spreadsheet shows for it."""


def check_cell(text: str, may_be_missing: bool = False) -> None:
    """Raise ValueError, with advice, for an error cell or for the text that it leaves in CSV.

    #N/A is how a spreadsheet marks a gap in a series, and passes where a gap is reported as one.
    """
    if text == UNCALCULATED:
        raise ValueError(
            "this formula has no saved value, so open the file in a spreadsheet and save it again"
        )
    is_error = type(text) is ErrorCell and not (may_be_missing and text == "#N/A")
    if is_error or (text[:1] in "#E" and _ERROR.fullmatch(text)):
        raise ValueError("it is a spreadsheet's error, so mend its formula or empty the cell")


def find_faults(data: bytes) -> Faults:
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return _in_xls(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            return _in_ods(archive.read("content.xml"))
        return _in_xlsx(archive) if "xl/workbook.xml" in archive.namelist() else {}


def _name(tag: str) -> str:
    return tag.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_name(key): value for key, value in element.attrib.items()}


def _in_xlsx(archive: zipfile.ZipFile) -> Faults:
    book = fromstring(archive.read("xl/workbook.xml"))
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    # Libraries that cannot calculate save a 0 for each formula, and ask for it to be redone.
    zero_is_unknown = any(each.get("fullCalcOnLoad") in ("1", "true") for each in book)
    faults = {}
    for sheet in map(_attributes, book.iterfind(".//{*}sheet")):
        content = archive.read(normpath(join("/xl", targets[sheet["id"]])).lstrip("/"))
        if re.search(rb"""<(\w+:)?f[\s/>]|t=["']e["']""", content):
            faults[sheet["name"]] = dict(_xlsx_cells(content, zero_is_unknown))
    return faults


def _xlsx_cells(content: bytes, zero_is_unknown: bool) -> Iterator[tuple[tuple[int, int], str]]:
    row = 0
    for _, element in iterparse(io.BytesIO(content)):
        if _name(element.tag) != "row":
            continue
        row, column = int(element.get("r", row + 1)), 0
        for cell in element.iterfind("{*}c"):
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_number(letters) if letters else column + 1
            value, kind = cell.findtext("{*}v"), cell.get("t")
            if kind == "e":
                yield (row - 1, column - 1), value or "#ERROR!"
            elif cell.find("{*}f") is not None and kind != "inlineStr":
                is_empty_text = kind == "str" and value == ""
                if not (value or is_empty_text) or (zero_is_unknown and value == "0"):
                    yield (row - 1, column - 1), UNCALCULATED
        element.clear()


def column_number(letters: str) -> int:
    """From 1, for A."""
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1]))


def _in_ods(content: bytes) -> Faults:
    faults: Faults = {}
    found: dict[tuple[int, int], str] = {}
    row = 0
    for _, element in iterparse(io.BytesIO(content)):
        if _name(element.tag) == "table":
            faults[_attributes(element)["name"]], found, row = found, {}, 0
        elif _name(element.tag) == "table-row":
            repeats = int(_attributes(element).get("number-rows-repeated", 1))
            for column, text in _ods_cells(element):
                found |= {(row + more, column): text for more in range(min(repeats, _MOST_REPEATS))}
            row += repeats
            element.clear()
    return faults


def _ods_cells(row: Element) -> Iterator[tuple[int, str]]:
    column = 0
    for cell in row:
        about, shown = _attributes(cell), "".join(cell.itertext()).strip()
        repeats = int(about.get("number-columns-repeated", 1))
        fault = None
        if "error" in cell.attrib.values() or ("formula" in about and shown == "#N/A"):
            fault = shown or "#ERROR!"
        elif "formula" in about and _ERROR.fullmatch(shown):
            fault = shown
        elif "formula" in about and not (len(cell) or any(key.endswith("value") for key in about)):
            fault = UNCALCULATED
        if fault:
            yield from ((column + more, fault) for more in range(min(repeats, _MOST_REPEATS)))
        column += repeats


def _in_xls(data: bytes) -> Faults:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)
    return {
        sheet.name: {
            (row, column): xlrd.error_text_from_code.get(cell.value, "#ERROR!")
            for row, cells in enumerate(sheet.get_rows())
            for column, cell in enumerate(cells)
            if cell.ctype == xlrd.XL_CELL_ERROR
        }
        for sheet in book.sheets()
    }
