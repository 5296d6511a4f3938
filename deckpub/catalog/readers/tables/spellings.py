"""The headings that the trade prints, for each of our names."""

from collections.abc import Iterable

_TRADE = {
    "product": "profile, deck type, deck profile, product id, profile id, profile type, deck product",
    "gage": "deck gage, gage no, gage number, gage #, steel gage, nominal gage, sheet gage, metal gage, panel gage",
    "gages": "deck gages, available gages",
    "grade": "steel grade, deck grade",
    "method": "design method",
    "unit": "units",
    "spans": "no of spans, no spans, number of spans, # of spans, # spans, span count, span condition, span cond, "
    "span type, span conditions, no of span, span no",
    "span": "span length, clear span, deck span",
    "criteria": "criterion, load type, load criteria, load condition, limit state, design criteria, load case, loading",
    "limit": "deflection limit",
    "bearing": "bearing length",
    "slab": "slab depth, total slab depth, total depth, slab thickness",
    "t": "thickness, thick, thk, design thickness, design thick, base metal thickness, base steel thickness, "
    "steel thickness, deck thickness, measured thickness, t measured",
    "thickness": "t, thick, thk, design thickness, design thick, base metal thickness, base steel thickness",
    "weight": "wdd, wt, deck weight, deck wt, self weight",
    "Fy": "yield, yield stress, yield strength",
    "Fu": "tensile, tensile strength",
    "Se+": "Sp, S+, Sep, Sxe+",
    "Se-": "Sn, S-, Sen, Sxe-",
    "Id+": "Ip, I+, Idp",
    "Id-": "In, I-, Idn",
    "Ixg": "Ig",
    "theta": "θ",
    "Va": "allowable shear, available shear",
    "Ma+": "allowable moment+, available moment+",
    "Ma-": "allowable moment-, available moment-",
    "ribs": "no of ribs, number of ribs, # of ribs",
    "depth": "deck depth, rib depth, rib height",
    "overall_depth": "outside depth, out to out depth, overall height, overall deck depth",
    "like": "same as, variant of",
    "pitch": "rib pitch, rib spacing",
    "top": "top flange, top width, top flange width",
    "bottom": "bottom flange, bottom width, bottom flange width",
    "radius": "bend radius, inside radius, inside bend radius",
    "cover": "cover width, coverage",
    "name": "product name",
    "specimen": "specimen id, specimen no, specimen name",
    "test": "test id, test no, test number, test #",
    "M_test": "test moment, tested moment, Mt",
    "failure": "failure mode, mode of failure",
    "use": "used, include, included",
}


def spellings(names: Iterable[str]) -> dict[str, str]:
    """The name that each heading means. A name always means itself."""
    names = list(names)
    trade = {heading: name for name in names if name in _TRADE for heading in _TRADE[name].split(", ")}
    return trade | {name: name for name in names}
