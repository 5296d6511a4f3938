"""In Canada, AISI S100 is published as CSA S136. A document in LSD names it so."""

from collections.abc import Collection
from dataclasses import replace

from deckpub.catalog.wording import Wording
from deckpub.codes.edition import Edition

#: The editions whose Canadian twin is known, and those that add supplements to one of them.
_TWINS = {"S100-07": "CSA S136-07", "S100-12": "CSA S136-12", "S100-16": "CSA S136-16"}
_SUPPLEMENTED = {"S100-07-S2": "S100-07", "S100-16-S2": "S100-16", "S100-16-S3": "S100-16"}


def twin(edition: Edition, words: Wording) -> str:
    """The Canadian name of an edition's S100, or nothing if none is known."""
    name = edition.standards["S100"]
    if name in _SUPPLEMENTED:
        return words("basis.standards.supplemented", standard=_TWINS[_SUPPLEMENTED[name]])
    return _TWINS.get(name, "")


def titled(edition: Edition, methods: Collection[str], words: Wording) -> Edition:
    """The edition under the title that a document in these methods gives it."""
    canadian = twin(edition, words)
    if "LSD" not in methods or not canadian:
        return edition
    same = len(methods) == 1 and edition.name in _TWINS and edition.name == edition.standards["S100"]
    entry = "basis.standards.canadian" if same else "basis.standards.also_canadian"
    return replace(edition, title=words(entry, title=edition.title, canadian=canadian))
