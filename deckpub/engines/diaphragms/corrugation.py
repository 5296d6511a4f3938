"""A deck's ribs as a diaphragm sees them: developed width, shear strain and end warping."""

from collections import Counter
from functools import reduce

from deckpub import units as u
from deckpub.catalog.patterns import Line
from deckpub.catalog.product import STANDARD_GAGES
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import equations, warping
from deckpub.engines.shared.deck import Deck
from deckpub.section.elements import ribs
from deckpub.working.step import CODE, Head, Step, gap

#: The wide rib profile that DDM03 tabulates: depth, pitch, top flat and bottom flat, and how near a deck must be to it.
_WIDE_RIB, _NEAR = (1.47, 6.0, 3.56, 1.56), (0.05, 0.01, 0.2, 0.2)
#: Deck over 3 in is deep. The margin keeps a nominal 3 in deck, measured overall, from counting as such.
_DEEP = 3.05


class Corrugation:
    def __init__(self, deck: Deck) -> None:
        self.deck, self.context = deck, deck.context
        flutes = ribs(deck.section)
        assert flutes
        self.flutes = flutes
        self.Dd = deck.rib_measure("D_d", "Depth of the deck", flutes.depth)
        self.d = deck.rib_measure("d", "Pitch of the ribs", flutes.pitch)
        self.e = deck.rib_measure("e", "Half the bottom flat", flutes.bottom / 2)
        self.f = deck.rib_measure("f", "Top flat", flutes.top)
        self.ww = deck.rib_measure("w_w", "Web, along its slope", flutes.web)
        self.s = equations.developed(self.e, self.ww, self.f)
        self.deep = flutes.depth > _DEEP
        self.holes = deck.context.product.profile.perforation

    def shear_strain(self) -> Step:
        deck, s = self.deck, self.s
        if deck.tb:
            widest = deck.measure("w_d", "Distance between weld lines", deck.section.cell_width)
            return equations.shear_strain_cellular(s, self.d, widest, deck.tb, deck.t).resting(
                self.context.code.opting("cellular_stiffness")
            )
        if self.holes and deck.efficiency:
            band = deck.measure(
                "w_p", "Perforated width in one pitch", self.holes.band * (2 if self.holes.where == "web" else 1)
            )
            s = equations.developed_perforated(s, band, deck.efficiency)
        return equations.shear_strain(deck.mu, s, self.d)

    def warping(self, line: Line) -> Step:
        """D for the pattern at the panel's ends: the mean over its ribs, each by the gap that it lies in."""
        head, gaps = Head("D", "Warping constant", u.LENGTH), Counter(line.gaps)
        if max(gaps) > 4:
            return gap(head, "The warping method covers a fastener in at least every fourth valley.", CODE + "warping")
        terms = [
            arithmetic.product(
                self._constant(i),
                self.deck.rib_measure(f"u_{i}", "Share of the ribs in such gaps", i * count / line.flutes, u.NUMBER),
            ).named(f"D_{i}u", "Their part of the warping constant", u.LENGTH)
            for i, count in sorted(gaps.items())
        ]
        return reduce(arithmetic.total, terms).named(head.symbol, head.what, head.dimension)

    def _tabulated(self, i: int) -> Step | None:
        flutes, context = self.flutes, self.context
        sizes = (flutes.depth, flutes.pitch, flutes.top, flutes.bottom)
        wide_rib = (
            all(abs(a - b) <= near for a, b, near in zip(sizes, _WIDE_RIB, _NEAR, strict=True)) and not self.holes
        )
        gage = next((name for name, t in STANDARD_GAGES.items() if abs(t / self.deck.t - 1) < 0.005), "")
        if (
            wide_rib
            and "warping_table" in context.edition
            and f"gage{gage}_every{i}" in context.edition["warping_table"].values
        ):
            return context.code.value("warping_table", f"gage{gage}_every{i}", f"D_{i}", u.LENGTH).resting(
                *self.deck.outline
            )
        return None

    def _constant(self, i: int) -> Step:
        if tabulated := self._tabulated(i):
            return tabulated
        deck, sizes = self.deck, {"bottom": self.e, "top": self.f, "web": self.ww}
        if self.holes and deck.efficiency:
            where = self.holes.where
            share = deck.measure(
                "A_i",
                "Perforated share of the element",
                min(self.holes.band / sizes[where] / (2 if where == "bottom" else 1), 1),
                u.NUMBER,
            )
            sizes[where] = equations.warping_width(sizes[where], share, deck.efficiency).resting(
                self.context.code.opting("perforated_warping")
            )
        e, f, w = sizes.values()
        d11, d22, a = warping.d11(self.Dd, w, f), warping.d22(self.Dd, self.d, e, w, f), warping.a(e, f)
        terms = [
            arithmetic.product(count, warping.top_displacement(warping.top_flexibility(p, q, a, d11, d22), f, w))
            for count, p, q in warping.TOP_FLATS[i]
        ]
        terms += [
            arithmetic.product(
                arithmetic.product(count, a).named("n_a", "Weighted count"),
                warping.bottom_displacement(warping.bottom_flexibility(p, q, a, d11), e, w),
            )
            for count, p, q in warping.BOTTOM_FLATS[i]
        ]
        named = [term.named(f"γ_{i}{chr(97 + n)}", "Part of the gap's flexibility") for n, term in enumerate(terms)]
        gamma = reduce(arithmetic.total, named).named(f"γ_{i}", "Flexibility of the gap")
        constant = warping.Di(gamma, f, i, self.d, deck.t).named(f"D_{i}")
        return constant.resting(CODE + "warping_fourth") if i == 4 else constant
