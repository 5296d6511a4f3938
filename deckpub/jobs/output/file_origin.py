"""Recognizing deckpub's files by their content, where there is no record of them."""

import csv
import io
import logging
import re
import zipfile
from enum import Enum, auto
from pathlib import Path

from deckpub.publish.render.fonts import FILES
from deckpub.publish.render.templates import is_rendered_page
from deckpub.results import excel_csv

#: The columns of each CSV file. They are written out here, since they must match files of earlier releases.
_HEADINGS = {
    "results.csv": "product,gage,grade,edition,method,quantity,case,value,unit,governs,clause,status,note,basis",
    "changes.csv": "product,gage,grade,method,quantity,case,old,new,unit,change,cause,kind,old_governs,new_governs",
    "audit.csv": "product,gage,grade,method,quantity,case,published,computed,unit,difference,verdict,reason,place",
    "study.csv": "product,gage,grade,sign,t,Fy,b_t,stiffened,My,Mcrl,Mcrd,Mn_ewm,Mn_dsm,ratio,unit,governs,status",
    "study-tests.csv": "product,specimen,gage,sign,t,Fy,M_test,Mn_ewm,Mn_dsm,test_over_ewm,test_over_dsm,unit,used",
    "study-calibration.csv": "product,sign,method,n,mean,cov,correlation,CP,phi,omega,phi_lsd,note",
}


class Origin(Enum):
    """Whose a file is: ours as we wrote it, as far as can be told; ours, but edited or saved again; or not ours."""

    UNTOUCHED = auto()
    EDITED = auto()
    FOREIGN = auto()


def origin_by_content(path: Path) -> Origin:
    try:
        data = path.read_bytes()
    except OSError:
        return Origin.FOREIGN
    if path.parent.name == "fonts":
        return Origin.UNTOUCHED if path.name in FILES and data == FILES[path.name].read_bytes() else Origin.FOREIGN
    for name, headings in _HEADINGS.items():
        if path.name == name:
            return _csv_origin(data, headings.split(","), "\n", "utf-8")
        if path.name == excel_csv.name_for(name):
            return _csv_origin(data, headings.split(","), "\r\n", "utf-8-sig")
    if path.suffix == ".pdf":
        return _pdf_origin(data)
    if path.suffix == ".xlsx":
        return _workbook_origin(data)
    if path.suffix == ".html":
        return Origin.UNTOUCHED if is_rendered_page(data) else Origin.FOREIGN
    is_json_or_model = data.startswith((b'{"format": 1, "title": ', b"MATLAB 5.0 MAT-file, written by deckpub"))
    return Origin.EDITED if is_json_or_model else Origin.FOREIGN


def _csv_origin(data: bytes, headings: list[str], line_end: str, encoding: str) -> Origin:
    """Check a CSV file's headings, and then its form: Excel saves other line ends, and perhaps other separators."""
    text = data.decode("utf-8-sig", errors="replace")
    if re.split("[,;\t]", text.partition("\n")[0].rstrip("\r").replace('"', ""))[: len(headings)] != headings:
        return Origin.FOREIGN
    try:
        rows = list(csv.reader(io.StringIO(text, newline="")))
    except csv.Error:
        return Origin.EDITED
    rewritten = io.StringIO()
    csv.writer(rewritten, lineterminator=line_end).writerows(rows)
    same = rewritten.getvalue().encode(encoding) == data and {len(row) for row in rows} == {len(headings)}
    return Origin.UNTOUCHED if same else Origin.EDITED


def _pdf_origin(data: bytes) -> Origin:
    """Check a PDF's creator, and then look for markups: annotations, or an update after the end of the file."""
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        reader = PdfReader(io.BytesIO(data))
        metadata = reader.metadata
        if not metadata or not (metadata.creator or "").startswith("deckpub "):
            return Origin.FOREIGN
        kinds = {annotation.get_object()["/Subtype"] for page in reader.pages for annotation in page.get("/Annots", ())}
        resaved = not (metadata.producer or "").startswith("WeasyPrint") or data.partition(b"%%EOF")[2].strip()
    except Exception:  # pypdf raises many kinds on a file that is not a PDF
        return Origin.FOREIGN
    return Origin.EDITED if kinds - {"/Link"} or resaved else Origin.UNTOUCHED


def _workbook_origin(data: bytes) -> Origin:
    """Check a workbook's creator, and then its dates: ours has the same one for its creation and last change."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as book, book.open("docProps/core.xml") as part:
            metadata = part.read(100_000).decode(errors="replace")
    except Exception:  # so does zipfile
        return Origin.FOREIGN
    if not re.search(r"creator[^>]*>deckpub<", metadata):
        return Origin.FOREIGN
    return Origin.UNTOUCHED if len(set(re.findall(r"\d{4}-\d\d-\d\dT[\d:]+", metadata))) == 1 else Origin.EDITED
