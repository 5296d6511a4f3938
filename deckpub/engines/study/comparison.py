"""Both methods for section strength, against each other and against tests."""

from deckpub import units as u
from deckpub.catalog.keys.products import Gage, Grade, Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.specimens import Specimen
from deckpub.codes.edition import STANDINGS
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.bending import record_bending
from deckpub.engines.strength.elastic_buckling import STRIP_LOADS, signature_curve
from deckpub.engines.strength.gross_section import record_gross_properties
from deckpub.results.model import Result
from deckpub.results.study import Pair, Study, Trial
from deckpub.section.anatomy import flanges
from deckpub.vocabulary import Sign, StrengthMethod

#: From the most certain to the least.
_STATUSES = (*STANDINGS, "given", "out-of-range")


def compare_methods(catalog: Catalog, product: Product) -> Study:
    """Compare the methods for every gage, grade and sign, and keep the signature curves of the first gage."""
    pairs, curves = [], {}
    for grade, gage in product.sold:
        ewm, dsm = (_analyze(catalog, product, gage, grade, method) for method in StrengthMethod)
        for sign in Sign:
            pairs.append(_compare(ewm, dsm, sign))
            if (grade, gage) == product.sold[0]:
                curves[product.id, gage.name, sign.value] = signature_curve(dsm, STRIP_LOADS[sign])
    return Study(tuple(pairs), curves)


def predict(catalog: Catalog, specimen: Specimen) -> Trial:
    """Compare a tested moment with each method's prediction, in the test's own unit."""
    product, system, predictions = specimen.product, catalog.head.units, []
    gage, grade = product.gages[0], product.grades[0]
    for method in StrengthMethod:
        deck = _analyze(catalog, product, gage, grade, method)
        width = 1.0 if "/" in specimen.unit else deck.section.cover  # a moment for a unit width, or for a panel
        Mn = deck.nominal_moment(Sign(specimen.sign))
        predictions.append(None if Mn.missing else Mn * width / u.SIZES[specimen.unit])
    ewm, dsm = predictions
    test = product.id, specimen.name, gage.name, specimen.sign
    measured = u.LENGTH.shown(gage.t, system), u.STRESS.shown(grade.Fy, system), specimen.moment
    ratios = ewm and specimen.moment / ewm, dsm and specimen.moment / dsm
    return Trial(*test, *measured, ewm, dsm, *ratios, specimen.unit, specimen.used)


def _analyze(catalog: Catalog, product: Product, gage: Gage, grade: Grade, method: StrengthMethod) -> Deck:
    """Return the deck with its bending strength by one method, from its geometry alone."""
    product = product.model_copy(update={"flexure": method.value, "given": ()})
    deck = Deck(Context(catalog, product, catalog.edition), gage, grade)
    record_gross_properties(deck)
    record_bending(deck)
    return deck


def _compare(ewm: Deck, dsm: Deck, sign: Sign) -> Pair:
    system, cover = dsm.context.system, dsm.section.cover
    by_widths, direct = ({result.quantity: result for result in deck.context.recorder.results} for deck in (ewm, dsm))
    Mn = sign.quantity("Mn")

    def for_panel(moment: Result | None) -> float | None:
        if moment is None or moment.value is None:
            return None
        return u.PANEL_MOMENT.shown(moment.value * u.SIZES[moment.unit] * cover, system)

    compressed = flanges(dsm.section, "top" if sign is Sign.POSITIVE else "bottom")
    if not compressed and dsm.anatomy.webs:
        compressed = list(dsm.anatomy.webs[0].elements)
    widest = max(compressed, key=lambda element: element.width, default=None)
    Mn_ewm, Mn_dsm = for_panel(by_widths[Mn]), for_panel(direct[Mn])
    return Pair(
        product=dsm.context.product.id,
        gage=dsm.gage.name,
        grade=dsm.grade.name,
        sign=sign.value,
        t=u.LENGTH.shown(dsm.gage.t, system),
        Fy=u.STRESS.shown(dsm.Fy, system),
        b_t=widest.width / dsm.gage.t if widest else 0.0,
        stiffened=bool(widest and widest.stiffeners),
        My=u.PANEL_MOMENT.shown(min(dsm["Sxt"], dsm["Sxb"]) * dsm.Fy * cover, system),
        Mcrl=for_panel(direct.get(sign.quantity("Mcrl"))),
        Mcrd=for_panel(direct.get(sign.quantity("Mcrd"))),
        Mn_ewm=Mn_ewm,
        Mn_dsm=Mn_dsm,
        ratio=Mn_dsm / Mn_ewm if Mn_dsm and Mn_ewm else None,
        unit=u.PANEL_MOMENT.unit(system),
        governs=direct[Mn].governs,
        status=max(by_widths[Mn].status, direct[Mn].status, key=_STATUSES.index),
    )
