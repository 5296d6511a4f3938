"""The open share and the efficiency of a product's perforated band."""

from deckpub import units as u
from deckpub.codes.strength import gross_section as eq
from deckpub.engines.shared.context import Context
from deckpub.working.step import Label, Step, known_value


def perforated_band(context: Context) -> tuple[Step | None, Step | None]:
    """Its open share and its efficiency, or neither if the deck has no holes."""
    holes = context.product.profile.perforation
    if holes is None:
        return None, None
    key = context.inputs.fact("perforation", holes, u.LENGTH)
    diameter = known_value(Label("d_p", "Diameter of the holes", u.LENGTH), holes.diameter, key)
    share = eq.open_share(diameter, known_value(Label("c_p", "Spacing of the holes", u.LENGTH), holes.spacing, key))
    if share < eq.HIGH_OPEN_SHARE:
        return share, eq.band_efficiency(share)
    return share, eq.band_efficiency_at_high_open_share(share)
