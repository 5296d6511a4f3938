"""Tables of single connections and of hangers."""

from deckpub import units as u
from deckpub.catalog.fasteners import Hanger, HangerValue
from deckpub.catalog.product import STANDARD_GAGES
from deckpub.codes.connections import equations as eq
from deckpub.engines.connections import makers_equations, welds
from deckpub.engines.connections.one_connection import Joint
from deckpub.engines.connections.screws import screw_interactions
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import head_of
from deckpub.engines.shared.deck import Deck
from deckpub.section.elements import ribs
from deckpub.vocabulary.methods import Method
from deckpub.working.step import CODE, GAP, NOTE, Head, Step, found, gap, least

#: A rib's depth is stated to its centerline or overall, so a hanger's is matched within this share.
_SAME_DEPTH = 0.05
#: The smallest holes of IAPMO ER-0423, in inches.
_REPORTED_HOLE = 0.154
#: A gage's thickness may be rounded by this much.
_SAME_GAGE = 1.01
_OTHER = "Choose another hanger for this deck."
_OVERLOADED = "The tension alone is more than the connection carries."


def connection_results(deck: Deck) -> None:
    context = deck.context
    for connection in context.product.connections:
        joint = Joint(deck, connection)
        case = context.case(
            fastener=joint.fastener.name,
            support=connection.support_thickness or "sidelap",
            edge=connection.edge_distance,
            tension=connection.tension,
            eccentric=connection.eccentric or None,
        )
        for letter, states in (("v", joint.shear), ("t", joint.tension)):
            if states:
                deck.record(f"fastener_Pn{letter}", joint.nominal(states), case=case)
                for method in context.methods:
                    deck.record(f"fastener_Pa{letter}", joint.available(states, method), method, case)
        deck.record("fastener_Sf", joint.flexibility(), case=case)
        if joint.tension:
            width = joint.size("diameter" if joint.fastener.welded else "head", "d_w")
            deck.record("fastener_St", eq.tension_flexibility(joint.t, width).resting(*joint.limits), case=case)
        for method in context.methods if connection.tension and joint.tension else ():
            tension = found(
                Head("T", "Tension on the connection, at this method's level", u.FORCE), connection.tension or 0
            )
            deck.record("fastener_Pavt", _with_tension(joint, tension, method), method, case)


def _with_tension(joint: Joint, T: Step, method: Method) -> Step:
    Pav, Pat = joint.available(joint.shear, method), joint.available(joint.tension, method)
    if Pat <= T:
        return gap(head_of("fastener_Pavt"), _OVERLOADED, Pat)
    if joint.fastener.welded:
        limits = welds.combined_limits(joint, "spot_combined")
        return eq.spot_shear_with_tension(Pav, T, Pat).limited(*limits).resting(governs="shear with tension")
    if joint.fastener.kind == "pin":
        note = NOTE + "S100 has no rule for a pin in shear with tension; the straight line of its commentary is used."
        return eq.screw_shear_with_tension(Pav, 1.0, 1.0, T, Pat).resting(note, governs="shear with tension")
    combined = screw_interactions(joint, T, method, joint.connection.eccentric)
    return least(head_of("fastener_Pavt"), {"shear alone": Pav.resting(Pat), **combined})


def hanger_results(deck: Deck) -> None:
    context = deck.context
    for hanger in map(context.catalog.hanger, context.product.hangers):
        limits = _hanger_limits(deck, hanger)
        if hanger.source == rule_scope.REPORT:
            limits += _unlike_the_report(deck, hanger)
        for value in hanger.value:
            for method in context.methods:
                deck.record(
                    "hanger_load",
                    _hanger_load(deck, hanger, value, method).resting(*limits),
                    method,
                    context.case(hanger=hanger.name, load=value.label),
                )


def _hanger_limits(deck: Deck, hanger: Hanger) -> list[str]:
    """Those of a hanger's conditions that the product can be checked against."""
    context, needs, product = deck.context, hanger.needs, deck.context.product
    keys: list[str] = []

    def lacks(what: str, *causes: str) -> None:
        keys.extend([f"{GAP}{hanger.name} needs {what}. {_OTHER}", *causes])

    if needs.dovetail:
        flutes = ribs(deck.section)
        if not flutes or flutes.run >= 0 or abs(flutes.depth / needs.dovetail - 1) > _SAME_DEPTH:
            lacks(f"a dovetail rib {context.text(needs.dovetail, u.LENGTH)} deep", *deck.outline)
    if needs.perforation and not product.profile.perforation:
        lacks("perforated deck", context.inputs.fact("perforation", None))
    if needs.Fu and deck.Fu * SLACK < needs.Fu:
        lacks(f"steel with an F_u of at least {context.text(needs.Fu, u.STRESS)}", *deck.Fu.basis)
    if needs.fc or needs.density:
        sizes = ((needs.fc, u.CONCRETE_STRESS), (needs.density, u.DENSITY))
        concrete = "concrete of at least " + " and ".join(context.text(v, unit) for v, unit in sizes if v)
        mixes = [(mix.fc, mix.density) for mix in product.slab.concrete] if product.slab else []
        fills = [system.fill for system in product.diaphragm if system.fill]
        mixes += [(fill.fc, fill.density or 0.0) for fill in fills]
        suits = [fc * SLACK >= (needs.fc or 0) and density * SLACK >= (needs.density or 0) for fc, density in mixes]
        key = context.inputs.fact(f"has the concrete that {hanger.name} needs", any(suits))
        if not suits:
            keys += [key, CODE + "unchecked_limit", f"{NOTE}{hanger.name} needs the deck filled with {concrete}."]
        elif not any(suits):
            lacks(concrete, key)
        elif not all(suits):
            keys += [key, f"{NOTE}{hanger.name} is only for those slabs that have {concrete}."]
        else:
            keys.append(key)
    if hanger.tested_thickness:
        thinnest, thickest = min(hanger.tested_thickness), max(hanger.tested_thickness)
        if deck.t * SLACK < thinnest or deck.t > thickest * SLACK:
            reach = f"from {context.text(thinnest, u.LENGTH)} to {context.text(thickest, u.LENGTH)} thick"
            keys += [CODE + "unchecked_limit", f"{NOTE}{hanger.source} lists {hanger.name} only for deck {reach}."]
    return keys


def _unlike_the_report(deck: Deck, hanger: Hanger) -> list[str]:
    """IAPMO ER-0423 tested its hangers in its own ribs and holes, and tabulates them for the usual gages."""
    context, holes = deck.context, deck.context.product.profile.perforation
    lacks, doubts = [], []
    if hanger.needs.dovetail:
        flutes = ribs(deck.section)
        if flutes and not rule_scope.is_reported_deck(deck, flutes):
            doubts += [f"{NOTE}{rule_scope.REPORT} lists {hanger.name} only for its own dovetail deck.", *deck.outline]
    if hanger.needs.perforation and holes:
        key, largest = (
            context.inputs.fact("perforation", holes, u.LENGTH),
            context.code.limit("wider_perforation", "diameter"),
        )
        if holes.diameter > largest * SLACK:
            lacks += [f"{GAP}{hanger.name} needs holes of at most {context.text(largest, u.LENGTH)}. {_OTHER}", key]
            lacks.append(CODE + "wider_perforation:diameter")
        elif holes.diameter * SLACK < _REPORTED_HOLE or holes.where != "bottom" or rule_scope.has_wider_holes(deck):
            doubts += [
                f"{NOTE}{rule_scope.REPORT} lists {hanger.name} only for the holes in its own bottom flats.",
                key,
            ]
    usual = STANDARD_GAGES.get(deck.gage.name)
    if usual and deck.t * _SAME_GAGE < usual and any(deck.gage.name in value.by_gage for value in hanger.value):
        thickness = context.text(usual, u.LENGTH)
        lacks += [
            f"{GAP}{hanger.name} needs gage {deck.gage.name} to be at least {thickness}. {_OTHER}",
            *deck.t.basis,
        ]
    return lacks + ([*doubts, CODE + "unchecked_limit"] if doubts else [])


def _hanger_load(deck: Deck, hanger: Hanger, value: HangerValue, method: Method) -> Step:
    context, what = deck.context, value.label.lower()
    if value.equation:
        cited = makers_equations.cite(context, hanger, what, value.equation.text)
        nominal = makers_equations.evaluate(
            value.equation, Head("P_n", value.label, u.FORCE, cited), {"t": deck.t, "Fy": deck.Fy, "Fu": deck.Fu}
        )
    else:
        where = method if value.available else f"gage {deck.gage.name}"
        stated = value.available.get(method.value) or value.by_gage.get(deck.gage.name)
        cited = makers_equations.cite(context, hanger, f"{what} for {where}", context.inputs.worded(stated, u.FORCE))
        if stated is None:
            return gap(
                head_of("hanger_load"),
                f"{hanger.source} lists no value of {hanger.name} for "
                f"{'this method' if value.available else 'this gage'}.",
                cited,
            )
        nominal = found(Head("P_n", f"{value.label}, as tabulated", u.FORCE), stated, cited)
        nominal.head = Head("P_n", nominal.head.what, u.FORCE, cited)
    if value.factors and not value.available:
        return context.code.available(
            nominal, makers_equations.factors_of(context, hanger, what, value.factors)(method), method, "P_h"
        )
    return nominal
