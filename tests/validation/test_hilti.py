"""Hilti's Direct Fastening Technical Guide (S310-16) and Steel Deck Fastening Systems, Canada (DDM03).

Tolerances are the last printed digit, or 0.1% where the guide's wide rib dimensions are not printed.
"""

import pytest
from support import computed, product, steps_behind, write

from deckpub import load_catalog
from deckpub.codes.diaphragms import connectors
from deckpub.engines.shared.context import Context
from deckpub.engines.tables import run

#: The standard wide rib: 1.47 deep, webs of 1.53, top 3.56 and bottom 1.56. The worked example takes a depth of 1.5.
SHAPE = {"ribs": 6, "depth": 1.47, "pitch": 6, "top": 3.56, "bottom": 1.56, "radius": 0.188}


def fasteners(Pnf, Pns, Sf="1.25 / (1000 * sqrt(t))", Ss="3 / (1000 * sqrt(t))"):
    common = {"source": "Hilti", "diameter": 0.157, "head": 0.474}
    pin = {"name": "pin", "kind": "pin", "shear": {"equation": Pnf, "factors": []}, "flexibility": Sf}
    pin["own_shear"] = {"equation": 9, "factors": []}
    screw = {
        "name": "SLC",
        "kind": "screw",
        "use": ["sidelap"],
        "shear": {"equation": Pns, "factors": []},
        "flexibility": Ss,
    }
    return [common | pin, common | screw]


def system(**keys):
    return {"id": "d", "support": "pin", "support_thickness": 0.25, "sidelap": "SLC", "shear_strain": 3.78} | keys


def steps(folder, quantity, entry, **keys):
    """Every step behind the first result of a quantity, by symbol."""
    catalog = load_catalog(write(folder, entry, **keys))
    context = run(Context(catalog, catalog.products[0], catalog.edition, keep_working=True))
    recorded = zip(context.recorder.results, context.recorder.steps, strict=True)
    return steps_behind([next(step for result, step in recorded if result.quantity == quantity)])


def test_the_worked_example(tmp_path):
    example = system(patterns=["36/7"], sidelap_spacings=[12], spans=[6], correlation=1.127, loads=["seismic"])
    entry, library = (
        product(gages=[20], profile=SHAPE | {"depth": 1.5}, diaphragm=[example]),
        fasteners(2.107, 1.26, 0.0066, 0.0159),
    )
    found = steps(tmp_path, "diaphragm_shear", entry, fastener=library)
    assert (found["λ"], found["β"]) == (pytest.approx(0.802, abs=6e-4), pytest.approx(16.99, abs=6e-3))
    plf = [12000 * found[symbol] for symbol in ("S_ni", "S_nc", "S_ne", "S_nf", "S_a")]
    assert plf == pytest.approx([1942, 1798, 3043, 2026, 881], abs=1)
    # The page prints C as 5.65, but its own stiffness needs 3.65.
    found = steps(tmp_path, "diaphragm_stiffness", entry | {"profile": SHAPE}, fastener=library)
    assert (found["G′"], found["C"]) == (pytest.approx(93.61, abs=0.1), pytest.approx(3.65, abs=0.006))


@pytest.mark.parametrize(
    ("pattern", "alpha", "squares", "A", "N"),
    [
        ("36/11", 3.667, 1944, 2, 3.0),
        ("36/9", 3.0, 1656, 2, 2.333),
        ("36/7", 2.0, 1008, 1, 2.0),
        ("36/5", 1.667, 936, 1, 1.333),
        ("36/4", 1.333, 720, 1, 1.0),
        ("36/3", 1.0, 648, 1, 0.667),
    ],
)
def test_pattern_constants(tmp_path, pattern, alpha, squares, A, N):
    entry = product(profile=SHAPE, diaphragm=[system(patterns=[pattern], sidelaps=[2], spans=[6])])
    found = steps(tmp_path, "diaphragm_shear", entry, fastener=fasteners(2, 1))
    assert [found["α_1"], found["α²_e"] * 36**2, found["A"], found["N"] * 12] == pytest.approx(
        [alpha, squares, A, N], abs=6e-4
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("gage", "pattern", "D"),
    [
        *[(22, "36/7", 1235), (22, "36/5", 7288), (22, "36/4", 10315), (22, "36/3", 21217)],
        *[
            (20, "36/7", 924),
            (20, "36/4", 7715),
            (18, "36/5", 3578),
            (18, "36/3", 10417),
            (16, "36/7", 428),
            (16, "36/4", 3574),
        ],
    ],
)
def test_warping(tmp_path, gage, pattern, D):
    entry = product(gages=[gage], profile=SHAPE, diaphragm=[system(patterns=[pattern], sidelaps=[2], spans=[6])])
    assert steps(tmp_path, "diaphragm_stiffness", entry, fastener=fasteners(2, 1))["D"] == pytest.approx(
        D, rel=0.001, abs=1
    )


@pytest.mark.parametrize(
    ("gage", "Ixg", "span", "method", "plf", "tolerance"),
    [
        (22, 0.173, 3, "ASD", 7750, 8.25),
        (22, 0.173, 8, "LRFD", 1744, 2.24),
        (20, 0.210, 8, "ASD", 1457, 1.96),
        (20, 0.210, 3, "LRFD", 16581, 17.1),
    ],
)
def test_buckling(tmp_path, gage, Ixg, span, method, plf, tolerance):
    strong = system(patterns=["36/11"], sidelaps=[150], spans=[span], loads=["wind"], correlation=2)
    entry = product(gages=[gage], profile=SHAPE, given=[{"gage": gage, "Ixg": Ixg}], diaphragm=[strong])
    result = computed(tmp_path, entry, fastener=fasteners(8, 8)).one("diaphragm_shear", method=method)
    assert (result.value, result.governs) == (pytest.approx(plf, abs=tolerance), "panel buckling")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("pattern", "span", "spacing", "shear", "stiffness"),
    [
        ("36/9", 1200, 900, 21.4, None),
        ("36/7", 1200, 600, 16.9, None),
        ("36/9", 1200, 300, 27.4, None),
        ("36/7", 1200, 150, 28.9, None),
        ("36/9", 1500, 900, 18.4, 13.3),
        ("36/9", 1500, 300, 25.0, None),
        ("36/9", 1200, 600, None, 12.8),
        ("36/7", 1200, 300, None, 13.0),
        ("36/9", 1500, 75, None, 17.1),
    ],
)
def test_the_canadian_table_for_20_gage(tmp_path, pattern, span, spacing, shear, stiffness):
    cell = system(
        patterns=[pattern], sidelap_spacings=[f"{spacing} mm"], spans=[f"{span} mm"], correlation=1.102, loads=["wind"]
    )
    entry = product(gages=[20], profile=SHAPE | {"depth": 1.5}, diaphragm=[cell])
    found = computed(tmp_path, entry, fastener=fasteners(2.107, 1.26), edition="IBC-2015", methods=["LSD"])
    if shear:
        assert found("diaphragm_shear") * 0.0145939 == pytest.approx(shear, abs=0.1)  # N/mm
    if stiffness:
        assert found("diaphragm_stiffness") * 0.175127 == pytest.approx(stiffness, abs=0.1)  # kN/mm


@pytest.mark.parametrize(
    ("t", "Fy", "pounds"), [(0.0149, 80, 652), (0.0239, 80, 1325), (0.0295, 33, 1016), (0.0598, 33, 2060)]
)
def test_support_screws_of_the_third_design_manual(t, Fy, pounds):
    assert 1000 * connectors.ddm03_support_screw(Fy, t) == pytest.approx(pounds, abs=1)
