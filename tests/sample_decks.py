"""Decks and cases that the tests of sections, strength and spans share."""

from support import product, write

from deckpub import load_catalog

ASD = {"method": "ASD"}
END = {"load": "one-flange", "at": "end", "fastened": "yes", "bearing": 2, **ASD}
FLOOR = {"ribs": 3, "depth": 3, "pitch": 12, "top": 4.75, "bottom": 4.75, "radius": 0.188}
#: Square corners and 0.05 in steel, so that each ratio is read straight from a dimension.
BOX = {"ribs": 1, "depth": 3, "pitch": 8, "top": 4, "bottom": 4, "radius": 0}


def repeated(rib, count=3, pitch=12, radius=0.125):
    points = ([x + pitch * i, *rest] for i in range(count) for x, *rest in rib)
    return {"points": [[0, 0], *points, [pitch * count, 0]], "radius": radius}


def floor(middle, right=3):
    return repeated([[2.375, 0], [3.625, 3], *middle, [8.375, right], [9.625, 0]], radius=0.188)


def section(folder, profile, **keys):
    deck = load_catalog(write(folder, product(profile=profile, **keys))).products[0]
    return deck.section(deck.gages[0])


def omega(found, sign="+", **keys):
    return round(found("Mn" + sign, **keys) / found("Ma" + sign, **ASD, **keys), 6)


def box(top=4, **keys):
    return BOX | {"top": top, "pitch": top + 4} | keys


OLDER = {"standards": {"SDI": "SDI-2006"}}
#: Its webs are 12 in apart, beyond the waiver of bending with crippling.
WIDE = {"ribs": 2, "depth": 3, "pitch": 16, "top": 11.5, "bottom": 3.5, "radius": 0.188}
DEEP = {"ribs": 2, "depth": 7.5, "pitch": 12, "top": 9, "bottom": 2.5, "radius": 0.188}
INTERIOR = {"load": "one-flange", "at": "interior", "fastened": "yes", **ASD}


def form(depth=5, bearings=None, **keys):
    slab = {"depths": [depth], "concrete": [{"density": 145, "fc": 3000}], "bearings": bearings}
    return product(**{"uses": ["form"], "slab": slab} | keys)


def given(**values):
    return [{"gage": 22} | {name.replace("_p", "+").replace("_n", "-"): value for name, value in values.items()}]
