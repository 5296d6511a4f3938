"""`deckpub editions`: what each edition references, and how well each of its provisions is known."""

from collections import Counter

from deckpub.codes import edition as editions
from deckpub.codes.edition import EVIDENCE, KINDS, Edition, Provision


def summary(edition: Edition) -> tuple[str, ...]:
    """Return its name, its standards, and the number of their provisions at each level of evidence."""
    keys = [key for kind in KINDS for key in editions.standard(edition.standards[kind]).provisions]
    counts = Counter(edition[key].evidence for key in keys)
    return edition.name, *(edition.standards[kind] for kind in KINDS), *(str(counts[level]) for level in EVIDENCE)


def provisions(edition: Edition) -> list[tuple[str, ...]]:
    """List each provision's key, clause, evidence and values, as an edition file would amend them."""
    return [
        (key, provision.citation, _evidence(provision), _values(provision))
        for key, provision in edition.provisions.items()
    ]


def _evidence(provision: Provision) -> str:
    text: str = provision.evidence
    if provision.weak:
        text += ", opt-in"
    if provision.doubts and provision.evidence != "unconfirmed":
        text += f" ({', '.join(provision.doubts)} unconfirmed)"
    return text


def _values(provision: Provision) -> str:
    values = [f"{name} = {value:g}" for name, value in provision.values.items()]
    return ", ".join([provision.rule, *values] if provision.rule else values)
