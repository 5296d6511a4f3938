"""Diaphragms filled with concrete, and the connectors along their chords. Expected values are worked out here."""

import math

import pytest
from sample_diaphragms import AMENDED, ASD, DOVETAIL, FILL, INSULATING, SCREWS, SHAPE, check_limit
from support import PINS, computed, product

#: The other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ({}, "fill", AMENDED | {"cover": 2}, AMENDED | {"cover": 1.99}, "under 2 in"),
    ({}, "fill", AMENDED | {"cover": 6}, AMENDED | {"cover": 6.1}, "over 6 in"),
    ({}, "fill", AMENDED | {"fc": 2500}, AMENDED | {"fc": 2490}, "f′_c is under"),
    ({}, "fill", AMENDED | {"fibres": 66}, AMENDED | {"fibres": 67}, "fibers is over"),
    ({"opt_in": ["fill_limits"]}, "fill", FILL | {"cover": 2}, FILL | {"cover": 1.99}, "under 2 in"),
    ({"opt_in": ["fill_limits"]}, "fill", FILL | {"cover": 6}, FILL | {"cover": 6.1}, "over 6 in"),
    ({"opt_in": ["fill_limits"]}, "fill", FILL | {"fc": 2500}, FILL | {"fc": 2490}, "f′_c is under"),
    ({"opt_in": ["fill_limits"], "fill": FILL}, "shape", {"depth": 3}, {"depth": 3.1}, "depth is over"),
    ({"opt_in": ["fill_limits"]}, "fill", INSULATING, INSULATING | {"cover": 2.4}, "too thin"),
    ({"opt_in": ["fill_limits"]}, "fill", INSULATING, INSULATING | {"fc": 120}, "too weak"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(system, keys, key, inside, outside, reason):
    check_limit(system, keys, key, inside, outside, reason)


def test_concrete_fill(tmp_path):
    fill = {"cover": 2.5, "density": 145, "fc": 3000}
    systems = [
        PINS | {"fill": fill, "sidelaps": [60]},
        PINS | {"id": "er", "fill": fill | {"method": "ER-0423", "fibres": 40}},
    ]
    found, root = computed(tmp_path, product(diaphragm=systems)), math.sqrt(3000)
    older = found.one("diaphragm_shear", system="d", load="wind", **ASD)
    assert (older.value, older.status) == (pytest.approx(145**1.5 / 585 * 12 * 2.5 * root / 0.75 / 3.25), "unconfirmed")
    assert found("chord_spacing", system="d", **ASD) == pytest.approx(
        12 * found("fastener_Pnv", fastener="X-HSN 24") / (3.25 * older.value)
    )
    s, x = 3.417 + 1.65 + 2 * math.hypot(1.48, 0.4665), 40 / root
    te = 2.5 + 0.74 + 0.0295 * 29.5e6 / (33 * 145**1.5 * root) * 6 / s
    Sn = 3.2 * 12 * te * root + 0.37 * (507 * x - 127 * x * x) * 3.24 * 12
    assert found("diaphragm_shear", system="er", load="wind", **ASD) == pytest.approx(Sn / 2)
    assert found("diaphragm_stiffness", system="er") == pytest.approx(4.8 * te * root)


def test_the_share_of_fasteners_and_the_least_dose_of_fibres(system):
    concrete, Pnf = 145**1.5 / 585 * 12 * 2.5 * math.sqrt(3000), 2700 * 0.0358 * 0.216 * 55
    fasteners = 8 * 720 / 36**2 * Pnf / 18
    assert system(fill=FILL, sidelaps=[0], **SCREWS)().value == pytest.approx((concrete + fasteners) / 3.25)
    assert system(fill=FILL, sidelaps=[20], **SCREWS)().value == pytest.approx(concrete / 0.75 / 3.25)
    plain, under, least = (system(fill=AMENDED | {"fibres": dose})().value for dose in (0, 34, 35))
    x = 35 / math.sqrt(3000)
    assert (under, least) == pytest.approx((plain, plain + 0.37 * (507 * x - 127 * x * x) * 3.235 * 12 / 2))


def test_the_reports_fill_is_confirmed_only_on_a_dovetail(system):
    assert system(fill=AMENDED, shape=DOVETAIL, patterns=["24/5"])().status == "confirmed"
    assert system(fill=AMENDED)().status == "unconfirmed"


def test_the_reports_fill_is_confirmed_only_on_its_own_deck_in_usual_concrete(system):
    def status(shape=DOVETAIL, **fill):
        return system(fill=AMENDED | fill, shape=shape, patterns=["24/5"])().status

    assert [status(density=density) for density in (90, 60)] == ["confirmed", "unconfirmed"]
    assert status(DOVETAIL | {"depth": 1.0}) == "unconfirmed"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("support", "ASD", "LRFD"),
    [("screw-12", 1.26, 1.18), ("weld-3/4", 3.45, 3.32), ("X-HSN 24", 2.56, 2.57), ("K64", 3.05, 2.97)],
)
def test_chords_by_the_report_set_available_against_available(system, support, ASD, LRFD):
    for amendments in ("none", "ER-0423"):
        for method, inches in (("ASD", ASD), ("LRFD", LRFD)):
            found = system(support=support, fill=AMENDED, amendments=amendments, method=method)
            assert found("chord_spacing").value == pytest.approx(inches, abs=0.006)


def test_the_weaker_edge_fastener_sets_the_chord_spacing(system):
    assert system(edge="screw-12", fill=AMENDED)("chord_spacing").value == pytest.approx(1.26, abs=0.006)


def test_fasteners_too_close_on_a_chord_point_to_studs(system):
    assert system(fill=AMENDED | {"cover": 5}, **SCREWS)("chord_spacing").value > 3 * 0.216
    assert "stud_strength" in system(fill=AMENDED | {"cover": 6}, **SCREWS)("chord_spacing").note


def test_a_chord_has_no_spacing_where_the_diaphragm_has_no_shear(system):
    for fill in (FILL, AMENDED, FILL | {"stud_strength": 17200}):
        assert system(fill=fill, patterns=["36/2"])("chord_spacing").status == "out-of-range"


def test_the_cap_on_fasteners_along_a_chord_is_by_opting_in(system):
    light = {"fill": INSULATING, "sidelaps": [3], "spans": [12]}
    assert system(**light)("chord_spacing").value > 36
    assert system(opt_in=["sidelap_limits"], **light)("chord_spacing").value == pytest.approx(36)


def test_studs_are_at_most_eight_depths_and_36_in_apart(system):
    deck = {"t": 0.0295, "Fy": 33, "Fu": 45, "support": "weld-5/8", "sidelaps": [1], "spans": [5]}
    light = {"cover": 2.5, "fc": 3000, "density": 110, "stud_strength": "17.2 kip"}
    found = system(fill=light, **deck)("chord_spacing")
    assert (found.value, found.status, found.clause) == (pytest.approx(8 * 3.97), "unconfirmed", "AISC 360 I8.2d")
    assert system(fill=light | {"cover": 3.1}, **deck)("chord_spacing").value == pytest.approx(36)
    weak = system(fill=light | {"stud_strength": 9000}, **deck)
    assert weak("chord_spacing").value == pytest.approx(12 * 9000 / 3 / weak().value)
    assert "structural concrete" in system(fill=INSULATING | {"stud_strength": 9000})("chord_spacing").note


def test_the_stud_spacing_in_si(system):
    shape = {key: value if key == "ribs" else 25.4 * value for key, value in SHAPE.items()}
    fill = {"cover": 80, "fc": 20.7, "density": 1760, "stud_strength": "17.2 kip"}
    found = system(t=0.75, Fy=230, Fu=311, shape=shape, units="si", support_thickness=6, spans=["5 ft"], fill=fill)
    assert found("chord_spacing").value == pytest.approx(36 * 25.4)
