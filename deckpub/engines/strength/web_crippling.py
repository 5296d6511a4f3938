"""The reactions at which the webs of a panel cripple."""

from functools import reduce
from itertools import product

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

_NO_BEARING = NoValue(
    "S100's rule for crippling is for flat webs that run from the support to the top flange, and this outline has "
    "none; it needs tests.",
    needs_tests=True,
)
_AS_NOMINAL = Note("For bending with crippling, a given available reaction is taken as the nominal one.")
_CASES = Note(
    "A bearing within 1.5 h_w of the sheet's end, as under a short overhang, is an end. Opposite loads under "
    "1.5 h_w apart are two-flange loading."
)

#: The provision that holds each case's coefficients and factors, in the order that reactions are listed.
_ROWS = {
    CripplingCase(FlangeLoading.ONE, Support.END, True): "crippling_fastened_one_flange_end",
    CripplingCase(FlangeLoading.ONE, Support.INTERIOR, True): "crippling_fastened_one_flange_interior",
    CripplingCase(FlangeLoading.TWO, Support.END, True): "crippling_fastened_two_flange_end",
    CripplingCase(FlangeLoading.TWO, Support.INTERIOR, True): "crippling_fastened_two_flange_interior",
    CripplingCase(FlangeLoading.ONE, Support.END, False): "crippling_unfastened_one_flange_end",
    CripplingCase(FlangeLoading.ONE, Support.INTERIOR, False): "crippling_unfastened_one_flange_interior",
    CripplingCase(FlangeLoading.TWO, Support.END, False): "crippling_unfastened_two_flange_end",
    CripplingCase(FlangeLoading.TWO, Support.INTERIOR, False): "crippling_unfastened_two_flange_interior",
}
_COEFFICIENTS = {"C": "C", "CR": "C_R", "CN": "C_N", "Ch": "C_h"}


def reactions(webs: Webs, bearings: tuple[float, ...]) -> None:
    context, notes = webs.context, [_CASES, *when_fastened(webs.context)]
    for case, bearing, method in product(_ROWS, bearings, context.methods):
        Ra = available_reaction(webs, case, bearing, method).depending_on(*notes)
        webs.deck.record_settled("reaction", Ra, method, _cell(webs, case, bearing))


def when_fastened(context: Context) -> list[BasisKey]:
    """The note for every value that takes the deck as fastened to its supports."""
    if "fastener_spacing" not in context.edition:
        spacing = context.text(standard("S100-12").provisions["fastener_spacing"].values["spacing"], u.LENGTH)
        return [
            Note(f"Later editions count deck as fastened only if its support fasteners are at most {spacing} apart.")
        ]
    spacing = context.text(context.code.limit("fastener_spacing", "spacing"), u.LENGTH)
    return [Note(f"Deck counts as fastened only if its support fasteners are at most {spacing} apart.")]


def _cell(webs: Webs, case: CripplingCase, bearing: float) -> Case:
    return webs.context.case(load=case.load, at=case.at, fastened=case.fastened, bearing=bearing)


def available_reaction(webs: Webs, case: CripplingCase, bearing: float, method: Method) -> Step:
    """The one that is given for this very case and bearing length, or else the computed one."""
    computed = webs.context.code.available(nominal_reaction(webs, case, bearing), _factor(webs, case, method), method)
    deck, cell = webs.deck, _cell(webs, case, bearing)
    Ra = deck.given.or_computed("reaction", computed, method, cell)
    if webs.sets_values and deck.given.has_cases("reaction", method):
        webs.context.reactions_used[deck.gage.name, deck.grade.name, method, cell] = Ra
    return Ra


def credited_nominal_reaction(webs: Webs, case: CripplingCase, bearing: float, method: Method) -> Step:
    """The nominal reaction for a combined check. The factor in a given reaction is not known, so it can lower the
    computed one, but raise it only to the given value itself."""
    Rn, Ra = nominal_reaction(webs, case, bearing), available_reaction(webs, case, bearing, method)
    if not Ra.is_given:
        return Rn
    if not Rn >= Ra:
        return known_value(Label("R_n", "Nominal reaction, at least the given one", u.LINE_LOAD), Ra, Ra, _AS_NOMINAL)
    implied = webs.context.code.nominal_behind(Ra, _factor(webs, case, method), method, "R_ng")
    return minimum(Rn.label, {"computed": Rn, "given": implied}).depending_on(Ra, governs=WebLimit.CRIPPLING)


def _factor(webs: Webs, case: CripplingCase, method: Method) -> Step:
    code = webs.context.code
    factor = code.factor(_ROWS[case], method)
    too_strong = method_limits.too_strong(webs.deck, "web crippling")
    if webs.efficiency or too_strong:  # the more severe of the row's factor and that for rational analysis
        rational = code.factor("rational", method).depending_on(*too_strong)
        factor = max(factor, rational) if method is Method.ASD else min(factor, rational)
    return factor


def nominal_reaction(webs: Webs, case: CripplingCase, bearing: float) -> Step:
    if (case, bearing) not in webs.nominal_reactions:
        shares = [_of_group(webs, group, _ROWS[case], bearing) for group in webs.groups if group.bears]
        if shares:
            step = reduce(arithmetic.total, shares).depending_on(governs=WebLimit.CRIPPLING)
        else:
            step = no_value(label_of("reaction"), _NO_BEARING, *webs.deck.outline)
        webs.nominal_reactions[case, bearing] = step.named("R_n", "Nominal reaction", u.LINE_LOAD)
    return webs.nominal_reactions[case, bearing]


def _of_group(webs: Webs, group: WebGroup, row: str, bearing: float) -> Step:
    deck, code = webs.deck, webs.context.code
    by_web = code.value("crippling", "bearing_to_web", "(N/h)_max")
    by_thickness = code.value("crippling", "bearing_to_thickness", "(N/t)_max")
    N = eq.effective_bearing(
        known_value(Label("N_b", "Bearing length", u.LENGTH), bearing), group.h, deck.t, by_web, by_thickness
    )
    remarks = [
        *code.outside("crippling", "The bearing length", bearing, "bearing", u.LENGTH),
        *code.outside("crippling", "h/t of the web", group.h / deck.t, "web"),
        *code.outside("crippling", "The web's angle", group.angle, "angle", u.ANGLE),
        *code.outside(row, "R/t", group.radius / deck.t, "radius"),
    ]
    if bearing > N * SLACK:
        remarks.append(
            Note(f"A bearing length is held to its limit, the lesser of {by_web:g} h_w and {by_thickness:g} t.")
        )
    if group.stiffened:
        remarks.append(
            NoValue("S100 has no crippling rule for a web with stiffeners; it needs tests.", needs_tests=True)
        )
    C, CR, CN, Ch = (code.value(row, name, symbol) for name, symbol in _COEFFICIENTS.items())
    one = eq.Pn(C, CR, CN, Ch, deck.t, deck.Fy, group.angle, group.radius, N, group.h).within_limits(*remarks)
    return arithmetic.product(webs.perforated(one), group.number).named("R_n", "Nominal reaction", u.LINE_LOAD)
