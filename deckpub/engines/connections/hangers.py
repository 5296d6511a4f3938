"""The loads of hangers, and the deck and concrete that each one needs."""

from deckpub import units as u
from deckpub.catalog.keys.fasteners import Hanger, HangerValue
from deckpub.catalog.keys.products import STANDARD_GAGES
from deckpub.engines.connections.manufacturer_equations import cite, evaluate, stated_factor
from deckpub.engines.connections.plies import check_deck_steel
from deckpub.engines.shared import scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.scope import mark_as_doubtful
from deckpub.section.ribs import ribs
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Cites, Note, NoValue
from deckpub.working.readers import advice
from deckpub.working.step import Label, Step, known_value, no_value

#: A rib's depth is stated to its centerline or overall, so a hanger's is matched within this share.
_SAME_DEPTH = 0.05
#: The smallest holes of IAPMO ER-0423, in inches.
_REPORTED_HOLE = 0.154
#: A gage's thickness may be rounded by this much.
_SAME_GAGE = 1.01
_ATTACHMENT_ALONE = Note(
    "A hanger's load is the strength of its attachment alone. The deck may carry less: check it for bending, "
    "shear and deflection under that point load, together with its other loads."
)


def hanger_results(deck: Deck) -> None:
    """Record the table of hangers."""
    context = deck.context
    t = deck.t if deck.tb is None else min(deck.t, deck.tb)
    for hanger in map(context.catalog.hanger, context.product.hangers):
        limits = [_ATTACHMENT_ALONE, *_check_deck(deck, hanger, t)]
        if scope.is_from_report(context, hanger):
            limits += _check_against_report(deck, hanger)
        for value in hanger.value:
            case = context.case(hanger=hanger.name, load=value.label)
            for method in context.methods:
                load = _available_load(deck, hanger, value, t, method)
                deck.record("hanger_load", load.depending_on(*limits), method, case)


def _available_load(deck: Deck, hanger: Hanger, value: HangerValue, t: Step, method: Method) -> Step:
    context, what = deck.context, value.label.lower()
    if value.equation:
        label = Label("P_n", value.label, u.FORCE, origin=cite(context, hanger, what, value.equation.text))
        load = evaluate(value.equation, label, {"t": t, "Fy": deck.Fy, "Fu": deck.Fu})
    else:
        column = method if value.available else f"gage {deck.gage.name}"
        stated = value.available.get(method.value) or value.by_gage.get(deck.gage.name)
        origin = cite(context, hanger, f"{what} for {column}", context.inputs.worded(stated, u.FORCE))
        if stated is None:
            which = "this method" if value.available else "this gage"
            reason = f"{hanger.source} lists no value of {hanger.name} for {which}."
            return no_value(label_of("hanger_load"), reason, origin)
        load = known_value(Label("P_n", f"{value.label}, as tabulated", u.FORCE, origin=origin), stated, origin)
    if value.available or not value.factors:
        return load
    return context.code.available(load, stated_factor(context, hanger, what, value.factors, method), method, "P_h")


def _withdraw(hanger: Hanger, needs: str, *causes: BasisKey) -> list[BasisKey]:
    return [NoValue(f"{hanger.name} needs {needs}. " + advice("Choose another hanger for this deck.")), *causes]


def _check_deck(deck: Deck, hanger: Hanger, t: Step) -> list[BasisKey]:
    """Check those of a hanger's conditions that the product shows. `t` is of the sheet that holds the hanger."""
    context, needs, name = deck.context, hanger.needs, hanger.name
    keys: list[BasisKey] = []
    if needs.dovetail:
        flutes = ribs(deck.section)
        if not flutes or flutes.run >= 0 or abs(flutes.depth / needs.dovetail - 1) > _SAME_DEPTH:
            keys += _withdraw(hanger, f"a dovetail rib {context.text(needs.dovetail, u.LENGTH)} deep", *deck.outline)
    if needs.perforation and not context.product.profile.perforation:
        keys += _withdraw(hanger, "perforated deck", context.inputs.fact("perforation", None))
    if needs.Fu and deck.Fu * SLACK < needs.Fu:
        keys += _withdraw(hanger, f"steel with an F_u of at least {context.text(needs.Fu, u.STRESS)}", *deck.Fu.basis)
    keys += check_deck_steel(deck, name, {}, has_equations=True)
    if needs.fc or needs.density:
        keys += _check_concrete(context, hanger)
    if deck.tb:
        keys += mark_as_doubtful(
            f"In cellular deck, {name} is taken to hold in the thinner sheet. It needs tests there."
        )
    if hanger.tested_thickness:
        thinnest, thickest = min(hanger.tested_thickness), max(hanger.tested_thickness)
        if t * SLACK < thinnest or t > thickest * SLACK:
            tested = f"from {context.text(thinnest, u.LENGTH)} to {context.text(thickest, u.LENGTH)} thick"
            keys += mark_as_doubtful(f"{hanger.source} lists {name} only for deck {tested}.")
    return keys


def _check_concrete(context: Context, hanger: Hanger) -> list[BasisKey]:
    """Check the concrete that a hanger needs against that of the product's slabs and filled diaphragms."""
    needs, product = hanger.needs, context.product
    minimums = ((needs.fc, u.CONCRETE_STRESS), (needs.density, u.DENSITY))
    concrete = "concrete of at least " + " and ".join(context.text(value, unit) for value, unit in minimums if value)
    mixes = [(mix.fc, mix.density) for mix in product.slab.concrete] if product.slab else []
    mixes += [(system.fill.fc, system.fill.density or 0.0) for system in product.diaphragm if system.fill]
    suitable = [fc * SLACK >= (needs.fc or 0) and density * SLACK >= (needs.density or 0) for fc, density in mixes]
    key = context.inputs.fact(f"has the concrete that {hanger.name} needs", any(suitable))
    if not mixes:
        return [key, Cites("unchecked_limit"), Note(f"{hanger.name} needs the deck filled with {concrete}.")]
    if not any(suitable):
        return _withdraw(hanger, concrete, key)
    return [key] if all(suitable) else [key, Note(f"{hanger.name} is only for those slabs that have {concrete}.")]


def _check_against_report(deck: Deck, hanger: Hanger) -> list[BasisKey]:
    """IAPMO ER-0423 tested its hangers in its own ribs and holes, and tabulates them for the usual gages."""
    context, holes, gage = deck.context, deck.context.product.profile.perforation, deck.gage.name
    keys: list[BasisKey] = []
    if hanger.needs.dovetail:
        flutes = ribs(deck.section)
        if flutes and not scope.is_reported_deck(deck, flutes):
            keys += (
                mark_as_doubtful(f"{scope.REPORT} lists {hanger.name} only for its own dovetail deck.") + deck.outline
            )
    if hanger.needs.perforation and holes:
        key = context.inputs.fact("perforation", holes, u.LENGTH)
        largest = context.code.limit("wider_perforation", "diameter")
        if holes.diameter > largest * SLACK:
            needs = f"holes of at most {context.text(largest, u.LENGTH)}"
            keys += _withdraw(hanger, needs, key, Cites("wider_perforation", "diameter"))
        elif holes.diameter * SLACK < _REPORTED_HOLE or holes.where != "bottom" or scope.has_wider_holes(deck):
            keys += mark_as_doubtful(f"{scope.REPORT} lists {hanger.name} only for the holes in its own bottom flats.")
            keys.append(key)
    usual = STANDARD_GAGES.get(gage)
    if usual and deck.t * _SAME_GAGE < usual and any(gage in value.by_gage for value in hanger.value):
        keys += _withdraw(hanger, f"gage {gage} to be at least {context.text(usual, u.LENGTH)}", *deck.t.basis)
    return keys
