"""HTML to PDF in bounded memory.

WeasyPrint holds every box of a document at once, so a long one is laid out a run of blocks at a time. Each run starts
with the blocks of the last page of the run before, so the pages break where a single pass would break them.
"""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from deckpub.publish.render import fonts, weasy
from deckpub.publish.render.addresses import LINK
from deckpub.publish.render.assets import Assets, Read
from deckpub.publish.render.binding import Bookmark, joined
from deckpub.publish.render.brand import Brand

#: Tags in one run: about 200 MB of boxes.
RUN_TAGS = 22_000
_BLOCK = '<section class="block'
_END = '<div id="at-end"></div>'
#: A last page that is filled to less than this share takes a block from the page before it.
_NEARLY_EMPTY = 0.27


@dataclass(frozen=True)
class Rendered:
    """`read` are the files that its pages asked for."""

    pdf: bytes
    warnings: tuple[str, ...]
    read: Read


@dataclass
class _Run:
    """Laid-out pages, and the block that each begins with; None if it begins in the middle of one.

    `tops` has the page on which each block begins, and how far down.
    """

    document: Any
    starts: list[int | None]
    tops: dict[int, tuple[int, float]]
    last_fill: float


@dataclass
class _Typesetter:
    assets: Assets
    before: str
    blocks: list[str]
    after: str
    parts: list[bytes] = field(default_factory=list)
    bookmarks: list[Bookmark] = field(default_factory=list)
    pages: dict[str, int] = field(default_factory=dict)
    count: int = 0

    def lay_out(self, first: int, end: int, number: int, forced: int | None = None) -> _Run:
        """Blocks `first` to `end` on pages numbered from `number`, with a page break before the block `forced`."""
        body = []
        for index in range(first, end):
            style = ' style="break-before: page"' if index == forced else ""
            body.append(self.blocks[index].replace("<section", f'<section data-block="{index}"{style}', 1))
        before = self.before if first == 0 else self.before[: self.before.find("<main>") + 6]
        before = before.replace("</head>", f"<style>@page :first {{ counter-reset: page {number} }}</style></head>")
        html = before + "".join(body) + _END + self.after
        if first or end < len(self.blocks):
            html = html.replace('href="#', f'href="{LINK}')
        fixed = fonts.may_be_fixed(html)
        if fixed:
            html = fonts.with_fixed_weights(html)
        page = weasy.library().HTML(string=html, base_url=self.assets.base, url_fetcher=weasy.fetcher(self.assets))
        document = page.render(font_config=weasy.font_configuration(fixed))
        run = _Run(document, [], {}, 1.0)
        for i, leaf in enumerate(document.pages):
            if "at-end" in leaf.anchors:
                run.last_fill = leaf.anchors.pop("at-end")[1] / leaf.height
            here = {index: (i, top / leaf.height) for index, top in _tops(leaf._page_box)}
            fresh = bool(here) and not here.keys() & run.tops.keys() and here[min(here)][1] < 0.14
            run.starts.append(min(here) if fresh else None)
            run.tops = here | run.tops
        return run

    def keep(self, run: _Run, count: int | None = None) -> None:
        leaves = run.document.pages[:count]
        for leaf in leaves:
            self.bookmarks += [Bookmark(level, label, self.count) for level, label, *_ in leaf.bookmarks]
            self.count += 1
            self.pages = dict.fromkeys(leaf.anchors, self.count) | self.pages
        self.parts.append(run.document.copy(leaves).write_pdf())

    def flow(self, first: int) -> None:
        """Lay out every block from `first` on."""
        while first < len(self.blocks):
            end, tags = first, 0
            while end < len(self.blocks) and (tags < RUN_TAGS or sum(map(_tags, self.blocks[end:])) < RUN_TAGS / 5):
                tags, end = tags + _tags(self.blocks[end]), end + 1
            run = self.lay_out(first, end, self.count + 1)
            if end == len(self.blocks):
                self._finish(run, first)
                return
            page = max((i for i, start in enumerate(run.starts) if start is not None and i), default=None)
            if page is None:  # every page begins inside a block, so end the run where a page is nearly full
                lowest = max((i for i in run.tops if i > (first + end) / 2), key=lambda i: run.tops[i][1], default=end)
                del run
                gc.collect(0)
                run, end = self.lay_out(first, lowest, self.count + 1), lowest
            self.keep(run, page)
            first = end if page is None else run.starts[page] or end
            del run
            gc.collect(0)

    def _finish(self, run: _Run, first: int) -> None:
        """Keep the last run, first giving a nearly empty last page a block from the page before."""
        count = len(run.starts)
        moved = max((i for i, (page, top) in run.tops.items() if page == count - 2 and top > _NEARLY_EMPTY), default=0)
        if run.last_fill < _NEARLY_EMPTY and moved and not any(" fresh" in b[:60] for b in self.blocks[moved:]):
            page = max((i for i, start in enumerate(run.starts[:-1]) if start is not None), default=0)
            tail = self.lay_out(run.starts[page] or first, len(self.blocks), self.count + page + 1, moved)
            if page + len(tail.starts) == count:
                run.document.pages[page:] = tail.document.pages
        self.keep(run)


def _tops(box: Any) -> Iterator[tuple[int, float]]:
    """The blocks in a laid-out box, and how far down each is. An id would tell, but would give each block a style of
    its own, and WeasyPrint would then compute those of its cells afresh."""
    for child in getattr(box, "children", ()):
        if child.element_tag == "section" and (index := child.element.get("data-block", "")).isdigit():
            yield int(index), child.border_box_y()
        else:
            yield from _tops(child)


def _tags(block: str) -> int:
    return block.count("<") - block.count("</")


def to_pdf(html: str, brand: Brand) -> Rendered:
    """A document's PDF. Its blocks are the `<section class="block…">` elements that follow `<main>`."""
    body, closing, rest = html.rpartition("</main>")
    before, *blocks = (body if closing else html).split(_BLOCK)
    remarks: list[str] = []
    with weasy.watched(brand, remarks), _collector_paused():
        setter = _Typesetter(Assets(brand), before, [_BLOCK + block for block in blocks] or [""], closing + rest)
        if blocks and "data-page=" in blocks[0]:
            _with_contents(setter)
        else:
            setter.flow(0)
    pdf = setter.parts[0] if len(setter.parts) == 1 else joined(setter.parts, setter.bookmarks)
    return Rendered(pdf, tuple(dict.fromkeys(remarks)), setter.assets.read)


def _with_contents(setter: _Typesetter) -> None:
    """The first block lists page numbers, so it has pages of its own and is laid out again once they are known."""
    setter.keep(setter.lay_out(0, 1, 1))
    setter.flow(1)
    setter.blocks[0] = re.sub(
        r'data-page="([^"]*)">', lambda m: f"{m[0]}{setter.pages.get(m[1], '')}", setter.blocks[0]
    )
    setter.parts[0] = setter.lay_out(0, 1, 1).document.write_pdf()


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes millions of objects and frees few, so scanning them for cycles as it goes only costs time.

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
