"""Saying what was changed in a product's outline, or read from it in a way that its author might not expect."""

from dataclasses import astuple

from deckpub import units as u
from deckpub.engines.shared.context import Context
from deckpub.engines.strength.element_groups import parts
from deckpub.section.anatomy import anatomy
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
        context.recorder.warn(note)


def report_short_ribs(context: Context) -> None:
    """A fold that is nearly as deep as the deck was probably meant to be a rib."""
    section = context.product.section(min(context.product.gages, key=lambda gage: gage.t))
    webs = anatomy(section).webs
    for member in (
        part.first for part in parts(section) if part.first.element.stiffeners and part.first.element.is_level
    ):
        fold, depth = member.reach[1] - member.reach[0], webs[0].top_y - webs[0].bottom_y
        if 0.8 * depth < fold < depth:
            fold_text, depth_text = (context.text(length, u.LENGTH) for length in (fold, depth))
            context.recorder.warn(
                f"a fold {fold_text} deep, in a deck {depth_text} deep, does not run from flange to flange. It is "
                "taken as a stiffener, and its legs carry no shear or reaction"
            )
