"""Saying what was changed in a product's outline before its strength was computed."""

from dataclasses import astuple

from deckpub import units as u
from deckpub.engines.context import Context
from deckpub.section.geometry import Tidying


def tidying_note(context: Context, tidying: Tidying) -> str:
    """A sentence, or nothing if the outline was used as it came."""

    def length(inches: float) -> str:
        return u.LENGTH.text(inches, context.system, 2)

    changes = []
    if tidying.tilt:
        changes.append(f"a tilt of {tidying.tilt:.2g}° was leveled")
    if tidying.arcs:
        changes.append("runs of short chords were replaced by the arcs that they trace")
    if tidying.depth:
        changes.append(f"kinks and bows up to {length(tidying.depth)} deep, too shallow to be folds, were flattened")
    if tidying.shift:
        changes.append(f"the ends of flats were moved by up to {length(tidying.shift)} to level them")
    if tidying.overlap:
        changes.append(f"bends that overlapped by up to {length(tidying.overlap)} were tightened")
    return f"The outline was tidied: {'; '.join(changes)}." if changes else ""


def report_tidying(context: Context) -> None:
    """One remark for the product, with the most that was changed in any gage."""
    each = [astuple(context.product.section(gage).tidying) for gage in context.product.gages]
    if note := tidying_note(context, Tidying(*map(max, zip(*each, strict=True)))):
        context.warn(note)
