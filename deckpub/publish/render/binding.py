"""PDFs joined into one, with bookmarks, page labels and the links between them."""

import io
from collections.abc import Sequence
from typing import Any, NamedTuple

from pypdf import PdfReader, PdfWriter
from pypdf.constants import PageLabelStyle
from pypdf.generic import NameObject, TextStringObject

from deckpub.publish.render.addresses import LINK


class Bookmark(NamedTuple):
    level: int
    label: str
    page: int


def _written(writer: PdfWriter, first: PdfReader, linking_pages: int) -> bytes:
    for page in writer.pages[:linking_pages]:
        annotations: Any = page.get("/Annots", ())
        for annotation in (reference.get_object() for reference in annotations):
            target = str(annotation["/A"].get("/URI", "")) if "/A" in annotation else ""
            if target.startswith(LINK):
                del annotation["/A"]
                annotation[NameObject("/Dest")] = TextStringObject(target.removeprefix(LINK))
    writer.add_metadata(dict(first.metadata or {}))
    writer.page_mode = "/UseOutlines"
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()


def joined(parts: Sequence[bytes], bookmarks: Sequence[Bookmark]) -> bytes:
    """One document from the runs that it was laid out in."""
    writer, readers = PdfWriter(), [PdfReader(io.BytesIO(part)) for part in parts]
    for reader in readers:
        writer.append(reader, import_outline=False)
    parents: dict[int, Any] = {}
    for level, label, page in bookmarks:
        parents = {above: item for above, item in parents.items() if above < level}
        parents[level] = writer.add_outline_item(
            title=label, page_number=page, parent=parents[max(parents)] if parents else None
        )
    return _written(writer, readers[0], len(writer.pages))


def bound(front: bytes, parts: Sequence[tuple[str, bytes]]) -> bytes:
    """Front matter, numbered in Roman, and then each product's pages, numbered ID-1, ID-2 as they are printed."""
    writer, first = PdfWriter(), PdfReader(io.BytesIO(front))
    writer.append(first)
    writer.set_page_label(0, len(first.pages) - 1, PageLabelStyle.LOWERCASE_ROMAN)
    for name, part in parts:
        start = len(writer.pages)
        writer.append(PdfReader(io.BytesIO(part)))
        writer.set_page_label(start, len(writer.pages) - 1, PageLabelStyle.DECIMAL, f"{name}-", 1)
    return _written(writer, first, len(first.pages))
