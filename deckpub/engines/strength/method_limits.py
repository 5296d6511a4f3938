"""The limits of applicability of the effective width and Direct Strength methods: AISI S100 Section B4.

Where a method has no rule at all for a section, there is no value: see `exclusions`. Beyond a limit, a section keeps
its nominal strength and takes the factors for rational analysis: see `choose_factors`.
"""

import math
from collections.abc import Iterator

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.edition import Variant
from deckpub.codes.strength import effective_widths as eq
from deckpub.codes.strength.steel import MEDIUM_ELONGATION
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.effective_widths import EffectiveWidths, weld_spacing
from deckpub.engines.strength.element_groups import Part, compressed_parts, is_on_compressed_side, parts
from deckpub.engines.strength.gross_section import overall_depth
from deckpub.section.anatomy import corner_radii, flanges, sharp_width
from deckpub.section.ribs import ribs
from deckpub.vocabulary import Action, Method, Sign, StrengthMethod
from deckpub.working.basis import BasisKey, Cites, Note, NoValue
from deckpub.working.readers import advice
from deckpub.working.step import Step

_EWM, _DSM = StrengthMethod.EFFECTIVE_WIDTH, StrengthMethod.DIRECT_STRENGTH
#: The provision that holds each method's limits.
LIMITS = {_EWM: "effective_width_limits", _DSM: "direct_strength_limits"}
#: A provision, the name of its limit, what is limited in words, and this section's value of it.
_Check = tuple[str, str, str, float]
_DIMENSIONS = {"Fy": u.STRESS, "thickness": u.LENGTH, "spacing": u.LENGTH, "angle": u.ANGLE}


def method_key(deck: Deck) -> BasisKey:
    """Return the basis key of the product's method, with the note that names it."""
    context, method = deck.context, deck.context.strength_method
    note = "notes.strength.effective_widths" if method is _EWM else "notes.strength.direct_strength"
    return context.inputs.fact("flexure", method, note=context.words(note))


def exclusions(deck: Deck, action: Action, method: StrengthMethod) -> list[BasisKey]:
    """Return the reason and its basis, if the method has no rule for this section."""
    edition, use_dsm = deck.context.edition, advice(' Use the Direct Strength Method: flexure = "dsm".')
    if method is _EWM and deck.anatomy.curved:
        needs = "The effective width method needs flat webs that run from flange to flange"
        return [NoValue(f"{needs}, and does not cover corrugated or curved sheet." + use_dsm), *deck.shape]
    if deck.elongation < MEDIUM_ELONGATION and len(deck.anatomy.webs) == 1:
        clause, remedy = edition["low_ductility"].citation, advice(" Use another grade, or state its elongation.")
        reason = f"{clause} allows steel this low in ductility only in shapes with several webs."
        return [NoValue(reason + remedy), Cites("low_ductility"), *deck.Fy.basis, *deck.shape]
    has_grooved_slope = any(part.element.stiffeners and not part.element.is_level for part in parts(deck.section))
    if method is _EWM and (has_grooved_slope or any(web.stiffener_count for web in deck.anatomy.webs)):
        return [NoValue("The effective width method does not cover a web with stiffeners." + use_dsm), *deck.shape]
    exceeded = _weld_spacing_exceeded(deck, action)
    welds = [*exceeded.basis, *weld_spacing(deck).basis] if exceeded else []
    if exceeded and method is _DSM:
        reason = "The plate buckles between its welds, which finite strips do not model."
        return [NoValue(reason + advice(" Use the effective width method.")), *welds]
    if exceeded and "plate_welds" not in edition:
        clause = edition["plate_spacing"].citation
        reason = f"The plate's welds are wider apart than {clause} allows, and this edition has no rule beyond that."
        return [NoValue(reason), Cites("plate_welds"), *welds]
    return []


def effective_widths_apply(deck: Deck, action: Action) -> bool:
    return not exclusions(deck, action, _EWM)


def assumptions(deck: Deck, action: Action) -> list[BasisKey]:
    """Return what is assumed in taking the product's method beyond the shapes that it was written for."""
    return [Cites("curved_sheet")] if deck.context.strength_method is _DSM and _is_curved(deck, action) else []


def choose_factors(deck: Deck, action: Action, usual: str) -> tuple[str, list[BasisKey]]:
    """Return the provision whose factors a computed strength takes, `usual` or "rational", and the basis for that."""
    causes = _limits_exceeded(deck, action, deck.context.strength_method)
    has_unlipped_plate = any(part.is_plate and part.element.role == "unstiffened" for part in parts(deck.section))
    if has_unlipped_plate and _weld_spacing_exceeded(deck, action):  # the rule for that is for stiffened edges
        note = "The plate's edges have no lips, so the factors for rational analysis apply where it is compressed."
        causes += [Note(note, ("the plate's edges have no lips",)), *deck.shape]
    basis = [*causes, *assumptions(deck, action)]
    if any(_is_fastened_lap(deck, part) for part in compressed_parts(deck, action)):
        basis += [Cites("fastened_laps"), deck.context.inputs.setting("fastened_laps"), *deck.cover.basis]
    return "rational" if causes else usual, basis


def at_equal_safety(deck: Deck, action: Action, by_widths: Step, provision: str) -> Step:
    """Adjust a nominal strength by effective widths, to compare it with ones that take the factors of `provision`.

    Where the section is beyond the limits of effective widths alone, it is lowered by the ratio of the safety factors.
    """
    exceeded = _limits_exceeded(deck, action, _EWM)
    if _limits_exceeded(deck, action, _DSM) or not exceeded:
        return by_widths
    usual, rational = (deck.context.code.factor(name, Method.ASD) for name in (provision, "rational"))
    ratio = arithmetic.quotient(usual, rational.named("Ω_r")).named("r_Ω", "Ratio of the two safety factors")
    return arithmetic.share_of(ratio, by_widths).depending_on(*exceeded)


def yield_stress_over_limit(deck: Deck, strength: str) -> list[BasisKey]:
    """Return the note and the clause if F_y is beyond the method's limit, which holds for shear and crippling too."""
    context, provision = deck.context, LIMITS[deck.context.strength_method]
    maximum = context.edition[provision].values.get("Fy", math.inf)
    if deck.Fy * SLACK <= maximum:
        return []
    cause = f"F_y is over {context.text(maximum, u.STRESS)}"
    return [rational_analysis_note(strength, [cause]), Cites(provision, "Fy")]


def rational_analysis_note(strength: str, causes: list[str]) -> Note:
    distinct = tuple(dict.fromkeys(causes))
    return Note(f"In {strength} the factors for rational analysis apply: {'; '.join(distinct)}.", distinct)


def _limits_exceeded(deck: Deck, action: Action, method: StrengthMethod) -> list[BasisKey]:
    """Return the note and the clauses of the limits, if there are any, that put a section into rational analysis."""
    context = deck.context
    is_by_shape = context.code.variant(LIMITS[method]) is Variant.LIMITS_BY_SHAPE and not deck.anatomy.curved
    checks = _trapezoid_checks(deck, action) if is_by_shape else _element_checks(deck, action, method)
    clauses: list[BasisKey] = []
    causes: list[str] = []
    for provision, name, what, value in (*checks, *_plate_checks(deck, action)):
        limits = context.edition[provision].values
        # The methods' own limits on F_y and on a web exclude the limit itself.
        slack = 1 / SLACK if name in ("Fy", "web") and provision == LIMITS[method] else SLACK
        is_over = value > limits.get(name, math.inf) * slack
        is_under = value * SLACK < limits.get(f"least_{name}", -math.inf)
        dimension = u.LENGTH if (provision, name) == ("plate_welds", "depth") else _DIMENSIONS.get(name, u.NUMBER)
        for limit, side, is_exceeded in ((name, "over", is_over), (f"least_{name}", "under", is_under)):
            if is_exceeded:
                causes.append(f"{what} is {side} {context.text(limits[limit], dimension)}")
                clauses += [Cites(provision), Cites(provision, limit)]
    if method is _DSM and _is_curved(deck, action):
        causes.append("the sheet is curved where the method's limits expect flats")
    if deck.perforation_efficiency:
        causes.append("S100 has no rule for perforated deck")
    strength = f"{action.word} bending" if isinstance(action, Sign) else "compression"
    return [rational_analysis_note(strength, causes), *clauses, *deck.shape] if causes else []


def _element_checks(deck: Deck, action: Action, method: StrengthMethod) -> Iterator[_Check]:
    """Yield the checks on the steel, the webs and each compressed element."""
    provision = LIMITS[method]
    yield provision, "Fy", "F_y", deck.Fy
    yield provision, "radius", "R/t", max(corner_radii(deck.section), default=0.0)
    for web in deck.anatomy.webs:
        yield provision, "web", "h/t of a web", web.depth / deck.t
        yield provision, "web_stiffeners", "the number of stiffeners in a web", web.stiffener_count
    for part in compressed_parts(deck, action):
        element, t = part.element, part.first.sheet.t
        if _is_fastened_lap(deck, part):  # the next panel holds it, so it has no free edge
            yield provision, "stiffened", "w/t of a flange", element.width / t
            continue
        for member in part.members[1:] if element.role == "lipped" else part.members:
            if member.element.outward:
                yield provision, "unstiffened", "w/t of a flat with a free edge", member.element.width / t
        if element.role in ("stiffened", "plate") and not element.is_web:
            yield provision, "stiffened", "w/t of a flange", element.width / t
            yield provision, "stiffeners", "the number of stiffeners in a flange", len(element.stiffeners)
        elif element.role == "lipped" and not part.is_plate and is_on_compressed_side(deck, part, action):
            yield from _lipped_flange_checks(deck, part, method)


def _lipped_flange_checks(deck: Deck, part: Part, method: StrengthMethod) -> Iterator[_Check]:
    provision, (flange, lip, *_), t = LIMITS[method], part.members, part.first.sheet.t
    w = deck.measure("w", "Flat width", part.element.width)
    Ia, RI, _ = EffectiveWidths(deck, lambda *_: deck.Fy, deck.Fy).lip_adequacy(part, w, deck.Fy)
    name, which_lip = ("lipped_weak", "a weak lip") if RI < 1 and method is _EWM else ("lipped", "its lip")
    yield provision, name, f"w/t of a flange with {which_lip}", w / t
    yield provision, "lipped_stiffeners", "the number of stiffeners in a lipped flange", len(part.element.stiffeners)
    if Ia > 0:  # a flange that needs no lip is not limited by the one it has
        yield provision, "lip_ratio", "lip over flange", (lip.outside_width - t / 2) / flange.outside_width
        if method is _EWM:
            yield "lipped", "angle", "the angle of a lip", flange.angle_to(lip)


def _trapezoid_checks(deck: Deck, action: Action) -> Iterator[_Check]:
    """Yield the checks on the trapezoid that the editions before 2016 prequalify for Direct Strength."""
    provision, section, t = LIMITS[_DSM], deck.section, deck.t
    top, bottom = flanges(section, "top"), flanges(section, "bottom")
    sides = (bottom, top) if action is Sign.NEGATIVE else (top, bottom)  # in compression, and in tension
    bo, bt = (max((sharp_width(section.sheets[f.sheet], f) for f in side), default=0.0) + t for side in sides)
    ho, flutes = overall_depth(deck), ribs(section)
    yield provision, "depth", "depth over thickness", ho / t
    yield provision, "flange", "compression flange over thickness", bo / t
    yield provision, "flanges", "compression flange over tension flange", bo / bt
    yield provision, "modulus_ratio", "E/F_y", deck.E / deck.Fy
    for web in deck.anatomy.webs:
        yield provision, "angle", "the web angle", 180 - web.angle if flutes and flutes.run < 0 else web.angle
        yield provision, "aspect", "web over compression flange", (flutes.web + t if flutes else ho) / bo
        yield provision, "stiffeners", "the number of stiffeners in an element", web.stiffener_count
    for flange in (*top, *bottom):
        yield provision, "stiffeners", "the number of stiffeners in an element", len(flange.stiffeners)


def _plate_checks(deck: Deck, action: Action) -> Iterator[_Check]:
    """Yield the checks on the rule for a cellular deck's plate that buckles between its welds."""
    if deck.tb is None or "plate_welds" not in deck.context.edition or not _weld_spacing_exceeded(deck, action):
        return
    widest = max(part.element.width for part in parts(deck.section) if part.element.role == "plate")
    yield "plate_welds", "depth", "the depth of the cell", overall_depth(deck)
    yield "plate_welds", "thickness", "the plate's thickness", deck.tb
    yield "plate_welds", "spacing", "the weld spacing", weld_spacing(deck)
    yield "plate_welds", "Fy", "F_y", deck.Fy
    yield "plate_welds", "slenderness", "w/t of the plate", widest / deck.tb


def _weld_spacing_exceeded(deck: Deck, action: Action) -> Step | None:
    """Return the maximum weld spacing at which a compressed plate is an ordinary element, if its welds exceed it."""
    if deck.tb is None or action is Sign.POSITIVE:
        return None
    limits = [eq.maximum_weld_spacing(deck.tb, deck.E, deck.Fy)]
    for part in parts(deck.section):
        if part.is_plate and part.element.role == "unstiffened":
            limits.append(eq.maximum_weld_spacing_at_edge(part.element.width, deck.tb, deck.E, deck.Fy))
    return min(limits) if weld_spacing(deck) > min(limits) else None


def _is_fastened_lap(deck: Deck, part: Part) -> bool:
    """Tell whether the catalog says that laps are fastened, and this edge part lies wholly on the next panel."""
    if not deck.context.settings.fastened_laps or not part.element.outward or part.is_plate:
        return False
    left, right = deck.extent.left, deck.extent.right
    overlap = right - left - deck.section.cover + 2 * part.first.sheet.t
    for members in part.copies:
        across = [x for member in members for x, _ in member.element.ends]
        if min(max(across) - left, right - min(across)) > overlap:
            return False
    return True


def _is_curved(deck: Deck, action: Action) -> bool:
    """Tell whether the sheet is corrugated, or has a wide arc in place of a compressed flat."""
    elements = (member.element for part in compressed_parts(deck, action) for member in part.members)
    return deck.anatomy.curved or any(len(element.flats) < len(element.pieces) for element in elements)
