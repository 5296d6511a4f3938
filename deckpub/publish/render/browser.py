"""Documents as web pages."""

import re
from collections.abc import Sequence

from deckpub.publish.render import fonts
from deckpub.publish.render.addresses import LINK


def for_browser(html: str, folder: str) -> bytes:
    """A document with its fonts in `folder`, and with its links to other parts as links within the page."""
    return html.replace(f'url("{fonts.SCHEME}', f'url("{folder}/').replace(f'href="{LINK}', 'href="#').encode()


def with_pages(front: bytes, pages: Sequence[bytes]) -> bytes:
    """A web page with the main part of each of the others added at its end."""
    added = b"".join(match[0] for page in pages if (match := re.search(rb"(?s)<main>.*</main>", page)))
    before, closing, after = front.rpartition(b"</body>")
    if not closing:
        return front + added
    return before + added + closing + after
