"""What each edition references, and how well each of its provisions is known."""

from collections import Counter

from deckpub.codes import edition as editions
from deckpub.codes.edition import EVIDENCE, KINDS, Edition


def summary(edition: Edition) -> tuple[str, ...]:
    """Its name, its standards, and the number of their provisions at each level of evidence."""
    own = [key for kind in KINDS for key in editions.standard(edition.standards[kind]).provisions]
    counts = Counter(edition[key].evidence for key in own)
    return edition.name, *(edition.standards[kind] for kind in KINDS), *(str(counts[level]) for level in EVIDENCE)


def provisions(edition: Edition) -> list[tuple[str, ...]]:
    """Each provision's key, clause, evidence and values, as an edition file would amend them."""
    return [
        (
            key,
            provision.citation,
            provision.evidence
            + ", opt-in" * provision.weak
            + f" ({', '.join(provision.doubts)} unconfirmed)"
            * (bool(provision.doubts) and provision.evidence != "unconfirmed"),
            ", ".join(
                [*filter(None, [provision.rule]), *(f"{name} = {value:g}" for name, value in provision.values.items())]
            ),
        )
        for key, provision in edition.provisions.items()
    ]
