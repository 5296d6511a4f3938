"""The cells of an .xlsx workbook.

The sheets' XML is read here. openpyxl's streaming reader does not tell hidden rows, merged cells or a formula that gave
"" from one that was never calculated, and its full reader takes minutes over a file that is past our limits.
"""

import io
import math
import posixpath
import re
import zipfile
from dataclasses import dataclass, replace
from pathlib import Path
from xml.etree.ElementTree import Element, fromstring, iterparse

from deckpub import limits
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.formats import printed
from deckpub.catalog.readers.tables.model import Cell, Kind, Line, Sheet, Unusable
from deckpub.catalog.readers.tables.size import check_size
from deckpub.errors import DeckpubError, refusal

_RAISED = str.maketrans("0123456789+-−()abcdefghijklmnoprstuvwxyz", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ")
_VALUE = re.compile(rb"<(?:\w+:)?(?:v>[^<]|is>)")
_TRUE = ("1", "true")


@dataclass(frozen=True)
class _Style:
    number_format: str = "General"
    date: bool = False
    struck: bool = False


def read_workbook(data: bytes, path: Path, kind: Kind) -> list[Sheet]:
    try:
        book = zipfile.ZipFile(io.BytesIO(data))
        if sum(item.file_size for item in book.infolist()) > limits.UNPACKED_BYTES:
            raise refusal(f"the workbook unpacks to over the limit of {limits.UNPACKED_BYTES / 1e6:g} MB", path)
        main = next(part for sort, part in _related(book, "").values() if sort == "officeDocument")
        related = _related(book, main)
        sheets = []
        for sheet in fromstring(book.read(main)).iterfind("{*}sheets/{*}sheet"):
            sort, part = related[next(value for key, value in sheet.attrib.items() if key.endswith("}id"))]
            hidden = sheet.get("state", "visible") != "visible"
            if sort == "worksheet":
                sheets.append((sheet.get("name", ""), hidden, b"" if hidden else book.read(part)))
        rows = sum(bool(_VALUE.search(row)) for _, _, xml in sheets for row in xml.split(b"row>"))
        check_size(rows, sum(xml.count(b"c>") for _, _, xml in sheets), kind, path)
        parts = dict(related.values())
        strings = fromstring(book.read(parts["sharedStrings"])) if "sharedStrings" in parts else Element("none")
        styles = _styles(fromstring(book.read(parts["styles"]))) if "styles" in parts else []
        reader = _Reader([_text(item) for item in strings], styles, kind, path)
        return [
            Sheet(f"{path} [{name}]", name, () if hidden else reader.lines(xml), ".", hidden)
            for name, hidden, xml in sheets
        ]
    except DeckpubError:
        raise
    except Exception as error:  # zipfile and the XML parser raise many kinds on a damaged file
        raise refusal(f"the workbook is damaged or is not .xlsx ({type(error).__name__})", path) from None


def _related(book: zipfile.ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The sort and the name of each part that a part refers to."""
    folder, name = posixpath.split(part)
    return {
        link.attrib["Id"]: (
            link.attrib["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
        )
        for link in fromstring(book.read(posixpath.join(folder, "_rels", name + ".rels")))
    }


def _is_raised(font: Element | None) -> bool:
    return font is not None and font.find("{*}vertAlign[@val='superscript']") is not None


def _is_struck(font: Element | None) -> bool:
    return font is not None and any(strike.get("val", "1") in _TRUE for strike in font.iterfind("{*}strike"))


def _styles(root: Element) -> list[_Style]:
    from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

    formats = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    formats |= {own.attrib["numFmtId"]: own.attrib["formatCode"] for own in root.iterfind("{*}numFmts/{*}numFmt")}
    fonts = {str(number): font for number, font in enumerate(root.iterfind("{*}fonts/{*}font"))}
    styles = []
    for style in root.iterfind("{*}cellXfs/{*}xf"):
        code, font = formats.get(style.get("numFmtId", "0"), "General"), fonts.get(style.get("fontId", "0"))
        date = is_date_format(re.sub(r"\\.", "", code))
        styles.append(_Style(code, date, _is_struck(font)))
    return styles


def _text(item: Element) -> str:
    """A string, with what is formatted as a superscript turned to the characters for one."""
    text = ""
    for part in item:
        if part.tag.endswith("}t"):
            text += part.text or ""
        elif part.tag.endswith("}r"):
            run, font = part.findtext("{*}t") or "", part.find("{*}rPr")
            if _is_struck(font):
                run = "".join(letter + "\u0336" for letter in run)
            text += run.lower().translate(_RAISED) if _is_raised(font) and run.strip() not in ("TM", "SM") else run
    return text.replace("_x000D_", "").replace("_x000a_", "\n").replace("_x005F", "")


class _Reader:
    def __init__(self, strings: list[str], styles: list[_Style], kind: Kind, path: Path) -> None:
        self.strings, self.styles, self.kind, self.path = strings, styles or [_Style()], kind, path
        self.count = 0

    def lines(self, xml: bytes) -> tuple[Line, ...]:
        from openpyxl.utils.cell import column_index_from_string

        lines: list[Line] = []
        merges: list[str] = []
        number = width = 0
        for _, element in iterparse(io.BytesIO(xml)):
            if element.tag.endswith("}mergeCell"):
                merges.append(element.attrib["ref"])
            if not element.tag.endswith("}row"):
                continue
            number = int(float(element.get("r", number + 1)))
            found: dict[int, Cell] = {}
            column, struck = 0, []
            for source in element.iterfind(element.tag.removesuffix("row") + "c"):
                letters = source.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) if letters else column + 1
                style = self.styles[int(source.get("s") or 0)]
                if (cell := self.cell(source, style)) != "":
                    found[column - 1] = cell
                    struck.append(style.struck)
            if found:
                width = max(width, max(found) + 1)
                check_size(0, self.count + width * (len(lines) + 1), self.kind, self.path)
                hidden = "hidden" if element.get("hidden") in _TRUE or element.get("ht") == "0" else ""
                own = tuple(found.get(index, "") for index in range(max(found) + 1))
                lines.append(Line(number, own, hidden=hidden or ("struck out" if all(struck) else "")))
            element.clear()
        self.count += width * len(lines)
        padded = {line.number: replace(line, cells=line.cells + ("",) * (width - len(line.cells))) for line in lines}
        for merge in merges:
            self.merge(padded, merge, number)
        return tuple(padded.values())

    def cell(self, source: Element, style: _Style) -> Cell:
        sort, space = source.get("t", "n"), source.tag.removesuffix("c")
        value = source.findtext(space + "v")
        if sort == "inlineStr":
            inline = source.find(space + "is")
            return "" if inline is None else cells.typed(_text(inline))
        if not value:
            if source.find(space + "f") is None or (sort == "str" and value is not None):
                return ""
            return Unusable("=", "it is a formula that Excel has not calculated; open the workbook and save it")
        if sort in ("s", "str"):
            return cells.typed(self.strings[int(value)] if sort == "s" else value)
        if sort == "e":
            return cells.error(value)
        if sort == "b":
            return str(value in _TRUE)
        if sort == "d" or style.date:
            return Unusable("(a date)", cells.A_DATE)
        return printed(float(value), style.number_format) if math.isfinite(float(value)) else cells.error("#NUM!")

    def merge(self, lines: dict[int, Line], reference: str, last: int) -> None:
        """Give each cell of a merged range the value that is written in its first."""
        from openpyxl.utils.cell import range_boundaries

        left, top, right, bottom = range_boundaries(reference)
        if not (left and top and right and bottom) or top not in lines or lines[top].cell(left - 1) == "":
            return
        value, columns = lines[top].cells[left - 1], range(left - 1, min(right, len(lines[top].cells)))
        numbers = range(top, min(bottom, last) + 1)
        self.count += len(numbers) * len(columns)
        check_size(0, self.count, self.kind, self.path)
        for line in (lines[number] for number in numbers if number in lines):
            lines[line.number] = replace(
                line,
                cells=line.cells[: columns.start] + (value,) * len(columns) + line.cells[columns.stop :],
                across=line.across | set(columns[1:]),
                down=line.down | set(columns) if line.number > top else line.down,
            )
