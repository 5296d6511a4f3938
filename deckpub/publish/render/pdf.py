"""HTML to PDF in bounded memory, and PDFs bound into one.

WeasyPrint holds every box of a document at once, so a long one is laid out a run of blocks at a time. Each run starts
with the blocks of the last page of the run before, so the pages break where a single pass would break them.
"""

import gc
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.constants import PageLabelStyle
from pypdf.generic import NameObject, TextStringObject

from deckpub.publish.render import fonts, weasy
from deckpub.publish.render.assets import LINK, Assets, Read
from deckpub.publish.render.brand import Brand

#: Tags in one run: about 200 MB of boxes.
RUN_TAGS = 22_000
_BLOCK_START = '<section class="block'
_END_MARKER = '<div id="at-end"></div>'
#: A last page that is filled to less than this share takes a block from the page before it.
_NEARLY_EMPTY = 0.27
#: A block that begins above this share of the page's height is at the top of it.
_TOP_OF_PAGE = 0.14


@dataclass(frozen=True)
class Rendered:
    """A PDF, WeasyPrint's warnings about it, and the files that its pages read."""

    pdf: bytes
    warnings: tuple[str, ...]
    read: Read


@dataclass
class _Run:
    """Laid-out pages. Heights are shares of a page, from its top."""

    document: Any
    #: For each page, the block that it begins with; None if it begins in the middle of one.
    first_blocks: list[int | None] = field(default_factory=list)
    #: For each block, the page on which it begins and how far down.
    tops: dict[int, tuple[int, float]] = field(default_factory=dict)
    last_page_fill: float = 1.0

    def last_clean_break(self, before_page: int) -> int:
        """Return the last page before this one that begins with a whole block, or 0."""
        return max((page for page in range(before_page) if self.first_blocks[page] is not None), default=0)


@dataclass
class _Typesetter:
    """A document's HTML, split at its blocks, and the PDF of each run that has been kept so far."""

    assets: Assets
    opening: str
    blocks: list[str]
    closing: str
    parts: list[bytes] = field(default_factory=list)
    #: The level, label and page of each.
    bookmarks: list[tuple[int, str, int]] = field(default_factory=list)
    anchor_pages: dict[str, int] = field(default_factory=dict)
    page_count: int = 0

    def lay_out(self, first: int, end: int, page_number: int, break_before: int | None = None) -> _Run:
        """Lay out the blocks from `first` up to `end`, on pages numbered from `page_number`."""
        html = self.opening if first == 0 else self.opening[: self.opening.find("<main>") + len("<main>")]
        html = html.replace("</head>", f"<style>@page :first {{ counter-reset: page {page_number} }}</style></head>")
        for index in range(first, end):
            style = ' style="break-before: page"' if index == break_before else ""
            html += self.blocks[index].replace("<section", f'<section data-block="{index}"{style}', 1)
        html += _END_MARKER + self.closing
        if first or end < len(self.blocks):
            html = html.replace('href="#', f'href="{LINK}')
        fixed, fetcher = fonts.with_fixed_weights(html), weasy.url_fetcher(self.assets)
        source = weasy.library().HTML(string=fixed or html, base_url=self.assets.base, url_fetcher=fetcher)
        return _measure(source.render(font_config=weasy.font_configuration(bool(fixed))))

    def keep(self, run: _Run, page_count: int | None = None) -> None:
        """Add a run's first pages, or all of them, to the PDF."""
        pages = run.document.pages[:page_count]
        for page in pages:
            self.bookmarks += [(level, label, self.page_count) for level, label, *_ in page.bookmarks]
            self.page_count += 1
            self.anchor_pages = dict.fromkeys(page.anchors, self.page_count) | self.anchor_pages
        self.parts.append(run.document.copy(pages).write_pdf())

    def typeset_from(self, first: int) -> None:
        """Lay out and keep every block from `first` on."""
        while first < len(self.blocks):
            end = self._end_of_run(first)
            run = self.lay_out(first, end, self.page_count + 1)
            if end == len(self.blocks):
                self._keep_last_run(run, first)
                return
            page = run.last_clean_break(len(run.first_blocks))
            if page:
                self.keep(run, page)
                first = run.first_blocks[page] or end
            else:
                if run.tops:  # every page begins inside a block, so end the run where a page is nearly full
                    second_half = [block for block in run.tops if block > (first + end) / 2]
                    end = max(second_half, key=lambda block: run.tops[block][1], default=end)
                else:  # this WeasyPrint does not tell where blocks fall, so lay out the rest in one pass
                    end = len(self.blocks)
                del run
                gc.collect(0)
                run = self.lay_out(first, end, self.page_count + 1)
                self.keep(run)
                first = end
            del run
            gc.collect(0)

    def _end_of_run(self, first: int) -> int:
        """Return where to end a run, so that it has about RUN_TAGS and leaves no small remainder."""
        end, tags = first, 0
        while end < len(self.blocks) and (tags < RUN_TAGS or sum(map(_count_tags, self.blocks[end:])) < RUN_TAGS / 5):
            tags += _count_tags(self.blocks[end])
            end += 1
        return end

    def _keep_last_run(self, run: _Run, first: int) -> None:
        """Keep the last run, first giving a nearly empty last page a block from the page before."""
        count = len(run.first_blocks)
        moved = max((i for i, (page, top) in run.tops.items() if page == count - 2 and top > _NEARLY_EMPTY), default=0)
        forces_a_page = any(" fresh" in block[:60] for block in self.blocks[moved:])  # the CSS class
        if run.last_page_fill < _NEARLY_EMPTY and moved and not forces_a_page:
            page = run.last_clean_break(count - 1)
            tail = self.lay_out(run.first_blocks[page] or first, len(self.blocks), self.page_count + page + 1, moved)
            if page + len(tail.first_blocks) == count:
                run.document.pages[page:] = tail.document.pages
        self.keep(run)


def _measure(document: Any) -> _Run:
    """Find where the blocks fall on a document's pages."""
    run = _Run(document)
    for number, page in enumerate(document.pages):
        if "at-end" in page.anchors:
            run.last_page_fill = page.anchors.pop("at-end")[1] / page.height
        try:
            tops = {block: (number, top / page.height) for block, top in _block_tops(page._page_box)}
        except AttributeError:  # the boxes are private, and another version of WeasyPrint may name them otherwise
            tops = {}
        continues_a_block = not tops.keys().isdisjoint(run.tops)
        begins_cleanly = tops and not continues_a_block and tops[min(tops)][1] < _TOP_OF_PAGE
        run.first_blocks.append(min(tops) if begins_cleanly else None)
        run.tops = tops | run.tops
    return run


def _block_tops(box: Any) -> Iterator[tuple[int, float]]:
    """Yield each block in a laid-out box, with how far down it is.

    An id would tell too, but would give each block a style of its own, and its cells' styles would not be shared.
    """
    for child in getattr(box, "children", ()):
        if child.element_tag == "section" and (index := child.element.get("data-block", "")).isdigit():
            yield int(index), child.border_box_y()
        else:
            yield from _block_tops(child)


def _count_tags(block: str) -> int:
    return block.count("<") - block.count("</")


def to_pdf(html: str, brand: Brand) -> Rendered:
    """Render a document. Its blocks are the `<section class="block…">` elements that follow `<main>`."""
    body, closing, rest = html.rpartition("</main>")
    before, *blocks = (body if closing else html).split(_BLOCK_START)
    remarks: list[str] = []
    typesetter = _Typesetter(Assets(brand), before, [_BLOCK_START + block for block in blocks] or [""], closing + rest)
    with weasy.rendering(brand, remarks), _pause_garbage_collector():
        if blocks and "data-page=" in blocks[0]:
            _typeset_with_contents(typesetter)
        else:
            typesetter.typeset_from(0)
    pdf = typesetter.parts[0] if len(typesetter.parts) == 1 else _join_runs(typesetter.parts, typesetter.bookmarks)
    return Rendered(pdf, tuple(dict.fromkeys(remarks)), typesetter.assets.read)


def _typeset_with_contents(typesetter: _Typesetter) -> None:
    """Give the first block, which lists page numbers, pages of its own, and lay it out again once they are known."""
    typesetter.keep(typesetter.lay_out(0, 1, 1))
    typesetter.typeset_from(1)
    pages, blocks = typesetter.anchor_pages, typesetter.blocks
    blocks[0] = re.sub(r'data-page="([^"]*)">', lambda match: f"{match[0]}{pages.get(match[1], '')}", blocks[0])
    typesetter.parts[0] = typesetter.lay_out(0, 1, 1).document.write_pdf()


@contextmanager
def _pause_garbage_collector() -> Iterator[None]:
    """Pause the search for garbage, since layout makes millions of objects and frees few.

    Meanwhile all that it makes stays in the youngest generation, so collecting that one frees it.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.collect(0)
            gc.enable()


def _write(writer: PdfWriter, first: PdfReader, linking_pages: int) -> bytes:
    """Point the links of the first `linking_pages` at their anchors in other parts, and return the finished PDF."""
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


def _join_runs(parts: Sequence[bytes], bookmarks: Sequence[tuple[int, str, int]]) -> bytes:
    writer, readers = PdfWriter(), [PdfReader(io.BytesIO(part)) for part in parts]
    for reader in readers:
        writer.append(reader, import_outline=False)
    parents: dict[int, Any] = {}
    for level, label, page in bookmarks:
        parents = {above: item for above, item in parents.items() if above < level}
        parent = parents[max(parents)] if parents else None
        parents[level] = writer.add_outline_item(title=label, page_number=page, parent=parent)
    return _write(writer, readers[0], len(writer.pages))


def bind_catalog(front: bytes, parts: Sequence[tuple[str, bytes]]) -> bytes:
    """Bind front matter, numbered in Roman, with each product's pages, numbered ID-1, ID-2 as they are printed."""
    writer, first = PdfWriter(), PdfReader(io.BytesIO(front))
    writer.append(first)
    writer.set_page_label(0, len(first.pages) - 1, PageLabelStyle.LOWERCASE_ROMAN)
    for name, part in parts:
        start = len(writer.pages)
        writer.append(PdfReader(io.BytesIO(part)))
        writer.set_page_label(start, len(writer.pages) - 1, PageLabelStyle.DECIMAL, f"{name}-", 1)
    return _write(writer, first, len(first.pages))
