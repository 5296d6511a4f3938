"""The limits of the two methods for section strength. Beyond them a section keeps its nominal strength and takes the
factors for rational analysis; where a method has no rule at all, there is no value."""

import math
from collections.abc import Iterator

from deckpub import units as u
from deckpub.codes.edition import Variant
from deckpub.codes.strength import effective_widths
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.effective_widths import Widths, weld_spacing
from deckpub.engines.strength.element_groups import Part, parts
from deckpub.engines.strength.gross_section import overall_depth
from deckpub.section.anatomy import corner_radii, flanges, sharp_width
from deckpub.section.geometry import Section
from deckpub.section.properties import extent, gross_moments
from deckpub.section.ribs import ribs
from deckpub.vocabulary import Action, Axial, Sign, StrengthMethod
from deckpub.working.basis import BasisKey, Cites, Note, NoValue
from deckpub.working.readers import advice
from deckpub.working.step import Step

#: The provision, the name of its limit, what is limited, and this section's value of it.
Check = tuple[str, str, str, float]
_DIMENSIONS = {"Fy": u.STRESS, "thickness": u.LENGTH, "spacing": u.LENGTH, "angle": u.ANGLE}
#: The provision that holds each method's limits.
LIMITS = {
    StrengthMethod.EFFECTIVE_WIDTH: "effective_width_limits",
    StrengthMethod.DIRECT_STRENGTH: "direct_strength_limits",
}
_USE_DSM = advice(' Use the Direct Strength Method: flexure = "dsm".')
_ACTIONS: dict[Action, str] = {
    Sign.POSITIVE: "positive bending",
    Sign.NEGATIVE: "negative bending",
    Axial.COMPRESSION: "compression",
}


def compressed(deck: Deck, action: Action) -> list[Part]:
    """The parts with any compression."""
    if action is Axial.COMPRESSION:
        return list(parts(deck.section))
    axis, sense = gross_moments(deck.section, deck.thinning).centroid, 1 if action is Sign.POSITIVE else -1
    return [
        part
        for part in parts(deck.section)
        if any(sense * (level - axis) > 0 for member in part.members for level in member.levels)
    ]


def compression_flanges(deck: Deck, sign: Sign) -> list[Part]:
    """The flanges, edge flats and plates on the compressed side of the gross axis."""
    axis = gross_moments(deck.section, deck.thinning).centroid
    flats = (part for part in parts(deck.section) if part.first.element.is_level and not part.first.element.is_web)
    return [part for part in flats if _is_compressed(part.first.levels[0] > axis, sign)]


def is_nested_lap(section: Section, part: Part) -> bool:
    """Whether a part is at an edge, and lies wholly on the next panel where the outline is wider than its cover."""
    if not part.first.element.outward or part.plate:
        return False
    reach = extent(section)
    overlap = reach.right - reach.left - section.cover + 2 * part.first.sheet.t
    for members in part.copies:
        across = [x for member in members for x, _ in member.element.ends]
        if min(max(across) - reach.left, reach.right - min(across)) > overlap:
            return False
    return True


def _is_fastened_lap(deck: Deck, part: Part) -> bool:
    return deck.context.settings.fastened_laps and is_nested_lap(deck.section, part)


def rational_analysis(strength: str, causes: list[str]) -> Note:
    """Return the note that a strength takes the factors for rational analysis, and why."""
    distinct = tuple(dict.fromkeys(causes))
    return Note(f"In {strength} the factors for rational analysis apply: {'; '.join(distinct)}.", distinct)


def breaches(deck: Deck, action: Action, method: StrengthMethod) -> list[BasisKey]:
    """Basis keys, with a note for each, of the limits that put this section into rational analysis."""
    context, provision = deck.context, LIMITS[method]
    if context.code.variant(provision) is Variant.LIMITS_BY_SHAPE and not deck.anatomy.curved:
        checks = list(_by_shape(deck, action))
    else:
        checks = list(_by_element(deck, action, provision))
    checks += _plate(deck, action)
    keys: list[BasisKey] = []
    faults: list[str] = []
    for owner, name, what, value in checks:
        limits = context.edition[owner].values
        # The methods' own limits on F_y and on a web exclude the limit itself.
        slack = 1 / SLACK if name in ("Fy", "web") and owner == provision else SLACK
        over = value > limits.get(name, math.inf) * slack
        under = value * SLACK < limits.get(f"least_{name}", -math.inf)
        for key, word, broken in ((name, "over", over), (f"least_{name}", "under", under)):
            if broken:
                dimension = u.LENGTH if (owner, name) == ("plate_welds", "depth") else _DIMENSIONS.get(name, u.NUMBER)
                faults.append(f"{what} is {word} {context.text(limits[key], dimension)}")
                keys += [Cites(owner), Cites(owner, key)]
    if method is StrengthMethod.DIRECT_STRENGTH and _curved(deck, action):
        faults.append("the sheet is curved where the method's limits expect flats")
    if deck.efficiency:
        faults.append("S100 has no rule for perforated deck")
    note = rational_analysis(_ACTIONS[action], faults)
    return [note, *keys, *deck.shape] if faults else []


def _by_element(deck: Deck, action: Action, provision: str) -> Iterator[Check]:
    yield provision, "Fy", "F_y", deck.Fy
    yield provision, "radius", "R/t", max(corner_radii(deck.section), default=0.0)
    for web in deck.anatomy.webs:
        yield provision, "web", "h/t of a web", web.depth / deck.t
        yield provision, "web_stiffeners", "the number of stiffeners in a web", web.stiffener_count
    axis = gross_moments(deck.section, deck.thinning).centroid
    for part in compressed(deck, action):
        member, t = part.first, part.first.sheet.t
        element = member.element
        if _is_fastened_lap(deck, part):  # the next panel holds it, so it has no free edge
            yield provision, "stiffened", "w/t of a flange", element.width / t
            continue
        for outstand in part.members[1:] if element.role == "lipped" else part.members:
            if outstand.element.outward:
                yield provision, "unstiffened", "w/t of a flat with a free edge", outstand.element.width / t
        if element.role in ("stiffened", "plate") and not element.is_web:
            yield provision, "stiffened", "w/t of a flange", element.width / t
            yield provision, "stiffeners", "the number of stiffeners in a flange", len(element.stiffeners)
        elif element.role == "lipped" and not part.plate and _is_compressed(member.levels[0] > axis, action):
            w = deck.measure("w", "Flat width", element.width)
            Ia, RI, _ = Widths(deck, lambda *_: deck.Fy, deck.Fy).lip(part, w, deck.Fy)
            weak = RI < 1 and provision == "effective_width_limits"
            yield (
                provision,
                "lipped_weak" if weak else "lipped",
                f"w/t of a flange with {'a weak' if weak else 'its'} lip",
                w / t,
            )
            yield provision, "lipped_stiffeners", "the number of stiffeners in a lipped flange", len(element.stiffeners)
            if Ia > 0:  # a flange that needs no lip is not limited by the one it has
                yield provision, "lip_ratio", "lip over flange", (part.members[1].outside - t / 2) / member.outside
            if Ia > 0 and provision == "effective_width_limits":
                yield "lipped", "angle", "the angle of a lip", member.angle_to(part.members[1])


def _is_compressed(above_axis: bool, action: Action) -> bool:
    return action is Axial.COMPRESSION or above_axis == (action is Sign.POSITIVE)


def _by_shape(deck: Deck, action: Action) -> Iterator[Check]:
    """The prequalified trapezoid of the editions before 2016."""
    provision, section, t = "direct_strength_limits", deck.section, deck.t
    sides = {where: flanges(section, where) for where in ("top", "bottom")}
    top, bottom = (
        max((sharp_width(section.sheets[f.sheet], f) for f in side), default=0.0) + t for side in sides.values()
    )
    bo, bt = (bottom, top) if action is Sign.NEGATIVE else (top, bottom)
    ho, flutes = overall_depth(deck), ribs(section)
    yield provision, "depth", "depth over thickness", ho / t
    yield provision, "flange", "compression flange over thickness", bo / t
    yield provision, "flanges", "compression flange over tension flange", bo / bt
    yield provision, "modulus_ratio", "E/F_y", deck.E / deck.Fy
    for web in deck.anatomy.webs:
        yield provision, "angle", "the web angle", 180 - web.angle if flutes and flutes.run < 0 else web.angle
        yield provision, "aspect", "web over compression flange", (flutes.web + t if flutes else ho) / bo
        yield provision, "stiffeners", "the number of stiffeners in an element", web.stiffener_count
    for flange in (*sides["top"], *sides["bottom"]):
        yield provision, "stiffeners", "the number of stiffeners in an element", len(flange.stiffeners)


def _widely_welded(deck: Deck, action: Action) -> Step | None:
    """The spacing that a compressed plate's welds would need for it to be an ordinary element, if they are wider."""
    if deck.tb is None or action is Sign.POSITIVE:
        return None
    needed = [effective_widths.maximum_weld_spacing(deck.tb, deck.E, deck.Fy)]
    for part in parts(deck.section):
        if part.plate and part.first.element.role == "unstiffened":
            needed.append(
                effective_widths.maximum_weld_spacing_at_edge(part.first.element.width, deck.tb, deck.E, deck.Fy)
            )
    return min(needed) if weld_spacing(deck) > min(needed) else None


def _plate(deck: Deck, action: Action) -> Iterator[Check]:
    if deck.tb is None or "plate_welds" not in deck.context.edition or not _widely_welded(deck, action):
        return
    plate = [part for part in parts(deck.section) if part.plate]
    widest = max(part.first.element.width for part in plate if part.first.element.role == "plate")
    yield "plate_welds", "depth", "the depth of the cell", overall_depth(deck)
    yield "plate_welds", "thickness", "the plate's thickness", deck.tb
    yield "plate_welds", "spacing", "the weld spacing", weld_spacing(deck)
    yield "plate_welds", "Fy", "F_y", deck.Fy
    yield "plate_welds", "slenderness", "w/t of the plate", widest / deck.tb


def unlipped_plate(deck: Deck, action: Action) -> list[BasisKey]:
    """The rule for a widely welded plate is written for one with stiffened edges."""
    bare = any(part.plate and part.first.element.role == "unstiffened" for part in parts(deck.section))
    if bare and _widely_welded(deck, action):
        return [
            Note(
                "The plate's edges have no lips, so the factors for rational analysis apply where it is compressed.",
                ("the plate's edges have no lips",),
            ),
            *deck.shape,
        ]
    return []


def exclusions(deck: Deck, action: Action, method: StrengthMethod) -> list[BasisKey]:
    """Basis keys that leave this section without a strength, because the method has no rule for it."""
    context = deck.context
    if method is StrengthMethod.EFFECTIVE_WIDTH and deck.anatomy.curved:
        reason = (
            "The effective width method needs flat webs that run from flange to flange, and does not cover corrugated "
            "or curved sheet." + _USE_DSM
        )
        return [NoValue(reason), *deck.shape]
    if deck.elongation < 3 and len(deck.anatomy.webs) == 1:
        reason = (
            f"{context.edition['low_ductility'].citation} allows steel this low in ductility only in shapes with "
            "several webs." + advice(" Use another grade, or state its elongation.")
        )
        return [NoValue(reason), Cites("low_ductility"), *deck.Fy.basis, *deck.shape]
    sloping = any(not part.first.element.is_level and part.first.element.stiffeners for part in parts(deck.section))
    if method is StrengthMethod.EFFECTIVE_WIDTH and (sloping or any(web.stiffener_count for web in deck.anatomy.webs)):
        reason = "The effective width method does not cover a web with stiffeners." + _USE_DSM
        return [NoValue(reason), *deck.shape]
    needed = _widely_welded(deck, action)
    if needed and method is StrengthMethod.DIRECT_STRENGTH:
        reason = "The plate buckles between its welds, which finite strips do not model." + advice(
            " Use the effective width method."
        )
        return [NoValue(reason), *needed.basis, *weld_spacing(deck).basis]
    if needed and "plate_welds" not in context.edition:
        clause = context.edition["plate_spacing"].citation
        wider = f"The plate's welds are wider apart than {clause} allows, and this edition has no rule beyond that."
        return [NoValue(wider), Cites("plate_welds"), *needed.basis, *weld_spacing(deck).basis]
    return []


def _curved(deck: Deck, action: Action) -> bool:
    """Whether it is corrugated, or has a wide arc in place of a compressed flat."""
    elements = (member.element for part in compressed(deck, action) for member in part.members)
    return deck.anatomy.curved or any(len(element.flats) < len(element.pieces) for element in elements)


def assumptions(deck: Deck, action: Action, method: StrengthMethod) -> list[BasisKey]:
    """Basis keys of what is assumed in taking a method beyond the shapes that it was written for."""
    return [Cites("curved_sheet")] if method is StrengthMethod.DIRECT_STRENGTH and _curved(deck, action) else []


def factors(deck: Deck, action: Action, method: StrengthMethod, usual: str) -> tuple[str, list[BasisKey]]:
    """The provision whose factors a computed strength takes, and the basis keys that say why."""
    why = [*breaches(deck, action, method), *unlipped_plate(deck, action)]
    keys = [*why, *assumptions(deck, action, method)]
    if any(_is_fastened_lap(deck, part) for part in compressed(deck, action)):
        keys += [Cites("fastened_laps"), deck.context.inputs.setting("fastened_laps"), *deck.cover.basis]
    return "rational" if why else usual, keys


def too_strong(deck: Deck, what: str) -> list[BasisKey]:
    """Basis keys that say why, if the steel is beyond the method's limit, which holds for the webs too."""
    context, provision = deck.context, LIMITS[deck.context.strength_method]
    maximum = context.edition[provision].values.get("Fy", math.inf)
    if deck.Fy * SLACK <= maximum:
        return []
    note = rational_analysis(what, [f"F_y is over {context.text(maximum, u.STRESS)}"])
    return [note, Cites(provision, "Fy")]
