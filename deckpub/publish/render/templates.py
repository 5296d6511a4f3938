"""Templates to HTML, in Jinja's sandbox. A user's template folder overrides ours file by file.

Jinja is imported with the first page, so that a build with no pages does without it.
"""

import html
import re
import traceback
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from deckpub.catalog.readers.text import read_text
from deckpub.errors import DeckpubError, Problem, refusal
from deckpub.publish.render import notation
from deckpub.publish.render.assets import is_safe_to_open
from deckpub.publish.render.brand import Brand
from deckpub.resources import TEMPLATES
from deckpub.version import __version__

if TYPE_CHECKING:
    from jinja2 import Environment, TemplateSyntaxError

#: The outputs that are named as their templates are.
_SHARED_NAMES = ("catalog.html", "report.html", "changes.html")
#: A draft stop and a draft curtain are parts of a building.
_DRAFT_WORD = re.compile(r"(?i)(?<![a-z])(?:draft(?![a-z]|[ -](?:stop|curtain))|(?:un)?confirmed(?![a-z]))")
_COMMENT = re.compile(r"(?s)\{#.*?#\}|/\*.*?\*/|<!--.*?-->")
_SHOWN_ATTRIBUTE = re.compile(r"""\s(?:data-[\w-]+|content|alt|title)\s*=\s*("[^"]*"|'[^']*')""")
_SHOWN_IN_CSS = re.compile(r"content\s*:([^;}]*)")
_SEE = "See docs/releases.md"


@cache
def jinja_environment(user_folder: Path | None, save_times: object = ()) -> "Environment":
    """Return the sandbox for a template folder. New `save_times` get a new one, so an edited template is read again."""
    from jinja2 import FunctionLoader, StrictUndefined
    from jinja2.sandbox import ImmutableSandboxedEnvironment

    safe: set[tuple[type, str]] = set()

    class Sandbox(ImmutableSandboxedEnvironment):
        def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
            """Jinja decides by the kind of object and the name, so ask it once, and not for every cell."""
            if (type(obj), attr) in safe:
                return True
            is_safe = super().is_safe_attribute(obj, attr, value)
            if is_safe and not isinstance(obj, type):
                safe.add((type(obj), attr))
            return is_safe

    loader = FunctionLoader(partial(_load_source, user_folder))
    environment = Sandbox(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    filters: dict[str, Any] = {
        "typeset": notation.html,
        "typeset_cell": notation.cell_html,
        "notation": lambda text: notation.html(notation.Notation(text)),
        "listed": notation.listed,
        "with_article": lambda title: f"the {title}" if title.endswith("Code") else title,
    }
    environment.filters.update(filters)
    environment.globals["version"] = __version__
    return environment


def _load_source(user_folder: Path | None, template: str) -> tuple[str, str, None] | None:
    """Find a template in the user's folder and then in ours. `deckpub/NAME` is always ours, so theirs can extend it."""
    name = template.removeprefix("deckpub/")
    for folder in (user_folder if name == template else None, TEMPLATES):
        if folder is None or not is_safe_to_open(folder / name, [folder]):
            continue
        path = (folder / name).resolve()
        if path.is_relative_to(folder.resolve()) and path.is_file() and not is_built_page(path):
            return read_text(path), str(path), None
    return None


def _save_times(folder: Path) -> tuple[tuple[str, int], ...]:
    files = [path for path in folder.rglob("*") if ".deckpub" not in path.parts and path.is_file()]
    return tuple(sorted((str(path), path.stat().st_mtime_ns) for path in files))


def render(template: str, brand: Brand, **variables: object) -> str:
    """Return a template's HTML. A fault in a user's template is reported with its file and line."""
    from jinja2 import TemplateSyntaxError

    save_times = _save_times(brand.templates) if brand.templates else ()
    try:
        return jinja_environment(brand.templates, save_times).get_template(template).render(brand=brand, **variables)
    except DeckpubError:
        raise
    except TemplateSyntaxError as error:
        raise DeckpubError(_syntax_problem(error, error.filename or template)) from None
    except Exception as error:
        if brand.templates is None:
            raise
        file, key = str(brand.templates), ""
        for frame in traceback.extract_tb(error.__traceback__):  # the last of the user's lines is the one at fault
            if Path(frame.filename).is_relative_to(brand.templates):
                file, key = frame.filename, f"line {frame.lineno}"
        raise refusal(f"the template failed: {type(error).__name__}: {error}", file, key=key) from None


def syntax_errors(folder: Path) -> list[Problem]:
    """List what is wrong with the syntax of a publisher's templates, of any document."""
    from jinja2 import TemplateSyntaxError

    problems = []
    for name in sorted(path.name for path in TEMPLATES.iterdir() if (folder / path.name).is_file()):
        try:
            if loaded := _load_source(folder, name):
                jinja_environment(folder).parse(loaded[0])
        except TemplateSyntaxError as error:
            problems.append(_syntax_problem(error, str(folder / name)))
        except DeckpubError as error:
            problems += error.problems
    return problems


def _syntax_problem(error: "TemplateSyntaxError", file: str) -> Problem:
    return Problem(error.message or "the template cannot be read", file, key=f"line {error.lineno}")


def is_rendered_page(page: bytes) -> bool:
    """Return whether this is a finished page, which has a version number where a template has `{{ version }}`."""
    return bool(re.search(rb'<meta name="generator" content="deckpub \d', page[:2000]))


def is_built_page(path: Path) -> bool:
    """Return whether a file in a template folder is a page that was built there."""
    if path.name not in _SHARED_NAMES or not any((path.parent / mark).is_dir() for mark in (".deckpub", "fonts")):
        return False
    try:
        return is_rendered_page(path.read_bytes())
    except OSError:
        return False


def templates_named_as_outputs(folder: Path | None) -> list[Path]:
    """List the user's templates that an output of the same name would replace."""
    paths = [folder / name for name in _SHARED_NAMES] if folder else []
    return [path for path in paths if not is_built_page(path)]


def render_for_customers(template: str, brand: Brand, *, required: tuple[str, ...] = (), **variables: object) -> str:
    """Render a template, and check that a release shows its revision, each `required` text, and nothing of a draft."""
    page = render(template, brand, **variables)
    if brand.revision is None or brand.templates is None:
        return page
    shown = _visible_text(page)
    if _DRAFT_WORD.search(shown):
        # The same word in the publisher's own notes is printed as it is, by our templates too.
        shipped = _visible_text(render(template, replace(brand, templates=None), **variables))
        if len(_DRAFT_WORD.findall(shown)) > len(_DRAFT_WORD.findall(shipped)):
            raise DeckpubError(*_find_draft_words(template, brand.templates))
    if brand.revision.label not in shown:
        message = "your templates leave the revision and its date off the page. Print {{ brand.revision.label }}"
        message += " in the footer, under {% if brand.revision %}"
        raise refusal(f"{message}. {_SEE}", brand.templates, key=template)
    if any(text not in shown for text in required):
        message = 'your template leaves out the revision history. Add {% include "history.html" %} to its main block'
        raise refusal(f"{message}. {_SEE}", brand.templates / template)
    return page


def _visible_text(page: str) -> str:
    """Return the words that a page prints, with its running heads and its metadata."""

    def generated_content(match: re.Match[str]) -> str:
        return " ".join(_SHOWN_IN_CSS.findall(_COMMENT.sub("", match[0])))

    page = re.sub(r"(?is)<style\b.*?</style>", generated_content, page)
    page = re.sub(r"(?s)<!--.*?-->|<[^<>]*>", lambda tag: f" {' '.join(_SHOWN_ATTRIBUTE.findall(tag[0]))} ", page)
    return " ".join(html.unescape(page).split())


def _find_draft_words(template: str, folder: Path) -> list[Problem]:
    """Point to each line of the user's templates that would make a release look like a draft."""
    remedy = "Put it between {% if not brand.revision %} and {% endif %}, or remove the file to use the shipped one"
    problems = []
    for path, source in _user_sources(template, folder):
        uncommented = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), source)
        for number, line in enumerate(uncommented.split("\n"), 1):
            if (word := _DRAFT_WORD.search(line)) and "brand.revision" not in line:
                message = f'a customer\'s page would say "{word[0]}". {remedy}. {_SEE}'
                problems.append(Problem(message, str(path), key=f"line {number}"))
    unplaced = f'your templates make a customer\'s page say "draft" or "confirmed". {remedy}. {_SEE}'
    return problems or [Problem(unplaced, str(folder), key=template)]


def _user_sources(template: str, folder: Path) -> Iterator[tuple[Path, str]]:
    """Yield the user's files that a template is made of, and those of the other pages, so that one run lists all."""
    from jinja2 import TemplateError, meta

    names = list(dict.fromkeys([template, "sheet.html", "catalog.html"]))
    for name in names:
        source, file, _ = _load_source(folder, name) or ("", "", None)  # one may be named but never reached
        try:
            referenced = set(filter(None, meta.find_referenced_templates(jinja_environment(folder).parse(source))))
        except TemplateError:
            continue
        names += sorted(referenced.difference(names))
        if file and Path(file).is_relative_to(folder):
            yield Path(file), source
