"""The equations by which a report amends the standards, typeset from the functions that compute with them."""

from collections.abc import Iterator
from dataclasses import dataclass

from deckpub import units as u
from deckpub.catalog.model import Catalog
from deckpub.codes.connections import connected_sheet
from deckpub.codes.diaphragms import connectors, fill, shear
from deckpub.codes.floors import reinforced_slabs, slab_bending
from deckpub.codes.strength import bending, gross_section
from deckpub.publish.documents.descriptions import Symbol
from deckpub.publish.documents.report.citations import floor_rules
from deckpub.publish.render.notation import Notation
from deckpub.working import typeset
from deckpub.working.equation import Equation
from deckpub.working.terms import Conditions, Node, Term, node_of

#: Each argument's symbol, meaning and kind of unit, for the report's one list of symbols. An equation's own definition
#: will not serve: there, a symbol's meaning is worded for that equation alone.
SYMBOLS: dict[str, Symbol] = {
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
class PrintedEquation:
    """An equation as a report prints it. `units` are those that an empirical one holds in."""

    what: str
    text: Notation
    units: Notation
    symbols: tuple[Symbol, ...]


@dataclass(frozen=True)
class Amendment:
    id: str
    title: str
    text: Notation
    equations: tuple[PrintedEquation, ...]


def _typeset(equation: Equation[...], symbol: str = "", **renamed: str) -> PrintedEquation:
    """Typeset an equation that has no branches. `renamed` gives an argument another entry of the symbols above."""
    arguments, label = [SYMBOLS[renamed.get(name, name)] for name in equation.parameters], equation.label
    result = (symbol or label.symbol, label.what, u.PANEL_FORCE if label.dimension == u.FORCE else label.dimension)
    # The values are only there to be different from one another, and from zero.
    terms = [Term(1 + i / 10, Node("symbol", symbol=name), Conditions()) for i, (name, _, _) in enumerate(arguments)]
    text, units = f"{typeset.symbol(result[0])} = {typeset.formula(node_of(equation.function(*terms)))}", []
    if equation.units is not None:
        for key, (name, _, dimension) in zip((*equation.parameters, "return"), (*arguments, result), strict=True):
            if unit := equation.units.get(key) or dimension.section[0]:
                units.append(f"{typeset.symbol(name)} in {unit}")
    return PrintedEquation(label.what, Notation(text), Notation(", ".join(units)), (result, *arguments))


def amendments(catalog: Catalog) -> Iterator[Amendment]:
    """Yield only those that some product of the catalog is computed with."""
    products, edition, words = catalog.products, catalog.edition, catalog.head.wording
    has_sdi_slabs = floor_rules(catalog).sdi_slabs  # the Canadian rules have no K and no dose of fibers
    slabs = [product.slab for product in products if product.slab and "composite" in product.uses and has_sdi_slabs]
    amended = [product for product in products if product.settings.amendments != "none"]
    perforated = [product for product in products if product.profile.perforation]
    fills = [system.fill for p in products for system in p.diaphragm if system.fill and system.fill.method == "ER-0423"]

    def value(provision: str, name: str) -> str:
        return f"{edition[provision].values[name]:g}"

    def factors(provision: str) -> str:
        values = edition[provision].values
        ASD, LRFD = f"{values['ASD']:.2f}", f"{values['LRFD']:.2f}"
        if "LSD" not in values:
            return words("report.amendments.factors", asd=ASD, lrfd=LRFD)
        return words("report.amendments.factors_with_lsd", asd=ASD, lrfd=LRFD, lsd=f"{values['LSD']:.2f}")

    def amendment(key: str, title_entry: str, text: str, *equations: PrintedEquation) -> Amendment:
        return Amendment(key, words(title_entry), Notation(text), equations)

    text = words("report.amendments.inertia")
    yield amendment("inertia", "report.amendments.inertia_title", text, _typeset(bending.Id))
    if perforated:
        equations = [_typeset(gross_section.open_share), _typeset(gross_section.band_efficiency)]
        yield amendment("holes", "report.amendments.holes_title", words("report.amendments.holes"), *equations)
    if any(slab.K == "ER-0423" for slab in slabs):
        text = words("report.amendments.slabs")
        yield amendment("K", "report.amendments.slabs_title", text, _typeset(slab_bending.K_tested))
    if any(slab.fibres != "generic" for slab in slabs) or any(concrete.fibres for concrete in fills):
        text = words("report.amendments.fibers", most=value("steel_fibres", "most_pcy"))
        equations = [_typeset(reinforced_slabs.fr1, D="dose"), _typeset(reinforced_slabs.f150, D="dose")]
        equations += _typeset(reinforced_slabs.RT_required), _typeset(reinforced_slabs.fiber_dose)
        yield amendment("fibre-equations", "report.amendments.fibers_title", text, *equations)
    if any(product.connections for product in products):
        text, equations = words("report.amendments.connections"), [_typeset(connected_sheet.tension_flexibility)]
        if any(connection.support_thickness for product in amended for connection in product.connections):
            text += " " + words("report.amendments.rupture")
            equations.append(_typeset(connected_sheet.shear_rupture_amended, "P_nr"))
        yield amendment("connection-equations", "report.amendments.connections_title", text, *equations)
    if any(product.connections for product in perforated):
        text = words(
            "report.amendments.through_holes",
            pull_over=value("perforated_connection", "pull_over"),
            screw_flexibility=value("perforated_connection", "screw_flexibility"),
            pin_flexibility=value("perforated_connection", "pin_flexibility"),
            screw_factors=factors("perforated_screw_shear"),
            pin_factors=factors("perforated_pin_shear"),
            weld_factors=factors("perforated_weld_shear"),
            tension_factors=factors("perforated_tension"),
        )
        equations = [_typeset(connected_sheet.perforated_pin_shear, "ρ_p")]
        equations.append(_typeset(connected_sheet.perforated_weld_shear, "ρ_wv"))
        equations.append(_typeset(connected_sheet.perforated_weld_tension, "ρ_wt"))
        yield amendment("through-holes", "report.amendments.through_holes_title", text, *equations)
    if any(not system.fill for product in amended for system in product.diaphragm):
        text = words("report.amendments.bare_diaphragms", factor=value("report_panel_buckling", "factor"))
        equations = [_typeset(shear.Snp), _typeset(shear.Snl, d="pitch", e="half"), _typeset(shear.Pn_web)]
        equations.append(_typeset(connectors.edge_spacing, s="spacing"))
        yield amendment("bare-diaphragms", "report.amendments.bare_diaphragms_title", text, *equations)
    if fills:
        ASD, LRFD, LSD = (value("report_fill", method) for method in ("ASD", "LRFD", "LSD"))
        minimum_dose = value("report_fibres", "least_pcy")
        text = words("report.amendments.filled_diaphragms", asd=ASD, lrfd=LRFD, lsd=LSD, least_dose=minimum_dose)
        equations = [_typeset(fill.te, d="pitch", e="half"), _typeset(fill.Sn_filled)]
        equations += _typeset(fill.fiber_share, "S_sf"), _typeset(fill.G_filled)
        yield amendment("filled-diaphragms", "report.amendments.filled_diaphragms_title", text, *equations)
