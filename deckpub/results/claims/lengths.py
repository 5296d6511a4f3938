"""Spans and bearing lengths, as published tables write them."""

import re

from deckpub import units as u
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables.headings import unit_in
from deckpub.catalog.readers.tables.model import Column, Table
from deckpub.catalog.readers.tables.stated_units import is_length, units_in


def feet_and_inches(text: str) -> str:
    """A span printed as `6-6`, with its marks."""
    return re.sub(r"^(\d\d?) ?- ?(\d\d?)\"?$", "\\1'-\\2\"", text)


def heading_length(text: str, column: Column, table: Table, dimension: u.Dimension, system: u.System) -> str:
    """A heading that is a length, in the catalog's unit. Its own unit may be in another heading or in a title."""
    in_headings = [own for part in reversed(column.parts) for own in units_in(part)]
    subject = "span" if dimension == u.SPAN else "bearing"
    in_titles = [own for title in table.units for own in title if own.subject == subject]
    units = [column.unit, *(own.text for own in (*in_headings, *in_titles))]
    unit = next(filter(is_length, units), dimension.unit(system))
    try:
        text = re.sub(r" ?\([^()]*\)$", "", text) if unit_in(text) else text
        unit = measures.unit_named(re.sub(r"(?i)^ft\.?[ -]*in\.?$", "ft", unit), dimension)
        length = measures.measure(text, dimension, unit, table.decimal)[0]
    except ValueError:
        return ""
    return f"{dimension.shown(length, system):.6g}"
