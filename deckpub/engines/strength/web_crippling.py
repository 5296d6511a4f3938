"""Web crippling: the reaction that a deck's webs can carry at a support, by AISI S100 Section G5.

This file works the problem from top to bottom: the cases, the available reaction, the nominal reaction, one web, its
limits and its factor. The rest is in these files:

    the equation, G5-1                                codes/strength/web_crippling.py
    its coefficients, limits and factors, Table G5-5  codes/data/S100-16/strength/web_crippling.toml
    the catalog's dimensions, as a section            catalog/profile_shapes.py
    each web's depth, angle and radius, measured      section/anatomy.py, and then grouped in engines/strength/webs.py
    t, and F_y as reduced for low ductility           engines/shared/deck.py
    the caller, and its bearing lengths               engines/tables.py and engines/spans/default_lengths.py
    the result named "reaction", in lb/ft or kN/m     engines/shared/recorder.py and quantities.py
    its printed table, and its rounding               publish/tables/strength.py and results/rounding.py

Every value is a `Step`: a number that carries its working. `depending_on` adds a note or a source to one, and `named`
gives it the symbol that the calculations print. Neither changes the number. `code` is the edition in force, and a
provision is one `[provisions.NAME]` of its TOML file, where a limit named `x` is a maximum and `least_x` a minimum.
"""

from functools import reduce

from deckpub import units as u
from deckpub.cases import Case
from deckpub.codes import arithmetic
from deckpub.codes.edition import standard
from deckpub.codes.strength import web_crippling as eq
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.strength import method_limits
from deckpub.engines.strength.limit_states import WebLimit
from deckpub.engines.strength.webs import WebGroup, Webs
from deckpub.vocabulary import CripplingCase, FlangeLoading, Method, Support
from deckpub.working.basis import BasisKey, Note, NoValue
from deckpub.working.step import Label, Step, known_value, minimum, no_value

#: The eight cases, in the order that they are listed. Each is a row of Table G5-5, and a provision of the edition.
_PROVISIONS = {
    CripplingCase(FlangeLoading.ONE, Support.END, fastened=True): "crippling_fastened_one_flange_end",
    CripplingCase(FlangeLoading.ONE, Support.INTERIOR, fastened=True): "crippling_fastened_one_flange_interior",
    CripplingCase(FlangeLoading.TWO, Support.END, fastened=True): "crippling_fastened_two_flange_end",
    CripplingCase(FlangeLoading.TWO, Support.INTERIOR, fastened=True): "crippling_fastened_two_flange_interior",
    CripplingCase(FlangeLoading.ONE, Support.END, fastened=False): "crippling_unfastened_one_flange_end",
    CripplingCase(FlangeLoading.ONE, Support.INTERIOR, fastened=False): "crippling_unfastened_one_flange_interior",
    CripplingCase(FlangeLoading.TWO, Support.END, fastened=False): "crippling_unfastened_two_flange_end",
    CripplingCase(FlangeLoading.TWO, Support.INTERIOR, fastened=False): "crippling_unfastened_two_flange_interior",
}
_WHICH_CASE = Note(
    "A bearing within 1.5 h_w of the sheet's end, as under a short overhang, is an end. Opposite loads under "
    "1.5 h_w apart are two-flange loading."
)
_NO_WEB_ON_SUPPORT = NoValue(
    "S100's rule for crippling is for flat webs that run from the support to the top flange, and this outline has "
    "none; it needs tests.",
    needs_tests=True,
)
_STIFFENED_WEB = NoValue("S100 has no crippling rule for a web with stiffeners; it needs tests.", needs_tests=True)


def record_reactions(webs: Webs, bearings: tuple[float, ...]) -> None:
    """Record the available reaction for every case, bearing length and design method."""
    notes = [_WHICH_CASE, *fastener_spacing_notes(webs.context)]
    for case in _PROVISIONS:
        for bearing in bearings:
            for method in webs.context.methods:
                Ra = available_reaction(webs, case, bearing, method).depending_on(*notes)
                webs.deck.record_as_is("reaction", Ra, method, _table_cell(webs, case, bearing))


def available_reaction(webs: Webs, case: CripplingCase, bearing: float, method: Method) -> Step:
    """Return R_n/Ω or φR_n, unless the catalog gives a reaction, as from tests, for this case and bearing length."""
    deck, context = webs.deck, webs.context
    Rn = nominal_reaction(webs, case, bearing)
    computed = context.code.available(Rn, _factor(webs, case, method), method)

    cell = _table_cell(webs, case, bearing)
    Ra = deck.given.or_computed("reaction", computed, method, cell)
    if webs.is_for_printed_values and deck.given.has_cases("reaction", method):
        # Kept to warn, once all tables are done, of a given reaction that is below one computed for a shorter bearing.
        context.reactions_used[deck.gage.name, deck.grade.name, method, cell] = Ra
    return Ra


def nominal_reaction(webs: Webs, case: CripplingCase, bearing: float) -> Step:
    """Return R_n for a unit width of deck: the sum of P_n over the webs that reach the support."""
    if (case, bearing) in webs.nominal_reactions:
        return webs.nominal_reactions[case, bearing]
    by_group = []
    for group in webs.groups:
        if group.reaches_support:
            Pn = _strength_of_one_web(webs, group, _PROVISIONS[case], bearing)
            by_group.append(arithmetic.product(Pn, group.per_width).named("R_n", "Nominal reaction", u.LINE_LOAD))
    if by_group:
        Rn = reduce(arithmetic.total, by_group).depending_on(governs=WebLimit.CRIPPLING)
    else:
        Rn = no_value(label_of("reaction"), _NO_WEB_ON_SUPPORT, *webs.deck.outline)
    Rn = Rn.named("R_n", "Nominal reaction", u.LINE_LOAD)
    webs.nominal_reactions[case, bearing] = Rn
    return Rn


def _strength_of_one_web(webs: Webs, group: WebGroup, provision: str, bearing: float) -> Step:
    """Return P_n by Eq. G5-1, with the coefficients of the case's `provision`."""
    deck, code = webs.deck, webs.context.code
    C = code.value(provision, "C", symbol="C")
    CR = code.value(provision, "CR", symbol="C_R")
    CN = code.value(provision, "CN", symbol="C_N")
    Ch = code.value(provision, "Ch", symbol="C_h")
    N, bearing_notes = _effective_bearing(webs, group, bearing)
    Pn = eq.Pn(C, CR, CN, Ch, deck.t, deck.Fy, group.angle, group.radius, N, group.h)
    Pn = Pn.within_limits(*_limits_exceeded(webs, group, provision, bearing), *bearing_notes)
    return webs.reduce_for_holes(Pn)


def _effective_bearing(webs: Webs, group: WebGroup, bearing: float) -> tuple[Step, list[Note]]:
    """Return N. A bearing beyond the limit on N/h or N/t counts only up to that limit, and has a note that says so."""
    code = webs.context.code
    max_N_h = code.value("crippling", "bearing_to_web", symbol="(N/h)_max")
    max_N_t = code.value("crippling", "bearing_to_thickness", symbol="(N/t)_max")
    actual = known_value(Label("N_b", "Bearing length", u.LENGTH), bearing)
    N = eq.effective_bearing(actual, group.h, webs.deck.t, max_N_h, max_N_t)
    if bearing > N * SLACK:
        return N, [Note(f"A bearing length is held to its limit, the lesser of {max_N_h:g} h_w and {max_N_t:g} t.")]
    return N, []


def _limits_exceeded(webs: Webs, group: WebGroup, provision: str, bearing: float) -> list[BasisKey]:
    """Return the reasons, if there are any, that Eq. G5-1 does not apply. With one, the table prints a dash."""
    code, t = webs.context.code, webs.deck.t
    return [
        *code.outside("crippling", "The bearing length", bearing, "bearing", u.LENGTH),  # too short
        *code.outside("crippling", "h/t of the web", group.h / t, "web"),  # too slender
        *code.outside("crippling", "The web's angle", group.angle, "angle", u.ANGLE),  # too flat
        *code.outside(provision, "R/t", group.radius / t, "radius"),  # each case has its own maximum
        *([_STIFFENED_WEB] if group.has_stiffeners else []),
    ]


def _factor(webs: Webs, case: CripplingCase, method: Method) -> Step:
    """Return Ω or φ. Perforated webs, or too high an F_y, take the rational analysis factor if it is more severe."""
    code = webs.context.code
    factor = code.factor(_PROVISIONS[case], method)
    Fy_over_limit = method_limits.yield_stress_over_limit(webs.deck, "web crippling")
    if not (webs.perforation_efficiency or Fy_over_limit):
        return factor
    rational = code.factor("rational", method).depending_on(*Fy_over_limit)
    return max(factor, rational) if method is Method.ASD else min(factor, rational)


def _table_cell(webs: Webs, case: CripplingCase, bearing: float) -> Case:
    return webs.context.case(load=case.load, at=case.at, fastened=case.fastened, bearing=bearing)


# The load and span tables also use the two functions below.


def fastener_spacing_notes(context: Context) -> list[BasisKey]:
    """Return the note for every value that takes the deck as fastened to its supports."""
    if "fastener_spacing" in context.edition:
        rule, spacing = "Deck counts", context.code.limit("fastener_spacing", "spacing")
    else:
        later = standard("S100-12").provisions["fastener_spacing"]
        rule, spacing = "Later editions count deck", later.values["spacing"]
    maximum = context.text(spacing, u.LENGTH)
    return [Note(f"{rule} as fastened only if its support fasteners are at most {maximum} apart.")]


def nominal_reaction_with_bending(webs: Webs, case: CripplingCase, bearing: float, method: Method) -> Step:
    """Return R_n for the check of bending and crippling together. It is the computed one unless a reaction is given.

    The factor in a given reaction is not known. So it can lower R_n, but raise it only to the given value itself.
    """
    Rn, Ra = nominal_reaction(webs, case, bearing), available_reaction(webs, case, bearing, method)
    if not Ra.is_given:
        return Rn
    if Rn.missing or Rn < Ra:
        note = Note("For bending with crippling, a given available reaction is taken as the nominal one.")
        return known_value(Label("R_n", "Nominal reaction, at least the given one", u.LINE_LOAD), Ra, Ra, note)
    implied = webs.context.code.nominal_behind(Ra, _factor(webs, case, method), method, "R_ng")
    return minimum(Rn.label, {"computed": Rn, "given": implied}).depending_on(Ra, governs=WebLimit.CRIPPLING)
