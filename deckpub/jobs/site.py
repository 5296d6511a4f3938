"""What a build must know of the site, whose files link to one another and to copies of other formats' files."""

from collections.abc import Collection
from pathlib import PurePosixPath

from deckpub.jobs.plan import Plan
from deckpub.publish.documents.site import COPIES, FORMAT
from deckpub.publish.documents.site_addresses import DOWNLOADS, FOLDER


def downloads(
    plan: Plan, formats: Collection[str], current: Collection[str], recorded: Collection[str]
) -> tuple[str, ...]:
    """The formats that the site offers: those that this build makes, and those that the folder has up to date.

    A site that is not asked for keeps those that it has.
    """
    if FORMAT not in formats:
        held = {PurePosixPath(name).suffix for name in recorded if name.startswith(f"{FOLDER}/{DOWNLOADS}/")}
        return tuple(format for format in COPIES if f".{format}" in held)

    def is_built(format: str) -> bool:
        return all(o.name in current for o in plan.wanted([format]) if o.document is COPIES[format].copy_of)

    return tuple(format for format in COPIES if format in formats or is_built(format))


def whole_or_none(plan: Plan, formats: Collection[str], current: set[str]) -> set[str]:
    """The files to keep. A site that is not asked for goes as a whole if any of it must, so that no link is dead."""
    own = {output.name for output in plan.wanted([FORMAT]) if output.document.format == FORMAT}
    return current if FORMAT in formats or own <= current else current - own


def originals(plan: Plan, names: Collection[str]) -> dict[str, str]:
    """For each copy among these files, the file that it repeats."""
    named = {(output.document, output.product): output.name for output in plan.outputs}
    copies = (output for output in plan.outputs if output.name in names)
    return {o.name: named[o.document.copy_of, o.product] for o in copies if o.document.copy_of}
