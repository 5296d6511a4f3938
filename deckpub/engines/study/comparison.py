"""Both methods for section strength, against each other and against tests."""

from deckpub import units as u
from deckpub.catalog.keys.products import Gage, Grade, Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.specimens import Specimen
from deckpub.codes.edition import STANDINGS
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.bending import flexure
from deckpub.engines.strength.elastic_buckling import STRIP_LOADS, signature
from deckpub.engines.strength.gross_section import gross_properties
from deckpub.results.model import Result
from deckpub.results.study import Pair, Study, Trial
from deckpub.section.anatomy import flanges
from deckpub.vocabulary import Sign, StrengthMethod

_COMPRESSED_SIDE = {Sign.POSITIVE: "top", Sign.NEGATIVE: "bottom"}
#: From the strongest to the weakest.
_STATUSES = (*STANDINGS, "given", "out-of-range")


def _bent(catalog: Catalog, product: Product, gage: Gage, grade: Grade, method: StrengthMethod) -> Deck:
    """The section by one method, from its geometry alone."""
    deck = Deck(
        Context(catalog, product.model_copy(update={"flexure": method.value, "given": ()}), catalog.edition),
        gage,
        grade,
    )
    gross_properties(deck)
    flexure(deck)
    return deck


def compare_methods(catalog: Catalog, product: Product) -> Study:
    """Every gage, grade and sign, with the signature curves of the first gage."""
    pairs, curves = [], {}
    for grade, gage in product.sold:
        ewm, dsm = (_bent(catalog, product, gage, grade, method) for method in StrengthMethod)
        for sign in Sign:
            pairs.append(_pair(ewm, dsm, sign))
            if (grade, gage) == product.sold[0]:
                curves[product.id, gage.name, sign.value] = signature(dsm, STRIP_LOADS[sign])
    return Study(tuple(pairs), curves)


def _pair(ewm: Deck, dsm: Deck, sign: Sign) -> Pair:
    system, cover = dsm.context.system, dsm.section.cover

    def result(deck: Deck, stem: str) -> Result | None:
        quantity = sign.quantity(stem)
        return next((result for result in deck.context.recorder.results if result.quantity == quantity), None)

    def for_a_panel(moment: Result | None) -> float | None:
        if moment is None or moment.value is None:
            return None
        return u.PANEL_MOMENT.shown(moment.value * u.SIZES[moment.unit] * cover, system)

    flats = flanges(dsm.section, _COMPRESSED_SIDE[sign]) or [e for web in dsm.anatomy.webs[:1] for e in web.elements]
    widest = max(flats, key=lambda flange: flange.width, default=None)
    by_widths, direct = result(ewm, "Mn"), result(dsm, "Mn")
    assert by_widths and direct
    Mn_ewm, Mn_dsm = for_a_panel(by_widths), for_a_panel(direct)
    return Pair(
        dsm.context.product.id,
        dsm.gage.name,
        dsm.grade.name,
        sign.value,
        t=u.LENGTH.shown(dsm.gage.t, system),
        Fy=u.STRESS.shown(dsm.Fy, system),
        b_t=widest.width / dsm.gage.t if widest else 0.0,
        stiffened=bool(widest and widest.stiffeners),
        My=u.PANEL_MOMENT.shown(min(dsm["Sxt"], dsm["Sxb"]) * dsm.Fy * cover, system),
        Mcrl=for_a_panel(result(dsm, "Mcrl")),
        Mcrd=for_a_panel(result(dsm, "Mcrd")),
        Mn_ewm=Mn_ewm,
        Mn_dsm=Mn_dsm,
        ratio=Mn_dsm / Mn_ewm if Mn_dsm and Mn_ewm else None,
        unit=u.PANEL_MOMENT.unit(system),
        governs=direct.governs,
        status=max(by_widths.status, direct.status, key=_STATUSES.index),
    )


def predict(catalog: Catalog, specimen: Specimen) -> Trial:
    product, system = specimen.product, catalog.head.units
    gage, grade, predictions = product.gages[0], product.grades[0], []
    for method in StrengthMethod:
        deck = _bent(catalog, product, gage, grade, method)
        width = 1.0 if "/" in specimen.unit else deck.section.cover
        Mn = deck.nominal_moment(Sign(specimen.sign))
        predictions.append(None if Mn.missing else Mn * width / u.SIZES[specimen.unit])
    ewm, dsm = predictions
    ratios = ewm and specimen.moment / ewm, dsm and specimen.moment / dsm
    measured = u.LENGTH.shown(gage.t, system), u.STRESS.shown(grade.Fy, system), specimen.moment
    return Trial(
        product.id, specimen.name, gage.name, specimen.sign, *measured, ewm, dsm, *ratios, specimen.unit, specimen.used
    )
