"""The connections along a panel's side laps and along the diaphragm's edge: how many, and whether they fit."""

from collections.abc import Iterator
from typing import NamedTuple

from deckpub import units as u
from deckpub.cases import Case
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import connectors
from deckpub.engines.connections.flexibility import shear_flexibility
from deckpub.engines.connections.spacing import crowded
from deckpub.engines.diaphragms.amendments import amended
from deckpub.engines.diaphragms.assembly import Assembly
from deckpub.engines.diaphragms.method_limits import too_wide
from deckpub.engines.shared.code import SLACK
from deckpub.working.basis import Basis, BasisKey, Cites, NoValue
from deckpub.working.readers import advice
from deckpub.working.step import Label, Step, basis_of, known_value

_PER_SPAN = Label("n_l", "Side-lap connections in a span")
_SPACING = Label("s_l", "Spacing of side-lap connections", u.LENGTH)


class Sidelaps(NamedTuple):
    """`ns` side-lap connections and `ne` edge fasteners along a panel, and the limits that they break."""

    case: Case
    ns: Step
    ne: Step
    limits: Basis


def sidelap_cases(assembly: Assembly, Lv: Step, L: Step) -> Iterator[Sidelaps]:
    for count, case in assembly.sidelap_counts:
        nl = known_value(_PER_SPAN, count)
        # They lie between the support fasteners at each end of the span.
        apart = arithmetic.quotient(Lv, arithmetic.total(nl, 1.0))
        yield _checked(assembly, case, arithmetic.product(nl, assembly.panel_spans), apart, Lv, L)
    for spacing, case in assembly.sidelap_spacings:
        apart = known_value(_SPACING, spacing)
        yield _checked(assembly, case, arithmetic.quotient(L, apart), apart, Lv, L)


def _checked(assembly: Assembly, case: Case, ns: Step, apart: Step, Lv: Step, L: Step) -> Sidelaps:
    system, context, fastening = assembly.system, assembly.context, assembly.fastening
    key = assembly.fact("edge_spacing", system.edge_spacing, u.LENGTH)
    ns = ns.named("n_s", "Side-lap connections along a panel")
    limits = crowded(fastening.sidelap.plies, apart, "Along a side lap", "Use fewer.")
    limits += too_wide(context, "side-lap connections", apart, Lv)
    if system.edge_spacing:
        se = known_value(Label("s_e", "Spacing of edge fasteners", u.LENGTH), system.edge_spacing, key)
        ne = arithmetic.quotient(L, se)
        limits += too_wide(context, "edge fasteners", se, Lv)
        if amended(context) and not assembly.filled and ne * SLACK < ns:
            limits += _wider_edges(assembly, se, arithmetic.quotient(L, ns))
    else:
        se, ne = apart, ns
    limits += crowded(
        fastening.edge.plies, se.depending_on(key), "Along the diaphragm's edge", "Give a wider edge_spacing."
    )
    if limits:
        limits += [key, *assembly.panel_spans.basis]
    return Sidelaps(case, ns, ne.named("n_e", "Edge fasteners along a panel").depending_on(key), basis_of(limits))


def _wider_edges(assembly: Assembly, edge_spacing: Step, lap_spacing: Step) -> list[BasisKey]:
    """Edge fasteners that are farther apart than the side-lap connections must be stiffer in proportion."""
    fastening = assembly.fastening
    keys = [Cites("report_edge_spacing"), assembly.context.inputs.setting("amendments")]
    for Sf in (fastening.Sf, shear_flexibility(fastening.edge)):
        widest = connectors.edge_spacing(fastening.Ss, Sf, lap_spacing)
        keys += widest.basis
        if edge_spacing > widest * SLACK:
            reason = "The edge fasteners are too far apart beside these side laps, by IAPMO ER-0423."
            keys.append(NoValue(reason + advice(" Give a closer edge_spacing.")))
    return keys
