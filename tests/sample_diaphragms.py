"""What the tests of diaphragms share: a catalog of one system, and a check of a limit from both sides."""

from support import computed, grade, product

ASD = {"method": "ASD"}
SHAPE = {"ribs": 6, "depth": 1.47, "pitch": 6, "top": 3.56, "bottom": 1.56, "radius": 0.188}
DOVETAIL = {"ribs": 4, "depth": 2.0, "pitch": 6.125, "top": 1.541, "bottom": 5.353, "radius": 0.125}
SYSTEM = {
    "id": "d",
    "patterns": ["36/4"],
    "support": "weld-3/4",
    "support_thickness": 0.25,
    "sidelap": "screw-10",
    "sidelaps": [2],
    "spans": [6],
    "loads": ["wind"],
}
FILL = {"cover": 2.5, "fc": 3000, "density": 145}
AMENDED = FILL | {"method": "ER-0423"}
INSULATING = {"kind": "insulating", "cover": 2.5, "fc": 125}
PLATE = {"plate": {"weld_spacing": 4}}
SCREWS = {"support": "screw-12"}
MANUAL = {"edition": "IBC-2015"}


def system_results(folder, t=0.0358, Fy=40, Fu=55, shape=None, opt_in=(), amendments="none", method="ASD", **keys):
    """One system's results by quantity. Keys describe the deck, the catalog or the system."""
    head = {key: keys.pop(key) for key in ("edition", "standards", "fastener", "units") if key in keys}
    if "sidelap_spacings" in keys:
        keys["sidelaps"] = None
    entry = product(
        gages={"x": t},
        grades=[grade(Fy, Fu)],
        profile=SHAPE | (shape or {}),
        bearings=["2 in"],
        settings={"opt_in": list(opt_in), "amendments": amendments},
        diaphragm=[SYSTEM | keys],
    )
    found = computed(folder, entry, methods=[method], **head)
    return lambda quantity="diaphragm_shear": found.one(quantity)


def own(kind, **keys):
    return {"fastener": [{"name": "own", "kind": kind, "use": ["support", "sidelap"]} | keys]}


def ends(*positions):
    return [{"name": "p", "ends": list(positions)}]


def holes(diameter):
    return {"perforation": {"where": "top", "diameter": diameter, "spacing": 0.375, "band": 1.0}}


def check_limit(system, keys, key, inside, outside, reason):
    """With `key` set to `inside` there is a shear. With `outside` there is none, and the note gives the reason."""
    within, past = (system(**keys | {key: value})() for value in (inside, outside))
    assert within.value, within.note
    assert (past.value, past.status) == (None, "out-of-range")
    assert reason in past.note
