"""An evaluation report's results, with what its reader needs to get from nominal strengths to the sheets' values; and
a supplement's, which are the moments and loads of roof deck under a local code that changes them."""

from collections.abc import Iterator
from dataclasses import replace

from deckpub import units as u
from deckpub.catalog.conventions import Tables
from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.codes import arithmetic
from deckpub.codes.edition import Edition
from deckpub.codes.floors import slab_bending
from deckpub.engines.floors.slab_shear import shear_bond_factor
from deckpub.engines.later_editions import mark_later_limit_states
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans import default_lengths
from deckpub.engines.spans.uniform_loads import record_uniform_loads
from deckpub.engines.strength.axial import record_compression
from deckpub.engines.strength.bending import record_bending
from deckpub.engines.strength.gross_section import record_gross_properties
from deckpub.engines.strength.web_crippling import record_reactions
from deckpub.engines.strength.web_shear import record_shear
from deckpub.engines.strength.webs import Webs
from deckpub.engines.tables import run
from deckpub.quantities import GIVEN_BY_CASE
from deckpub.results import factors
from deckpub.results.model import ProductResults, ReportQuantity, ReportValue, Result
from deckpub.vocabulary import Method
from deckpub.working.basis import Cites, GivenValue, Input
from deckpub.working.step import Step

#: How the names of those quantities begin that a report leaves its reader to compute.
_UNREPORTED = ("Ma", "Va", "Ta", "axial_load", "slab_", "unshored_", "superimposed_", "studs_")
_IN_A_SUPPLEMENT = ("Mn+", "Mn-", "Ma+", "Ma-", "Va", "uniform_load")


def compute_reported(catalog: Catalog, product: Product) -> tuple[ProductResults, ...]:
    """Compute a product's results under each of the catalog's `reported` editions."""
    return (
        *(_under_edition(catalog, product, edition) for edition in catalog.covered),
        *(_roof_values(catalog, product, edition) for edition in catalog.supplement_editions),
    )


def _under_edition(catalog: Catalog, product: Product, edition: Edition) -> ProductResults:
    """Compute the properties, connections and minimum reinforcement, and any available strength that is unusual."""
    context, sampled = report_contexts(catalog, product, edition)
    mark_later_limit_states(context)
    computed = [*context.recorder.results, *(result for result in sampled.recorder.results if result.method)]
    departures = (*factors.rational_departures(computed), *factors.unstiffened_departures(computed, context.code.facts))
    unusual = {departure.result.key for departure in departures}
    steps = _steps_of_rules(context)
    values = [ReportValue(name, float(step), step.basis, method) for name, step, method in steps if not step.missing]

    def is_reported(result: Result) -> bool:
        is_given_strength = result.status == "given" and result.quantity in factors.STRENGTHS and not result.case
        if result.key in unusual or is_given_strength:
            return True
        if result.quantity == "slab_K":  # the report says how K is found, and how well that is known
            return True
        if result.quantity == "reaction":  # a perforated web's is reduced even where its own factor stands
            return any(value.quantity is ReportQuantity.CRIPPLING_SHARE for value in values)
        return not result.quantity.startswith(_UNREPORTED)

    results = tuple(filter(is_reported, computed))
    facts = context.inputs.facts | sampled.inputs.facts
    if any(given.quantity in GIVEN_BY_CASE for given in product.given):  # the report lists those that any table uses
        in_full = run(Context(catalog, product, edition))
        facts |= {key: fact for key, fact in in_full.inputs.facts.items() if isinstance(key, GivenValue)}
        numbers = context.given_numbers | sampled.given_numbers | in_full.given_numbers
        for key in facts:
            if isinstance(key, GivenValue) and key.quantity in GIVEN_BY_CASE:
                values.append(ReportValue(ReportQuantity.GIVEN_BY_CASE, numbers[key], frozenset([key]), key.method))
    return replace(context.recorder.finished(), results=results, facts=facts, report_values=tuple(values))


def _steps_of_rules(context: Context) -> Iterator[tuple[ReportQuantity, Step, str]]:
    """Yield each number that the report states in a rule, with its design method if it has one."""
    product, code = context.product, context.code
    holes = product.profile.perforation
    if holes and holes.where == "web" and (efficiency := context.decks[0].perforation_efficiency):
        yield ReportQuantity.CRIPPLING_SHARE, efficiency.depending_on(Cites("perforated_web")), ""
    if product.slab and product.slab.shear_bond and "composite" in product.uses:
        for method in Method:
            yield ReportQuantity.SHEAR_BOND_FACTOR, shear_bond_factor(code, method), method
    if Input("slab studs") in context.inputs.facts:
        Rp, Fu = code.value("stud_strength", "Rp", "R_p"), code.value("stud_strength", "Fu", "F_u", u.STRESS)
        for group_factor in ("Rg_one", "Rg_two", "Rg_three"):
            Rg = code.value("stud_strength", group_factor, "R_g")
            yield ReportQuantity.STUD_STRENGTH, arithmetic.product(Rg, slab_bending.Qs(Rp, Fu)), ""


def report_contexts(
    catalog: Catalog, product: Product, edition: Edition, keep_working: bool = False
) -> tuple[Context, Context]:
    """Compute the product without its span tables, and then a sample of those."""
    tables = Tables.IN_A_REPORT
    if not (keep_working or product.given):  # forms matter only to the review, and to the list of given values
        tables ^= Tables.FORMS
    properties = run(Context(catalog, product, edition, keep_working, tables))
    return properties, _sample_tables(catalog, product, edition, keep_working)


def _sample_tables(catalog: Catalog, product: Product, edition: Edition, keep_working: bool) -> Context:
    """Compute crippling and compression, each at one length, since no factor depends on the length.

    The report has rules for both, whether or not the sheets table them.
    """
    system = catalog.head.units
    lengths = product.axial_lengths or default_lengths.spans(product, system)
    context = Context(catalog, product.model_copy(update={"axial_lengths": lengths[:1]}), edition, keep_working)
    for grade, gage in product.sold:
        deck = Deck(context, gage, grade)
        record_gross_properties(deck)
        record_reactions(Webs(deck), default_lengths.bearings(product, system)[:1])
        record_compression(deck)
    return context


def roof_context(catalog: Catalog, product: Product, edition: Edition, keep_working: bool = False) -> Context:
    """Compute a roof deck's moments and loads in ASD, whatever the catalog's methods. Other deck gets no results."""
    in_asd = replace(catalog, head=catalog.head.model_copy(update={"methods": ("ASD",)}))
    context = Context(in_asd, product, edition, keep_working)
    for grade, gage in product.sold if "roof" in product.uses else ():
        deck = Deck(context, gage, grade)
        record_gross_properties(deck)
        record_bending(deck)
        webs = Webs(deck)
        record_shear(webs)
        record_uniform_loads(deck, webs, default_lengths.spans(product, context.system))
    return context


def _roof_values(catalog: Catalog, product: Product, edition: Edition) -> ProductResults:
    """Return those of them that a supplement prints."""
    computed = roof_context(catalog, product, edition).recorder.finished()
    return replace(computed, results=tuple(r for r in computed.results if r.quantity in _IN_A_SUPPLEMENT), findings=())
