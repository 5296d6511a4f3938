"""A supplement held against a catalog: the products that fall short of its rules, and whether its code year fits."""

from deckpub import units as u
from deckpub.catalog.keys.supplement import Rule, Supplement
from deckpub.catalog.model import Catalog

_ROUNDOFF = 1 - 1e-9


def shortfalls(rule: Rule, catalog: Catalog) -> list[tuple[str, str, str, str]]:
    """Each product's gages and grades that fall short, with their own figure and the rule's."""
    system, found = catalog.head.units, []
    for product in catalog.products:
        measures = [(f"Gage {g.name}", min(g.t, g.tb or g.t), rule.least_thickness, u.LENGTH) for g in product.gages]
        measures += [(f"Grade {grade.name}", grade.Fy, rule.least_Fy, u.STRESS) for grade in product.grades]
        found += [
            (product.id, name, dimension.text(value, system, 4), dimension.text(least, system, 4))
            for name, value, least, dimension in measures
            if least and value < least * _ROUNDOFF
        ]
    return found


def mismatch(supplement: Supplement, catalog: Catalog) -> str:
    """A sentence, if the supplement was written for a building code that is not the only one the report covers."""
    covered = [edition.base for edition in catalog.covered]
    others = ", ".join(dict.fromkeys(name for name in covered if name != supplement.based_on))
    written = f"The {supplement.title} supplement was written for a code based on {supplement.based_on}"
    if supplement.based_on not in covered:
        return f"{written}, but the report covers {others}. Check its clauses against the code in force."
    if not others or supplement.in_full:  # that one says which of the report's values it takes
        return ""
    return f"{written}. It does not extend to {others}, which the report also covers."
