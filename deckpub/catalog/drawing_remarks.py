"""Say how a product's drawing or outline was read, and what in it is doubtful."""

from collections.abc import Iterator

from deckpub import units as u
from deckpub.catalog.keys.fields import Source
from deckpub.catalog.keys.products import Product
from deckpub.catalog.readers.dxf.model import GAGE_STEP, is_exaggerated
from deckpub.catalog.readers.tables.model import Reading
from deckpub.errors import Problem


def remark_on_drawing(product: Product, source: Source, reading: Reading) -> None:
    """Add a note on how the product's drawing was read, and any warnings about it."""
    drawing = product.profile.dxf
    if drawing is None:
        return
    account, drawn, thicknesses = drawing.account, drawing.thickness, [gage.t for gage in product.gages]
    notes, warnings = [account.summary], list(account.warnings)
    if drawn or account.width:
        notes.append(f"It is drawn {u.LENGTH.text(drawn or account.width, source.system, 3)} thick")
    if drawn is None:
        kept = "this centerline and its radii, and its own thickness"
    elif any(is_exaggerated(drawn, t) for t in thicknesses):
        kept = "the centerline between the faces, its own thickness and, if far thinner, that line's radii"
    else:
        kept = "the centerline between the faces, the inside radii as drawn, and its own thickness"
    notes.append(f"Each gage has {kept}")
    if account.way_up and "inverted" in product.profile.model_fields_set:
        inverted = "; inverted turns that over" if product.profile.inverted else ""
        notes.append(account.way_up[0].upper() + account.way_up[1:] + inverted)
    reading.note_on_product(product.id, drawing.name, f"{'. '.join(notes)}.")

    if drawn and not min(thicknesses) / GAGE_STEP <= drawn <= max(thicknesses) * GAGE_STEP:
        nearest = min(thicknesses, key=lambda t: abs(t - drawn))
        size, gage, shift = (u.LENGTH.text(t, source.system, 3) for t in (drawn, nearest, abs(drawn - nearest)))
        how = "exaggerated" if is_exaggerated(drawn, nearest) else "far from every gage"
        warnings.append(
            f"the drawn thickness of {size} is {how}: the nearest is {gage}. The centerline was taken midway; if one "
            f"face is the true one, the depth may be out by {shift}. Check the scale, or draw the true thickness"
        )
    for warning in warnings:
        reading.warnings.append(Problem(f"{drawing.name}: {warning}", str(source.path), product.id, "profile.dxf"))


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


def orientation_findings(product: Product, source: Source) -> Iterator[Problem]:
    """Yield a finding if the way up was assumed, until the catalog states it."""
    drawing = product.profile.dxf
    if drawing and drawing.account.way_up and "inverted" not in product.profile.model_fields_set:
        message = (
            f"{drawing.name}: {drawing.account.way_up}. Strengths depend on which way is up: inverted = true turns it "
            "over, and inverted = false confirms it. check --draw DIR shows it"
        )
        yield Problem(message, str(source.path), product.id, "profile.dxf")
