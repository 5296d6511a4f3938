"""Measurements that WeasyPrint would make again for every cell of a table.

Each is kept with the style that it was made for, so none outlives its document.
"""

from collections.abc import Callable
from importlib import import_module
from types import SimpleNamespace
from typing import Any

_BORDERS = tuple(f"border_{side}_width" for side in ("top", "right", "bottom", "left"))


def struts(measure: Callable[..., Any]) -> Callable[..., Any]:
    """The height and baseline of a line."""

    def strut(style: Any) -> Any:
        try:
            return style.known_strut
        except AttributeError:
            style.known_strut = measure(style)
            return style.known_strut

    return strut


def sizes_of_boxes(resolve: Callable[..., Any]) -> Callable[..., Any]:
    """The margins, padding and sizes of rows, cells and text, whose styles do not change during layout."""
    boxes = import_module("weasyprint.formatting_structure.boxes")
    settled = {boxes.TableRowBox, boxes.TableCellBox, boxes.LineBox, boxes.InlineBox, boxes.TextBox}

    def resolve_percentages(box: Any, containing_block: Any) -> None:
        style, within = box.style, containing_block
        if type(box) not in settled or style["box_sizing"] != "content-box":
            resolve(box, within)
            return
        room = (within.width, within.height) if isinstance(within, boxes.Box) else tuple(within)
        try:
            sizes, borders = style.known_sizes[room]
        except (AttributeError, KeyError):
            blank = SimpleNamespace(style=style)
            resolve(blank, room)
            del blank.style
            sizes = vars(blank)
            borders = {name: sizes.pop(name) for name in _BORDERS}
            vars(style).setdefault("known_sizes", {})[room] = sizes, borders
        own = box.__dict__
        own.update(sizes)
        if style["border_collapse"] != "collapse":
            own.update(borders)
        else:  # a collapsed border's width was settled with those of its neighbors
            for name in _BORDERS:
                if name not in own:
                    own[name] = borders[name]

    return resolve_percentages


def backgrounds(lay_out: Callable[..., Any]) -> Callable[..., Any]:
    """That a style has no background, border image or rounded corner."""
    corners = [f"border_{corner}_radius" for corner in ("top_left", "top_right", "bottom_right", "bottom_left")]
    nothing = [*((corner, (0, 0)) for corner in corners), ("background", None)]
    color_of = import_module("weasyprint.draw.color").get_color

    def is_bare(style: Any) -> bool:
        images = (style["border_image_source"], style["mask_border_source"], *style["background_image"])
        return (
            all(kind == "none" for kind, _ in images)
            and all((0, "px") in style[corner] for corner in corners)
            and not (color_of(style, "background_color").alpha or style["box_shadow"])
        )

    def layout_box_backgrounds(
        page: Any, box: Any, get_image: Any, layout_children: bool = True, style: Any = None
    ) -> None:
        known = vars(box.style)
        if "is_bare" not in known:
            known["is_bare"] = is_bare(box.style)
        if box is page or style is not None or not layout_children or not known["is_bare"]:
            lay_out(page, box, get_image, layout_children, style)
            return
        for name, value in nothing:
            setattr(box, name, value)
        for child in box.all_children():
            layout_box_backgrounds(page, child, get_image)

    return layout_box_backgrounds


def lines(split: Callable[..., Any]) -> Callable[..., Any]:
    """Where a text breaks, and how wide it is."""
    of_text = sorted({*import_module("weasyprint.css.properties").INHERITED, "text_decoration_line"} - {"color"})

    def split_first_line(
        text: str, style: Any, context: Any, room: Any, spacing: Any, is_line_start: bool = True, minimum: bool = False
    ) -> Any:
        try:
            known = style.known_lines
        except AttributeError:
            look = repr([style[name] for name in of_text])
            known = style.known_lines = None if _may_be_cut(style) else style.cache.setdefault(look, {})
        if known is None or spacing:
            return split(text, style, context, room, spacing, is_line_start, minimum)
        # A text that was whole on one line is the same wherever there is room to spare.
        line = known.get(text)
        if line is None or not (room is None or line[3] + 1 < room):
            line = known.get((text, room, is_line_start, minimum))
        if line is not None:
            return line
        line = known[text, room, is_line_start, minimum] = split(text, style, context, room, 0, is_line_start, minimum)
        layout, _, rest, width, *_ = line
        if rest is None and layout.text == text and (room is None or width + 1 < room):
            known[text] = line
        return line

    return split_first_line


def shapes(create: Callable[..., Any]) -> Callable[..., Any]:
    """The glyphs that plain text was measured with, which would be shaped a second time to draw it."""
    line_break = import_module("weasyprint.text.line_break")

    class Kept(line_break.Layout):  # type: ignore[name-defined, misc]
        def set_text(self, text: str, justify: bool = False) -> None:
            super().set_text(text, justify)
            # Drawing asks for this mode, and Pango shapes again if that is a change. It affects only line separators.
            line_break.pango.pango_layout_set_single_paragraph_mode(self.layout, text.isprintable())

        def deactivate(self) -> None:
            pass

        def reactivate(self, style: Any) -> None:
            if not self.text.isprintable():
                super().reactivate(style)

    def create_layout(text: str, style: Any, context: Any, room: Any, spacing: Any) -> Any:
        layout = create(text, style, context, room, spacing)
        if (
            getattr(style, "known_lines", None) is not None
            and not (spacing or style["word_spacing"])
            and style["letter_spacing"] == "normal"
            and style["hyphens"] != "auto"
            and text.isprintable()
        ):
            layout.__class__ = Kept
            line_break.pango.pango_layout_set_single_paragraph_mode(layout.layout, True)
        return layout

    return create_layout


def _may_be_cut(style: Any) -> bool:
    """Whether text may end in an ellipsis, which is put in as it is drawn."""
    if style is None:
        return False
    return style["text_overflow"] != "clip" or style["block_ellipsis"] != "none" or _may_be_cut(style.parent_style)
