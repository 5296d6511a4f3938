"""The equations by which a report amends the standards, typeset from the functions that compute with them."""

from collections.abc import Mapping
from dataclasses import dataclass

from deckpub import units as u
from deckpub.catalog.model import Catalog
from deckpub.codes.connections import connected_sheet
from deckpub.codes.diaphragms import connectors, fill, shear
from deckpub.codes.floors import reinforced_slabs, slab_bending
from deckpub.codes.strength import bending, gross_section
from deckpub.publish.documents.report_floors import floors
from deckpub.publish.render.notation import Notation
from deckpub.working import typeset
from deckpub.working.equation import Equation
from deckpub.working.terms import Conditions, Node, Term, node_of

#: Each parameter's symbol, meaning and kind.
_SYMBOLS: dict[str, tuple[str, str, u.Dimension]] = {
    "Ie": ("I_e", "Effective moment of inertia", u.INERTIA_PER_WIDTH),
    "Ixg": ("I_xg", "Gross moment of inertia", u.INERTIA_PER_WIDTH),
    "dp": ("d_p", "Diameter of the holes", u.LENGTH),
    "cp": ("c_p", "Spacing of the holes", u.LENGTH),
    "po": ("p_o", gross_section.open_share.label.what, u.NUMBER),
    "hc": ("h_c", "Concrete above the deck", u.LENGTH),
    "dc": ("d_c", "Fill above the deck", u.LENGTH),
    "h": ("h", "Total depth of the slab", u.LENGTH),
    "yb": ("y_b", "Centroid from the bottom face", u.LENGTH),
    "Kmin": ("K_min", "Least value of K", u.NUMBER),
    "t": ("t", "Design thickness of the base steel", u.LENGTH),
    "Fy": ("F_y", "Design yield stress", u.STRESS),
    "Fu": ("F_u", "Design tensile strength", u.STRESS),
    "dw": ("d_w", "Diameter of the head or weld", u.LENGTH),
    "d": ("d", "Diameter of the fastener", u.LENGTH),
    "e": ("e", "Center of the fastener to the edge", u.LENGTH),
    "pitch": ("d_r", "Pitch of the ribs", u.LENGTH),
    "half": ("e_b", "Half the bottom flat", u.LENGTH),
    "s": ("s", "Developed width of one pitch", u.LENGTH),
    "spacing": ("s_l", "Spacing of side-lap connections", u.LENGTH),
    "Dd": ("D_d", "Depth of the deck", u.LENGTH),
    "nd": ("n_d", "Fasteners in one flute at the panel's end", u.NUMBER),
    "Pnf": ("P_nf", "Nominal shear of one support connection", u.PANEL_FORCE),
    "wt": ("w_t", "Width tributary to a flute", u.SPAN),
    "Pn": ("P_n", shear.Pn_web.label.what, u.PANEL_FORCE),
    "θ": ("θ", "Angle between a web and the support", u.ANGLE),
    "R": ("R", "Inside bend radius", u.LENGTH),
    "Ne": ("N_e", "End bearing length", u.LENGTH),
    "hw": ("h_w", "Flat depth of a web, along its slope", u.LENGTH),
    "Ss": ("S_s", "Flexibility of one side-lap connection", u.FLEXIBILITY),
    "Sf": ("S_f", "Flexibility of one connection in shear", u.FLEXIBILITY),
    "E": ("E", "Elastic modulus of steel", u.STRESS),
    "Ec": ("E_c", "Elastic modulus of concrete", u.STRESS),
    "λ": ("λ", "1.0 for normal weight concrete, 0.75 for lightweight", u.NUMBER),
    "te": ("t_e", fill.te.label.what, u.LENGTH),
    "fc": ("f′_c", "Strength of the concrete", u.CONCRETE_STRESS),
    "f150": ("f_150", reinforced_slabs.f150.label.what, u.CONCRETE_STRESS),
    "D": ("D", "Least dose of steel fibers in place of that steel", u.DOSE),
    "dose": ("D_f", "Dose of steel fibers", u.DOSE),
    "RT": ("R_T", reinforced_slabs.RT_required.label.what, u.NUMBER),
}


@dataclass(frozen=True)
class Stated:
    """An equation as a report prints it. `units` are those that an empirical one holds in."""

    what: str
    text: Notation
    units: Notation
    symbols: tuple[tuple[str, str, u.Dimension], ...]


@dataclass(frozen=True)
class Group:
    id: str
    title: str
    text: Notation
    equations: tuple[Stated, ...]


def stated(equation: Equation[...], symbol: str = "", renamed: Mapping[str, str] | None = None) -> Stated:
    """The general form of an equation that has no branches."""
    used = [_SYMBOLS[(renamed or {}).get(name, name)] for name in equation.parameters]
    tree = node_of(
        equation.function(
            *(Term(1 + i / 10, Node("symbol", symbol=name), Conditions()) for i, (name, _, _) in enumerate(used))
        )
    )
    head, units = equation.label, ""
    own = (symbol or head.symbol, head.what, u.PANEL_FORCE if head.dimension == u.FORCE else head.dimension)
    if equation.units is not None:
        pairs = zip((*equation.parameters, "return"), (*used, own), strict=True)
        sized = [(name, equation.units.get(key) or dimension.section[0]) for key, (name, _, dimension) in pairs]
        units = ", ".join(f"{typeset.symbol(name)} in {unit}" for name, unit in sized if unit)
    return Stated(
        head.what, Notation(f"{typeset.symbol(own[0])} = {typeset.formula(tree)}"), Notation(units), (own, *used)
    )


def groups(catalog: Catalog) -> list[Group]:
    """Only what some product of the catalog is computed with."""
    products, edition, words = catalog.products, catalog.edition, catalog.head.wording
    systems = [(product, system) for product in products for system in product.diaphragm]
    composite = [product.slab for product in products if product.slab and "composite" in product.uses]
    if not floors(catalog).sdi_slabs:  # the Canadian rules have no K and no dose of fibers
        composite = []
    amended = [product for product in products if product.settings.amendments != "none"]
    fills = [system.fill for _, system in systems if system.fill and system.fill.method == "ER-0423"]
    perforated = [product for product in products if product.profile.perforation]
    ribs = {"d": "pitch", "e": "half"}
    found: list[Group] = []

    def value(provision: str, name: str) -> str:
        return f"{edition[provision].values[name]:g}"

    def factors(provision: str) -> str:
        values = edition[provision].values
        ASD, LRFD = f"{values['ASD']:.2f}", f"{values['LRFD']:.2f}"
        if "LSD" not in values:
            return words("report.amendments.factors", asd=ASD, lrfd=LRFD)
        return words("report.amendments.factors_with_lsd", asd=ASD, lrfd=LRFD, lsd=f"{values['LSD']:.2f}")

    def add(key: str, title: str, text: str, *equations: Stated) -> None:
        found.append(Group(key, title, Notation(text), equations))

    add("inertia", words("report.amendments.inertia_title"), words("report.amendments.inertia"), stated(bending.Id))
    if perforated:
        add(
            "holes",
            words("report.amendments.holes_title"),
            words("report.amendments.holes"),
            stated(gross_section.open_share),
            stated(gross_section.band_efficiency),
        )
    if any(slab.K == "ER-0423" for slab in composite):
        add(
            "K", words("report.amendments.slabs_title"), words("report.amendments.slabs"), stated(slab_bending.K_tested)
        )
    if any(slab.fibres != "generic" for slab in composite) or any(own.fibres for own in fills):
        add(
            "fibre-equations",
            words("report.amendments.fibers_title"),
            words("report.amendments.fibers", most=value("steel_fibres", "most_pcy")),
            stated(reinforced_slabs.fr1, renamed={"D": "dose"}),
            stated(reinforced_slabs.f150, renamed={"D": "dose"}),
            stated(reinforced_slabs.RT_required),
            stated(reinforced_slabs.fiber_dose),
        )
    if any(product.connections for product in products):
        text = words("report.amendments.connections")
        equations = [stated(connected_sheet.tension_flexibility)]
        if any(connection.support_thickness for product in amended for connection in product.connections):
            text += " " + words("report.amendments.rupture")
            equations.append(stated(connected_sheet.shear_rupture_amended, "P_nr"))
        add("connection-equations", words("report.amendments.connections_title"), text, *equations)
    if any(product.connections for product in perforated):
        add(
            "through-holes",
            words("report.amendments.through_holes_title"),
            words(
                "report.amendments.through_holes",
                pull_over=value("perforated_connection", "pull_over"),
                screw_flexibility=value("perforated_connection", "screw_flexibility"),
                pin_flexibility=value("perforated_connection", "pin_flexibility"),
                screw_factors=factors("perforated_screw_shear"),
                pin_factors=factors("perforated_pin_shear"),
                weld_factors=factors("perforated_weld_shear"),
                tension_factors=factors("perforated_tension"),
            ),
            stated(connected_sheet.perforated_pin_shear, "ρ_p"),
            stated(connected_sheet.perforated_weld_shear, "ρ_wv"),
            stated(connected_sheet.perforated_weld_tension, "ρ_wt"),
        )
    if any(product in amended and not system.fill for product, system in systems):
        add(
            "bare-diaphragms",
            words("report.amendments.bare_diaphragms_title"),
            words("report.amendments.bare_diaphragms", factor=value("report_panel_buckling", "factor")),
            stated(shear.Snp),
            stated(shear.Snl, renamed=ribs),
            stated(shear.Pn_web),
            stated(connectors.edge_spacing, renamed={"s": "spacing"}),
        )
    if fills:
        add(
            "filled-diaphragms",
            words("report.amendments.filled_diaphragms_title"),
            words(
                "report.amendments.filled_diaphragms",
                asd=value("report_fill", "ASD"),
                lrfd=value("report_fill", "LRFD"),
                lsd=value("report_fill", "LSD"),
                least_dose=value("report_fibres", "least_pcy"),
            ),
            stated(fill.te, renamed=ribs),
            stated(fill.Sn_filled),
            stated(fill.fiber_share, "S_sf"),
            stated(fill.G_filled),
        )
    return found
