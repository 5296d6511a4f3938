"""What the tests of connections share: a catalog of one connection, and a check of a limit from both sides."""

from support import WIDE_RIB, computed, grade, product

SIZES = {
    "arc-spot": {"diameter": 0.75, "Fxx": 70},
    "arc-seam": {"diameter": 0.5, "length": 1.0},
    "top-arc-seam": {"length": 1.5},
    "fillet": {"length": 1.5},
    "screw": {"diameter": 0.216, "head": 0.4},
    "pin": {"diameter": 0.157, "head": 0.4, "source": "Tests", "pull_out": {"equation": 2, "factors": [4, 0.4]}},
}
PLACING = ("support_thickness", "support_Fy", "support_Fu", "edge_distance", "tension", "eccentric")
LAP = {"support_thickness": None}
TESTED = {"source": "Tests", "shear": {"equation": 1.0, "factors": [2.5, 0.6]}}
COMBINED = {"tension": 50}
THIN = COMBINED | {"support_thickness": 0.07, "t": 0.0285, "support_Fy": 33, "support_Fu": 45}
BEFORE = {"head_keys": {"edition": "S100-12"}}


def standing_laps(lip=0.75):
    return {"left_lap": {"lip": lip}, "right_lap": {"lip": lip}}


def holes(diameter=0.156):
    return {"perforation": {"where": "bottom", "diameter": diameter, "spacing": 0.375, "band": 1.0}}


def connection_results(folder, kind, t=0.0358, Fy=40, Fu=55, elongation=30, shape=None, head_keys=None, **keys):
    """One connection's results by quantity, in ASD. Keys describe the sheet, the fastener or its place."""
    keys = {"support_thickness": None if kind in ("top-arc-seam", "fillet") else 0.25} | keys
    placed = {key: keys.pop(key) for key in PLACING if key in keys}
    use = ["support" if placed["support_thickness"] else "sidelap"]
    entry = product(
        gages={"x": t},
        grades=[grade(Fy, Fu, elongation=elongation)],
        profile=WIDE_RIB | (shape or {}),
        bearings=[2],
        fasteners=[{"name": "f", **placed}],
    )
    fastener = {"name": "f", "kind": kind, "use": use} | SIZES[kind] | keys
    found = computed(folder, entry, fastener=[fastener], **{"methods": ["ASD"]} | (head_keys or {}))
    return lambda quantity: found.one(f"fastener_{quantity}")


def check_limit(connection, kind, quantity, keys, key, inside, outside, reason):
    """With `key` set to `inside` there is a value. With `outside` there is none, and the note gives the reason."""
    within, past = (connection(kind, **keys | {key: value})(quantity) for value in (inside, outside))
    assert within.value, within.note
    assert (past.value, past.status) == (None, "out-of-range")
    assert reason in past.note
