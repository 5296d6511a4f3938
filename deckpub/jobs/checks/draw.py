"""`check --draw`: load a catalog, and draw what was understood even if it is refused."""

from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path

from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.dxf.model import Picture, collect_pictures
from deckpub.catalog.wording import Wording
from deckpub.errors import DeckpubError, Problem
from deckpub.jobs.output.overwrite_guard import open_outputs
from deckpub.jobs.output.workers import Reporter
from deckpub.publish.documents.file_names import file_names
from deckpub.publish.drawings.overlay import overlay_svg, refused_drawing_svg


def load_and_draw(load: Callable[[], Catalog], out: Path, reporter: Reporter) -> tuple[Catalog, list[str]]:
    """Return the catalog and the names of the files written: one a product, or one a drawing if it is refused."""
    with collect_pictures() as pictures:
        try:
            catalog = load()
        except DeckpubError as error:
            raise DeckpubError(*error.problems, *_draw_refused(pictures, out, reporter)) from None
    stems = file_names([product.id for product in catalog.products])
    files = {}
    for product in catalog.products:
        gage = min(product.gages, key=lambda gage: gage.t)
        notes = list(catalog.reading.notes_by_product.get(product.id, ()))
        notes += [warning.message for warning in catalog.reading.warnings if warning.product == product.id]
        notes += [d.message for d in catalog.doubts if (d.product, d.key) == (product.id, "profile.dxf")]
        name, head = f"{product.id} ({gage.name})", catalog.head
        svg = overlay_svg(name, product.profile, product.section(gage), notes, head.units, head.wording)
        files[f"{stems[product.id]}.svg"] = svg
    return catalog, _write(files, out, catalog.files, reporter)


def _draw_refused(pictures: Sequence[Picture], out: Path, reporter: Reporter) -> Sequence[Problem]:
    """Draw each distinct drawing of a refused catalog. Return whatever stopped the files from being written."""
    distinct = {(p.name, p.error, p.chosen): p for p in sorted(pictures, key=lambda p: not p.error) if p.pieces}
    files: dict[str, bytes] = {}
    for picture in distinct.values():
        stem = file_names([picture.name])[picture.name]
        names = (f"{stem}.svg" if i == 1 else f"{stem}-{i}.svg" for i in range(1, len(distinct) + 1))
        free = next(name for name in names if name.casefold() not in map(str.casefold, files))
        files[free] = refused_drawing_svg(picture, Wording())
    try:
        if files:
            reporter.say(f"In {out}: {', '.join(_write(files, out, (), reporter))}")
    except DeckpubError as error:
        return error.problems
    return ()


def _write(files: Mapping[str, bytes], out: Path, inputs: Collection[Path], reporter: Reporter) -> list[str]:
    with open_outputs(out, files, files, (), inputs, reporter, "Choose another folder with --draw") as folder:
        for name, data in files.items():
            folder.write(name, data)
        return folder.commit()
