"""Damaged input to each reader ends in sound results or in a refusal that names its file: never a traceback or a NaN.

Each test also counts the outcomes, so that a reader which refused everything would fail.
"""

import copy
import math
import tomllib
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import EVERYTHING, ROOT, VALIDATION, product, rows, run, write

from deckpub import DeckpubError, load_catalog
from deckpub import units as u
from deckpub.catalog.readers.measures import parse_measure
from deckpub.catalog.readers.specimens import read_specimens
from deckpub.catalog.readers.tables.model import Reading
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.results.audit.published_values import AuditOptions, read_published_values
from deckpub.working import expression, typeset

PRINTED = ROOT / "tests" / "catalog" / "printed"
DATA = tomllib.loads(EVERYTHING.read_text("utf-8"))
for _entry in DATA["product"]:
    _entry.get("settings", {}).pop("panel_properties", None)

ODD_NUMBERS = [0, -1, 1, 0.001, 1e9, 1e300, 10**30, math.inf, math.nan]
ODD = st.sampled_from([None, *ODD_NUMBERS, True, "", "x", "1 mm", "22", [], [[]], [1], {}, {"a": 1}])


def fuzz(examples, is_accepted, minimum_share, effort=1.0):
    """Try each example, and check that at least this share are accepted. `effort` scales how many are tried."""
    outcomes = []

    @settings(max_examples=math.ceil(effort * settings().max_examples))
    @given(examples)
    def attempt(example):
        outcomes.append(is_accepted(example))

    attempt()
    assert sum(outcomes) >= minimum_share * len(outcomes), f"only {sum(outcomes)} of {len(outcomes)} were accepted"


def check_refusal(error, *files):
    """Check that each problem is placed in one of these files."""
    assert error.problems
    for problem in error.problems:
        assert problem.message and problem.file in map(str, files), problem


def gives_sound_results(path, *other_files):
    """Return whether a catalog is accepted. If it is, each result must be finite or say why it has no value."""
    try:
        catalog = load_catalog(path)
    except DeckpubError as error:
        check_refusal(error, path, *other_files)
        return False
    results = list(evaluate_catalog(catalog))
    for result in results:
        assert result.note if result.value is None else math.isfinite(result.value)
    assert {result.product for result in results if result.value} == {deck.id for deck in catalog.products}
    return True


def places(data, path=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield (*path, key)
        if isinstance(value, dict | list):
            yield from places(value, (*path, key))


@st.composite
def damaged(draw, original):
    """A file with a few runs of bytes replaced by any bytes or by punctuation."""
    data = bytearray(original)
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(data) - 1))
        data[at : at + draw(st.integers(0, 6))] = draw(
            st.one_of(st.binary(max_size=3), st.text('0123456789.,;-e"\n=[]', max_size=4).map(str.encode))
        )
    return bytes(data)


@st.composite
def mistyped(draw, original):
    """A file with one digit changed. Unlike most damage, that often leaves it valid."""
    at = draw(st.sampled_from([index for index, byte in enumerate(original) if byte in b"0123456789"]))
    return original[:at] + b"%d" % draw(st.integers(0, 9)) + original[at + 1 :]


def fuzz_bytes(original, is_accepted):
    """Damage seldom leaves a file valid, so the share that is accepted is counted on mistyped digits."""
    fuzz(damaged(original), is_accepted, 0)
    fuzz(mistyped(original), is_accepted, 0.3, effort=0.5)


@st.composite
def odd_catalogs(draw):
    """A catalog of one product, with a few values scaled or replaced by odd ones."""
    catalog = copy.deepcopy(DATA | {"product": [draw(st.sampled_from(DATA["product"]))]})
    only_measures = draw(st.booleans())
    for _ in range(draw(st.integers(1, 3))):
        holders = []
        for *path, key in places(catalog):
            holder = catalog
            for step in path:
                holder = holder[step]
            if not only_measures or type(holder[key]) is float:
                holders.append((holder, key))
        holder, key = holders[draw(st.integers(0, len(holders) - 1))]
        if only_measures:
            holder[key] *= draw(st.floats(0.9, 1.1))
        elif type(holder[key]) in (int, float) and draw(st.integers(0, 2)):
            holder[key] *= draw(st.floats(0.05, 6))
        else:
            holder[key] = copy.deepcopy(draw(ODD))
    return catalog


@pytest.mark.slow
def test_catalog_values(tmp_path):
    fuzz(odd_catalogs(), lambda catalog: gives_sound_results(write(tmp_path, **catalog)), 0.25)


def catalog_reading(file, catalog):
    """Return a function that puts its bytes in a file, and tries the catalog that reads that file."""

    def is_accepted(content):
        file.write_bytes(content)
        return gives_sound_results(catalog, file)

    return is_accepted


@pytest.mark.slow
def test_catalog_bytes(tmp_path):
    starter = (ROOT / "catalogs/starter/catalog.toml").read_bytes().replace(b'logo = "logo.svg"', b"")
    fuzz_bytes(starter, catalog_reading(tmp_path / "catalog.toml", tmp_path / "catalog.toml"))


@pytest.mark.slow
def test_outlines(tmp_path):
    def is_accepted(example):
        steps, pitch, radius, flexure = example
        profile = {"points": [[pitch * i + x / 4, y / 2] for i, (x, y) in enumerate(steps)], "radius": radius}
        return gives_sound_results(write(tmp_path, product(profile=profile, flexure=flexure, axial_lengths=[4])))

    steps = st.lists(st.tuples(st.integers(0, 12), st.integers(0, 4)), min_size=2, max_size=12)
    # At a pitch of 1 most outlines double back and cross themselves, and at 4 none does.
    pitch, radius, flexure = map(st.sampled_from, ([1, 4], [0, 0.05, 0.3], ["ewm", "dsm"]))
    fuzz(st.tuples(steps, pitch, radius, flexure), is_accepted, 0.25)


@pytest.mark.slow
def test_given_tables(tmp_path):
    table = b"gage,grade,Se+ (in3/ft),Vn,yb\n22,50,0.169,4246,0.9\n"
    fuzz_bytes(table, catalog_reading(tmp_path / "t.csv", write(tmp_path, product(given="t.csv"))))


@pytest.mark.slow
def test_product_lists(tmp_path):
    table = b"id,uses,gages,Fy,Fu,ribs,depth,pitch,top,bottom,radius,spans\n"
    table += b'B,roof,"22, 20",50,65,6,1.48,6,3.4,1.6,0.188,6\n'
    fuzz_bytes(table, catalog_reading(tmp_path / "t.csv", write(tmp_path, product=[], product_list="t.csv")))


@pytest.mark.slow
def test_drawings(tmp_path):
    dxf = (ROOT / "catalogs/example/LS45.dxf").read_bytes()
    start, end = dxf.index(b"ENTITIES"), dxf.index(b"OBJECTS")
    is_accepted = catalog_reading(tmp_path / "d.dxf", write(tmp_path, product(profile={"dxf": "d.dxf"})))
    fuzz(damaged(dxf), is_accepted, 0, effort=0.5)
    fuzz_bytes(dxf[start:end], lambda entities: is_accepted(dxf[:start] + entities + dxf[end:]))


@pytest.mark.slow
def test_audit_tables(tmp_path, capsys):
    path, table, out = write(tmp_path, product()), tmp_path / "p.csv", tmp_path / "out"

    def is_accepted(content):
        table.write_bytes(content)
        capsys.readouterr()
        code, reading = run("audit", path, table, "--out", out, "--format", "csv"), Reading()
        try:
            read_published_values(table, AuditOptions(), load_catalog(path), reading)
        except DeckpubError:
            assert code == 2 and str(table) in capsys.readouterr().err
            return False
        all_agree = all(row["verdict"] in ("agrees", "blank") for row in rows(out / "audit.csv"))
        assert code == (0 if all_agree and not reading.skipped else 1)
        return True

    fuzz_bytes(b"gage,method,spans,6,7\n22,ASD,1,93,70.5\n", is_accepted)


@pytest.mark.slow
def test_tables_of_tests(tmp_path, capsys):
    path, table, out = write(tmp_path, product(id="1.5B")), tmp_path / "t.csv", tmp_path / "out"

    def is_accepted(content):
        table.write_bytes(content)
        capsys.readouterr()
        code = run("study", path, "--tests", table, "--out", out, "--format", "csv")
        try:
            specimens = read_specimens(table, load_catalog(path), {}, Reading())
        except DeckpubError:
            assert code == 2 and str(table) in capsys.readouterr().err
            return False
        assert code == 0 and len(rows(out / "study-tests.csv")) == len(specimens)
        return True

    fuzz_bytes(b"\n".join((VALIDATION / "rp20-6-tests.csv").read_bytes().split(b"\n")[:3]), is_accepted)


@pytest.mark.slow
def test_printed_tables(tmp_path):
    catalog, table = load_catalog(PRINTED / "deck.toml"), tmp_path / "t.csv"

    def is_accepted(parts):
        table.write_bytes(b"".join(parts))
        try:
            values = read_published_values(table, AuditOptions(), catalog, Reading())
        except DeckpubError as error:
            assert all(problem.file.startswith(str(table)) for problem in error.problems)
            return False
        assert values and all(value.place.startswith(f"{table} line ") for value in values)
        return True

    tables = st.sampled_from(sorted(PRINTED.glob("audit-*.[ct]*"))).flatmap(lambda path: damaged(path.read_bytes()))
    fuzz(st.lists(tables, min_size=1, max_size=2), is_accepted, 0.25)


def test_lengths():
    def any_is_accepted(texts):
        lengths = []
        for text in texts:
            with suppress(ValueError):
                lengths.append(parse_measure(text, u.LENGTH, "in", None).value)
        assert all(map(math.isfinite, lengths))
        return bool(lengths)

    fuzz(st.lists(st.text("0123456789 .,/-'\"einmft½²٣", max_size=10), min_size=30, max_size=30), any_is_accepted, 0.5)


def test_equations():
    def any_is_accepted(texts):
        values = []
        for text in texts:
            with suppress(ValueError, ArithmeticError):
                tree = expression.parse(text, {"t": "t"})
                assert typeset.formula(tree)
                values.append(expression.evaluate(tree, {"t": 0.03}))
        assert all(isinstance(value, float) for value in values)
        return bool(values)

    tokens = st.sampled_from([*"t+-*/^(),<.02x ", "9e9", "1j", "min", "sqrt", "exp", "if", "else", "pi"])
    fuzz(st.lists(st.lists(tokens, max_size=9).map(" ".join), min_size=30, max_size=30), any_is_accepted, 0.25)
