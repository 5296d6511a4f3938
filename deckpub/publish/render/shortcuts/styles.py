"""Styles that WeasyPrint would compute for every cell of a table, and never use."""

import re
from collections.abc import Callable, Iterator
from copy import copy
from itertools import chain
from typing import Any

#: The default style sheet's rules that name no tag reach these elements only through one of `_TELLING`.
_COMMON = {
    *("thead", "tbody", "tr", "th", "td", "section", "div", "p", "span", "b", "sub", "sup", "br"),
    *("polyline", "polygon", "path", "text"),
}
_TELLING = {"dir", "hidden", "style"}
#: As printed, a value that may give any element a marker or a note. Those made from variables are `Pending`.
_MARKED = re.compile("list-item|note|inherit|Pending")


def style_attributes(find: Callable[..., Any]) -> Callable[..., Any]:
    """Elements share a computed style only if their `style` attributes were parsed to the very same objects."""

    def find_style_attributes(*arguments: Any) -> Iterator[tuple[Any, ...]]:
        parsed: dict[str, Any] = {}
        for specificity, element, declarations, base_url in find(*arguments):
            if specificity == (1, 0, 0):
                yield specificity, element, parsed.setdefault(element.get("style"), declarations), base_url
            else:
                yield specificity, element, declarations, base_url

    return find_style_attributes


def cascade(style_for: Callable[..., Any]) -> Callable[..., Any]:
    """The default style sheet gives each element six pseudo-elements, for lists and footnotes. Common elements go
    without them, unless the page's own CSS could make use of them."""

    def computed(html: Any, sheets: list[tuple[Any, str, Any]], *arguments: Any) -> Any:
        (default, *rank), *others = sheets
        framed = any(table.attrib.keys() & {"rules", "frame"} for table in html.etree_element.iter("table"))
        if not framed and not any(_may_mark(sheet.matcher) for sheet, _, _ in others):
            default = copy(default)
            default.matcher = _Sparing(default.matcher)
        return style_for(html, [(default, *rank), *others], *arguments)

    return computed


def _may_mark(matcher: Any) -> bool:
    indexes = (
        matcher.id_selectors,
        matcher.class_selectors,
        matcher.lower_local_name_selectors,
        matcher.namespace_selectors,
    )
    rules = chain(matcher.other_selectors, matcher.lang_attr_selectors, *(r for i in indexes for r in i.values()))
    return any(
        name in ("display", "float", "position") and _MARKED.search(repr(value))
        for *_, (declarations, _) in rules
        for name, value, _ in declarations
    )


class _Sparing:
    """Matches a common element against only those rules that name its tag."""

    def __init__(self, matcher: Any) -> None:
        self._all, self._by_tag = matcher, copy(matcher)
        self._by_tag.other_selectors = []

    def match(self, element: Any) -> Any:
        common = element.local_name in _COMMON and _TELLING.isdisjoint(element.etree_element.attrib)
        return (self._by_tag if common else self._all).match(element)
