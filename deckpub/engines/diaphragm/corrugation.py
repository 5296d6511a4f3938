"""A deck's ribs as a diaphragm sees them: developed width, shear strain and end warping."""

from collections import Counter
from functools import reduce

from deckpub import units as u
from deckpub.catalog.patterns import Line
from deckpub.catalog.product import STANDARD_GAGES
from deckpub.codes import diaphragms, general, warping
from deckpub.engines.steel import Steel
from deckpub.section.elements import ribs
from deckpub.working.step import CODE, Head, Step, gap

#: The wide rib profile that DDM03 tabulates: depth, pitch, top flat and bottom flat, and how near a deck must be to it.
_WIDE_RIB, _NEAR = (1.47, 6.0, 3.56, 1.56), (0.05, 0.01, 0.2, 0.2)
#: Deck over 3 in is deep. The margin keeps a nominal 3 in deck, measured overall, from counting as such.
_DEEP = 3.05


class Corrugation:
    def __init__(self, steel: Steel) -> None:
        self.steel, self.context = steel, steel.context
        flutes = ribs(steel.section)
        assert flutes
        self.flutes = flutes
        self.Dd = steel.rib_measure("D_d", "Depth of the deck", flutes.depth)
        self.d = steel.rib_measure("d", "Pitch of the ribs", flutes.pitch)
        self.e = steel.rib_measure("e", "Half the bottom flat", flutes.bottom / 2)
        self.f = steel.rib_measure("f", "Top flat", flutes.top)
        self.ww = steel.rib_measure("w_w", "Web, along its slope", flutes.web)
        self.s = diaphragms.developed(self.e, self.ww, self.f)
        self.deep = flutes.depth > _DEEP
        self.holes = steel.context.product.profile.perforation

    def shear_strain(self) -> Step:
        steel, s = self.steel, self.s
        if steel.tb:
            widest = steel.measure("w_d", "Distance between weld lines", steel.section.cell_width)
            return diaphragms.shear_strain_cellular(s, self.d, widest, steel.tb, steel.t).resting(
                self.context.opting("cellular_stiffness")
            )
        if self.holes and steel.efficiency:
            band = steel.measure(
                "w_p", "Perforated width in one pitch", self.holes.band * (2 if self.holes.where == "web" else 1)
            )
            s = diaphragms.developed_perforated(s, band, steel.efficiency)
        return diaphragms.shear_strain(steel.mu, s, self.d)

    def warping(self, line: Line) -> Step:
        """D for the pattern at the panel's ends: the mean over its ribs, each by the gap that it lies in."""
        head, gaps = Head("D", "Warping constant", u.LENGTH), Counter(line.gaps)
        if max(gaps) > 4:
            return gap(head, "The warping method covers a fastener in at least every fourth valley.", CODE + "warping")
        terms = [
            general.product(
                self._constant(i),
                self.steel.rib_measure(f"u_{i}", "Share of the ribs in such gaps", i * count / line.flutes, u.NUMBER),
            ).named(f"D_{i}u", "Their part of the warping constant", u.LENGTH)
            for i, count in sorted(gaps.items())
        ]
        return reduce(general.total, terms).named(head.symbol, head.what, head.dimension)

    def _tabulated(self, i: int) -> Step | None:
        flutes, context = self.flutes, self.context
        sizes = (flutes.depth, flutes.pitch, flutes.top, flutes.bottom)
        wide_rib = (
            all(abs(a - b) <= near for a, b, near in zip(sizes, _WIDE_RIB, _NEAR, strict=True)) and not self.holes
        )
        gage = next((name for name, t in STANDARD_GAGES.items() if abs(t / self.steel.t - 1) < 0.005), "")
        if (
            wide_rib
            and "warping_table" in context.edition
            and f"gage{gage}_every{i}" in context.edition["warping_table"].values
        ):
            return context.code("warping_table", f"gage{gage}_every{i}", f"D_{i}", u.LENGTH).resting(
                *self.steel.outline
            )
        return None

    def _constant(self, i: int) -> Step:
        if tabulated := self._tabulated(i):
            return tabulated
        steel, sizes = self.steel, {"bottom": self.e, "top": self.f, "web": self.ww}
        if self.holes and steel.efficiency:
            where = self.holes.where
            share = steel.measure(
                "A_i",
                "Perforated share of the element",
                min(self.holes.band / sizes[where] / (2 if where == "bottom" else 1), 1),
                u.NUMBER,
            )
            sizes[where] = diaphragms.warping_width(sizes[where], share, steel.efficiency).resting(
                self.context.opting("perforated_warping")
            )
        e, f, w = sizes.values()
        d11, d22, a = warping.d11(self.Dd, w, f), warping.d22(self.Dd, self.d, e, w, f), warping.a(e, f)
        terms = [
            general.product(count, warping.top_displacement(warping.top_flexibility(p, q, a, d11, d22), f, w))
            for count, p, q in warping.TOP_FLATS[i]
        ]
        terms += [
            general.product(
                general.product(count, a).named("n_a", "Weighted count"),
                warping.bottom_displacement(warping.bottom_flexibility(p, q, a, d11), e, w),
            )
            for count, p, q in warping.BOTTOM_FLATS[i]
        ]
        named = [term.named(f"γ_{i}{chr(97 + n)}", "Part of the gap's flexibility") for n, term in enumerate(terms)]
        gamma = reduce(general.total, named).named(f"γ_{i}", "Flexibility of the gap")
        constant = warping.Di(gamma, f, i, self.d, steel.t).named(f"D_{i}")
        return constant.resting(CODE + "warping_fourth") if i == 4 else constant
