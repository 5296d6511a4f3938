"""Examples of the AISI Cold-Formed Steel Design Manual (2017), and SFIA's track tables. Both print three figures."""

import pytest
from support import computed, grade, product

from deckpub.codes.connections import connected_sheet, pins, screws, welds
from deckpub.codes.strength import web_crippling, web_shear

PERCENT = {"rel": 0.01}


def joint(folder, t, Fy, Fu, fastener, **connection):
    """Pounds for one connection in a sheet of this thickness, by quantity and method."""
    entry = product(gages={"x": t}, grades=[grade(Fy, Fu)], fasteners=[{"name": fastener["name"], **connection}])
    found = computed(folder, entry, fastener=[fastener])
    return lambda quantity, method="": found.one(f"fastener_{quantity}", method=method)


def test_arc_spot_weld_of_example_iv_2(tmp_path):
    weld = {"name": "w", "kind": "arc-spot", "diameter": 0.625}
    found = joint(tmp_path, 0.06, 33, 45, weld, support_thickness=0.105)
    assert [2 * found("Pav", method).value for method in ("ASD", "LRFD")] == pytest.approx([3050, 4700], **PERCENT)
    near = joint(tmp_path, 0.06, 33, 45, weld, support_thickness=0.105, edge_distance=1.25)
    assert [2 * near("Pav", method).value for method in ("ASD", "LRFD")] == pytest.approx([2430, 3650], **PERCENT)
    assert near("Pav", "ASD").governs == "edge rupture"
    # The example specifies its fused diameter, and takes the factors for members other than deck.
    assert 2 * welds.spot_metal_shear(60, 0.375) / 2.55 == pytest.approx(3.90, **PERCENT)
    assert 2 * found("Pnt").value / 3.00 == pytest.approx(1510, **PERCENT)


def test_arc_seam_weld_of_example_iv_3(tmp_path):
    found = joint(
        tmp_path,
        0.06,
        50,
        65,
        {"name": "w", "kind": "arc-seam", "diameter": 0.5, "length": 1.5},
        support_thickness=0.25,
    )
    assert [found("Pnv").value, found("Pav", "ASD").value, found("Pav", "LRFD").value] == pytest.approx(
        [7770, 3050, 4660], **PERCENT
    )
    assert welds.seam_metal(60, welds.de_seam(0.5, 0.06), 1.5) == pytest.approx(19.9, **PERCENT)


def test_fillet_weld_of_example_iv_1(tmp_path):
    found = joint(tmp_path, 0.06, 50, 65, {"name": "w", "kind": "fillet", "use": ["sidelap"], "length": 2.25})
    assert [2 * found("Pav", method).value for method in ("ASD", "LRFD")] == pytest.approx([4320, 6580], **PERCENT)


def test_screw_of_example_iv_11(tmp_path):
    own = {key: {"equation": value, "factors": [3, 0.5]} for key, value in (("own_shear", 2.0), ("own_tension", 2.78))}
    screw = {"name": "s", "kind": "screw", "diameter": 0.216, "head": 0.34, "source": "Maker", **own}
    support = {"support_thickness": 0.0713, "support_Fy": 33, "support_Fu": 45}
    found = joint(tmp_path, 0.0285, 50, 65, screw, **support)
    ours = [found(quantity, method).value for quantity in ("Pav", "Pat") for method in ("ASD", "LRFD")]
    assert ours == pytest.approx([360, 540, 196, 295], **PERCENT)
    assert screws.pull_over(0.0285, 0.34, 65) / 3 == pytest.approx(0.315, **PERCENT)
    assert connected_sheet.shear_rupture(65, 0.0285, 0.75 + 0.108, 0.216) / 3 == pytest.approx(0.557, **PERCENT)
    # At V = 0.3 and T = 0.135 kip its three checks use 0.379 of 0.468, 0.409 of 0.451 and 0.199 of 0.433.
    spare = [(0.468 - 0.379) * 1.080, (0.451 - 0.409) * 1.672, (0.433 - 0.199) * 2.0]
    combined = joint(tmp_path, 0.0285, 50, 65, screw, **support, tension=135)("Pavt", "ASD")
    assert combined.value == pytest.approx(min(360, 1000 * (0.3 + min(spare))), **PERCENT)
    heavier = joint(tmp_path, 0.0285, 50, 65, screw, **support, tension=180)("Pavt", "ASD")
    assert (heavier.value, heavier.governs) == (
        pytest.approx(1672 * (0.451 - 0.180 / 0.589), **PERCENT),
        "shear with pull-out",
    )


def test_pin_of_example_iv_12(tmp_path):
    assert pins.pin_shear(260, 0.18) / 2.65 == pytest.approx(1.50, **PERCENT)
    assert pins.pin_tension(260, 0.18) / 2.65 == pytest.approx(2.50, **PERCENT)
    assert pins.pin_bearing(3.2, 0.18, 0.036, 65) / 2.05 == pytest.approx(0.659, **PERCENT)
    assert pins.pin_pull_out_in_shear(0.18, 0.25, 50, 29500) == pytest.approx(4.06, **PERCENT)
    assert connected_sheet.shear_rupture(65, 0.036, 1.0, 1.1 * 0.18) / 3 == pytest.approx(0.843, **PERCENT)
    pin = {
        "name": "p",
        "kind": "pin",
        "diameter": 0.18,
        "head": 0.34,
        "source": "Tests",
        "pull_out": {"equation": 1.97, "factors": [4, 0.4]},
    }
    found = joint(tmp_path, 0.036, 50, 65, pin, support_thickness=0.25)
    assert [found("Pat", method).value for method in ("ASD", "LRFD")] == pytest.approx([397, 595], **PERCENT)
    # The example's shank is just outside the limit of the bearing equation, which it uses all the same.
    assert "over 0.177 in" in found("Pav", "ASD").note


def test_shear_and_crippling_of_example_ii_1a():
    for t, h, printed in ((0.059, 8.507, 3.44), (0.07, 8.485, 5.76)):
        Vy, Vcr = web_shear.Vy(55, h, t), web_shear.Vcr(h, t, 29500, 5.34, 0.3)
        assert web_shear.Vn_three_branch(Vy, Vcr, web_shear.slenderness(Vy, Vcr)) == pytest.approx(printed, **PERCENT)
    assert web_crippling.Pn(4, 0.14, 0.35, 0.02, 0.07, 55, 90, 0.1875, 5, 8.485) == pytest.approx(2.56, **PERCENT)


def channel(depth, flange, t, lip=0.0):
    top, width = depth - t, flange - t / 2 - (t / 2 if lip else 0)
    lips = [[width, lip - t / 2]], [[width, top - lip + t / 2]]
    return [*lips[0] * bool(lip), [width, 0], [0, 0], [0, top], [width, top], *lips[1] * bool(lip)]


@pytest.mark.parametrize(
    ("depth", "flange", "t", "R", "Fy", "Se"),
    [
        (3.7707, 1.25, 0.0346, 0.0765, 33, 0.174),
        (6.1981, 2, 0.0566, 0.0849, 50, 0.718),
        (12.356, 2, 0.1017, 0.1526, 33, 4.303),
    ],
)
def test_unstiffened_flanges_and_webs_of_track(tmp_path, depth, flange, t, R, Fy, Se):
    profile = {"points": channel(depth, flange, t), "radius": R}
    found = computed(tmp_path, product(gages={"x": t}, grades=[grade(Fy)], profile=profile))
    assert found("Se+") * (flange - t / 2) / 12 == pytest.approx(Se, **PERCENT)


def test_gross_properties_of_a_lipped_stud(tmp_path):
    profile = {"points": channel(3.625, 1.625, 0.0346, 0.5), "radius": 0.0765}
    found = computed(tmp_path, product(gages={"x": 0.0346}, profile=profile))
    assert [found(q) * (1.625 - 0.0346) / 12 for q in ("Ag", "Ixg", "Sxb")] == pytest.approx(
        [0.262, 0.551, 0.304], **PERCENT
    )
