"""The equations that a review shows are those that the engines use."""

import pytest
from support import EVERYTHING

from deckpub import load_catalog
from deckpub.catalog import review
from deckpub.codes import edition as editions
from deckpub.codes import provision_equations
from deckpub.codes.provision_uses import USES
from deckpub.engines.shared.context import Context
from deckpub.engines.tables import run
from deckpub.working.step import Choice, Step


def steps(step, seen):
    if id(step) not in seen:
        seen[id(step)] = step
        for source in step.detail.candidates.values() if isinstance(step.detail, Choice) else step.args:
            if isinstance(source, Step):
                steps(source, seen)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["IBC-2012", "S100-24"])
def test_every_equation_that_is_cited_to_a_provision_is_in_its_row(name):
    catalog, edition, seen = load_catalog(EVERYTHING), editions.edition(name), {}
    for product in catalog.products:
        only = product.gages[0].name, product.grades[0].name
        for step in run(Context(catalog, product, edition, keep_working=True), only).recorder.steps:
            steps(step, seen)
    used = {(step.label.provision, step.equation) for step in seen.values() if step.equation}
    cited = [(provision, equation) for provision, equation in used if provision in edition]
    assert len(cited) > 100
    assert not [(p, e.label.what) for p, e in cited if e not in provision_equations.equations(p, edition[p])]


def test_what_is_said_of_a_provision_is_under_a_name_that_exists():
    shipped = (*editions.names(), *editions.local_names())
    known = {name for edition in map(editions.edition, shipped) for name in edition.provisions}
    assert not {*USES, *provision_equations._thresholds()} - known


def test_every_provision_of_every_edition_can_be_tied_to_and_read_back():
    for edition in map(editions.edition, ("IBC-2012", "IBC-2024", "S100-24")):
        for name in edition.provisions:
            content = review.provision_subject(edition, name).content
            assert review.Content.read(content.text()).key == content.key


def test_every_rule_in_the_data_is_a_variant_and_every_variant_is_used():
    standards = [editions.standard(name) for kind in (*editions.KINDS, "Canadian") for name in editions.standards(kind)]
    provisions = [
        own for standard in (*standards, editions.standard("practice")) for own in standard.provisions.values()
    ]
    assert {provision.variant for provision in provisions} - {None} == set(editions.Variant)
