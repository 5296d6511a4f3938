"""The text file at the top of a release, which says who each of its files is for."""

from collections.abc import Sequence

from deckpub.catalog.model import Catalog
from deckpub.publish.render.revision import Revision

NAME = "README.txt"
#: Under each heading, how the names of files begin, and what they are.
_CONTENTS = {
    "For customers": {
        "catalog.pdf": "The catalog",
        "catalog.html": "The catalog as a web page",
        "catalog.xlsx": "Its tables as a workbook",
        "sheets/": "A data sheet for each product",
        "drawings/": "The profiles",
        "fonts/": "The fonts of the web pages",
        "site/": "The web site, with the deck finder. Copy the whole folder to a web host",
        "notice.pdf": "What changed since the last revision",
        "notice.html": "What changed, as a web page",
    },
    "For an evaluation service": {
        "submittal/": "The calculations, the record of the review, and any proposed report with its supplements",
    },
    "For your own record. These have the engineer's notes, and are not for customers": {
        "results.csv": "Every value at full precision",
        "results-excel.csv": "The same, for Excel. Save any change under another name",
        "results.json": "The same, for programs",
        "basis.json": "What each value rests on",
        "supplements/": "The values that a supplement prints, and what they rest on",
        "changes.csv": "Every change since the last revision, with its causes",
        "release.json": "The revision and its history",
        "manifest.json": "The SHA-256 hash of every file",
        "record/": "Copies of the inputs and the review, and the versions of the programs",
    },
}


def text(catalog: Catalog, revision: Revision, names: Sequence[str], copy: str, caveats: Sequence[str]) -> bytes:
    """`names` are the release's files, and `copy` is the one that is its catalog."""
    lines = [catalog.head.title, f"{revision.label} · {catalog.edition.name} · released by {revision.by}"]
    for heading, entries in _CONTENTS.items():
        present = {start: what for start, what in entries.items() if any(name.startswith(start) for name in names)}
        if present:
            lines += ["", heading, *(f"  {start:<19}{what}" for start, what in present.items())]
    lines += [
        "",
        "Change nothing here: the next release is compared with this one.",
        "To compute it again, install the versions in record/versions.txt, and run this in this folder:",
        f'  deckpub build "{copy}" --out ../../rebuilt',
        *caveats,
    ]
    return "\r\n".join([*lines, ""]).encode()
