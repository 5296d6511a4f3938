"""Templates to HTML. Jinja is imported with the first page, so that a build with no pages does without it."""

import traceback
from pathlib import Path

from deckpub.errors import DeckpubError, refusal
from deckpub.publish.render.brand import Brand


def _last_changed(folder: Path | None) -> tuple[tuple[str, int], ...]:
    """When each of a user's templates was saved."""
    if folder is None:
        return ()
    files = [path for path in folder.rglob("*") if ".deckpub" not in path.parts and path.is_file()]
    return tuple(sorted((str(path), path.stat().st_mtime_ns) for path in files))


def render(template: str, brand: Brand, **variables: object) -> str:
    """A template's HTML. A fault in a user's template is reported with its file and line."""
    from jinja2 import TemplateSyntaxError

    from deckpub.publish.render.sandbox import environment_for

    stamp = _last_changed(brand.templates)
    try:
        return environment_for(brand.templates, stamp).get_template(template).render(brand=brand, **variables)
    except DeckpubError:
        raise
    except TemplateSyntaxError as error:
        raise refusal(
            error.message or "the template cannot be read", error.filename or template, key=f"line {error.lineno}"
        ) from None
    except Exception as error:
        if brand.templates is None:
            raise
        frames = [
            f for f in traceback.extract_tb(error.__traceback__) if Path(f.filename).is_relative_to(brand.templates)
        ]
        file, key = (frames[-1].filename, f"line {frames[-1].lineno}") if frames else (brand.templates, "")
        raise refusal(f"the template failed: {type(error).__name__}: {error}", file, key=key) from None
