"""The Direct Strength Method in bending, and the elastic buckling loads and panel properties that it starts from."""

from dataclasses import fields
from typing import TYPE_CHECKING, get_args

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import direct_strength as eq
from deckpub.engines.shared.context import head_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.gross_section import overall_depth
from deckpub.quantities import PANEL
from deckpub.working.details import Mode, Polyline, SignatureCurve
from deckpub.working.step import CODE, NOTE, Head, Step, found, least

if TYPE_CHECKING:
    from deckpub.section.strip.buckling import Buckling
    from deckpub.section.strip.mesh import Load

_DERIVED = {
    "local": (
        "The signature curve has no local minimum, so the local buckling load is read from it at the half-wavelength "
        "of a model with its folds pinned."
    ),
    "distortional": (
        "The lowest distortional mode has no minimum of its own on the signature curve, so its load is a low estimate: "
        "it is taken where the curve turns global, or at the half-wavelength of a model that can only distort."
    ),
    "curved": "A curved rib has no flats to buckle locally, so its lowest buckling load is also taken as distortional.",
}


def analysis(deck: Deck, load: "Load") -> "Buckling":
    from deckpub.section.strip.buckling import buckling

    return buckling(deck.section, load, deck.context.settings.edges, float(deck.E), float(deck.mu), deck.thinning)


def _name(load: str, mode: str) -> str:
    return f"{PANEL}{load[0]}cr{mode[0]}{load[1:]}"


def critical(deck: Deck, load: "Load") -> dict[str, Step]:
    """A panel's local and, if it has one, distortional buckling load, as given or as solved."""
    solved, found_loads = analysis(deck, load), {}
    for mode, minimum in (("local", solved.local), ("distortional", solved.distortional)):
        step, head = None, head_of(_name(load, mode))
        if minimum:
            length = Head(f"L_cr{mode[0]}", f"Half-wavelength of {mode} buckling", u.LENGTH, "finite_strip")
            sources = [*deck.stiffness_basis, deck.E, deck.mu, deck.context.inputs.setting("edges")]
            if minimum.derived:
                both = mode == "distortional" and minimum.value == solved.local.value
                sources.append(NOTE + _DERIVED["curved" if both else mode])
            if deck.efficiency:
                sources.append(CODE + "perforated_buckling")
            head = head.cited("finite_strip")
            step = found(head, minimum.value, found(length, minimum.length, *sources))
            step.detail = (lambda: signature(deck, load)) if mode == "local" else None
        if step := deck.settled(_name(load, mode), step):
            found_loads[mode] = step
    return found_loads


def signature(deck: Deck, load: "Load") -> SignatureCurve:
    solved = analysis(deck, load)
    nodes, reach = solved.model.nodes, deck.extent
    runs: list[list[int]] = []
    for first, second in solved.model.strips.tolist():
        if runs and runs[-1][-1] == first and second == first + 1:
            runs[-1].append(second)
        else:
            runs.append([first, second])

    def drawn(points: list[list[float]]) -> tuple[Polyline, ...]:
        return tuple(tuple((points[node][0], points[node][1]) for node in run) for run in runs)

    size = 0.25 * (reach.top - reach.bottom)
    modes = (
        Mode(name, minimum.length, minimum.value, drawn((nodes + size * minimum.shape).tolist()))
        for name, minimum in (("Local", solved.local), ("Distortional", solved.distortional))
        if minimum
    )
    return SignatureCurve(
        tuple(solved.model.lengths.tolist()), tuple(solved.curve.tolist()), tuple(modes), drawn(nodes.tolist())
    )


def panel(deck: Deck) -> None:
    """The properties of a whole panel that an evaluation report lists."""
    from deckpub.section.panel import panel_properties
    from deckpub.section.strip.mesh import Load

    properties = panel_properties(deck.section, deck.thinning)
    for field in fields(properties):
        head = head_of(PANEL + field.name).cited("mechanics")
        deck.publish(PANEL + field.name, found(head, getattr(properties, field.name), *deck.stiffness_basis))
    for load in get_args(Load):
        for mode, step in critical(deck, load).items():
            deck.record(_name(load, mode), step)


class DirectStrength:
    """One gage and grade in one sign of bending. Deck does not buckle sideways, so the global strength is M_y."""

    def __init__(self, deck: Deck, sign: str) -> None:
        self.deck, self.context, self.sign = deck, deck.context, sign
        Sf = least(
            Head("S_f", "Gross modulus to the fibre that yields first", u.MODULUS_PER_WIDTH),
            {"top": deck["Sxt"], "bottom": deck["Sxb"]},
        )
        self.My = arithmetic.product(Sf, deck.Fy).named("M_y", "Yield moment", u.MOMENT)
        self.critical: dict[str, Step] = {}
        loads = critical(deck, "Mx+" if sign == "+" else "Mx-")
        for mode in ("local", "distortional"):
            name = f"Mcr{mode[0]}{sign}"
            computed = arithmetic.quotient(loads[mode], deck.cover) if mode in loads else None
            if step := deck.settled(name, computed):
                deck.record(name, step)
                self.critical[mode] = step

    def _plastic(self) -> Step:
        from deckpub.section.panel import plastic_modulus

        deck = self.deck
        head = Head("Z_p", "Plastic modulus of a panel", u.MODULUS, "mechanics")
        Z = found(head, plastic_modulus(deck.section, deck.thinning), *deck.stiffness_basis)
        Z = deck.per_width(Z, "Z", "Plastic modulus", u.MODULUS_PER_WIDTH)
        return arithmetic.product(Z, deck.Fy).named("M_p", "Plastic moment", u.MOMENT)

    def _curves(self, M: Step) -> dict[str, Step]:
        """The strength in each mode, with M in place of the yield moment."""
        context, states = self.context, {}
        for mode, Mcr in self.critical.items():
            if context.code.rule(f"direct_{mode}") == "power curve":
                step = (eq.Mnl if mode == "local" else eq.Mnd)(M, Mcr)
            else:
                ks = arithmetic.quotient(self._plastic(), self.My).named("k_s", "Shape factor")
                alpha = found(
                    Head("α_s", "Stable depth coefficient"), context.settings.alpha_s, context.inputs.setting("alpha_s")
                )
                beta = eq.beta_s(self.deck["yt" if self.sign == "+" else "yb"], overall_depth(self.deck))
                step = (eq.Mnl_rational if mode == "local" else eq.Mnd_rational)(ks, M, Mcr, alpha, beta)
            states[f"{mode} buckling"] = step
        return states

    def strength(self) -> Step:
        context, states, head = self.context, self._curves(self.My), head_of("Mn" + self.sign)
        choice, ceiling = context.inputs.setting("inelastic_reserve"), {"yielding": self.My.resting(*states.values())}
        if context.settings.inelastic_reserve and context.code.rule("direct_local") != "power curve":
            ceiling = {"yielding with inelastic reserve": eq.My3(self._plastic(), self.My)}
        elif context.settings.inelastic_reserve and "direct_reserve" in context.edition:
            ceiling = {}
            for mode, Mcr in self.critical.items():
                Cy = eq.Cy(0.776 if mode == "local" else 0.673, self.My, Mcr)
                if Cy > 1:
                    states[f"{mode} buckling"] = eq.Mn_reserve(self.My, self._plastic(), Cy)
        elif context.settings.inelastic_reserve:
            choice = f"{NOTE}{context.edition.name} allows no inelastic reserve by this method."
        step = least(head, {**ceiling, **states}).resting(choice)
        step.head = head.cited("direct_bending")
        return step

    def inertia(self, share: Step) -> Step:
        M = arithmetic.product(share, self.My).named("M", "Moment at which the inertia is taken", u.MOMENT)
        Md = least(Head("M_d", "Strength with that moment in place of the yield moment", u.MOMENT), self._curves(M))
        return eq.Ieff(self.deck["Ixg"], Md, M)
