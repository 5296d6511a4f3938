"""We print American spelling, and read both it and the released British."""

import ast
import json
import re

import pytest
from sample_floors import floor
from support import ROOT, computed, refused, rows, run, write

from deckpub import load_catalog
from deckpub import units as u
from deckpub.catalog.keys.fields import Source
from deckpub.catalog.keys.profile import Plate
from deckpub.catalog.readers import measures
from deckpub.engines.evaluate import evaluate_product
from deckpub.engines.worked_examples import worked_sheets
from deckpub.jobs import init
from deckpub.publish.documents.report.calculations import calculation_html
from deckpub.publish.render.brand import Brand

BRITISH = re.compile(
    r"(?i)fibre|centre|colour|metre|draught|\b(?:grey|towards|per cent|brackets|gauge|licence|catalogue|whilst|storey"
    r"|(?:behavi|neighb|fav|hon)our\w*|(?:model|label|cancel)l(?:ed|ing)|judgement|analysed?"
    r"|(?:recogn|normal|minim|maxim|galvan|ideal|optim|summar|organ)is(?:e[sd]?|ing|ation))\b|\w round the\b"
)


def british(text):
    return [text[max(match.start() - 30, 0) : match.end() + 30] for match in BRITISH.finditer(text)]


def slab(**keys):
    deck = floor()
    stated = deck["slab"]
    return deck | {"slab": [stated[0] | keys] if isinstance(stated, list) else stated | keys}


def test_the_manual_the_wording_and_the_shipped_catalogs():
    files = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("templates/*"), *ROOT.glob("catalogs/**/*.toml")]
    for path in filter(lambda path: path.is_file(), files):
        # The section on spelling, a heading that we read, and the released ids of a clause and its equations.
        allowed = r'(?s)## Spelling.*?(?=\n## |\Z)|`Deck Gauge`|"fibres"|"fibre-equations"'
        assert not british(re.sub(allowed, "", path.read_text(encoding="utf-8"))), path


@pytest.mark.slow
def test_messages_and_help():
    """Every string in the source that reads as words, but for the released names that files keep."""
    kept = {"slab fibres", " fibres", "concrete and fibres"}
    for path in ROOT.glob("deckpub/**/*.py"):
        source = path.read_text(encoding="utf-8")
        if not BRITISH.search(source):
            continue
        nodes = list(ast.walk(ast.parse(source)))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr) and "cli" not in path.parts}
        for node in nodes:
            text = node.value if isinstance(node, ast.Constant) and node not in docstrings else None
            if isinstance(text, str) and " " in text and "|" not in text and text not in kept:  # "|" marks a pattern
                assert not british(text.replace("'fibres'", "")), path


def test_built_pages(tmp_path):
    fill = {"cover": 3, "density": 145, "fc": 3000, "method": "ER-0423", "fibers": 40}
    system = {"id": "d", "patterns": ["36/4"], "support": "weld-3/4", "sidelap": "screw-10", "fill": fill}
    system |= {"support_thickness": 0.25, "spans": [6], "sidelaps": [2]}
    report = {"number": "1", "clause": [{"id": "fibers", "text": "Ours, by [[fiber-equations]]."}]}
    path = write(tmp_path, floor() | {"diaphragm": [system]}, edition="IBC-2018", methods=["ASD"], report=report)
    assert run("build", path, "--format", "html,svg", "--out", tmp_path / "out") == 0
    pages = [page.read_text("utf-8") for page in (tmp_path / "out").rglob("*") if page.suffix in (".html", ".svg")]
    catalog = load_catalog(path)
    (deck,) = catalog.products
    pages.append(
        calculation_html(catalog, deck, evaluate_product(catalog, deck), worked_sheets(catalog, deck, False), "")
    )
    assert any('Ours, by <a href="#' in page for page in pages)
    text = " ".join(re.sub(r"(?s)<style.*?</style>|<[^>]*>", "", page) for page in pages)
    assert not british(text)
    assert all(words in text for words in ("concrete and fibers", "slab fibers", "fill fibers"))
    results = rows(tmp_path / "out" / "results.csv")
    assert "concrete and fibres" in {row["governs"] for row in results}
    assert "fibre_dose" in {row["quantity"] for row in results}


@pytest.mark.parametrize("keys", [["fibers"], ["fibres"], ["fibers", "fibres"]])
def test_a_key_in_either_spelling(tmp_path, keys):
    assert computed(tmp_path, slab(**dict.fromkeys(keys, "generic")))("fibre_dose") == pytest.approx(25)


def test_faults_name_the_key_as_it_was_typed(tmp_path):
    assert "values differ" in refused(write(tmp_path, slab(fibers="generic", fibres="Dramix 4D")))
    assert ".fibers: 'x' is not a choice" in refused(write(tmp_path, slab(fibers="x")))
    assert ".fibres: 'x' is not a choice" in refused(write(tmp_path, slab(fibres="x")))
    assert "Did you mean 'fibers'?" in refused(write(tmp_path, slab(fiber="generic")))
    clauses = [{"id": "fibers", "text": "a"}, {"id": "fibres", "text": "b"}]
    assert "are one clause" in refused(write(tmp_path, report={"number": "1", "clause": clauses}))


def test_a_misspelled_key_is_listed_with_the_fault_that_it_causes(tmp_path):
    system = {"id": "d", "patterns": ["36/4"], "support": "weld-3/4", "support_thickness": 0.25, "sidelap": "screw-10"}
    said = refused(write(tmp_path, floor() | {"diaphragm": [system | {"spans": [6], "sidelapps": [2]}]}))
    assert "Did you mean 'sidelaps'?" in said
    assert "give either sidelaps or sidelap_spacings" in said


@pytest.mark.parametrize("keys", [{"color": "#111"}, {"colour": "#111"}, {"colour": "#111", "color": "#222"}])
def test_templates_have_the_color_in_both_spellings(tmp_path, keys):
    catalog = load_catalog(write(tmp_path, publisher={"name": "Tester", **keys}))
    brand, publisher = Brand.of(catalog), catalog.head.publisher
    assert {brand.color, brand.colour, publisher.color, publisher.colour} == {"#111111"}


def test_values_units_wording_and_the_schema(tmp_path):
    source = Source(tmp_path, "us")
    plates = [Plate.model_validate({"weld_spacing": 6, "welds": w}, context=source) for w in ("center", "centre")]
    assert plates[0] == plates[1]
    for text in ("254 millimeters", "254 millimetres", "25.4 centimeters", "0.254 metre", "0.254 meters"):
        assert measures.parse_in_range(text, u.LENGTH, "us", 1, 20) == pytest.approx(10)
    wording = {"tables": {"reinforcement": {"fibres": "Ours"}}}
    assert load_catalog(write(tmp_path, wording=wording)).head.wording("tables.reinforcement.fibers") == "Ours"
    models = json.loads(init.schema())["$defs"]
    assert all({"fibers", "fibres"} <= models[name]["properties"].keys() for name in ("Slab", "Fill"))
    assert {"center", "centre"} <= set(models["Plate"]["properties"]["welds"]["enum"])
    assert not british(" ".join(re.findall(r'"(?:title|description|default)": (.*)', init.schema().decode())))


def test_a_provision_in_either_spelling(tmp_path):
    text = 'name = "x"\nextends = "S100-16"\n[provisions.steel_fibers]\nmost_pcy = 20\n'
    (tmp_path / "e.toml").write_text(text)
    path = write(tmp_path, edition="e.toml")
    assert load_catalog(path).edition["steel_fibres"].values["most_pcy"] == 20
    (tmp_path / "e.toml").write_text(text + "[provisions.steel_fibres]\nmost_pcy = 30\n")
    assert "provisions.steel_fibres.most_pcy: 'steel_fibers' and 'steel_fibres' are one" in refused(path)


@pytest.mark.parametrize("name", ["fiber_dose", "fibre_dose"])
def test_explain_and_audit_take_a_quantity_in_either_spelling(tmp_path, capsys, name):
    deck = slab(fibers="generic")
    path = write(tmp_path, deck)
    assert run("explain", path, "--quantity", name) == 0
    said = capsys.readouterr().out
    assert said.splitlines()[-1].startswith(f"{name} = 25")
    assert not british(said.replace(name, ""))
    gage = computed(tmp_path, deck).one("fibre_dose").gage
    for table in (f"gage,{name}\n{gage},25\n", f"gage,quantity,value\n{gage},{name},25\n"):
        (tmp_path / "published.csv").write_text(table)
        assert run("audit", path, tmp_path / "published.csv", "--format", "csv", "--out", tmp_path / "audit") == 0
        assert not british(capsys.readouterr().out.replace(str(tmp_path), "").replace(f"'{name}'", ""))
