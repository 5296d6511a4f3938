"""The factor K of a composite slab, by the maker's own equation."""

from dataclasses import replace

from deckpub.catalog.keys.slabs import K_VARIABLES, KEquation
from deckpub.engines.floors.slab_section import CompositeSection
from deckpub.engines.shared.context import label_of
from deckpub.working import expression
from deckpub.working.equation import Equation
from deckpub.working.readers import engineer_only
from deckpub.working.step import Step, no_value


def makers_K(section: CompositeSection, stated: KEquation) -> Step:
    deck, inputs, formula, head = section.deck, section.context.inputs, stated.equation, label_of("slab_K")
    values = {"h": section.h, "hc": section.hc, "yb": deck["yb"], "dd": section.dd, "t": deck.t}
    values |= {"Fy": section.Fy, "fc": section.fc, "density": section.concrete.density}
    used = expression.symbols(formula.tree)
    names = tuple(name for name, (symbol, _) in K_VARIABLES.items() if symbol in used)
    units = {name: K_VARIABLES[name][1].unit(formula.system) for name in names}

    in_units = f" ({', '.join(dict.fromkeys(units.values()))})" if units else ""
    note = f"K is the maker's own, from {stated.source.rstrip('.')}: K = {formula.text}{in_units}."
    key = inputs.fact("slab K", f"{formula.text}{in_units}, from {stated.source}", note=note)
    inputs.facts[key] = inputs.facts[key]._replace(clause=stated.source, source=stated.source)

    def function(*arguments: float) -> float:
        return expression.evaluate(formula.tree, {K_VARIABLES[n][0]: a for n, a in zip(names, arguments, strict=True)})

    arguments = [values[name] for name in names]
    K = Equation[...](replace(head, provision="", origin=key), function, names, frozenset([key]), units=units)(
        *arguments
    )
    if K > 0:
        return K
    fault = "has no value" if K.missing else "is not above zero"
    reason = f"The maker's equation for K {fault} for this slab." + engineer_only(f" It is K = {formula.text}.")
    return no_value(head, reason, key, *arguments)
