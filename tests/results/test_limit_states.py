"""The one list of limit states: that it has all that the engines check, and that every document prints from it."""

import importlib
import pkgutil

import pytest
from sample_documents import ACOUSTIC, REPORT, SLAB, words
from support import EVERYTHING, PINS, ROOT, WIDE_RIB, cached_results, product, run, write

import deckpub.engines
from deckpub import load_catalog
from deckpub.codes import edition
from deckpub.results.limit_states import LIMIT_STATES, Subject, not_checked
from deckpub.vocabulary import LimitState

ENTRIES = [entry for entries in LIMIT_STATES.values() for entry in entries]
LISTED = {name for entry in ENTRIES for name in entry.governs}


def test_the_list_has_every_limit_state_of_every_engine_and_no_other():
    for module in pkgutil.walk_packages(deckpub.engines.__path__, "deckpub.engines."):
        importlib.import_module(module.name)
    assert {state.value for kind in LimitState.__subclasses__() for state in kind} == LISTED


@pytest.mark.slow
def test_whatever_governs_a_result_is_on_the_list():
    governing = {r.governs.split(", ")[0] for r in cached_results(EVERYTHING) if r.governs and r.method}
    assert len(governing) > 25 and governing <= LISTED


def test_each_checked_entry_names_provisions_that_exist():
    provisions = {key for name in edition.names() for key in edition.edition(name).provisions}
    assert {key for entry in ENTRIES for key in entry.provisions} <= provisions
    assert all(entry.provisions for entry in ENTRIES if entry.governs or entry.checked)


def unchecked(folder, deck, **keys):
    catalog = load_catalog(write(folder, deck, **keys))
    return not_checked(catalog.products[0], catalog.edition)


@pytest.mark.parametrize(
    ("keys", "subjects"),
    [
        ({}, "DECK ROOF"),
        ({"profile": ACOUSTIC}, "DECK ROOF ACOUSTIC"),
        ({"gages": ["20/20"], "profile": WIDE_RIB | {"plate": {"weld_spacing": 2}}}, "DECK ROOF CELLULAR"),
        ({"uses": ["form"], "slab": SLAB | {"mesh": ["6x6-W2.9"]}}, "DECK FORM REINFORCED"),
        ({"uses": ["composite"], "slab": SLAB}, "DECK FORM COMPOSITE"),
        ({"diaphragm": [PINS]}, "DECK ROOF CONNECTIONS DIAPHRAGMS"),
    ],
)
def test_the_lines_fit_the_product(tmp_path, keys, subjects):
    found = unchecked(tmp_path, product(**keys))
    assert [subject.name for subject in found] == subjects.split() and all(found.values())


def test_what_a_catalog_or_an_edition_adds_leaves_the_list(tmp_path):
    rows, buckling = "uplift from a membrane fastened in rows", "web buckling and the fasteners at a panel's end"
    assert rows in unchecked(tmp_path, product())[Subject.ROOF]
    assert rows not in unchecked(tmp_path, product(membrane_rows=[10]))[Subject.ROOF]
    assert buckling in unchecked(tmp_path, product(diaphragm=[PINS]), edition="IBC-2018")[Subject.DIAPHRAGMS]
    assert buckling not in unchecked(tmp_path, product(diaphragm=[PINS]), edition="IBC-2021")[Subject.DIAPHRAGMS]


@pytest.mark.slow
@pytest.mark.parametrize("layout", ["full", "compact"])
def test_every_document_prints_it(tmp_path, layout):
    path = write(tmp_path, layout=layout, report=REPORT)
    assert run("build", path, "--out", tmp_path / "out", "--format", "html,site") == 0
    for page in ("sheets/B.html", "catalog.html", "report.html", "site/products/B.html"):
        text = words((tmp_path / "out" / page).read_text("utf-8"))
        assert "Not checked" in text and text.count("ponding of rain") >= 1, page


@pytest.mark.slow
def test_templates_of_an_earlier_release_print_it_too(tmp_path):
    path = write(tmp_path, templates=str(ROOT / "tests" / "format-1" / "templates"), report=REPORT)
    assert run("build", path, "--out", tmp_path / "out", "--format", "html") == 0
    for page in ("sheets/B.html", "report.html"):
        assert words((tmp_path / "out" / page).read_text("utf-8")).count("ponding of rain") == 1
