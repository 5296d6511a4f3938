"""`deckpub editions`: what each edition references, and how well each of its provisions is known."""

from collections import Counter

from deckpub.codes import edition as editions
from deckpub.codes.edition import EVIDENCE, KINDS, Edition


def summary(edition: Edition) -> tuple[str, ...]:
    """Return its name, its standards, and the number of their provisions at each level of evidence."""
    keys = [key for kind in KINDS for key in editions.standard(edition.standards[kind]).provisions]
    counts = Counter(edition[key].evidence for key in keys)
    return edition.name, *(edition.standards[kind] for kind in KINDS), *(str(counts[level]) for level in EVIDENCE)


def provisions(edition: Edition) -> list[tuple[str, str, str, str]]:
    """List each provision's key, clause, evidence and values, as an edition file would amend them."""
    rows = []
    for key, provision in edition.provisions.items():
        evidence = f"{provision.evidence}, opt-in" if provision.weak else provision.evidence
        if provision.doubts and provision.evidence != "unconfirmed":
            evidence += f" ({', '.join(provision.doubts)} unconfirmed)"
        values = [f"{name} = {value:g}" for name, value in provision.values.items()]
        rows.append((key, provision.citation, evidence, ", ".join(filter(None, [provision.rule, *values]))))
    return rows
