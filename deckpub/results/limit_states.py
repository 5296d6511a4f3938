"""The one list of the ways in which deck can fail. Each is either checked, under its provisions, or not checked.

Data sheets, the site, the report and the manual all print from it. A test holds the engines to it: whatever can govern
a value must be among an entry's `governs`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from deckpub.catalog.keys.products import Product
from deckpub.codes.edition import LOCAL, Edition
from deckpub.section.anatomy import anatomy, flanges


class Subject(StrEnum):
    """What can fail. The value heads its line on a page."""

    DECK = "Deck"
    ROOF = "Roofs"
    FORM = "Forms"
    REINFORCED = "Reinforced slabs"
    COMPOSITE = "Composite slabs"
    CELLULAR = "Cellular deck"
    ACOUSTIC = "Acoustic deck"
    CONNECTIONS = "Connections"
    DIAPHRAGMS = "Diaphragms"


@dataclass(frozen=True)
class Products:
    """The products that `holds` is true of, and the same in words for the manual."""

    words: str
    holds: Callable[[Product, Edition], bool]


@dataclass(frozen=True)
class Entry:
    """One way to fail. It is checked if it has `provisions`, and then only where the edition has one of them.

    `governs` are the names that results give it. It concerns only the products of `applies`, and is checked only for
    those of `checked`, where either is given.
    """

    name: str
    provisions: tuple[str, ...] = ()
    governs: tuple[str, ...] = ()
    applies: Products | None = None
    checked: Products | None = None

    def is_left_unchecked(self, product: Product, edition: Edition) -> bool:
        """Return whether it concerns a product, and is not checked for it under this edition."""
        if self.applies and not self.applies.holds(product, edition):
            return False
        if self.checked and not self.checked.holds(product, edition):
            return True
        return not any(provision in edition for provision in self.provisions)


def _has_lips(product: Product, _: Edition) -> bool:
    elements = anatomy(product.section(product.gages[0])).elements
    return any(element.role == "lipped" for sheet in elements for element in sheet)


def _has_flange_stiffeners(product: Product, _: Edition) -> bool:
    return any(flange.stiffeners for flange in flanges(product.section(product.gages[0]), "bottom"))


_LIPPED = Products("with lips at its edges", _has_lips)
_GROOVED = Products("with stiffeners in its bottom flanges", _has_flange_stiffeners)
_DISPLACED = "the concrete that stiffeners take from the ribs"
_ONE_RIB = Products(
    "of one rib or one pan", lambda product, _: len(anatomy(product.section(product.gages[0])).webs) <= 2
)
_BARE = Products("with no fill", lambda product, _: any(not system.fill for system in product.diaphragm))
_FILLED = Products("with fill", lambda product, _: any(system.fill for system in product.diaphragm))
_LOCAL_CODE = Products("under a local code", lambda _, edition: LOCAL in edition.standards)
_WITH_SLAB = Products("with `slab`", lambda product, _: product.slab is not None)
_BY_STRIPS = Products(
    'with `flexure = "dsm"` and `edges`', lambda product, _: product.flexure == "dsm" and product.settings.states_edges
)
_AXIAL = Products("with `axial_lengths`", lambda product, _: bool(product.axial_lengths))
_CONNECTED = Products("with `fasteners` or `diaphragm`", lambda product, _: bool(product.connections))
_DIAPHRAGM = Products("with `diaphragm`", lambda product, _: bool(product.diaphragm))
_DESIGNED = Products(
    "with a composite slab, or `mesh`",
    lambda product, _: bool(product.slab and ("composite" in product.uses or product.slab.mesh)),
)
_ROWS = Products("with `membrane_rows`", lambda product, _: bool(product.membrane_rows))
_PONDED = Products(
    "with `ponding`", lambda product, _: bool(product.slab and all(mix.ponding for mix in product.slab.concrete))
)
_ON_BEARINGS = Products("unless `bearings = false`", lambda product, _: bool(product.slab and product.slab.bearings))
_BOND_TESTS = Products("with `shear_bond`", lambda product, _: bool(product.slab and product.slab.shear_bond))
_STUDS = Products("with `studs`", lambda product, _: bool(product.slab and product.slab.studs is not None))
_CRUSHING = Products(
    "unless `over_reinforced_check = false`", lambda product, _: product.settings.over_reinforced_check
)
_ADDED = Products(
    "from S310-20, or with `amendments`",
    lambda product, edition: "web_buckling" in edition or product.settings.amendments != "none",
)
_FASTENED = Products("with a bare `diaphragm`", _BARE.holds)
_WITH_UPLIFT = Products(
    "with `uplift`", lambda product, _: all(system.uplift or system.fill for system in product.diaphragm)
)
_REACTIONS = Products(
    "unless `reactions = false`",
    lambda product, _: product.settings.reactions or bool(product.settings.crippling_in_loads),
)
_IN_LOADS = Products("with `crippling_in_loads`", lambda product, _: bool(product.settings.crippling_in_loads))

LIMIT_STATES: dict[Subject, tuple[Entry, ...]] = {
    Subject.DECK: (
        Entry(
            "yielding and local buckling in bending",
            ("effective_moment", "direct_local"),
            (
                *("positive bending", "negative bending", "first yield in compression", "first yield in tension"),
                *("yielding", "yielding with inelastic reserve", "local buckling"),
            ),
        ),
        Entry("distortional buckling", ("intermediate", "direct_distortional"), ("distortional buckling",)),
        Entry("buckling of a free edge", ("unstiffened", "lipped"), ("buckling of a free edge",)),
        Entry("shear of the webs", ("shear_curve",), ("shear", "shear yielding", "shear buckling")),
        Entry("bending with shear", ("bending_shear",), ("bending and shear", "negative bending and shear")),
        Entry(
            "web crippling",
            ("crippling",),
            ("web crippling", "web crippling at an end", "web crippling at an interior support"),
            checked=_REACTIONS,
        ),
        Entry("bending with web crippling", ("bending_crippling",), ("bending and web crippling",), checked=_IN_LOADS),
        Entry("deflection under uniform load", ("deflection_inertia",), ("deflection",)),
        Entry("tension along the ribs", ("tension_yield", "tension_rupture"), ("yield", "rupture")),
        Entry(
            "axial compression",
            ("compression",),
            ("flexural buckling", "flexural buckling with effective widths"),
            checked=_AXIAL,
        ),
        Entry("axial load with bending"),
        Entry("fasteners", ("spot_weld", "screw_shear", "pin_bearing"), checked=_CONNECTED),
        Entry("shear in the plane of the deck", ("diaphragm_connections",), checked=_DIAPHRAGM),
        Entry("distortional buckling of the side laps", ("direct_distortional",), applies=_LIPPED, checked=_BY_STRIPS),
        Entry("twisting or sideways buckling of a panel that its side laps do not hold", applies=_ONE_RIB),
        Entry("point loads, line loads and hung loads, with their shear lag"),
        Entry("unequal spans, and loads on only some spans"),
        Entry("openings"),
        Entry("the design of end laps and supports"),
        Entry("vibration and fatigue"),
        Entry("fire"),
        Entry("corrosion"),
        Entry("the local code's limits on gage, coating, fastening and deflection", applies=_LOCAL_CODE),
    ),
    Subject.ROOF: (
        Entry(
            "construction and maintenance loads",
            ("roof_construction", "roof_cantilever", "roof_strength_rule"),
            (
                *("stress", "nominal moment", "deflection of the back span", "bending under the point load"),
                *("negative bending under the point load", "shear under the point load"),
                *("bending under the uniform load", "shear under the uniform load"),
            ),
        ),
        Entry("ponding of rain"),
        Entry("an insurer's limits on grade, gage and span under a membrane fastened in rows", applies=_ROWS),
        Entry("drifted snow"),
        Entry("overhangs under wind and snow, and their anchorage"),
        Entry(
            "uplift from a membrane fastened in rows",
            ("membrane_rows",),
            ("bending and shear at a row", "uniform outward load"),
            checked=_ROWS,
        ),
        Entry(
            "uplift on the fasteners",
            ("spot_tension", "screw_pull_over", "pin_pull_over", "minimum_anchorage"),
            ("fasteners at an end support", "fasteners at an end lap", "fasteners at an interior support"),
            checked=_FASTENED,
        ),
        Entry("the clips and seams of a standing seam roof", applies=_ONE_RIB),
    ),
    Subject.FORM: (
        Entry(
            "wet concrete with construction loads",
            ("form_spans", "form_deflection", "form_cantilever"),
            checked=_WITH_SLAB,
        ),
        Entry(
            "web crippling under wet concrete",
            ("crippling",),
            ("web crippling at an end support",),
            checked=_ON_BEARINGS,
        ),
        Entry("ponding of wet concrete", ("form_spans",), checked=_PONDED),
        Entry("the hardened slab", ("slab_moment", "reinforced_bending"), checked=_DESIGNED),
        Entry("buggies, screeds and stacked material"),
        Entry("opening of the side laps"),
        Entry("shores and their removal"),
    ),
    Subject.REINFORCED: (
        Entry("bending", ("reinforced_bending", "tension_control")),
        Entry("one-way shear", ("reinforced_shear",), ("shear at an end support", "shear at an interior support")),
        Entry("deflection and cracking"),
        Entry("point loads and punching"),
        Entry("laps and anchorage of the mesh"),
        Entry(_DISPLACED, applies=_GROOVED),
    ),
    Subject.COMPOSITE: (
        Entry(
            "bending",
            ("slab_moment", "lsd_slab_moment"),
            ("bending", "yield of the deck", "prequalified moment", "plastic moment"),
        ),
        Entry("crushing of an over-reinforced slab", ("over_reinforced",), ("over-reinforced",), checked=_CRUSHING),
        Entry("one-way shear", ("slab_shear",), ("concrete and deck", "cap on shear", "in the slab", "alone")),
        Entry("shear-bond, except through the factor K", ("shear_bond",), ("shear-bond",), checked=_BOND_TESTS),
        Entry(
            "anchorage by studs", ("slab_ultimate", "stud_strength"), ("ultimate moment", "moment with studs"), _STUDS
        ),
        Entry("the height, cover and placing of studs", applies=_STUDS),
        Entry("immediate deflection", ("slab_inertia",)),
        Entry("temperature and shrinkage steel", ("temperature_steel",), ("residual strength", "least dose")),
        Entry("point and wheel loads, with punching and transverse bending"),
        Entry("continuity, cantilevers and cracking over supports"),
        Entry("long-term deflection from creep"),
        Entry("the length and spacing of embossments, and their effect on the bare deck"),
        Entry(_DISPLACED, applies=_GROOVED),
    ),
    Subject.CELLULAR: (
        Entry("shear flow in the welds", ("resistance_weld",), ("welds between hat and plate",)),
        Entry("buckling of the plate between its welds", ("plate_welds", "plate_spacing")),
        Entry("loads on the plate itself"),
        Entry("tension in the welds under uplift or hung loads"),
        Entry("access holes"),
    ),
    Subject.ACOUSTIC: (
        Entry("loss of area and stiffness to the holes", ("perforation", "perforated_buckling", "perforated_web")),
        Entry("fasteners through the holes", ("perforated_connection",)),
        Entry("tearing along a row of holes"),
    ),
    Subject.CONNECTIONS: (
        Entry(
            "shear of welds",
            ("spot_weld", "spot_sidelap", "seam_weld", "top_seam_weld", "fillet_long", "washer_weld"),
            (
                *("shear of the sheet", "shear of the weld", "sheet-to-sheet shear", "shear of the seam"),
                "weld with washer",
            ),
        ),
        Entry(
            "shear of screws, pins and button punches",
            ("screw_shear", "pin_bearing", "pin_pull_out_in_shear", "button_punch"),
            (
                *("tilting", "bearing", "bearing on the support", "tilting and bearing", "pull-out in shear"),
                *("shear of the fastener", "button punch"),
            ),
        ),
        Entry(
            "tension",
            ("spot_tension", "screw_pull_over", "screw_pull_out", "pin_pull_over", "pin_tension"),
            (
                *("tension", "tension of the sheet", "tension of the weld", "tension of the fastener"),
                *("pull-over", "pull-out"),
            ),
        ),
        Entry(
            "shear with a stated tension",
            ("spot_combined", "screw_shear_pull_over", "screw_shear_pull_out", "screw_shear_tension"),
            (
                *("shear alone", "shear with tension", "shear with pull-over", "shear with pull-out"),
                "shear with tension in the screw",
            ),
        ),
        Entry(
            "tearing out at an edge", ("fastener_rupture", "weld_rupture"), ("edge rupture", "minimum edge distance")
        ),
        Entry("fracture or stripping of a generic screw"),
        Entry("fasteners through three or more sheets, or across gaps"),
        Entry("prying, and bending or tearing of the support"),
        Entry("supports of wood or concrete"),
    ),
    Subject.DIAPHRAGMS: (
        Entry(
            "shear of the fastening", ("diaphragm_connections",), ("interior panel", "panel corner", "diaphragm edge")
        ),
        Entry("panel buckling", ("diaphragm_buckling",), ("panel buckling",)),
        Entry(
            "web buckling and the fasteners at a panel's end",
            ("web_buckling", "panel_end", "report_web_buckling"),
            ("web buckling", "panel end"),
            _BARE,
            _ADDED,
        ),
        Entry("shear with uplift", ("uplift_weld", "uplift_screw", "uplift_pin"), applies=_BARE, checked=_WITH_UPLIFT),
        Entry(
            "shear of the fill",
            ("fill_strength", "report_fill"),
            ("fill and fasteners", "concrete", "concrete and fibres"),
            _FILLED,
        ),
        Entry(
            "connectors of fill to chords",
            ("perimeter", "report_studs"),
            ("fasteners", "studs", "slab depth", "widest spacing"),
            _FILLED,
        ),
        Entry("shear with gravity load or axial load"),
        Entry("drift and proportions"),
        Entry("chords, collectors, joist seats and wall anchorage"),
        Entry("openings and panels of partial width"),
    ),
}


def subjects_of(product: Product) -> list[Subject]:
    uses, slab = product.uses, product.slab
    concerns = {
        Subject.DECK: True,
        Subject.ROOF: "roof" in uses,
        Subject.FORM: "form" in uses or "composite" in uses,
        Subject.REINFORCED: bool(slab and slab.mesh),
        Subject.COMPOSITE: "composite" in uses,
        Subject.CELLULAR: bool(product.profile.plate),
        Subject.ACOUSTIC: bool(product.profile.perforation),
        Subject.CONNECTIONS: bool(product.connections),
        Subject.DIAPHRAGMS: bool(product.diaphragm),
    }
    return [subject for subject in Subject if concerns[subject]]


def not_checked(product: Product, edition: Edition) -> dict[Subject, list[str]]:
    """Name the ways in which this product can fail that its values do not allow for."""
    return {
        subject: [entry.name for entry in LIMIT_STATES[subject] if entry.is_left_unchecked(product, edition)]
        for subject in subjects_of(product)
    }
