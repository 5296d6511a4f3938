"""The factor on a load under each method of design."""

from deckpub.engines.shared.context import Context
from deckpub.vocabulary import Method
from deckpub.working.step import Label, Step, known_value


def load_factor(context: Context, provision: str, kind: str, method: Method) -> Step:
    if method is Method.ASD:
        return known_value(Label("γ", "Load factor in ASD"), 1.0)
    return context.code.value(provision, f"{kind}_{method}", f"γ_{kind[0].upper()}")


def is_canadian(context: Context, method: Method, provision: str) -> bool:
    """LSD follows CSSBI, unless an edition file gives this provision of SDI's a factor for LSD."""
    return method is Method.LSD and not context.edition.has_lsd_factor(provision)
