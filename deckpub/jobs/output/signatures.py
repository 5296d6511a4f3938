"""Knowing deckpub's files by their content, where there is no record of them."""

import csv
import io
import logging
import re
import zipfile
from pathlib import Path
from typing import Literal

from deckpub.publish.render.overrides import is_rendered
from deckpub.results import excel_csv

#: Ours as we wrote it, as far as can be told; ours, but changed or saved again; or somebody else's.
Likeness = Literal["untouched", "edited", "foreign"]

#: The columns of each CSV file. They are written out here, since they must match files of earlier releases.
_HEADINGS = {
    "results.csv": "product,gage,grade,edition,method,quantity,case,value,unit,governs,clause,status,note,basis",
    "changes.csv": "product,gage,grade,method,quantity,case,old,new,unit,change,cause,kind,old_governs,new_governs",
    "audit.csv": "product,gage,grade,method,quantity,case,published,computed,unit,difference,verdict,reason,place",
    "study.csv": "product,gage,grade,sign,t,Fy,b_t,stiffened,My,Mcrl,Mcrd,Mn_ewm,Mn_dsm,ratio,unit,governs,status",
    "study-tests.csv": "product,specimen,gage,sign,t,Fy,M_test,Mn_ewm,Mn_dsm,test_over_ewm,test_over_dsm,unit,used",
    "study-calibration.csv": "product,sign,method,n,mean,cov,correlation,CP,phi,omega,phi_lsd,note",
}


def likeness(path: Path) -> Likeness:
    try:
        data = path.read_bytes()
    except OSError:
        return "foreign"
    if path.parent.name == "fonts":
        from deckpub.publish.render.fonts import FILES

        return "untouched" if path.name in FILES and data == FILES[path.name].read_bytes() else "foreign"
    for name, headings in _HEADINGS.items():
        if path.name == name:
            return _table(data, headings.split(","), "\n", "utf-8")
        if path.name == excel_csv.name_for(name):
            return _table(data, headings.split(","), "\r\n", "utf-8-sig")
    if path.suffix == ".pdf":
        return _document(data)
    if path.suffix == ".xlsx":
        return _workbook(data)
    if path.suffix == ".html":
        return "untouched" if is_rendered(data) else "foreign"
    return (
        "edited" if re.match(rb'\{"format": 1, "title": |MATLAB 5.0 MAT-file, written by deckpub', data) else "foreign"
    )


def _table(data: bytes, headings: list[str], line_end: str, encoding: str) -> Likeness:
    """Excel leaves its mark on a file that it saves: other line ends, and perhaps other separators."""
    text = data.decode("utf-8-sig", errors="replace")
    if re.split("[,;\t]", text.partition("\n")[0].rstrip("\r").replace('"', ""))[: len(headings)] != headings:
        return "foreign"
    try:
        rows = list(csv.reader(io.StringIO(text, newline="")))
    except csv.Error:
        return "edited"
    again = io.StringIO()
    csv.writer(again, lineterminator=line_end).writerows(rows)
    same = again.getvalue().encode(encoding) == data and {len(row) for row in rows} == {len(headings)}
    return "untouched" if same else "edited"


def _document(data: bytes) -> Likeness:
    """Marks are saved as annotations, or as an update after the end of the file."""
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        reader = PdfReader(io.BytesIO(data))
        about = reader.metadata
        if not about or not (about.creator or "").startswith("deckpub "):
            return "foreign"
        kinds = {annotation.get_object()["/Subtype"] for page in reader.pages for annotation in page.get("/Annots", ())}
        resaved = not (about.producer or "").startswith("WeasyPrint") or data.partition(b"%%EOF")[2].strip()
    except Exception:  # pypdf raises many kinds on a file that is not a PDF
        return "foreign"
    return "edited" if kinds - {"/Link"} or resaved else "untouched"


def _workbook(data: bytes) -> Likeness:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as book, book.open("docProps/core.xml") as part:
            about = part.read(100_000).decode(errors="replace")
    except Exception:  # so does zipfile
        return "foreign"
    if not re.search(r"creator[^>]*>deckpub<", about):
        return "foreign"
    return "untouched" if len(set(re.findall(r"\d{4}-\d\d-\d\dT[\d:]+", about))) == 1 else "edited"
