"""Every engine, in order, for each gage and grade of a product."""

from collections.abc import Iterable

from deckpub.catalog.conventions import Tables
from deckpub.engines.connections.hangers import hanger_results
from deckpub.engines.connections.strength import connection_results
from deckpub.engines.diaphragms.table import diaphragm_results
from deckpub.engines.floors.reinforced_slabs import record_reinforced_slabs
from deckpub.engines.floors.table import record_slabs
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans import default_lengths
from deckpub.engines.spans.construction_spans import record_construction_spans
from deckpub.engines.spans.membranes import record_membrane_loads
from deckpub.engines.spans.uniform_loads import record_maximum_spans, record_uniform_loads
from deckpub.engines.strength.axial import record_compression, record_tension
from deckpub.engines.strength.bending import record_bending
from deckpub.engines.strength.elastic_buckling import record_panel_properties
from deckpub.engines.strength.gross_section import record_gross_properties
from deckpub.engines.strength.web_crippling import record_reactions
from deckpub.engines.strength.web_shear import record_shear
from deckpub.engines.strength.webs import Webs
from deckpub.quantities import PANEL


def run(context: Context, only: tuple[str, str] | None = None) -> Context:
    """Record a product's results in a context, for every gage and grade or for `only` one."""
    for grade, gage in context.product.sold:
        if not only or only == (gage.name, grade.name):
            record_tables(record_section(Deck(context, gage, grade)))
    return context


def record_section(deck: Deck) -> Deck:
    """Record the properties and the strengths of the section, which every table is found from."""
    record_gross_properties(deck)
    record_bending(deck)
    record_shear(Webs(deck))
    record_tension(deck)
    deck.context.decks.append(deck)
    return deck


def record_tables(deck: Deck) -> None:
    """Record those of a deck's tables that its context asks for."""
    context, webs = deck.context, Webs(deck)
    product, tables = context.product, context.tables
    spans = default_lengths.spans(product, context.system)
    if Tables.PANEL in tables and _lists_panel_properties(context):
        record_panel_properties(deck)
    if Tables.CONNECTIONS in tables:
        connection_results(deck)
    if Tables.HANGERS in tables:
        hanger_results(deck)
    if Tables.REACTIONS in tables and product.settings.reactions:
        record_reactions(webs, default_lengths.bearings(product, context.system))
    outward = record_uniform_loads(deck, webs, spans)
    if Tables.MEMBRANES in tables:
        record_membrane_loads(deck, spans, outward)
    record_maximum_spans(deck, webs)
    if Tables.CONSTRUCTION in tables and "roof" in product.uses:
        record_construction_spans(deck, webs)
    if Tables.AXIAL in tables:
        record_compression(deck)
    shoring = record_slabs(deck, webs, spans)
    if Tables.REINFORCED in tables:
        record_reinforced_slabs(deck, spans, shoring)
    if Tables.DIAPHRAGMS in tables:
        diaphragm_results(deck)


def _lists_panel_properties(context: Context) -> bool:
    product = context.product
    is_given = any(given.quantity.startswith(PANEL) for given in product.given)
    return bool(product.settings.panel_properties or context.catalog.head.report or is_given)


def run_again(context: Context, decks: Iterable[Deck]) -> Context:
    """Record a context's tables for decks whose sections were found in another context.

    If the context asks for the sections again, a deck whose section comes out the same gets only its axial loads: every
    other table knows the section by its properties alone, and so would repeat the other context's.
    """
    for deck in decks:
        if Tables.SECTION not in context.tables:
            record_tables(deck.under(context))
            continue
        again = record_section(Deck(context, deck.gage, deck.grade))
        if not again.has_properties_of(deck):
            record_tables(again)
        elif Tables.AXIAL in context.tables:
            record_compression(again)
    return context
