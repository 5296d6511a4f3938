"""How near a fastener may be to the next one, and to an edge."""

from functools import lru_cache

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import welds
from deckpub.engines.connections.plies import Plies
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.weak_limits import doubtful
from deckpub.working.basis import BasisKey, Cites, NoValue
from deckpub.working.readers import advice
from deckpub.working.step import Step


def minimum_edge_distance(plies: Plies) -> Step | None:
    """To the fastener's center; None where no rule gives one."""
    kind, d = plies.fastener.kind, plies.diameter()
    if kind == "top-arc-seam":
        return arithmetic.quotient(_seam_spacing(plies), 2.0).named("e", "Minimum edge distance", u.LENGTH)
    if kind == "pin" and "pin_scope" in plies.context.edition:
        return _for_pins(plies, d, "edge", "large_edge", "e")
    return _in_diameters(plies, d, "edge_diameters", "n_e")


@lru_cache(maxsize=4)  # every cell of a diaphragm table asks
def _least_spacing(plies: Plies) -> Step | None:
    """Between centers; None where no rule gives one."""
    kind, d = plies.fastener.kind, plies.diameter()
    if kind == "top-arc-seam":
        return _seam_spacing(plies)
    if kind in ("arc-seam", "fillet"):
        return plies.weld_length()  # any closer, and they overlap
    if kind == "pin" and "pin_scope" in plies.context.edition:
        return _for_pins(plies, d, "spacing", "large_spacing", "s")
    return _in_diameters(plies, d, "spacing_diameters", "n_s")


def _seam_spacing(plies: Plies) -> Step:
    return welds.top_seam_spacing(plies.Fu, plies.Fy, plies.t, plies.weld_length())


def _for_pins(plies: Plies, d: Step, if_small: str, if_large: str, symbol: str) -> Step:
    code = plies.context.code
    name = if_large if d * SLACK >= code.limit("pin_scope", "large") else if_small
    return code.value("pin_scope", name, symbol, u.LENGTH).depending_on(d, Cites("pin_scope", "large"))


def _in_diameters(plies: Plies, d: Step, name: str, symbol: str) -> Step | None:
    if d.missing:
        return None
    rule = "spot_weld" if plies.fastener.welded else "screw_layout"
    distance = arithmetic.product(plies.context.code.value(rule, name, symbol), d)
    return distance.named("s_min", "Minimum distance", u.LENGTH)


def near_edge(plies: Plies, distance: float) -> list[BasisKey]:
    """Keys that withdraw a connection that is too near an edge."""
    nearest = minimum_edge_distance(plies)
    if nearest is None or distance * SLACK >= nearest:
        return []
    reason = f"{plies.fastener.name} is nearer the edge than {plies.context.text(nearest, u.LENGTH)}."
    return [NoValue(reason + advice(" Give a larger edge_distance.")), *nearest.basis]


def crowded(plies: Plies, spacing: float, where: str, remedy: str) -> list[BasisKey]:
    """Keys for fasteners that are too close together.

    That limit belongs to S100's equations. A maker's tested shear is not withdrawn by it, only marked.
    """
    closest = _least_spacing(plies)
    if closest is None or not spacing * SLACK < closest:
        return []
    name, bound = plies.fastener.name, plies.context.text(closest, u.LENGTH)
    if plies.fastener.shear:
        return doubtful(f"Check with its manufacturer that {name} may be under {bound} apart.")
    return [
        NoValue(f"{where}, {name} would be under its least spacing of {bound}. " + advice(remedy)),
        *closest.basis,
    ]
