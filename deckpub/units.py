"""Units. Everything inside is in kip and inch, and per inch of deck width; these convert at the edges."""

from dataclasses import dataclass
from typing import Literal

System = Literal["us", "si"]

_MM = 1 / 25.4
_M = 1000 * _MM
_KN = 1 / 4.4482216152605
_N = _KN / 1000
_LB = 0.001
_FT = 12.0
_KG = 9.80665 * _N  # the weight of a kilogram, which is what metric load tables mean by it
#: Other forces that metric tables print: kilograms, decanewtons and tonnes.
METRIC_FORCES = {"kg": _KG, "daN": 10 * _N, "t": 1000 * _KG}

#: The size of each unit in kip and inch.
SIZES: dict[str, float] = {
    "": 1.0,
    "deg": 1.0,
    "%": 0.01,
    **{f"in{power}": 1.0 for power in ("", 2, 3, 4, 6)},
    **{f"mm{power}": _MM ** int(power or 1) for power in ("", "2", "3", "4", "6")},
    **{f"in{power}/ft": 1 / _FT for power in ("", 2, 3, 4)},
    **{f"mm{power}/m": _MM ** int(power or 1) / _M for power in ("", "2", "3", "4")},
    "cm": 10 * _MM,
    "ft": _FT,
    "m": _M,
    "/ft": 1 / _FT,
    "/m": 1 / _M,
    "kip": 1.0,
    "lb": _LB,
    "kN": _KN,
    "N": _N,
    "ksi": 1.0,
    "psi": _LB,
    "psf": _LB / _FT**2,
    "kip/in/ft": 1 / _FT,
    "ksi/in": 1.0,
    "MPa/mm": _N / _MM**3,
    "MPa": _N / _MM**2,
    "kPa": _KN / _M**2,
    "N/mm/m": _N / _MM / _M,
    "kip/ft": 1 / _FT,
    "lb/ft": _LB / _FT,
    "kN/m": _KN / _M,
    "N/m": _N / _M,
    "kip-in": 1.0,
    "kip-ft": _FT,
    "lb-ft": _LB * _FT,
    "kN-m": _KN * _M,
    "N-mm": _N * _MM,
    "kip-in/ft": 1 / _FT,
    "kip-ft/ft": 1.0,
    "lb-ft/ft": _LB,
    "kN-m/m": _KN,
    "N-mm/m": _N * _MM / _M,
    "kip/in": 1.0,
    "kN/mm": _KN / _MM,
    "N/mm": _N / _MM,
    "in/kip": 1.0,
    "mm/kN": _MM / _KN,
    "mm/N": _MM / _N,
    "pcf": _LB / _FT**3,
    "kg/m3": _KG / _M**3,
    "kN/m3": _KN / _M**3,
    "lb/yd3": _LB / 36**3,
    "yd3/100ft2": 36**3 / (100 * _FT**2),
    "m3/m2": _M,
    # These are only read, and never printed.
    **{
        force + rest: size * scale
        for force, size in METRIC_FORCES.items()
        for rest, scale in (("", 1), ("/m", 1 / _M), ("/m2", 1 / _M**2), ("-m", _M), ("-m/m", 1))
    },
    **{f"{force}/cm2": size / (10 * _MM) ** 2 for force, size in {**METRIC_FORCES, "kN": _KN}.items()},
    **{f"{force}/mm2": size / _MM**2 for force, size in METRIC_FORCES.items()},
    **{f"cm{power}": (10 * _MM) ** power for power in (2, 3, 4, 6)},
    **{f"cm{power}/m": (10 * _MM) ** power / _M for power in (2, 3, 4)},
    "Pa": _N / _M**2,
    "ksf": 1 / _FT**2,
    "N-m": _N * _M,
    "N-m/m": _N,
    "lb-in": _LB,
    "lb-in/ft": _LB / _FT,
    "t/m3": 1000 * _KG / _M**3,
}


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity and its units, each as a pair of US and SI.

    `printed` is for catalogs and results. `section` and `span` are the two consistent sets that working is shown in:
    kip and inch (N and mm), or pound and foot (kN and m), both per foot (meter) of width.
    """

    printed: tuple[str, str]
    section: tuple[str, str]
    span: tuple[str, str] | None = None

    def unit(self, system: System) -> str:
        """Return the unit that catalogs and results use."""
        us, si = self.printed
        return si if system == "si" else us

    def shown(self, value: float, system: System) -> float:
        """Convert an internal value to the printed unit."""
        return value / SIZES[self.unit(system)]

    def text(self, value: float, system: System, digits: int = 6) -> str:
        """Format an internal value with its printed unit, such as "1.5 in"."""
        return f"{self.shown(value, system):.{digits}g} {self.unit(system)}".rstrip()


def _same_in_working(us: str, si: str) -> Dimension:
    return Dimension((us, si), (us, si))


NUMBER = Dimension(("", ""), ("", ""), ("", ""))
ANGLE = _same_in_working("deg", "deg")
LENGTH = Dimension(("in", "mm"), ("in", "mm"), ("ft", "m"))
SPAN = Dimension(("ft", "m"), ("in", "mm"), ("ft", "m"))
WIDTH = Dimension(("in", "mm"), ("ft", "m"), ("ft", "m"))
PER_WIDTH = Dimension(("/ft", "/m"), ("/ft", "/m"), ("/ft", "/m"))
AREA = _same_in_working("in2", "mm2")
MODULUS = _same_in_working("in3", "mm3")
INERTIA = _same_in_working("in4", "mm4")
WARPING = _same_in_working("in6", "mm6")
STRIP = _same_in_working("in/ft", "mm/m")
AREA_PER_WIDTH = _same_in_working("in2/ft", "mm2/m")
MODULUS_PER_WIDTH = _same_in_working("in3/ft", "mm3/m")
INERTIA_PER_WIDTH = _same_in_working("in4/ft", "mm4/m")
STRESS = _same_in_working("ksi", "MPa")
STRESS_TIMES_LENGTH = _same_in_working("kip/in", "N/mm")
STRESS_PER_LENGTH = _same_in_working("ksi/in", "MPa/mm")
CONCRETE_STRESS = Dimension(("psi", "MPa"), ("ksi", "MPa"))
FORCE = Dimension(("lb", "kN"), ("kip", "N"), ("lb", "kN"))
PANEL_FORCE = Dimension(("kip", "kN"), ("kip", "N"), ("lb", "kN"))
PANEL_MOMENT = Dimension(("kip-in", "kN-m"), ("kip-in", "N-mm"), ("lb-ft", "kN-m"))
LINE_LOAD = Dimension(("lb/ft", "kN/m"), ("kip/ft", "N/m"), ("lb/ft", "kN/m"))
MOMENT = Dimension(("lb-ft/ft", "kN-m/m"), ("kip-in/ft", "N-mm/m"), ("lb-ft/ft", "kN-m/m"))
PRESSURE = Dimension(("psf", "kPa"), ("kip/in/ft", "N/mm/m"), ("psf", "kPa"))
STIFFNESS = Dimension(("kip/in", "kN/mm"), ("kip/in", "N/mm"))
FLEXIBILITY = Dimension(("in/kip", "mm/kN"), ("in/kip", "mm/N"))
DENSITY = Dimension(("pcf", "kg/m3"), ("pcf", "kg/m3"), ("pcf", "kN/m3"))
DOSE = _same_in_working("lb/yd3", "kg/m3")
VOLUME = Dimension(("yd3/100ft2", "m3/m2"), ("in", "mm"))
