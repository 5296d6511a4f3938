"""The cells of an .xlsx workbook, and what their number formats print of them.

The sheets' XML is read here. openpyxl's streaming reader does not tell hidden rows, merged cells or a formula that gave
"" from one that was never calculated, and its full reader takes minutes over a file that is past our limits.
"""

import io
import math
import posixpath
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import eq, ge, gt, le, lt, ne
from pathlib import Path
from xml.etree.ElementTree import Element, fromstring, iterparse

from deckpub import limits
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.model import Cell, FormattedNumber, Line, Sheet, TableKind, UnusableCell
from deckpub.errors import DeckpubError, refusal

_TO_SUPERSCRIPT = str.maketrans("0123456789+-−()abcdefghijklmnoprstuvwxyz", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ")
_VALUE = re.compile(rb"<(?:\w+:)?(?:v>[^<]|is>)")
_TRUE = ("1", "true")

_FORMAT_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|(?i:general)|.', re.DOTALL)
_COMPARISONS = {"<": lt, "<=": le, ">": gt, ">=": ge, "=": eq, "<>": ne}


@dataclass(frozen=True)
class _Style:
    number_format: str = "General"
    date: bool = False
    struck: bool = False


@contextmanager
def open_archive(data: bytes, path: Path, max_bytes: int) -> Iterator[zipfile.ZipFile]:
    """Open a workbook's archive if it unpacks to no more than `max_bytes`. Any error meanwhile means it is damaged."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(item.file_size for item in archive.infolist()) > max_bytes:
            raise refusal(f"the workbook unpacks to over the limit of {max_bytes / 1e6:g} MB", path)
        yield archive
    except DeckpubError:
        raise
    except Exception as error:  # zipfile and the XML parser raise many kinds on a damaged file
        raise refusal(f"the workbook is damaged or is not .xlsx ({type(error).__name__})", path) from None


def read_workbook(data: bytes, path: Path, kind: TableKind) -> list[Sheet]:
    """Return the sheets of a workbook. A hidden one has no lines."""
    with open_archive(data, path, limits.UNPACKED_BYTES) as book:
        main = next(part for part_type, part in _related_parts(book, "").values() if part_type == "officeDocument")
        related = _related_parts(book, main)
        sheets = []
        for sheet in fromstring(book.read(main)).iterfind("{*}sheets/{*}sheet"):
            part_type, part = related[next(value for key, value in sheet.attrib.items() if key.endswith("}id"))]
            hidden = sheet.get("state", "visible") != "visible"
            if part_type == "worksheet":
                sheets.append((sheet.get("name", ""), hidden, b"<sheet/>" if hidden else book.read(part)))
        rows = sum(bool(_VALUE.search(row)) for _, _, xml in sheets for row in xml.split(b"row>"))
        kind.check_size(rows, sum(xml.count(b"c>") for _, _, xml in sheets), path)
        parts = dict(related.values())
        strings = fromstring(book.read(parts["sharedStrings"])) if "sharedStrings" in parts else Element("none")
        styles = _read_styles(fromstring(book.read(parts["styles"]))) if "styles" in parts else []
        reader = _SheetReader([_rich_text(item) for item in strings], styles, kind, path)
        return [Sheet(f"{path} [{name}]", name, reader.lines(xml), ".", hidden) for name, hidden, xml in sheets]


def _related_parts(book: zipfile.ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """Return the type and the name of each part of the file that a part refers to, by the link's id."""
    folder, name = posixpath.split(part)
    related = {}
    for link in fromstring(book.read(posixpath.join(folder, "_rels", name + ".rels"))):
        link_id, link_type, target = link.attrib["Id"], link.attrib["Type"], link.attrib["Target"]
        related[link_id] = link_type.rpartition("/")[2], posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
    return related


def _is_struck(font: Element | None) -> bool:
    return font is not None and any(strike.get("val", "1") in _TRUE for strike in font.iterfind("{*}strike"))


def _read_styles(root: Element) -> list[_Style]:
    from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

    formats = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    for custom in root.iterfind("{*}numFmts/{*}numFmt"):
        formats[custom.attrib["numFmtId"]] = custom.attrib["formatCode"]
    fonts = {str(number): font for number, font in enumerate(root.iterfind("{*}fonts/{*}font"))}
    styles = []
    for style in root.iterfind("{*}cellXfs/{*}xf"):
        code, font = formats.get(style.get("numFmtId", "0"), "General"), fonts.get(style.get("fontId", "0"))
        styles.append(_Style(code, is_date_format(re.sub(r"\\.", "", code)), _is_struck(font)))
    return styles


def _rich_text(item: Element) -> str:
    """Return a string, with superscripts and struck-out letters turned into the characters for them."""
    text = ""
    for part in item:
        if part.tag.endswith("}t"):
            text += part.text or ""
        elif part.tag.endswith("}r"):
            run, font = part.findtext("{*}t") or "", part.find("{*}rPr")
            if _is_struck(font):
                run = "".join(letter + "\u0336" for letter in run)
            is_raised = font is not None and font.find("{*}vertAlign[@val='superscript']") is not None
            text += run.lower().translate(_TO_SUPERSCRIPT) if is_raised and run.strip() not in ("TM", "SM") else run
    return text.replace("_x000D_", "").replace("_x000a_", "\n").replace("_x005F", "")


class _SheetReader:
    """Reads the XML of each sheet. `count` is the cells of the whole workbook so far, for its limit."""

    def __init__(self, strings: list[str], styles: list[_Style], kind: TableKind, path: Path) -> None:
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
            by_column: dict[int, Cell] = {}
            column, struck = 0, []
            for source in element.iterfind(element.tag.removesuffix("row") + "c"):
                letters = source.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) if letters else column + 1
                style = self.styles[int(source.get("s") or 0)]
                if (cell := self.cell(source, style)) != "":
                    by_column[column - 1] = cell
                    struck.append(style.struck)
            if by_column:
                width = max(width, max(by_column) + 1)
                self.kind.check_size(0, self.count + width * (len(lines) + 1), self.path)
                hidden = "hidden" if element.get("hidden") in _TRUE or element.get("ht") == "0" else ""
                row = tuple(by_column.get(index, "") for index in range(max(by_column) + 1))
                lines.append(Line(number, row, hidden=hidden or ("struck out" if all(struck) else "")))
            element.clear()
        self.count += width * len(lines)
        padded = {line.number: replace(line, cells=line.cells + ("",) * (width - len(line.cells))) for line in lines}
        for merge in merges:
            self.merge(padded, merge, number)
        return tuple(padded.values())

    def cell(self, source: Element, style: _Style) -> Cell:
        cell_type, namespace = source.get("t", "n"), source.tag.removesuffix("c")
        value = source.findtext(namespace + "v")
        if cell_type == "inlineStr":
            inline = source.find(namespace + "is")
            return "" if inline is None else cells.parse_cell(_rich_text(inline))
        if not value:
            if source.find(namespace + "f") is None or (cell_type == "str" and value is not None):
                return ""
            return UnusableCell("=", "it is a formula that Excel has not calculated; open the workbook and save it")
        if cell_type in ("s", "str"):
            return cells.parse_cell(self.strings[int(value)] if cell_type == "s" else value)
        if cell_type == "e":
            return cells.error_cell(value)
        if cell_type == "b":
            return str(value in _TRUE)
        if cell_type == "d" or style.date:
            return cells.DATE_CELL
        number = float(value)
        return format_number(number, style.number_format) if math.isfinite(number) else cells.error_cell("#NUM!")

    def merge(self, lines: dict[int, Line], reference: str, last: int) -> None:
        """Give each cell of a merged range the value that is written in its first."""
        from openpyxl.utils.cell import range_boundaries

        left, top, right, bottom = range_boundaries(reference)
        if not (left and top and right and bottom) or top not in lines or lines[top].cell(left - 1) == "":
            return
        value, columns = lines[top].cells[left - 1], range(left - 1, min(right, len(lines[top].cells)))
        numbers = range(top, min(bottom, last) + 1)
        self.count += len(numbers) * len(columns)
        self.kind.check_size(0, self.count, self.path)
        for line in (lines[number] for number in numbers if number in lines):
            lines[line.number] = replace(
                line,
                cells=line.cells[: columns.start] + (value,) * len(columns) + line.cells[columns.stop :],
                across=line.across | set(columns[1:]),
                down=line.down | set(columns) if line.number > top else line.down,
            )


@dataclass
class _Section:
    """A part of a number format, between semicolons: when it applies, its digits, and the text after them."""

    condition: str = ""
    digits: str = ""
    suffix: str = ""


@lru_cache(maxsize=1 << 10)
def _format_sections(number_format: str) -> list[_Section]:
    sections = [_Section()]
    for token in _FORMAT_TOKEN.findall(number_format):
        section = sections[-1]
        if token == ";":
            sections.append(_Section())
        elif re.fullmatch(r"\[(<=?|>=?|=|<>)-?\d*\.?\d+\]", token):
            section.condition = token[1:-1]
        elif token[0] in '"\\':
            section.suffix += token[1:-1] if token[0] == '"' else token[1:]
        elif token.lower() == "general" or token == "@":
            section.digits, section.suffix = "@", ""
        elif token[0] in "_*[":  # padding and colors
            continue
        elif token in "0123456789#?.,%/Ee" or (token in "+-" and section.digits.endswith(("E", "e"))):
            section.digits += token
            if token in "0#":
                section.suffix = ""
        else:
            section.suffix += token
    return sections


def _section_for(value: float, number_format: str) -> _Section:
    """Choose by the sections' conditions. If they have none, they are for positive, negative and zero, in order."""
    sections = _format_sections(number_format)[:3]
    if any(section.condition for section in sections):
        for section in sections:
            comparison = section.condition.rstrip("-.0123456789")
            if not comparison or _COMPARISONS[comparison](value, float(section.condition.removeprefix(comparison))):
                return section
        return _Section(digits="@")
    index = 0 if value > 0 else 1 if value < 0 else 2
    return sections[index if index < len(sections) else 0]


def format_number(value: float, number_format: str) -> Cell:
    """Return a number with the size of its last printed digit, which is unknown under the General format."""
    if number_format == "General":
        return value
    cell = FormattedNumber(value)
    section = _section_for(value, number_format)
    digits, cell.suffix = section.digits, section.suffix.strip(" ()")
    cell.dash = value == 0 and cell.suffix in ("-", "–", "—", "--", "---")
    if "/" in digits:
        if fixed := re.search(r"/([1-9]\d{0,5})", digits):
            cell.step = 1 / int(fixed[1])
        return cell
    mantissa, exponent, _ = digits.upper().partition("E")
    if not re.search("[0#?]", mantissa):
        return cell
    whole, _, fraction = mantissa.replace("%", "").rstrip(",").partition(".")
    if exponent:
        power = math.floor(math.log10(abs(value))) if value else 0
        power -= power % max(len(whole), 1) if "#" in whole else max(len(whole), 1) - 1
    else:
        thousands = len(mantissa) - len(mantissa.rstrip(","))
        power = 3 * thousands - 2 * digits.count("%")
        if thousands and cell.suffix.lower() not in ("k", "m"):
            reason = f"its number format prints {value:g} as {value / 1000**thousands:g}; type the one that is meant"
            return UnusableCell(f"{value:g}", reason)
        if thousands:
            cell.suffix = ""
    power = max(-100, min(power, 100))
    fraction = fraction[:30]
    needed = f"{abs(value) / 10.0**power:.{len(fraction)}f}".partition(".")[2].rstrip("0")
    cell.step = 10.0 ** (power - max(len(needed), fraction.rfind("0") + 1))
    return cell
