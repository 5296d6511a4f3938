"""Pages that go to customers, and the check that a publisher's own templates do not leave them looking like drafts."""

import html
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from deckpub.errors import DeckpubError, Problem, refusal
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render

#: A draft stop and a draft curtain are parts of a building.
_OF_DRAFTS = re.compile(r"(?i)(?<![a-z])(?:draft(?![a-z]|[ -](?:stop|curtain))|(?:un)?confirmed(?![a-z]))")
_COMMENT = re.compile(r"(?s)\{#.*?#\}|/\*.*?\*/|<!--.*?-->")
_SHOWN_ATTRIBUTE = re.compile(r"""\s(?:data-[\w-]+|content|alt|title)\s*=\s*("[^"]*"|'[^']*')""")
_SHOWN_IN_CSS = re.compile(r"content\s*:([^;}]*)")
_SEE = "See docs/releases.md"


def published(template: str, brand: Brand, *, required: tuple[str, ...] = (), **variables: object) -> str:
    """A template's HTML. In a release it must show the revision and each `required` text, and nothing of a draft."""
    page = render(template, brand, **variables)
    if brand.revision is None or brand.templates is None:
        return page
    shown = _shown(page)
    if _OF_DRAFTS.search(shown):
        # The same word in the publisher's own notes is printed as it is, by our templates too.
        usual = _shown(render(template, replace(brand, templates=None), **variables))
        if len(_OF_DRAFTS.findall(shown)) > len(_OF_DRAFTS.findall(usual)):
            raise DeckpubError(*_lines_of_drafts(template, brand.templates))
    if brand.revision.label not in shown:
        message = "your templates leave the revision and its date off the page. Print {{ brand.revision.label }}"
        raise refusal(
            f"{message} in the footer, under {{% if brand.revision %}}. {_SEE}", brand.templates, key=template
        )
    if any(text not in shown for text in required):
        message = 'your template leaves out the revision history. Add {% include "history.html" %} to its main block'
        raise refusal(f"{message}. {_SEE}", brand.templates / template)
    return page


def _shown(page: str) -> str:
    """The words that a page prints, with its running heads and its metadata."""

    def of_style(match: re.Match[str]) -> str:
        return " ".join(_SHOWN_IN_CSS.findall(_COMMENT.sub("", match[0])))

    page = re.sub(r"(?is)<style\b.*?</style>", of_style, page)
    page = re.sub(r"(?s)<!--.*?-->|<[^<>]*>", lambda tag: f" {' '.join(_SHOWN_ATTRIBUTE.findall(tag[0]))} ", page)
    return " ".join(html.unescape(page).split())


def _lines_of_drafts(template: str, folder: Path) -> list[Problem]:
    remedy = (
        "Put it between {% if not brand.revision %} and {% endif %}, or remove the file to use the shipped one. " + _SEE
    )
    problems = []
    for path, source in _own_sources(template, folder):
        uncommented = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), source)
        for number, line in enumerate(uncommented.split("\n"), 1):
            if (word := _OF_DRAFTS.search(line)) and "brand.revision" not in line:
                message = f'a customer\'s page would say "{word[0]}". {remedy}'
                problems.append(Problem(message, str(path), key=f"line {number}"))
    unplaced = f'your templates make a customer\'s page say "draft" or "confirmed". {remedy}'
    return problems or [Problem(unplaced, str(folder), key=template)]


def _own_sources(template: str, folder: Path) -> Iterator[tuple[Path, str]]:
    """The user's files among those that a template is made of, and the other pages too, so that one run lists all."""
    from jinja2 import TemplateError, meta

    from deckpub.publish.render.sandbox import environment_for

    environment, names = environment_for(folder, None), list(dict.fromkeys([template, "sheet.html", "catalog.html"]))
    assert environment.loader
    for name in names:
        try:
            source, file, _ = environment.loader.get_source(environment, name)
            named = set(filter(None, meta.find_referenced_templates(environment.parse(source))))
        except TemplateError:  # one that is named but never reached
            continue
        names += sorted(named.difference(names))
        if file and Path(file).is_relative_to(folder):
            yield Path(file), source
