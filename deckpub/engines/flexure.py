"""Bending strength and stiffness in both directions, by either method."""

from deckpub import units as u
from deckpub.codes import general, members
from deckpub.engines import applicability, effective
from deckpub.engines.direct import DirectStrength
from deckpub.engines.steel import Steel
from deckpub.working.step import GAP, Head, Step, found

_METHODS = {"ewm": "the effective width method", "dsm": "the Direct Strength Method"}


def method_key(steel: Steel) -> str:
    method = steel.context.product.flexure
    return steel.context.fact("flexure", method, note=f"Section strength is by {_METHODS[method]}.")


def flexure(steel: Steel) -> None:
    for sign in "+-":
        _one_way(steel, sign)


def _one_way(steel: Steel, sign: str) -> None:
    context, method = steel.context, steel.context.product.flexure
    excluded = applicability.exclusions(steel, sign, method)
    for reason in (key.removeprefix(GAP) for key in excluded if key.startswith(GAP)):
        if not steel.is_given("Se" + sign, "Mn" + sign):
            context.warn(reason)
    chosen = [method_key(steel), *excluded, *applicability.assumptions(steel, sign, method)]
    share = found(
        Head("f/F_y", "Share of the yield stress for inertia"),
        context.settings.inertia_stress,
        context.setting("inertia_stress"),
    )

    def kept(step: Step) -> Step:
        return found(step.head, float("nan"), *chosen) if excluded else step.resting(*chosen)

    if method == "dsm":
        direct = DirectStrength(steel, sign)
        Ie, strength, usual = kept(direct.inertia(share)), kept(direct.strength()), "direct_bending"
        if steel.is_given("Se" + sign):
            strength = members.Mn(steel.publish("Se" + sign, general.quotient(strength, steel.Fy)), steel.Fy)
            Mn = steel.publish("Mn" + sign, strength)
        else:
            Mn = steel.publish("Mn" + sign, strength)
            steel.publish("Se" + sign, general.quotient(Mn, steel.Fy))
    else:
        bending = service = effective.in_bending(steel, sign, steel.Fy)
        if share < 1:
            service = effective.in_bending(
                steel, sign, general.product(share, steel.Fy).named("f_d", "Stress for inertia", u.STRESS)
            )
        Ie = kept(general.quotient(service.inertia, steel.cover)).resting(share)
        at_yield = steel.per_width(bending.inertia, "I_ey", "Effective inertia at first yield", u.INERTIA_PER_WIDTH)
        Se = kept(members.Se(at_yield, bending.distance)).resting(governs=f"first yield in {bending.first_yield}")
        Se = steel.publish("Se" + sign, Se)
        Mn = steel.publish("Mn" + sign, members.Mn(Se, steel.Fy).resting(governs=Se.governs))
        bare = any(
            p.first.element.role == "unstiffened" and p.first.element.level
            for p in applicability.compressed(steel, sign)
        )
        usual = "bending_unstiffened" if bare else "bending"
    steel.publish("Id" + sign, members.Id(steel.publish("Ie" + sign, Ie), steel["Ixg"]))

    # The limits are on our calculation of the section, so they do not bear on a strength that was given.
    provision, why = (
        (usual, []) if steel.is_given("Se" + sign, "Mn" + sign) else applicability.factors(steel, sign, method, usual)
    )
    for design in context.methods:
        steel.publish("Ma" + sign, context.available(Mn, provision, design).resting(*why), design)
