"""A note has two readers: the maker's engineer, who wants every doubt and remedy, and the customer, who wants only
what is needed to use the table.

Plain text is for both. Where they differ, the engine that writes the note marks that part with `aside` or `either`.
A warning that limits safe use is never an aside.
"""

import re

# Control characters, which no text of a user's can hold.
_MARKED = re.compile("\x02([^\x1f]*)\x1f([^\x03]*)\x03")


def either(engineer: str, customer: str) -> str:
    """Words that a draft prints one way and a release another."""
    customer = _MARKED.sub(r"\2", customer)
    return f"\x02{for_engineer(engineer)}\x1f{customer}\x03"


def aside(text: str) -> str:
    """Words for the engineer alone: a remedy, a catalog key, or how a number was arrived at."""
    return either(text, "")


def for_engineer(note: str) -> str:
    return _MARKED.sub(r"\1", note) if "\x02" in note else note


def for_customer(note: str) -> str:
    return _MARKED.sub(r"\2", note).strip()
