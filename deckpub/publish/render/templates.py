"""Templates to HTML. Jinja is imported with the first page, so that a build with no pages does without it."""

import traceback
from pathlib import Path
from typing import TYPE_CHECKING

from deckpub.errors import DeckpubError, Problem, refusal
from deckpub.publish.render.brand import Brand
from deckpub.resources import TEMPLATES

if TYPE_CHECKING:
    from jinja2 import TemplateSyntaxError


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
        raise DeckpubError(_syntax_problem(error, error.filename or template)) from None
    except Exception as error:
        if brand.templates is None:
            raise
        frames = [
            f for f in traceback.extract_tb(error.__traceback__) if Path(f.filename).is_relative_to(brand.templates)
        ]
        file, key = (frames[-1].filename, f"line {frames[-1].lineno}") if frames else (brand.templates, "")
        raise refusal(f"the template failed: {type(error).__name__}: {error}", file, key=key) from None


def unreadable_templates(folder: Path) -> list[str]:
    """What is wrong with the syntax of a publisher's templates, of any document."""
    from jinja2 import TemplateSyntaxError

    from deckpub.publish.render.sandbox import environment_for

    environment, problems = environment_for(folder, None), []
    assert environment.loader
    for name in sorted(path.name for path in TEMPLATES.iterdir() if (folder / path.name).is_file()):
        try:
            environment.parse(environment.loader.get_source(environment, name)[0])
        except TemplateSyntaxError as error:
            problems.append(_syntax_problem(error, str(folder / name)))
        except DeckpubError as error:
            problems += error.problems
    return list(map(str, problems))


def _syntax_problem(error: "TemplateSyntaxError", file: str) -> Problem:
    return Problem(error.message or "the template cannot be read", file, key=f"line {error.lineno}")
