"""The warping of a panel's ends between its support fasteners: the constant D, and its factor for the supports."""

from collections import Counter
from functools import lru_cache, reduce
from string import ascii_lowercase

from deckpub import units as u
from deckpub.catalog.fastener_patterns import FastenerLine
from deckpub.catalog.keys.products import STANDARD_GAGES
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import warping
from deckpub.engines.diaphragms.geometry import Corrugation
from deckpub.engines.shared.context import Context
from deckpub.working.basis import Cites
from deckpub.working.step import Label, Step, no_value

#: The wide rib profile that DDM03 tabulates: depth, pitch, top flat and bottom flat, and how near a deck must be to it.
_WIDE_RIB, _TOLERANCES = (1.47, 6.0, 3.56, 1.56), (0.05, 0.01, 0.2, 0.2)
#: A thickness within this share of a standard gage's takes that gage's row.
_SAME_GAGE = 0.005
#: The names in the provision `warping_spans`. The last is for any more spans too.
_BY_SPANS = {1: "spans_1", 2: "spans_2", 3: "spans_3", 4: "spans_4", 5: "spans_5", 6: "spans_6", 7: "spans_7"}


def support_factor(context: Context, panel_spans: int) -> Step:
    """Return γc, the factor on warping for the number of spans under a panel."""
    return context.code.value("warping_spans", _BY_SPANS[min(panel_spans, 7)], "γ_c")


def warping_constant(ribs: Corrugation, line: FastenerLine) -> Step:
    """Return D for the pattern at the panel's ends: the mean over its ribs, each by the gap that it lies in."""
    label, gaps = Label("D", "Warping constant", u.LENGTH), Counter(line.gaps)
    if max(gaps) > 4:
        reason = "The warping method covers a fastener in at least every fourth valley."
        return no_value(label, reason, Cites("warping"))
    terms = []
    for i, count in sorted(gaps.items()):
        Di = _look_up(ribs, i) or _compute(ribs, i)
        share = ribs.deck.rib_measure(f"u_{i}", "Share of the ribs in such gaps", i * count / line.flutes, u.NUMBER)
        terms.append(arithmetic.product(Di, share).named(f"D_{i}u", "Their part of the warping constant", u.LENGTH))
    return reduce(arithmetic.total, terms).labeled(label)


def _look_up(ribs: Corrugation, i: int) -> Step | None:
    """Look up D for a fastener in every i-th valley, if the edition has a table and the deck is in it."""
    flutes, deck, context = ribs.flutes, ribs.deck, ribs.context
    if "warping_table" not in context.edition or ribs.holes:
        return None
    sizes = (flutes.depth, flutes.pitch, flutes.top, flutes.bottom)
    if any(abs(size - wide) > near for size, wide, near in zip(sizes, _WIDE_RIB, _TOLERANCES, strict=True)):
        return None
    gage = next((name for name, t in STANDARD_GAGES.items() if abs(t / deck.t - 1) < _SAME_GAGE), "")
    cell = f"gage{gage}_every{i}"  # such as gage22_every1
    if cell not in context.edition["warping_table"].values:
        return None
    return context.code.value("warping_table", cell, f"D_{i}", u.LENGTH).depending_on(*deck.outline)


@lru_cache(maxsize=4)  # the patterns of one deck share it
def _compute(ribs: Corrugation, i: int) -> Step:
    """Compute D for a fastener in every i-th valley, from the profile."""
    e, f, w = _widths(ribs)
    d11, d22, a = warping.d11(ribs.Dd, w, f), warping.d22(ribs.Dd, ribs.d, e, w, f), warping.a(e, f)
    terms = []
    for count, p, q in warping.TOP_FLATS[i]:
        displacement = warping.top_displacement(warping.top_flexibility(p, q, a, d11, d22), f, w)
        terms.append(arithmetic.product(count, displacement))
    for count, p, q in warping.BOTTOM_FLATS[i]:
        displacement = warping.bottom_displacement(warping.bottom_flexibility(p, q, a, d11), e, w)
        terms.append(arithmetic.product(arithmetic.product(count, a).named("n_a", "Weighted count"), displacement))
    parts = [term.named(f"γ_{i}{ascii_lowercase[n]}", "Part of the gap's flexibility") for n, term in enumerate(terms)]
    gamma = reduce(arithmetic.total, parts).named(f"γ_{i}", "Flexibility of the gap")
    Di = warping.Di(gamma, f, i, ribs.d, ribs.deck.t).named(f"D_{i}")
    return Di.depending_on(Cites("warping_fourth")) if i == 4 else Di


def _widths(ribs: Corrugation) -> tuple[Step, Step, Step]:
    """Return half the bottom flat, the top flat and the web. One that is perforated counts as wider."""
    deck, widths = ribs.deck, {"bottom": ribs.e, "top": ribs.f, "web": ribs.ww}
    if ribs.holes and deck.perforation_efficiency:
        where = ribs.holes.where
        halves = 2 if where == "bottom" else 1
        perforated = min(ribs.holes.band / widths[where] / halves, 1)
        share = deck.measure("A_i", "Perforated share of the element", perforated, u.NUMBER)
        wider = warping.warping_width(widths[where], share, deck.perforation_efficiency)
        widths[where] = wider.depending_on(ribs.context.code.opt_in_key("perforated_warping"))
    return widths["bottom"], widths["top"], widths["web"]
