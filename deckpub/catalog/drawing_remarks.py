"""Saying how a product's drawing or outline was understood, and what in it is doubtful."""

from collections.abc import Iterator

from deckpub import units as u
from deckpub.catalog.keys.fields import Source
from deckpub.catalog.keys.product import Product
from deckpub.catalog.readers.dxf import gages
from deckpub.catalog.readers.tables.model import Reading
from deckpub.errors import Problem


def remark_on_drawing(product: Product, source: Source, reading: Reading) -> None:
    drawing = product.profile.dxf
    if drawing is None:
        return
    thicknesses = [gage.t for gage in product.gages]
    notes = list(gages.notes(drawing, thicknesses, source.system))
    warnings = gages.warnings(drawing, thicknesses, source.system)
    way_up = drawing.account.way_up
    if way_up and "inverted" in product.profile.model_fields_set:
        notes.append(
            way_up[0].upper() + way_up[1:] + ("; inverted turns that over" if product.profile.inverted else "")
        )
    reading.notes.append(f"{drawing.name}, for product {product.id}: {'. '.join(notes)}.")
    reading.warnings += [
        Problem(f"{drawing.name}: {warning}", str(source.path), product.id, "profile.dxf") for warning in warnings
    ]


def remark_on_cover(product: Product, source: Source, reading: Reading) -> None:
    """Warn that an outline with no cover is taken to cover its whole width. Its shape must be sound."""
    profile = product.profile
    if (profile.points or profile.dxf) and not profile.cover:
        width = u.LENGTH.text(product.section(product.gages[0]).cover, source.system, 4)
        message = (
            f"the cover is taken as the outline's width, {width}, laps included. Every value for a unit width depends "
            "on it; give the cover width of an installed panel"
        )
        reading.warnings.append(Problem(message, str(source.path), product.id, "profile.cover"))


def drawing_doubts(product: Product, source: Source) -> Iterator[Problem]:
    """A way up that was assumed, until the catalog states it."""
    drawing = product.profile.dxf
    if drawing and drawing.account.way_up and "inverted" not in product.profile.model_fields_set:
        message = (
            f"{drawing.name}: {drawing.account.way_up}. Strengths depend on which way is up: inverted = true turns it "
            "over, and inverted = false confirms it. check --draw DIR shows it"
        )
        yield Problem(message, str(source.path), product.id, "profile.dxf")
