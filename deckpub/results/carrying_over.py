"""Which side of a diff only carries a provision over from the other, and so has to show that it still holds."""

from collections.abc import Mapping

from deckpub.codes import edition as editions
from deckpub.results.model import ResultSet
from deckpub.working.basis import Cites

OLD, NEW = 0, 1


class Provisions:
    """One side's provisions: the shipped standard that supplies each, and its rule and values."""

    def __init__(self, results: ResultSet) -> None:
        self.results = results
        self.content: dict[str, dict[str, str]] = {}
        for key, fact in results.provisions.items():
            if isinstance(key, Cites):
                self.content.setdefault(key.provision, {})[key.value] = fact.value
        self._supplied = _suppliers(results)

    def __contains__(self, provision: str) -> bool:
        return provision in self.content

    def supplier(self, provision: str) -> str:
        """Empty if a built folder does not say."""
        return self._supplied.get(provision, "")

    def is_amended(self, provision: str) -> bool:
        """Whether a user's edition gives it values other than its standard's."""
        supplier = self.supplier(provision)
        if not supplier or self.results.edition in editions.names():
            return False
        shipped = editions.standard(supplier).provisions[provision].values
        own = {name: text for name, text in self.content[provision].items() if name}
        return own.keys() != shipped.keys() or any(_number(own[name]) != _number(f"{shipped[name]:g}") for name in own)


def _number(text: str) -> float | None:
    try:
        return float(text.replace("none", "inf"))
    except ValueError:
        return None


def _suppliers(results: ResultSet) -> Mapping[str, str]:
    """A folder with no record of its standards has those of its edition, as far as its clauses bear that out."""
    recorded = results.standards
    usual = editions.edition(results.edition).standards if results.edition in editions.names() else {}
    supplied = dict.fromkeys(editions.standard("practice").provisions, "practice")
    for kind, name in (recorded or usual).items():
        if kind not in editions.KINDS or name not in editions.standards(kind):
            continue
        for key, provision in editions.standard(name).provisions.items():
            fact = results.provisions.get(Cites(key))
            if recorded or not fact or fact.clause == provision.citation:
                supplied[key] = name
    return supplied


def carriers(provision: str, old: Provisions, new: Provisions) -> set[int]:
    """The sides on which a provision must be confirmed, for it to be known to be the same on both.

    Neither, if both take it from one standard. Otherwise the side whose standard is stated as a change from the
    other's, or both if neither is. A side that alone has the provision, or that amends it, answers for it too.
    """
    sides = {side: own for side, own in ((OLD, old), (NEW, new)) if provision in own}
    was, now = old.supplier(provision), new.supplier(provision)
    if len(sides) < 2:
        # Under one standard, it is another release of deckpub that lacks the provision.
        one_standard = was == now if was or now else old.results.edition == new.results.edition
        return set() if one_standard else set(sides)
    alike = old.content[provision] == new.content[provision]
    found = set() if alike else {side for side, own in sides.items() if own.is_amended(provision)}
    if not (was and now):
        key = Cites(provision)
        one_edition = old.results.edition == new.results.edition
        same = one_edition and alike and old.results.provisions.get(key) == new.results.provisions.get(key)
        return set() if same else {OLD, NEW}
    if was not in editions.lineage(now):
        found.add(OLD)
    if now not in editions.lineage(was):
        found.add(NEW)
    return found
