"""Damaged input to each of our readers ends in a clear error or in sound results: never a traceback or a NaN."""

import copy
import math
import tomllib
from contextlib import suppress

from hypothesis import given
from hypothesis import strategies as st
from support import EVERYTHING, ROOT, VALIDATION, product, run, write

from deckpub import DeckpubError, load_catalog
from deckpub import units as u
from deckpub.catalog.readers.measures import parse_measure
from deckpub.catalog.readers.tables.model import Reading
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.results.claims.published_values import AuditOptions, read_published_values
from deckpub.working import expression, typeset

DATA = tomllib.loads(EVERYTHING.read_text("utf-8"))
for _entry in DATA["product"]:
    _entry.get("settings", {}).pop("panel_properties", None)

ODD = st.sampled_from(
    [
        None,
        0,
        -1,
        1,
        0.001,
        1e9,
        1e300,
        10**30,
        math.inf,
        math.nan,
        True,
        "",
        "x",
        "1 mm",
        "22",
        [],
        [[]],
        [1],
        {},
        {"a": 1},
    ]
)


def sound(path):
    with suppress(DeckpubError):
        for result in evaluate_catalog(load_catalog(path)):
            assert result.note if result.value is None else math.isfinite(result.value)


def places(data, path=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield (*path, key)
        if isinstance(value, dict | list):
            yield from places(value, (*path, key))


@st.composite
def damaged(draw, original):
    data = bytearray(original)
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(data) - 1))
        data[at : at + draw(st.integers(0, 6))] = draw(
            st.one_of(st.binary(max_size=3), st.text('0123456789.,;-e"\n=[]', max_size=4).map(str.encode))
        )
    return bytes(data)


@given(st.data())
def test_catalog_values(tmp_path, data):
    catalog = copy.deepcopy(DATA | {"product": [data.draw(st.sampled_from(DATA["product"]))]})
    for _ in range(data.draw(st.integers(1, 3))):
        *path, key = data.draw(st.sampled_from(list(places(catalog))))
        holder = catalog
        for step in path:
            holder = holder[step]
        scaled = (
            st.floats(0.05, 6).map(lambda factor, value=holder[key]: value * factor)
            if type(holder[key]) in (int, float)
            else ODD
        )
        holder[key] = copy.deepcopy(data.draw(st.one_of(scaled, scaled, ODD)))
    sound(write(tmp_path, **catalog))


@given(damaged((ROOT / "catalogs/starter/catalog.toml").read_bytes().replace(b'logo = "logo.svg"', b"")))
def test_catalog_bytes(tmp_path, content):
    (tmp_path / "catalog.toml").write_bytes(content)
    sound(tmp_path / "catalog.toml")


@given(
    st.lists(st.tuples(st.integers(0, 12), st.integers(0, 4)), min_size=2, max_size=12),
    st.sampled_from([0, 0.05, 0.3]),
    st.sampled_from(["ewm", "dsm"]),
)
def test_outlines(tmp_path, steps, radius, flexure):
    points = [[i + x / 4, y / 2] for i, (x, y) in enumerate(steps)]
    sound(write(tmp_path, product(profile={"points": points, "radius": radius}, flexure=flexure, axial_lengths=[4])))


@given(damaged(b"gage,grade,Se+ (in3/ft),Vn,yb\n22,50,0.169,4246,0.9\n"))
def test_given_tables(tmp_path, content):
    (tmp_path / "t.csv").write_bytes(content)
    sound(write(tmp_path, product(given="t.csv")))


@given(
    damaged(
        b"id,uses,gages,Fy,Fu,ribs,depth,pitch,top,bottom,radius,spans\n"
        b'B,roof,"22, 20",50,65,6,1.48,6,3.4,1.6,0.188,6\n'
    )
)
def test_product_lists(tmp_path, content):
    (tmp_path / "t.csv").write_bytes(content)
    sound(write(tmp_path, product=[], product_list="t.csv"))


@given(
    damaged(b"gage,method,spans,6,7\n22,ASD,1,93,70.5\n"),
    damaged(b"\n".join((VALIDATION / "rp20-6-tests.csv").read_bytes().split(b"\n")[:3])),
)
def test_audit_and_test_tables(tmp_path, published, tests):
    path = write(tmp_path, product(id="1.5B"))
    (tmp_path / "p.csv").write_bytes(published)
    (tmp_path / "t.csv").write_bytes(tests)
    assert run("audit", path, tmp_path / "p.csv", "--out", tmp_path / "out", "--format", "csv") in (0, 1, 2)
    assert run("study", path, "--tests", tmp_path / "t.csv", "--out", tmp_path / "out", "--format", "csv") in (0, 2)


PRINTED = ROOT / "tests" / "catalog" / "printed"


@given(
    st.lists(
        st.sampled_from(sorted(PRINTED.glob("audit-*.[ct]*"))).flatmap(lambda path: damaged(path.read_bytes())),
        min_size=1,
        max_size=2,
    )
)
def test_printed_tables(tmp_path, tables):
    (tmp_path / "t.csv").write_bytes(b"".join(tables))
    with suppress(DeckpubError):
        read_published_values(tmp_path / "t.csv", AuditOptions(), load_catalog(PRINTED / "deck.toml"), Reading())


DXF = (ROOT / "catalogs/example/LS45.dxf").read_bytes()
START, END = DXF.index(b"ENTITIES"), DXF.index(b"OBJECTS")


@given(st.one_of(damaged(DXF), damaged(DXF[START:END]).map(lambda part: DXF[:START] + part + DXF[END:])))
def test_drawings(tmp_path, content):
    (tmp_path / "d.dxf").write_bytes(content)
    sound(write(tmp_path, product(profile={"dxf": "d.dxf"})))


@given(st.lists(st.text("0123456789 .,/-'\"einmft½²٣", max_size=10), min_size=30, max_size=30))
def test_lengths(texts):
    for text in texts:
        with suppress(ValueError):
            assert math.isfinite(parse_measure(text, u.LENGTH, "in", None)[0])


TOKENS = st.sampled_from([*"t+-*/^(),<.02x ", "9e9", "1j", "min", "sqrt", "exp", "if", "else", "pi"])


@given(st.lists(st.lists(TOKENS, max_size=9).map(" ".join), min_size=30, max_size=30))
def test_equations(texts):
    for text in texts:
        with suppress(ValueError, ArithmeticError):
            tree = expression.parse(text, {"t": "t"})
            assert typeset.formula(tree)
            assert isinstance(expression.evaluate(tree, {"t": 0.03}), float)
