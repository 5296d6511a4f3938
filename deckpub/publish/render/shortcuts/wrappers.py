"""Wrappers of WeasyPrint's private functions, which would otherwise repeat their work for every cell of a table.

A measurement is cached on the style that it was made for, so none outlives its document.
"""

import re
from collections.abc import Callable, Iterator
from copy import copy
from importlib import import_module
from itertools import chain
from types import SimpleNamespace
from typing import Any

#: The default style sheet's rules that name no tag reach these elements only through one of the attributes below.
_COMMON_TAGS = {
    *("thead", "tbody", "tr", "th", "td", "section", "div", "p", "span", "b", "sub", "sup", "br"),
    *("polyline", "polygon", "path", "text"),
}
_STYLED_ATTRIBUTES = {"dir", "hidden", "style"}
#: As printed, a value that may give any element a marker or a note. Those made from variables are `Pending`.
_MARKER_VALUE = re.compile("list-item|note|inherit|Pending")
_BORDERS = tuple(f"border_{side}_width" for side in ("top", "right", "bottom", "left"))


class PatternCache(dict[tuple[Any, bool], re.Pattern[str]]):
    """Replaces a cache that tinyhtml5 fills under the wrong keys, so that it compiles a pattern for every word."""

    def __missing__(self, key: tuple[Any, bool]) -> re.Pattern[str]:
        characters, among = key  # match a run of these characters if `among`, and otherwise a run of any others
        self[key] = re.compile(f"[{'' if among else '^'}{re.escape(''.join(characters))}]+")
        return self[key]


def drop_layout_tables(subset: Callable[..., Any]) -> Callable[..., Any]:
    """Drop a font's layout tables before subsetting, since fontTools takes a second to read them and then drops them.

    WeasyPrint subsets with fontTools only on a system without HarfBuzz-Subset.
    """
    from deckpub.publish.render.fonts import without_layout_tables

    def subset_font(font: Any, *arguments: object) -> None:
        font.file_content = without_layout_tables(font.file_content)
        subset(font, *arguments)

    return subset_font


def share_style_attributes(find: Callable[..., Any]) -> Callable[..., Any]:
    """Parse equal `style` attributes to the very same objects, so that their elements share a computed style."""

    def find_style_attributes(*arguments: Any) -> Iterator[tuple[Any, ...]]:
        parsed: dict[str, Any] = {}
        for specificity, element, declarations, base_url in find(*arguments):
            if specificity == (1, 0, 0):
                declarations = parsed.setdefault(element.get("style"), declarations)
            yield specificity, element, declarations, base_url

    return find_style_attributes


def skip_pseudo_elements(style_for: Callable[..., Any]) -> Callable[..., Any]:
    """Skip the six pseudo-elements that every element gets for lists and footnotes, unless the page may use them."""

    def compute_styles(html: Any, sheets: list[tuple[Any, str, Any]], *arguments: Any) -> Any:
        (default, *rank), *others = sheets
        framed = any(table.attrib.keys() & {"rules", "frame"} for table in html.etree_element.iter("table"))
        if not framed and not any(_may_add_markers(sheet.matcher) for sheet, _, _ in others):
            default = copy(default)
            default.matcher = _TagMatcher(default.matcher)
        return style_for(html, [(default, *rank), *others], *arguments)

    return compute_styles


def _may_add_markers(matcher: Any) -> bool:
    indexes = [matcher.id_selectors, matcher.class_selectors]
    indexes += matcher.lower_local_name_selectors, matcher.namespace_selectors
    rules = chain(matcher.other_selectors, matcher.lang_attr_selectors, *(r for i in indexes for r in i.values()))
    return any(
        name in ("display", "float", "position") and _MARKER_VALUE.search(repr(value))
        for *_, (declarations, _) in rules
        for name, value, _ in declarations
    )


class _TagMatcher:
    """Matches a common element against only those rules that name its tag."""

    def __init__(self, matcher: Any) -> None:
        self._all, self._by_tag = matcher, copy(matcher)
        self._by_tag.other_selectors = []

    def match(self, element: Any) -> Any:
        common = element.local_name in _COMMON_TAGS and _STYLED_ATTRIBUTES.isdisjoint(element.etree_element.attrib)
        return (self._by_tag if common else self._all).match(element)


def cache_struts(measure: Callable[..., Any]) -> Callable[..., Any]:
    """Cache the height and baseline of a line."""

    def strut(style: Any) -> Any:
        try:
            return style.cached_strut
        except AttributeError:
            style.cached_strut = measure(style)
            return style.cached_strut

    return strut


def cache_box_sizes(resolve: Callable[..., Any]) -> Callable[..., Any]:
    """Cache the margins, padding and sizes of rows, cells and text, whose styles do not change during layout."""
    boxes = import_module("weasyprint.formatting_structure.boxes")
    unchanging = {boxes.TableRowBox, boxes.TableCellBox, boxes.LineBox, boxes.InlineBox, boxes.TextBox}

    def resolve_percentages(box: Any, containing_block: Any) -> None:
        style = box.style
        if type(box) not in unchanging or style["box_sizing"] != "content-box":
            resolve(box, containing_block)
            return
        is_box = isinstance(containing_block, boxes.Box)
        available = (containing_block.width, containing_block.height) if is_box else tuple(containing_block)
        try:
            sizes, borders = style.cached_sizes[available]
        except (AttributeError, KeyError):
            blank = SimpleNamespace(style=style)
            resolve(blank, available)
            del blank.style
            sizes = vars(blank)
            borders = {name: sizes.pop(name) for name in _BORDERS}
            vars(style).setdefault("cached_sizes", {})[available] = sizes, borders
        attributes = box.__dict__
        attributes.update(sizes)
        if style["border_collapse"] != "collapse":
            attributes.update(borders)
        else:  # a collapsed border's width was settled with those of its neighbors
            for name in _BORDERS:
                attributes.setdefault(name, borders[name])

    return resolve_percentages


def skip_empty_backgrounds(lay_out: Callable[..., Any]) -> Callable[..., Any]:
    """Skip the boxes whose style has no background, border image or rounded corner."""
    corners = [f"border_{corner}_radius" for corner in ("top_left", "top_right", "bottom_right", "bottom_left")]
    no_background = [*((corner, (0, 0)) for corner in corners), ("background", None)]
    color_of = import_module("weasyprint.draw.color").get_color

    def has_no_background(style: Any) -> bool:
        images = (style["border_image_source"], style["mask_border_source"], *style["background_image"])
        return (
            all(kind == "none" for kind, _ in images)
            and all((0, "px") in style[corner] for corner in corners)
            and not (color_of(style, "background_color").alpha or style["box_shadow"])
        )

    def layout_box_backgrounds(
        page: Any, box: Any, fetch: Any, layout_children: bool = True, style: Any = None
    ) -> None:
        cached = vars(box.style)
        if "has_no_background" not in cached:
            cached["has_no_background"] = has_no_background(box.style)
        if box is page or style is not None or not layout_children or not cached["has_no_background"]:
            lay_out(page, box, fetch, layout_children, style)
            return
        for name, value in no_background:
            setattr(box, name, value)
        for child in box.all_children():
            layout_box_backgrounds(page, child, fetch)

    return layout_box_backgrounds


def cache_line_breaks(split: Callable[..., Any]) -> Callable[..., Any]:
    """Cache where a text breaks, and how wide it is."""
    inherited = import_module("weasyprint.css.properties").INHERITED
    text_properties = sorted({*inherited, "text_decoration_line"} - {"color"})

    def split_first_line(
        text: str, style: Any, context: Any, room: Any, spacing: Any, is_line_start: bool = True, minimum: bool = False
    ) -> Any:
        try:
            cached = style.cached_lines
        except AttributeError:
            text_style = repr([style[name] for name in text_properties])
            cached = style.cached_lines = None if _may_be_truncated(style) else style.cache.setdefault(text_style, {})
        if cached is None or spacing:
            return split(text, style, context, room, spacing, is_line_start, minimum)
        # A text that was whole on one line is the same wherever there is room to spare.
        line = cached.get(text)
        if line is None or not (room is None or line[3] + 1 < room):
            line = cached.get((text, room, is_line_start, minimum))
        if line is not None:
            return line
        line = split(text, style, context, room, 0, is_line_start, minimum)
        cached[text, room, is_line_start, minimum] = line
        layout, _, rest, width, *_ = line
        if rest is None and layout.text == text and (room is None or width + 1 < room):
            cached[text] = line
        return line

    return split_first_line


def keep_shaped_text(create: Callable[..., Any]) -> Callable[..., Any]:
    """Keep the glyphs that plain text was measured with, which would be shaped a second time to draw it."""
    line_break = import_module("weasyprint.text.line_break")

    class ShapedLayout(line_break.Layout):  # type: ignore[name-defined, misc]
        def set_text(self, text: str, justify: bool = False) -> None:
            super().set_text(text, justify)
            # Drawing asks for this mode, and Pango shapes again if that is a change. It affects only line separators.
            line_break.pango.pango_layout_set_single_paragraph_mode(self.layout, text.isprintable())

        def deactivate(self) -> None:
            pass

        def reactivate(self, style: Any) -> None:
            if not self.text.isprintable():
                super().reactivate(style)

    def create_layout(text: str, style: Any, context: Any, available: Any, spacing: Any) -> Any:
        layout = create(text, style, context, available, spacing)
        if (
            getattr(style, "cached_lines", None) is not None
            and not (spacing or style["word_spacing"])
            and style["letter_spacing"] == "normal"
            and style["hyphens"] != "auto"
            and text.isprintable()
        ):
            layout.__class__ = ShapedLayout
            line_break.pango.pango_layout_set_single_paragraph_mode(layout.layout, True)
        return layout

    return create_layout


def _may_be_truncated(style: Any) -> bool:
    """Return whether text may end in an ellipsis, which is put in as it is drawn."""
    while style is not None and style["text_overflow"] == "clip" and style["block_ellipsis"] == "none":
        style = style.parent_style
    return style is not None
