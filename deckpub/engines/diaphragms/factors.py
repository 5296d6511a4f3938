"""The Ω or φ of a diaphragm's shear, by its load and by how it is fastened."""

from deckpub.engines.diaphragms.assembly import Assembly
from deckpub.vocabulary import Method
from deckpub.working.step import Step

_WELDED = {"wind": "diaphragm_welded_wind", "seismic": "diaphragm_welded_seismic", "other": "diaphragm_welded_other"}
_MECHANICAL = {
    "wind": "diaphragm_mechanical_wind",
    "seismic": "diaphragm_mechanical_seismic",
    "other": "diaphragm_mechanical_other",
}


def shear_factor(assembly: Assembly, load: str, method: Method) -> Step:
    """With welds in one place and screws or pins in another, the more severe factor."""
    code, fastening = assembly.context.code, assembly.fastening
    if assembly.filled:
        return code.factor(assembly.filled.factors, method)
    welded = [connection.fastener.welded for connection in (fastening.support, fastening.sidelap, fastening.edge)]
    factors = []
    if any(welded):
        factors.append(code.factor(_WELDED[load], method))
    if not all(welded):
        factors.append(code.factor(_MECHANICAL[load], method))
    return max(factors) if method is Method.ASD else min(factors)
