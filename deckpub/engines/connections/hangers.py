"""The loads of hangers, and the deck and concrete that each one needs."""

from deckpub import units as u
from deckpub.catalog.keys.fasteners import Hanger, HangerValue
from deckpub.catalog.keys.products import STANDARD_GAGES
from deckpub.engines.connections import makers_equations
from deckpub.engines.connections.steel_range import outside_its_steel
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.weak_limits import doubtful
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
_OTHER = advice("Choose another hanger for this deck.")


def hanger_results(deck: Deck) -> None:
    context = deck.context
    for hanger in map(context.catalog.hanger, context.product.hangers):
        limits = [_ATTACHMENT_ALONE, *_hanger_limits(deck, hanger)]
        if rule_scope.is_from_report(context, hanger):
            limits += _unlike_the_report(deck, hanger)
        for value in hanger.value:
            case = context.case(hanger=hanger.name, load=value.label)
            for method in context.methods:
                deck.record(
                    "hanger_load", _hanger_load(deck, hanger, value, method).depending_on(*limits), method, case
                )


def _thickness(deck: Deck) -> Step:
    """Of the sheet that holds a hanger."""
    return deck.t if deck.tb is None else min(deck.t, deck.tb)


def _lacks(hanger: Hanger, what: str, *causes: BasisKey) -> list[BasisKey]:
    return [NoValue(f"{hanger.name} needs {what}. " + _OTHER), *causes]


def _hanger_limits(deck: Deck, hanger: Hanger) -> list[BasisKey]:
    """Those of a hanger's conditions that the product can be checked against."""
    context, needs = deck.context, hanger.needs
    keys: list[BasisKey] = []
    if needs.dovetail:
        flutes = ribs(deck.section)
        if not flutes or flutes.run >= 0 or abs(flutes.depth / needs.dovetail - 1) > _SAME_DEPTH:
            keys += _lacks(hanger, f"a dovetail rib {context.text(needs.dovetail, u.LENGTH)} deep", *deck.outline)
    if needs.perforation and not context.product.profile.perforation:
        keys += _lacks(hanger, "perforated deck", context.inputs.fact("perforation", None))
    if needs.Fu and deck.Fu * SLACK < needs.Fu:
        keys += _lacks(hanger, f"steel with an F_u of at least {context.text(needs.Fu, u.STRESS)}", *deck.Fu.basis)
    keys += outside_its_steel(deck, hanger.name, {}, has_equations=True)
    if needs.fc or needs.density:
        keys += _concrete_limits(context, hanger)
    if deck.tb:
        keys += doubtful(
            f"In cellular deck, {hanger.name} is taken to hold in the thinner sheet. It needs tests there."
        )
    if hanger.tested_thickness:
        thinnest, thickest = min(hanger.tested_thickness), max(hanger.tested_thickness)
        if _thickness(deck) * SLACK < thinnest or _thickness(deck) > thickest * SLACK:
            reach = f"from {context.text(thinnest, u.LENGTH)} to {context.text(thickest, u.LENGTH)} thick"
            keys += doubtful(f"{hanger.source} lists {hanger.name} only for deck {reach}.")
    return keys


def _concrete_limits(context: Context, hanger: Hanger) -> list[BasisKey]:
    """The concrete that a hanger needs, against that of the product's slabs and filled diaphragms."""
    needs, product = hanger.needs, context.product
    sizes = ((needs.fc, u.CONCRETE_STRESS), (needs.density, u.DENSITY))
    concrete = "concrete of at least " + " and ".join(context.text(size, unit) for size, unit in sizes if size)
    mixes = [(mix.fc, mix.density) for mix in product.slab.concrete] if product.slab else []
    mixes += [(system.fill.fc, system.fill.density or 0.0) for system in product.diaphragm if system.fill]
    suits = [fc * SLACK >= (needs.fc or 0) and density * SLACK >= (needs.density or 0) for fc, density in mixes]
    key = context.inputs.fact(f"has the concrete that {hanger.name} needs", any(suits))
    if not suits:
        return [key, Cites("unchecked_limit"), Note(f"{hanger.name} needs the deck filled with {concrete}.")]
    if not any(suits):
        return _lacks(hanger, concrete, key)
    if not all(suits):
        return [key, Note(f"{hanger.name} is only for those slabs that have {concrete}.")]
    return [key]


def _unlike_the_report(deck: Deck, hanger: Hanger) -> list[BasisKey]:
    """IAPMO ER-0423 tested its hangers in its own ribs and holes, and tabulates them for the usual gages."""
    context, holes = deck.context, deck.context.product.profile.perforation
    lacks, doubts = [], []
    if hanger.needs.dovetail:
        flutes = ribs(deck.section)
        if flutes and not rule_scope.is_reported_deck(deck, flutes):
            doubts += doubtful(f"{rule_scope.REPORT} lists {hanger.name} only for its own dovetail deck.")
            doubts += deck.outline
    if hanger.needs.perforation and holes:
        key = context.inputs.fact("perforation", holes, u.LENGTH)
        largest = context.code.limit("wider_perforation", "diameter")
        if holes.diameter > largest * SLACK:
            lacks += _lacks(hanger, f"holes of at most {context.text(largest, u.LENGTH)}", key)
            lacks.append(Cites("wider_perforation", "diameter"))
        elif holes.diameter * SLACK < _REPORTED_HOLE or holes.where != "bottom" or rule_scope.has_wider_holes(deck):
            doubts += doubtful(f"{rule_scope.REPORT} lists {hanger.name} only for the holes in its own bottom flats.")
            doubts.append(key)
    usual = STANDARD_GAGES.get(deck.gage.name)
    if usual and deck.t * _SAME_GAGE < usual and any(deck.gage.name in value.by_gage for value in hanger.value):
        thickness = context.text(usual, u.LENGTH)
        lacks += _lacks(hanger, f"gage {deck.gage.name} to be at least {thickness}", *deck.t.basis)
    return lacks + doubts


def _hanger_load(deck: Deck, hanger: Hanger, value: HangerValue, method: Method) -> Step:
    context, what = deck.context, value.label.lower()
    if value.equation:
        cited = makers_equations.cite(context, hanger, what, value.equation.text)
        nominal = makers_equations.evaluate(
            value.equation,
            Label("P_n", value.label, u.FORCE, origin=cited),
            {"t": _thickness(deck), "Fy": deck.Fy, "Fu": deck.Fu},
        )
    else:
        where = method if value.available else f"gage {deck.gage.name}"
        stated = value.available.get(method.value) or value.by_gage.get(deck.gage.name)
        cited = makers_equations.cite(context, hanger, f"{what} for {where}", context.inputs.worded(stated, u.FORCE))
        if stated is None:
            which = "this method" if value.available else "this gage"
            return no_value(
                label_of("hanger_load"), f"{hanger.source} lists no value of {hanger.name} for {which}.", cited
            )
        nominal = known_value(Label("P_n", f"{value.label}, as tabulated", u.FORCE), stated, cited)
        nominal.label = Label("P_n", nominal.label.what, u.FORCE, origin=cited)
    if value.factors and not value.available:
        factor = makers_equations.factors_of(context, hanger, what, value.factors)
        return context.code.available(nominal, factor(method), method, "P_h")
    return nominal
